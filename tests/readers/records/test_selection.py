from datetime import date

import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from tests.builders import read
from tests.readers.files import days, imported, table, value, warnings
from tests.readers.test_traps import book, flow

LATER = days(first=date(2003, 1, 1))
MEAN = np.mean(list(map(value, days())))


def two(head, row, first, second, again=""):
    """The second station has other dates, and three times the water."""
    return "\n".join([table(head, row.replace("@", first)), table(again, row.replace("@", second), LATER, 3)])


def titled(title, first, second, head="Date;Q (m3/s)"):
    return two(f"{title.format(first)}\n{head}", "{day};{value}", "", "", f"\n{title.format(second)}\n{head}")


NAMED = [
    *("Station", "StationID", "station.name", "STN", "gauge_id", "Site Code", "monitoring_location_id", "River"),
    *("Code de la station", "Nom station", "N° poste", "Cours d'eau", "Estación", "CodigoEstacion", "Clave estación"),
    *("Nome da Estação", "EstacaoCodigo", "Posto", "Messstellennummer", "Pegelname", "Gewässer", "Standort", "Sitio"),
    *("Gauging station", "Estación hidrométrica", "Nom de la station hydrométrique"),
]
FILES = {
    **{name: two(f"{name};Date;Q (m3/s)", "@;{day};{value}", "Mefou", "Sanaga") for name in NAMED},
    "last column": two("Date;Q (m3/s);Location", "{day};{value};@", "Mefou", "Sanaga"),
    "no heading": two("Flows in m3/s", "@ {day:%Y %m %d} {value}", "Mefou", "Sanaga"),
    "code and name": two("Code station;Nom station;Date;Q (m3/s)", "@;{day};{value}", "101;Mefou", "102;Sanaga"),
    "typed once": two("Station;Date;Q (m3/s)", "@;{day};{value}", "", "")
    .replace("\n;2001-01-01", "\nMefou;2001-01-01")
    .replace("\n;2003-01-01", "\nSanaga;2003-01-01"),
    **{
        title: titled(title, "Mefou", "Sanaga")
        for title in (
            *("Station: {}", "# Estación : {}", "Messstelle;{}", "Rivière {}", "Site name = {}, 1850 km2", "{}"),
            *("Station hydrométrique : {}", "Estación de aforo: {}", "Station de {}", "Río: {}", "Gewässer: {}"),
        )
    },
    "spelt two ways": two("Station;Date;Q (m3/s)", "@;{day};{value}", "Mefou", "Sanaga").replace(
        "Mefou;2001-01-09", "MÉFOU.;2001-01-09"
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_one_of_several_stations_is_picked(name):
    with pytest.raises(Question, match="several stations") as question:
        imported(FILES[name])
    assert question.value.option == "station" and len(question.value.choices) == 3
    for station, factor, first in (("Mefou", 1, "2001-01-01"), ("sanaga", 3, "2003-01-01")):
        facts = imported(FILES[name], station=station).facts
        assert (facts["count"], facts["first"], facts["mean"]) == (60, first, pytest.approx(factor * MEAN))


@pytest.mark.parametrize(
    ("text", "second"),
    [
        (two("Flows in m3/s", "@ {day:%Y %m %d} {value}", "01022500", "01031500"), "01031500"),
        (two("lat;lon;Date;Q (m3/s)", "@;{day};{value}", "4.25;11.5", "4.25;11.75"), "11.75"),
        (two("STN;Date;Q (m3/s)", "@;{day};{value}", "260", "270"), "270"),
        (two("Code;Date;Q (m3/s)", "@;{day};{value}", "K0100020", "K0200030"), "K0200030"),
        (two("indroea;Date;Q (m3/s)", "@;{day};{value}", "9001", "9002"), "9002"),
        (titled("# GRDC-No.: {}", "101", "102"), "102"),
    ],
    ids=["codes", "grid points", "short codes", "bare code", "unknown heading", "title"],
)
def test_stations_known_by_figures_alone(text, second):
    with pytest.raises(Question, match="several stations"):
        imported(text)
    assert imported(text, station=second).facts["mean"] == pytest.approx(3 * MEAN)


def test_a_yearbook_with_a_table_for_each_station():
    text = "\n".join(
        ["Station : Mefou   Année 2001 (m3/s)", *book(2001), "Station : Sanaga   Année 2002 (m3/s)", *book(2002)]
    )
    with pytest.raises(Question, match="Mefou, Sanaga"):
        read(text)
    assert read(text, station="Sanaga").flows_m3s == pytest.approx(list(map(flow, days(365, date(2002, 1, 1)))))
    assert len(read(text.replace("Sanaga", "Mefou")).flows_m3s) == 730


def test_a_short_second_station_deep_in_a_long_file_is_seen():
    rows = table("Station;Date;Q (m3/s)", "A1;{day};{value}", days(9000)).split("\n")
    rows[5001] = rows[5001].replace("A1", "B2")
    with pytest.raises(Question, match="A1, B2"):
        read("\n".join(rows))


def test_a_renamed_station_may_be_joined_but_not_silently():
    joined = imported(FILES["Station"], station="all")
    assert joined.facts["count"] == 120 and "read as one" in warnings(joined)


def test_a_station_that_is_not_in_the_file_is_refused():
    with pytest.raises(Question, match="offers no “Nyong”"):
        imported(table("Station;Date;Q (m3/s)", "Mefou;{day};{value}"), station="Nyong")


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Status", "Approved", "Working"),
        ("Etat", "Validée", "Provisoire"),
        ("NivelAprobacion", "900", "1200"),
        ("Observateur", "Premier", "Second"),
        ("X", "A", "B"),
    ],
)
def test_what_changes_in_one_stations_life_raises_no_question(heading, first, second):
    assert imported(two(f"Date;Q (m3/s);{heading}", "{day};{value};@", first, second)).facts["count"] == 120


