"""What an investment earns: the measures, the chart and the table of its cash flow, for any kind of plant."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.finance import CashFlows, cash_flows, irrs, lowest_dscr, payback_years, sign_changes
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import (
    Axis,
    Cell,
    Chart,
    Column,
    Figure,
    Result,
    Series,
    Table,
    energy_figure,
    money_figure,
    money_scale,
    per_kwh,
)
from hydrodesk.studies.money.appraiser import Appraiser
from hydrodesk.studies.money.defaults import co2_of
from hydrodesk.studies.money.labels import after_grant, lcoe_label

LCOE_HELP = N_("Levelised cost of energy: the owner's present costs, with loan and tax, over the present energy sold.")
DSCR_HELP = N_("Debt service cover: income at the mean energy, less upkeep and before tax, over the loan payment.")


def describe_cash(project: Project, appraiser: Appraiser, investment: float, sold_mwh: float) -> Result:
    flows = appraiser.cash_flows(investment, sold_mwh)
    unfinanced = cash_flows(replace(appraiser.terms, debt=0), investment, flows.energy_kwh, appraiser.tariff)
    return Result(
        figures=[
            *verdict_figures(project, flows),
            _break_even_figure(project, float(appraiser.break_even_tariff(investment, sold_mwh)[0])),
            *_before_grant(project, appraiser, investment, sold_mwh),
            *_measures(project, investment, flows, unfinanced),
        ],
        charts=[_chart(project, flows)],
        tables=[_table(project, flows)],
        notices=_result_notices(flows),
    )


def _irr_figure(key: str, label: str, flows: CashFlows, help: str) -> Figure:
    """Of several IRRs none is shown, since the highest would flatter."""
    rates = irrs(flows.net[0])
    value = 100 * rates[0] if len(rates) == 1 else None
    return Figure(key, label, value, "%", help=help, absent=tr("several") if rates else tr("none"))


def verdict_figures(project: Project, flows: CashFlows) -> list[Figure]:
    npv, lcoe, money = float(flows.npv[0]), float(flows.lcoe[0]), project.money_unit
    npv_help = tr(
        "Net present value of the owner's cash flows. Above zero, the project earns more than the discount rate."
    )
    return [
        replace(money_figure("npv", tr("NPV"), npv, money, npv_help), alarm=npv < 0),
        _irr_figure("irr_pct", tr("Equity IRR"), flows, tr("The discount rate at which the owner's NPV is zero.")),
        Figure(
            "lcoe",
            lcoe_label(flows.terms.grant),
            lcoe if np.isfinite(lcoe) else None,
            per_kwh(money),
            help=tr(LCOE_HELP),
        ),
    ]


def _break_even_figure(project: Project, tariff: float) -> Figure:
    return Figure(
        "break_even_tariff",
        after_grant(tr("Break-even tariff"), project.finance.grant_pct),
        tariff if np.isfinite(tariff) else None,
        per_kwh(project.money_unit),
        help=tr("The first year's tariff at which the NPV is zero. With tax or a tariff rise it is not the LCOE."),
        absent=tr("none"),
    )


def _before_grant(project: Project, appraiser: Appraiser, investment: float, sold_mwh: float) -> list[Figure]:
    if not appraiser.terms.grant:
        return []
    terms, case = replace(appraiser.terms, grant=0), (investment, 1000 * sold_mwh, appraiser.tariff)
    lcoe = float(cash_flows(terms, *case).lcoe[0])
    return [
        Figure(
            "lcoe_before_grant",
            tr("LCOE before grant"),
            lcoe if np.isfinite(lcoe) else None,
            per_kwh(project.money_unit),
            help=tr("What the energy costs if nobody gives anything. Compare this one with other supplies."),
        ),
        _irr_figure(
            "project_irr_before_grant_pct",
            tr("Project IRR before grant"),
            cash_flows(replace(terms, debt=0), *case),
            tr("The IRR without debt or grant, after tax."),
        ),
    ]


def _measures(project: Project, investment: float, flows: CashFlows, unfinanced: CashFlows) -> list[Figure]:
    first_year = float(flows.income[0, 1] - flows.running[0, 1])
    costs, equity = float(flows.present_value(flows.costs)[0]), float(flows.equity[0])
    ratio_help = tr("Present income over present costs.")
    if equity:
        other = tr("RETScreen's ratio, (NPV + equity) / equity, is {ratio}.")
        ratio_help += " " + other.format(ratio=rounded(float(flows.npv[0]) / equity + 1))
    years, never, dscr, grant = tr("years"), tr("never"), lowest_dscr(flows), flows.terms.grant
    return [
        _irr_figure(
            "project_irr_pct",
            after_grant(tr("Project IRR"), grant),
            unfinanced,
            tr("The IRR without debt, after any grant and tax."),
        ),
        Figure(
            "simple_payback_years",
            tr("Payback after grant, simple") if grant else tr("Project payback, simple"),
            float(unfinanced.equity[0]) / first_year if first_year > 0 else None,
            years,
            help=tr("The investment less any grant, over the first year's income less upkeep."),
            absent=never,
        ),
        Figure(
            "discounted_payback_years",
            tr("Equity payback, discounted"),
            payback_years(flows.net[0] * flows.discounting),
            years,
            help=tr("When the owner's discounted cash flows add up to zero."),
            absent=never,
        ),
        Figure(
            "benefit_cost_ratio",
            after_grant(tr("Benefit-cost ratio"), grant),
            float(flows.present_value(flows.income)[0]) / costs if costs else None,
            help=ratio_help,
        ),
        energy_figure("delivered_energy_mwh", tr("Energy sold"), float(flows.energy_kwh[0]) / 1000, ""),
        money_figure("grant", tr("Grant"), investment * flows.terms.grant, project.money_unit, ""),
        money_figure("debt", tr("Loan"), float(unfinanced.equity[0]) * flows.terms.debt, project.money_unit, ""),
        Figure(
            "lowest_dscr",
            tr("Lowest DSCR"),
            dscr,
            help=tr(DSCR_HELP),
            absent=tr("no debt"),
            alarm=dscr is not None and dscr < 1,
        ),
        Figure(
            "avoided_co2_t",
            tr("CO₂ avoided"),
            float(flows.energy_kwh[0]) * co2_of(project) / 1000,
            tr("t/yr"),
            (tr("kt/yr"),),
            tr("Delivered energy times the emissions of the supply that it replaces."),
        ),
    ]


def _chart(project: Project, flows: CashFlows) -> Chart:
    scale, unit = money_scale(project.money_unit, np.cumsum(flows.net[0]))
    net = flows.net[0] / scale
    years = np.arange(len(net), dtype=np.float64)
    series = [
        Series(tr("Each year"), years, net, "bars"),
        Series(tr("Summed"), years, np.cumsum(net), "line", 2),
        Series(tr("Summed and discounted"), years, np.cumsum(net * flows.discounting), "line", 1),
    ]
    y = Axis(tr("Cash"), unit)
    return Chart(tr("The owner's cash flow"), Axis(tr("Year"), scale="count"), y, series)


def _table(project: Project, flows: CashFlows) -> Table:
    equity = np.zeros_like(flows.income[0])
    equity[0] = flows.equity[0]
    amounts = {
        tr("Equity"): -equity,
        tr("Income"): flows.income[0],
        tr("Upkeep"): -flows.running[0],
        tr("Overhaul"): -flows.overhaul[0],
        tr("Loan payment"): -flows.debt_service[0],
        tr("Tax"): -flows.tax[0],
    }
    amounts = {title: values for title, values in amounts.items() if values.any()}
    amounts |= {tr("Net"): flows.net[0], tr("Discounted sum"): np.cumsum(flows.net[0] * flows.discounting)}
    scale, unit = money_scale(project.money_unit, flows.net)
    columns = [Column(tr("Year")), *(Column(title, unit, 4) for title in amounts)]
    rows: list[list[Cell]] = [
        [year, *row] for year, row in enumerate((np.array([*amounts.values()]).T / scale).tolist())
    ]
    return Table(tr("Cash flow by year"), columns, rows)


def _result_notices(flows: CashFlows) -> list[Notice]:
    notices = []
    if (dscr := lowest_dscr(flows)) is not None and dscr < 1:
        message = tr("In its worst year the income does not cover the loan payment. Borrow less, or for longer.")
        notices.append(warning(message, "finance.debt_pct"))
    if len(rates := irrs(flows.net[0])) > 1:
        message = tr("The cash flow changes sign more than once and has several IRRs: {rates} %. Judge by the NPV.")
        notices.append(warning(message.format(rates="; ".join(rounded(100 * rate) for rate in rates))))
    elif sign_changes(flows.net[0]) > 1:
        message = tr("The cash flow changes sign more than once: some years need new money. Judge by the NPV.")
        notices.append(info(message))
    return notices
