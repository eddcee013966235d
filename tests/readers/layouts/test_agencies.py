"""Agencies whose files need more than the general reader, in the variants that their documents describe."""

from datetime import date, datetime, timedelta

import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.wind.readers.reader import read_wind
from tests.builders import read

DAYS = [date(2011, 10, 1) + timedelta(day) for day in range(60)]
FLOWS = [None if day % 9 == 0 else 1 + day / 8 for day in range(1, 61)]
HOURS = [datetime(1998, 3, 1) + timedelta(hours=hour) for hour in range(72)]
SPEEDS = [None if hour % 11 == 0 else hour * 7 % 90 / 10 for hour in range(1, 73)]
DIRECTIONS = [10 + hour * 50 % 340 for hour in range(72)]
DWS = "POS.  1-8   = Date CCYYMMDD\nPOS. 20-24  = Quality code\n\nQ1H900\nVariable 100.00 Surface Water Level\n\n"


def figure(value, gap, form="{:.1f}"):
    return gap if value is None else form.format(value)


def flow_lines(header, line):
    return "\n".join([header, *map(line, DAYS, FLOWS)]) + "\n"


def wind_lines(header, line, order=list):
    return "\n".join([*filter(None, [header]), *order([*map(line, HOURS, SPEEDS, DIRECTIONS)])]) + "\n"


def dws(gap=""):
    def line(day, flow):
        return f"{day:%Y%m%d} {figure(flow, gap, '{:.3f}'):>9} {1 if flow else 170:5}"

    return flow_lines(DWS + "DATE     D AVG F/R  QUAL", line) + "ZZZZZZZZZZZZ\n"


def grdc(line):
    title = "# GRDC STATION DATA FILE\n# Unit of measure: m³/s\n# DATA\n"
    return flow_lines(title + "YYYY-MM-DD;hh:mm; Original; Calculated; Flag", line)


FLOW_FILES = {
    "dws": dws(),
    "dws, a zero under a gap's code": dws("0.000"),
    "dws, saved from the browser": f"<p><pre>{dws()}</pre></p>\r\n<!DOCTYPE html><html><body></body></html>",
    "dws, spaces squeezed": "\n".join(" ".join(line.split()) for line in dws().split("\n")),
    "dws, single readings": flow_lines(
        DWS + "DATE     TIME             COR.LEVEL QUA           COR.FLOW  QUA",
        lambda d, q: "\n".join(
            f"{d:%Y%m%d} {time} {level:>19} {1:3} {figure(q, '', '{:.3f}'):>19} {1 if q else 161:3}"
            for time, level in (("060000", "0.412"), ("180000", ""))
        ),
    ),
    "grdc, partly calculated": grdc(
        lambda d, q: f"{d};--:--; {(d.day > 9 and q) or -999:.3f}; {(q and q + (d.day > 9)) or -999:.3f}; 100"
    ),
    "grdc, all calculated": grdc(lambda d, q: f"{d};--:--; -999.000; {q or -999:.3f}; 100"),
}


def isd_wind(speed, direction):
    """Gaps are missing and wrong readings in turn, and a calm has no speed."""
    if speed is None:
        return "999,9,9,9999,9" if direction % 20 else "120,1,N,0410,3"
    return f"{direction:03},1,N,{round(speed * 10):04},5" if speed else "999,9,C,9999,9"


def inmet(header, stamp, gap):
    return wind_lines(
        header, lambda t, v, d: f"{t:{stamp}};1013,2;900,1;5,5;25,0;{d};19,9;{figure(v, gap).replace('.', ',')};"
    )


