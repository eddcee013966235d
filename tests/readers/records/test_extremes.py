"""Maxima and minima are refused wherever a file names them, and asked about where a title only speaks of them."""

import pytest

from hydrodesk.notices import InputError
from hydrodesk.project.origin import Origin
from hydrodesk.readers.answers import Question
from hydrodesk.studies.origin_notices import origin_notices
from tests.readers.files import imported, table

REFUSAL = "maxima or minima, not means"
GIVEN = {
    "flow": {"column": "2", "unit": "m3/s"},
    "levels": {"level_column": "2", "level_unit": "m"},
    "wind": {"column": "2", "unit": "m/s", "height": "10"},
}
WORDS = {
    "flow": (
        "Peak flow|Crues annuelles maximales|Débits maximaux|Débit de pointe|Caudales mínimos|Vazão máxima|QMXA|QJXA"
        "|Abfluss Tagesmaximum|QMNA|VCN10|QIXM|QIXnJ|QINM|AMAX|pot-flow|Q_MX_M|HQ|MNQ|Débit de crue|Caudal punta"
        "|Vazão de cheia|Spitzenabfluss|Flood flow|Portata massima"
    ),
    "levels": "HIXM|HIXnJ|Hmax|Cotes maximales|Nivel máximo mensual|Annual maximum stage",
    "wind": "Vitesse maximale|Daily maximum wind speed|Velocidad máxima del viento",
}


@pytest.mark.parametrize(("kind", "words"), [(kind, each) for kind in WORDS for each in WORDS[kind].split("|")])
def test_what_is_named_so_is_refused_whatever_is_answered(kind, words):
    for text in (
        table(f"Date;{words}"),
        table("Date;Value;Parameter", f"{{day}};{{value}};{words}"),
        table(f"# Parameter: {words}\nDate;Value"),
        table(f"{words}\nDate;Value"),
    ):
        with pytest.raises(InputError, match=f"{REFUSAL}|an extreme"):
            imported(text, kind, statistic="means", **GIVEN[kind])


NRFA = "[STATION NUMBER]\n99001\n[END]\n[AM Details]\nYear Type,Water Year,Oct\n[END]\n[AM Values]"
PEAKS = table("agency_cd\tsite_no\tpeak_dt\tpeak_va\tgage_ht", "USGS\t09999000\t{day}\t{value}\t1.{day.day}")


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("flow", table(NRFA, "{day:%d %b %Y}, {value}, 1.{day.day}") + "\n[END]"),
        ("flow", PEAKS),
        ("levels", PEAKS),
        ("flow", table("datetime\t1234_00060_00001", "{day}\t{value}")),
        ("flow", table("time,statistic_id,value,unit_of_measure", "{day},00002,{value},ft^3/s")),
        ("flow", table("Date;Qmax (m3/s);Qmin (m3/s)", "{day};{value};1")),
        ("flow", table("Annual maximum of the daily mean flows\nDate;Q (m3/s)")),
        ("flow", table("Débits maximaux annuels, station 1234567\nDate;Q (m3/s)")),
        ("flow", table("Mean altitude of the basin\nDébits maximaux\nDate;Q (m3/s)")),
        ("flow", table("Date of maximum;Q (m3/s)")),
        ("flow", table("Peaks over threshold of 25 m3/s\nDate;Q (m3/s)")),
        ("flow", table(f"Débit instantané maximal mensuel{' de la station' * 5}\nDate;Q (m3/s)")),
        ("flow", table("Station: Nkam\nStatistic: Maximum\nDate;Q (m3/s)")),
        ("flow", table("Monatliche HQ-Werte\nDatum;Q (m3/s)")),
        ("flow", table("Highest daily flow of each month\nDate;Q (m3/s)")),
        ("levels", table("Datum;HW (cm)")),
        ("wind", table("Rafales\nDate;Valeur")),
    ],
    ids=range(17),
)
def test_no_question_comes_before_the_refusal(kind, text):
    with pytest.raises(InputError, match=REFUSAL) as refusal:
        imported(text, kind)
    assert not isinstance(refusal.value, Question)


@pytest.mark.parametrize(
    "head",
    [
        "Peak District survey\nDate;Q (m3/s)",
        "Flows and their maxima\nDate;Q (m3/s)",
        "Débits journaliers\nDébit maximal instantané\nDate;Q (m3/s)",
        "Annual maximum flows\nDate;Mean flow (m3/s)",
    ],
)
def test_a_title_that_may_be_about_something_else_is_asked_about(head):
    with pytest.raises(Question, match="speaks of maxima") as question:
        imported(table(head), column="2")
    assert question.value.option == "statistic"
    assert imported(table(head), statistic="means").facts["count"] == 60
    with pytest.raises(InputError, match=REFUSAL):
        imported(table(head), statistic="extremes")


@pytest.mark.parametrize("title", ["Station: Río Máximo", "Source: WRA HQ", "Minimum flow required: 0.2 m3/s"])
def test_a_name_or_a_figure_is_not_asked_about(title):
    assert imported(table(f"{title}\nDate;Q (m3/s)")).facts["count"] == 60


@pytest.mark.parametrize("encoding", ["cp850", "mac_roman"])
def test_a_garbled_accent_hides_no_maximum(encoding):
    with pytest.raises(InputError, match=REFUSAL):
        imported(table("Fecha;Caudal máximo (m3/s)").encode(encoding).decode("cp1252"))


def test_means_beside_maxima_are_read():
    beside = table("Flows and their maxima\nDate;Qmax (m3/s);Q (m3/s)", "{day};50;2")
    assert imported(beside).facts["mean"] == 2
    with pytest.raises(Question, match=REFUSAL):
        imported(beside, column="2")


def test_means_among_rows_of_maxima_are_read():
    text = table(
        "date_obs_elab;resultat_obs_elab;grandeur_hydro_elab", "{day};900;HIXnJ\n{day};9000;QIXnJ\n{day};2000;QmnJ"
    )
    assert imported(text).facts["mean"] == 2


def test_an_older_project_keeps_its_warning():
    (notice,) = origin_notices(Origin.model_validate({"assumed": ["extremes"]}), "flows")
    assert notice.severity == "warning" and "not means" in notice.message


def test_many_unreadable_rows_are_skipped_only_when_the_user_says_so():
    text = table("Date;Q (m3/s)").replace(";8.", ";>8.").replace(";7.", ";>7.")
    with pytest.raises(Question, match=r"16 of 60 rows.*line 21"):
        imported(text)
    assert imported(text, unreadable="skip").facts["count"] == 44


def test_sub_basins_are_known_by_their_numbers():
    text = table("!! model=5.18.0; variable=cout; unit=m3/s;\nDATE\t4101\t4102", "{day}\t1.5\t2.5")
    assert imported(text, column="4102").facts["mean"] == 2.5
