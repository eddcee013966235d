"""Page one: the project's Summary, in prose."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from hydrodesk.i18n import MONTH_NAMES, N_, titled, tr, tr_n
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.content import Section, Topic
from hydrodesk.report.prose import amount, joined, listed, price, said, years
from hydrodesk.results import Cell, Column, Figure, Result, Table, keyed
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.minigrid.cost_result import billed_kwh, describe_costs
from hydrodesk.subjects.minigrid.design import design_of, diesel_beside, falls_short
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.ledger import covering_tariff, shown_grant_pct
from hydrodesk.subjects.minigrid.load_result import describe_load
from hydrodesk.subjects.minigrid.site import is_a_mix
from hydrodesk.subjects.minigrid.text import (
    blackout_text,
    reliance_text,
    shortfall_against_aim,
    shortfall_text,
    sources_of,
    stops_text,
)
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.plant.cost_model import quotations
from hydrodesk.subjects.plant.design_text import design_reason
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.investment import quoted_share
from hydrodesk.subjects.plant.report import plant_text
from hydrodesk.subjects.river.report import flows_text
from hydrodesk.subjects.river.ungauged.advice import measuring_advice
from hydrodesk.subjects.summary.grid_ledger import turbines_in
from hydrodesk.subjects.summary.outlook import Verdict, loss_percent
from hydrodesk.subjects.summary.report.conditions import conditions, whole_conditions
from hydrodesk.subjects.summary.result import VERDICT_NAMES, Summary
from hydrodesk.subjects.summary.whole import kind_of
from hydrodesk.subjects.waterway.scheme import scheme_drawing
from hydrodesk.subjects.wind.economics_result import describe_wind_economics
from hydrodesk.subjects.wind.in_project import turbines_of
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.report_text import wind_data_text
from hydrodesk.subjects.wind.turbine_result import describe_wind

_ADVICE: dict[Verdict, str] = {
    "promising": N_("A full study is justified."),
    "marginal": N_("The main doubts should be settled before money is committed."),
    "unpromising": N_("On these terms, a full study is not justified."),
    "undecided": "",
}
_PARTS_IN_WORDS = {
    "hydro": N_("the hydro plant"),
    "wind": N_("wind"),
    "solar": N_("solar"),
    "battery": N_("the battery"),
    "diesel": N_("the generator"),
    "network": N_("the lines and meters"),
    "line": N_("the power line"),
    "own": N_("the author's own items"),
}
_RANGES = {
    "investment": ("investment_low", "investment_high"),
    "break_even_tariff": ("break_even_tariff_low", "break_even_tariff_high"),
    "running_cost": ("running_cost_low", "running_cost_high"),
    "npv": ("npv_p90", "npv_p10"),
}
_MORE_FIGURES = (
    *("annual_energy_mwh", "p90_energy_mwh", "p90_energy_kwh", "firm_power_kw", "investment_low", "investment_high"),
    *("lcoe", "lcoe_before_grant", "irr_pct", "simple_payback_years", "lowest_dscr", "p90_lowest_dscr"),
)
# Of a month's load. Less than this is no shortfall that a village would plan for.
_SHORT_MONTH_PCT = 2


def summary_section(project: Project, summary: Summary) -> Section:
    kind = kind_of(project)
    drawing = summary.result.drawing
    if kind == "minigrid" and uses_river(project):
        with suppress(InputError):
            drawing = scheme_drawing(project)
    charts = [] if drawing else [chart for chart in summary.result.charts[:1] if chart.series]
    topics = {name: text for name, text in _TOPICS[kind](project, summary).items() if text}
    # What a topic tells is not told in the verdict too.
    reasons = [each for each in summary.sentences if not any(each in text for text in topics.values())]
    figures = [replace(f, alarm=(f.value or 0) < 0) if f.key == "npv" else f for f in summary.result.figures]
    verdict = titled(tr("Verdict"), tr(VERDICT_NAMES[summary.verdict]))
    return Section(
        summary.title,
        Result([*figures, *_more_figures(project, kind, summary)], charts, drawing=drawing),
        [joined(f"{verdict}.", *reasons, tr(_ADVICE[summary.verdict]))],
        [_ranges(summary)],
        [Topic(tr(name), text, name) for name, text in topics.items()],
        is_summary=True,
    )


def _more_figures(project: Project, kind: str, summary: Summary) -> list[Figure]:
    """For the workbook, where a number in a sentence is of no use."""
    studies = {"hydro": (describe_energy, describe_costing), "wind": (describe_wind, describe_wind_economics)}
    found = {figure.key: figure for describe in studies.get(kind, ()) for figure in describe(project).figures}
    keys = (key for key in _MORE_FIGURES if key in found and key not in keyed(summary.result))
    return [found[key] for key in keys if found[key].value is not None]


def _ranges(summary: Summary) -> Table:
    values: Mapping[str, Any] = summary.values
    shown = keyed(summary.result)
    rows: list[list[Cell]] = [
        [shown[key].label, shown[key].value, values[low], values[high], shown[key].unit]
        for key, (low, high) in _RANGES.items()
        if key in shown
    ]
    for key, lean in (("annual_energy_mwh", "p90_energy_mwh"), ("annual_energy_kwh", "p90_energy_kwh")):
        if key in shown:
            rows.insert(0, [shown[key].label, shown[key].value, values[lean], None, shown[key].unit])
    rows.append([tr("Chance of a loss"), loss_percent(values["loss_probability"]), None, None, "%"])
    columns = [Column(tr("Quantity"), digits=None), *map(Column, (tr("Estimate"), tr("Low"), tr("High")))]
    return Table(tr("Ranges that hold four cases in five"), [*columns, Column(tr("Unit"), digits=None)], rows)


def _hydro(project: Project, summary: Summary) -> dict[str, str]:
    shown = keyed(describe_energy(project))
    energy = tr("It should yield {energy} on average, and at least {p90} in nine years out of ten.")
    energy = energy.format(energy=said(shown["annual_energy_mwh"]), p90=said(shown["p90_energy_mwh"]))
    quoted = tr("No supplier has quoted yet.")
    if share := round(100 * quoted_share(project)):
        quoted = tr("Quotations and the author's own prices cover {share} % of it.").format(share=share)
    elif any(not each.is_estimate for each in quotations(project).values()):
        quoted = tr("No quotation is for this very design.")
    return {
        N_("Proposal"): joined(_plant(project, shown), energy, _buyer(project)),
        N_("Cost"): joined(_cost(project, summary), quoted, *_lengths(summary), _lcoe(project, summary)),
        N_("Conditions"): conditions(project, "finance", project.finance.years),
        N_("Loan"): _loan(project, summary),
        N_("Flows"): _flows(project),
    }


def _plant(project: Project, shown: Mapping[str, Figure]) -> str:
    return joined(plant_text(project, shown), design_reason(project))


def _lengths(summary: Summary) -> list[str]:
    notices = (each for each in summary.result.notices if each.is_assumption and (each.key or "").startswith("works."))
    return list(dict.fromkeys(each.cause for each in notices))


def _flows(project: Project) -> str:
    return joined(flows_text(project), *(titled(tr("Next step"), each) for each in measuring_advice(project)))


def _buyer(project: Project) -> str:
    is_assumed = project.is_assumed("demand.isolated")
    return tr("A grid is assumed to buy all its energy.") if is_assumed else tr("It sells to the grid.")


def _firm(project: Project, firm: Figure) -> str:
    if not firm.value:
        return tr("The hydro plant has no firm power.")
    text = tr("The hydro plant's firm power, which it gives {share} % of the time, is {power}.")
    return text.format(share=rounded(project.site.firm_exceedance_pct), power=said(firm))


def _short_months(months: list[int]) -> str:
    if len(months) == len(MONTH_NAMES):
        return tr("Supply falls short in every month.")
    names = [tr(MONTH_NAMES[month]) for month in months]
    return tr("Supply falls short in {months}.").format(months=listed(names)) if names else ""


def _cost(project: Project, summary: Summary) -> str:
    values: Mapping[str, Any] = summary.values
    text = tr("About {cost} at {year} prices. Four times in five, the real cost would lie between {low} and {high}.")
    return text.format(
        cost=amount(project, keyed(summary.result)["investment"].value),
        year=project.money.price_year,
        low=amount(project, values["investment_low"]),
        high=amount(project, values["investment_high"]),
    )


def _lcoe(project: Project, summary: Summary) -> str:
    values: Mapping[str, Any] = summary.values
    if values.get("lcoe") is None:
        return ""
    text = tr("Over the plant's life, the energy costs its owner {lcoe} (LCOE).")
    if before := values.get("lcoe_before_grant"):
        text = tr("Over the plant's life, the energy costs its owner {lcoe} (LCOE), or {before} without the grant.")
    varies = bool(project.finance.seasons or project.finance.tariff_rise_pct)
    differs = tr("The tariff varies, so this is not the break-even tariff.")
    if not varies:
        follows_income = project.finance.tax_pct or any(each.income_pct for each in project.finance.charges)
        differs = tr("Tax or charges follow the income, so this is not the break-even tariff.") * bool(follows_income)
    return joined(text.format(lcoe=price(project, values["lcoe"]), before=price(project, before or 0)), differs)


def _loan(project: Project, summary: Summary) -> str:
    values: Mapping[str, Any] = summary.values
    finance = project.finance
    if values.get("lowest_dscr") is None:
        return ""
    outlay = (keyed(summary.result)["investment"].value or 0) * (1 - finance.grant_pct / 100)
    terms = tr("The owner borrows {debt}, which is {share} % of the outlay, at {rate} % over {years}.")
    if finance.grace_years:
        terms = tr(
            "The owner borrows {debt}, which is {share} % of the outlay, at {rate} % over {years}, "
            "with {grace} of grace."
        )
    cover = tr(
        "In the tightest year, the cash covers the payment {cover} times, or {lean} times if the year is lean (P90). "
        "For a target of {target} at P90, at most {most} % can be borrowed, or about {largest}."
    )
    return joined(terms, cover).format(
        debt=amount(project, outlay * finance.debt_pct / 100),
        share=rounded(finance.debt_pct, 4),
        rate=rounded(finance.interest_pct, 4),
        years=years(finance.debt_years),
        grace=years(finance.grace_years),
        cover=rounded(values["lowest_dscr"]),
        lean=rounded(values["p90_lowest_dscr"]),
        target=rounded(finance.target_dscr),
        most=rounded(int(10 * values["max_debt_pct"]) / 10),
        largest=amount(project, outlay * values["max_debt_pct"] / 100, 3),
    )


def _wind(project: Project, summary: Summary) -> dict[str, str]:
    chosen, shown = comparison_of(project).chosen, keyed(describe_wind(project))
    turbine = tr("One wind turbine of {power}, {name}, on a tower of {height} m.").format(
        power=said(keyed(summary.result)["capacity_kw"]), name=chosen.turbine.name, height=rounded(chosen.hub_m)
    )
    energy = tr("It should yield {energy}, with nine chances in ten of reaching {p90}.").format(
        energy=said(shown["annual_energy_kwh"]), p90=said(shown["p90_energy_kwh"])
    )
    quoted = tr("No supplier has quoted yet.") if chosen.price.is_assumed else ""
    if chosen.price.lacks_only_tower:
        quoted = tr("The turbine's price is the author's, and the tower's is assumed.")
    return {
        N_("Proposal"): joined(turbine, energy, _buyer(project)),
        N_("Cost"): joined(_cost(project, summary), quoted, _lcoe(project, summary)),
        N_("Conditions"): conditions(project, "wind", project.wind.years),
        N_("Loan"): _loan(project, summary),
        N_("Wind"): wind_data_text(project),
    }


def _minigrid(project: Project, summary: Summary) -> dict[str, str]:
    design, costs = design_of(project), keyed(describe_costs(project))
    daily, peak, _ = map(said, describe_load(project).figures)
    mix = tr("A mini-grid with {mix}, for a load of {energy} a day that peaks at {peak}.")
    fuel = tr("Renewable sources give {share} % of the energy, and the generator burns {fuel} litres a year.")
    fuel = fuel.format(share=rounded(design.renewable_pct or 0, 2), fuel=rounded(design.fuel_l, 2))
    short = [month for month, share in enumerate(design.monthly_unmet_pct) if share > _SHORT_MONTH_PCT]
    firm = plant = ""
    if uses_river(project) and is_a_mix(project):
        plant = design_reason(project)
    elif uses_river(project):
        with suppress(InputError):
            shown = keyed(describe_energy(project))
            firm, plant = _firm(project, shown["firm_power_kw"]), _plant(project, shown)
    beside = bill = granted = ""
    if sells_nothing(project):
        text = tr("Upkeep, fuel and saving for renewals take about {amount} a year, which no grant or sale pays.")
        bill = text.format(amount=amount(project, design.running_cost))
    elif not project.finance.grant_pct and costs["tariff_with_grant"].value is not None:
        granted = tr("A grant of {share} % would bring the tariff that pays down to {tariff}.").format(
            share=rounded(shown_grant_pct(project)), tariff=price(project, costs["tariff_with_grant"].value or 0, 2)
        )
    values: Mapping[str, Any] = summary.values
    if not sells_nothing(project):
        even = covering_tariff(project, diesel_beside(project), project.finance.grant_pct)
        text = tr("Diesel alone would need a tariff of {tariff}.")
        beside = joined(_lcoe(project, summary), text.format(tariff=price(project, even, 2)) if even else "")
    elif (lcoe := values["lcoe"]) is not None and (alone := values["diesel_alone_lcoe"]) is not None:
        text = tr("Over its life each kWh costs {cost} {currency}, against {diesel} with diesel alone.")
        beside = text.format(cost=rounded(lcoe), diesel=rounded(alone), currency=project.money.currency)
    if paid := costs.get("household_bill_with_grant" if project.finance.grant_pct else "household_bill"):
        text = tr("At the tariff that pays, a household's {energy} kWh cost about {bill} a month.")
        kwh = rounded(billed_kwh(project, design) or 0, 2)
        bill = "" if paid.value is None else text.format(energy=kwh, bill=amount(project, paid.value))
    return {
        N_("Proposal"): joined(mix.format(mix=listed(sources_of(project)), energy=daily, peak=peak), plant),
        N_("Supply"): joined(
            fuel if design.fuel_l else "",
            shortfall_against_aim(project, design) if falls_short(project, design) else shortfall_text(design),
            _short_months(short),
            blackout_text(design),
            stops_text(design),
            reliance_text(design),
            firm,
        ),
        N_("Cost"): joined(
            _cost(project, summary), _parts(project, summary), *_lengths(summary), beside, bill, granted * bool(bill)
        ),
        N_("Conditions"): whole_conditions(project, design.prices.years),
        N_("Loan"): _loan(project, summary),
        N_("Flows"): _flows(project) if uses_river(project) else "",
        N_("Wind"): wind_data_text(project) if turbines_of(project) and not project.series else "",
    }


def _parts(project: Project, summary: Summary) -> str:
    values: Mapping[str, Any] = summary.values
    text = tr("{amount} for {part}")
    parts = [
        text.format(amount=amount(project, each["investment"]), part=tr(_PARTS_IN_WORDS[each["part"]]))
        for each in values["parts"]
    ]
    return tr("That is {parts}.").format(parts=listed(parts)) if len(parts) > 1 else ""


def _grid(project: Project, summary: Summary) -> dict[str, str]:
    values: Mapping[str, Any] = summary.values
    chosen, turbines, shown = comparison_of(project).chosen, turbines_in(project), keyed(summary.result)
    wind = tr_n(
        "{count} wind turbine of {power} kW, {name}, on a tower of {height} m.",
        "{count} wind turbines of {power} kW, {name}, on towers of {height} m.",
        turbines.count,
    ).format(
        count=turbines.count,
        power=rounded(chosen.turbine.rated_kw),
        name=chosen.turbine.name,
        height=rounded(chosen.hub_m),
    )
    energy = tr("In all they should yield {energy} on average, and at least {p90} in nine years out of ten.").format(
        energy=said(shown["annual_energy_mwh"]),
        p90=said(replace(shown["annual_energy_mwh"], value=values["p90_energy_mwh"])),
    )
    plant = _plant(project, keyed(describe_energy(project))) if project.has_river else ""
    return {
        N_("Proposal"): joined(plant, wind, energy, _buyer(project)),
        N_("Cost"): joined(
            _cost(project, summary), _parts(project, summary), *_lengths(summary), _lcoe(project, summary)
        ),
        N_("Conditions"): whole_conditions(project, values["years"]),
        N_("Loan"): _loan(project, summary),
        N_("Flows"): _flows(project) if project.has_river else "",
        N_("Wind"): wind_data_text(project),
    }


_TOPICS = {"hydro": _hydro, "wind": _wind, "grid": _grid, "minigrid": _minigrid}
