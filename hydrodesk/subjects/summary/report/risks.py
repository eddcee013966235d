"""The closing chapter: what could undo the result, and what to find out next."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.finance import cash_flows
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.content import Section, Topic
from hydrodesk.report.prose import amount, joined, price
from hydrodesk.results import Result, keyed
from hydrodesk.subjects.minigrid.design import design_of
from hydrodesk.subjects.minigrid.site import has_minigrid
from hydrodesk.subjects.money.defaults import sells_nothing, tariff_is_assumed
from hydrodesk.subjects.money.inputs.contract import fill_the_year
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.summary.result import Summary, steps_table

_STEPS_SHOWN = 8
_FACTORS = np.geomspace(0.05, 20, 1201)


def risks_section(project: Project, summary: Summary, case: CashCase) -> Section:
    topics = _plant_risks(project, case) | (_minigrid_risks(project, summary) if has_minigrid(project) else {})
    topics[tr("Not studied")] = tr(
        "Land and water rights, permits, ground conditions, natural hazards, effects on people and nature, and "
        "whether the buyers can pay. Any of these can stop a project, and a full study must examine them."
    )
    topics[tr("Next steps")] = tr(
        "The table ranks the open questions by how far each answer could move the NPV. A value in brackets is the one "
        "assumed so far."
    ) * bool(summary.steps)
    return Section(
        tr("Risks and next steps"),
        Result(tables=[steps_table(summary.steps[:_STEPS_SHOWN], project.money_unit)]),
        whole_tables=[steps_table(summary.steps, project.money_unit)],
        topics=[Topic(name, text) for name, text in topics.items() if text],
    )


def turning_points(case: CashCase) -> tuple[float | None, float | None]:
    """The factor on the investment, and that on the energy, at which the NPV is zero."""

    def root(investment: Any, energy: Any) -> float | None:
        npvs = cash_flows(case.terms, investment, energy, case.mean_tariff, case.capacity_kw).npv
        crossings = np.flatnonzero(np.diff(npvs > 0))
        return float(_FACTORS[crossings[0] : crossings[0] + 2].mean()) if len(crossings) else None

    cost, kwh, same = case.investment, case.energy_kwh, np.ones_like(_FACTORS)
    return root(cost * _FACTORS, kwh * same), root(cost * same, kwh * _FACTORS)


def _plant_risks(project: Project, case: CashCase) -> dict[str, str]:
    def turn(factor: float | None, more: str, less: str) -> str:
        return "" if factor is None else (more if factor > 1 else less).format(share=round(100 * abs(factor - 1)))

    cost, energy = turning_points(case)
    more = tr("To pay, the project would have to sell {share} % more energy, or sell it that much dearer.")
    less = tr("The project stops paying if it sells {share} % less energy, or sells it that much cheaper.")
    if sells_nothing(project):
        more = tr("To pay, the project would have to save {share} % more than estimated.")
        less = tr("The project stops paying if it saves {share} % less than estimated.")
    unsettled = tr("No tariff is settled, and what follows holds only for the {tariff} assumed.")
    return {
        tr("Tariff"): unsettled.format(tariff=price(project, case.tariff, 4)) * tariff_is_assumed(project),
        tr("Cost"): turn(
            cost,
            tr("The project stops paying if it costs {share} % more than estimated."),
            tr("To pay, the project would have to cost {share} % less than estimated."),
        ),
        tr("Energy"): turn(energy, more, less),
        tr("Loan"): _loan_margin(case),
        tr("Conditions"): _npv_without_concessions(project, case),
    }


def _loan_margin(case: CashCase) -> str:
    flows = cash_flows(case.terms, case.investment, case.energy_kwh * _FACTORS, case.mean_tariff, case.capacity_kw)
    if not (due := flows.debt_service[0] > 0).any():
        return ""
    covered = _FACTORS[(flows.cfads[:, due] >= flows.debt_service[:, due]).all(axis=1)]
    if not len(covered) or covered[0] > 1:
        return tr("Even at the mean energy, the owner must add money to pay the loan.")
    text = tr("In its tightest year, the loan can still be paid with {share} % less energy than the mean.")
    return text.format(share=int(100 * (1 - covered[0])))


def _npv_without_concessions(project: Project, case: CashCase) -> str:
    """What the NPV owes to each term that someone else must grant."""
    terms, without = case.terms, []
    if terms.tariff_rise > 0 and terms.tariff_rises != 0:
        text = tr("Without the tariff's rise it would be {npv}.")
        without.append((text, replace(case, terms=replace(terms, tariff_rise=0))))
    if case.seasons and not fill_the_year(project.finance.seasons):
        without.append((tr("Without the seasonal tariffs it would be {npv}."), replace(case, seasons=())))
    if terms.grant:
        without.append((tr("Without the grant it would be {npv}."), replace(case, terms=replace(terms, grant=0))))
    if terms.tax and terms.tax_holiday_years:
        text = tr("Without the tax holiday it would be {npv}.")
        without.append((text, replace(case, terms=replace(terms, tax_holiday_years=0))))
    if terms.residual:
        text = tr("Without the residual value it would be {npv}.")
        without.append((text, replace(case, terms=replace(terms, residual=0))))
    cases = [(tr("The NPV is {npv}."), case), *without] if without else []
    return joined(*(text.format(npv=amount(project, float(each.flows().npv[0]))) for text, each in cases))


def _minigrid_risks(project: Project, summary: Summary) -> dict[str, str]:
    values: Mapping[str, Any] = summary.values
    design = design_of(project)
    load = tr(
        "The load is a forecast. If it is {more} % larger, {share} % of it goes unmet. If it is smaller, fewer kWh "
        "must pay for the same equipment."
    )
    tariff = tr(
        "The users must pay {even} for the mini-grid to cover its costs, and one time in ten more than {high}. "
        "Part of that must be put aside, since worn equipment has to be replaced."
    )
    fuel = tr("The supply depends on {fuel} litres of fuel reaching the site each year.")
    more = project.risk.load_pct
    unmet = design.with_year(load_kw=(1 + more / 100) * design.year.load_kw).unmet_pct
    risks = {tr("Demand"): load.format(more=rounded(more), share=rounded(unmet, 2)) * bool(more)}
    if sells_nothing(project):
        budget = tr(
            "The owner must find {amount} a year, and one time in ten more than {high}. "
            "Part of that must be put aside, since worn equipment has to be replaced."
        )
        yearly, high = amount(project, design.running_cost), amount(project, values["running_cost_high"])
        risks[tr("Upkeep")] = budget.format(amount=yearly, high=high)
    elif values["break_even_tariff_high"] is not None:
        even = price(project, keyed(summary.result)["break_even_tariff"].value or 0, 2)
        risks[tr("Bills")] = tariff.format(even=even, high=price(project, values["break_even_tariff_high"], 2))
    return risks | {tr("Fuel"): fuel.format(fuel=rounded(design.fuel_l, 2)) * bool(design.fuel_l)}
