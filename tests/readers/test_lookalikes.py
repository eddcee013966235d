"""Files that would give a believable, wrong record, each beside the ordinary file that it resembles."""

import io
from datetime import date

import numpy as np
import pytest
import xlsxwriter

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.wind.readers.power_curve import read_curve
from tests.builders import read
from tests.readers.files import days, imported, table, value, warnings

VALUES, YEAR = list(map(value, days())), days(365)
POINTS = [(speed, min(speed**3 / 100, 20)) for speed in range(1, 21)]


def dated(head, cell, dates=YEAR):
    return "\n".join([head, *(f"{day};{cell(day)}" for day in dates)])


def curve(head, points=POINTS):
    return "\n".join([head, *(f"{speed};{power:.2f}" for speed, power in points)])


def workbook(*names):
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        for year, name in enumerate(names, 2001):
            sheet = book.add_worksheet(name)
            sheet.write_column(0, 0, ["Date", *map(str, days(first=date(year, 1, 1)))])
            sheet.write_column(0, 1, ["Valeur", *VALUES])
    return data.getvalue()


@pytest.mark.parametrize(
    ("unit", "m3"),
    [
        ("millions de m3/j", 1e6),
        ("Mio. m3/d", 1e6),
        ("juta m3/hari", 1e6),
        ("miles de m3/día", 1e3),
        ("mil m3/dia", 1e3),
    ],
)
def test_a_multiple_of_cubic_metres_is_converted(unit, m3):
    assert read(table(f"Date;Q ({unit})")).flows_m3s == pytest.approx(np.array(VALUES) * m3 / 86400)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *((f"Q ({unit})", "flow") for unit in ("lakh cusecs", "centaines de l/s", "0,1 m3/s", "l/s par hectare")),
        ("Volume (million acre-feet)", "flow"),
        ("Vent 10 m (dixièmes de nœuds)", "wind"),
        ("Wind 10 m (0.1 knots)", "wind"),
        ("Precipitation (mm/hr)", "rain"),
    ],
)
def test_any_other_multiple_is_asked(name, kind):
    with pytest.raises(Question, match="what unit"):
        imported(dated(f"Date;{name}", value), kind)


@pytest.mark.parametrize(
    "text",
    [
        table("Fecha;Caudal Río Mil (l/s)"),
        table("Daily flow in l/s, 3 miles below the dam\nDate;Flow"),
        table("Date;Q") + "\n\nNote : débits en l/s",
        table("Date;Q (l/s)") + "\nHauteurs d'eau en cm",
    ],
)
def test_a_plain_unit_is_not_asked(text):
    assert read(text).account.unit == "l/s"


def test_stations_side_by_side_share_the_titles_unit():
    head, row = "Date;Nsimalen;Mbalmayo", "{day};9.5;{value}"
    assert read(table(f"Débits journaliers (m3/s)\n{head}", row), column="Mbalmayo").flows_m3s.tolist() == VALUES
    with pytest.raises(Question, match="what unit"):
        read(table(f"Débits en m3/s, cotes en cm\n{head}", row), column="Mbalmayo")


def test_cells_in_two_units_are_refused():
    with pytest.raises(InputError, match="mix l/s and m3/s"):
        imported(
            "Date;Débit\n2020-01-14;850 l/s\n2020-03-15;1,2 m3/s\n2020-06-20;430 l/s\n2020-09-18;90 l/s", "readings"
        )


@pytest.mark.parametrize(
    ("name", "kind"), [("Flow (m3/s)", "flow"), ("Wind 10 m (m/s)", "wind"), ("Rain (mm)", "rain")]
)
@pytest.mark.parametrize("flag", ["Missing", "lacune", "M", "255"])
def test_a_zero_that_is_flagged_missing_is_a_gap(name, kind, flag):
    text = dated(f"Date;{name};Quality", lambda day: f"0;{flag}" if day.day == 3 else "2.5;1")
    facts = imported(text, kind).facts
    assert (facts["count"], facts["mean"]) == (353, pytest.approx(2.5))


def test_a_zero_that_was_measured_counts():
    text = dated("Date;Flow (m3/s);Flag", lambda day: "0;M" if day.day == 3 else "2.5;M")
    assert imported(text).facts["count"] == 365


@pytest.mark.parametrize(("title", "codes"), [("", (8888, 9999)), ("", (888, 999)), ("Lacune : 777\n", (777, -999))])
def test_a_file_may_have_two_codes(title, codes):
    text = dated(f"{title}Date;Q (m3/s)", lambda day: codes[day.day - 3] if day.day in (3, 4) else 2.5)
    facts = imported(text).facts
    assert (facts["count"], facts["mean"]) == (341, 2.5)


