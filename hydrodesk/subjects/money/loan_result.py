"""What a lender asks first: where the money comes from, and how well the loan is covered in each year."""

import math
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.cover import dscr, largest_debt, llcr, lowest_dscr
from hydrodesk.models.finance import CashFlows, Terms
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
)
from hydrodesk.subjects.money.labels import yearly_money

DSCR_HELP = N_(
    "Debt service cover: income at the mean energy, less running costs, tax and the reserve for overhauls, "
    "over the loan payment."
)
LOAN_KEYS = ("debt", "lowest_dscr", "p90_lowest_dscr", "llcr", "max_debt_pct", "construction_interest")
# The largest debt, typed in, must not miss the target by rounding.
_LAST_DIGIT = 1e-9


def describe_loan(project: Project, usual: CashFlows, lean: CashFlows) -> Result:
    """`usual` is at the mean energy, and `lean` at P90. Without debt only two figures say that there is none."""
    figures = loan_figures(project, usual, lean)
    if not usual.debt[0]:
        return Result(figures[:2])
    return Result(
        figures if usual.terms.construction_years > 1 else figures[:-1],
        [_cover_chart(project, usual, lean)],
        [_loan_table(project, usual, lean)],
        [*_cover_notices(project, usual, lean)],
    )


def _max_debt_pct(project: Project, lean: CashFlows) -> float:
    return 100 * largest_debt(lean, project.finance.target_dscr)


def _amount_text(project: Project, amount: float) -> str:
    return " ".join(money_figure("", "", amount, project.money_unit, "").shown())


def loan_figures(project: Project, usual: CashFlows, lean: CashFlows) -> list[Figure]:
    """In the order of `LOAN_KEYS`."""

    def cover(key: str, label: str, value: float | None, help: str, least: float = 1) -> Figure:
        return Figure(key, label, value, help=help, absent=tr("no debt"), alarm=value is not None and value < least)

    money, debt, target = project.money_unit, float(usual.debt[0]), project.finance.target_dscr
    lean_help = tr("The same, if every year gave only the one-year P90 energy.")
    llcr_help = tr("Loan life cover: the cash for the loan over its whole term, at its interest, over the loan.")
    most_help = tr("The largest share that keeps the DSCR at P90 at {target} or more in every year.")
    most_help, most_pct = most_help.format(target=rounded(target)), _max_debt_pct(project, lean)
    most = _amount_text(project, most_pct / 100 * (debt + float(usual.equity[0])))
    at_p90 = cover("p90_lowest_dscr", tr("Lowest DSCR at P90"), lowest_dscr(lean), lean_help, target - _LAST_DIGIT)
    lean_energy = energy_figure("", "", float(lean.energy_kwh[0]) / 1000, "")
    interest = float(usual.construction_interest[0])
    interest_help = tr("It is added to the loan, and written off with the investment.")
    return [
        money_figure("debt", tr("Loan"), debt, money, ""),
        cover("lowest_dscr", tr("Lowest DSCR"), lowest_dscr(usual), tr(DSCR_HELP)),
        replace(at_p90, note=" ".join(lean_energy.shown())),
        cover("llcr", tr("LLCR"), llcr(usual), llcr_help),
        Figure("max_debt_pct", tr("Largest debt"), most_pct, "%", help=most_help, note=most),
        money_figure("construction_interest", tr("Interest during construction"), interest, money, interest_help),
    ]


def funds_table(project: Project, parts: dict[str, float], flows: CashFlows) -> Table:
    """`parts` make up the investment."""
    debt, interest = float(flows.debt[0]), float(flows.construction_interest[0])
    uses = {**parts, tr("Interest during construction"): interest}
    sources = {
        tr("Equity"): float(flows.equity[0]),
        tr("Grant"): sum(parts.values()) * flows.terms.grant,
        tr("Loan"): debt,
        tr("Interest added to the loan"): interest,
    }
    return _sources_and_uses(project, uses, sources)


