"""When each row of a record was measured, from whichever columns say so."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Literal

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.cells import kind_of
from hydrodesk.readers.columns import Column
from hydrodesk.readers.dates import YEARS, day_number, is_clock, minutes_of, read_days, readings, split_stamp
from hydrodesk.readers.headings import TimePart, is_station, time_part
from hydrodesk.readers.months import month_of, month_run
from hydrodesk.readers.options import Answers
from hydrodesk.readers.progress import batches
from hydrodesk.readers.table import Table
from hydrodesk.readers.values import number

_SPREADSHEET_EPOCH = 25569
_LAST_MINUTE = 1439.99
Columns = dict[TimePart, int]


@dataclass(frozen=True, eq=False)
class Timing:
    """`days` count from 1970, and are NaN where a row has no date. For a `season`, they are months from 1."""

    kind: Literal["days", "months", "season", "undated"]
    days: Floats
    minutes: Floats


def time_columns(table: Table) -> Columns:
    """By their content where they hold dates and times, else by their names, else by their order."""
    found: Columns = {}
    kinds = [list(map(kind_of, table.sample(index))) for index in range(len(table.names))]
    dated = [index for index, each in enumerate(kinds) if each.count("date") > len(each) / 2]
    dated = [
        index
        for index in dated
        if not is_station(table.said(index)) and not (is_one_number(table, index) and len(table.layout.rows) > 150)
    ]
    if dated:
        # A long station number can pass for a date without dashes.
        found["date"] = min(dated, key=lambda i: (not time_part(table.names[i]), table.sample(i)[0].isdigit()))
    for index, each in enumerate(kinds):
        part = time_part(table.names[index]) if table.is_named[index] else None
        if each.count("clock") > len(each) / 2:
            found.setdefault("clock", index)
        elif part and index not in dated and (each.count("number") > each.count("text") or part == "month"):
            # MM after a month is the minute.
            found.setdefault("minute" if part == "month" and "hour" in found and part in found else part, index)
        elif each.count("text") > len(each) / 2 and sum(map(bool, map(month_of, table.sample(index)))) > len(each) / 2:
            found.setdefault("month", index)
    if "date" in found and "month" in found and "day" not in found and not dated:
        found["day"] = found.pop("date")
    return found if any(table.is_named) or "date" in found else _unnamed(table) | found


def is_one_number(table: Table, index: int) -> bool:
    """Whether every row has the same long number, which is a station's."""
    cells = set(table.sample(index))
    return len(table.layout.rows) > 1 and len(cells) == 1 and re.fullmatch(r"\d{6,}", cells.pop()) is not None


def _unnamed(table: Table) -> Columns:
    """Without names: a column of years, with a month and a day beside it."""

    def within(index: int, low: int, high: int) -> bool:
        cells = table.sample(index) if 0 <= index < len(table.names) else [""]
        return all(
            low <= (int(cell) if cell.isdecimal() and len(cell) < 5 else month_of(cell) or -1) <= high for cell in cells
        )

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
    kind: Literal["days", "months", "season", "undated"] = "days"
    if "date" in columns and (stamps := _stamps(table, columns["date"], answers, usual_order)):
        days, minutes, kind = stamps[0], stamps[1], "months" if stamps[2] else "days"
    elif "year" in columns and columns.keys() & {"month", "day", "ordinal", "first"}:
        days, kind = _from_parts(table, columns, answers)
    elif "month" in columns and "day" in columns:
        year = answers.number("year", (YEARS[0], YEARS[-1]), None, tr("The dates have no year. Which year is it?"))
        days = _combined(
            np.full(len(minutes), year), _months(table.column(columns["month"])), _whole(table.column(columns["day"]))
        )
    elif "month" in columns:
        return Timing("season", _months(table.column(columns["month"])), minutes)
    else:
        _check_undated(table, columns)
        return Timing("undated", minutes, minutes)
    if kind == "days" and not minutes.any():
        minutes = _time_of_day(table, columns)
        kind = "months" if _is_one_a_month(days) else kind
    return Timing(kind, np.where(np.isnan(minutes), np.nan, days), minutes)


