"""The report's chapters on the hydro plant's optimum, alternatives, costs, finance and risk."""

from collections.abc import Mapping
from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, info
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Chapter, Contribution, study_part
from hydrodesk.report.content import Part, Section
from hydrodesk.report.prose import amount, joined, listed
from hydrodesk.results import Figure, Result, keyed
from hydrodesk.studies.study import Study
from hydrodesk.subjects.costing.alternatives_result import describe_alternatives
from hydrodesk.subjects.costing.breakdown import cost_lines
from hydrodesk.subjects.costing.breakdown_result import describe_breakdown
from hydrodesk.subjects.costing.optimum_result import best_design_text, describe_optimum, map_chart, saved_surface
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk import draws_load
from hydrodesk.subjects.costing.risk_result import describe_risk
from hydrodesk.subjects.costing.saved import OptimumResult
from hydrodesk.subjects.costing.studies import COSTING, OPTIMUM, RISK
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.money.report.finance import cash_sheet, finance_section, measures
from hydrodesk.subjects.plant.appraisal import hydro_case
from hydrodesk.subjects.plant.built_plants_result import describe_built_plants
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.investment import current_investment, investment_range
from hydrodesk.subjects.plant.report import COST_KEYS, notices_about, sizing_part
from hydrodesk.subjects.plant.sizing import front_worth
from hydrodesk.subjects.plant.studies import SIZING
from hydrodesk.subjects.river.report import HYDRO

_LARGEST_ITEMS = 3


def _best_npv_is_in(project: Project) -> Study | None:
    """The search that names the report's one best NPV. None unless both have looked for it."""
    if not (SIZING.is_current(project) and OPTIMUM.is_current(project) and project.optimum.objective == "npv"):
        return None
    front = front_worth(SIZING.saved(project), project)
    return SIZING if front.highest_npv >= OPTIMUM.saved(project).best.npv else OPTIMUM


def _sizing(project: Project) -> Part:
    return sizing_part(project, marks_best_npv=_best_npv_is_in(project) is not OPTIMUM)


def _optimum(project: Project) -> Part:
    return study_part(OPTIMUM, project, lambda title: _best_design(title, OPTIMUM.saved(project), project))


def _best_design(title: str, found: OptimumResult, project: Project) -> Section:
    chart = map_chart(saved_surface(found), found.replay.array()[-1])
    if _best_npv_is_in(project) is SIZING:
        text = tr("This search found no better design than the one marked “Best NPV” on the front.")
        return Section(title, Result(charts=[chart]), [text], is_of_money=True)
    text = tr(
        "The best design that the search found: {design}. The rest of this report is for the design on the first page."
    )
    result = replace(describe_optimum(found, project), charts=[chart])
    return Section(title, result, [text.format(design=best_design_text(found, project))], is_of_money=True)


def _alternatives(project: Project) -> Part:
    if not project.alternatives:
        return Part()
    text = tr("Each design is appraised with the same river, prices and finance.")
    return Part(sections=[Section(tr("Alternatives"), describe_alternatives(project), [text])])


def _money(project: Project) -> Part:
    costing = describe_costing(project)
    formulas = tr(
        "Costs: RETScreen's published formulas in Canadian dollars of 2006, as given in J. A. Tuhtan, Cost "
        "Optimization of Small Hydropower (Universität Stuttgart, 2007). Some of their readings are unverified. "
        "HydroDesk is not affiliated with RETScreen."
    )
    built, is_a_part = describe_built_plants(project), whole_of(project) is not None
    breakdown = replace(describe_breakdown(project), notices=notices_about(costing, COST_KEYS))
    costs = Section(tr("Costs"), breakdown, [_costs_opening(project)], is_of_money=True)
    if len(breakdown.tables[0].rows) == 1:
        # The opening says all there is to a single item.
        costs = replace(costs, result=Result(notices=breakdown.notices), whole_tables=breakdown.tables)
    sections = [costs, Section(tr("Built plants"), built, [_built_opening(project, built)], is_of_money=True)]
    by_capacity = tr("Costs: the price per kW or the power laws that the inputs list.")
    methods = [formulas if project.costs.model == "formula" else by_capacity, *measures(project)]
    keys = ["works.", "costs.", "money.", "finance."]
    if is_a_part:
        return Part(sections=sections, warnings=costing.notices, input_keys=keys, methods=methods)
    case = CashCase.of(tr("Cash flow"), project, *hydro_case(project))
    sections.append(finance_section(tr(COSTING.title), project, case, costing))
    return Part(sections=sections, warnings=costing.notices, cash=cash_sheet(case), input_keys=keys, methods=methods)


