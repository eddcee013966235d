"""The wind's step of the self-test."""

from pathlib import Path

from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.subjects.wind.importing import import_wind


def read_spreadsheet(project: Project, folder: Path) -> Project:
    import xlsxwriter

    with xlsxwriter.Workbook(path := folder / "wind.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Date", "Wind speed at 10 m (m/s)"])
        for hour in range(8760):
            sheet.write_row(hour + 1, 0, [45_292 + hour / 24, 1 + hour * 7 % 100 / 10])
    imported = import_wind(Source.open(path), Answers(ReadOptions()), project)
    if imported.facts["count"] != 8760:
        raise RuntimeError(imported.facts)
    return imported.enter(project)
