"""What the readers of a load, a weather file and the series share."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.hours import HOURS, MONTH_OF_HOUR
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.tables.table import Table
from hydrodesk.subjects.minigrid.records import MAX_KW

MOST_GAPS = 0.1


@dataclass(frozen=True, eq=False)
class HourlyReading:
    """`filled_hours` were missing, and took the mean of that hour in their month."""

    values: Floats
    account: Account
    filled_hours: int = 0


def only(found: list[int]) -> int | None:
    return found[0] if len(found) == 1 else None


def value_columns(record: Record) -> list[int]:
    if not record.reading_columns:
        raise InputError(tr("The file has no column of values."), cure=tr("Give one value for each hour of a year."))
    return record.reading_columns


def filled_year(year: Floats) -> tuple[Floats, int]:
    is_known = np.isfinite(year)
    groups: Ints = 24 * MONTH_OF_HOUR + np.arange(HOURS) % 24
    counts = np.bincount(groups[is_known], minlength=12 * 24)
    if is_known.mean() < 1 - MOST_GAPS or not counts.all():
        month = MONTHS[int(counts.reshape(12, 24).min(axis=1).argmin())]
        cause = tr("The file has values for {count} of a year's 8760 hours, and too few in {month}.")
        raise InputError(cause.format(count=whole(is_known.sum()), month=tr(month)), cure=tr("Give a whole year."))
    means = np.bincount(groups[is_known], year[is_known]) / counts
    return np.where(is_known, year, means[groups]), int((~is_known).sum())


def check_powers(table: Table, column: int, is_wrong: np.ndarray) -> None:
    if is_wrong.any():
        cause = tr("Line {line}, “{name}”: this is no power from 0 to {most} kW.").format(
            line=table.lines[is_wrong][0], name=table.names[column], most=whole(MAX_KW)
        )
        raise InputError(cause, cure=tr("Correct it."))


def check_some_load(load_kw: Floats) -> None:
    if load_kw.max() < 1e-3:
        raise InputError(tr("The load is zero in every hour."), cure=tr("Check the column."))