def _stamps(table: Table, index: int, answers: Answers, usual_order: str | None) -> tuple[Floats, Floats, bool] | None:
    column = table.column(index)
    if index in table.number_columns:
        return _serials(column)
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


def _serials(column: Column) -> tuple[Floats, Floats, bool] | None:
    """Numbers under a date's heading: a spreadsheet's days, a computer's seconds, or a year and month run together."""
    values = np.array([number(text.replace(",", "."), ".") for text in column.texts])
    middle = np.nanmedian(values)
    if 180_001 <= middle <= 210_012:
        return (
            _combined(values // 100, values % 100, np.ones(len(values)))[column.codes],
            np.zeros(len(column.codes)),
            True,
        )
    if not (3000 < middle < 80_000 or 1e8 < middle < 4e9) or np.nanmin(values) < 1000:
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


def _combined(years: Floats, months: Floats, days: Floats) -> Floats:
    is_valid = (years >= 0) & (years < 10_000) & (months >= 1) & (months <= 12) & (days >= 1) & (days <= 31)
    keys, rows = np.unique(
        np.where(is_valid, years * 10_000 + months * 100 + days, -1).astype(np.int64), return_inverse=True
    )
    return np.array([day_number(key // 10_000, key // 100 % 100, key % 100) for key in keys.tolist()])[rows]


def _filled_down(values: Floats, column: Column) -> Floats:
    """People type a year or a month once, at its first row."""
    rows = np.where(column.where(bool), np.arange(len(values)), 0)
    return np.asarray(values[np.maximum.accumulate(rows)])


def _from_parts(table: Table, columns: Columns, answers: Answers) -> tuple[Floats, Literal["days", "months"]]:
    part = {name: table.column(index) for name, index in columns.items()}
    years = _filled_down(_whole(part["year"]), part["year"])
    if np.any(years < 100):
        answers.assume("century")
    if "first" in part:
        trio = (part["first"], part["second"], part["year"])
        unique, rows = np.unique(np.stack([each.codes for each in trio], axis=1), axis=0, return_inverse=True)
        texts = [
            "/".join(each.texts[code] for each, code in zip(trio, codes, strict=True)) for codes in unique.tolist()
        ]
        return read_days(texts, answers)[0][rows.ravel()], "days"
    ones = np.ones(len(years))
    if "month" in part and ("day" in part or "ordinal" not in part):
        months = _filled_down(_months(part["month"]), part["month"])
        return (
            (_combined(years, months, _whole(part["day"])), "days")
            if "day" in part
            else (_combined(years, months, ones), "months")
        )
    ordinal = _whole(part.get("ordinal") or part["day"])
    days = _combined(years, ones, ones) + ordinal - 1
    return np.where((ordinal >= 1) & (days <= _combined(years, 12 * ones, 31 * ones)), days, np.nan), "days"


def _time_of_day(table: Table, columns: Columns) -> Floats:
    if "clock" in columns:
        column = table.column(columns["clock"])
        return np.array([minutes_of(text) or 0.0 for text in column.texts])[column.codes]
    if "hour" not in columns:
        return np.zeros(len(table.lines))
    hours = np.nan_to_num(_whole(table.column(columns["hour"])))
    # Loggers write 13:30 as 1330.
    minutes = hours // 100 * 60 + hours % 100 if hours.max() > 24 else 60 * hours
    if "minute" in columns:
        minutes += np.nan_to_num(_whole(table.column(columns["minute"]))) % 60
    return np.asarray(np.clip(minutes, 0, _LAST_MINUTE))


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
        raise InputError(tr("The rows are whole years, whose means hide the seasons. Use daily or monthly values."))
    for index in range(len(table.names)):
        cells = [
            cell
            for cell in table.sample(index)
            if kind_of(cell) == "text" and re.search(r"\d.*[-/. ].*\w|\w.*[-/. ]\d", cell)
        ]
        if len(cells) > len(table.layout.rows) / 2:
            message = tr(
                "Dates such as “{date}” cannot be read. Write them like 2024-03-31, 31/03/2024 or 31 Mar 2024."
            )
            raise InputError(message.format(date=cells[0]))
