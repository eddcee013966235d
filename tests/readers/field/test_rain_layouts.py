"""Invented rain in the layouts of agencies and makers."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from hydrodesk.readers.answers import Question
from tests.builders import daily_rain, figures
from tests.readers.files import imported

RAIN = daily_rain(2)
MONTHS = list(RAIN.groupby(RAIN.index.to_period("M")))


def lines(head, row, rain=RAIN):
    return "\n".join([*head.splitlines(), *(row(day, mm) for day, mm in rain.items())])


def gsod(flag=lambda day: "G"):
    head = "STATION,DATE,NAME,TEMP,TEMP_ATTRIBUTES,DEWP,WDSP,MXSPD,MAX,MIN,PRCP,PRCP_ATTRIBUTES,SNDP,FRSHTT"
    row = '00000199999,{:%F},"HILL, XX",44.6,8,35.1,4.3,8.0,55.2,31.3,{:.2f},{},999.9,000000'
    return lines(head, lambda day, mm: row.format(day, mm / 25.4 * (flag(day) == "G"), flag(day)))


def gsod_fixed():
    head = "STN--- WBAN   YEARMODA    TEMP       DEWP      SLP        STP       VISIB      WDSP     MXSPD   GUST    MAX"
    row = "000001 99999  {:%Y%m%d}    44.6 24    35.1 24  1010.0  8  9999.9  0    6.2 24    4.3 24    8.0  999.9    "
    row += "55.2*   31.3* {:5.2f}G 999.9  000000"
    return lines(f"{head}     MIN   PRCP   SNDP   FRSHTT", lambda day, mm: row.format(day, mm / 25.4))


def ghcn_access():
    head = "STATION,DATE,LATITUDE,LONGITUDE,ELEVATION,NAME,PRCP,PRCP_ATTRIBUTES,TMAX,TMIN"
    return lines(head, lambda day, mm: f'XX000000001,{day:%F},-13.4,34.2,11.0,HILL,"{10 * mm:5.0f}",",,S",120,20')


def ghcn_long():
    row = "XX000000001,{0:%Y%m%d},TMAX,120,,,S,\nXX000000001,{0:%Y%m%d},TMIN,20,,,S,\n"
    row += "XX000000001,{0:%Y%m%d},PRCP,{1:.0f},,,S,"
    return lines("", lambda day, mm: row.format(day, 10 * mm))


def ghcn_dly():
    def row(month, element, values):
        return f"XX000000001{month.year}{month.month:02}{element}" + "".join(f"{each:5.0f}  S" for each in values)

    elements = (("TMAX", 120, 0), ("TMIN", 20, 0), ("PRCP", 0, 10))
    return "\n".join(
        row(month, name, base + factor * rain) + "-9999   " * (31 - len(rain))
        for month, rain in MONTHS
        for name, base, factor in elements
    )


def climate_data_online(cells):
    return lines("STATION,NAME,DATE,PRCP,TMAX,TMIN", lambda day, mm: f'XX000000001,"HILL, XX",{day:%F},{cells(mm)}')


NOAA = {
    "GSOD": gsod,
    "GSOD op": gsod_fixed,
    "GHCN access": ghcn_access,
    "GHCN long": ghcn_long,
    "GHCN dly": ghcn_dly,
    "CDO metric": lambda: climate_data_online(lambda mm: f"{mm:.1f},12.0,2.0"),
    "CDO standard": lambda: climate_data_online(lambda mm: f"{mm / 25.4:.2f},54,35"),
}


@pytest.mark.parametrize("name", NOAA)
def test_noaa_units_are_not_asked(name):
    found = imported(NOAA[name](), "rain")
    assert found.facts["mean"] == approx(RAIN.mean(), rel=0.002)
    assert figures(found.preview)["temperature_c"] == approx(7, abs=0.1)


def test_a_gsod_day_without_a_report_is_a_gap():
    assert imported(gsod(lambda day: "GI"[day.day == 5]), "rain").facts["count"] == 730 - 24


def test_one_gsod_code_is_a_gap():
    assert imported(gsod().replace("0.00,G", "99.99, ", 1), "rain").facts["count"] == 729


def test_a_ghcn_value_that_failed_its_check_is_a_gap():
    assert imported(ghcn_access().replace(",,S", ",X,S", 1), "rain").facts["count"] == 729


def ana():
    """Hidroweb's Chuvas file, as the README of a public converter, ana2csv, lists it."""
    days = [f"Chuva{day:02}" for day in range(1, 32)]
    head = "EstacaoCodigo;NivelConsistencia;Data;TipoMedicaoChuvas;Maxima;Total;DiaMaxima;NumDiasDeChuva;MaximaStatus;"
    head += "TotalStatus;NumDiasDeChuvaStatus;TotalAnual;TotalAnualStatus;" + ";".join(
        days + [f"{d}Status" for d in days]
    )
    rows = [
        f"48002;{level};01/{month.month:02}/{month.year};1;{rain.max()};{rain.sum():.1f};5;9;1;1;1;;0;"
        + ";".join([*(f"{mm * factor:.1f}" for mm in rain), *[""] * (31 - len(rain)), *"1" * 31])
        for month, rain in reversed(MONTHS)
        for level, factor in ((1, 3), (2, 1))
    ]
    return "\n".join([head, *rows]).replace(".", ",")