def _risk(project: Project) -> Part:
    """That of a project of several parts follows them all."""
    return Part() if whole_of(project) else risk_part(project)


def risk_part(project: Project) -> Part:
    try:
        result = describe_risk(project)
    except InputError as error:
        text = tr("The risk was not worked out.")
        return Part(sections=[Section(tr(RISK.title), Result(notices=[info(error.cause, cure=error.cure)]), [text])])
    opening = [_risk_opening(project, keyed(result))]
    part = study_part(RISK, project, lambda title: Section(title, result, opening))
    return replace(part, warnings=result.notices)


def _risk_opening(project: Project, shown: Mapping[str, Figure]) -> str:
    sold = tr(
        "The project was worked out {draws} times, each time with the cost, the energy and the tariff drawn at random "
        "within their ranges. In four cases out of five the NPV lies between {low} and {high}, and in {loss} % of them "
        "all it is below zero. Delays, a lost permit or a buyer who does not pay are not among these cases."
    )
    used = tr(
        "The project was worked out {draws} times, each time with the costs and the energy drawn at random within "
        "their ranges. In four cases out of five the NPV lies between {low} and {high}, and in {loss} % of them all "
        "it is below zero. Delays or a lost permit are not among these cases."
    )
    text = used if sells_nothing(project) else sold
    text += " " + tr("The load is drawn at random too.") if draws_load(project) else ""
    return text.format(
        draws=rounded(project.risk.draws, 9),
        low=amount(project, shown["npv_p90"].value),
        high=amount(project, shown["npv_p10"].value),
        loss=rounded(shown["loss_pct"].value or 0, 2),
    )


def _costs_opening(project: Project) -> str:
    total, lines = current_investment(project), sorted(cost_lines(project), key=lambda line: -line.cost)
    basis = {
        "formula": tr("Where there is no quotation, each item is priced by a published formula."),
        "per_kw": tr("The plant is priced as a whole, at one price per kW."),
    }.get(project.costs.model, tr("The plant is priced as a whole, by the author's own formulas."))
    found = tr("The investment comes to {total}, or {per_kw} a kW.").format(
        total=amount(project, total, 3), per_kw=amount(project, total / energy_of(project).capacity_kw, 3)
    )
    shares = [
        tr("“{item}” ({share} %)").format(item=line.name, share=round(100 * line.cost / total))
        for line in lines[:_LARGEST_ITEMS]
        if line.cost > 0 and total
    ]
    largest = tr("The largest items are {items}.").format(items=listed(shares)) if len(shares) > 1 else ""
    low, high = (amount(project, end) for end in investment_range(project))
    trust = tr("At this stage, a real cost from {low} to {high} would be no surprise.").format(low=low, high=high)
    return joined(basis, found, largest, trust)


def _built_opening(project: Project, built: Result) -> str:
    nearest = [cost for *_, cost in built.tables[0].rows if isinstance(cost, float)]
    low, high = (keyed(built)[f"built_{end}_per_kw"].value or 0 for end in ("low", "high"))
    per_kw = current_investment(project) / energy_of(project).capacity_kw
    place = tr("This design, at {cost}, lies within that band.")
    if not low <= per_kw <= high:
        place = tr("This design, at {cost}, lies outside that band.")
    text = tr("As a check on the estimate: plants of this size have usually cost {low} to {high} a kW.")
    listed_costs = tr("The plants in the table, which are the nearest in size, cost {least} to {most} a kW.")
    return joined(text, place, listed_costs).format(
        least=amount(project, min(nearest)),
        most=amount(project, max(nearest)),
        low=amount(project, low),
        high=amount(project, high),
        cost=amount(project, per_kw, 3),
    )


REPORT = Contribution([Chapter(HYDRO, write) for write in (_sizing, _optimum, _alternatives, _money, _risk)])
