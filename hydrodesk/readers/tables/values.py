"""Cells to numbers."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from hydrodesk.i18n import N_, plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import read_number
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.progress import batches

DECIMALS = {"point": ".", "comma": ","}
_DECIMAL_NAMES = {"point": N_("Point: 12.5"), "comma": N_("Comma: 12,5")}
_BLANKS = {
    *("", "-", "--", "---", "–", "—", ".", "..", "...", "*", "na", "n/a", "#n/a", "nan", "null", "none", "nd", "n.d."),
    *("n/d", "s/d", "n.c.", "nc", "missing", "manquant", "lacune", "falta", "falha", "lucke"),
}
# Nothing measured is larger, and sums of larger ones would overflow.
_LARGEST = 1e18
_FLAGGED = re.compile(r"(\d[\d.,]*) ?(?:[A-Zeipr]|\*+)|[(\[](\d[\d.,]*)[)\]]")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF0B, 0xFF1A)}
_MINUS_CODES = [-(digit * (10**size - 1) / 9) for digit in (7, 8, 9) for size in range(2, 9) if digit == 9 or size > 2]
_NINES = [10**size - part for size in range(3, 9) for part in (1, 0.1, 0.01, 0.001)]


def number(text: str, mark: str) -> float:
    """NaN where there is none."""
    try:
        # The quick way for nearly all. Python's own also takes “inf” and “1_0”.
        value = float(text if mark == "." else text.replace(".", "?").replace(",", "."))
        return value if abs(value) < _LARGEST and "_" not in text else math.nan
    except ValueError:
        found = read_number(text.translate(_FULL_WIDTH), mark)
        return math.nan if found is None or abs(found) >= _LARGEST else found


def is_number(text: str) -> bool:
    return not (math.isnan(number(text, ".")) and math.isnan(number(text, ",")))


def is_blank(text: str) -> bool:
    return len(text) < 9 and plain(text) in _BLANKS


def without_flag(text: str) -> str:
    """Yearbooks mark an estimate as 23.4 E, 23.4* or (23.4)."""
    match = None if text[-1:].isdigit() else _FLAGGED.fullmatch(text)
    return match[1] or match[2] if match else text


def missing_codes(values: Floats) -> NDArray[np.bool_]:
    """The values that mark a missing reading: -99, -999.9, -777 and the like, or nines that tower over the rest."""
    minus = np.isin(np.trunc(values), [*_MINUS_CODES, -9900, -32768])
    # A sensor that drifts below zero does not keep to one value.
    negative = values[~minus & (values < 0)]
    if len(negative) > 2 and negative.min() == negative.max() and negative[0] in (-1, -2, -9, -9.9, -9.99):
        minus |= values < 0
    nines = np.isin(values.round(3), [*np.round(_NINES, 3), 888.8, 8888, 88888])
    rest = values[~nines & ~minus & np.isfinite(values)]
    highest = rest.max() if len(rest) else math.inf
    # A river may well carry 999, but hardly 9999 or 999.9 as its record flood, nor any of them day after day.
    found = minus | (nines & (values > np.where(values == 999, 2 * highest, highest)))
    # From the top down, since a file may have one code for “not measured” and another for “lost”.
    for code in (999, 888, 99.99, 99.9):
        run = values == code
        if 4 < run.sum() < len(rest) and not (values[~found] > code).any():
            found |= run
    return np.asarray(found)


def proven_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark, where a value can be read with only one and none with only the other."""
    marks = {name for text in texts for name in _only_mark(text)}
    return marks.pop() if len(marks) == 1 else None


def _only_mark(text: str) -> list[str]:
    marks = [name for name, mark in DECIMALS.items() if not math.isnan(number(text, mark))]
    return marks if len(marks) == 1 else []


def read_values(
    texts: Sequence[str], answers: Answers, usual: Callable[[], str | None] = lambda: None, most: float = math.inf
) -> Floats:
    """The number in each text, or NaN.

    Values such as 1.250 read both ways. They follow the `usual` mark, or the one that keeps them under `most`.
    """
    marked = (text for text in texts if "." in text or "," in text)
    proof = next(((text, marks[0]) for text in marked if (marks := _only_mark(text))), None)
    marked_numbers = (text for text in texts if ("." in text or "," in text) and is_number(text))
    doubtful = None if proof else next(marked_numbers, None)
    if proof is None and doubtful is None:
        return numbers(texts, ".")
    found = proof[1] if proof else answers.value("decimal") or usual()
    if doubtful and max(number(doubtful, "."), number(doubtful, ",")) > most:
        found = "point" if "." in doubtful else "comma"
    question = tr("Values such as {value} read two ways. Is the decimal mark a point or a comma?")
    choices = {name: tr(text) for name, text in _DECIMAL_NAMES.items()}
    used = answers.settle("decimal", choices, found, question.format(value=doubtful))
    if proof and proof[1] != used:
        message = tr("The value {value} cannot be read with the decimal mark chosen. Choose the other.")
        raise answers.question("decimal", message.format(value=proof[0]))
    values = numbers(texts, DECIMALS[used])
    unread = (texts[index] for index in np.flatnonzero(np.isnan(values)).tolist())
    if proof and (other := next(filter(is_number, unread), None)):
        point, comma = (proof[0], other) if used == "point" else (other, proof[0])
        cause = tr("The values mix a decimal point ({point}) and a comma ({comma}).")
        raise InputError(cause.format(point=point, comma=comma), cure=tr("Write them all one way."))
    return values


def numbers(texts: Sequence[str], mark: str) -> Floats:
    return np.concatenate([np.empty(0), *(_numbers(batch, mark) for batch in batches(texts))])


def _numbers(texts: Sequence[str], mark: str) -> Floats:
    """All at once where all are plain, which is several times quicker."""
    joined = "\n".join(texts)
    if not re.search(rf"[^0-9{mark}\n-]", joined):
        with suppress(ValueError):
            values = np.array([text or "nan" for text in joined.replace(mark, ".").split("\n")], dtype=np.float64)
            return np.where(np.abs(values) < _LARGEST, values, np.nan)
    return np.array([number(text, mark) for text in texts])
