"""When each row of a record was measured, from whichever columns say so."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Literal

import numpy as np

from hydrodesk.clock import today
from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.project.origin import YEARS
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.progress import batches
from hydrodesk.readers.tables import bikram_sambat
from hydrodesk.readers.tables.cells import Kind, kind_of
from hydrodesk.readers.tables.columns import Column, Rows
from hydrodesk.readers.tables.dates import (
    LAST_MINUTE,
    check_twelve_months,
    day_numbers,
    is_clock,
    minutes_of,
    read_days,
    readings,
    settle_calendar,
    split_stamp,
    unreadable_dates,
)
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import number
from hydrodesk.readers.words.headings import TimePart, is_station, says, time_part
from hydrodesk.readers.words.months import month_of, month_run, nepali_month

_SPREADSHEET_EPOCH = 25569
_SPAN = re.compile(r"(\d{4}) ?[-/–] ?\d\d(?:\d\d)?")
Columns = dict[TimePart, int]
_Resolution = Literal["days", "months", "season", "undated"]


@dataclass(frozen=True, eq=False)
class Timing:
    """`days` count from 1970, and are NaN where a row has no date. For a `season`, they are months from 1."""

    kind: _Resolution
    days: Floats
    minutes: Floats

    @classmethod
    def undated(cls, rows: int) -> "Timing":
        return cls("undated", np.zeros(rows), np.zeros(rows))


def time_columns(table: Table) -> Columns:
    """By their content where they hold dates and times, else by their names, else by their order."""
    found: Columns = {}
    kinds = [list(map(kind_of, table.sample(index))) for index in range(len(table.names))]
    dated = [index for index, each in enumerate(kinds) if _is_dated(each)]
    dated = [
        index
        for index in dated
        if not (time_part(table.names[index]) == "year" and _are_spans(table, index))
        and not is_station(table.said(index))
        and not (is_one_number(table, index) and len(table.layout.rows) > 150)
    ]
    if dated:
        found["date"] = min(dated, key=lambda index: _doubts(table, index))
    for index, each in enumerate(kinds):
        part = time_part(table.names[index]) if table.is_named[index] else None
        is_numeric = each.count("number") > each.count("text")
        if each.count("clock") > len(each) / 2:
            found.setdefault("clock", index)
        elif part and index not in dated and (is_numeric or part == "month" or _are_spans(table, index)):
            # MM after a month is the minute.
            found.setdefault("minute" if part == "month" and "hour" in found and part in found else part, index)
        elif each.count("text") > len(each) / 2 and sum(map(bool, map(month_of, table.sample(index)))) > len(each) / 2:
            found.setdefault("month", index)
    if "date" in found and "month" in found and "day" not in found and not dated:
        found["day"] = found.pop("date")
    elif len(found) == 1 and found.keys() & {"day", "month"} and _are_stamps(table.sample(*found.values())):
        found = {"date": found.popitem()[1]}
    initials = "".join(name.lower() if len(name) == 1 else "?" for name in table.names)
    if "date" not in found and (match := re.search("[ayj]m[jdt]", initials)):
        found |= {"year": match.start(), "month": match.start() + 1, "day": match.start() + 2}
    # Under headings in any language, a year, a month and a day are known by their values.
    if not found and (parts := _unnamed(table)).keys() >= {"year", "month", "day"}:
        found = {part: index for part, index in parts.items() if part != "hour" or not any(table.is_named)}
    return found if any(table.is_named) or "date" in found else _unnamed(table) | found


def _is_dated(kinds: list[Kind]) -> bool:
    """A date may be typed once for a day's rows."""
    return kinds.count("date") > (len(kinds) - kinds.count("blank")) / 2 and kinds.count("date") > len(kinds) / 30


def _doubts(table: Table, index: int) -> tuple[bool, ...]:
    """A day of entry has few values, and a long station number can pass for a date without dashes.

    Beside dates of another calendar, the Gregorian ones need no conversion, nor does local time beside UTC.
    """
    cells = table.sample(index)
    years = [day[0] for day in readings(split_stamp(cells[-1])[0]).values()]
    is_foreign = bikram_sambat.is_named(table.said(index)) or min(years, default=0) > today().year + 1
    is_local = says(table.said(index), r"local\w*|lokal\w*|lst")
    is_utc = says(table.said(index), "utc|gmt") or cells[0].endswith("Z")
    return (
        len(set(cells)) < len(cells) / 10,
        is_foreign,
        not is_local,
        is_utc,
        not time_part(table.names[index]),
        cells[0].isdigit(),
    )


def _are_spans(table: Table, index: int) -> bool:
    return all(_SPAN.fullmatch(cell) for cell in table.sample(index) if cell) and any(table.sample(index))


