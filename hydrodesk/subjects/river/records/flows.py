"""The river's flows as the project keeps them: a dated record, a duration curve or monthly means."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Frozen, Number, Rows
from hydrodesk.project.origin import YEARS, Origin

# Above the Amazon in flood.
MAX_FLOW_M3S = 500_000


class DailyFlows(Frozen):
    """One mean a day from `first_day` on, None in a gap. Without a first day, the readings had no dates."""

    kind: Literal["daily"] = "daily"
    origin: Origin = Origin()
    first_day: date | None
    flows_m3s: tuple[Annotated[float, Field(ge=0, le=MAX_FLOW_M3S)] | None, ...]

    @model_validator(mode="after")
    def _is_a_record(self) -> Self:
        if (self.first_day and self.first_day.year not in YEARS) or all(flow is None for flow in self.flows_m3s):
            raise InputError(tr("The flow record has no valid day."))
        return self

    def __hash__(self) -> int:
        # Caches look a record up dozens of times for each edit, so only a sample of it is hashed.
        return hash((self.first_day, len(self.flows_m3s), self.flows_m3s[::100]))

    @property
    def last_day(self) -> date | None:
        return self.first_day and self.first_day + timedelta(len(self.flows_m3s) - 1)


class DurationPoint(Frozen):
    exceedance_pct: Annotated[
        float, Number(N_("Time exceeded"), N_("The share of the time with at least this flow."), 0, 100, "%")
    ]
    flow_m3s: Annotated[float, Number(N_("Flow"), N_("The river's flow."), 0, MAX_FLOW_M3S, "m³/s")]


def check_duration_curve(points: Sequence[DurationPoint]) -> None:
    if len(points) < 3:
        raise InputError(cure=tr("Enter at least three points."))
    ordered = sorted(points, key=lambda point: point.exceedance_pct)
    if ordered[-1].exceedance_pct <= 1:
        raise InputError(tr("The time exceeded is in percent."), cure=tr("Enter 50 for half the time, not 0.5."))
    if not ordered[0].exceedance_pct <= 50 <= ordered[-1].exceedance_pct:
        cause = tr("The curve must reach across 50 % of the time.")
        raise InputError(cause, cure=tr("Add points, and check the columns' order."))
    for wetter, drier in pairwise(ordered):
        shares = {"first": exact(wetter.exceedance_pct), "second": exact(drier.exceedance_pct)}
        if wetter.exceedance_pct == drier.exceedance_pct:
            raise InputError(tr("{first} % is entered twice.").format(**shares), cure=tr("Remove one of them."))
        if drier.flow_m3s > wetter.flow_m3s:
            cause = tr(
                "The flow at {second} % is higher than at {first} %. A flow that is exceeded more often must be lower."
            )
            raise InputError(cause.format(**shares), cure=tr("Check these two rows."))


_POINTS_HELP = N_("Each flow with the share of the time that the river exceeds it. Steps of 5 % are usual.")
_POINTS = Rows(N_("Flow-duration curve"), _POINTS_HELP, DurationPoint, check_duration_curve)


class DurationFlows(Frozen):
    kind: Literal["duration"] = "duration"
    origin: Origin = Origin()
    points: Annotated[tuple[DurationPoint, ...], _POINTS]


class MonthlyFlow(Frozen):
    flow_m3s: Annotated[float, Number(N_("Mean flow"), N_("The month's mean flow."), 0, MAX_FLOW_M3S, "m³/s")]


def _check_months(months: Sequence[MonthlyFlow]) -> None:
    if len(months) != 12:
        raise InputError(cure=tr("Enter all twelve months. Type 0 for a month without water."))


_MEANS_HELP = N_("January to December. Each mean is spread into the high and low days that it stands for.")
_MEANS = Rows(N_("Monthly mean flows"), _MEANS_HELP, MonthlyFlow, _check_months, MONTHS)


class MonthlyFlows(Frozen):
    kind: Literal["monthly"] = "monthly"
    origin: Origin = Origin()
    months: Annotated[tuple[MonthlyFlow, ...], _MEANS]


Flows = DailyFlows | DurationFlows | MonthlyFlows


def are_monthly_means(flows: Flows | None) -> bool:
    """Twelve of them, or a dated series."""
    return isinstance(flows, MonthlyFlows) or (isinstance(flows, DailyFlows) and flows.origin.monthly_means)


def are_dated_days(flows: Flows) -> bool:
    return isinstance(flows, DailyFlows) and flows.first_day is not None and not flows.origin.monthly_means
