"""Ordinary files that could give a believable, wrong record."""

import calendar
from datetime import date, timedelta
from functools import partial

import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.equipment.readers.reader import read_plants
from hydrodesk.subjects.river.readers.flow.reader import read_flows
from hydrodesk.subjects.wind.readers.power_curve import read_curve
from hydrodesk.subjects.wind.readers.reader import read_wind
from tests.builders import read

MONTHS = ["Janv", "Févr", "Mars", "Avr", "Mai", "Juin", "Juil", "Août", "Sept", "Oct", "Nov", "Déc"]
DAYS = [date(2001, 1, 1) + timedelta(day) for day in range(730)]


def flow(day):
    return 2 * day.month + day.day / 4 + day.year - 2001


def lines(*parts):
    return "\n".join(line for part in parts for line in ([part] if isinstance(part, str) else part))


def daily(header, row, *titles):
    return lines(*titles, header, map(row, DAYS))


def book(year, cell=flow, months=MONTHS, day=str, between=";"):
    def row(number):
        last = [calendar.monthrange(year, month)[1] for month in range(1, 13)]
        return [str(cell(date(year, month, number))) if number <= end else "-" for month, end in enumerate(last, 1)]

    return [between.join(["Jour", *months]), *(between.join([day(each), *row(each)]) for each in range(1, 32))]


def books(title, **options):
    return lines(*(lines(title.format(year), book(year, **options)) for year in (2001, 2002)))


TITLE = "Débits (m3/s) {}"
WHOLE = {
    "flags": books(
        TITLE, cell=lambda day: f"{flow(day)} E" if day.month < 5 else f"({flow(day)})" if day.day < 5 else flow(day)
    ),
    "ordinals": books(TITLE, day=lambda day: "1er" if day == 1 else f"{day}."),
    "roman": books(TITLE, months=["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]),
    "other years in the titles": books("Débits (m3/s), année {} (édité le 12/03/2020)\nBassin 1850 km2\nDepuis 1954"),
    "one header": lines("Débits (m3/s) 2001", book(2001), "Année 2002", book(2002)[1:]),
    "months with their year": lines("m3/s", *(book(y, months=[f"{m}-{y}" for m in MONTHS]) for y in (2001, 2002))),
    "year typed once": lines(
        ";".join(["m3/s\nAnnée", "Jour", *MONTHS]),
        *(f"{year if row.startswith('1;') else ''};{row}" for year in (2001, 2002) for row in book(year)[1:]),
    ),
    "date typed once": daily("Date;Heure;Q (m3/s)", lambda day: f"{day};6h;{flow(day) - 1}\n;18h;{flow(day) + 1}"),
    "initials": daily("A;M;J;Q (m3/s)", lambda day: f"{day:%Y;%m;%d};{flow(day)}"),
    "serials under a day": daily("Jour;Q (m3/s)", lambda day: f"{(day - date(1899, 12, 30)).days};{flow(day)}"),
    "quoted lines": daily('"date,flow (m3/s)"', lambda day: f'"{day},{flow(day)}"'),
    "empty cells after each line": daily("date,flow (m3/s);;", lambda day: f"{day},{flow(day)};;"),
    "per hour": daily("date,flow (m3/h)", lambda day: f"{day},{3600 * flow(day)}"),
}


@pytest.mark.parametrize("name", WHOLE)
def test_every_day_is_read(name):
    reading = read(WHOLE[name], read_flows)
    assert reading.first_day == DAYS[0]
    assert reading.flows_m3s == pytest.approx(list(map(flow, DAYS)))


def test_years_across_and_hydrological_years():
    across = lines("m3/s\nMois;2001;2002", (f"{name};{month};{month + 20}" for month, name in enumerate(MONTHS, 1)))
    assert read(across, read_flows).flows_m3s[[0, 31, 365, -1]].tolist() == [1, 2, 21, 32]
    from_may = [*range(5, 13), *range(1, 5)]
    for year in (lambda month: "2001-02", lambda month: "2001" * (month == 5)):
        text = lines("Année;Mois;Q (m3/s)", (f"{year(month)};{MONTHS[month - 1]};{month}" for month in from_may))
        reading = read(text + "\n;;78", read_flows)
        assert (reading.first_day, reading.flows_m3s[-1]) == (date(2001, 5, 1), 4)


@pytest.mark.parametrize(("title", "code"), [("", "-1"), ("", "8888"), ("", "99.99"), ("Lacune = -5", "-5")])
def test_codes_are_gaps(title, code):
    text = daily("Date;Q (m3/s)", lambda day: f"{day};{code if day.month == 8 else flow(day)}", title)
    assert np.isnan(read(text, read_flows).flows_m3s).tolist() == [day.month == 8 for day in DAYS]


def test_a_second_series_is_asked_about():
    blocks = lines(books(TITLE), books(TITLE, cell=lambda day: 3 * flow(day)))
    mixed = daily("Rivière;Date;Q (m3/s)", lambda day: f"Mefou;{day};{flow(day)}\nSanaga;{day};{3 * flow(day)}")
    for text, cause in ((blocks, "several values, as on lines"), (mixed, "several stations .Mefou, Sanaga")):
        with pytest.raises(Question, match=cause):
            read(text, read_flows)
        for kept, factor in (("first", 1), ("all", 2), ("last", 3)):
            assert read(text, read_flows, repeats=kept).flows_m3s[-1] == factor * flow(DAYS[-1])


def listed(header, *titles, stamp="%Y-%m-%d"):
    return daily(header, lambda day: f"{day:{stamp}};{flow(day)}", *titles)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (listed("Date;Débit", "Débit d'équipement 0,2 m3/s"), "what unit"),
        (books("Débits maximaux (m3/s) {}"), "maxima or minima, not means"),
        (books("Cotes (cm) {}\nCrue : 85 m3/s"), "water level"),
        (daily("Date;Paramètre;Valeur", lambda day: f"{day};Hauteur;{flow(day)}"), "water level"),
        (books(TITLE, months=[f"{name};" for name in MONTHS], cell=lambda day: "120;4"), "under one month"),
        (books(TITLE, between="  ", cell=lambda day: "1 200"), "cut in two"),
        (lines("m3/s", map(";;".join, zip(book(2001), book(2002), strict=True))), "side by side"),
        (daily("Date;Q (m3/s);Date;Q (m3/s)", lambda day: f"{day};1;{day + timedelta(730)};2"), "Which column"),
        *((listed("Date;Q (m3/s)", stamp=stamp), "cannot be read") for stamp in ("%y%m%d", "%d%m%Y", "%b %d", "%d.%m")),
        (
            daily("Date;Q (m3/s)", lambda day: f"{day:%Y-%d-%m};1" if day.day < 13 else f"{day:%d/%m/%Y};1"),
            "swapped day and month",
        ),
    ],
    ids=lambda value: value[:16],
)
def test_flows_are_not_guessed(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, read_flows)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *(
            (listed("Date;Speed (m/s)", title), "how high")
            for title in ("Altura: 120 m", "Höhe: 112 m ü. NHN", "Height: 85 m AMSL", "Thermometer height: 2 m")
        ),
        *(
            (listed("Date;Vent 10 m", title), "what unit")
            for title in ("Calme : moins de 1 m/s", "Relevés de nos agents")
        ),
        (listed("Date;Speed 10 m (m/s x10)"), "what unit"),
        (listed("Date;Valeur", "Rafales (m/s)"), "maxima or minima, not means"),
        *((listed(f"Date;{name} (m/s)"), "gust") for name in ("WindSpeedMax", "Hi Speed", "Vent instantané")),
        (lines("Speed 10 m (m/s);Frequency (%)", (f"{speed};5" for speed in range(20))), "frequency table"),
    ],
    ids=lambda value: value[:16],
)
def test_wind_is_not_guessed(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, read_wind)