def _are_stamps(cells: list[str]) -> bool:
    """Figures that are too many for a day, a month or a row's number, and may be a whole date."""
    return sum(bool(re.fullmatch(r"\d{5,}|\d\d\.\d\d(?:\d\d)?\.?", cell)) for cell in cells) > 0.9 * len(cells)


def is_one_number(table: Table, index: int) -> bool:
    """Whether every row has the same long number, which is a station's."""
    cells = set(table.sample(index))
    return len(table.layout.rows) > 1 and len(cells) == 1 and re.fullmatch(r"\d{6,}", cells.pop()) is not None


def _unnamed(table: Table) -> Columns:
    """Without names: a column of years, with a month and a day beside it."""

    def within(index: int, low: int, high: int) -> bool:
        cells = table.sample(index) if 0 <= index < len(table.names) else [""]
        values = (int(cell) if cell.isdecimal() and len(cell) < 5 else month_of(cell) or -1 for cell in cells)
        return all(low <= value <= high for value in values)

    for year in (index for index in range(len(table.names)) if within(index, 1800, 2100)):
        has_more = len(table.names) > year + 4
        if within(year + 1, 1, 12) and within(year + 2, 1, 31) and len(table.names) > year + 3:
            hour: Columns = {"hour": year + 3} if has_more and within(year + 3, 0, 24) else {}
            return {"year": year, "month": year + 1, "day": year + 2, **hour}
        if within(year - 1, 1, 31) and within(year - 2, 1, 31):
            return {"year": year, "first": year - 2, "second": year - 1}
        if within(year + 1, 1, 366) and len(table.names) > year + 2:
            return {"year": year, ("month" if within(year + 1, 1, 12) else "day"): year + 1}
    return {"month": 0} if len(table.names) > 1 and month_run(table.sample(0)) else {}


def read_timing(table: Table, columns: Columns, answers: Answers, usual_order: str | None) -> Timing:
    minutes = np.zeros(len(table.lines))
    kind: _Resolution = "days"
    if _states_bikram_sambat(table, columns):
        settle_calendar(answers, bikram_sambat.NAME)
    if "date" in columns and (stamps := _stamps(table, columns["date"], answers, usual_order)):
        days, minutes, kind = stamps[0], stamps[1], "months" if stamps[2] else "days"
        if (clock := columns.get("clock", columns.get("hour"))) is not None:
            filled = _filled_down(days, table.column(columns["date"]).where(bool))
            days = np.where(table.column(clock).where(bool), filled, days)
    elif "year" in columns and columns.keys() & {"month", "day", "ordinal", "dekad", "first"}:
        days, kind = _from_parts(table, columns, answers)
    elif "month" in columns and "day" in columns:
        year = answers.number("year", (YEARS[0], YEARS[-1]), None, tr("The dates have no year. Which year is it?"))
        months, days = _months(table.column(columns["month"])), _whole(table.column(columns["day"]))
        days = _combined(np.full(len(minutes), year), months, days, answers)
    elif "month" in columns:
        if answers.value("calendar") == bikram_sambat.NAME or _has_nepali_months(answers.text[:5000]):
            raise straddling_months()
        return Timing("season", _months(table.column(columns["month"])), minutes)
    else:
        _check_undated(table, columns)
        return Timing("undated", minutes, minutes)
    if kind == "days" and not minutes.any():
        minutes = time_of_day(table, columns)
        is_nepali = answers.value("calendar") == bikram_sambat.NAME
        kind = "months" if (bikram_sambat.are_months(days) if is_nepali else _is_one_a_month(days)) else kind
    return Timing(kind, np.where(np.isnan(minutes), np.nan, days), minutes)


def _has_nepali_months(text: str) -> bool:
    """And none of ours: a table may give both."""
    words = set(re.findall(r"[A-Za-z]{3,}", text))
    nepali = set(filter(nepali_month, words))
    return bool(nepali) and sum(map(bool, map(month_of, words - nepali))) < len(nepali)


def _states_bikram_sambat(table: Table, columns: Columns) -> bool:
    used = [columns["date"]] if "date" in columns else [columns[part] for part in ("year", "month") if part in columns]
    is_named = any(bikram_sambat.is_named(table.said(index)) for index in used)
    return is_named or any(_has_nepali_months(" ".join(table.sample(index))) for index in used)


def straddling_months() -> InputError:
    cause = tr("Each month of Bikram Sambat straddles two Gregorian ones.")
    return InputError(cause, cure=tr("Give daily values, or means for January to December."))


