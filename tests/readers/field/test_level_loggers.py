"""Level loggers' exports, with invented values. A pressure is never a level."""

from statistics import mean

import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from tests.readers.files import days, imported, table, value

MEAN = mean(map(value, days()))
STAMP = "{day:%Y/%m/%d} 06:00:00"
DIVER = """Data file for DataLogger.
==============================
COMPANY    : <Company name>
DATE       : 02/03/2001
======  BEGINNING OF DATA  ======
[Logger settings]
  Instrument type         =Micro-Diver=15
  Location                =Baro river
  Number of channels      =2
[Channel 1]
  Identification          =TEMPERATURE
  Reference level         =-20.000   °C
[Channel 2]
  Identification          ={}
  Reference level         =0.000     cm
  Range                   =1750.000  cm

[Data]
60"""
END = "\nEND OF DATA FILE OF DATALOGGER FOR WINDOWS\n"
LEV = """Data file for DataLogger.
[Instrument info]
  Instrument type=LT_EDGE
[CHANNEL 1 from data header]
  Identification=LEVEL
  Unit=ft
  Offset=0.0000 ft
[CHANNEL 2 from data header]
  Identification=TEMPERATURE
  Unit=Deg C
[Data]
60"""
SOLINST = "Serial_number:\n1001\nLocation:\nPool\nLEVEL\nUNIT: {}\nOffset: 0.000000 m\nTEMPERATURE\nUNIT: °C\n"
HOBO = '"Plot Title: Pool"\n"#","Date Time, GMT+01:00","Abs Pres, kPa (LGR S/N: 1)","Temp, °C (LGR S/N: 1)"'


def mon(name="WATER HEAD (WC)"):
    return table(DIVER.format(name), STAMP + ".0      17.200     {value:.3f}", factor=100) + END


def solinst(unit):
    return table(f"{SOLINST.format(unit)}Date,Time,ms,LEVEL,TEMPERATURE", "{day:%Y/%m/%d},06:00:00,0,{value},17.2")


def xle(unit="m", instrument="LT_EDGE"):
    head = (
        f'<?xml version="1.0" ?>\n<Body_xle><Instrument_info><Instrument_type>{instrument}</Instrument_type>'
        f"</Instrument_info><Ch1_data_header><Identification>LEVEL</Identification><Unit>{unit}</Unit>"
        "</Ch1_data_header><Data>"
    )
    row = "<Log><Date>{day:%Y/%m/%d}</Date><Time>06:00:00</Time><ms>0</ms><ch1>{value:.3f}</ch1></Log>"
    return table(head, row) + "</Data></Body_xle>"


READ = {
    "mon": (mon(), 1),
    "mon with commas": (mon().replace("17.2", "17,2").replace(".000", ",000"), 1),
    "diver csv": (table(DIVER.format("") + "\nDate/time;Hauteur[cmH2O];T[°C]", STAMP + ";{value};17") + END, 0.01),
    "lev": (table(LEV, STAMP + ".0    {value:.4f}   17.200") + END, 0.3048),
    "solinst csv": (solinst("cm"), 0.01),
    "xle": (xle(), 1),
    "xle on one line": (xle("ft").replace("\n", ""), 0.3048),
    "hobo": (table(HOBO + ',"Sensor Depth, meters (LGR S/N: 1)"', "{day:%j}," + STAMP + ",101.3,17.2,{value}"), 1),
    "beside a setting": (table("Date;Cable (m);Sonde (mCE);Batt", "{day};12;{value};3.{day.day}"), 1),
    "compensated": (table("Compensated with Barologger 7\nDate;Level (m)", factor=2), 2),
    "above a datum": (table("Date;Absolute level (m)", factor=2), 2),
}


@pytest.mark.parametrize("name", READ)
def test_the_level_is_read_with_no_question(name):
    text, factor = READ[name]
    facts = imported(text, "levels").facts
    assert (facts["count"], facts["skipped_rows"]) == (60, 0)
    assert facts["mean"] == pytest.approx(MEAN * factor)


PRESSURES = {
    "mon": mon("PRESSURE"),
    "diver csv": table("Date/time;Pression[cmH2O];Température[°C]", STAMP + ";{value};17"),
    "xle": xle("kPa"),
    "barologger in metres": xle(instrument="Barologger Gold"),
    "hobo": table(HOBO, "{day:%j}," + STAMP + ",{value},17.2"),
    "in a column of units": table("Date;Level;Unit", "{day};{value};mbar"),
    "in a line above": table("Unit: psi\nDate;Level"),
    "in a title": table("Niveaux non compensés\nDate;Niveau (m)"),
    **{unit: solinst(unit) for unit in ("kPa", "psi", "mbar", "bar")},
    **{name: table(f"Date;{name}") for name in ("Baro (m)", "Uncompensated level (m)", "Absolute head (m)")},
}


@pytest.mark.parametrize("name", PRESSURES)
def test_a_pressure_is_refused_whatever_unit_is_given(name):
    with pytest.raises(InputError, match=r"pressure.*Compensate it") as refusal:
        imported(PRESSURES[name], "levels", level_unit="m")
    assert not isinstance(refusal.value, Question)


def test_a_pressure_is_refused_when_it_is_chosen_beside_a_level():
    with pytest.raises(InputError, match="is a pressure"):
        imported(READ["hobo"][0], "levels", level_column="3", level_unit="m")


def test_two_lengths_are_asked_about():
    with pytest.raises(Question, match="Which column"):
        imported(table("Date;Upper [m];Lower [m]", "{day};{value};1.{day.day}"), "levels")


@pytest.mark.parametrize("text", [xle()[:-300], xle().partition("<Log>")[0] + "</Data></Body_xle>"])
def test_a_broken_xle_is_refused(text):
    with pytest.raises(InputError, match="damaged"):
        imported(text, "levels")
