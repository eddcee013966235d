"""Any stretch of hourly load, from a day to many years, made into one year."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.hours import HOURS, MONTH_OF_HOUR, calendar_days
from hydrodesk.notices import InputError
from hydrodesk.subjects.minigrid.records import Coverage

# A longer gap has weekdays of its own.
_SHORT_GAP_H = 72
# Another year is compared where it has this many of the same hours.
_LEAST_OVERLAP_H = 28 * 24


@dataclass(frozen=True, eq=False)
class Year:
    load_kw: Floats
    filled_hours: int
    coverage: Coverage


def year_of(first_hour: int, kw: Floats, *, is_dated: bool) -> Year:
    """`kw` run on from an hour since 1970, with NaN for gaps."""
    known = first_hour + np.flatnonzero(np.isfinite(kw))

    def twelve_months(start: int) -> tuple[Ints, Floats]:
        hours = np.arange(24 * start, 24 * _years_on(start, 1))
        is_inside = (hours >= first_hour) & (hours < first_hour + len(kw))
        return hours, np.where(is_inside, kw[np.clip(hours - first_hour, 0, len(kw) - 1)], np.nan)

    start = _first_day(known)
    hours, read = twelve_months(start)
    if known[-1] - known[0] < len(read):
        # A year from noon to noon closes on itself.
        read = np.full(len(read), np.nan)
        read[(known - hours[0]) % len(read)] = kw[known - first_hour]
    _check_whole_day(read)
    gaps = _long_gaps(read)
    is_long = np.zeros(len(read), dtype=bool)
    for first, end in gaps:
        is_long[first:end] = True
    year = _on_calendar(hours, read)
    is_short = _on_calendar(hours, np.isnan(read) & ~is_long) > 0
    filled = np.where(is_short, _month_means(year), year)
    is_repeated = np.isnan(filled)
    load = np.where(is_repeated, _on_calendar(hours, _repeated(read)), filled)

    others = []
    for offset in range((known[0] // 24 - start) // 365 - 1, (known[-1] // 24 - start) // 365 + 1):
        other_hours, other_kw = twelve_months(_years_on(start, offset))
        other = _on_calendar(other_hours, other_kw)
        both = np.isfinite(other) & np.isfinite(year)
        if offset and both.sum() >= _LEAST_OVERLAP_H and year[both].any():
            name = _years_text(other_hours[np.isfinite(other_kw)], is_dated)
            others.append((name, round(float(other[both].sum() / year[both].sum()), 4)))
    used = hours[np.isfinite(read)]
    inner = [(end - first, first, end - 1) for first, end in gaps if first > 0 and end < len(read)]
    coverage = Coverage(
        days=(_day(used[0]), _day(used[-1])) if is_dated else None,
        repeated_hours=int(is_repeated.sum()),
        longest_gap=(_day(hours[max(inner)[1]]), _day(hours[max(inner)[2]])) if inner and is_dated else None,
        unused_hours=len(known) - len(used),
        other_years=tuple(others),
    )
    return Year(load, int((is_short & ~is_repeated).sum()), coverage)


def through_their_months(first_hour: int, kw: Floats) -> tuple[int, Floats]:
    """From one day of each month in a year of 365."""
    year = _on_calendar(first_hour + np.arange(len(kw)), kw)
    return first_hour - first_hour % 24 - 24 * int(calendar_days(np.array([first_hour // 24]))[1][0]), _month_means(
        year
    )


def _day(hour: int) -> str:
    return str(np.datetime64(int(hour) // 24, "D"))


def _years_text(hours: Ints, is_dated: bool) -> str:
    """Rows without dates were placed from 2001 on."""
    years = calendar_days(hours[[0, -1]] // 24)[0].tolist()
    return "–".join(map(str, dict.fromkeys(years))) if is_dated else str(years[0] - 2000)


def _years_on(day: int, years: int) -> int:
    date = np.datetime64(int(day), "D")
    month = date.astype("datetime64[M]")
    return int(((month + 12 * years).astype("datetime64[D]") + (date - month)).astype(np.int64))


def _first_day(known: Ints) -> int:
    """Of the latest twelve whole months that are about as complete as any. A shorter record keeps its own year."""
    first, last = (np.datetime64(int(hour) // 24, "D") for hour in known[[0, -1]])
    if first.astype("datetime64[Y]") == last.astype("datetime64[Y]"):
        return int(first.astype("datetime64[Y]").astype("datetime64[D]").astype(np.int64))
    months = np.arange(first.astype("datetime64[M]"), last.astype("datetime64[M]") + 1).astype("datetime64[D]")
    first_day, end = int(known[0]) // 24, int(known[-1]) // 24 + 1
    whole = [day for day in months.astype(np.int64).tolist()[::-1] if first_day - 1 <= day <= _years_on(end + 1, -1)]
    starts = [*whole, max(first_day, _years_on(end, -1))]
    counts = [np.diff(np.searchsorted(known, [24 * day, 24 * _years_on(day, 1)]))[0] for day in starts]
    return next(day for day, count in zip(starts, counts, strict=True) if count >= 0.95 * max(counts))


def _on_calendar(hours: Ints, values: np.ndarray) -> Floats:
    days = calendar_days(hours // 24)[1]
    year = np.full(HOURS, np.nan)
    year[(24 * days + hours % 24)[days >= 0]] = values[days >= 0]
    return year


def _check_whole_day(kw: Floats) -> None:
    if (unknown := np.isnan(kw).reshape(-1, 24).all(axis=0)).any():
        cause = tr("No day of the file has a load at {hour}:00.").format(hour=f"{unknown.argmax():02}")
        raise InputError(cause, cure=tr("Give at least one whole day, with zeros where the power is off."))


def _long_gaps(kw: Floats) -> list[list[int]]:
    edges = np.flatnonzero(np.diff(np.isnan(kw), prepend=False, append=False)).reshape(-1, 2)
    return list(edges[edges[:, 1] - edges[:, 0] > _SHORT_GAP_H].tolist())


def _month_means(year: Floats) -> Floats:
    """The mean of each hour of the day in its month, or NaN."""
    is_known, groups = np.isfinite(year), 24 * MONTH_OF_HOUR + np.arange(HOURS) % 24
    counts, sums = (np.bincount(groups[is_known], weights, 12 * 24) for weights in (None, year[is_known]))
    return np.asarray(np.divide(sums, counts, out=np.full(12 * 24, np.nan), where=counts > 0)[groups])


def _repeated(kw: Floats) -> Floats:
    """Each gap takes a reading of its weekday and hour, else of its hour. They take turns, as a mean has no peaks."""
    filled = kw.copy()
    for period in (7 * 24, 24):
        for slot in range(period):
            given, wanted = kw[slot::period], np.flatnonzero(np.isnan(filled[slot::period]))
            if len(given := given[np.isfinite(given)]) and len(wanted):
                turns = np.arange(len(wanted))
                turns = (2 * turns + 1) * len(given) // (2 * len(wanted)) if len(wanted) < len(given) else turns
                filled[slot + period * wanted] = given[turns % len(given)]
    return filled
