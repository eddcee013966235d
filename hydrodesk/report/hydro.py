"""The report's parts on the river and its plant."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.project.flows import DailyFlows
from hydrodesk.report.content import CashCase, Part, Section
from hydrodesk.report.words import keyed, left_out, measures, verdict
from hydrodesk.studies.alternatives import describe_alternatives
from hydrodesk.studies.breakdown import describe_breakdown
from hydrodesk.studies.costing import describe_costing
from hydrodesk.studies.demand import describe_demand
from hydrodesk.studies.economics import Appraiser
from hydrodesk.studies.energy import delivered_mwh, describe_energy
from hydrodesk.studies.investment import current_investment
from hydrodesk.studies.optimum import optimum_inputs
from hydrodesk.studies.optimum_result import describe_optimum, map_chart, npv_surface
from hydrodesk.studies.plant import design_summary
from hydrodesk.studies.provenance import changed_keys
from hydrodesk.studies.published import published_table
from hydrodesk.studies.results import Column, Figure, Result, Table, money_figure
from hydrodesk.studies.risk import RiskModel
from hydrodesk.studies.risk_result import describe_risk
from hydrodesk.studies.river import river_of
from hydrodesk.studies.river_result import describe_river, flows_summary
from hydrodesk.studies.sizing import sizing_inputs
from hydrodesk.studies.sizing_result import describe_sizing
from hydrodesk.studies.turbine import describe_turbine

_RIVER_KEYS = ("site.transfer_factor", "site.residual_flow_m3s")
_PLANT_KEYS = (
    "site.gross_head_m",
    "site.firm_",
    "site.energy_",
    "plant.",
    "quadratic.",
    "losses.",
    "demand.",
    "works.tunnel",
)


def hydro_parts(project: Project) -> list[Part]:
    """As far as the inputs go. Where they stop, the first page says why."""
    if project.flows is None:
        return []
    parts = [_river(project)]
    try:
        for part in (_plant, _sizing, _optimum, _alternatives, _money, _risk):
            parts.append(part(project))
    except InputError as error:
        parts.append(Part(warnings=[warning(tr("The hydro study is not complete. {reason}").format(reason=error))]))
    return [replace(parts[0], decision=_decision(project)), *parts[1:]]


def _decision(project: Project) -> Section:
    title, mean = tr("Hydro plant"), rounded(river_of(project).mean_m3s)
    try:
        energy = keyed(describe_energy(project))
    except InputError:
        return Section(
            title, text=[tr("The river's mean flow is {flow} m³/s. No plant is designed yet.").format(flow=mean)]
        )
    text = [
        tr("{design}, on a river with a mean flow of {flow} m³/s.").format(design=design_summary(project), flow=mean)
    ]
    figures = [energy[key] for key in ("capacity_kw", "annual_energy_mwh", "p90_energy_mwh", "firm_power_kw")]
    try:
        costing = keyed(describe_costing(project))
    except InputError:
        return Section(title, Result(figures), text)
    if project.demand.isolated:
        figures[-1] = costing["delivered_energy_mwh"]
    figures += [costing["investment"], *_investment_range(project), costing["lcoe"]]
    figures += [costing[key] for key in ("npv", "irr_pct", "simple_payback_years")]
    if (chance := _loss_chance(project)) is not None:
        figures.append(chance)
    return Section(title, Result(figures), [*text, verdict(project, costing["npv"], project.finance.years)])


def _investment_range(project: Project) -> list[Figure]:
    labels = {"investment_low": tr("80 % range: low"), "investment_high": tr("80 % range: high")}
    try:
        model = RiskModel(project)
        ends: list[float | None] = (model.estimate * (1 + np.percentile(model.simulate().overrun, [10, 90]))).tolist()
    except InputError:
        ends = [None, None]
    return [
        money_figure(key, label, end, project.money_unit, "")
        for (key, label), end in zip(labels.items(), ends, strict=True)
    ]


def _loss_chance(project: Project) -> Figure | None:
    try:
        return keyed(describe_risk(project))["loss_pct"]
    except InputError:
        return None


def _river(project: Project) -> Part:
    assert project.flows
    result, river, tables = describe_river(project), river_of(project), []
    if isinstance(project.flows, DailyFlows) and river.days is not None:
        days = river.days.astype("datetime64[D]").tolist()
        rows = list(zip(days, river.flows_m3s.tolist(), strict=True))
        tables.append(
            Table(tr("Flows at the site"), [Column(tr("Date"), digits=None), Column(tr("Flow"), "m³/s", 4)], rows)
        )
    section = Section(tr("River"), result, [flows_summary(project.flows) + "."], tables)
    return Part(sections=[section], warnings=result.notices, input_keys=_RIVER_KEYS)


def _plant(project: Project) -> Part:
    energy, turbine, demand = describe_energy(project), describe_turbine(project), describe_demand(project)
    figures = [figure for figure in energy.figures if figure.key != "investment"]
    result = Result(figures, [*energy.charts, *turbine.charts], turbine.tables, energy.notices)
    sections = [Section(tr("Design and energy"), result, [design_summary(project) + "."])]
    method = tr(
        "Energy: each flow less the residual flow runs through the best number of equal units, without storage. "
        "Efficiency is by RETScreen's published formulas, as given in Tuhtan (2007), unless the "
        "inputs name another curve. "
        "P90 comes from the record's years if it has ten, and otherwise from the stated uncertainty."
    )
    sections += [Section(tr("Demand"), demand)] if demand.figures else []
    return Part(sections=sections, warnings=energy.notices, input_keys=_PLANT_KEYS, methods=[method])


def _sizing(project: Project) -> Part:
    title = tr("Search for the size")
    if (found := project.results.sizing) is None:
        return Part()
    if changed_keys(found.inputs, sizing_inputs(project)):
        return left_out(title)
    result = describe_sizing(found, project)
    [table], published = result.tables, [published_table(project.published, project)] if project.published else []
    marked = replace(table, title=tr("Marked designs on the front"), rows=[row for row in table.rows if row[0]])
    shown = replace(result, charts=result.charts[:1], tables=[marked, *published])
    text = tr("Each of these {count} designs gives the most energy for its investment.").format(count=len(table.rows))
    method = tr("Search for the size: NSGA-II (Deb et al. 2002) on energy against investment, after Hounnou et al.")
    section = Section(title, shown, [text], [table, *published])
    return Part(sections=[section], input_keys=["sizing."], methods=[method], seeds=[(title, project.sizing.seed)])


def _optimum(project: Project) -> Part:
    title = tr("Search for the optimum")
    if (found := project.results.optimum) is None:
        return Part()
    if changed_keys(found.inputs, optimum_inputs(project)):
        return left_out(title)
    surface = npv_surface(found.npv_map.array(), found.flow_bounds_m3s, found.head_bounds_m, found.money)
    result = replace(describe_optimum(found, project), charts=[map_chart(surface, found.replay.array()[-1])])
    method = tr("Search for the optimum: the genetic algorithm of Tuhtan (2007), on design flow and head.")
    text = tr("The best design that the search found. The rest of this report is for the design on the first page.")
    return Part(
        sections=[Section(title, result, [text])],
        input_keys=["optimum."],
        methods=[method],
        seeds=[(title, project.optimum.seed)],
    )


def _alternatives(project: Project) -> Part:
    if not project.alternatives:
        return Part()
    text = tr("Each design is appraised with the same river, prices and finance.")
    return Part(sections=[Section(tr("Alternatives"), describe_alternatives(project), [text])])


def _money(project: Project) -> Part:
    costing, appraiser = describe_costing(project), Appraiser(project)
    investment = current_investment(project)
    formulas = tr(
        "Costs: RETScreen's published formulas in Canadian dollars of 2006, as given in J. A. "
        "Tuhtan, Cost Optimization of "
        "Small Hydropower (Universität Stuttgart, 2007). Some of their readings are unverified. "
        "HydroDesk is not affiliated "
        "with RETScreen."
    )
    sections = [
        Section(tr("Costs"), describe_breakdown(project)),
        Section(tr("Finance"), costing, whole_tables=[]),
    ]
    is_formula = project.costs.model == "formula"
    return Part(
        sections=sections,
        warnings=costing.notices,
        cash=CashCase(
            tr("Cash flow"),
            project.money_unit,
            appraiser.terms,
            investment,
            1000 * delivered_mwh(project),
            appraiser.tariff,
        ),
        input_keys=["works.", "costs.", "money.", "finance."],
        methods=[formulas if is_formula else tr("Costs: the power laws that the inputs list."), *measures(project)],
    )


def _risk(project: Project) -> Part:
    title = tr("Risk")
    try:
        result = describe_risk(project)
    except InputError as error:
        notices: list[Notice] = [info(str(error))]
        return Part(sections=[Section(title, Result(notices=notices))])
    method = tr(
        "Risk: a Monte Carlo over the cost groups, the energy and the tariff, after Tuhtan (2007). "
        "The investment's 80 % range runs from the tenth to the ninetieth percentile of the draws."
    )
    return Part(
        sections=[Section(title, result)],
        warnings=result.notices,
        input_keys=["risk."],
        methods=[method],
        seeds=[(title, project.risk.seed)],
    )