def _stamps(table: Table, index: int, answers: Answers, usual_order: str | None) -> tuple[Floats, Floats, bool] | None:
    column = table.column(index)
    if index in table.number_columns:
        return _serials(column, answers)
    dates: dict[str, int] = {}
    codes, clocks = [], []
    for batch in batches(column.texts):
        day, clock = _split_stamps(batch)
        codes.append(np.array([dates.setdefault(text, len(dates)) for text in day.texts])[day.codes])
        clocks.append(np.array(list(map(minutes_of, clock.texts)), dtype=np.float64)[clock.codes])
    stated = re.search(r"\b(?:(dd|jj|tt)\W?mm|mm\W?(?:dd|jj|tt))\W?(?:yy|aa|jj)", plain(table.said(index)))
    days, are_months = read_days(list(dates), answers, ("dmy" if stated[1] else "mdy") if stated else usual_order)
    return days[np.concatenate(codes)][column.codes], np.concatenate(clocks)[column.codes], are_months


def _split_stamps(texts: Sequence[str]) -> tuple[Column, Column]:
    """Nearly always the first one's space or T parts them all, which is several times quicker to try."""
    day, clock = split_stamp(texts[0])
    if (between := texts[0][len(day) : len(day) + 1]) in (" ", "T") and clock:
        parts = between.join(texts).split(between)
        found = Column.of(parts[::2]), Column.of(parts[1::2])
        if len(parts) == 2 * len(texts) and all(map(readings, found[0].texts)) and all(map(is_clock, found[1].texts)):
            return found
    parts = list(chain.from_iterable(map(split_stamp, texts)))
    return Column.of(parts[::2]), Column.of(parts[1::2])


