"""The report's parts on the river and its plant."""

from dataclasses import replace

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.project.document import Project
from hydrodesk.report.content import CashCase, Part, Section
from hydrodesk.report.words import finance_section, measures, reason, study_part
from hydrodesk.results import Column, Result, Table, keyed
from hydrodesk.subjects.costing.alternatives_result import describe_alternatives
from hydrodesk.subjects.costing.breakdown_result import describe_breakdown
from hydrodesk.subjects.costing.optimum_result import describe_optimum, map_chart, npv_surface
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk_result import describe_risk
from hydrodesk.subjects.costing.saved import OptimumResult
from hydrodesk.subjects.costing.studies import COSTING, OPTIMUM, RISK
from hydrodesk.subjects.money.report.finance import risk_opening
from hydrodesk.subjects.plant.appraisal import hydro_case
from hydrodesk.subjects.plant.built_plants_result import describe_built_plants
from hydrodesk.subjects.plant.demand_result import describe_demand
from hydrodesk.subjects.plant.design import current_pipe, design_summary
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.paper_designs_result import published_table
from hydrodesk.subjects.plant.report import (
    built_opening,
    costs_opening,
    demand_opening,
    plant_opening,
    waterway_opening,
)
from hydrodesk.subjects.plant.saved import SizingResult
from hydrodesk.subjects.plant.sizing_result import describe_sizing
from hydrodesk.subjects.plant.studies import ENERGY, SIZING
from hydrodesk.subjects.plant.turbine_result import describe_turbine
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.report import flows_text, river_opening
from hydrodesk.subjects.river.result import describe_river
from hydrodesk.subjects.river.ungauged.methods import METHODS
from hydrodesk.subjects.river.ungauged.result import describe_method, raw_measurements
from hydrodesk.subjects.waterway.civil_result import describe_civil
from hydrodesk.subjects.waterway.result import describe_waterway
from hydrodesk.subjects.waterway.studies import WATERWAY
from hydrodesk.units import flow_text

_RIVER_KEYS: tuple[str, ...] = ("site.regime", "site.low_flow_m3s", "site.transfer_factor", "site.residual_flow_m3s")
_RIVER_KEYS += ("site.flow_source", "site.catchment_km2", "site.gauge_catchment_km2", "ungauged.")
_PLANT_KEYS = ("site.", "plant.", "quadratic.", "losses.", "demand.", "works.tunnel")
# A notice on one of these belongs to the chapter on costs.
_COST_KEYS = ("costs.", "works.", "money.", "site.continent")


def hydro_parts(project: Project) -> list[Part]:
    """As far as the inputs go. Where they stop, the first page says why."""
    if not project.has_river:
        return []
    parts = []
    try:
        for part in (_river, _plant, _waterway, _sizing, _optimum, _alternatives, _money, _risk):
            parts.append(part(project))
    except InputError as error:
        parts.append(
            Part(warnings=[warning(tr("The hydro study is not complete. {reason}").format(reason=reason(error)))])
        )
    return [replace(parts[0], decision=_decision(project)), *parts[1:]] if parts[0].sections else parts


def _decision(project: Project) -> Section:
    """What can be said without a Summary."""
    title, flows = tr("Hydro plant"), flows_text(project)
    mean = flow_text(river_of(project).mean_m3s)
    try:
        energy = keyed(describe_energy(project))
    except InputError:
        text = tr("The river's mean flow is {flow}. No plant is designed yet.").format(flow=mean)
        return Section(title, text=[text, flows])
    text = tr("{design}, on a river with a mean flow of {flow}.").format(design=design_summary(project), flow=mean)
    figures = [energy[key] for key in ("capacity_kw", "annual_energy_mwh", "p90_energy_mwh", "firm_power_kw")]
    return Section(title, Result(figures), [text, flows])


def _about(result: Result, keys: tuple[str, ...]) -> list[Notice]:
    return [notice for notice in result.notices if (notice.key or "").startswith(keys)]


def _river(project: Project) -> Part:
    result, river, tables = describe_river(project), river_of(project), []
    if river.days is not None:
        days = river.days.astype("datetime64[D]").tolist()
        rows = list(zip(days, river.given_m3s.tolist(), strict=True))
        tables.append(
            Table(tr("Flows at the site"), [Column(tr("Date"), digits=None), Column(tr("Flow"), "m³/s", 4)], rows)
        )
    section = Section(tr("River"), result, [river_opening(project)], tables)
    return Part(sections=[section, *_source(project)], warnings=result.notices, input_keys=_RIVER_KEYS)


