"""The turbine described: which types suit the site and why, their speeds and their efficiency."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.efficiency import FRANCIS_MIN_HEAD_M, TURBINES, Curve, Turbine
from hydrodesk.models.power import WATER_KN_M3
from hydrodesk.models.selection import (
    CROSSFLOW_USUAL_MIN_HEAD_M,
    ENVELOPES,
    LOWEST_USUAL_HEAD_M,
    Speed,
    synchronous_speed,
)
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Result, Series, Style, Table
from hydrodesk.subjects.plant.automatic import turbine_of
from hydrodesk.subjects.plant.design import current_design, current_loss, net_head_m
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.machines import curve_of, formula_curve
from hydrodesk.units import flow_text

_SMALL_IMPULSE_UNIT_M3S = 0.02
_OUTLINE_HEADS = 24


class _Unit:
    """The current design's largest unit, which each type is tried against."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.head_m = net_head_m(project, current_loss(project))
        self.flow_m3s = float(current_design(project).large_flow_m3s[0])
        self.turbine: Turbine = turbine_of(project)

    def name(self, turbine: Turbine) -> str:
        name = tr(TURBINE_NAMES[turbine])
        return tr("{turbine} (in use)").format(turbine=name) if turbine == self.turbine else name

    def curve(self, turbine: Turbine) -> Curve | None:
        """The project's own curve for its type, and the formula for the others where it holds."""
        if turbine == self.turbine and self.project.plant.curve != "formula":
            return curve_of(self.project, turbine, self.head_m)
        if turbine == "francis" and self.head_m <= FRANCIS_MIN_HEAD_M:
            return None
        return formula_curve(self.project, turbine, self.head_m)

    def efficiency(self, curve: Curve) -> tuple[np.ndarray, np.ndarray]:
        ratios = np.linspace(curve.min_ratio, curve.max_ratio, 181)
        return ratios, curve.efficiency(ratios, np.array(self.flow_m3s), np.array(self.head_m))

    def speed(self, turbine: Turbine, curve: Curve) -> Speed | None:
        efficiency = float(np.interp(1.0, *self.efficiency(curve)))
        shaft_kw = WATER_KN_M3 * self.flow_m3s * self.head_m * efficiency
        plant = self.project.plant
        return synchronous_speed(turbine, self.head_m, self.flow_m3s, shaft_kw, plant.jets, plant.frequency_hz)


def describe_turbine(project: Project) -> Result:
    unit = _Unit(project)
    return Result(charts=[_selection_chart(unit), _efficiency_chart(unit)], tables=[_types_table(unit)])


def unit_speed(project: Project) -> Speed | None:
    """The largest unit's, or None if it needs a gearbox or belt."""
    unit = _Unit(project)
    return unit.speed(unit.turbine, curve_of(project, unit.turbine, unit.head_m))


def misfit(turbine: Turbine, head_m: float, unit_flow_m3s: float) -> str | None:
    """Why this type does not suit, or None if it does."""
    envelope = ENVELOPES[turbine]
    (low_head, high_head), (low_flow, high_flow) = envelope.head_m, map(float, envelope.flows_at(head_m))
    low_head = max(low_head, LOWEST_USUAL_HEAD_M)
    reasons = (
        (head_m < low_head, tr("Head too low: it needs {limit} m or more"), rounded(low_head)),
        (head_m > high_head, tr("Head too high: it takes up to {limit} m"), rounded(high_head)),
        (unit_flow_m3s < low_flow, tr("Flow too small: it needs {limit} a unit"), flow_text(low_flow)),
        (unit_flow_m3s > high_flow, tr("Flow too large: it takes up to {limit} a unit"), flow_text(high_flow)),
    )
    return next((text.format(limit=limit) for holds, text, limit in reasons if holds), None)


def _types_table(unit: _Unit) -> Table:
    rows: list[list[Cell]] = []
    for turbine in sorted(TURBINES, key=lambda each: misfit(each, unit.head_m, unit.flow_m3s) is not None):
        reason, curve = misfit(turbine, unit.head_m, unit.flow_m3s), unit.curve(turbine)
        row: list[Cell] = [unit.name(turbine), tr("No") if reason else tr("Yes")]
        if curve is None or (reason and turbine != unit.turbine):
            rows.append([*row, reason, None, None, None])
            continue
        speed = unit.speed(turbine, curve)
        row += [reason or _fit(turbine, unit.head_m, speed), 100 * float(unit.efficiency(curve)[1].max())]
        rows.append([*row, round(speed.rpm), speed.specific] if speed else [*row, None, None])
    columns = [
        Column(tr("Type"), digits=None),
        Column(tr("Suits"), digits=None),
        Column(tr("Reason"), digits=None),
        Column(tr("Peak efficiency"), "%"),
        Column(tr("Synchronous speed"), tr("rpm")),
        Column(tr("Specific speed"), tr("metric hp")),
    ]
    title = tr("Types for {head} m of net head and {flow} a unit")
    return Table(title.format(head=rounded(unit.head_m, 4), flow=flow_text(unit.flow_m3s)), columns, rows)


