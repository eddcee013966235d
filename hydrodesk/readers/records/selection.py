"""The rows of one station and one series. Two rivers joined, or flows with levels, give a believable, wrong record."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Ints
from hydrodesk.readers.answers import Answers, Option
from hydrodesk.readers.tables.cells import kind_of
from hydrodesk.readers.tables.columns import Column, Rows
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.timing import Columns
from hydrodesk.readers.words import headings, loads, quantities, stations
from hydrodesk.readers.words.months import month_of

ALL_STATIONS = "all"
# Picks among the names of a meter's channels, where one is plainly that which is wanted.
BestSeries = Callable[[list[str]], str | None]
_MOST_TITLES = 20_000
_HEAD_CHARACTERS = 1_000_000


@dataclass(frozen=True, eq=False)
class _Groups:
    """The cells that tell the groups apart, by number, and each row's number."""

    cells: dict[int, list[str]]
    numbers: Ints

    @cached_property
    def named(self) -> dict[str, int]:
        """By the first cell, where that is enough."""
        short = {cells[0]: number for number, cells in self.cells.items()}
        return short if len(short) == len(self.cells) else {" ".join(cells): n for n, cells in self.cells.items()}

    def settle(self, answers: Answers, option: Option, question: str, found: str | None = None) -> Rows:
        choices = {name: " · ".join(self.cells[number])[:70] for name, number in self.named.items()}
        if option == "station":
            choices.setdefault(ALL_STATIONS, tr("One station: use all the rows"))
        counts = Counter(cell for cells in self.cells.values() for cell in set(cells))
        aliases = {cell: name for name, n in self.named.items() for cell in self.cells[n] if counts[cell] == 1}
        aliases = {cell.rstrip("."): name for cell, name in aliases.items()} | aliases
        # A spreadsheet may have written a code as 1,234 or 1234.0.
        codes = {re.sub(r"[.,]0$|\W", "", cell): name for cell, name in aliases.items() if cell[0].isdigit()}
        name = answers.settle(option, choices, found, question, codes | aliases)
        return np.asarray(self.numbers == self.named[name] if name in self.named else self.numbers >= 0)


