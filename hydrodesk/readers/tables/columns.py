"""Columns of text, cut from a file of any length."""

import io
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.arrays import Ints
from hydrodesk.readers.progress import report
from hydrodesk.readers.tables.cells import is_comment, split

Rows = NDArray[np.bool_]
_CHUNK = 1_000_000
# Below this length the parser is not worth its start.
_SHORT = 100_000


@dataclass(frozen=True, eq=False)
class Column:
    """Texts, and for each row the index of its own. Most texts stand once, so what is worked out for them is cheap."""

    texts: list[str]
    codes: Ints

    @classmethod
    def of(cls, cells: Sequence[str] | NDArray[np.object_]) -> Self:
        # Imported here because it would double the time the window takes to open.
        import pandas as pd

        codes, texts = pd.factorize(np.asarray(cells, dtype=object))
        return cls(list(map(str.strip, texts)), codes)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        starts = np.cumsum([0, *(len(part.texts) for part in parts)])
        codes = [part.codes + start for part, start in zip(parts, starts, strict=False)]
        return cls([text for part in parts for text in part.texts], np.concatenate([np.empty(0, np.int64), *codes]))

    def where(self, test: Callable[[str], bool], among: Rows | None = None) -> Rows:
        """The rows, of those `among`, whose text passes."""
        if among is None:
            return np.array(list(map(test, self.texts)), dtype=bool)[self.codes]
        passed = [code for code in np.unique(self.codes[among]).tolist() if test(self.texts[code])]
        return np.asarray(among & np.isin(self.codes, passed))

    def distinct(self, among: Rows) -> set[str]:
        return {self.texts[code] for code in np.unique(self.codes[among]).tolist()}

    def cell(self, row: int) -> str:
        return self.texts[int(self.codes[row])]


def chunks(text: str, first_line: int) -> Iterator[tuple[int, str]]:
    """Whole lines from this one on, each batch with the number of its first, so that a large file is never split."""
    start = 0
    for _ in range(first_line - 1):
        start = text.find("\n", start) + 1 or len(text)
    while start < len(text):
        report(start / len(text))
        end = found if (found := text.find("\n", start + _CHUNK)) >= 0 else len(text)
        yield first_line, (chunk := text[start:end])
        start, first_line = end + 1, first_line + chunk.count("\n") + 1


def read_columns(text: str, first_line: int, separator: str, wanted: Collection[int]) -> tuple[Ints, dict[int, Column]]:
    """The line of each row that is neither empty nor a comment, and its cells in these columns."""
    lines, parts = [np.empty(0, np.int64)], []
    for first, chunk in chunks(text, first_line):
        kept = _kept(chunk, separator)
        lines.append(first + np.flatnonzero(kept))
        cells = _parsed(chunk, separator, wanted, len(kept)) or _split(chunk, separator, wanted)
        parts.append({index: Column.of(cells[index][kept]) for index in wanted})
    return np.concatenate(lines), {index: Column.joined([part[index] for part in parts]) for index in wanted}


def _kept(chunk: str, separator: str) -> Rows:
    kept, line, place = np.ones(chunk.count("\n") + 1, dtype=bool), 0, 0
    filler = re.escape(f' \t"{separator.strip()}')
    for match in re.finditer(rf'\n(?:[{filler}]*+(?=\n)|([" ]*+[#`].*))', f"\n{chunk}\n"):
        line, place = line + chunk.count("\n", place, match.start()), match.start()
        kept[line] = bool(match[1]) and not is_comment(match[1])
    return kept


def _parsed(chunk: str, separator: str, wanted: Collection[int], count: int) -> dict[int, NDArray[np.object_]] | None:
    """By pandas, which is several times quicker. None where it would not give a row for each line."""
    import pandas as pd

    if len(chunk) < _SHORT or separator == "\n" or (separator == " " and re.search(r'["(\[M]', chunk)):
        return None
    # A first row that is wide enough, since the others may be ragged.
    header = separator.join(map(str, range(max(wanted) + 1)))
    try:
        frame = pd.read_csv(
            io.StringIO(f"{header}\n{chunk}\n"),
            sep=r"\s+" if separator == " " else separator,
            usecols=sorted(wanted),
            dtype=object,
            index_col=False,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=True,
        )
    except ValueError:
        return None
    return {index: frame[str(index)].to_numpy() for index in wanted} if len(frame) == count else None


def _split(chunk: str, separator: str, wanted: Collection[int]) -> dict[int, NDArray[np.object_]]:
    if separator == "\n" and '"' not in chunk:
        lines = np.array(chunk.split("\n"), dtype=object)
        return {index: np.full(len(lines), "", dtype=object) if index else lines for index in wanted}
    rows = [split(line, separator) for line in chunk.split("\n")]
    return {index: np.array([row[index] if index < len(row) else "" for row in rows], dtype=object) for index in wanted}
