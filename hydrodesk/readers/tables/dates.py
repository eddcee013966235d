"""Dates and times as people write them."""

import re
from collections.abc import Container, Sequence
from datetime import date
from functools import lru_cache

import numpy as np

from hydrodesk.clock import today
from hydrodesk.i18n import N_, plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.project.origin import YEARS
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables import bikram_sambat
from hydrodesk.readers.words.months import month_of, nepali_month

DATE_ORDERS = {
    "dmy": N_("Day first: 31/12/2024"),
    "mdy": N_("Month first: 12/31/2024"),
    "ymd": N_("Year first: 24/12/31"),
}
CALENDARS = {"gregorian": N_("Gregorian"), bikram_sambat.NAME: N_("Bikram Sambat (Nepal)")}
EPOCH = date(1970, 1, 1).toordinal()
LAST_MINUTE = 1439.99
# Year, month and day. A day of 0 stands for the whole month.
Day = tuple[int, int, int]

_CLOCK = re.compile(
    r"(?:(\d\d?) ?[:h] ?(\d\d)?(?::(\d\d)(?:[.,]\d+)?)?|(\d\d?)(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?)?"
    r"(?: ?\(?(?:z|[a-z]{2,4})?(?:[+-]\d\d?:?(?:\d\d)?)?\)?)",
    re.ASCII | re.IGNORECASE,
)
# Before a time, which follows a date with a space or a T, or without anything after eight figures.
_BEFORE_CLOCK = re.compile(
    r"(?:T|,?(?<! ) ++|_)(?=\d\d?(?: ?[:hH]| ?[AaPp]\.? ?[Mm]|\.\d\d$))|(?<=^\d{8})[T:]?(?=\d\d)", re.ASCII
)
_CLOCK_FIRST = re.compile(r"(\d\d?:\d\d(?::\d\d)?)[ _]+(\d+[-/.]\w+[-/.]\d+)", re.ASCII)
# ISO 8601 gives a period as its start and its end. It is dated by its start.
_INTERVAL = re.compile(r"(\d{4}-\d\d-\d\d[^/]*)/\d{4}-\d\d-\d\d[^/]*", re.ASCII)
_FIGURES = re.compile(r"(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})\.?|((?:18|19|20)\d\d)([01]\d)([0-3]\d)", re.ASCII)
_MONTH_FIGURES = re.compile(r"(\d{4})[-/](\d\d?)|(\d\d?)[-/](\d{4})", re.ASCII)
# Little words and weekdays.
_FILLERS = re.compile(
    r"de|del|of|le|er|st|nd|rd|th|feira"
    r"|(?:mon|tue|wed|thu|fri|sat|sun|lun|mar|mer|jeu|ven|sam|dim|mie|jue|vie|sab|dom|seg|ter|qua|qui|sex|die|mit|don|fre|son)[a-z]*"
)


def split_stamp(text: str) -> tuple[str, str]:
    """A cell's date and its time, which may be empty."""
    if "/" in text[10:] and (match := _INTERVAL.fullmatch(text)):
        text = match[1]
    if ":" in text[1:3] and (match := _CLOCK_FIRST.fullmatch(text)):
        return match[2], match[1]
    parts = _BEFORE_CLOCK.split(text, 1)
    return (text, "") if len(parts) == 1 else (parts[0], parts[1])


@lru_cache(maxsize=4096)
def minutes_of(clock: str) -> float | None:
    """The time of day. Its zone is dropped, and 24:00 stays in its day: a reading belongs where it is written."""
    if digits := re.fullmatch(r"(\d\d?)\.(\d\d)|(\d\d)(\d\d)?(?:\d\d)?Z?", clock, re.ASCII):
        hour, minute = (int(digits[first] or digits[first + 2] or 0) for first in (1, 2))
    elif match := _CLOCK.fullmatch(clock):
        hour, minute = int(match[1] or match[4]), int(match[2] or 0)
        if match[5]:
            hour = hour % 12 + 12 * (match[5].lower() == "p")
        return min(60 * hour + minute + int(match[3] or 0) / 60, LAST_MINUTE) if hour <= 24 and minute < 60 else None
    else:
        return None if clock else 0.0
    return min(60 * hour + minute, LAST_MINUTE) if hour <= 24 and minute < 60 else None


@lru_cache(maxsize=4096)
def is_clock(text: str) -> bool:
    return _CLOCK.fullmatch(text) is not None


def is_date(text: str) -> bool:
    """By its look: the 30th of February passes."""
    if not 5 < len(text) < 60:
        return False
    day, clock = split_stamp(text)
    return bool(readings(day)) and minutes_of(clock) is not None


