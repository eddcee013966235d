"""What an investment earns: the measures, the chart and the table of its cash flow, for any kind of plant."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.cover import dscr
from hydrodesk.models.finance import CashFlows, irrs, payback_years, sign_changes
from hydrodesk.notices import Notice, info
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import (
    Axis,
    Chart,
    Column,
    Figure,
    Result,
    Series,
    Table,
    energy_figure,
    keyed,
    money_figure,
    money_scale,
    per_kwh,
)
from hydrodesk.studies.study import with_gaps
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import co2_of, named_tariff, sells_nothing, tariff_is_assumed
from hydrodesk.subjects.money.labels import after_grant, lcoe_label, yearly_money
from hydrodesk.subjects.money.ledger import Whole
from hydrodesk.subjects.money.loan_result import describe_loan, funds_table, loan_figures, yearly_table
from hydrodesk.subjects.money.notices import terms_notices

LCOE_HELP = N_("Levelised cost of energy: the owner's present costs, with loan and tax, over the present energy used.")


def describe_cash(
    project: Project, appraiser: Appraiser, investment: float, sold_mwh: float, p90_mwh: float | None = None
) -> Result:
    """`p90_mwh` is what is sold in a lean year.

    The cash flow's chart and table come first. Then, as far as they say anything: the sources and uses of funds,
    and the loan's chart and table.
    """
    flows = appraiser.cash_flows(investment, sold_mwh)
    unfinanced = appraiser.with_terms(debt=0).cash_flows(investment, sold_mwh)
    p90_share = 1 if p90_mwh is None or not sold_mwh else p90_mwh / sold_mwh
    loan = describe_loan(project, flows, appraiser.lean.cash_flows(investment, sold_mwh * p90_share))
    funds = (
        [funds_table(project, {tr("Investment"): investment}, flows)] if flows.terms.grant or flows.terms.debt else []
    )
    return Result(
        figures=[
            *_verdict_figures(project, flows),
            _break_even_figure(project, appraiser, investment, sold_mwh),
            lcoe_figure(project, flows),
            *(_before_grant(project, appraiser, investment, sold_mwh) if flows.terms.grant else []),
            *_measures(project, investment, flows, unfinanced),
            *loan.figures,
        ],
        charts=[_chart(project, flows), *loan.charts],
        tables=[_table(project, flows), *funds, *loan.tables],
        notices=[*loan.notices, *_irr_notices(flows), *terms_notices(project, appraiser)],
    )


def cash_values(
    project: Project, appraiser: Appraiser, investment: float, sold_mwh: float, p90_mwh: float
) -> dict[str, object]:
    """For a script, which finds the same keys whether or not there is a grant or a loan to show."""
    usual, lean = appraiser.cash_flows(investment, sold_mwh), appraiser.lean.cash_flows(investment, p90_mwh)
    figures = [*_before_grant(project, appraiser, investment, sold_mwh), *loan_figures(project, usual, lean)]
    terms, debt = usual.terms, usual.debt[0]
    yearly = {"net": usual.net[0], "balance": debt * terms.loan.balance, "dscr": dscr(usual), "p90_dscr": dscr(lean)}
    return {
        **{figure.key: figure.value for figure in figures},
        "mean_tariff": float(appraiser.mean_tariff[0]),
        "season_shares": appraiser.shares[0].tolist(),
        **{f"yearly_{name}": with_gaps(values) for name, values in yearly.items()},
    }


def _if_finite(one_case: Floats) -> float | None:
    return float(one_case[0]) if np.isfinite(one_case[0]) else None


def _irr_figure(key: str, label: str, flows: CashFlows, help: str) -> Figure:
    """Of several IRRs none is shown, since the highest would flatter."""
    rates = irrs(flows.net[0])
    value = 100 * rates[0] if len(rates) == 1 else None
    return Figure(key, label, value, "%", help=help, absent=tr("several") if rates else tr("none"))


def _verdict_figures(project: Project, flows: CashFlows) -> list[Figure]:
    npv, money = float(flows.npv[0]), project.money_unit
    npv_help = tr(
        "Net present value of the owner's cash flows. Above zero, the project earns more than the discount rate."
    )
    return [
        replace(money_figure("npv", tr("NPV"), npv, money, npv_help), alarm=npv < 0),
        _irr_figure("irr_pct", tr("Equity IRR"), flows, tr("The discount rate at which the owner's NPV is zero.")),
    ]


def sold_label(project: Project) -> str:
    return tr("Energy used") if sells_nothing(project) else tr("Energy sold")


def _break_even_figure(project: Project, appraiser: Appraiser, investment: float, sold_mwh: float) -> Figure:
    """Under it stands the tariff that it is to be held against."""
    tariff, unit = _if_finite(appraiser.break_even_tariff(investment, sold_mwh)), per_kwh(project.money_unit)
    label = after_grant(tr("Break-even tariff"), appraiser.terms.grant)
    help = [tr("The first year's tariff at which the NPV is zero. With tax or a tariff rise it is not the LCOE.")]
    help += [tr("Seasonal tariffs move in proportion.")] if appraiser.seasons else []
    for season, share in zip(appraiser.seasons, appraiser.shares[0].tolist(), strict=True):
        text = tr("{share} % of the energy is sold in {season}.")
        help.append(text.format(share=rounded(100 * share), season=season.name))
    against = tr("Assumed tariff: {price}") if tariff_is_assumed(project) else tr("Tariff: {price}")
    note = against.format(price=rounded(named_tariff(project), 4)) if named_tariff(project) else ""
    return Figure("break_even_tariff", label, tariff, unit, help=" ".join(help), absent=tr("none"), note=note)


def lcoe_figure(project: Project, flows: CashFlows) -> Figure:
    """Under it stands the income reckoned the same way, which is the higher just when the NPV is positive."""
    label, unit = lcoe_label(flows.terms.grant), per_kwh(project.money_unit)
    figure = Figure("lcoe", label, _if_finite(flows.lcoe), unit, help=tr(LCOE_HELP))
    if figure.value is None or not flows.income.any():
        return figure
    kwh = flows.energy_kwh[0] * flows.terms.discounting[flows.terms.year > 0].sum()
    earned = rounded(float(flows.present_value(flows.income)[0] / kwh), zeros=True)
    help = tr("Hold it against what a kWh earns over the same years, with all seasons and rises.")
    return replace(figure, help=f"{figure.help} {help}", note=tr("A kWh earns {price}").format(price=earned))


def with_interest(investment: Figure, appraiser: Appraiser) -> Figure:
    """A build of one year has its interest in the price. Without this note, a slower one would look cheaper."""
    terms = appraiser.terms
    if investment.value is None or not terms.loan.construction_interest:
        return investment
    borrowed = (1 - terms.grant) * (terms.debt or 1)
    whole = replace(investment, value=investment.value * (1 + borrowed * terms.loan.construction_interest))
    text = tr("With interest: {amount}") if terms.debt else tr("With interest, if borrowed: {amount}")
    return replace(investment, note=text.format(amount=" ".join(whole.shown())))


def _before_grant(project: Project, appraiser: Appraiser, investment: float, sold_mwh: float) -> list[Figure]:
    lcoe = _if_finite(appraiser.with_terms(grant=0).cash_flows(investment, sold_mwh).lcoe)
    unfinanced = appraiser.with_terms(grant=0, debt=0).cash_flows(investment, sold_mwh)
    lcoe_help = tr("What the energy costs if nobody gives anything. Compare this one with other supplies.")
    irr_help = tr("The IRR without debt or grant, after tax.")
    return [
        Figure("lcoe_before_grant", tr("LCOE before grant"), lcoe, per_kwh(project.money_unit), help=lcoe_help),
        _irr_figure("project_irr_before_grant_pct", tr("Project IRR before grant"), unfinanced, irr_help),
    ]


def _payback_figure(key: str, label: str, years: float | None, help: str) -> Figure:
    return Figure(key, label, years, tr("years"), help=help, absent=tr("never"))


def _measures(project: Project, investment: float, flows: CashFlows, unfinanced: CashFlows) -> list[Figure]:
    grant, sold_kwh = flows.terms.grant, float(flows.energy_kwh[0])
    irr_help = tr("The IRR without debt, after any grant and tax.")

    first_year = float((flows.income - flows.running)[0, flows.terms.construction_years])
    simple = float(unfinanced.equity[0]) / first_year if first_year > 0 else None
    simple_label = tr("Payback after grant, simple") if grant else tr("Project payback, simple")
    simple_help = tr("The investment less any grant, over the first year's income less running costs.")
    discounted = payback_years(flows.net[0] * flows.terms.discounting)
    discounted_help = tr("When the owner's discounted cash flows add up to zero.")

    costs, equity = float(flows.present_value(flows.costs)[0]), float(flows.equity[0])
    ratio = float(flows.present_value(flows.income)[0]) / costs if costs > 0 else None
    ratio_help = tr("Present income over present costs.")
    if equity:
        other = tr("RETScreen's ratio, (NPV + equity) / equity, is {ratio}.")
        ratio_help += " " + other.format(ratio=rounded(float(flows.npv[0]) / equity + 1))

    co2_t = sold_kwh * co2_of(project) / 1000
    co2_help = tr("Delivered energy times the emissions of the supply that it replaces.")
    return [
        _irr_figure("project_irr_pct", after_grant(tr("Project IRR"), grant), unfinanced, irr_help),
        _payback_figure("simple_payback_years", simple_label, simple, simple_help),
        _payback_figure("discounted_payback_years", tr("Equity payback, discounted"), discounted, discounted_help),
        Figure("benefit_cost_ratio", after_grant(tr("Benefit-cost ratio"), grant), ratio, help=ratio_help),
        energy_figure("delivered_energy_mwh", sold_label(project), sold_kwh / 1000, ""),
        money_figure("grant", tr("Grant"), investment * grant, project.money_unit, ""),
        Figure("avoided_co2_t", tr("CO₂ avoided"), co2_t, tr("t/yr"), (tr("kt/yr"),), co2_help),
    ]


def _chart(project: Project, flows: CashFlows) -> Chart:
    scale, unit = money_scale(yearly_money(project), np.cumsum(flows.net[0]))
    net = flows.net[0] / scale
    years = np.arange(len(net), dtype=np.float64)
    series = [
        Series(tr("Each year"), years, net, "bars"),
        Series(tr("Summed"), years, np.cumsum(net), "line", 2),
        Series(tr("Summed and discounted"), years, np.cumsum(net * flows.terms.discounting), "line", 1),
    ]
    return Chart(tr("The owner's cash flow"), Axis(tr("Year"), scale="count"), Axis(tr("Cash"), unit), series)


def _table(project: Project, flows: CashFlows) -> Table:
    terms = flows.terms
    amounts = {
        tr("Equity"): -flows.equity[0] * (terms.year <= 0) / terms.construction_years,
        tr("Income"): flows.income[0],
        tr("Upkeep"): -flows.upkeep[0],
        tr("Running the generator"): -flows.fuel[0],
        tr("Charges"): -flows.charges[0],
        tr("Overhaul"): -flows.overhaul[0],
        tr("Renewals"): -flows.renewals[0],
        tr("Loan payment"): -flows.debt_service[0],
        tr("Tax"): -flows.tax[0],
        tr("Residual value"): flows.residual[0] * (terms.year == terms.years),
    }
    amounts = {title: values for title, values in amounts.items() if values.any()}
    amounts |= {tr("Net"): flows.net[0], tr("Discounted sum"): np.cumsum(flows.net[0] * flows.terms.discounting)}
    scale, unit = money_scale(yearly_money(project), flows.net)
    columns = {Column(title, unit, 4): values / scale for title, values in amounts.items()}
    return yearly_table(tr("Cash flow by year"), terms, columns)


def _irr_notices(flows: CashFlows) -> list[Notice]:
    cure = tr("Judge by the NPV.")
    if len(rates := irrs(flows.net[0])) > 1:
        cause = tr("The cash flow changes sign more than once and has several IRRs: {rates} %.")
        return [info(cause.format(rates="; ".join(rounded(100 * rate) for rate in rates)), cure=cure)]
    if sign_changes(flows.net[0]) > 1:
        return [info(tr("The cash flow changes sign more than once: some years need new money."), cure=cure)]
    return []


def whole_investment_figure(project: Project, whole: Whole) -> Figure:
    """Its help lists the parts."""
    amounts = whole.ledger.named_investments.items()
    parts = ", ".join(titled(name, rounded(amount)) for name, amount in amounts)
    label, ledger = tr("Investment, whole project"), whole.ledger
    figure = money_figure("investment", label, ledger.investment, project.money_unit, parts)
    return with_interest(figure, ledger.appraiser)


def describe_whole(project: Project, whole: Whole) -> Result:
    """As `describe_cash`, with the investment as its first figure. No part has an NPV of its own."""
    cash, ledger = describe_cash(project, *whole.case), whole.ledger
    shown = keyed(cash)
    shown["npv"] = replace(shown["npv"], label=tr("NPV, whole project"))
    co2 = shown["avoided_co2_t"]
    shown[co2.key] = replace(co2, value=(co2.value or 0) * ledger.renewable_share)
    investment = whole_investment_figure(project, whole)
    flows = ledger.appraiser.cash_flows(ledger.investment, ledger.sold_mwh)
    tables = [cash.tables[0], funds_table(project, ledger.named_investments, flows), *cash.tables[2:]]
    return replace(cash, figures=[investment, *shown.values()], tables=tables)