def _sources_and_uses(project: Project, uses: dict[str, float], sources: dict[str, float]) -> Table:
    total = sum(uses.values())
    scale, unit = money_scale(project.money_unit, total)

    def side(title: str, amounts: dict[str, float]) -> list[list[Cell]]:
        lines = [*((name, amount) for name, amount in amounts.items() if amount), (tr("Total"), total)]
        return [[title, name, amount / scale, 100 * amount / total if total else None] for name, amount in lines]

    columns = [Column(tr("Funds"), digits=None), Column(tr("Item"), digits=None), Column(tr("Amount"), unit, 4)]
    rows = [*side(tr("Uses"), uses), *side(tr("Sources"), sources)]
    return Table(tr("Sources and uses of funds"), [*columns, Column(tr("Share"), "%")], rows)


def yearly_table(title: str, terms: Terms, columns: dict[Column, Floats]) -> Table:
    """Contracts count years of operation, which differ from the table's after a longer construction."""
    heads: dict[Column, list[Cell]] = {Column(tr("Year")): list(range(len(terms.year)))}
    if terms.construction_years > 1:
        heads[Column(tr("Year of operation"))] = [year if year > 0 else None for year in terms.year.tolist()]
    cells = [[None if math.isnan(value) else value for value in values.tolist()] for values in columns.values()]
    return Table(title, [*heads, *columns], [list(row) for row in zip(*heads.values(), *cells, strict=False)])


def reserve_title(terms: Terms) -> str:
    return tr("Reserve for renewals") if terms.renewals else tr("Reserve for overhauls")


def _loan_table(project: Project, usual: CashFlows, lean: CashFlows) -> Table:
    terms, debt = usual.terms, usual.debt[0]
    amounts = {
        tr("Drawn"): debt * terms.loan.drawn,
        tr("Interest"): debt * terms.loan.interest,
        tr("Loan payment"): usual.debt_service[0],
        tr("Balance"): debt * terms.loan.balance,
        **({reserve_title(terms): usual.reserve[0]} if usual.reserve.any() else {}),
        tr("Cash for the loan"): usual.cfads[0],
    }
    scale, unit = money_scale(yearly_money(project), list(amounts.values()))
    columns = {Column(title, unit, 4): values / scale for title, values in amounts.items()}
    columns |= {Column(tr("DSCR")): dscr(usual), Column(tr("DSCR at P90")): dscr(lean)}
    within = terms.year <= terms.debt_years
    return yearly_table(tr("Loan and cover by year"), terms, {each: values[within] for each, values in columns.items()})


def _cover_chart(project: Project, usual: CashFlows, lean: CashFlows) -> Chart:
    due = usual.debt_service[0] > 0
    years = usual.terms.year[due].astype(np.float64)
    ends = np.array([years[0] - 0.5, years[-1] + 0.5])
    series = [
        Series(tr("At the mean energy"), years - 0.2, dscr(usual)[due], "bars", width=0.4),
        Series(tr("At P90"), years + 0.2, dscr(lean)[due], "bars", 1, width=0.4),
        Series(tr("Target"), ends, np.full(2, project.finance.target_dscr), "dashed", 2),
    ]
    return Chart(tr("Debt service cover"), Axis(tr("Year of operation"), scale="count"), Axis(tr("DSCR")), series)


def _under(cover: float, limit: float) -> str:
    """As it stands everywhere else, with more digits only if it would read as the limit."""
    return next((text for digits in range(3, 12) if (text := rounded(cover, digits)) != rounded(limit, digits)), "")


def _cover_notices(project: Project, usual: CashFlows, lean: CashFlows) -> list[Notice]:
    at_mean, at_p90, target = lowest_dscr(usual), lowest_dscr(lean), project.finance.target_dscr
    if at_mean is None or at_p90 is None or at_p90 >= target - _LAST_DIGIT:
        return []
    most = math.floor(_max_debt_pct(project, lean))
    if at_mean < 1:
        cause = tr("In its worst year the income does not cover the loan payment.")
    elif at_p90 < 1:
        cause = tr("At the P90 energy the income does not cover the loan payment: the cover is {cover}.")
        cause = cause.format(cover=_under(at_p90, 1))
    else:
        cause = tr("At the P90 energy the debt cover falls to {cover}, under the target of {target}.")
        cause = cause.format(cover=_under(at_p90, target), target=rounded(target))
    cure = tr("Borrow at most {most} %, or for longer.") if most else tr("Borrow less, or for longer.")
    # The verdict counts a missed target. Where money is lacking, only the owner can say who would pay.
    return [(warning if at_p90 < 1 else info)(cause, "finance.debt_pct", cure=cure.format(most=most))]
