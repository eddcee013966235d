"""Where the flows came from, and the field book, for the window and the report."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from hydrodesk.i18n import N_, day_text, titled, tr, tr_n
from hydrodesk.numerals import exact, significant
from hydrodesk.project.declare import Choice, Number, Numbers, declared, rows_of
from hydrodesk.project.document import Project
from hydrodesk.results import Cell, Chart, Column, Figure, Result, Table
from hydrodesk.studies.input_text import rows_table
from hydrodesk.studies.study import Values
from hydrodesk.subjects.river.defaults import flow_uncertainty_of
from hydrodesk.subjects.river.flows import river_of, runoff_mm
from hydrodesk.subjects.river.inputs import SOURCE_NAMES
from hydrodesk.subjects.river.records.levels import Levels
from hydrodesk.subjects.river.records.rain import Period, Rain
from hydrodesk.subjects.river.records.readings import MEASUREMENTS, Measurement, Meter, Salt, Typed
from hydrodesk.subjects.river.result import flows_summary, hydrograph, regime_chart
from hydrodesk.subjects.river.ungauged import charts
from hydrodesk.subjects.river.ungauged.advice import month_to_measure
from hydrodesk.subjects.river.ungauged.basis import Basis, flow_on
from hydrodesk.subjects.river.ungauged.climate import known_rain_mm
from hydrodesk.subjects.river.ungauged.limits import broken_limits
from hydrodesk.subjects.river.ungauged.methods import basis_of
from hydrodesk.subjects.river.ungauged.rating import daily_levels, rating_of, shares_outside

# Of a longer list only the count is given.
_SPELT_OUT = 20


_RAIN_SUMMARIES: dict[Period, str] = {
    "day": N_("Daily rain, {first} to {last}"),
    "pentad": N_("Five-day rain, {first} to {last}"),
    "dekad": N_("Ten-day rain, {first} to {last}"),
    "month": N_("Monthly rain, {first} to {last}"),
    "normal": N_("The usual rain of the twelve months"),
}


def rain_summary(rain: Rain) -> str:
    last = rain.first_day + timedelta(len(rain.rain_mm) - 1)
    return tr(_RAIN_SUMMARIES[rain.period]).format(first=day_text(rain.first_day), last=day_text(last))


def levels_summary(levels: Levels) -> str:
    last = levels.first_day + timedelta(len(daily_levels(levels)) - 1)
    return tr("Water levels, {first} to {last}").format(first=day_text(levels.first_day), last=day_text(last))


def readings_summary(count: int) -> str:
    return tr_n("{count} reading", "{count} readings", count).format(count=count)


def values_summary(count: int) -> str:
    return tr_n("{count} value", "{count} values", count).format(count=count)


def source_summary(project: Project) -> str:
    """One line, which needs no calculation."""
    source, flows = project.flow_source, project.flows
    text = tr(SOURCE_NAMES[source])
    if source == "record":
        return flows_summary(flows) if flows else tr("None yet")
    if source == "gauge" and flows:
        text = titled(text, flows_summary(flows))
    elif source == "rain" and project.rain:
        text = rain_summary(project.rain)
    elif source == "rating" and project.levels:
        text = levels_summary(project.levels)
    elif source == "balance":
        return tr("Yearly rain, for screening only")
    return f"{text}, {readings_summary(len(project.readings))}" if project.readings else text


def method_figures(project: Project) -> list[Figure]:
    basis, source, area = basis_of(project), project.flow_source, project.site.catchment_km2
    figures = []
    if source != "record":
        meaning = tr("The standard deviation of the flows that is due to the method. P90 allows for it.")
        error_pct = flow_uncertainty_of(project)
        figures.append(Figure("flow_error_pct", tr("Error allowed in P90"), error_pct, "%", help=meaning, digits=2))
        figures.append(Figure("readings_used", tr("Readings used"), basis.used, digits=4))
    if source == "gauge":
        figures.append(Figure("transfer_factor", tr("Transfer factor"), basis.factor))
    elif source == "rating":
        rating, formula = rating_of(project), tr("Q = a (h − h0)^b, with Q in m³/s and h in m.")
        zero_digits = 6 if rating.zero_m > 10 else 3
        figures += [
            Figure("rating_a", "a", rating.a, help=formula),
            Figure("rating_zero_m", "h0", round(rating.zero_m, 3), "m", help=formula, digits=zero_digits),
            Figure("rating_b", "b", rating.b, help=formula),
            Figure("days_outside_pct", tr("Days beyond the readings"), round(100 * sum(shares_outside(project))), "%"),
        ]
    elif source in ("rain", "balance"):
        figures.append(Figure("yearly_rain_mm", tr("Yearly rain"), known_rain_mm(project), "mm"))
    if area:
        figures.append(Figure("runoff_mm", tr("Yearly runoff"), runoff_mm(project, river_of(project).mean_m3s), "mm"))
    return figures


def method_values(project: Project) -> Values:
    return {"flow_source": project.flow_source, "month_to_measure": month_to_measure(project)}


def describe_method(project: Project) -> Result:
    return Result(method_figures(project), [_chart(project)], [field_book(project, basis_of(project))])


def _chart(project: Project) -> Chart:
    river = river_of(project)
    if project.flow_source == "rating":
        return charts.rating_chart(project)
    if river.days is None:
        return charts.on_regime(regime_chart(river), project)
    return charts.around_readings(hydrograph(river), project)


def field_book(project: Project, basis: Basis | None) -> Table:
    """Without a basis, as when the method still lacks something, it lists the readings alone."""
    rows: list[list[Cell]] = []
    for index, reading in enumerate(project.readings):
        taken, unused = reading.measurement, basis.matches[index].unused if basis else ""
        flow = flow_on(basis.flows, reading.day) if basis else None
        remarks = [titled(tr("Counts only for the low flows"), f"{tr(unused)}.")] if unused else []
        recorded = basis.factor * flow if basis and flow is not None else None
        remark = " ".join([*remarks, *broken_limits(taken), reading.note]).strip()
        # Written so, dates sort.
        day = reading.day.isoformat()
        rows.append([day, tr(MEASUREMENTS[type(taken)]), reading.flow_m3s, recorded, reading.level_m, remark])
    columns = [
        Column(tr("Date"), digits=None),
        Column(tr("Method"), digits=None),
        Column(tr("Flow"), "m³/s"),
        Column(tr("Record that day"), "m³/s"),
        Column(tr("Water level"), "m", 7, zeros=False),
        Column(tr("Remarks"), digits=None),
    ]
    kept = [index for index in range(len(columns)) if index < 3 or any(row[index] not in (None, "") for row in rows)]
    return Table(tr("Field book"), [columns[index] for index in kept], [[row[index] for index in kept] for row in rows])


def raw_measurements(project: Project) -> Result:
    """All that a calculated reading can be checked from."""
    taken = [(day_text(each.day), each.measurement) for each in project.readings]
    rows: list[list[Cell]] = [
        [day, tr(MEASUREMENTS[type(each)]), _raw(each)] for day, each in taken if not isinstance(each, Typed | Meter)
    ]
    columns = [Column(title, digits=None) for title in (tr("Date"), tr("Method"), tr("Measurements"))]
    tables = [Table(tr("Measurements"), columns, rows)] if rows else []
    tables += [
        rows_table(rows_of(Meter), each.verticals, titled(day, tr("Current meter")))
        for day, each in taken
        if isinstance(each, Meter)
    ]
    waves = [(day, charts.measurement_chart(each)) for day, each in taken if isinstance(each, Salt)]
    return Result(charts=[replace(wave, title=titled(day, wave.title)) for day, wave in waves if wave], tables=tables)


def _raw(taken: Measurement) -> str:
    parts = []
    for name, spec in declared(type(taken)).items():
        value: Any = taken.base if isinstance(taken, Salt) and name == "base_us_cm" else getattr(taken, name)
        if isinstance(spec, Choice):
            text = tr(spec.options[value])
        elif isinstance(spec, Numbers):
            is_short = len(value) <= _SPELT_OUT
            text = f"{spec.text(value)} {spec.unit}" if is_short else values_summary(len(value))
        else:
            assert isinstance(spec, Number)
            text = f"{exact(significant(value, 7))} {spec.unit}".strip()
        parts.append(titled(tr(spec.label), text))
    return ". ".join(parts) + "."
