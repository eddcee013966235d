"""A flow record, as daily means in m³/s."""

from dataclasses import dataclass, replace
from datetime import date
from typing import TYPE_CHECKING

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.agencies import UNUSED
from hydrodesk.readers.records import natures
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.records.quantity import check_not_running
from hydrodesk.readers.records.record import Account, Record, twelve_months
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables.dates import EPOCH
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.tables.values import is_number, numbers
from hydrodesk.readers.words import headings
from hydrodesk.subjects.river.readers.flow import duration
from hydrodesk.subjects.river.readers.flow.columns import flow_column
from hydrodesk.subjects.river.readers.flow.units import UNITS, Unit, month_starts
from hydrodesk.subjects.river.records.flows import MAX_FLOW_M3S

if TYPE_CHECKING:
    import pandas as pd

# Five centuries of days.
_MAX_UNDATED = 200_000
_DRY = {"dry", "zfl", "no flow", "sec", "a sec", "assec", "seco", "seca", "trocken", "nil", "tari", "tarie"}
_DRY |= {"secco", "asciutto", "kering"}
_RETURN_PERIOD = (
    r"return period|recurrence interval|(?:periodes?|temps|duree) de retour|(?:periodo|tiempo|tempo) de retorno"
    r"|tempo di ritorno|jahrlichkeit|wiederkehr\w+|(?:kala|periode) ulang"
)
# Those that need neither a period nor an area.
UNIT_NAMES = {unit: UNITS[unit] for unit in headings.FLOW_UNITS}


@dataclass(frozen=True, eq=False)
class FlowReading:
    """One value a day from `first_day`, NaN in a gap. Monthly means fill their months.

    Without a first day, the flows are twelve monthly means, those of a duration curve, or readings without dates.
    """

    first_day: date | None
    flows_m3s: Floats
    are_monthly: bool
    account: Account
    exceedance_pct: Floats | None = None


def is_dry(text: str) -> bool:
    """A word for no flow, or a flow too small to measure. As gaps, these would flatter the river."""
    return plain(text) in _DRY or (text.startswith("<") and is_number(text[1:]))


def read_flows(source: Source, answers: Answers) -> FlowReading:
    """Raises a Question where the file and the answers leave something open."""
    listed, text = duration.with_plain_shares(source, answers), answers.text
    try:
        record = Record(listed, answers)
        _check_not_floods(record)
        shares = duration.share_column(record, answers.text)
    finally:
        # The dialog shows the user's own file.
        answers.text = text
    return _record(source.name, record, answers) if shares is None else _curve(source.name, record, shares, answers)


def _account(file: str, record: Record, column: int, unit: Unit, answers: Answers) -> Account:
    name, assumed, area = record.table.names[column], tuple(answers.assumed), unit.catchment_km2
    account = Account(file, name, unit.name, unit.stated, assumed, station=record.station, catchment_km2=area)
    return replace(account, corrections=tuple(answers.corrections))


def _curve(file: str, record: Record, shares: int, answers: Answers) -> FlowReading:
    table, heading = record.table, record.table.said(shares)
    for index in range(len(table.names)):
        if index == shares or (headings.is_share(table.said(index)) and not headings.units_named(table.said(index))):
            table.about[index] = UNUSED
    column = flow_column(record, answers)
    unit = Unit(record, column, answers)
    values, times = record.numbers(column, answers), record.numbers(shares, answers, most=366)
    values[table.column(column).where(is_dry, np.isnan(values))] = 0
    timing = Timing("undated", times, times)
    rows = (values >= 0) & np.isfinite(times) & record.kept_rows()
    flows = unit.in_m3s(values, timing)[rows]
    _check(flows, table.lines[rows], table.names[column])
    times, flows = duration.exceedances(times[rows], flows, heading, answers)
    skipped = record.skipped(column, np.where(values < 0, np.nan, values), timing)
    return FlowReading(None, flows, False, replace(_account(file, record, column, unit, answers), **skipped), times)


def _record(file: str, record: Record, answers: Answers) -> FlowReading:
    table, column = record.table, flow_column(record, answers)
    unit = Unit(record, column, answers)

    timing = record.timing([column])
    values = record.numbers(column, answers)
    values[dry := table.column(column).where(is_dry, np.isnan(values))] = 0
    rows = np.isfinite(values) & np.isfinite(timing.days) & record.kept_rows()
    coded = record.codes(np.where(rows, values, np.nan), column)
    rows &= ~coded
    check_not_running(record, column, np.where(rows, values, np.nan), timing)
    if record.hints.rank is None:
        rows = without_other_series(record, timing, rows, values, answers)
    readings = _best_version(record, _readings(record, timing, unit.in_m3s(values, timing))[rows])
    if timing.kind == "undated":
        _check(readings["flow"].to_numpy(), readings["line"].to_numpy(), table.names[column])
        _check_undated(readings["flow"].to_numpy(), record)
    # The word “dry” leaves no doubt.
    measured = readings["flow"].reindex(range(len(values))).where(~dry).to_numpy()
    flows = np.where(dry, 0, screened(measured, timing, table.lines, natures.FLOW, answers, unit.name))
    readings = readings.assign(flow=flows[readings.index]).dropna(subset="flow")
    _check(readings["flow"].to_numpy(), readings["line"].to_numpy(), table.names[column])

    instant = ["day", "minute", "zone"]
    repeated = readings[readings.duplicated(instant, keep=False) & (timing.kind != "undated")]
    repeats = repeated.drop_duplicates([*instant, "flow"]).duplicated(instant).sum()
    account = replace(
        _account(file, record, column, unit, answers),
        negative_readings=int((readings["flow"] < 0).sum()),
        dry_readings=int((dry & rows).sum()),
        missing_codes=int(coded.sum()),
        conflicting_readings=int(repeats),
        **record.skipped(column, values, timing),
    )
    readings = readings.assign(flow=readings["flow"].clip(lower=0), day=readings["day"].astype(np.int64))
    if timing.kind == "undated":
        return FlowReading(None, readings["flow"].to_numpy(), False, account)
    if timing.kind == "season":
        return FlowReading(None, twelve_months(readings["day"].to_numpy(), readings["flow"].to_numpy()), True, account)
    first, daily = _filled_months(readings, answers) if timing.kind == "months" else _daily_means(readings)
    return FlowReading(date.fromordinal(first + EPOCH), daily, timing.kind == "months", account)


