import numpy as np
import pytest
from pytest import approx

from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.records.temperature import among, celsius


def mean_c(heading, values, above=""):
    found = celsius([heading], [np.array(values, dtype=float)], above, Answers(ReadOptions()))
    return None if found is None else float(np.nanmean(found))


@pytest.mark.parametrize(
    ("heading", "values", "above", "right"),
    [
        ("Temp (°F)", [41, 50], "", 7.5),
        ("Temp_F", [41, 50], "", 7.5),
        ("Temperatura (ºC)", [40, 44], "", 42),
        ("t2m [K]", [280.15, 281.15], "", 7.5),
        ("TG mean temperature in 0.1 °C", [70, 80], "", 7.5),
        ("Temp", [41, 50], "Rain in inches, temperatures in degrees Fahrenheit", 7.5),
        ("Temp", [20, 30], "", 25),
        ("Temp", [59, 77], "", 20),
        ("Temp", [292.15, 294.15], "", 20),
        ("Temp", [150, 170], "", 16),
    ],
)
def test_the_unit_is_stated_or_the_only_one_that_fits(heading, values, above, right):
    assert mean_c(heading, values, above) == approx(right)


@pytest.mark.parametrize(("heading", "values"), [("Temp", [41, 47]), ("Temp", [271, 290]), ("Temp (°C)", [68, 77])])
def test_a_unit_in_doubt_is_not_guessed(heading, values):
    answers = Answers(ReadOptions())
    assert celsius([heading], [np.array(values, dtype=float)], "", answers) is None
    assert answers.assumed == ["no_temperature"]


@pytest.mark.parametrize(
    ("headings", "right"),
    [
        (["Dew point temperature", "Tmax", "Tmin", "Température moyenne"], [3]),
        (["rain", "TMIN", "TMAX"], [2, 1]),
        (["Module temperature", "Water temp", "Tmax"], []),
    ],
)
def test_the_air_is_its_mean_or_else_both_extremes(headings, right):
    assert among(headings) == right