def test_a_dry_reading_is_zero():
    assert imported("Date;Débit (l/s)\n2020-01-14;80\n2020-03-15;à sec", "readings").facts["mean"] == 0.04


@pytest.mark.parametrize(("name", "kind"), [("Volume cumulé (m3)", "flow"), ("Rain, month to date (mm)", "rain")])
def test_a_running_total_is_refused_but_not_each_days_own(name, kind):
    with pytest.raises(InputError, match="running total"):
        imported(dated(f"Date;{name}", value), kind)
    assert imported(dated(f"Date;{name}", lambda day: day.day * 5 % 7), kind).facts["count"] == 365


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "Probabilité (%);Période de retour (ans);Débit (m3/s)\n50;2;45\n20;5;62\n10;10;75\n1;100;118",
            "return period",
        ),
        (curve("Hauteur (cm);Débit (m3/s)", [(level, level**1.6 / 500) for level in range(10, 90)]), "rating table"),
    ],
)
def test_a_table_that_is_no_record(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


@pytest.mark.parametrize(
    "data", [workbook("Hauteurs"), table("Date;Valeur") + "\nNote : hauteurs d'eau en cm"], ids=["sheet", "note"]
)
def test_a_sheets_name_or_a_footnote_is_heard(data):
    with pytest.raises(InputError, match="water level"):
        read(data, unit="m3/s")


@pytest.mark.parametrize("name", ["Débits", "Hydro power", "temp"])
def test_most_sheets_names_say_nothing(name):
    assert read(workbook(name), unit="m3/s").flows_m3s.tolist() == VALUES


@pytest.mark.parametrize(
    ("names", "is_told"), [(("Mefou", "Nyong"), True), (("2001", "2002"), False), (("Feuil1", "Feuil2"), False)]
)
def test_joining_the_sheets_of_two_rivers_is_told(names, is_told):
    assert ("joined" in read(workbook(*names), sheet="all", unit="m3/s").account.assumed) == is_told


def test_levels_keep_to_one_scale():
    with pytest.raises(InputError, match="from 2001-07-01 to 2001-12-31 are about 100 times larger"):
        imported(dated("Date;Cote (m)", lambda day: 0.85 if day.month < 7 else 86), "levels")


@pytest.mark.parametrize(
    ("name", "kind", "said"),
    [("Distance to water (m)", "levels", "distance"), ("Windstärke (Bft)", "wind", "Beaufort")],
)
def test_another_measure_is_refused(name, kind, said):
    with pytest.raises(InputError, match=said):
        imported(table(f"Date;{name}"), kind, column="2", unit="m/s", height="10")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (curve("Rotor speed (rpm);Power (kW)"), "not a wind speed"),
        (curve("Débit (l/s);Puissance (kW)"), "not a wind speed"),
        (curve("Vitesse (m/s);Puissance (% de Pn)"), "not a power"),
        (curve("v (m/s);P (kW)", [*POINTS, *((speed + 0.5, 3 * kw) for speed, kw in POINTS)]), "line 22.*several"),
    ],
)
def test_a_curve_that_is_not_one_turbines(text, said):
    with pytest.raises(InputError, match=said):
        read(text, read_curve, speed_column="1", power_unit="kW")


@pytest.mark.parametrize("points", [POINTS * 2, POINTS[10:] + POINTS[:10], POINTS[::-1]])
def test_one_curve_may_be_in_any_order(points):
    assert read(curve("v (m/s);P (kW)", points), read_curve).speeds_m_s.tolist() == list(range(1, 21))


def test_a_whole_number_after_a_time_is_no_fraction_of_a_second():
    assert imported(table("Date,Wind speed 10 m (m/s)", "{day} 12:00:00,7"), "wind").facts["mean"] == 7


def test_a_steady_direction_is_no_station():
    text = "\n".join(["Direction;Date;Wind 10 m (m/s)", *(f"{100 * day.month};{day};5.5" for day in days(59))])
    assert imported(text, "wind").facts["count"] == 59


@pytest.mark.parametrize(
    ("title", "warns"),
    [
        ("Values multiplied by 10", True),
        ("Débits à diviser par 1000", True),
        ("Scale factor: 0.01", True),
        ("Multiply by 35.3 for cubic feet", False),
        ("Division 10, Mbam basin", False),
    ],
)
def test_a_title_that_speaks_of_a_scale_is_heard(title, warns):
    text = table(f"{title}\nDate;Flow (m3/s)")
    assert ("read as written" in warnings(imported(text, scale="written"))) == warns
    if warns:
        with pytest.raises(InputError, match="still to be multiplied or divided"):
            imported(text)