@lru_cache(maxsize=32768)
def readings(text: str) -> dict[str, Day]:
    """Each way to read a date, by the order of its parts. One that reads only one way has the order ""."""
    if match := _FIGURES.fullmatch(text):
        if match[5]:
            return {"": (int(match[5]), int(match[6]), int(match[7]))} if int(match[6]) <= 12 else {}
        first, second, third = int(match[1]), int(match[3]), int(match[4])
        if len(match[1]) > 2:
            return {"": (first, second, third)} if (len(match[1]), len(match[4])) in ((4, 1), (4, 2)) else {}
        year_last = {"dmy": (third, second, first), "mdy": (third, first, second)}
        if len(match[4]) == 2:
            return year_last | ({"ymd": (first, second, third)} if len(match[1]) == 2 else {})
        return year_last if len(match[4]) == 4 else {}
    if match := _MONTH_FIGURES.fullmatch(text):
        year, month = int(match[1] or match[4]), int(match[2] or match[3])
        return {"": (year, month, 0)} if year in YEARS and 1 <= month <= 12 else {}
    return _with_month_name(text)


def _with_month_name(text: str) -> dict[str, Day]:
    words = re.findall(r"[a-z]+|[0-9]+", plain(text))
    numbers = [word for word in words if word.isdigit()]
    # “mar.” before a date is a Tuesday.
    months = [month for word in words if (month := month_of(word))][-1:]
    others = [word for word in words if not word.isdigit() and not month_of(word) and not _FILLERS.fullmatch(word)]
    if not months or others or not numbers or len(numbers) > 2 or any(len(number) > 4 for number in numbers):
        return {}
    if len(numbers) == 1:
        return {"": (int(numbers[0]), months[0], 0)} if len(numbers[0]) in (2, 4) and words[-1].isdigit() else {}
    day, year = sorted(numbers, key=lambda number: len(number) == 4)
    return {"": (int(year), months[0], int(day))}


def full_year(year: int) -> int:
    """Two digits are a year within the last hundred."""
    now = today().year
    return now - (now - year) % 100 if 0 <= year < 100 else year


def day_number(year: int, month: int, day: int) -> float:
    """Days since 1970, or NaN if there is no such day."""
    year = full_year(year)
    try:
        return date(year, month, day or 1).toordinal() - EPOCH if year in YEARS else np.nan
    except (ValueError, OverflowError):
        return np.nan


def read_days(texts: Sequence[str], answers: Answers, usual_order: str | None = None) -> tuple[Floats, bool]:
    """The day of each different text, in the file's order, and whether they name whole months."""
    found = list(map(readings, texts))
    _check_years([next(iter(ways.values())) for ways in found if ways])
    for each in ("", "dmy", "mdy"):
        check_twelve_months({ways[each][1:] for ways in found if each in ways})
    ambiguous = [(text, ways) for text, ways in zip(texts, found, strict=True) if "dmy" in ways]
    order = _order(ambiguous, answers, usual_order)
    days = [ways.get("") or ways.get(order) for ways in found]
    known = [day for day in days if day]
    _check_not_swapped(found)
    if sum(not day and 0 < year < 32 for year, _, day in known) > 40 and len({month for _, month, _ in known[:12]}) < 3:
        raise unreadable_dates(texts[0])
    if any(year < 100 for year, _, _ in known):
        answers.assume("century")
    are_months = bool(known) and sum(not day for _, _, day in known) > len(known) / 2
    # Among days, a month is a subtotal.
    return day_numbers([day if day and (day[2] or are_months) else None for day in days], answers), are_months


def day_numbers(days: Sequence[Day | None], answers: Answers) -> Floats:
    """Days since 1970 for a record's different dates, in whichever calendar they are."""
    numbers = np.array([day_number(*day) if day else np.nan for day in days])
    known = [day for day in days if day]
    if not _is_bikram_sambat(known, numbers[np.array([bool(day) for day in days], dtype=bool)], answers):
        return numbers
    answers.assume("bikram_sambat")
    numbers = np.array([bikram_sambat.day_number(*day) if day else np.nan for day in days])
    if sum(not bikram_sambat.has_year(year) for year, _, _ in known) > len(known) / 50:
        message = tr("Bikram Sambat is known for the years {first} to {last} only. Convert the other dates first.")
        raise InputError(message.format(first=bikram_sambat.YEARS[0], last=bikram_sambat.YEARS[-1]))
    return numbers


def settle_calendar(answers: Answers, found: str | None, question: str = "") -> str:
    return answers.settle("calendar", {name: tr(text) for name, text in CALENDARS.items()}, found, question)


def _check_years(days: list[Day]) -> None:
    if len(far := [year for year, _, _ in days if year > 999 and year not in YEARS]) > max(len(days) / 2, 2):
        message = tr("A year such as {year} is of another calendar. Convert the dates to the Gregorian one first.")
        raise InputError(message.format(year=far[0]))


def check_twelve_months(months_and_days: Container[tuple[float, float]]) -> None:
    """Ethiopia's years pass for ours, but start in September and have twelve months of 30 days and one of five."""
    if (2, 30) in months_and_days and (13, 5) in months_and_days and (13, 7) not in months_and_days:
        message = tr("The dates have a 13th month, as in Ethiopia's calendar. Convert them to the Gregorian one first.")
        raise InputError(message)


