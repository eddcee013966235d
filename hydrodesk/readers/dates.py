"""A column of dates to calendar days."""

import re
from collections.abc import Sequence
from datetime import date

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.options import Question

DATE_ORDERS = ("dmy", "mdy")
YEARS = range(1700, 2200)

_CLOCK = r"\d{1,2}[:h]\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AaPp][Mm])?(?: ?(?:Z|[A-Z]{3,4}|[+-]\d\d:?\d\d))?"
CLOCK = re.compile(_CLOCK, re.ASCII)
_DATE = re.compile(
    r"(?:(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d\d?)[-/.](\d\d?)[-/.](\d{4})|((?:18|19|20)\d\d)([01]\d)([0-3]\d))"
    rf"(?:(?:T| +){_CLOCK})?",
    re.ASCII,
)


def is_date(text: str) -> bool:
    return _DATE.fullmatch(text) is not None


def hour_of(text: str) -> float:
    """The time of day in a cell, in hours; 0 if it has none."""
    match = re.search(r"(\d\d?)[:h](\d\d)(?::(\d\d))?(?:[.,]\d+)? ?([AP]M)?", text.upper().replace("H", "h"), re.ASCII)
    if not match:
        return 0.0
    hour = int(match[1]) % 12 + (12 if match[4] == "PM" else 0) if match[4] else int(match[1])
    return min(hour + int(match[2]) / 60 + int(match[3] or 0) / 3600, 24.0)


def read_days(cells: Sequence[str], order: str | None) -> tuple[list[date | None], str | None]:
    """The day written in each cell (None if there is no such day), and the day-month order used.

    The time of day and its zone are dropped: a reading belongs to the day that it is written under.
    """
    parts = [match.groups() if (match := _DATE.fullmatch(cell)) else None for cell in cells]
    open_ended = [(cell, int(p[3]), int(p[4])) for cell, p in zip(cells, parts, strict=True) if p and p[3]]
    order = _day_month_order(open_ended, order) if open_ended else None
    return [_day(part, order) if part else None for part in parts], order


def _day_month_order(dates: list[tuple[str, int, int]], chosen: str | None) -> str:
    proofs = {
        "dmy": next((cell for cell, first, second in dates if first > 12 >= second), None),
        "mdy": next((cell for cell, first, second in dates if second > 12 >= first), None),
    }
    if proofs["dmy"] and proofs["mdy"]:
        raise InputError(
            tr("The dates mix day first ({dmy}) and month first ({mdy}). Write them all one way.").format(**proofs)
        )
    for order, proof in proofs.items():
        if proof and chosen not in (None, order):
            message = tr("The date {date} cannot be read in the order chosen. Choose the other.")
            raise Question(message.format(date=proof), "date_order", DATE_ORDERS)
        if proof:
            return order
    if chosen is None:
        example = next((cell for cell, first, second in dates if first != second), dates[0][0])
        message = tr("In dates such as {date}, does the day or the month come first?")
        raise Question(message.format(date=example), "date_order", DATE_ORDERS)
    return chosen


def _day(groups: tuple[str, ...], order: str | None) -> date | None:
    first, second, third = (int(group) for group in groups if group)
    if groups[3]:
        year, month, day = (third, second, first) if order == "dmy" else (third, first, second)
    else:
        year, month, day = first, second, third
    try:
        return date(year, month, day) if year in YEARS else None
    except ValueError:
        return None