class Selection:
    """`stations` and `labels` are the columns that say where, and what, each row measures."""

    def __init__(self, table: Table, times: Columns, answers: Answers, best_series: BestSeries | None = None) -> None:
        self._best_series = best_series
        self.series: dict[str, Rows] = {}
        self._table, self._answers, self._key = table, answers, times.get("date", table.layout.anchor)
        self._first_time = min(times.values(), default=0)
        others = [index for index in range(len(table.names)) if index not in times.values()]
        self.labels = [index for index in others if self._is_label(index)]
        self.stations, self._are_named = self._station_columns([each for each in others if each not in self.labels])
        self._titles = [] if self._varies(self.stations) else _titles(answers.text)
        self._captions = _captions(answers.text, answers.first_line - 1) if any(table.is_named) else []
        self.rows: Rows | None = None

    @property
    def is_needed_now(self) -> bool:
        """Otherwise the choice can wait for the pass that reads the values."""
        return bool(self._varies([*self.stations, *self.labels]) or self._answers.given.series)

    def cell(self, index: int) -> str:
        """What a column says in the chosen rows."""
        if self.rows is None or not self.rows.any():
            return next(filter(None, self._table.sample(index)), "")
        column = self._table.column(index)
        return column.cell(int(np.argmax(self.rows & column.where(bool) & self._is_row(column, self.rows))))

    def choose(self, among: Rows) -> Rows:
        if self.rows is None:
            self._table.load([self._key, *self.stations, *self.labels])
            self.rows = self._one_series(self._one_station(among))
        return self.rows

    def _varies(self, columns: list[int]) -> bool:
        return any(len(set(self._table.sample(index)) - {""}) > 1 for index in columns)

    def _is_label(self, index: int) -> bool:
        name, cells = self._table.names[index], set(self._table.sample(index)) - {""}
        if headings.is_label(name):
            return not _are_readings(cells)
        table = self._table
        if self._best_series and 0 < len(cells) < 20 and all(map(loads.is_channel, cells)):
            return not headings.is_station(name)
        if headings.is_remark(name) or stations.is_place(name) or index in table.number_columns:
            return False
        # Under any other heading, it takes a column such as “Value” that needs a label.
        is_needed = any(headings.says_only(table.said(each), headings.NEUTRAL) for each in table.number_columns)
        has_wanted = bool(self._best_series and self._best_series(sorted(cells))) and not headings.is_station(name)
        return is_needed and 0 < len(cells) < 20 and (has_wanted or all(map(quantities.is_bare, cells)))

    def _station_columns(self, columns: list[int]) -> tuple[list[int], bool]:
        """And whether their headings say so."""
        table = self._table
        for is_it in (headings.is_station, stations.is_place):
            found = [index for index in columns if is_it(table.names[index]) and self._may_name(index)]
            if found:
                return found, True
        places = [index for index in columns if stations.is_coordinate(table.names[index]) and self._is_few(index)]
        return places or [index for index in columns if self._has_blocks(index)], False

    def _is_few(self, index: int) -> bool:
        cells = self._table.sample(index)
        return len(set(cells)) <= len(cells) / 2

    def _may_name(self, index: int) -> bool:
        """An ID that differs in most rows only numbers them."""
        name = self._table.names[index]
        is_sure = headings.is_station(name) and name.lower() != "id"
        cells = set(self._table.sample(index))
        if _are_readings(cells) or (headings.is_level(name) and index in self._table.number_columns):
            return is_sure and len(cells) <= len(self._table.layout.rows) / 50
        # A field book may have a single reading of each river.
        is_sure |= stations.is_river(name) and index not in self._table.number_columns
        return is_sure or (self._is_few(index) and (name.lower() == "id" or not any(map(_is_small, cells))))

    def _has_blocks(self, index: int) -> bool:
        """Names or long codes, each in one long run of rows. Before the dates, a short code will do."""
        name, cells = self._table.names[index], self._table.sample(index)
        runs = [cell for cell, _ in groupby(cells)]
        if not 1 < len(set(runs)) == len(runs) <= len(cells) / 10 or self._table.number_columns == [index]:
            return False
        if index in self._table.number_columns and quantities.named(name, "flow"):
            return False
        are_codes = all(re.fullmatch(r"[A-Z]{0,3}(?!(?:19|20)\d\d$)\d{4,}[A-Z]?", cell) for cell in runs)
        is_key = index < self._first_time and all(re.fullmatch(r"(?!(?:19|20)\d\d\b)[\w-]+", cell) for cell in runs)
        # A quality code is short.
        is_code = (are_codes or is_key) and headings.says(name, "^(?:code|codigo|no|nr)$")
        is_remark = headings.is_remark(name) and not is_code
        are_names = are_codes or is_key or all(kind_of(cell) == "text" for cell in runs)
        is_other = is_remark or headings.is_flow(name) or headings.is_time(name)
        return are_names and not is_other and stations.may_be_places(name, set(runs), shortest=1 if is_key else 3)

    def _is_row(self, column: Column, among: Rows) -> Rows:
        """The rows whose text in this column stands beside a date, unlike a repeated header's or a footer's."""
        rows, key = np.flatnonzero(among), self._table.column(self._key)
        ends = [each[np.unique(column.codes[each], return_index=True)[1]] for each in (rows, rows[::-1])]
        real = [row for row in np.concatenate(ends).tolist() if kind_of(key.cell(row)) in ("date", "number")]
        return among & np.isin(column.codes, column.codes[real])

    def _groups(self, columns: list[Column], among: Rows) -> _Groups:
        """A name may be typed once, at its first row."""
        known: dict[str, int] = {}
        names: dict[int, str] = {}
        codes = []

        def number_of(text: str) -> int:
            """“MEFOU.” is “Méfou”."""
            names.setdefault(number := known.setdefault(plain(text).rstrip("."), len(known)), text)
            return number

        for column in columns:
            is_typed = self._is_row(column, among & column.where(bool))
            texts = np.array(list(map(number_of, column.texts)), np.int64)[column.codes]
            if is_typed.any():
                rows = np.maximum.accumulate(np.where(is_typed, np.arange(len(among)), np.argmax(is_typed)))
                codes.append(texts[rows])
        varied = [each for each in codes if np.ptp(each[among])] or codes[:1]
        numbers = np.zeros(len(among), np.int64)
        for each in varied:
            numbers = np.unique(numbers * len(known) + each, return_inverse=True)[1]
        rows = np.flatnonzero(among)
        firsts = np.sort(rows[np.unique(numbers[rows], return_index=True)[1]]) if varied else rows[:0]
        return _Groups({int(numbers[row]): [names[each[row]] for each in varied] for row in firsts}, numbers)

    def _one_station(self, among: Rows) -> Rows:
        table, answers = self._table, self._answers
        groups = self._groups([table.column(index) for index in self.stations], among)
        is_named = self._are_named
        for titles in self._titles:
            if len(groups.cells) < 2 and len((titled := self._under(titles, among)).cells) > 1:
                groups, is_named = titled, True
        if len(groups.cells) < 2 and self._captions:
            groups, is_named = self._under(self._captions, among), False
        names = list(groups.named)
        if len(names) < 2:
            return among & groups.settle(answers, "station", "") if names and answers.given.station else among
        several = tr("The file holds several stations ({first}, {second}). Which one is to be read?")
        maybe = tr("The file may hold several stations ({first}, {second}). Choose one, or all if they are the same.")
        question = (several if is_named else maybe).format(first=names[0], second=names[1])
        # An answer about repeated dates tells the stations apart too.
        is_settled = answers.given.repeats is not None
        rows = groups.settle(answers, "station", question, ALL_STATIONS if is_settled else None)
        if answers.value("station") == ALL_STATIONS and is_named and answers.given.repeats in (None, "all"):
            answers.assume("joined")
        return among & rows

    def _under(self, titles: list[tuple[int, str]], among: Rows) -> _Groups:
        """Each row belongs to the last title above it."""
        lines, key = self._table.lines, self._table.column(self._key)
        codes = np.maximum(np.searchsorted([line for line, _ in titles], lines, side="right") - 1, 0)
        is_data = key.where(lambda cell: kind_of(cell) in ("date", "number"), among)
        return self._groups([Column([name for _, name in titles], codes)], is_data)

    def _one_series(self, among: Rows) -> Rows:
        columns = {self._table.names[index]: self._table.column(index) for index in self.labels}
        if self._best_series:
            # Rows in W among rows in kW are one series, and so are those of the day's tariff and the night's.
            columns = {name: each for name, each in columns.items() if not loads.differ_in_scale({*each.texts} - {""})}
            columns = {
                name: Column([*map(loads.without_tariff, each.texts)], each.codes) for name, each in columns.items()
            }
        groups = self._groups(list(columns.values()), among)
        if len(names := list(groups.named)) < 2:
            return among
        name = next(name for name, column in columns.items() if len(self._groups([column], among).cells) > 1)
        names.sort()
        question = tr("The column “{name}” mixes {first} and {second}. Which series is to be read?")
        question = question.format(name=name, first=names[0], second=names[1])
        self.series = {" ".join(cells): among & (groups.numbers == number) for number, cells in groups.cells.items()}
        return among & groups.settle(self._answers, "series", question, (self._best_series or _only_means)(names))


