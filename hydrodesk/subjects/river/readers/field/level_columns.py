"""Which columns hold a water level, and in what unit."""

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.natures import LENGTH_UNITS
from hydrodesk.readers.records.quantity import is_other, pressure_message, unit_texts
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words import headings, quantities

# Loggers add that it is a column of water.
_WATER = "(?:h2o|w[cs]|c[ae])?"
_LENGTH_WORDS = {
    "m": rf"m{_WATER}|met(?:er|re|ro)s?",
    "cm": rf"cm{_WATER}|centimet(?:er|re|ro)s?",
    "mm": rf"mm{_WATER}|millimet(?:er|re)s?",
    "ft": rf"ft{_WATER}|feet|(?<=\d )00065",
    "in": r"inch(?:es)?|(?<=[(\[])in(?=[)\]])",
}


def _lengths(text: str) -> list[str]:
    return [unit for unit, words in _LENGTH_WORDS.items() if headings.says(text, words)]


def _possible(record: Record) -> dict[int, str]:
    said = {index: record.table.said(index) for index in record.reading_columns if not is_other(record, index, "level")}
    return {index: text for index, text in said.items() if not headings.is_extreme(text)}


def level_columns(record: Record) -> list[int]:
    return [index for index, text in _possible(record).items() if headings.is_level(text)]


def length_columns(record: Record) -> list[int]:
    """Whatever a logger calls them. One that never changes is a setting, such as a cable's length."""
    lengths = (index for index, text in _possible(record).items() if _lengths(text))
    return [index for index in lengths if len(set(record.table.sample(index))) > 1]


def level_unit(record: Record, column: int, answers: Answers) -> tuple[str, str | None]:
    """The unit in which a level is read, and the file's own. A pressure's is refused, whatever the user says."""
    name, named = record.table.names[column], []
    for text in unit_texts(record, column, "level"):
        if named := _lengths(text):
            break
        if quantities.unit_quantity(text) == "pressure":
            raise InputError(pressure_message(name))
    stated = named[0] if len(named) == 1 else None
    return answers.unit("level_unit", {unit: unit for unit in LENGTH_UNITS}, stated, name), stated
