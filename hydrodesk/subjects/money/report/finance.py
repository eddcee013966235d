"""The chapter on finance, for any kind of plant."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from hydrodesk.i18n import N_, tr
from hydrodesk.models.cover import dscr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Annex, Contribution
from hydrodesk.report.content import LiveSheet, Section
from hydrodesk.report.prose import amount, joined, listed, said, years
from hydrodesk.results import Figure, Result, keyed
from hydrodesk.subjects.money.cash_result import LCOE_HELP
from hydrodesk.subjects.money.loan_result import DSCR_HELP, LOAN_KEYS, funds_table
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.money.report.cash_sheet import write_cash_flow


def _opening(project: Project, case: CashCase, shown: Mapping[str, Figure]) -> list[str]:
    flows, terms = case.flows(), case.terms
    sources = {
        tr("{amount} from the owner"): float(flows.equity[0]),
        tr("{amount} as a grant"): case.investment * terms.grant,
        tr("{amount} as a loan"): float(flows.debt[0]),
    }
    parts = [text.format(amount=amount(project, value, 3)) for text, value in sources.items() if value]
    funds = tr("Building it takes {sources}.").format(sources=listed(parts)) if parts else ""
    income, running = (float(each[0, terms.construction_years]) for each in (flows.income, flows.running))
    year = tr("In its first year the project earns {income}, and costs {running} to run.")
    year = year.format(income=amount(project, income, 3), running=amount(project, running, 3))
    npv = float(flows.npv[0])
    worth = tr("Over {years}, the owner gains {npv} beyond the {rate} % return asked: this is the NPV.")
    if npv < 0:
        worth = tr("Over {years}, the owner falls {npv} short of the {rate} % return asked: this is the NPV.")
    worth = worth.format(years=years(terms.years), npv=amount(project, abs(npv), 3), rate=rounded(100 * terms.discount))
    irr = shown["irr_pct"]
    earns = tr("The owner's money earns {irr} a year (IRR).").format(irr=said(irr)) * ((irr.value or 0) > 0)
    trust = tr("These figures hold if the cost and the energy come out as estimated.")
    return list(filter(None, [joined(funds, year, worth, earns, trust), _cover(project, case)]))


def _cover(project: Project, case: CashCase) -> str:
    usual, lean = case.flows(), case.flows(lean=True)
    if not (due := usual.debt_service[0] > 0).any():
        return ""
    covers, payment = dscr(lean)[due], amount(project, float(usual.debt_service[0].max()), 3)
    text = tr(
        "The loan's largest yearly payment is {payment}. At the P90 energy the cover (DSCR) is lowest in year {year} "
        "of operation, at {cover}."
    ).format(payment=payment, year=int(case.terms.year[due][covers.argmin()]), cover=rounded(float(covers.min())))
    count, target = int((covers.round(9) < case.target_dscr).sum()), rounded(case.target_dscr)
    missed = tr("It is under the target of {target} for {years}.").format(target=target, years=years(count))
    return joined(text, missed if count else tr("It meets the target of {target} in every year.").format(target=target))


def finance_section(title: str, project: Project, case: CashCase, result: Result) -> Section:
    """`result` is a cash flow's. The funds and the loan come before the long table, and the workbook has that live."""
    cash, *financing = result.tables
    hidden = {"investment_low", "investment_high"}
    hidden |= set() if case.terms.grant else {"grant"}
    hidden |= set() if case.terms.debt else set(LOAN_KEYS)
    figures = [figure for figure in result.figures if figure.key not in hidden]
    funds = financing or [funds_table(project, {tr("Investment"): case.investment}, case.flows())]
    shown = replace(result, figures=figures, tables=[*funds, cash])
    return Section(title, shown, _opening(project, case, keyed(result)), funds)


def measures(project: Project) -> list[str]:
    """On paper there are no tooltips to say how these are defined."""
    return [tr(LCOE_HELP), *([tr(DSCR_HELP)] if project.finance.debt_pct else [])]


def cash_sheet(case: CashCase) -> LiveSheet:
    return LiveSheet(case.title, write_cash_flow, case)


def _annex(project: Project, keys: Sequence[str]) -> Annex:
    method = tr(
        "Finance: all flows fall at year ends, and present values are those of year 0, the first outlay. "
        "Amounts go to euros at the rate of their own year, are escalated to the price year, and are converted at "
        "that year's rate."
    )
    return Annex(methods=[method] if "finance.discount_pct" in keys else [])


# fmt: off
_TERMS = {
    N_("Break-even tariff"): N_("The first year's price of a kWh at which the project just earns the return asked."),
    N_("DSCR"): N_(
        "Debt service cover ratio: a year's income less running costs, tax and the reserve for overhauls, over that "
        "year's loan payment. Under 1, the plant cannot pay its loan."),
    N_("Equity"): N_("The money that the owner puts in."),
    N_("IRR"): N_("Internal rate of return: the yearly interest that the money put in earns."),
    N_("kWh"): N_("The energy of one kilowatt (kW) for an hour. A MWh is a thousand kWh, and a GWh a million."),
    N_("LCOE"): N_(
        "Levelised cost of energy: what a kWh costs the owner over the project's life, with any loan and tax."),
    N_("LLCR"): N_("Loan life cover ratio: the cash of all the loan's years, discounted, over the amount owed."),
    N_("NPV"): N_(
        "Net present value: all that the owner receives less all that the owner pays, with later years counting for "
        "less. Above zero, the project earns more than the return asked."),
    N_("P90"): N_("A cautious figure, with nine chances in ten of being reached. P50 has one in two, P10 one in ten."),
}
# fmt: on
REPORT = Contribution(annex=_annex, terms=_TERMS)
