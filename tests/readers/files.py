"""Small invented records."""

from datetime import date, timedelta

from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import read_file


def days(count=60, first=date(2001, 1, 1)):
    return [first + timedelta(day) for day in range(count)]


def value(day):
    return 2 + day.day / 4


def table(head, row="{day};{value}", dates=None, factor=1):
    return "\n".join([head, *(row.format(day=day, value=factor * value(day)) for day in dates or days())])


def imported(text, kind="flow", **options):
    return read_file(kind, Source("file.csv", text.encode()), Answers(ReadOptions(**options)), Project())


def warnings(result):
    return "\n".join(notice.message for notice in result.preview.notices if notice.severity == "warning")