def _is_bikram_sambat(days: list[Day], gregorian: Floats, answers: Answers) -> bool:
    """Its years run 57 ahead, and its months have up to 32 days."""
    if answers.given.calendar or answers.value("calendar"):
        return settle_calendar(answers, answers.value("calendar")) == bikram_sambat.NAME
    _check_years(days)
    years = np.array([year for year, _, _ in days], dtype=np.int64)
    is_future = np.sum(years > today().year + 1) > max(len(days) / 10, 1)
    odd = [day for day, number in zip(days, gregorian, strict=True) if np.isnan(number) and day[0] > 999]
    if not is_future and not (odd and all(np.isfinite(bikram_sambat.day_number(*day)) for day in odd)):
        return False
    misfits = sum(np.isnan(bikram_sambat.day_number(*day)) for day in days)
    if not is_future and (misfits or len(odd) < 2):
        return False
    if misfits > 1 and not odd and any(day > 28 for _, _, day in days):
        # A projection, whose days fit the Gregorian months alone.
        answers.assume("future")
        return settle_calendar(answers, "gregorian") != "gregorian"
    start = answers.text[:20_000]
    is_named = bikram_sambat.is_named(start) or len(set(map(nepali_month, re.findall(r"[A-Za-z]+", start)))) > 3
    future = tr("The dates lie in the future, so they may be of another calendar, such as Bikram Sambat. Which is it?")
    other = tr("Some dates do not exist in the Gregorian calendar, but all do in Bikram Sambat. Which calendar is it?")
    found = bikram_sambat.NAME if is_named else None
    return settle_calendar(answers, found, future if is_future else other) == bikram_sambat.NAME


def unreadable_dates(example: str) -> InputError:
    cause = tr("Dates such as “{date}” cannot be read.")
    return InputError(cause.format(date=example), cure=tr("Write them like 2024-03-31, 31/03/2024 or 31 Mar 2024."))


def _check_not_swapped(found: list[dict[str, Day]]) -> None:
    """A spreadsheet set for the other order turns the dates up to the 12th into wrong ones, and leaves the rest."""
    turned = [ways[""][2] for ways in found if "" in ways]
    left = [max(ways["dmy"][1:]) for ways in found if "dmy" in ways]
    if len(turned) > 2 and len(left) > 2 and max(turned) <= 12 < min(left):
        cause = tr("A spreadsheet seems to have swapped day and month in the dates up to the 12th.")
        raise InputError(cause, cure=tr("Import the file as you received it."))


def _order(dates: list[tuple[str, dict[str, Day]]], answers: Answers, usual: str | None) -> str:
    if not dates:
        return ""
    days = {order: np.array([day_number(*ways.get(order, (-1, 0, 0))) for _, ways in dates]) for order in DATE_ORDERS}
    days = {order: values for order, values in days.items() if order != "ymd" or np.isfinite(values).any()}
    choices = {order: tr(DATE_ORDERS[order]) for order in days}
    if "ymd" in days and answers.given.date_order is None:
        days = _consecutive(days)
    # A date that reads in one order and not in another rules that other out.
    readable = np.isfinite(list(days.values())).any(axis=0)
    against = {order: np.flatnonzero(readable & np.isnan(values)) for order, values in days.items()}
    possible = [order for order in days if not len(against[order])]
    if not possible:
        day_first, month_first = (dates[against[order][0]][0] for order in ("mdy", "dmy"))
        cause = tr("The dates mix day first ({dmy}) and month first ({mdy}).")
        raise InputError(cause.format(dmy=day_first, mdy=month_first), cure=tr("Write them all one way."))
    example = next((text for text, ways in dates if ways["dmy"] != ways["mdy"]), dates[0][0])
    question = tr("In dates such as {date}, what comes first?").format(date=example)
    monthly = [order for order in possible if _are_years_of_months(days[order])]
    found = possible[0] if len(possible) == 1 else usual or (monthly[0] if len(monthly) == 1 else None)
    order = answers.settle("date_order", choices, found, question)
    if order not in possible:
        message = tr("The date {date} cannot be read in the order chosen. Choose another.")
        raise answers.question("date_order", message.format(date=dates[against[order][0]][0]))
    return order


def _are_years_of_months(days: Floats) -> bool:
    """The first of every month. Nobody measures the first twelve days of each January and nothing else."""
    steps = np.abs(np.diff(days))
    return len(steps) >= 23 and float(np.mean((steps >= 28) & (steps <= 31))) > 0.9


def _consecutive(days: dict[str, Floats]) -> dict[str, Floats]:
    """24/01/20, 25/01/20 are two days in a row, or with the year first, a year apart. Nobody means the second."""

    def follows(order: str) -> bool:
        steps = np.abs(np.diff(days[order]))
        return len(steps) > 1 and float(np.mean(steps <= 31)) > 0.6

    if follows("ymd") == (follows("dmy") or follows("mdy")):
        return days
    return {order: values for order, values in days.items() if (order == "ymd") == follows("ymd")}
