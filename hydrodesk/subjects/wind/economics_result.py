"""Whether the chosen wind turbine pays, and which turbine and tower give the cheapest energy."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, money_figure, per_kwh
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.cash_result import describe_cash, describe_whole, with_interest
from hydrodesk.subjects.money.labels import lcoe_label
from hydrodesk.subjects.money.ledger import Whole, whole_of
from hydrodesk.subjects.money.loan_result import LOAN_KEYS
from hydrodesk.subjects.money.notices import finance_notices, rate_notices
from hydrodesk.subjects.plant.inputs.costs import CONDUCTOR_NAMES
from hydrodesk.subjects.wind.connection import stands_alone
from hydrodesk.subjects.wind.in_project import is_only_compared, turbine_alone_notices, turbines_of
from hydrodesk.subjects.wind.prices import Prices
from hydrodesk.subjects.wind.ranking import Comparison, Option, comparison_of, wind_appraiser

_MAIN_ASSUMPTIONS = ("finance.tariff", "finance.discount_pct", "wind.om_pct", "wind.years")
_ODD_FACTOR = 5
_PAYBACKS = ("simple_payback_years", "discounted_payback_years")
_SHOWN = ("npv", "irr_pct", *_PAYBACKS, "break_even_tariff", "lcoe_before_grant")


def _whole_with_wind(project: Project) -> Whole | None:
    """Unless the turbine is the whole project, or no part of it, or the rest is not yet given."""
    with suppress(InputError):
        return None if is_only_compared(project) else whole_of(project)
    return None


def wind_case(project: Project) -> tuple[Appraiser, float, float, float]:
    """The appraiser, the investment, and the MWh sold at P50 and at P90: the project's, if it has the turbine."""
    return whole.case if (whole := _whole_with_wind(project)) else turbine_case(project)


def turbine_case(project: Project) -> tuple[Appraiser, float, float, float]:
    """The same for the chosen turbine by itself."""
    comparison = comparison_of(project)
    chosen = comparison.chosen
    return wind_appraiser(project), chosen.investment, chosen.annual_kwh / 1000, comparison.p90_kwh(chosen) / 1000


def describe_wind_economics(project: Project) -> Result:
    """The tables are the cheapest towers, and then the cash flow's."""
    comparison = comparison_of(project)
    chosen, whole = comparison.chosen, _whole_with_wind(project)
    cash = describe_whole(project, whole) if whole else describe_cash(project, *wind_case(project))
    shown = (*_SHOWN, *LOAN_KEYS) if project.finance.debt_pct else _SHOWN
    help = tr("The turbine, installed on its tower.")
    investment = money_figure("investment", tr("Investment"), chosen.investment, project.money_unit, help)
    investment = cash.figures[0] if whole else with_interest(investment, wind_appraiser(project))
    if not whole and (project.has_river or project.demand.isolated):
        alone = [replace(each, label=tr("NPV, turbine alone")) if each.key == "npv" else each for each in cash.figures]
        cash = replace(cash, figures=alone, notices=[*turbine_alone_notices(project), *cash.notices])
    return replace(
        cash,
        figures=[investment, *(figure for figure in cash.figures if figure.key in shown), *line_figures(project)],
        charts=[cash.charts[0], _tower_chart(project, comparison), *cash.charts[1:]],
        tables=[_cheapest_table(project, comparison), *cash.tables],
        notices=[*price_notices(project), *cash.notices, *finance_notices(project, _MAIN_ASSUMPTIONS)],
    )


def line_figures(project: Project) -> list[Figure]:
    if (line := comparison_of(project).chosen.connection.line) is None:
        return []
    help = tr("With its transformers. It is part of the investment.")
    cost = money_figure("line_cost", tr("Power line"), line.cost, project.money_unit, help)
    design = f"{rounded(line.kv)} kV, {tr(CONDUCTOR_NAMES[line.conductor])}"
    return [
        replace(cost, note=design),
        Figure("line_loss_pct", tr("Line losses"), 100 * line.loss_share, "%", digits=2),
    ]


