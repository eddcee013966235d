"""Text to rows of cells."""

import csv
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from hydrodesk.i18n import N_, tr
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.dates import is_clock, is_date
from hydrodesk.readers.tables.values import is_blank, is_number

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "spaces": " ", "none": "\n"}
_SEPARATOR_NAMES = {
    "tab": N_("Tab"),
    "semicolon": N_("Semicolon"),
    "bar": N_("Bar"),
    "comma": N_("Comma"),
    "spaces": N_("Spaces"),
    "none": N_("One column only"),
}
_START = 1_000_000
_HEAD_LINES = 1000
_SPREAD_LINES = 400
# A unit in brackets belongs to the name before it, and AM or PM to the time.
_SPACED = re.compile(r'"[^"]*"|\S+(?: +[(\[][^)\]]*[)\]]| [AP]M\b)?')
_QUOTED_BREAK = re.compile(
    r'(?:^|(?<=[\t;,]))"(?:[^"\n]|""){0,300}+(?:\n(?:[^"\n]|""){0,300}+){1,4}"(?=[\t;,\n]|$)(.*)', re.MULTILINE
)

Kind = Literal["blank", "date", "clock", "number", "text"]


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@lru_cache(maxsize=8192)
def kind_of(cell: str) -> Kind:
    if is_blank(cell):
        return "blank"
    return "date" if is_date(cell) else "number" if is_number(cell) else "clock" if is_clock(cell) else "text"


def is_comment(line: str) -> bool:
    return line.lstrip('" ').startswith(("#", "```")) and not line.startswith("#N/A")


def split(line: str, separator: str) -> list[str]:
    """Cells, with any spaces still around them."""
    if separator == " ":
        return [cell.strip('"') for cell in _SPACED.findall(line)] if re.search(r'["(\[M]', line) else line.split()
    # Line by line, so that one stray quote cannot swallow the rest of the file.
    if '"' in line and len(line) < csv.field_size_limit():
        if separator == "\n":
            return [line.strip('" ')]
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return line.split(separator)


def rows_of(lines: Sequence[tuple[int, str]], separator: str) -> list[Row]:
    """Without comments and empty rows."""
    rows = ((number, split(line, separator)) for number, line in lines if not is_comment(line))
    return [Row(number, stripped) for number, cells in rows if any(stripped := [cell.strip() for cell in cells])]


def _unwrapped(text: str) -> str:
    """A spreadsheet that took a whole line for one cell saves it in quotes, or with empty cells after it."""
    lines = [line for line in text[:20_000].split("\n")[:-1] if "," in line and not is_comment(line)]
    if len(lines) > 2 and all(re.fullmatch(r"[^;]+;+", line) for line in lines):
        text = re.sub(r";+$", "", text, flags=re.MULTILINE)
        lines = [line.rstrip(";") for line in lines]
    are_quoted = len(lines) > 2 and all(re.fullmatch(r'"(?:[^"]|"")*+"', line) for line in lines)
    if are_quoted and not is_number(lines[-1][1:-1]):
        text = re.sub(r'^"(.*)"$', lambda match: match[1].replace('""', '"'), text, flags=re.MULTILINE)
    return text


def with_whole_cells(text: str) -> str:
    """A spreadsheet quotes a cell that has a line break. Its row becomes one line and the rest keep their numbers."""
    text = _unwrapped(text)
    if '"' not in text:
        return text

    def joined(match: re.Match[str]) -> str:
        # The quote after a comma may close a cell, as in NOAA's flags: ",,S,".
        if text.count('"', text.rfind("\n", 0, match.start()) + 1, match.start()) % 2:
            return match[0]
        return match[0].replace("\n", " ") + "\n" * match[0].count("\n")

    # Headings and notes have such cells. The depths of a long record do not.
    return _QUOTED_BREAK.sub(joined, text[:_START]) + text[_START:] if _QUOTED_BREAK.search(text, 0, _START) else text


class Sample:
    """The lines that the layout is judged by: the first ones, numbered, and others from all over the file."""

    def __init__(self, text: str) -> None:
        lines = text[: 4 * _START].split("\n", _HEAD_LINES)
        self.head = [(number, line) for number, line in enumerate(lines[:_HEAD_LINES], 1) if line.strip()]
        start = sum(map(len, lines[:_HEAD_LINES])) + _HEAD_LINES
        places = range(start, len(text), max((len(text) - start) // _SPREAD_LINES, 1))
        starts = dict.fromkeys(text.rfind("\n", max(place - 20_000, 0), place) + 1 for place in places)
        self.spread = [(0, text[first : first + 20_000].partition("\n")[0]) for first in starts if first]

    def lines(self) -> list[tuple[int, str]]:
        """A few hundred that stand for the whole."""
        lines = [each for each in (*self.head, *self.spread) if not is_comment(each[1])]
        return lines[:: 1 + len(lines) // _SPREAD_LINES]


def separator_of(sample: Sample, answers: Answers, *, may_be_one_column: bool) -> str:
    """The one that gives most numbers and dates, and fewest cells that are a jumble of them."""
    lines = sample.lines()

    def score(name: str) -> float:
        rows = (row.cells for row in rows_of(lines, SEPARATORS[name]) if len(row.cells) > 1)
        return sum(max(sum(map(_worth, cells)), 0) for cells in rows)

    def is_in_most(name: str) -> bool:
        with_digits = [line for _, line in lines if re.search(r"\d", line)]
        return sum(len(split(line, SEPARATORS[name])) > 1 for line in with_digits) > len(with_digits) / 2

    # Nobody puts a tab, a semicolon or a bar inside most of their values, as they do commas and spaces.
    marked = [name for name in ("tab", "semicolon", "bar") if is_in_most(name) and score(name) > 0]
    found = max(marked or list(SEPARATORS)[:5], key=score)
    if not marked and found == "spaces" and is_in_most("comma") and _are_names(lines):
        found = "comma"
    if score(found) <= 0 or (may_be_one_column and not marked and _is_one_column(lines)):
        found = "none"
    return SEPARATORS[answers.settle("separator", {name: tr(text) for name, text in _SEPARATOR_NAMES.items()}, found)]


def _worth(cell: str) -> float:
    kind = kind_of(cell)
    # 12:00:00,7 is more often a time and a whole number than a fraction of a second.
    if kind == "clock" and "," in cell:
        return 0.5
    if kind != "text":
        return kind != "blank"
    # A number with its unit is worth little, and a jumble of numbers and separators counts against.
    return 0.5 if re.fullmatch(r"[\d.]+(?:,\d+)? ?[^\d\s,;|]\S{0,4}", cell) else -0.5 * cell[:1].isdigit()


def _are_names(lines: Sequence[tuple[int, str]]) -> bool:
    """Whether what spaces cut out still has commas around it: then the spaces lie within or beside cells."""
    with_commas = (line for _, line in lines if re.search(r"\D,|,\D|,$|,.*,.*,", line))
    return sum(not re.search(r"\d,\d+ +\d+,\d", line) for line in with_commas) > len(lines) / 2


def _is_one_column(lines: Sequence[tuple[int, str]]) -> bool:
    """1,5 alone on each line is one number, unless a heading has two names."""
    figures = [line.strip(' "') for _, line in lines if re.match(r'[ "]*-?\d', line)]
    first = next((index for index, (_, line) in enumerate(lines) if re.match(r'[ "]*-?\d', line)), 0)
    has_two_names = first > 0 and bool(re.fullmatch(r"[^,]+,[^,]+", lines[first - 1][1]))
    return bool(figures) and sum(map(is_number, figures)) > 0.9 * len(figures) and not has_two_names
