"""Which column of a table holds the flow, and in what unit."""

import re
import unicodedata

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.options import Question
from hydrodesk.readers.table import DatedTable

# Each unit in m³/s.
FLOW_UNITS = {"m3/s": 1.0, "l/s": 0.001, "cfs": 0.3048**3, "ML/day": 1000 / 86400}

_PER_SECOND = r" ?(?:/ ?(?:s|sec|seg)|[. ]?s-1|p?s| s)"
_UNIT_WORDS = {
    "m3/s": rf"m\^?3{_PER_SECOND}|cms|cumecs?|cubic met(?:er|re)s per second",
    "l/s": rf"l{_PER_SECOND}|lit(?:er|re)s per second",
    # USGS names discharge in cubic feet per second by its parameter code.
    "cfs": rf"cfs|ft\^?3{_PER_SECOND}|cusecs?|cubic feet per second|(?<=\d )00060",
    "ML/day": r"ml ?/ ?(?:d|day)|ml day|megalit(?:er|re)s per day",
}
_FLOW_WORDS = r"q|qj|qmj|flows?|streamflow|discharge|debits?|caudal|vazao|abfluss|durchfluss"
_LEVEL_WORDS = r"h|level|stage|height|hauteur|niveau|cote|nivel|cota|wasserstand|pegel|(?<=\d )00065"
_NOT_A_MEAN = r"max|min|maximum|minimum|peak|(?<=\d{5} )0000[12]"
_NOT_A_READING = r"cd|code|flag|quality|qualite|site no"


def _says(text: str, words: str) -> bool:
    """Whether `text` has one of the words, whatever its case, accents and underscores."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("_", " ")).replace("−", "-")
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    # Nothing may be divided further: l/s/km² is not l/s.
    return re.search(rf"(?<![a-z0-9/])(?:{words})(?![a-z0-9/])", plain) is not None


def _units_in(text: str) -> list[str]:
    return [unit for unit, words in _UNIT_WORDS.items() if _says(text, words)]


def reading_columns(table: DatedTable) -> tuple[str, ...]:
    names = (table.names[index] for index in table.number_columns)
    return tuple(name for name in names if not _says(name, _NOT_A_READING))


def flow_column(table: DatedTable, chosen: str | None) -> int:
    columns = reading_columns(table)
    if not columns:
        raise InputError(tr("The file has dates but no column of readings. Add a column of flows."))
    if chosen is None:
        flows = [name for name in columns if _units_in(name) or _says(name, _FLOW_WORDS)]
        likely = [name for name in flows or columns if not _says(name, _NOT_A_MEAN)]
        if len(likely) != 1:
            raise Question(tr("Which column holds the river's mean flow?"), "column", columns)
        name = likely[0]
    else:
        name = _named(table, chosen, columns)
    if _says(name, _LEVEL_WORDS) and not _units_in(name) and not _says(name, _FLOW_WORDS):
        message = tr("“{name}” is a water level, not a flow. Convert it with the gauge's rating curve first.")
        if len(columns) > 1:
            raise Question(message.format(name=name), "column", columns)
        raise InputError(message.format(name=name))
    return table.names.index(name)


def _named(table: DatedTable, chosen: str, columns: tuple[str, ...]) -> str:
    """The column with this name, or with this number counted from 1."""
    for name in columns:
        if chosen.casefold() in (name.casefold(), str(table.names.index(name) + 1)):
            return name
    message = tr("The file has no column of readings named “{name}”. Choose another.")
    raise Question(message.format(name=chosen), "column", columns)


def stated_unit(table: DatedTable, column: int) -> str | None:
    """The one unit that the column's name gives or, failing that, the lines above the table."""
    name = table.names[column]
    units = _units_in(name)
    # The title does not speak for a column that names another unit, or for one of several.
    if not units and not re.search(r"[/(\[]", name) and len(reading_columns(table)) == 1:
        units = [] if table.is_rdb else _units_in("\n".join(table.preamble))
    return units[0] if len(units) == 1 else None
