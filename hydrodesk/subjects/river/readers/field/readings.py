"""A few dated flows at the site, each on its own day, with the water level if the file has one."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from hydrodesk.i18n import day_text, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.natures import LENGTH_UNITS
from hydrodesk.readers.records.readings import account_of, choose, impossible, values_of
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.tables import dates
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.words import headings
from hydrodesk.subjects.river.readers.field.level_columns import level_columns, level_unit
from hydrodesk.subjects.river.readers.flow.columns import stated_unit
from hydrodesk.subjects.river.readers.flow.reader import UNIT_NAMES, is_dry
from hydrodesk.subjects.river.records.flows import MAX_FLOW_M3S
from hydrodesk.subjects.river.records.readings import LEVEL_RANGE_M, MAX_READINGS


@dataclass(frozen=True, eq=False)
class FieldBook:
    """`levels_m` is NaN where there is none."""

    days: list[date]
    flows_m3s: Floats
    levels_m: Floats
    account: Account


def read_readings(source: Source, answers: Answers) -> FieldBook:
    record = Record(source, answers)
    table = record.table
    named = [index for index in record.reading_columns if headings.is_flow(table.said(index))]
    question = tr("Which column holds the measured flow?")
    column = choose(record, answers, "readings_column", "flow", named, question)
    stated = stated_unit(record, column)
    unit = answers.unit("readings_unit", UNIT_NAMES, stated if stated in UNIT_NAMES else None, table.names[column])
    timing = record.timing([column])
    if not _has_days(record, timing):
        raise InputError(tr("Each reading needs its day, month and year."), cure=tr("Add a column of dates."))
    flows = values_of(record, column, timing, answers)[0] * headings.FLOW_UNITS[unit]
    flows[table.column(column).where(is_dry, np.isfinite(timing.days) & record.kept_rows())] = 0
    levels = np.full(len(flows), np.nan)
    if found := [index for index in level_columns(record) if index != column]:
        question = tr("Which column holds the water level?")
        level = choose(record, answers, "level_column", "level", found, question)
        factor = LENGTH_UNITS[level_unit(record, level, answers)[0]]
        levels = values_of(record, level, timing, answers)[0] * factor
    rows = np.isfinite(flows)
    if not 0 < rows.sum() <= MAX_READINGS:
        cause = tr("The field book takes from 1 to {limit} readings.")
        raise InputError(cause.format(limit=whole(MAX_READINGS)), cure=tr("Import a longer series as a flow record."))
    wrong = (flows < 0) | (flows > MAX_FLOW_M3S) | (levels < LEVEL_RANGE_M[0]) | (levels > LEVEL_RANGE_M[1])
    if wrong.any():
        raise impossible(table.lines[wrong][0])
    days = [date.fromordinal(int(day) + dates.EPOCH) for day in timing.days[rows]]
    account = account_of(source.name, record, column, (unit, stated), timing, answers)
    return FieldBook(days, flows[rows], levels[rows], account)


def _has_days(record: Record, timing: Timing) -> bool:
    """Readings on the 15th of each month are no monthly means, but “2024-03” names no day."""
    if timing.kind != "months" or "day" in record.time_columns:
        return timing.kind in ("days", "months")
    cells = record.table.sample(record.time_columns["date"]) if "date" in record.time_columns else []
    return any(way[2] for cell in cells for way in dates.readings(dates.split_stamp(cell)[0]).values())


def parse_day(text: str) -> date:
    """A typed date. One that reads two ways is queried, unless the language itself puts the day first."""
    numbers = {order: dates.day_number(*way) for order, way in dates.readings(text.strip()).items() if way[2]}
    days = {order: date.fromordinal(int(day) + dates.EPOCH) for order, day in numbers.items() if np.isfinite(day)}
    if "dmy" in days and day_example().startswith("31"):
        return days["dmy"]
    if len(set(days.values())) != 1:
        message = tr("“{text}” reads two ways. Type it like {example}.") if days else tr("Type a date like {example}.")
        raise InputError(message.format(text=text.strip(), example=day_example()))
    return days.popitem()[1]


def day_example() -> str:
    return day_text(date(2025, 3, 31))
