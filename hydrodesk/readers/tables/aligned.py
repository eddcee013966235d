"""Columns that spaces line up, where a value's place shows which column it is in."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

_VALUE = re.compile(r"\S+")


class Place(NamedTuple):
    """What a column's values cover, and where they start and end."""

    start: int
    end: int
    lefts: set[int]
    rights: set[int]


def places_of(lines: Iterable[str], width: int) -> list[Place]:
    """From the lines that have every value. None are found where the columns are not lined up."""
    rows = [row for line in lines if len(row := [match.span() for match in _VALUE.finditer(line)]) == width]
    places = []
    for spans in zip(*rows, strict=True):
        lefts, rights = map(set, zip(*spans, strict=True))
        places.append(Place(min(lefts), max(rights), lefts, rights))
    pairs = list(pairwise(places))
    # One space between values of one width may be chance.
    is_padded = any(max(after.lefts) - min(before.rights) > 1 for before, after in pairs)
    return places if len(rows) > 2 and is_padded and all(before.end < after.start for before, after in pairs) else []


def filled(line: str, places: list[Place]) -> str | None:
    """The line with a dash for each value that it lacks, or None if a value stands under no one column."""
    cells = ["-"] * len(places)
    for match in _VALUE.finditer(line):
        start, end = match.span()
        under = [index for index, place in enumerate(places) if start < place.end and end > place.start]
        if len(under) != 1 or cells[under[0]] != "-":
            return None
        if start not in places[under[0]].lefts and end not in places[under[0]].rights:
            return None
        cells[under[0]] = match[0]
    return " ".join(cells)