def _only_means(names: list[str]) -> str | None:
    """The one series, where all the others are maxima or minima."""
    means = [name for name in names if not headings.is_extreme(name) and not headings.says(name, "0000[12]")]
    return means[0] if len(means) == 1 else None


def _are_readings(cells: set[str]) -> bool:
    return any(re.fullmatch(r"-?\d+[.,](?!0$)\d+", cell) for cell in cells)


def _is_small(cell: str) -> bool:
    """Under “River” or “Mast”, such numbers are readings."""
    return cell.isdigit() and len(cell) < 5


def _captions(text: str, header_line: int) -> list[tuple[int, str]]:
    """Where the headings come again, each time under other words: their lines, and those words."""
    header = "".join(text[:_HEAD_CHARACTERS].split("\n", header_line)[header_line - 1 : header_line])
    if header_line < 2 or not 1 < text.count(f"\n{header}\n") <= _MOST_TITLES or not header.strip():
        return []
    found, line = [], 0
    for above in text.split(f"\n{header}\n")[:-1]:
        line += above.count("\n") + 2
        found.append((line, above[-1000:].rstrip('\n\t ;,"').rpartition("\n")[2].strip('#\t ;,"')))
    names = {name for _, name in found}
    are_words = all(re.fullmatch(r"[^\d;\t]+", name) and not month_of(name) for name in names)
    return found if len(names) > 1 and are_words and stations.may_be_places("", names) else []


def _titles(text: str) -> list[list[tuple[int, str]]]:
    """For each kind of title, such as “Station:”, that gives several names: its lines and their names."""
    found: dict[str, list[tuple[int, str]]] = {}
    text, line, place = f"\n{text}", 0, 0
    for match in islice(stations.TITLE.finditer(text), _MOST_TITLES):
        line, place = line + text.count("\n", place, match.start() + 1), match.start() + 1
        if name := stations.name_in_title(match[2]):
            found.setdefault(plain(match[1]), []).append((line, name))
    return [titles for titles in found.values() if len({name for _, name in titles}) > 1]