def test_a_calm_is_zero_and_an_averaging_period_is_no_minimum():
    text = daily(
        "Date;Vitesse 10 min (m/s)", lambda day: f"{day};{'calme' if day.day == 1 else 4}", "Vent mesuré à 12 m"
    )
    reading = read(text, read_wind)
    assert (reading.height_m, reading.wind.speeds_m_s[:2].tolist()) == (12, [0, 4])


def plants(cost, value, title="", more=""):
    text = f"{title}\nNom;Puissance (kW);Chute (m);Débit (m3/s);{cost}\nCAMEROUN;;;;\nA;500;120;0,5;{value}\n{more}"
    return list(read(text, partial(read_plants, per_euro={"EUR": 1, "USD": 1.1, "XOF": 656})).plants.values())


@pytest.mark.parametrize(
    ("heading", "value", "cost", "currency"),
    [
        *((name, 900, 9e5, "USD") for name in ("Cost (USD '000)", "Cost (000 USD)", "Cost (kUS$)")),
        *((name, 900, 9e5, "EUR") for name in ("Kosten (TEUR)", "Coût (10³ €)", "Custo (mil €)", "Coût (keuros)")),
        *((name, 900000, 9e5, "EUR") for name in ("Coût E&M (€)", "Coût E.M. (€)")),
        ("Coût (milliards FCFA)", "0,6", 6e8, "XOF"),
        ("Coût;Devise", "600;MFCFA", 6e8, "XOF"),
    ],
)
def test_thousands_and_millions(heading, value, cost, currency):
    assert [(plant["cost"], plant["currency"]) for plant in plants(heading, value)] == [(cost, currency)]


def test_a_title_a_building_year_and_a_total():
    total = "Total général;500;120;0,5;900;2020"
    (plant,) = plants("Coût 2020;Année de mise en service", "900;1985", "Montants en milliers d'euros", total)
    assert (plant["cost"], plant["year"]) == (9e5, 2020)


@pytest.mark.parametrize(
    ("heading", "option"),
    [("Coût (€)", "cost_unit"), ("Coût en dirhams", "currency"), ("Coût génie civil (€)", "cost_column")],
)
def test_a_doubtful_cost_is_asked_about(heading, option):
    with pytest.raises(Question) as question:
        plants(heading, 900)
    assert question.value.option == option


def test_a_curve_across_keeps_its_powers_under_their_speeds():
    text = "Rotor diameter: 7 m, hub height: 18 m\nSpeed (m/s);1;2;3;4;5;6;7;8\nPower (kW);;-;0.1;0.5;1;2;3;3"
    reading = read(text, read_curve)
    assert (reading.speeds_m_s[0], reading.powers_kw[0], reading.diameter_m) == (3, 0.1, 7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Speed;Power (kW)\n3;0\n6;2\n9;6\n12-20;10", "range of speeds"),
        ("Speed;Power (% of 10 kW)\n3;0\n6;20\n9;60", "what unit"),
        ("Speed;Yield (kW.h)\n3;0\n6;20\n9;60", "not a power curve"),
    ],
)
def test_what_is_no_whole_power_curve_is_not_guessed(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, read_curve)
