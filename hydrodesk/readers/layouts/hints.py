"""What a known layout leaves unsaid, and the tests by which it is known."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.columns import chunks
from hydrodesk.readers.tables.table import Table

# The description of a column that must not be taken for what its name suggests.
UNUSED = "unused"
# What a converted file has for a reading that its own codes call missing or wrong.
MISSING = "-999"
# The lines of a converted file, between tabs, each with the number of the line that it came from.
Lines = Iterator[tuple[int, str]]


@dataclass(frozen=True)
class Hints:
    """`about` describes columns, by name. `height_m` is a standard height that the file does not state.

    `decimal_marks` are those that never group thousands in this format.
    Only rows with this value count in the column that `only` names. Of rows for one day, the highest `rank` wins.
    `no_rain` has, by a column's name, the pattern of its cells in the rows whose rain is not known.
    """

    about: Mapping[str, str] = field(default_factory=dict)
    column: str | None = None
    decimal_marks: str = ""
    date_order: str | None = None
    height_m: float | None = None
    only: tuple[str, str] | None = None
    rank: str | None = None
    # Each series' unit, by the first letter of its label.
    units_by_initial: Mapping[str, str] = field(default_factory=dict)
    no_rain: Mapping[str, str] = field(default_factory=dict)
    is_hourly_year: bool = False
    times_are_ends: bool = False
    is_utc: bool = False


def has(table: Table, *names: str) -> bool:
    return {name.lower() for name in names} <= {name.lower() for name in table.names}


def introduces(table: Table, words: str) -> bool:
    return any(words in line for line in table.preamble)


def with_lines(text: str, lines: Mapping[int, str]) -> str:
    """The text with these lines replaced, by number, so that the others keep theirs."""
    old = text.split("\n", max(lines))
    return "\n".join(lines.get(number, line) for number, line in enumerate(old, 1))


def first_line(sample: Sample, pattern: re.Pattern[str]) -> tuple[int, str] | None:
    """The number and text of the line, near the top, that starts so."""
    return next(((number, line) for number, line in sample.head[:100] if pattern.match(line)), None)


def lines_of(text: str) -> Lines:
    """Those that are not empty, with their numbers."""
    for first, chunk in chunks(text, 1):
        yield from ((number, line) for number, line in enumerate(chunk.split("\n"), first) if line.strip())