def _source(project: Project) -> list[Section]:
    if project.flow_source == "record" and not project.readings:
        return []
    method, result, raw = METHODS[project.flow_source], describe_method(project), raw_measurements(project)
    tables = [table for table in (*result.tables, *raw.tables) if table.rows]
    worse = tr("Some sites fare much worse than the usual.")
    text = (
        [tr(method.account), titled(tr("Usual error of the energy"), tr(method.error)) + f". {worse}"]
        if method.account
        else []
    )
    text = text or [tr("The flow was also measured at the site. The field book sets each reading beside the record.")]
    return [Section(tr("Source of the flows"), Result(result.figures, [*result.charts, *raw.charts], tables), text)]


def _plant(project: Project) -> Part:
    energy, turbine, demand = describe_energy(project), describe_turbine(project), describe_demand(project)
    figures = [figure for figure in energy.figures if figure.key != "investment"]
    notices = [each for each in energy.notices if each not in _about(energy, (*_COST_KEYS, "waterway."))]
    result = Result(figures, [*energy.charts, *turbine.charts], turbine.tables, notices)
    sections = [Section(tr(ENERGY.title), result, [plant_opening(project, keyed(energy))])]
    sections += [Section(tr("Demand"), demand, [demand_opening(keyed(demand))])] if demand.figures else []
    return Part(sections=sections, warnings=energy.notices, input_keys=_PLANT_KEYS, methods=[tr(ENERGY.method)])


def _waterway(project: Project) -> Part:
    result = WATERWAY.describe(project)[0]
    # The first page has the drawing.
    shown = replace(result, figures=result.figures if current_pipe(project) else [], drawing=None)
    return Part(
        sections=[Section(tr(WATERWAY.title), shown, [waterway_opening(project, keyed(result))])],
        warnings=[*describe_waterway(project).notices, *describe_civil(project).notices],
        input_keys=["waterway.", "works.penstock"],
        methods=[tr(WATERWAY.method)],
    )


def _sizing(project: Project) -> Part:
    return study_part(SIZING, project, lambda title: _front(title, SIZING.saved(project), project))


def _front(title: str, found: SizingResult, project: Project) -> Section:
    result = describe_sizing(found, project)
    [table], published = result.tables, [published_table(project.published, project)] if project.published else []
    marked = replace(table, title=tr("Marked designs on the front"), rows=[row for row in table.rows if row[0]])
    shown = replace(result, charts=result.charts[:1], tables=[marked, *published])
    text = tr("Each of these {count} designs gives the most energy for its investment.").format(count=len(table.rows))
    return Section(title, shown, [text], [table, *published])


def _optimum(project: Project) -> Part:
    return study_part(OPTIMUM, project, lambda title: _best_design(title, OPTIMUM.saved(project), project))


def _best_design(title: str, found: OptimumResult, project: Project) -> Section:
    surface = npv_surface(found.npv_map.array(), found.flow_bounds_m3s, found.head_bounds_m, found.money)
    result = replace(describe_optimum(found, project), charts=[map_chart(surface, found.replay.array()[-1])])
    text = tr("The best design that the search found. The rest of this report is for the design on the first page.")
    return Section(title, result, [text])


def _alternatives(project: Project) -> Part:
    if not project.alternatives:
        return Part()
    text = tr("Each design is appraised with the same river, prices and finance.")
    return Part(sections=[Section(tr("Alternatives"), describe_alternatives(project), [text])])


def _money(project: Project) -> Part:
    costing = describe_costing(project)
    formulas = tr(
        "Costs: RETScreen's published formulas in Canadian dollars of 2006, as given in J. A. "
        "Tuhtan, Cost Optimization of "
        "Small Hydropower (Universität Stuttgart, 2007). Some of their readings are unverified. "
        "HydroDesk is not affiliated "
        "with RETScreen."
    )
    case, built = CashCase.of(tr("Cash flow"), project, *hydro_case(project)), describe_built_plants(project)
    breakdown = replace(describe_breakdown(project), notices=_about(costing, _COST_KEYS))
    costs = Section(tr("Costs"), breakdown, [costs_opening(project)])
    if len(breakdown.tables[0].rows) == 1:
        # The opening says all there is to a single item.
        costs = replace(costs, result=Result(notices=breakdown.notices), whole_tables=breakdown.tables)
    sections = [
        costs,
        Section(tr("Built plants"), built, [built_opening(project, built)]),
        finance_section(tr(COSTING.title), project, case, costing),
    ]
    is_formula = project.costs.model == "formula"
    return Part(
        sections=sections,
        warnings=costing.notices,
        cash=case,
        input_keys=["works.", "costs.", "money.", "finance."],
        methods=[
            formulas if is_formula else tr("Costs: the price per kW or the power laws that the inputs list."),
            *measures(project),
        ],
    )


def _risk(project: Project) -> Part:
    try:
        result = describe_risk(project)
    except InputError as error:
        return Part(
            sections=[Section(tr(RISK.title), Result(notices=[info(str(error))]), [tr("The risk was not worked out.")])]
        )
    opening = [risk_opening(project, keyed(result))]
    return replace(study_part(RISK, project, lambda title: Section(title, result, opening)), warnings=result.notices)
