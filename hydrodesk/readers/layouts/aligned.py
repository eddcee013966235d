"""A printed yearbook's blank days, placed by where the other values of their row stand."""

import re
from itertools import pairwise

from hydrodesk.readers.layouts.yearbook_header import Across, across
from hydrodesk.readers.tables.cells import split
from hydrodesk.readers.words.months import month_of

Span = tuple[int, int]
Words = list[re.Match[str]]
# Of a table's rows, so many must stand in its columns.
_LEAST_SHARE = 0.8


def placed_rows(lines: list[str]) -> dict[int, list[str]]:
    """By line, a cell for each heading, for the rows of tables whose spaces keep the columns in line."""
    tables: list[tuple[Across, str, dict[int, Words]]] = []
    for number, line in enumerate(map(str.expandtabs, lines), 1):
        words = list(re.finditer(r"\S+", line))
        if header := across(split(line, " ")):
            tables.append((header, line, {}))
        elif tables and words and (words[0][0][0].isdigit() or month_of(words[0][0])):
            tables[-1][2][number] = words
    return {number: cells for table in tables for number, cells in _placed(*table).items()}


def _placed(header: Across, heading: str, rows: dict[int, Words]) -> dict[int, list[str]]:
    """The columns are where the full rows have them, else the headings, else the rows that lack only a total."""
    guides = (_spans(rows, len(header.cells)), _heading_spans(header, heading), _spans(rows, header.columns[-1] + 1))
    for spans in guides:
        placed = {number: cells for number, words in rows.items() if (cells := _cells(words, spans))}
        is_padded = any(_is_padded(rows[number][len(header.keys) :]) for number in placed)
        if is_padded and len(placed) >= _LEAST_SHARE * len(rows):
            return placed
    return {}


def _is_padded(values: Words) -> bool:
    """Text whose spaces were squeezed has the same between all its values, and may line up by chance."""
    return len({right.start() - left.end() for left, right in pairwise(values)}) > 1


def _spans(rows: dict[int, Words], count: int) -> list[Span]:
    columns = zip(*(words for words in rows.values() if len(words) == count), strict=True)
    return [(min(word.start() for word in column), max(word.end() for word in column)) for column in columns]


def _heading_spans(header: Across, heading: str) -> list[Span]:
    spans = [(0, 0)]
    for cell in header.cells:
        start = heading.index(cell, spans[-1][1])
        spans.append((start, start + len(cell)))
    return spans[1:]


def _cells(words: Words, spans: list[Span]) -> list[str] | None:
    """None unless each word after the first stands in one column, and has it alone."""
    cells = [words[0][0], *[""] * (len(spans) - 1)]
    for word in words[1:]:
        under = [index for index, (start, end) in enumerate(spans) if word.start() < end and start < word.end()]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = word[0]
    return cells if spans else None
