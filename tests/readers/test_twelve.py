"""Twelve means typed on one line."""

import numpy as np
import pytest

import hydrodesk
from hydrodesk.cli.assignments import assign
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.readers.layouts.twelve import twelve_in
from tests.readers.files import imported

MEANS = [1.5, 2.5, 3.0, 4.5, 5.5, 6.5, 6.0, 5.0, 4.0, 3.5, 2.0, 1.2]
POINTS = [f"{mean:g}" for mean in MEANS]
COMMAS = [cell.replace(".", ",") for cell in POINTS]
ENGLISH = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
FRENCH = ["janv.", "févr.", "mars", "avril", "mai", "juin", "juil.", "août", "sept.", "oct.", "nov.", "déc."]


def named(form, names=ENGLISH, cells=POINTS):
    return [form.format(name, cell) for name, cell in zip(names, cells, strict=True)]


BARE = [
    *(mark.join(POINTS) for mark in (" ", ",", ", ", ";", "\t", "  ")),
    *(mark.join(COMMAS) for mark in (" ", ", ", ";", " ; ", "\t")),
    ",".join(f'"{cell}"' for cell in COMMAS),
    str(MEANS),
    " ".join(named("{} {}")),
    ",".join(named("{},{}")),
    ", ".join(named("{}={}")),
    "; ".join(named("{} : {}", FRENCH, COMMAS)),
    " ".join(named("{} {}", "JFMAMJJASOND")),
    " ".join(np.roll(named("{} {}"), 3)),
    f"{' '.join(named('{} {}'))} Year 3.8",
    f"{' '.join(ENGLISH)}\n{' '.join(POINTS)}\n",
    f"{';'.join(np.roll(FRENCH, 3))}\n{';'.join(np.roll(COMMAS, 3))}",
    f"Site 2: {' '.join(POINTS)}",
]
WITH_UNIT = [
    " ".join(POINTS) + " {unit}",
    "{name} ({unit}): " + ", ".join(POINTS),
    "{name} [{unit}];" + ";".join(COMMAS),
    "{name} in {unit}\n" + " ".join(COMMAS),
    ", ".join(f"{cell} {{unit}}" for cell in POINTS),
    " ".join(f"{cell}{{unit}}" for cell in COMMAS),
    "; ".join(named("{} {} {{unit}}")),
]


def flows(text, **options):
    return [month.flow_m3s for month in imported(text, **options).enter(Project()).flows.months]


def wind(text, **options):
    return [month.mean_m_s for month in imported(text, "wind", **options).enter(Project()).wind_data.months]


@pytest.mark.parametrize("text", BARE)
def test_a_line_is_the_twelve_months(text):
    assert flows(text, unit="m3/s") == MEANS
    assert wind(text, unit="m/s", height="10") == MEANS
    assert [month.kwh_m2 for month in assign(Project(), f"minigrid.sun={text}").minigrid.sun] == MEANS


@pytest.mark.parametrize("text", WITH_UNIT)
def test_its_unit_is_heard(text):
    assert flows(text.format(name="Débit", unit="l/s")) == pytest.approx(np.divide(MEANS, 1000))
    assert wind(text.format(name="Wind", unit="km/h"), height="10") == pytest.approx(np.divide(MEANS, 3.6), abs=1e-3)


def test_its_height_is_heard():
    assert imported(f"Wind at 30 m (m/s): {' '.join(POINTS)}", "wind").facts["height_m"] == 30


def test_thousands_may_be_spaced_between_semicolons():
    assert flows("; ".join(["1 200"] * 12) + " l/s") == [1.2] * 12


@pytest.mark.parametrize(
    "text",
    [
        " ".join(POINTS[:11]),
        " ".join([*POINTS, "3.8"]),
        " ".join(["2019", *POINTS[:11]]),
        ",".join(COMMAS),
        ";".join([*POINTS[:5], "", *POINTS[5:]]),
        f"{' '.join(POINTS)}\n{' '.join(POINTS)}",
        " ".join(named("{} {} 0.5")),
        " ".join([*(f"{cell} l/s" for cell in POINTS[:11]), "2 m3/s"]),
    ],
)
def test_what_may_be_something_else_is_not_taken_for_them(text):
    assert twelve_in(text) is None


def test_maxima_are_refused():
    line = f"Maximum: {' '.join(POINTS)}"
    with pytest.raises(InputError, match="not means"):
        flows(line, unit="m3/s")
    with pytest.raises(InputError, match="not means"):
        assign(Project(), f"ungauged.monthly_temperatures={line}")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "value", [MEANS, np.array(MEANS), " ".join(COMMAS) + " °C", [{"temperature_c": t} for t in MEANS]]
)
def test_python_takes_a_list_or_a_line(value):
    project = hydrodesk.change(Project(), {"ungauged.monthly_temperatures": value})
    assert [month.temperature_c for month in project.ungauged.monthly_temperatures] == MEANS


def test_python_takes_a_line_for_a_record():
    project = hydrodesk.change(Project(), {"flows": " ".join(POINTS) + " m3/s"})
    assert [month.flow_m3s for month in project.flows.months] == MEANS


def test_a_table_takes_its_own_unit_and_refuses_a_foreign_one():
    assert assign(Project(), f"minigrid.sun={' '.join(POINTS)} kWh/m2/day").minigrid.sun[0].kwh_m2 == 1.5
    for key, unit in (("minigrid.sun", "MJ/m2"), ("ungauged.monthly_temperatures", "°F")):
        with pytest.raises(InputError, match="unit that fits"):
            assign(Project(), f"{key}={' '.join(POINTS)} {unit}")