def _tower_chart(project: Project, comparison: Comparison) -> Chart:
    chosen, title = comparison.chosen, tr("LCOE against tower height")
    x = Axis(tr("Hub height"), "m")
    y = Axis(lcoe_label(project.finance.grant_pct), per_kwh(project.money_unit), from_zero=False)
    if not chosen.price.tower_per_m or chosen.lcoe is None:
        return Chart(title, x, y, empty=tr("This needs some energy, and a price for each metre of tower."))
    towers = comparison.on_each_tower(chosen.turbine)
    heights, costs = np.array([(each.hub_m, each.lcoe) for each in towers], dtype=np.float64).T
    mark = Series(tr("Now"), np.array([chosen.hub_m * 1.0]), np.array([chosen.lcoe]), "mark", None)
    return Chart(title, x, y, [Series(chosen.turbine.name, heights, costs), mark])


def _cheapest_table(project: Project, comparison: Comparison) -> Table:
    money = project.money_unit
    rows: list[list[Cell]] = []
    for each in comparison.cheapest:
        tower = float(each.hub_m), tr("Yes") if each.hub_m in each.turbine.towers_m else tr("No")
        measures = each.sold_kwh / 1000, each.whole_investment, each.lcoe, each.npv
        rows.append([each.turbine.name, *tower, *measures, each.price.status])
    columns = [
        Column(tr("Wind turbine"), digits=None),
        Column(tr("Hub"), "m", 4, False),
        Column(tr("Maker's tower"), digits=None),
        Column(tr("Energy"), tr("MWh/yr")),
        Column(tr("Investment"), money),
        Column(lcoe_label(project.finance.grant_pct), per_kwh(money)),
        Column(tr("NPV, each turbine") if stands_alone(project) else tr("NPV, turbine alone"), money),
        Column(tr("Price"), digits=None),
    ]
    return Table(tr("Lowest LCOE: each turbine on its best tower"), columns, rows)


def own_price_notices(project: Project, chosen: Option) -> list[Notice]:
    """A price per kW typed as the whole turbine's, or the reverse, gives a wrong LCOE that looks right."""
    notices, turbine = [], chosen.turbine
    is_quoted = any(turbine.is_named(each.turbine) for each in project.wind.prices)
    key = "wind.prices" if is_quoted else "wind.price_per_kw"
    if not 1 / _ODD_FACTOR < chosen.price.turbine / Prices(project).rough_turbine(turbine.rated_kw) < _ODD_FACTOR:
        per_kw = rounded(chosen.price.turbine / turbine.rated_kw)
        cause = tr("The turbine's price comes to {price} {money} a kW, which is far from the usual.")
        cure = tr("Check its currency, and whether it is for one kW or the whole turbine.")
        notices.append(warning(cause.format(price=per_kw, money=project.money_unit), key, cure=cure))
    if is_quoted and chosen.price.lacks_only_tower:
        tower = rounded(chosen.investment - chosen.price.turbine)
        cause = tr("An assumed {amount} {money} for the tower is added to the turbine's quoted price.")
        cure = tr("Enter the tower's price for a metre, or 0 if the quotation includes it.")
        notices.append(warning(cause.format(amount=tower, money=project.money.currency), key, cure=cure))
    if is_quoted and project.wind.price_per_kw:
        notices.append(info(tr("This turbine has a quoted price, so the price per kW does not apply to it."), key))
    return notices


def price_notices(project: Project) -> list[Notice]:
    comparison = comparison_of(project)
    wind, notices = project.wind, own_price_notices(project, comparison.chosen)
    if comparison.chosen.price.is_assumed:
        cause = tr("The price of the turbine or its tower is a rough assumption by size, and no maker's.")
        key = "wind.price_per_kw" if wind.price_per_kw is None and not wind.prices else "wind.tower_per_m"
        notices.append(assumption(cause, key, cure=tr("Enter your own.")))
    if project.demand.isolated and not turbines_of(project):
        message = tr(
            "All the wind's energy counts as sold. On an isolated grid some is not, and batteries are not priced."
        )
        notices.append(info(message, "wind.losses_pct"))
    if comparison.cheapest and (best := comparison.cheapest[0]).hub_m not in best.turbine.towers_m:
        cause = tr("The lowest LCOE is on a tower that the maker does not list.")
        notices.append(info(cause, "wind.max_tower_m", cure=tr("Ask whether it can be had.")))
    return notices + rate_notices(project, [(each.currency, each.year) for each in wind.prices])
