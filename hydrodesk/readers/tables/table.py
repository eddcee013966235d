"""The general table: named columns of text, read from the file only when they are wanted."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import takewhile

import numpy as np
from numpy.typing import NDArray

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers, Option
from hydrodesk.readers.tables import aligned
from hydrodesk.readers.tables.cells import Sample, kind_of, split
from hydrodesk.readers.tables.columns import Column, chunks, read_columns
from hydrodesk.readers.tables.header import find_layout
from hydrodesk.readers.tables.values import is_blank, is_number, proven_mark, read_values, without_flag


class Table:
    """`names` has one distinct name for each column. `about` adds what else the file says of it."""

    def __init__(self, text: str, separator: str, line_numbers: Ints | None = None) -> None:
        """`line_numbers` are those of the user's file, where `text` was rewritten from it."""
        self._text, self.separator, self._line_numbers = text, separator, line_numbers
        self.layout = layout = find_layout(Sample(text), separator)
        self.preamble = layout.preamble
        width = max(len(layout.header), *(len(row.cells) for row in layout.rows))
        header, beneath = ([*cells, *[""] * (width - len(cells))] for cells in (layout.header, layout.subheader))
        self.names = _distinct(header, beneath, tr("column {number}"))
        # What a heading means must not depend on the window's language.
        self._english_names = _distinct(header, beneath, "column {number}")
        self.about = [f"{more} {self._description(name)}".strip() for name, more in zip(header, beneath, strict=True)]
        self.is_named = [bool(name or more) for name, more in zip(header, beneath, strict=True)]
        self._columns: dict[int, Column] = {}
        # The number in each of a column's texts, which a reader asks for several times.
        self._numbers: dict[tuple[int, str | None, float, bool], Floats] = {}
        self._lines: Ints | None = None

    def _description(self, name: str) -> str:
        """An introduction or a footer may have a line for each column, which starts with its place or its name."""
        pattern = re.compile(rf'[#\s"]*(?:\d+- ?\d+ )?{re.escape(name)}(?:\s{{2,}}|\s*[:=]\s|\s+-\s)(.+?)[\s",;]*')
        return next((match[1] for line in self._legend if name and (match := pattern.fullmatch(line))), "")

    @cached_property
    def _legend(self) -> list[str]:
        footer = self._text[-3000:].split("\n")[1:]
        return [*self.preamble, *(line for line in footer if re.match(r"[A-Za-z]\S*: [A-Za-z\d]\S*[A-Za-z]", line))]

    @cached_property
    def footer(self) -> list[str]:
        """The last lines, back to one that starts with a figure."""
        return list(takewhile(lambda line: not line[:1].isdigit(), reversed(self._text[-1000:].split("\n")[1:])))

    @property
    def has_legend_below(self) -> bool:
        """Whether the lines beneath the table explain its columns, and so are no rows that were lost."""
        return any(line.startswith(f"{name}: ") for line in self.footer for name in self.names)

    def said(self, index: int) -> str:
        """All that the file says of a column."""
        return f"{self._english_names[index] if self.is_named[index] else ''} {self.about[index]}".strip()

    def sample(self, index: int) -> list[str]:
        return [row.cell(index) for row in self.layout.rows]

    @cached_property
    def number_columns(self) -> list[int]:
        def has_numbers(index: int) -> bool:
            kinds = [kind_of(cell) for cell in self.sample(index)]
            return "number" in kinds and kinds.count("date") < len(kinds) / 2

        return list(filter(has_numbers, range(len(self.names))))

    def choose(self, answers: Answers, option: Option, among: Sequence[int], found: int | None, question: str) -> int:
        """A column, which the user may give by its name or its number."""
        choices = {self.names[index]: f"{self.names[index]} {self.about[index]}"[:70].strip() for index in among}
        aliases = {alias: self.names[index] for index in among for alias in (str(index + 1), self.said(index))}
        name = answers.settle(option, choices, None if found is None else self.names[found], question, aliases)
        return self.names.index(name)

    @property
    def lines(self) -> Ints:
        """Each row's line in the file."""
        if self._lines is None:
            self.load([])
        assert self._lines is not None
        return self._lines if self._line_numbers is None else self._line_numbers[self._lines - 1]

    def column(self, index: int) -> Column:
        self.load([index])
        return self._columns[index]

    def load(self, indices: Iterable[int]) -> None:
        """Read these columns in one pass over the file."""
        wanted = {*indices, self.layout.anchor, *self._spare_column} - set(self._columns)
        if not wanted:
            return
        lines, loaded = read_columns(self._text, self.layout.first_line, self.separator, wanted)
        if self._lines is None:
            self._check(loaded, lines)
        self._columns, self._lines = self._columns | loaded, lines

    def place_values(self, rows: NDArray[np.bool_], width: int) -> None:
        """These rows have fewer than `width` values between spaces. Where their places show which, mark the gaps."""
        assert self._lines is not None
        lines, full = self._text.split("\n"), self._lines[~rows]
        if not (places := aligned.places_of((lines[n - 1] for n in full[:: 1 + len(full) // 5000].tolist()), width)):
            return
        for number in self._lines[rows].tolist():
            if (line := aligned.filled(lines[number - 1], places)) is not None:
                lines[number - 1] = line
        self._text, loaded, self._columns = "\n".join(lines), list(self._columns), {}
        self._numbers = {}
        self.load(loaded)

    @property
    def _spare_column(self) -> list[int]:
        """The one after the last name, where the end of a number that a comma has cut would land."""
        return [len(self.layout.header)] if self.separator == "," and self.layout.header else []

    def _check(self, columns: dict[int, Column], lines: Ints) -> None:
        header, anchor = self.layout.header, columns[self.layout.anchor]
        for index in self._spare_column:
            if (wide := anchor.where(lambda cell: cell[:1].isdigit(), columns[index].where(is_number))).any():
                raise cut_in_two(lines[wide][0])
        name = header[self.layout.anchor] if self.layout.anchor < len(header) else ""
        if not name or name not in anchor.texts:
            return
        again = lines[anchor.where(name.__eq__)]
        for first, chunk in chunks(self._text, self.layout.first_line):
            texts = chunk.split("\n")
            for line in again[(again >= first) & (again < first + len(texts))].tolist():
                if _filled(split(texts[line - first], self.separator)) != _filled(header):
                    cause = tr("Line {line} starts a second table with other headings.")
                    raise InputError(cause.format(line=line), cure=tr("Keep one table in the file."))

    def numbers(
        self,
        index: int,
        answers: Answers,
        *,
        usual: str | None = None,
        most: float = math.inf,
        may_be_flagged: bool = False,
    ) -> Floats:
        """A column's number in each row, or NaN."""
        key = (index, usual, most, may_be_flagged)
        if key not in self._numbers:
            self._numbers[key] = self._read_numbers(answers, *key)
        return self._numbers[key][self.column(index).codes]

    def _read_numbers(
        self, answers: Answers, index: int, usual: str | None, most: float, may_be_flagged: bool
    ) -> Floats:
        column = self.column(index)
        # One search of all the cells is quicker than a look at each.
        is_flagged = may_be_flagged and re.search(r"[^\d.,-]", "".join(column.texts))
        texts = list(map(without_flag, column.texts)) if is_flagged else column.texts
        if texts != column.texts:
            answers.assume("flags")
        return read_values(texts, answers, lambda: usual or self._usual_mark(texts), most)

    def _usual_mark(self, texts: Sequence[str]) -> str | None:
        """The mark of the other columns. Failing that, commas between columns imply a point, but not for 950, 1.250."""
        if mark := proven_mark({cell for index in self.number_columns for cell in self.sample(index)[:100]}):
            return mark
        is_doubtful = any("," in text or (text.isdigit() and text != "0") for text in texts)
        return "point" if self.separator == "," and not is_doubtful else None

    def unreadable(self, index: int, values: Floats) -> NDArray[np.bool_]:
        """The rows whose cell is neither a number nor a way to say that there is none."""
        return self.column(index).where(lambda cell: not is_blank(cell), np.isnan(values))


def cut_in_two(line: int) -> InputError:
    message = tr(
        "Line {line} has more values than there are columns, so a number may be cut in two. "
        "Save the file with semicolons or tabs between the columns."
    )
    return InputError(message.format(line=line))


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell.strip().lower() for cell in cells if cell.strip()]


def _distinct(header: list[str], beneath: list[str], numbered: str) -> list[str]:
    """A name that is empty or repeated takes what stands beneath it, and failing that its number."""
    numbers = [numbered.format(number=number) for number in range(1, len(header) + 1)]
    return _told_apart(_told_apart(header, beneath), numbers)


def _told_apart(names: list[str], suffixes: list[str]) -> list[str]:
    pairs = zip(names, suffixes, strict=True)
    return [name if name and names.count(name) == 1 else f"{name} {suffix}".strip() for name, suffix in pairs]