def test_a_repeated_header_and_a_footer_name_no_station():
    text = two("Station;Date;Q (m3/s)", "@;{day};{value}", "Mefou", "Mefou", "Station;Date;Q (m3/s)")
    assert imported(f"{text}\nTotal;;99\nPrinted for the ministry").facts["count"] == 120


@pytest.mark.parametrize("heading", ["Parameter", "Grandeur", "Messgröße", "Was"])
def test_one_of_several_series_is_picked_with_its_own_unit(heading):
    text = table(f"Date;{heading};Value;Unit", "{day};Stage;1.5;m\n{day};Discharge;{value};l/s")
    with pytest.raises(Question, match="mixes Discharge and Stage"):
        imported(text)
    assert imported(text, series="Discharge").facts["mean"] == pytest.approx(MEAN / 1000)
    with pytest.raises(InputError, match="water level"):
        imported(text, series="Stage", unit="l/s")


def test_a_wind_station_is_picked_and_kept_with_the_project():
    text = two("Estación;Fecha;Velocidad 10 m (km/h)", "@;{day};{value}", "Alto", "Bajo")
    facts = imported(text, "wind", station="Bajo").facts
    assert (facts["station"], facts["mean"]) == ("Bajo", pytest.approx(3 * MEAN / 3.6))


@pytest.mark.parametrize(
    "text",
    [
        two("Date;Q (m3/s);Mode", "{day};{value};@", "Manuel", "Automatique"),
        two("Date;Q (m3/s);Lecteur", "{day};{value};@", "Ali", "Moussa"),
        two("WY;Date;Q (m3/s)", "@;{day};{value}", "2001", "2003"),
        two("Grade;Date;Q (m3/s)", "@;{day};{value}", "1", "2"),
        titled("{}", "Janvier", "Février"),
        titled("{}", "Sanaga", "Sanaga (suite)"),
    ],
    ids=range(6),
)
def test_what_changes_within_one_station_raises_no_question(text):
    assert imported(text).facts["mean"] == pytest.approx(2 * MEAN)


@pytest.mark.parametrize("name", ["ref_ceh", "RCH", "Código"])
def test_a_short_code_before_the_dates_may_be_a_stations(name):
    text = two(f"{name};Date;Q (m3/s)", "@;{day};{value}", "12", "13")
    with pytest.raises(Question, match="several stations"):
        imported(text)
    assert imported(text, station="13").facts["mean"] == pytest.approx(3 * MEAN)
