"""Readings, rain, levels and salt get the guards that flows get."""

import json
from pathlib import Path

import numpy as np
import pytest

from hydrodesk.cli import main
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from tests.readers.files import days, imported, table, value
from tests.readers.records.test_quantity import ways

YEAR = days(400)
MEAN = np.mean(list(map(value, YEAR)))
GIVEN = {
    "readings": {"readings_unit": "m3/s"},
    "rain": {"rain_unit": "mm"},
    "levels": {"level_unit": "m"},
    "salt": {"unit": "uS/cm", "step_s": "5"},
}


@pytest.mark.parametrize("kind", GIVEN)
def test_only_the_chosen_stations_rows_count(kind):
    text = table("Site;Date;Value", "Upper;{day};{value}", YEAR) + table("", "Lower;{day};{value}", YEAR, 10)
    with pytest.raises(Question, match="several stations"):
        imported(text, kind, **GIVEN[kind])
    facts = imported(text, kind, station="Lower", **GIVEN[kind]).facts
    assert (facts["count"], facts["mean"]) == (400, pytest.approx(10 * MEAN))


@pytest.mark.parametrize(
    ("kind", "words", "cause"),
    [
        ("readings", "Hauteur d'eau", "water level, not a flow"),
        ("readings", "Puissance (kW)", "a power, not a flow"),
        ("rain", "Caudal", "a flow, not rain"),
        ("rain", "Evaporation (mm)", "evaporation, not rain"),
        ("rain", "Temperatura", "a temperature, not rain"),
        ("levels", "Vazão", "a flow, not a water level"),
        ("levels", "Hauteur de pluie (mm)", "rain, not a water level"),
        ("levels", "Pressure (kPa)", "a pressure, not a water level"),
        ("salt", "Temp (°C)", "a temperature, not a conductivity"),
    ],
)
def test_another_quantity_is_refused_though_the_unit_is_given(kind, words, cause):
    for text in ways(words):
        with pytest.raises(InputError, match=cause):
            imported(text, kind, **GIVEN[kind])


@pytest.mark.parametrize(
    ("kind", "head", "factor"),
    [
        ("rain", "Datum;Regen (mm)", 1),
        ("rain", "Date;Hauteur d'eau (mm)", 1),
        ("rain", "Date;Dschang (mm)", 1),
        ("rain", "Pluies journalières en mm\nDate;Valeur", 1),
        ("rain", "Unidad: mm\nFecha;Precipitación", 1),
        ("levels", "Einheit: cm\nDatum;Wasserstand", 0.01),
        ("levels", "Niveles medios diarios en cm\nFecha;Valor", 0.01),
        ("levels", "Date;Pressure level (m)", 1),
    ],
)
def test_an_ordinary_file_raises_no_question(kind, head, factor):
    assert imported(table(head, dates=YEAR), kind).facts["mean"] == pytest.approx(factor * MEAN)


def test_a_gauges_zero_is_not_the_levels_unit():
    with pytest.raises(Question, match="what unit"):
        imported(table("Niveau d'eau, zéro de l'échelle à 312 m NGF\nDate;Cote"), "levels")


def test_highest_levels_are_refused():
    with pytest.raises(InputError, match="not means"):
        imported(table("Date;Niveau max (m)"), "levels")


def test_levels_given_as_flows_lead_to_the_rating_curve(tmp_path, capsys):
    levels = str(Path(__file__).parents[2] / "data" / "faults" / "quantity-hubeau-levels.csv")
    gaugings = [f"2018-01-{20 + day},{level},{2 * level**2}" for day, level in enumerate((0.3, 0.6, 0.9, 1.2, 1.5))]
    (book := tmp_path / "book.csv").write_text("\n".join(["date,level (m),flow (m3/s)", *gaugings]))
    run = ["run", "energy", "--set", "site.gross_head_m=40", "--json"]
    assert main([*run, "--flows", levels]) == 2 and "--levels FILE" in capsys.readouterr().err
    assert main([*run, "--levels", levels, "--readings", str(book)]) == 0
    millimetres = np.loadtxt(levels, delimiter=";", skiprows=1, usecols=2)
    found = json.loads(capsys.readouterr().out)
    # Two months are filled from their neighbours.
    assert found["mean_flow_m3s"] == pytest.approx(np.mean(2 * (millimetres / 1000) ** 2), rel=0.02)


def test_the_unit_may_stand_in_each_cell():
    assert imported(table("Date;Rain", "{day};{value} mm", YEAR), "rain").facts["mean"] == pytest.approx(MEAN)
    assert imported(table("Time;EC", "{day.day} s;{value} µS/cm", days(30)), "salt").facts["step_s"] == 1