NDBC = "#YY  MM DD hh mm WDIR WSPD GST  WVHT   PRES\n#yr  mo dy hr mn degT m/s  m/s     m    hPa"
INMET = (
    "PRESSAO ATMOSFERICA REDUZIDA NIVEL DO MAR, AUT(mB);PRESSAO ATMOSFERICA AO NIVEL DA ESTACAO, HORARIA (mB);"
    "TEMPERATURA DO PONTO DE ORVALHO (°C);TEMPERATURA DO AR - BULBO SECO, HORARIA (°C);"
    "VENTO, DIREÇÃO HORARIA (gr) (° (gr));VENTO, RAJADA MAXIMA (m/s);VENTO, VELOCIDADE HORARIA (m/s);"
)
WIND_FILES = {
    "ndbc": wind_lines(NDBC, lambda t, v, d: f"{t:%Y %m %d %H %M} {d:3} {figure(v, '99.0'):>4} 19.9 99.00 1011.0"),
    "ndbc, the last 45 days": wind_lines(
        NDBC, lambda t, v, d: f"{t:%Y %m %d %H %M} {d:3} {figure(v, 'MM'):>4}   MM    MM 1011.0", reversed
    ),
    "ndbc, before 1999": wind_lines(
        "YY MM DD hh WD   WSPD GST  WVHT  BAR",
        lambda t, v, d: f"{t:%y %m %d %H} {d:03} {v or 99 * (v is None):04.1f} 19.9 99.00 1011.0",
    ),
    "isd": wind_lines(
        '"STATION","DATE","NAME","REPORT_TYPE","WND","SLP"',
        lambda t, v, d: "\n".join(
            f'"01234099999","{t.isoformat()}","A, B","{kind}","{isd_wind(v and v + more, d)}","10112,1"'
            for kind, more in (("FM-12", 0), ("FM-15", 0.1))
        ),
    ),
    "isd, fixed": wind_lines(
        "",
        lambda t, v, d: (
            f"000001234099999{t:%Y%m%d%H%M}4+11200+002400FM-12+029099999V020"
            + isd_wind(v, d).replace(",", "")
            + "9999999N010000199+02911+01501101121"
        ),
    ),
    "isd, lite": wind_lines(
        "",
        lambda t, v, d: (
            f"{t:%Y %m %d %H}"
            + "".join(f"{each:6}" for each in (291, 150, 10112, d, -9999 if v is None else round(v * 10), 4, -9999, 0))
        ),
    ),
    "inmet": inmet("REGIAO:;S\nALTITUDE:;1012,3\nData;Hora UTC;" + INMET, "%Y/%m/%d;%H%M UTC", ""),
    "inmet, before 2019": inmet("UF:;XX\nDATA (YYYY-MM-DD);HORA (UTC);" + INMET, "%Y-%m-%d;%H:%M", "-9999"),
    "inmet, BDMEP": inmet("Nome: X\nAltitude: 13\n\nData Medicao;Hora Medicao;" + INMET, "%Y-%m-%d;%H%M", "null"),
    "inmet, a station's table": inmet(
        "Data;Hora (UTC);Pressao Max. (hPa);Pressao Ins. (hPa);Pto Orvalho Ins. (C);Temp. Ins. (C);"
        "Dir. Vento (m/s);Raj. Vento (m/s);Vel. Vento (m/s);",
        "%d/%m/%Y;%H%M",
        "",
    ),
}


@pytest.mark.parametrize("name", FLOW_FILES)
def test_flows_read_without_a_question(name):
    reading = read(FLOW_FILES[name])
    np.testing.assert_allclose(reading.flows_m3s, np.array(FLOWS, dtype=float))
    assert (reading.first_day, reading.account.skipped_rows) == (DAYS[0], 0)


def test_grdcs_own_columns_can_still_be_chosen():
    assert read(FLOW_FILES["grdc, partly calculated"], column="Original").first_day == DAYS[9]


def test_two_dws_stations_are_not_joined():
    with pytest.raises(InputError, match="station"):
        read(dws() + dws().replace("Q1H900", "Q1H901").replace("\n2011", "\n2013"))


def test_a_garbled_row_is_named_by_its_line_in_the_file():
    lines = FLOW_FILES["dws, saved from the browser"].split("\n")
    lines[11] = lines[11][3:]
    assert read("\n".join(lines)).account.first_skipped_line == 12


@pytest.mark.parametrize("name", WIND_FILES)
def test_wind_reads_with_its_times_and_directions(name):
    if is_buoy := name.startswith("ndbc"):
        with pytest.raises(Question, match="how high"):
            read(WIND_FILES[name], read_wind)
    reading = read(WIND_FILES[name], read_wind, height="4" if is_buoy else None)
    wind, valid = reading.wind, [index for index, speed in enumerate(SPEEDS) if speed is not None]
    assert wind.speeds_m_s.tolist() == [SPEEDS[index] for index in valid]
    assert wind.minutes.astype("datetime64[m]").tolist() == [HOURS[index] for index in valid]
    assert wind.directions_deg[:9].tolist() == DIRECTIONS[:9]
    assert (reading.height_m, reading.account.skipped_rows) == (4 if is_buoy else 10, 0)
    if name.startswith("inmet"):
        assert wind.densities_kg_m3 == pytest.approx(90_010 / 287.05 / 298.15, rel=1e-3)


@pytest.mark.parametrize("above", ["1,Here,XX\nA site\n", "1,Here,XX\n\n", ",,,\nA site\n", "\n\n"])
def test_a_srw_keeps_its_heights_whatever_stands_above(above):
    text = above + "Temperature,Pressure,Speed,Direction\nC,atm,m/s,degrees\n50,50,50,50\n" + "9,0.9,6.5,145\n" * 40
    reading = read(text, read_wind)
    assert (reading.height_m, reading.wind.speeds_m_s.tolist()) == (50, [6.5] * 40)


@pytest.mark.parametrize("title", ["<no description>", "<b>Mast</b>", '["Mast"]', "<?>"])
def test_a_tab_may_have_any_title(title):
    text = f"{title}\r\n55.0 8.0 30.0\r\n2 1.0 0.0\r\n 25 75\r\n2.0 1000 0\r\n4.0 0 500\r\n6.0 0 500\r\n8.0 0 0"
    assert read(text, read_wind).wind.shares.tolist() == [0.25, 0.375, 0.375, 0]
