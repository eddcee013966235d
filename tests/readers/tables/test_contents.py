"""Sheets and tables are joined only where they hold the same, and the one sheet that is wanted is not asked for."""

import io
from datetime import date

import pytest
import xlsxwriter

from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, Question, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import read_file
from tests.readers.files import days, imported, table


def tables(*heads):
    """Each of another year. The first holds 1.5, the second 2.5."""
    return [table(head, f"{{day}};{n}.5", days(40, date(2000 + n, 1, 1))) for n, head in enumerate(heads, 1)]


def workbook(sheets, kind="flow", **options):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        for name, text in zip(sheets, tables(*sheets.values()), strict=True):
            sheet = book.add_worksheet(name)
            for row, line in enumerate(text.split("\n")):
                sheet.write_row(row, 0, line.split(";"))
    return read_file(kind, Source("book.xlsx", file.getvalue()), Answers(ReadOptions(**options)), Project()).facts


UNLIKE = [
    ("Date;Flow (m3/s)", "Date;Flow (l/s)"),
    ("Date;Débit\n;m3/s", "Date;Débit\n;l/s"),
    ("Date;Q (m3/s)", "Fecha;Nivel (m)"),
    ("Débits journaliers (m3/s)\nDate;Valeur", "Hauteurs d'eau (cm)\nDate;Valeur"),
    ("Flows in m3/s\nDate;Value", "Flows in l/s\nDate;Value"),
    ("Mean flows (m3/s)\nDate;Value", "Maximum flows (m3/s)\nDate;Value"),
]


@pytest.mark.parametrize("heads", UNLIKE, ids=range(6))
def test_unlike_sheets_are_never_joined(heads):
    with pytest.raises(Question, match="cannot be joined") as question:
        workbook(dict(zip("AB", heads, strict=True)), sheet="all", unit="m3/s")
    assert question.value.choices == ("A", "B")


@pytest.mark.parametrize("heads", UNLIKE, ids=range(6))
def test_unlike_tables_are_never_joined(heads):
    with pytest.raises(InputError, match="the second table"):
        imported("\n\n".join(tables(*heads)), unit="m3/s", station="all", repeats="all")


def test_the_sheets_names_tell_them_apart():
    with pytest.raises(Question, match="“Flow” holds a flow, and “Level” holds a water level"):
        workbook({"Flow": "Date;Value", "Level": "Date;Value"}, sheet="all", unit="m3/s")


def test_like_ones_are_joined():
    assert workbook({"2001": "Date;Q (m3/s)", "2002": "Date;Q (m3/s)"}, sheet="all")["mean"] == 2
    assert imported("\n".join(tables("Flows in m3/s\nDate;Value", "Date;Value"))).facts["mean"] == 2


@pytest.mark.parametrize(("kind", "mean"), [("flow", 3.5), ("levels", 2.5), ("wind", 4.5)])
def test_the_only_sheet_of_what_is_wanted_is_not_asked_for(kind, mean):
    sheets = {"AMAX": "Date;Q (m3/s)", "Cotes": "Date;Valeur (m)", "S3": "Date;Q (m3/s)", "S4": "Date;Wind 10 m (m/s)"}
    assert workbook(sheets | {"Pluie": "Date;Valeur"}, kind)["mean"] == mean


def test_a_sheet_that_says_nothing_may_hold_it_too():
    with pytest.raises(Question, match="several sheets"):
        workbook({"Flow": "Date;Q (m3/s)", "Nkam": "Date;Value"})


@pytest.mark.parametrize("name", ["AMAX", "POT", "Max annuels", "Crues", "HQ", "Peaks 2001", "Minima"])
def test_a_sheet_of_extremes_is_refused(name):
    with pytest.raises(InputError, match="not means"):
        workbook({name: "Date;Q (m3/s)"}, column="2", unit="m3/s")


@pytest.mark.parametrize("name", ["Pointe-Noire", "Pico Alto", "Pot Creek"])
def test_a_sheet_of_a_place_is_read(name):
    assert workbook({name: "Date;Q (m3/s)"})["mean"] == 1.5
