"""The Summary of each kind of plant that a project has."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Figure, Result, keyed, money_figure, power_figure
from hydrodesk.studies.study import Values, with_gaps
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.costing.risk_result import risk_notices
from hydrodesk.subjects.minigrid.defaults import network_price_of
from hydrodesk.subjects.minigrid.site import has_minigrid, is_a_mix, judges_wind_alone
from hydrodesk.subjects.plant.built_plants_result import built_chart
from hydrodesk.subjects.plant.design import design_summary
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.investment import investment_range
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.plant.network import lacks_network
from hydrodesk.subjects.plant.supply import supply_of
from hydrodesk.subjects.plant.supply_notices import shortfall_notices
from hydrodesk.subjects.river.ungauged.advice import measuring_advice
from hydrodesk.subjects.summary.hydro_doubts import hydro_steps
from hydrodesk.subjects.summary.minigrid import minigrid_summary
from hydrodesk.subjects.summary.outlook import outlook_of
from hydrodesk.subjects.summary.result import Summary, money_figures, p90_note, power_chart, range_values, reasons
from hydrodesk.subjects.summary.wind_doubts import wind_steps
from hydrodesk.subjects.waterway.scheme import scheme_drawing
from hydrodesk.subjects.wind.economics_result import describe_wind_economics
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.resource import has_wind
from hydrodesk.subjects.wind.risk import wind_investment_range, wind_risk
from hydrodesk.subjects.wind.turbine_result import describe_wind, option_summary

_YIELDS = ("annual_energy_mwh", "firm_power_kw", "p90_energy_mwh", "p90_long_term_energy_mwh", "delivered_energy_mwh")
_MEASURES = ("irr_pct", "lcoe", "lcoe_before_grant", "lowest_dscr", "p90_lowest_dscr", "llcr", "max_debt_pct")


def hydro_summary(project: Project) -> Summary:
    energy, plant, costing = energy_of(project), describe_energy(project), describe_costing(project)
    model, supply = RiskModel(project), supply_of(project)
    lean = model.outcome({"energy": energy.p90_mwh / energy.annual_mwh if energy.annual_mwh else 1}).sold_mwh
    is_short = bool(supply and supply.is_serious)
    outlook = outlook_of(project, model, float(lean[0]), falls_short=is_short)
    shown, investment = keyed(plant) | keyed(costing), investment_range(project)
    firm = tr("Firm: {power}").format(power=" ".join(shown["firm_power_kw"].shown()))
    # On an isolated grid, only what is sold counts.
    p90 = replace(shown["p90_energy_mwh"], value=float(lean[0])) if supply else shown["p90_energy_mwh"]
    flaws = [tr("The plant cannot meet the demand all year.")] * is_short
    flaws += [_network_text(project)] if lacks_network(project) else []
    figures = [
        replace(shown["capacity_kw"], note=firm),
        replace(shown["delivered_energy_mwh" if supply else "annual_energy_mwh"], note=p90_note(p90)),
        *money_figures(shown, outlook, investment),
    ]
    monthly_kw = None if energy.monthly_mwh is None else _mean_kw(1000 * energy.monthly_mwh)
    # Against a load, what counts is the power while the plant runs.
    chart = power_chart(supply.monthly_kw if supply else monthly_kw, daily_load_kw(project))
    # Whether there is light comes first, since the band shows only two warnings.
    notices = shortfall_notices(project) if is_short else []
    notices += [*costing.notices, *plant.notices, *risk_notices(project, model, outlook.draws)]
    return Summary(
        title=tr("Hydro plant"),
        subject=design_summary(project),
        verdict=outlook.verdict,
        sentences=[*reasons(project, outlook, flaws), *measuring_advice(project)],
        result=Result(figures, [chart, built_chart(project)], notices=notices, drawing=scheme_drawing(project)),
        steps=hydro_steps(project, model),
        values=_values(shown, (*_YIELDS, *_MEASURES), monthly_kw) | range_values(outlook, investment),
    )


def _network_text(project: Project) -> str:
    """It says why the mini-grid's Summary has a larger investment."""
    if not (has_minigrid(project) and (price := network_price_of(project))):
        return tr("The village's network is not priced.")
    cost = " ".join(replace(money_figure("", "", price, project.money.currency, ""), digits=2).shown())
    return tr("The village's network is left out: the mini-grid study adds {cost} for it.").format(cost=cost)


def _wind_summary(project: Project) -> Summary:
    turbine, economics, chosen = describe_wind(project), describe_wind_economics(project), comparison_of(project).chosen
    shown, investment, model = keyed(turbine) | keyed(economics), wind_investment_range(chosen), wind_risk(project)
    # Only the mini-grid matches the wind to a load, so on an isolated grid it cannot be called promising.
    is_isolated = project.demand.isolated
    outlook = outlook_of(project, model, comparison_of(project).p90_kwh(chosen) / 1000, falls_short=is_isolated)
    factor = tr("Capacity factor: {share} %").format(share=rounded(chosen.capacity_factor_pct, 2))
    figures = [
        replace(power_figure("capacity_kw", tr("Rated power"), float(chosen.turbine.rated_kw), ""), note=factor),
        replace(shown["annual_energy_kwh"], note=p90_note(shown["p90_energy_kwh"])),
        *money_figures(shown, outlook, investment),
    ]
    monthly_kw = None if chosen.monthly_kwh is None else _mean_kw(chosen.monthly_kwh)
    return Summary(
        title=tr("Wind turbine"),
        subject=option_summary(chosen),
        verdict=outlook.verdict,
        sentences=reasons(project, outlook, [tr("An isolated grid will not take all of the energy.")] * is_isolated),
        result=Result(figures, [power_chart(monthly_kw)], notices=[*economics.notices, *turbine.notices]),
        steps=wind_steps(project, model),
        values=_values(shown, ("p90_energy_kwh", *_MEASURES), monthly_kw) | range_values(outlook, investment),
    )


def summarisers(project: Project) -> dict[str, Callable[[Project], Summary]]:
    """For the kinds of plant that the project has data for. With none, the river is asked for."""
    found: dict[str, Callable[[Project], Summary]] = {}
    if project.has_river or not (has_wind(project) or has_minigrid(project)):
        found["hydro"] = hydro_summary
    if judges_wind_alone(project):
        found["wind"] = _wind_summary
    whole = {"minigrid": minigrid_summary} if has_minigrid(project) else {}
    return whole | found if is_a_mix(project) else found | whole


def _mean_kw(monthly_kwh: Floats) -> Floats:
    return monthly_kwh / (24 * DAYS_IN_MONTH)


def _values(figures: Mapping[str, Figure], keys: Sequence[str], monthly_kw: Floats | None) -> Values:
    return {**{key: figures[key].value for key in keys if key in figures}, "monthly_power_kw": with_gaps(monthly_kw)}
