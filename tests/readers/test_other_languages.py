"""Italian, Indonesian and Nepali files, and dates under headings in no known language."""

from calendar import monthrange
from datetime import date

import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from tests.builders import read
from tests.readers.files import days, imported, table, value

VALUES = list(map(value, days()))


@pytest.mark.parametrize(
    ("head", "factor"),
    [
        ("Tanggal;Debit (m3/dtk)", 1),
        ("Tanggal;Debit (liter/detik)", 0.001),
        ("Data;Portata (dm3/s)", 0.001),
        ("Bacino di dominio: 86,4 km2\nData;Deflusso (mm/giorno)", 1),
    ],
)
def test_the_unit_is_understood(head, factor):
    assert read(table(head)).flows_m3s == pytest.approx([factor * each for each in VALUES])


@pytest.mark.parametrize(
    ("head", "kind", "said"),
    [
        ("Data;Livello idrometrico", "flow", "water level"),
        ("Altezze idrometriche giornaliere\nData;Valore", "flow", "water level"),
        ("Tanggal;Tinggi Muka Air", "flow", "water level"),
        ("Tanggal;Curah Hujan", "flow", "rain"),
        ("Data;Potenza", "flow", "a power"),
        ("Data;Raffica (m/s)", "wind", "gust"),
        ("Tanggal;Kecepatan angin maksimum (m/s)", "wind", "extreme"),
        ("Tanggal;Arah angin", "wind", "direction"),
    ],
)
def test_another_quantity_is_refused(head, kind, said):
    with pytest.raises(InputError, match=said):
        imported(table(head), kind, column="2", unit="m3/s" if kind == "flow" else "m/s", height="10")


@pytest.mark.parametrize("name", ["Portata massima", "Debit Maksimum"])
def test_maxima_are_refused(name):
    with pytest.raises(InputError, match="maxima"):
        imported(table(f"Date;{name} (m3/s)"), column="2")


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Fiume Potenza - dati giornalieri\nData;Valore", "{day};{value}"),
        ("Provincia;Data;Valore", "Potenza;{day};{value}"),
        ("Sumber Daya Air, data harian\nTanggal;Nilai", "{day};{value}"),
    ],
)
def test_a_name_is_no_power(head, row):
    assert read(table(head, row), unit="m3/s").flows_m3s.tolist() == VALUES


def test_the_mean_wind_is_told_from_the_gust():
    text = table("Data;Raffica (nodi);Velocità media 10 m (nodi);Direzione (°)", "{day};30;{value};90")
    assert imported(text, "wind").facts["mean"] == pytest.approx(sum(VALUES) / 60 * 1852 / 3600)


@pytest.mark.parametrize(
    "head",
    [
        "Giorno Gen Feb Mar Apr Mag Giu Lug Ago Set Ott Nov Dic",
        "Tanggal Jan Peb Mar Apr Mei Jun Jul Ags Sep Okt Nop Des",
        "Dag Jan Feb Mrt Apr Maj Jun Jul Aug Sep Okt Nov Dec",
        "Jour Janv Fevr Mars Avril Mai Juin Jllet Aout Setp Oct Nov Dec",
    ],
)
def test_a_yearbook_keeps_all_its_months(head):
    rows = (
        [str(day), *(f"{month}.5" * (day <= monthrange(2001, month)[1]) for month in range(1, 13))]
        for day in range(1, 32)
    )
    text = "\n".join(["Q (m3/s) 2001", *map(";".join, (head.split(), *rows))])
    assert read(text).flows_m3s.tolist() == [day.month + 0.5 for day in days(365)]


@pytest.mark.parametrize("head", ["Anno;Mese;Giorno", "Tahun;Bulan;Tanggal", "Rok;Měsíc;Den"])
def test_a_date_in_three_columns(head):
    found = read(table(f"{head};Q (m3/s)", "{day.year};{day.month};{day.day};{value}"))
    assert (found.first_day, found.flows_m3s.tolist()) == (date(2001, 1, 1), VALUES)


def test_nepals_figures():
    facts = imported("Date (B.S.),Discharge (l/s)\n२०७८/०९/१५,१२०\n२०७८/११/२०,८०", "readings").facts  # noqa: RUF001
    assert (facts["first"], facts["mean"]) == ("2021-12-30", pytest.approx(0.1))


@pytest.mark.parametrize("row", ["2008;{month};{day}", "{day}/{month}/2008", "2008-{month}-{day}"])
def test_ethiopias_calendar_is_named(row):
    dates = [row.format(month=1 + day // 30, day=1 + day % 30) for day in range(365)]
    head = "Year;Month;Day" if ";" in row else "Date"
    with pytest.raises(InputError, match="Ethiopia"):
        read("\n".join([f"{head};Flow (m3/s)", *(f"{day};2.5" for day in dates)]))


def test_a_thai_year_is_named_before_any_question():
    with pytest.raises(InputError, match="2558 is of another calendar"):
        read(table("Date;Flow (m3/s)", "{day.day}/{day.month}/2558;{value}"))


@pytest.mark.parametrize("title", ["Stazione: {} 1", "Nama Pos: {} 1"])
def test_stations_under_their_titles(title):
    parts = (("Alto", days()), ("Borgo", days(first=date(2002, 1, 1))))
    with pytest.raises(Question, match="several stations"):
        read("\n".join(table(f"{title.format(name)}\nDate;Q (m3/s)", dates=dates) for name, dates in parts))


@pytest.mark.parametrize("name", ["Rivière", "Khola", "Nama Sungai"])
def test_a_few_readings_of_two_rivers(name):
    text = f"{name};Date;Q (l/s)\nMardi;2020-01-14;850\nSeti;2020-03-15;12\nMardi;2020-06-20;430"
    with pytest.raises(Question, match="several stations"):
        imported(text, "readings")
    assert imported(text, "readings", station="Mardi").facts["mean"] == pytest.approx(0.64)
