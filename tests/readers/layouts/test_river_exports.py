"""Further exports of flows and levels, with invented values. Each layout names where it was seen."""

from statistics import mean

import pytest

from hydrodesk.notices import InputError
from tests.readers.files import days, imported, table, value

MEAN = mean(map(value, days()))

# Win-Situ's CSV, as the parsers and tests of several monitoring programmes on GitHub quote it.
WIN_SITU = """Report Date:,3/14/2001 3:54:40 PM
Application:,WinSitu.exe

Device Properties
Device,Level TROLL 500
Serial Number,100001

Log Notes:
Date and Time,Note
1/1/2001 8:23:49 AM  ,Used Battery: 7% Used Memory: 7%   User Name: field

Log Data:
Record Count,60

Time Zone: E. Africa Standard Time

,,Sensor: Pres(G) 35ft ,Sensor: Pres(G) 35ft ,Sensor: Pres(G) 35ft ,
,Elapsed Time,SN#: 100001 ,SN#: 100001 ,SN#: 100001 ,
Date and Time,Seconds     ,Pressure (PSI),Temperature (C),Depth (m),"""
WIN_SITU_ROW = "{day.month}/{day.day}/{day.year} 9:00:00 AM  ,  {day:%j}00.000,      1.519,     16.080,    {value:.3f},"
# Kisters' WISKI and KiWIS, as Ireland's OPW and Flanders' Waterinfo serve them, in their clients' tests.
KIWIS = """#station_name;Alder Bridge
#station_no;99001
#stationparameter_name;{}
#ts_shortname;{}
#ts_unitsymbol;{}
#rows;60
#Timestamp;Value;Quality Code"""
KIWIS_ROW = "{day}T00:00:00.000Z;{value:.3f};254"
# Aquarius' export of corrected values, in the tests of two programs that read it.
AQUARIUS = """# Discharge.Working@99XX001.20010101.csv generated at 2001-08-31 03:38:58 (UTC+00:00)
#
# Time-series identifier: Discharge.Working@99XX001
# Location: ALDER BRIDGE
# UTC offset: (UTC-05:00)
# Value units: m^3/s
# Value parameter: Discharge
# Interpolation type: Instantaneous Values
# Time-series type: Derived
#
# Export options: Corrected signal from 2001-01-01T00:00:00Z to End of Record
#
# CSV data starts at line 15.
#
ISO 8601 UTC,Timestamp (UTC-05:00),Value,Approval Level,Grade,Qualifiers"""
AQUARIUS_ROW = "{day}T11:00:00Z,{day} 06:00:00,{value:.3f},Approved,20,"
# SMHI's hydrological archive, in the tests of its clients.
SMHI = """Stationsnamn;StationsId;Stationsnät;Stationens latitud;Stationens longitud
ALBRO;9901;SMHIs stationsnät;58.1936;14.9859

Parameternamn;Enhet
{0};{1}

Datum (svensk sommartid);{0};Kvalitet;;"""
# The Environment Agency's Hydrology API, in the notes and tests of its clients.
ENGLAND = "measure,dateTime,date,value,completeness,quality,qcode"
ENGLAND_ROW = (
    "http://environment.data.gov.uk/hydrology/id/measures/052d0819-2a32-47df-9b99-c243c9c8235b-%s-qualified,"
    "{day}T09:00:00,{day},{value:.3f},Complete,Good,"
)
# afliq.csv of Spain's Anuario de aforos (CEDEX), in RivRetrieve's reader and tests: levels in m, flows in m³/s.
CEDEX = "indroea;fecha;altura;caudal"
# India's National Water Data Portal (CWC), in the tests of its clients.
INDIA = (
    "SlNo,Station,Agency,State LGD Code,State,District LGD Code,District,Tehsil,Block,Village,River,Basin,Tributary,"
    "Subtributary,SubSubtributary,Local River,Latitude,Longitude,{}"
)
INDIA_ROW = "{day:%j},Alder,CWC,28,Hill State,511,UPPER,LOWER,-,-,Alder,Alder,-,-,-,Alder,15.74000000,78.00805556,"
INDIA_STAMP = "{day:%d-%m-%Y} 08:00,{value:.3f}"
INDIA_FLOWS = INDIA.format("Data Acquisition Time,Manual Daily River Water Discharge (m3/sec)")
INDIA_LEVELS = INDIA.format(
    "Is_DischargeDataAvailable,RL_of_zeroGauge,MeanSeaLevel,Data Acquisition Time,"
    "River Water Level Manual Hourly (meter)"
)
# NVE's Sildre. Only its heading was seen, in a program that reads it.
NVE = "Tidspunkt;Vannføring (m³/s);Korrigert;Kontrollert"

EXPORTS = {
    "win-situ": ("levels", table(WIN_SITU, WIN_SITU_ROW)),
    "kiwis-flow": ("flow", table(KIWIS.format("Q", "WEB.Day.Mean", "cumec"), KIWIS_ROW)),
    "kiwis-level": ("levels", table(KIWIS.format("S", "WEB.Day.Mean", "m"), KIWIS_ROW)),
    "aquarius": ("flow", table(AQUARIUS, AQUARIUS_ROW)),
    "smhi-flow": ("flow", table(SMHI.format("Vattenföring (Dygn)", "m³/s"), "{day};{value};G;;")),
    "smhi-level": ("levels", table(SMHI.format("Vattenstånd", "cm"), "{day};{value:.0f};G;;", factor=100)),
    "england-flow": ("flow", table(ENGLAND, ENGLAND_ROW % "flow-m-86400-m3s")),
    "england-level": ("levels", table(ENGLAND, ENGLAND_ROW % "level-i-900-m")),
    "cedex-flow": ("flow", table(CEDEX, "9901;{day:%d/%m/%Y};0.5{day.day};{value}")),
    "cedex-level": ("levels", table(CEDEX, "9901;{day:%d/%m/%Y};{value};7.{day.day}")),
    "india-flow": ("flow", table(INDIA_FLOWS, INDIA_ROW + INDIA_STAMP)),
    "india-level": ("levels", table(INDIA_LEVELS, f"{INDIA_ROW}No,1.0,0,{INDIA_STAMP}")),
    "nve": ("flow", table(NVE, "{day} 11:00:00Z;{value};0;1")),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_it_is_read_with_no_question(name):
    kind, text = EXPORTS[name]
    facts = imported(text, kind).facts
    assert (facts["count"], facts["mean"]) == (60, pytest.approx(MEAN))


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("flow", table(KIWIS.format("Q", "WEB.Day.Max", "cumec"), KIWIS_ROW)),
        ("flow", table(ENGLAND, ENGLAND_ROW % "flow-max-86400-m3s")),
        ("levels", table(ENGLAND, ENGLAND_ROW % "level-min-86400-m")),
    ],
    ids=range(3),
)
def test_their_extremes_are_refused(kind, text):
    with pytest.raises(InputError, match="maxima or minima, not means"):
        imported(text, kind)


def test_the_depth_of_an_absolute_troll_has_the_air_in_it():
    text = table(WIN_SITU.replace("Pres(G)", "Pres(A)"), WIN_SITU_ROW.replace("{value:.3f}", "10.{day.day:03}"))
    with pytest.raises(InputError, match="air's pressure"):
        imported(text, "levels")
