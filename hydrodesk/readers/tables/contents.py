"""What a table holds, by the words above it. Flows joined to levels, or l/s to m³/s, make a wrong record."""

import re
from collections.abc import Iterable, Sequence
from itertools import combinations, islice, takewhile
from typing import Literal, NamedTuple, TypeVar

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.tables.cells import kind_of
from hydrodesk.readers.words import amounts, extremes, headings, quantities, wind_headings
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.months import month_of
from hydrodesk.readers.words.quantities import Quantity, Wanted

Key = TypeVar("Key")
_MOST_TITLES = 12
_MOST_TABLES = 500
_LEAST_ROWS = 5
_NEARBY = 4000
# A line without figures, but for those in a word or in brackets.
_WORDS_ONLY = re.compile(r"\n((?:[^\d\n(]++|(?<=[a-zA-Z^])\d++|\([^)\n]*+\))++)(?=\n)")
_OTHER_UNITS = r"(?:(?<=[(\[])|(?<= [ie]n )|^)(?:[cm]?m|ft|in|[km]?wh?)(?=[)\]]|$)"


class Contents(NamedTuple):
    """None, or no units, where the words do not say."""

    quantity: Quantity | Literal["extremes"] | None
    units: frozenset[str]

    def text(self) -> str:
        if self.quantity == "extremes":
            return tr("maxima or minima")
        units = ", ".join(sorted(self.units))
        name = tr(quantities.NAMES[self.quantity]) if self.quantity else ""
        return f"{name} ({units})" if name and units else name or units

    def differs_from(self, other: "Contents") -> bool:
        is_other = None not in (self.quantity, other.quantity) and self.quantity != other.quantity
        return is_other or bool(self.units and other.units and self.units != other.units)


def _cells(line: str) -> list[str]:
    separator = next((mark for mark in "\t;|," if mark in line), None)
    cells = (cell.strip('#" ') for cell in line[:_NEARBY].split(separator))
    return list(filter(None, cells))


def _is_data(line: str) -> bool:
    cells = _cells(line)
    kinds = [kind_of(cell) for cell in cells]
    starts = kinds[:1] in (["date"], ["number"]) or "date" in kinds or any(map(month_of, cells[:1]))
    return len(cells) > 1 and "number" in kinds[1:] and starts


def _is_header(line: str) -> bool:
    cells = _cells(line)
    return len(cells) > 1 and (any(map(headings.is_time, cells)) or sum(bool(month_of(each)) for each in cells) > 5)


def _units(text: str) -> set[str]:
    found = {*headings.units_named(text), wind_headings.speed_unit(text), amounts.amount_of(text)} - {None}
    return {unit for unit in found if unit} or {
        unit.replace("mw", "Mw").replace("w", "W") for unit in re.findall(_OTHER_UNITS, text.lower())
    }


def _is_title(line: str) -> bool:
    """Unlike a note, or a figure such as the catchment's rain."""
    has_figure = re.search(r"(?<![\w^])(?!(?:18|19|20)\d\d\b)\d[\d.,]*(?: ?\S{1,5})?\W*$", line)
    is_series = says(line, f"{headings.PERIODIC}|{headings.MEAN}") or bool(_units(line))
    return not has_figure and (is_series or quantities.is_bare(line) or extremes.names(line))


def contents(lines: Sequence[str], wanted: Wanted, name: str = "") -> Contents:
    """From the lines above a table's rows, and its sheet's name. The headings say more than the titles."""
    start = next((index for index in reversed(range(len(lines))) if _is_header(lines[index])), len(lines))
    cells = [cell for line in lines[start:] for cell in _cells(line) if not headings.is_time(cell)]
    cells = [cell for cell in cells if not month_of(cell) and not headings.is_remark(cell)]
    titles = list(filter(_is_title, (" ".join(_cells(line)) for line in (*reversed(lines[:start]), name))))
    is_yearbook = start < len(lines) and sum(bool(month_of(cell)) for cell in _cells(lines[start])) > 5
    headed = [(cell, found) for cell in cells if (found := quantities.named(cell, wanted))]
    titled = [(title, found) for title in titles if (found := quantities.named(title, wanted))]
    ours = [text for text, found in headed or titled if found == wanted]
    if wanted in ("flow", "level", "wind"):
        is_titled = extremes.is_name(name) or any(map(extremes.names, titles))
        has_means = any(says(text, headings.MEAN) for text in ours) or any(map(extremes.is_plain_series, titles))
        own = [] if is_yearbook else [text for text, found in headed if found == wanted] or cells
        if (own and all(map(extremes.is_name, own))) or (is_titled and not has_means):
            return Contents("extremes", frozenset())
    quantity = wanted if ours else next((found for _, found in headed or titled), None)
    places = ([text for text, found in each if found == quantity] for each in (headed, titled))
    stated = ({unit for text in texts for unit in _units(text)} for texts in (*places, [] if headed else cells))
    return Contents(quantity, frozenset(next(filter(None, stated), ())))


def of_sheet(name: str, text: str, wanted: Wanted) -> Contents:
    lines = filter(str.strip, text[: 5 * _NEARBY].split("\n"))
    return contents(list(islice(takewhile(lambda line: not _is_data(line), lines), 5 * _MOST_TITLES)), wanted, name)


def first_unlike(tables: Iterable[tuple[Key, Contents]]) -> tuple[tuple[Key, Contents], ...]:
    """Two that cannot be joined, or none."""
    distinct = {found: key for key, found in reversed(list(tables))}
    pairs = combinations(reversed([(key, found) for found, key in distinct.items()]), 2)
    return next((pair for pair in pairs if pair[0][1].differs_from(pair[1][1])), ())


def check_stacked(text: str, wanted: Wanted) -> None:
    """Tables one beneath another, each with its row of headings, must hold the same."""
    text = f"\n{text}\n"
    found = (match for match in islice(_WORDS_ONLY.finditer(text), 20 * _MOST_TABLES) if _is_header(match[1]))
    if len(headers := list(islice(found, _MOST_TABLES))) < 2:
        return
    tables = []
    for header in headers:
        above, below = (
            list(filter(str.strip, part.split("\n")))
            for part in (
                text[max(header.start() - _NEARBY, 0) : header.start()],
                text[header.end() : header.end() + _NEARBY],
            )
        )
        titles = list(islice(takewhile(lambda line: not _is_data(line), reversed(above)), _MOST_TITLES))[::-1]
        units = list(takewhile(lambda line: not _is_data(line), below))
        if len(units) < 3 and not any(map(_is_header, units)) and sum(map(_is_data, below[:10])) >= _LEAST_ROWS:
            tables.append((header.start(), contents([*titles, header[1], *units], wanted)))
    if unlike := first_unlike(tables):
        (first, one), (second, other) = sorted(unlike, key=lambda table: table[0])
        cause = tr("The table at line {first} holds {one}, and the second table, at line {second}, holds {other}.")
        lines = {"first": text.count("\n", 0, first + 1), "second": text.count("\n", 0, second + 1)}
        cure = tr("Keep one table in the file.")
        raise InputError(cause.format(one=one.text(), other=other.text(), **lines), cure=cure)