def _serials(column: Column, answers: Answers) -> tuple[Floats, Floats, bool] | None:
    """Numbers under a date's heading: a spreadsheet's days, a computer's seconds, or a year and month run together."""
    values = np.array([number(text.replace(",", "."), ".") for text in column.texts])
    middle = np.nanmedian(values)
    if all(re.fullmatch(r"[01]\d\.(?:19|20)\d\d", text) for text in column.texts[:12]):
        values = np.round(values % 1 * 1e4) * 100 + values // 1
        middle = np.nanmedian(values)
    if 180_001 <= middle <= 210_012 and np.mean(values % 100 > 12) < 0.1:
        days = _combined(values // 100, values % 100, np.ones(len(values)), answers)
        return days[column.codes], np.zeros(len(column.codes)), True
    if not (3000 < middle < 80_000 or 1e8 < middle < 4e9) or np.nanmin(values) < 1000 or column.cell(0).startswith("0"):
        return None
    minutes = np.round(values / 60 if middle > 1e8 else (values - _SPREADSHEET_EPOCH) * 1440)[column.codes]
    minutes[np.abs(minutes) > 1440 * 80_000] = np.nan
    return minutes // 1440, minutes % 1440, False


def _whole(column: Column) -> Floats:
    values = np.array([number(text.replace(",", "."), ".") for text in column.texts])
    return np.where((values == np.round(values)) & (np.abs(values) < 1e6), values, np.nan)[column.codes]


def _months(column: Column) -> Floats:
    # In calendar order even initials will do.
    named = [text for text in column.texts if text]
    run = dict(zip(named[:12], month_run(named[:12]) or (), strict=False))
    months = np.array([month_of(text) or run.get(text, np.nan) for text in column.texts])[column.codes]
    if len(column.codes) >= 12 and (initials := month_run([column.cell(row) for row in range(12)])):
        months[:12] = initials
    months = np.where(np.isnan(months), _whole(column), months)
    return np.where((months >= 1) & (months <= 12), months, np.nan)


def _combined(years: Floats, months: Floats, days: Floats, answers: Answers) -> Floats:
    is_valid = (years >= 0) & (years < 10_000) & (months >= 1) & (months <= 12) & (days >= 1) & (days <= 32)
    stamps = np.where(is_valid, years * 10_000 + months * 100 + days, -1)
    keys, rows = np.unique(stamps.astype(np.int64), return_inverse=True)
    found = [(key // 10_000, key // 100 % 100, key % 100) if key >= 0 else None for key in keys.tolist()]
    return day_numbers(found, answers)[rows]


def _filled_down(values: Floats, is_typed: Rows) -> Floats:
    """People type a year, a month or a date once, at its first row."""
    rows = np.where(is_typed, np.arange(len(values)), 0)
    return np.asarray(values[np.maximum.accumulate(rows)])


def _years(column: Column, months: Floats | None, answers: Answers) -> Floats:
    """Within a year that is typed once, or as 2001-02, a January after a later month belongs to the next."""
    spans = list(map(_SPAN.fullmatch, column.texts))
    starts = np.array([float(span[1]) if span else np.nan for span in spans])[column.codes]
    typed = np.where(np.isnan(starts), _whole(column), starts)
    years = _filled_down(typed, column.where(bool))
    if months is None or np.isnan(months).all():
        return years
    if np.isnan(years[np.isfinite(months)][0]) and not column.cell(0):
        raise InputError(tr("The first rows have no year."), cure=tr("Type each year in its first row."))
    first_month = months[np.isfinite(months)][0]
    is_typed_once = np.isfinite(typed).sum() < len(typed) / 2 and np.all(months[np.isfinite(typed)] == first_month)
    months = _filled_down(months, np.isfinite(months))
    is_next = (months < first_month) & (np.isfinite(starts) | is_typed_once)
    # Twelve rows that run from December back to January are a calendar year, newest first.
    if not is_next.any() or np.sum(np.diff(months) == -1) > np.sum(np.diff(months) == 1):
        return years
    answers.assume("water_year")
    return np.asarray(years + is_next)


def _from_parts(table: Table, columns: Columns, answers: Answers) -> tuple[Floats, Literal["days", "months"]]:
    part = {name: table.column(index) for name, index in columns.items()}
    years = _years(part["year"], _months(part["month"]) if "month" in part else None, answers)
    if np.any(years < 100):
        answers.assume("century")
    if "first" in part:
        trio = (part["first"], part["second"], part["year"])
        unique, rows = np.unique(np.stack([each.codes for each in trio], axis=1), axis=0, return_inverse=True)
        texts = ["/".join(each.texts[code] for each, code in zip(trio, row, strict=True)) for row in unique.tolist()]
        return read_days(texts, answers)[0][rows.ravel()], "days"
    ones = np.ones(len(years))
    if "dekad" in part and not part.keys() & {"day", "ordinal"}:
        # Ten days are dated by their first. They are numbered within the month or within the year.
        dekads = _whole(part["dekad"]) - 1
        months = _filled_down(_months(part["month"]), part["month"].where(bool)) if "month" in part else dekads // 3 + 1
        return _combined(years, months, dekads % 3 * 10 + 1, answers), "days"
    if "month" in part and ("day" in part or "ordinal" not in part):
        if "day" not in part:
            return _combined(years, _months(part["month"]), ones, answers), "months"
        if (written := _whole(part["month"])).max(initial=0, where=np.isfinite(written)) == 13:
            check_twelve_months(set(zip(written.tolist(), _whole(part["day"]).tolist(), strict=True)))
        months = _filled_down(_months(part["month"]), part["month"].where(bool))
        return _combined(years, months, _whole(part["day"]), answers), "days"
    ordinal = _whole(part.get("ordinal") or part["day"])
    days = _combined(years, ones, ones, answers) + ordinal - 1
    same_calendar = Answers(ReadOptions(calendar=answers.value("calendar") or "gregorian"))
    following = _combined(years + 1, ones, ones, same_calendar)
    return np.where((ordinal >= 1) & ~(days >= following), days, np.nan), "days"


def time_of_day(table: Table, columns: Columns) -> Floats:
    if "clock" in columns:
        column = table.column(columns["clock"])
        return np.array([minutes_of(text) or 0.0 for text in column.texts])[column.codes]
    if "hour" not in columns:
        return np.zeros(len(table.lines))
    hours = np.nan_to_num(_whole(table.column(columns["hour"])))
    # Loggers write 13:30 as 1330. The day on which summer time ends has a 25th hour.
    minutes = hours // 100 * 60 + hours % 100 if hours.max() > 25 else 60 * hours
    if "minute" in columns:
        minutes += np.nan_to_num(_whole(table.column(columns["minute"]))) % 60
    return np.asarray(np.clip(minutes, 0, LAST_MINUTE))


def _is_one_a_month(days: Floats) -> bool:
    """Monthly means are dated by each month's first, middle or last day."""
    dates = np.unique(days[np.isfinite(days)]).astype(np.int64).astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    in_month = set((dates - months).astype(np.int64).tolist())
    is_regular = in_month in ({0}, {14}) or bool(((dates + 1).astype("datetime64[M]") != months).all())
    return len(dates) >= 6 and is_regular and np.mean(np.diff(months).astype(np.int64) == 1).item() > 0.5


def _check_undated(table: Table, columns: Columns) -> None:
    """Dates that were not understood must not pass for a record without any."""
    if "year" in columns:
        cause = tr("The rows are whole years, whose means hide the seasons.")
        raise InputError(cause, cure=tr("Use daily or monthly values."))
    for index in range(len(table.names)):
        texts = (cell for cell in table.sample(index) if kind_of(cell) == "text")
        cells = [cell for cell in texts if re.search(r"\d.*[-/. ].*\w|\w.*[-/. ]\d", cell)]
        if len(cells) > len(table.layout.rows) / 2:
            raise unreadable_dates(cells[0])
    if "date" in columns and _are_stamps(cells := table.sample(columns["date"])):
        raise unreadable_dates(cells[0])