def bom():
    """Product IDCJAC0009, from rows quoted in public readers of it. A Monday's reading may cover the weekend."""
    head = "Product code,Bureau of Meteorology station number,Year,Month,Day,Rainfall amount (millimetres),"
    head += "Period over which rainfall was measured (days),Quality"

    def row(day, mm):
        if day.month == 7 and day.weekday() in (5, 6, 0) and 6 < day.day + (7 - day.weekday()) % 7 < 30:
            cells = ",," if day.weekday() else f"{RAIN[day - pd.Timedelta(days=2) : day].sum():.1f},3,Y"
        else:
            cells = f"{mm},{'1' * bool(mm)},Y"
        return f"IDCJAC0009,014015,{day:%Y,%m,%d},{cells}"

    return lines(head, row)


def ecad():
    """ECA&D's series, with the header that a public converter to that format writes."""
    head = """EUROPEAN CLIMATE ASSESSMENT & DATASET (ECA&D)

FILE FORMAT (MISSING VALUE CODE IS -9999):

01-06 STAID: Station identifier
08-13 SOUID: Source identifier
15-22 DATE : Date YYYYMMDD
24-28 RR   : Precipitation amount in 0.1 mm
30-34 Q_RR : quality code for RR (0='valid'; 1='suspect'; 9='missing')

 STAID, SOUID,    DATE,   RR, Q_RR"""
    return lines(head, lambda day, mm: f"   229,   709,{day:%Y%m%d},{10 * mm:5.0f},    0")


def meteofrance():
    """The daily RR-T-Vent file, from its header as public readers quote it."""
    head = "NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJ;RR;QRR;TN;QTN;HTN;QHTN;TX;QTX;HTX;QHTX;TM;QTM;TNTXM;QTNTXM"
    return lines(
        head, lambda day, mm: f"38020001;COL;45.17;5.54;1069;{day:%Y%m%d};{mm};1;2.0;1;512;9;12.0;1;1410;9;;;7.0;1"
    )


def inmet():
    """The yearly file of an automatic station, from extracts in public readers' tests."""
    head = "REGIAO:;SE\nUF:;SP\nESTACAO:;SERRA\nCODIGO (WMO):;A770\nLATITUDE:;-21,46\nLONGITUDE:;-47,57\n"
    head += "Data;Hora UTC;PRECIPITAÇÃO TOTAL, HORÁRIO (mm);TEMPERATURA DO AR - BULBO SECO, HORARIA (°C);"
    head += "TEMPERATURA DO PONTO DE ORVALHO (°C);VENTO, VELOCIDADE HORARIA (m/s);"

    def rows(day, mm):
        hours = (f"{day:%Y/%m/%d};{hour:02}00 UTC;{mm * (hour == day.day % 24):g};7;3,5;1,1;" for hour in range(24))
        return "\n".join(hours).replace(".", ",")

    return lines(head, rows)


