"""A record of water levels, in metres, at whatever step it was taken."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import natures
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.records.extremes import check_means, only_extremes
from hydrodesk.readers.records.natures import LENGTH_UNITS
from hydrodesk.readers.records.quantity import pressure_message
from hydrodesk.readers.records.readings import account_of, choose, impossible, values_of
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables.dates import EPOCH
from hydrodesk.readers.tables.source import Source
from hydrodesk.subjects.river.readers.field.level_columns import length_columns, level_columns, level_unit
from hydrodesk.subjects.river.readers.field.pressures import (
    check_compensated,
    check_not_only_pressures,
    pressure_column,
)
from hydrodesk.subjects.river.records.readings import LEVEL_RANGE_M


@dataclass(frozen=True, eq=False)
class LevelReading:
    """`days` count from `first_day`, rising, with the time as their fraction."""

    first_day: date
    days: Floats
    levels_m: Floats
    account: Account


def read_levels(source: Source, answers: Answers) -> LevelReading:
    record = Record(source, answers)
    column = _level_column(record, answers)
    units = level_unit(record, column, answers)
    timing = record.timing([column])
    if timing.kind != "days":
        raise InputError(tr("A rating curve needs dated levels, daily or more often. Monthly means will not do."))
    levels = values_of(record, column, timing, answers)[0] * LENGTH_UNITS[units[0]]
    rows = without_other_series(record, timing, np.isfinite(levels), levels, answers)
    levels = screened(np.where(rows, levels, np.nan), timing, record.table.lines, natures.LEVEL, answers, units[0])
    if not (rows := np.isfinite(levels)).any():
        raise InputError(tr("The record of levels has no valid day."))
    if (wrong := rows & ((levels < LEVEL_RANGE_M[0]) | (levels > LEVEL_RANGE_M[1]))).any():
        raise impossible(record.table.lines[wrong][0])
    check_compensated(record, column, levels[rows])
    first = int(timing.days[rows].min())
    # Short of midnight by more than single precision can lose.
    days = timing.days[rows] - first + np.minimum(timing.minutes[rows] / 1440, 0.99)
    order = np.argsort(days, kind="stable")
    account = account_of(source.name, record, column, units, timing, answers)
    return LevelReading(date.fromordinal(first + EPOCH), days[order], levels[rows][order], account)


def _level_column(record: Record, answers: Answers) -> int:
    check_not_only_pressures(record)
    extreme = only_extremes(record, "level")
    named = [extreme] if extreme is not None else level_columns(record) or length_columns(record)
    question = tr("Which column holds the water level?")
    if not named and (pressure := pressure_column(record)) is not None:
        question = f"{pressure_message(record.table.names[pressure])} {question}"
        record.table.choose(answers, "level_column", record.reading_columns, None, question)
    column = choose(record, answers, "level_column", "level", named, question)
    check_means(record, column, "level", answers, "level_column")
    return column