def _fit(turbine: Turbine, head_m: float, speed: Speed | None) -> str:
    low, high = np.maximum(ENVELOPES[turbine].head_m, LOWEST_USUAL_HEAD_M).tolist()
    if turbine == "crossflow" and head_m < CROSSFLOW_USUAL_MIN_HEAD_M:
        return tr("Usual from 5 m, but built down to about 2 m")
    if speed is None:
        return tr("In range, but it needs a gearbox or belt")
    return tr("Head within {low} to {high} m, flow in range").format(low=rounded(low), high=rounded(high))


def _selection_chart(unit: _Unit) -> Chart:
    least, most = min(0.001, unit.flow_m3s / 2), max(300.0, unit.flow_m3s * 2)
    series = []
    # The propeller shares Kaplan's range.
    for colour, turbine in enumerate(TURBINES[:-1]):
        envelope = ENVELOPES[turbine]
        heads = np.geomspace(max(envelope.head_m[0], LOWEST_USUAL_HEAD_M), envelope.head_m[1], _OUTLINE_HEADS)
        left, right = np.clip(envelope.flows_at(heads), least / 10, most * 10)
        name = tr("Kaplan, propeller") if turbine == "kaplan" else tr(TURBINE_NAMES[turbine])
        outline = (np.concatenate([right, left[::-1], right[:1]]), np.concatenate([heads, heads[::-1], heads[:1]]))
        series.append(Series(name, *outline, "region", colour))
    series.append(Series(tr("This site"), np.array([unit.flow_m3s]), np.array([unit.head_m]), "mark", None, "star"))
    x = Axis(tr("Design flow of one unit"), "m³/s", "log", span=(least, most))
    y = Axis(tr("Net head"), "m", "log", span=(min(1.0, unit.head_m / 1.5), 2500))
    return Chart(tr("Selection chart"), x, y, series)


def _efficiency_chart(unit: _Unit) -> Chart:
    series = []
    for colour, turbine in enumerate(TURBINES):
        chosen, curve = turbine == unit.turbine, unit.curve(turbine)
        if curve and (chosen or not misfit(turbine, unit.head_m, unit.flow_m3s)):
            ratios, efficiency = unit.efficiency(curve)
            style: Style = "line" if chosen else "dashed"
            series.append(Series(unit.name(turbine), 100 * ratios, 100 * efficiency, style, colour))
    x, y = Axis(tr("Share of a unit's design flow"), "%"), Axis(tr("Efficiency"), "%", span=(0, 100))
    return Chart(tr("Turbine efficiency"), x, y, series)


def turbine_notices(project: Project) -> list[Notice]:
    unit, notices = _Unit(project), []
    name = tr(TURBINE_NAMES[unit.turbine])
    small_m3s = float(current_design(project).small_flow_m3s[0])
    if reason := misfit(unit.turbine, unit.head_m, unit.flow_m3s) or misfit(unit.turbine, unit.head_m, small_m3s):
        message = tr("{turbine} is outside its usual range here. {reason}. Its efficiency and cost are uncertain.")
        cure = tr("See the Turbine page for other types.")
        if project.plant.turbine is None:
            cure = ""
            message = tr(
                "No usual type of turbine suits this head and flow. {turbine} is the nearest. {reason}. "
                "Its efficiency and cost are uncertain."
            )
        notices.append(warning(message.format(turbine=name, reason=reason), "plant.turbine", cure=cure))
    if small_m3s < unit.flow_m3s:
        notices.append(unequal_notice())
    return notices + curve_notices(project, unit.turbine, small_m3s, unit.curve(unit.turbine))


def unequal_notice() -> Notice:
    cause = tr("Unequal units are priced as equal ones. Two sizes need more spares and may cost more.")
    return assumption(cause, "plant.small_unit_pct", cure=tr("Ask the maker."))


def curve_notices(project: Project, turbine: Turbine, unit_flow_m3s: float, curve: Curve | None) -> list[Notice]:
    notices = []
    is_printed = project.plant.curve == "formula" and project.plant.make == "printed"
    if is_printed and turbine in ("pelton", "turgo") and unit_flow_m3s < _SMALL_IMPULSE_UNIT_M3S:
        cause = tr("The efficiency formula is too hopeful for a unit under 20 l/s.")
        notices.append(warning(cause, "plant.curve", cure=tr("Ask the maker for its curve.")))
    if project.plant.curve == "quadratic" and None in (project.quadratic.a, project.quadratic.b, project.quadratic.c):
        cause = tr("The quadratic curve's coefficients are unverified.")
        notices.append(info(cause, "quadratic.a", cure=tr("Enter your own if you have them.")))
    if curve and curve.max_ratio > 1:
        message = tr("With this curve a unit takes up to {share} % of its design flow. Capacity is given at that flow.")
        notices.append(info(message.format(share=rounded(100 * curve.max_ratio)), "plant.curve"))
    return notices
