"""The report's chapters on the river: where its flows came from, what they show, and how far to trust them."""

from collections.abc import Sequence

import numpy as np

from hydrodesk.i18n import MONTH_NAMES, N_, day_text, titled, tr, tr_n
from hydrodesk.models.flows import monthly_means
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.declare import rows_of
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Annex, Chapter, Contribution, Dossier, source_text
from hydrodesk.report.content import Part, Section
from hydrodesk.report.prose import joined
from hydrodesk.results import Column, Result, Table
from hydrodesk.studies.input_text import rows_table
from hydrodesk.subjects.river.defaults import flow_uncertainty_of
from hydrodesk.subjects.river.flows import river_from, river_of
from hydrodesk.subjects.river.inputs import FlowSource
from hydrodesk.subjects.river.notices import SYNTHETIC
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, MonthlyFlows
from hydrodesk.subjects.river.result import describe_river, flows_summary
from hydrodesk.subjects.river.ungauged.methods import FROM_TOTALS, METHODS, basis_of
from hydrodesk.subjects.river.ungauged.result import describe_method, levels_summary, rain_summary, raw_measurements
from hydrodesk.units import flow_text

_RIVER_KEYS: tuple[str, ...] = ("site.regime", "site.low_flow_m3s", "site.transfer_factor", "site.residual_flow_m3s")
_RIVER_KEYS += ("site.flow_source", "site.catchment_km2", "site.gauge_catchment_km2", "ungauged.")
HYDRO = Dossier("hydro", lambda project: project.has_river, N_("The hydro study is not complete. {reason}"))

_WITHOUT_A_RECORD: dict[FlowSource, str] = {
    "rating": N_("The flows are worked out from water levels read at the site."),
    "gauge": N_("The site has no record of its own: its flows are scaled from a gauge on a neighbouring river."),
    "rain": N_("The site has no record of its own: its flows are modelled from the rain."),
    "mip": N_("The site has no record of its own: its flows follow the usual year of its region in Nepal."),
    "balance": N_("The site has no record of its own: its flows are a rough estimate from the yearly rain."),
}


def flows_text(project: Project) -> str:
    is_synthetic = project.flow_record is not None and project.flow_record.origin.synthetic
    return joined(_origin(project), tr(SYNTHETIC) * is_synthetic)


def _origin(project: Project) -> str:
    basis = basis_of(project)
    if project.flow_source != "record":
        readings = tr_n("They rest on {count} reading there.", "They rest on {count} readings there.", basis.used)
        support = readings.format(count=basis.used) if basis.used else tr("No reading there supports them.")
        return joined(tr(_WITHOUT_A_RECORD[project.flow_source]), support)
    match project.flows:
        case DurationFlows(points=points):
            text = tr("The flows come from a flow-duration curve of {count} points.").format(count=len(points))
        case MonthlyFlows():
            text = tr("The flows come from twelve monthly means.")
        case DailyFlows(first_day=first, last_day=last) if first and last:
            text = tr("The flows come from a series that runs from {first} to {last}.")
            text = text.format(first=day_text(first), last=day_text(last))
        case _:
            text = tr("The flows come from a list without dates.")
    moved = tr("They are multiplied by {factor} to stand for the site.").format(factor=rounded(basis.factor))
    return joined(text, moved * (basis.factor != 1))


def _river_opening(project: Project) -> str:
    river, seasons = river_of(project), ""
    found = tr("The river carries {mean} on average, and less than {low} on about 18 days a year (Q95).")
    found = found.format(mean=flow_text(river.mean_m3s), low=flow_text(float(river.duration.at(95))))
    if river.months is not None and np.ptp(means := monthly_means(river.flows_m3s, river.months)) > 0:
        wet, dry = (tr(MONTH_NAMES[int(month)]) for month in (means.argmax(), means.argmin()))
        seasons = tr("It is highest in {wet}, at {most}, and lowest in {dry}, at {least}.")
        seasons = seasons.format(wet=wet, most=flow_text(means.max()), dry=dry, least=flow_text(means.min()))
    left = tr("A residual flow of {flow} is left in the river.").format(flow=flow_text(river.residual_m3s))
    left = left if river.residual_m3s else tr("No residual flow is left in the river.")
    error = rounded(flow_uncertainty_of(project), 2)
    trust = tr("For such data, the study allows an error of {error} % in the flows.").format(error=error)
    return joined(_origin(project), found, seasons, left, trust)


def _river(project: Project) -> Part:
    result, river, tables = describe_river(project), river_of(project), []
    if river.days is not None:
        days = river.days.astype("datetime64[D]").tolist()
        rows = list(zip(days, river.given_m3s.tolist(), strict=True))
        columns = [Column(tr("Date"), digits=None), Column(tr("Flow"), "m³/s", 4)]
        tables.append(Table(tr("Flows at the site"), columns, rows))
    section = Section(tr("River"), result, [_river_opening(project)], tables)
    mean = tr("The river's mean flow is {flow}. No plant is designed yet.").format(flow=flow_text(river.mean_m3s))
    decision = Section(tr("Hydro plant"), text=[mean, flows_text(project)])
    return Part(decision, [section, *_source(project)], warnings=result.notices, input_keys=_RIVER_KEYS)


def _source(project: Project) -> list[Section]:
    if project.flow_source == "record" and not project.readings:
        return []
    method, result, raw = METHODS[project.flow_source], describe_method(project), raw_measurements(project)
    tables = [table for table in (*result.tables, *raw.tables) if table.rows]
    if method.account:
        worse = tr("Some sites fare much worse than the usual.")
        text = [tr(method.account), titled(tr("Usual error of the energy"), tr(method.error)) + f". {worse}"]
        if project.flow_source == "rain" and project.rain and project.rain.period != "day":
            text[0] = tr(FROM_TOTALS)
    else:
        text = [tr("The flow was also measured at the site. The field book sets each reading beside the record.")]
    return [Section(tr("Source of the flows"), Result(result.figures, [*result.charts, *raw.charts], tables), text)]


def _annex(project: Project, _: Sequence[str]) -> Annex:
    origins, tables = [], []
    if flows := project.flow_record:
        river, covered = river_from(flows), ""
        if not isinstance(flows, DailyFlows):
            rows = flows.points if isinstance(flows, DurationFlows) else flows.months
            tables = [rows_table(rows_of(type(flows)), rows)]
        elif river.days is not None:
            text = tr("Days with a flow: {days}. Days missing: {missing}. Full calendar years: {years}.")
            missing = whole(river.missing_days or 0)
            covered = text.format(days=whole(len(river.days)), missing=missing, years=len(river.full_years))
        origins.append(f"{titled(tr('Flows'), flows_summary(flows))}. {source_text(flows.origin)} {covered}")
    if project.rain and project.flow_source in ("rain", "balance"):
        origins.append(f"{rain_summary(project.rain)}. {source_text(project.rain.origin)}")
    if project.levels and project.flow_source == "rating":
        origins.append(f"{levels_summary(project.levels)}. {source_text(project.levels.origin)}")
    return Annex(origins=origins, data_tables=tables)


# fmt: off
_TERMS = {
    N_("Q95"): N_("The flow that the river exceeds 95 % of the time. Q50 is exceeded half of the time."),
    N_("Residual flow"): N_("The water that must stay in the river, for nature and for other users."),
}
# fmt: on
REPORT = Contribution([Chapter(HYDRO, _river)], _annex, _TERMS)
