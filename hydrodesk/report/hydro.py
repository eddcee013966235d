"""The report's parts on the river and its plant."""

from dataclasses import replace

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError, info, warning
from hydrodesk.project.document import Project
from hydrodesk.project.saved.optimum import OptimumResult
from hydrodesk.project.saved.sizing import SizingResult
from hydrodesk.report.content import CashCase, Part, Section
from hydrodesk.report.words import measures, study_part, verdict
from hydrodesk.results import Column, Figure, Result, Table, keyed
from hydrodesk.studies.costing.alternatives_result import describe_alternatives
from hydrodesk.studies.costing.breakdown_result import describe_breakdown
from hydrodesk.studies.costing.optimum_result import describe_optimum, map_chart, npv_surface
from hydrodesk.studies.costing.result import describe_costing
from hydrodesk.studies.costing.risk_result import describe_risk
from hydrodesk.studies.costing.studies import COSTING, OPTIMUM, RISK
from hydrodesk.studies.plant.appraisal import hydro_case
from hydrodesk.studies.plant.built_plants_result import describe_built_plants
from hydrodesk.studies.plant.demand_result import describe_demand
from hydrodesk.studies.plant.design import current_pipe, design_summary
from hydrodesk.studies.plant.energy_result import describe_energy
from hydrodesk.studies.plant.paper_designs_result import published_table
from hydrodesk.studies.plant.sizing_result import describe_sizing
from hydrodesk.studies.plant.studies import ENERGY, SIZING
from hydrodesk.studies.plant.turbine_result import describe_turbine
from hydrodesk.studies.river.flows import river_of
from hydrodesk.studies.river.result import describe_river
from hydrodesk.studies.river.ungauged.advice import next_measurement
from hydrodesk.studies.river.ungauged.methods import METHODS
from hydrodesk.studies.river.ungauged.result import describe_method, raw_measurements, source_summary
from hydrodesk.studies.waterway.result import describe_waterway
from hydrodesk.studies.waterway.scheme import scheme_drawing
from hydrodesk.studies.waterway.studies import WATERWAY
from hydrodesk.units import flow_text

_RIVER_KEYS: tuple[str, ...] = ("site.regime", "site.low_flow_m3s", "site.transfer_factor", "site.residual_flow_m3s")
_RIVER_KEYS += ("site.flow_source", "site.catchment_km2", "site.gauge_catchment_km2", "ungauged.")
_PLANT_KEYS = ("site.", "plant.", "quadratic.", "losses.", "demand.", "works.tunnel")


def hydro_parts(project: Project) -> list[Part]:
    """As far as the inputs go. Where they stop, the first page says why."""
    if not project.has_river:
        return []
    parts = []
    try:
        for part in (_river, _plant, _waterway, _sizing, _optimum, _alternatives, _money, _risk):
            parts.append(part(project))
    except InputError as error:
        parts.append(Part(warnings=[warning(tr("The hydro study is not complete. {reason}").format(reason=error))]))
    return [replace(parts[0], decision=_decision(project)), *parts[1:]] if parts[0].sections else parts


def _decision(project: Project) -> Section:
    title, mean = tr("Hydro plant"), flow_text(river_of(project).mean_m3s)
    try:
        energy = keyed(describe_energy(project))
    except InputError:
        return Section(title, text=[tr("The river's mean flow is {flow}. No plant is designed yet.").format(flow=mean)])
    text = [tr("{design}, on a river with a mean flow of {flow}.").format(design=design_summary(project), flow=mean)]
    if project.flow_source != "record":
        text.append(titled(tr("Flows from"), source_summary(project)) + ".")
    figures = [energy[key] for key in ("capacity_kw", "annual_energy_mwh", "p90_energy_mwh", "firm_power_kw")]
    try:
        costing = keyed(describe_costing(project))
    except InputError:
        return Section(title, Result(figures), text)
    if project.demand.isolated:
        figures[-1] = costing["delivered_energy_mwh"]
    figures += [costing["investment"], costing["investment_low"], costing["investment_high"], costing["lcoe"]]
    figures += [costing[key] for key in ("npv", "irr_pct", "simple_payback_years")]
    figures += [costing["lcoe_before_grant"]] if project.finance.grant_pct else []
    if (chance := _loss_chance(project)) is not None:
        figures.append(chance)
    return Section(
        title,
        Result(figures, drawing=scheme_drawing(project)),
        [*text, verdict(project, costing["npv"], project.finance.years)],
    )


def _loss_chance(project: Project) -> Figure | None:
    try:
        return keyed(describe_risk(project))["loss_pct"]
    except InputError:
        return None


def _river(project: Project) -> Part:
    result, river, tables = describe_river(project), river_of(project), []
    if river.days is not None:
        days = river.days.astype("datetime64[D]").tolist()
        rows = list(zip(days, river.given_m3s.tolist(), strict=True))
        tables.append(
            Table(tr("Flows at the site"), [Column(tr("Date"), digits=None), Column(tr("Flow"), "m³/s", 4)], rows)
        )
    section = Section(tr("River"), result, [source_summary(project) + "."], tables)
    return Part(sections=[section, *_source(project)], warnings=result.notices, input_keys=_RIVER_KEYS)


def _source(project: Project) -> list[Section]:
    if project.flow_source == "record" and not project.readings:
        return []
    method, result, raw = METHODS[project.flow_source], describe_method(project), raw_measurements(project)
    tables = [table for table in (*result.tables, *raw.tables) if table.rows]
    text = (
        [tr(method.account), titled(tr("Usual error of the energy"), tr(method.error)) + "."] if method.account else []
    )
    text.append(titled(tr("Next step"), next_measurement(project)) + ".")
    return [Section(tr("Source of the flows"), Result(result.figures, [*result.charts, *raw.charts], tables), text)]


def _plant(project: Project) -> Part:
    energy, turbine, demand = describe_energy(project), describe_turbine(project), describe_demand(project)
    figures = [figure for figure in energy.figures if figure.key != "investment"]
    result = Result(figures, [*energy.charts, *turbine.charts], turbine.tables, energy.notices)
    sections = [Section(tr(ENERGY.title), result, [design_summary(project) + "."])]
    sections += [Section(tr("Demand"), demand)] if demand.figures else []
    return Part(sections=sections, warnings=energy.notices, input_keys=_PLANT_KEYS, methods=[tr(ENERGY.method)])


def _waterway(project: Project) -> Part:
    result = WATERWAY.describe(project)[0]
    # The first page has the drawing.
    shown = replace(result, figures=result.figures if current_pipe(project) else [], drawing=None)
    return Part(
        sections=[Section(tr(WATERWAY.title), shown)],
        warnings=describe_waterway(project).notices,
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
    sections = [
        Section(tr("Costs"), describe_breakdown(project)),
        Section(tr("Built plants"), describe_built_plants(project)),
        Section(tr(COSTING.title), costing, whole_tables=costing.tables[1:]),
    ]
    is_formula = project.costs.model == "formula"
    return Part(
        sections=sections,
        warnings=costing.notices,
        cash=CashCase.of(tr("Cash flow"), project, *hydro_case(project)),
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
        return Part(sections=[Section(tr(RISK.title), Result(notices=[info(str(error))]))])
    return replace(study_part(RISK, project, lambda title: Section(title, result)), warnings=result.notices)