def _readings(record: Record, timing: Timing, flows: Floats) -> "pd.DataFrame":
    """A column of time zones, where there is one, tells the two 01:00 of an autumn night apart."""
    # Imported here because it would double the time the window takes to open.
    import pandas as pd

    table = record.table
    summer = table.column(table.names.index("tz_cd")).where(lambda zone: "D" in zone) if "tz_cd" in table.names else 0
    columns = {"line": table.lines, "day": timing.days, "minute": timing.minutes, "zone": summer, "flow": flows}
    return pd.DataFrame(columns)


def _best_version(record: Record, readings: "pd.DataFrame") -> "pd.DataFrame":
    """Where an agency gives a month both raw and checked, the checked one alone counts."""
    if record.hints.rank is None:
        return readings
    column = record.named_column(record.hints.rank)
    ranked = readings.assign(rank=np.nan_to_num(numbers(column.texts, "."))[column.codes[readings.index]])
    months = readings["day"].to_numpy(np.int64).astype("datetime64[D]").astype("datetime64[M]").astype(np.int64)
    return readings[ranked["rank"] == ranked.groupby(months)["rank"].transform("max")]


def _daily_means(readings: "pd.DataFrame") -> tuple[int, Floats]:
    """The first day, and each day's mean. Unevenly spaced readings count for the time nearest to them."""
    instants = readings.groupby(["day", "minute"], as_index=False)[["flow"]].mean()
    minutes = instants.groupby("day")["minute"]
    # The day is taken as a circle, so that evenly spaced readings weigh the same wherever they start.
    before = minutes.shift(1).fillna(minutes.transform("last") - 1440)
    after = minutes.shift(-1).fillna(minutes.transform("first") + 1440)
    weighted = (instants["flow"] * ((after - before) / 2880)).groupby(instants["day"]).sum()
    simple = readings.groupby("day")["flow"].mean()
    # The plain mean is what agencies publish, so it stands where the spacing hardly matters.
    daily = simple if abs(weighted.mean() - simple.mean()) <= 0.005 * simple.mean() else weighted
    first, last = int(daily.index[0]), int(daily.index[-1])
    return first, daily.reindex(range(first, last + 1)).to_numpy(np.float64)


def _filled_months(readings: "pd.DataFrame", answers: Answers) -> tuple[int, Floats]:
    starts = month_starts(readings["day"].to_numpy(np.float64), answers).astype(np.int64)
    means = readings.groupby(np.searchsorted(starts, readings["day"], side="right") - 1)["flow"].mean()
    return int(starts[0]), np.repeat(means.reindex(range(len(starts) - 1)).to_numpy(np.float64), np.diff(starts))


def _check(flows: Floats, lines: Ints, name: str) -> None:
    if not len(flows):
        cause = tr("“{name}” has no valid reading.")
        raise InputError(cause.format(name=name), cure=tr("Check the column and its dates."))
    if flows.max() > MAX_FLOW_M3S:
        cause = tr("Line {line} gives more than {limit} m³/s, which no river carries.")
        cure = tr("Check the unit and the value.")
        raise InputError(cause.format(line=lines[flows > MAX_FLOW_M3S][0], limit=whole(MAX_FLOW_M3S)), cure=cure)


def _check_not_floods(record: Record) -> None:
    """Their chances in a year would pass for the shares of a flow-duration curve."""
    names = map(record.table.said, record.table.number_columns)
    if not record.time_columns and any(headings.says(name, _RETURN_PERIOD) for name in names):
        cause = tr("This table gives floods or droughts by return period.")
        raise InputError(cause, cure=tr("Import daily flows or a flow-duration curve."))


def _check_undated(flows: Floats, record: Record) -> None:
    has_levels = any(headings.is_level(record.table.said(index)) for index in record.reading_columns)
    if has_levels and len(flows) > 2 and np.all(np.diff(flows) >= 0):
        cause = tr("This is a rating table, which gives the flow at each level.")
        raise InputError(cause, cure=tr("Import a record with dates."))
    if 2 < len(flows) < 102 and np.all(np.diff(flows) <= 0) and len(record.reading_columns) > 1:
        cause = tr("This looks like a flow-duration curve.")
        raise InputError(cause, cure=tr("Put “%” in the heading of its column of time exceeded."))
    if not 30 <= len(flows) <= _MAX_UNDATED:
        cause = tr("Flows without dates are taken from 30 to {limit} at a time.")
        raise InputError(cause.format(limit=whole(_MAX_UNDATED)), cure=tr("Add a column of dates or of months."))
