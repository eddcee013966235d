import pytest

from hydrodesk import i18n, numerals
from hydrodesk.notices import InputError
from hydrodesk.project.declare import declared
from hydrodesk.subjects.river.records.readings import FloatRun
from hydrodesk.units import parse_quantity


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *((text, "m³/s", 0.09) for text in ("90 l/s", "90L/s", "90 litres/sec", "0,09 m3/s", "9e-2", "5400 l/min")),
        ("1e2 l/s", "m³/s", 0.1),
        ("1 200 m", "km", 1.2),
        ("100 ft", "m", 30.48),
        ("850 ha", "km²", 8.5),
        ("1.5 MW", "kW", 1500),
        ("400 V", "kV", 0.4),
        ("36 km/h", "m/s", 10),
        ("0.2 mS/cm", "µS/cm", 200),
        ("200 uS/cm", "µS/cm", 200),
        ("8 %", "%", 8),
        ("-3 °C", "°C", -3),
    ],
)
def test_a_unit_is_converted(text, unit, value):
    assert parse_quantity(text, unit) == value


@pytest.mark.parametrize(
    ("text", "unit"),
    [("90 m", "m³/s"), ("90 l", "m³/s"), ("5 kWh", "kW"), ("5 m", ""), ("1,500 l/s", "m³/s"), ("12 m 50", "m")],
)
def test_any_other_is_refused(text, unit):
    with pytest.raises(InputError):
        parse_quantity(text, unit)


def test_a_number_without_a_unit_is_in_the_one_shown():
    assert (parse_quantity("90", "m³/s", "l/s"), parse_quantity("2 m³/s", "m³/s", "l/s")) == (0.09, 2)


def test_a_unit_in_french():
    i18n.set_language(["fr"])
    numerals.set_decimal_mark(",")
    assert parse_quantity("25 ans", "years") == 25


@pytest.mark.parametrize(
    "text", ["0.2 0.35 0.3", "0,2; 0,35; 0,3", "0.2, 0.35, 0.3", "20 35 30 cm", "20cm\n35 cm\t0.3 m"]
)
def test_a_list_of_numbers(text):
    assert declared(FloatRun)["depths_m"].parse(text) == (0.2, 0.35, 0.3)
