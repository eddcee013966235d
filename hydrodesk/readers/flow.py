"""A dated flow record, from plain CSV or USGS RDB, as daily means in m³/s."""

from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.readers.dates import read_days
from hydrodesk.readers.flow_columns import FLOW_UNITS, flow_column, stated_unit
from hydrodesk.readers.options import Question, ReadOptions
from hydrodesk.readers.table import DatedTable
from hydrodesk.readers.values import is_blank, is_missing_code, read_values

if TYPE_CHECKING:
    import pandas as pd

# Above the Amazon in flood.
MAX_FLOW_M3S = 500_000


@dataclass(frozen=True)
class FlowReading:
    """One value a day from `first_day`, NaN in a gap, and an account of how the file was read."""

    first_day: date
    flows_m3s: Floats
    understood: ReadOptions
    stated_unit: str | None
    negative_readings: int
    missing_codes: int
    conflicting_readings: int
    skipped_lines: tuple[int, ...]


def read_flows(table: DatedTable, options: ReadOptions) -> FlowReading:
    """Raises a Question where the file and `options` leave something open."""
    # Imported here because it would double the time the window takes to open.
    import pandas as pd

    _check_one_station(table)
    column = flow_column(table, options.column)
    stated = stated_unit(table, column)
    unit = options.unit or stated
    if unit not in FLOW_UNITS:
        message = tr("The file does not say what unit “{name}” is in. Which is it?")
        raise Question(message.format(name=table.names[column]), "unit", tuple(FLOW_UNITS))

    cells = table.column(column)
    days, order = read_days(table.column(table.date_column), options.date_order)
    usual_decimal = "point" if table.is_rdb or table.separator == "," else None
    values, decimal = read_values(cells, options.decimal, usual_decimal)
    skipped = [row.line for row in table.undated] + [
        row.line
        for row, cell, day, value in zip(table.rows, cells, days, values, strict=True)
        if day is None or (value is None and not is_blank(cell))
    ]

    rows = zip(table.rows, table.stamps(), days, values, strict=True)
    readings = pd.DataFrame(
        [(row.line, stamp, day.toordinal(), value) for row, stamp, day, value in rows if day and value is not None],
        columns=["line", "stamp", "day", "flow"],
    )
    coded = readings["flow"].map(is_missing_code).astype(bool)
    readings = readings[~coded].drop_duplicates(["stamp", "flow"])
    readings = readings.assign(flow=readings["flow"] * FLOW_UNITS[unit])
    _check_readings(readings, table.names[column])

    daily = readings["flow"].clip(lower=0).groupby(readings["day"]).mean()
    first, last = int(daily.index[0]), int(daily.index[-1])
    return FlowReading(
        first_day=date.fromordinal(first),
        flows_m3s=daily.reindex(range(first, last + 1)).to_numpy(dtype=np.float64),
        understood=ReadOptions(table.names[column], unit, order, decimal),
        stated_unit=stated,
        negative_readings=int((readings["flow"] < 0).sum()),
        missing_codes=int(coded.sum()),
        conflicting_readings=int(readings["stamp"].duplicated().sum()),
        skipped_lines=tuple(sorted(skipped)),
    )


def _check_one_station(table: DatedTable) -> None:
    """Averaging two rivers would give a believable, wrong record."""
    for index, name in enumerate(table.names):
        if name.lower() in ("site_no", "station", "station_id", "site", "site_id", "gauge", "gauge_id"):
            stations = sorted(set(table.column(index)) - {""})
            if len(stations) > 1:
                message = tr("The file holds several stations ({first}, {second}). Keep the rows of one only.")
                raise InputError(message.format(first=stations[0], second=stations[1]))


def _check_readings(readings: "pd.DataFrame", name: str) -> None:
    if readings.empty:
        raise InputError(tr("“{name}” has no valid reading. Check the column and its dates.").format(name=name))
    huge = readings[readings["flow"] > MAX_FLOW_M3S]
    if not huge.empty:
        message = tr("Line {line} gives more than {limit} m³/s, which no river carries. Check the unit and the value.")
        raise InputError(message.format(line=huge["line"].iloc[0], limit=whole(MAX_FLOW_M3S)))
