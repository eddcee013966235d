"""Numbers as people write and read them."""

import math
import re
from decimal import Decimal

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError

# Thousands are grouped by a space, which no locale can take for a decimal mark.
_GROUP = "\N{NO-BREAK SPACE}"
_PLAIN = re.compile(r"[+-]?(\d++\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?:([., '])\d{3})(?:\1\d{3})*(?!\1)(?:\D\d*)?", re.ASCII)
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_PLAIN_EXPONENTS = range(-7, 15)

_decimal_mark = _spreadsheet_mark = "."


def set_decimal_mark(mark: str, spreadsheets: str | None = None) -> None:
    """The user's spreadsheet follows the system, whatever language they have chosen here."""
    global _decimal_mark, _spreadsheet_mark
    _decimal_mark, _spreadsheet_mark = ("," if each == "," else "." for each in (mark, spreadsheets or mark))


def spreadsheet_mark() -> str:
    return _spreadsheet_mark


def decimal_mark() -> str:
    return _decimal_mark


def read_number(text: str, mark: str) -> float | None:
    """The number in `text` if `mark` is its decimal mark, else None. Thousands may be grouped."""
    text = " ".join(text.split()).replace("−", "-").replace("’", "'")
    if (grouped := _GROUPED.fullmatch(text)) and grouped[1] != mark:
        text = text.replace(grouped[1], "")
    if ("," if mark == "." else ".") in text or not _PLAIN.fullmatch(text := text.replace(mark, ".")):
        return None
    value = float(text)
    return value if math.isfinite(value) else None


def parse_typed(text: str) -> float:
    """Read a typed number with either decimal mark, and query one that reads two ways."""
    text = text.strip()
    value = read_number(text, _decimal_mark)
    other = read_number(text, "," if _decimal_mark == "." else ".")
    # 1.125 in the user's own convention is plain. 1,500 and 1.500 are too often a thousand and a half.
    if _DOUBTFUL.fullmatch(text) and (_decimal_mark not in text or text.endswith("00")):
        small, large = sorted((value or 0.0, other or 0.0), key=abs)
        cause = tr("{text} reads two ways.").format(text=text)
        raise InputError(cause, cure=tr("Type {small} or {large}.").format(small=exact(small), large=exact(large)))
    if value is None:
        value = other
    if value is None:
        cause = tr("“{text}” is not a number.")
        raise InputError(cause.format(text=text), cure=tr("Type digits only, without the unit."))
    return value


def exact(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return format(Decimal(repr(float(value) + 0.0)).normalize(), "f").replace(".", _decimal_mark)


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that reaches `least`."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= least * 0.999)


def rounded(value: float, digits: int = 3, *, zeros: bool = False) -> str:
    """`value` to so many significant digits; `zeros` keeps the trailing ones."""
    number = Decimal(f"{value + 0.0:.{digits - 1}e}")
    # Such as a turbine's energy in almost no wind, which would take hundreds of zeros.
    is_extreme = number and number.adjusted() not in _PLAIN_EXPONENTS
    text = format(number if zeros and number else number.normalize(), "e" if is_extreme else ",f")
    return text.replace(",", _GROUP).replace(".", _decimal_mark)


def whole(value: float) -> str:
    return f"{value:,.0f}".replace(",", _GROUP)