def hobo(unit="mm"):
    """HOBOware's export of an event logger, as the notes of SAEON's data system describe it: a running total."""
    random, tips = np.random.default_rng(0), np.diff((RAIN.cumsum() / 0.2).round(), prepend=0).astype(int)
    times = RAIN.index.repeat(tips) + pd.to_timedelta(random.integers(50_000, 60_000, tips.sum()), "s")
    events = pd.Series(np.arange(len(times) + 1), [pd.Timestamp("2000-12-31 10:00"), *times.sort_values()])
    events[pd.Timestamp("2003-01-01 09:00")] = len(times)
    table = pd.DataFrame({"temp": pd.Series(44.6, pd.date_range("2000-12-31 12:00", "2003-01-01", freq="6h"))})
    table = pd.concat([table, (events * (0.2 if unit == "mm" else 1)).to_frame("event")]).sort_index(kind="stable")
    head = '"Plot Title: Ridge"\n"#","Date Time, GMT+02:00","Temp, °F (LGR S/N: 20000001, SEN S/N: 20000001)",'
    head += f'"Event, {unit} (LGR S/N: 20000001, SEN S/N: 20000001, LBL: Rainfall)"\n'
    table = table.set_axis(table.index.strftime("%m/%d/%y %I:%M:%S %p")).reset_index()
    return head + table.to_csv(header=False, float_format="%.2f")


def wfp():
    """The World Food Programme's dekads of CHIRPS, from the data set's description and a public reader's extract."""
    firsts = RAIN.index.map(lambda day: day.replace(day=min((day.day - 1) // 10, 2) * 10 + 1))
    head = "date,adm_level,adm_id,PCODE,n_pixels,rfh,rfh_avg,r1h,r1h_avg,r3h,r3h_avg,rfq,r1q,r3q,version"
    row = "{:%F},2,900001,LK71,10,{:.1f},40.1,120.5,118.2,300.4,350.0,90.0,95.1,99.2,final"
    return lines(head, row.format, RAIN.groupby(firsts).sum())


def nasa_monthly():
    """POWER's monthly file, from headers quoted in public readers."""
    head = """-BEGIN HEADER-
NASA/POWER Source Native Resolution Monthly and Annual
Location: Latitude  -13.4   Longitude 34.2
Parameter(s):
T2M                 MERRA-2 Temperature at 2 Meters (C)
PRECTOTCORR         MERRA-2 Precipitation Corrected (mm/day)
PRECTOTCORR_SUM     MERRA-2 Precipitation Corrected Sum (mm)
-END HEADER-
PARAMETER,YEAR,JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC,ANN"""
    rows = [
        f"{name},{year}," + ",".join(f"{of(rain):.2f}" for month, rain in MONTHS if month.year == year) + ",9.99"
        for name, of in (("PRECTOTCORR", np.mean), ("PRECTOTCORR_SUM", np.sum), ("T2M", lambda _: 7))
        for year in (2001, 2002)
    ]
    return "\n".join([head, *rows])


FURTHER = {ana: None, bom: None, ecad: None, meteofrance: 7, inmet: 7, hobo: 7, wfp: None, nasa_monthly: 7}


@pytest.mark.parametrize("layout", FURTHER)
def test_a_layout_reads_without_a_question(layout):
    found = imported(layout(), "rain")
    assert found.facts["count"] == 730
    assert found.facts["mean"] == approx(RAIN.mean(), rel=0.001)
    assert figures(found.preview)["temperature_c"] == approx(FURTHER[layout])


def test_the_size_of_a_tip_is_asked():
    with pytest.raises(Question, match="what unit"):
        imported(hobo("units"), "rain")
    assert imported(hobo("units"), "rain", rain_unit="0.2mm").facts["mean"] == approx(RAIN.mean(), rel=0.001)
