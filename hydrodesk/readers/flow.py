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
from hydrodesk.readers.flow_columns import flow_column, stated_unit
from hydrodesk.readers.headings import FLOW_UNITS
from hydrodesk.readers.options import Question, ReadOptions
from hydrodesk.readers.table import DatedTable
from hydrodesk.readers.values import is_blank, is_dry, missing_codes, read_values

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
    dry_readings: int
    missing_codes: int
    conflicting_readings: int
    skipped_lines: tuple[int, ...]


def read_flows(table: DatedTable, options: ReadOptions) -> FlowReading:
    """Raises a Question where the file and `options` leave something open."""
    # Imported here because it would double the time the window takes to open.
    import pandas as pd

    column = flow_column(table, options.column)
    stated = stated_unit(table, column)
    unit = options.unit or stated
    if unit not in FLOW_UNITS:
        message = tr("The file does not say what unit “{name}” is in. Which is it?")
        raise Question(message.format(name=table.names[column]), "unit", tuple(FLOW_UNITS))

    written = table.column(column)
    cells = ["0" if is_dry(cell) else cell for cell in written]
    days, order = read_days(table.column(table.date_column), options.date_order)
    values, decimal = read_values(cells, options.decimal, _usual_decimal(table, cells))
    skipped = [row.line for row in table.undated] + [
        row.line
        for row, cell, day, value in zip(table.rows, cells, days, values, strict=True)
        if day is None or (value is None and not is_blank(cell))
    ]

    rows = zip(table.rows, days, table.hours(), table.zones(), values, strict=True)
    readings = pd.DataFrame(
        [
            (row.line, day.toordinal(), hour, zone, flow)
            for row, day, hour, zone, flow in rows
            if day and flow is not None
        ],
        columns=["line", "day", "hour", "zone", "flow"],
    )
    coded = readings["flow"].isin(missing_codes(set(readings["flow"])))
    readings = readings[~coded].assign(flow=readings["flow"][~coded] * FLOW_UNITS[unit])
    _check_readings(readings, table.names[column])

    daily = _daily_means(readings)
    first, last = int(daily.index[0]), int(daily.index[-1])
    instant = ["day", "hour", "zone"]
    return FlowReading(
        first_day=date.fromordinal(first),
        flows_m3s=np.array(daily.reindex(range(first, last + 1)), dtype=np.float64),
        understood=ReadOptions(table.names[column], unit, order, decimal),
        stated_unit=stated,
        negative_readings=int((readings["flow"] < 0).sum()),
        dry_readings=sum(map(is_dry, written)),
        missing_codes=int(coded.sum()),
        conflicting_readings=int(readings.drop_duplicates([*instant, "flow"]).duplicated(instant).sum()),
        skipped_lines=tuple(sorted(skipped)),
    )


def _usual_decimal(table: DatedTable, cells: list[str]) -> str | None:
    """Commas between columns imply a decimal point, unless the values look like 950, 1.250 or "1,250"."""
    doubtful = any("," in cell or (cell.isdigit() and cell != "0") for cell in cells)
    return "point" if table.is_rdb or (table.separator == "," and not doubtful) else None


def _daily_means(readings: "pd.DataFrame") -> "pd.Series[float]":
    """Each day's mean. Where readings are unevenly spaced, each counts for the time nearest to it."""
    flows = readings.assign(flow=readings["flow"].clip(lower=0))
    instants = flows.groupby(["day", "hour"], as_index=False)[["flow"]].mean()
    hours = instants.groupby("day")["hour"]
    # The day is taken as a circle, so that evenly spaced readings weigh the same wherever they start.
    before = hours.shift(1).fillna(hours.transform("last") - 24)
    after = hours.shift(-1).fillna(hours.transform("first") + 24)
    weighted = (instants["flow"] * ((after - before) / 48)).groupby(instants["day"]).sum()
    plain = flows.groupby("day")["flow"].mean()
    # The plain mean is what agencies publish, so it stands where the spacing hardly matters.
    return plain if abs(weighted.mean() - plain.mean()) <= 0.005 * plain.mean() else weighted


def _check_readings(readings: "pd.DataFrame", name: str) -> None:
    if readings.empty:
        raise InputError(tr("“{name}” has no valid reading. Check the column and its dates.").format(name=name))
    huge = readings[readings["flow"] > MAX_FLOW_M3S]
    if not huge.empty:
        message = tr("Line {line} gives more than {limit} m³/s, which no river carries. Check the unit and the value.")
        raise InputError(message.format(line=huge["line"].iloc[0], limit=whole(MAX_FLOW_M3S)))
