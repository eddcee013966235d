"""What a known layout leaves unsaid, and the tests by which it is known."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from hydrodesk.readers.tables.table import Table

# The description of a column that must not be taken for what its name suggests.
UNUSED = "unused"


@dataclass(frozen=True)
class Hints:
    """`about` describes columns, by name. `height_m` is a standard height that the file does not state.

    `decimal_marks` are those that never group thousands in this format.
    Only rows with this value count in the column that `only` names. Of rows for one day, the highest `rank` wins.
    """

    about: Mapping[str, str] = field(default_factory=dict)
    column: str | None = None
    decimal_marks: str = ""
    date_order: str | None = None
    height_m: float | None = None
    only: tuple[str, str] | None = None
    rank: str | None = None
    is_hourly_year: bool = False


def has(table: Table, *names: str) -> bool:
    return {name.lower() for name in names} <= {name.lower() for name in table.names}


def introduces(table: Table, words: str) -> bool:
    return any(words in line for line in table.preamble)


def with_lines(text: str, lines: Mapping[int, str]) -> str:
    """The text with these lines replaced, by number, so that the others keep theirs."""
    old = text.split("\n", max(lines))
    return "\n".join(lines.get(number, line) for number, line in enumerate(old, 1))
