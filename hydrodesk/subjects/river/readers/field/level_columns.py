"""Which columns hold a water level, and in what unit."""

from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.quantity import is_other, unit_texts
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words import headings

LENGTH_UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}
_LENGTH_WORDS = {"m": r"m|met(?:er|re|ro)s?", "cm": "cm", "mm": "mm", "ft": r"ft|feet|(?<=\d )00065"}


def level_columns(record: Record) -> list[int]:
    said = {index: record.table.said(index) for index in record.reading_columns if not is_other(record, index, "level")}
    return [index for index, text in said.items() if headings.is_level(text) and not headings.is_extreme(text)]


def level_unit(record: Record, column: int, answers: Answers) -> tuple[str, str | None]:
    """The unit in which a level is read, and the file's own."""
    texts = unit_texts(record, column, "level")
    found = ([unit for unit, words in _LENGTH_WORDS.items() if headings.says(text, words)] for text in texts)
    named = next(filter(None, found), [])
    stated = named[0] if len(named) == 1 else None
    choices = {unit: unit for unit in LENGTH_UNITS}
    return answers.unit("level_unit", choices, stated, record.table.names[column]), stated
