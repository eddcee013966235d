"""The yearly columns of the cash-flow sheet. Costs are negative.

In a formula a name in small letters is an input's cell. One in capitals is that column's cell in the same row; with
_ABOVE, in the row above, and with _TOP, in the first. T is the year from the first outlay, and K that of operation.
"""

from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.cover import dscr
from hydrodesk.models.finance import loan_interest
from hydrodesk.subjects.money.inputs.finance import LONGEST_CONSTRUCTION
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.money.report.cash_inputs import MONEY, RATIO

_RUNS = "AND({K}>0,{K}<={life})"
_RISES = "({K}-1+{early})"
_CAPPED = f"MIN({_RISES},{{rises}})"
_TARIFF_INDEX = f"IF({{tariff_linear}}=1,MAX(1+{{tariff_rise}}*{_CAPPED},0),(1+{{tariff_rise}})^{_CAPPED})"
_COST_INDEX = f"IF({{linear}}=1,1+{{cost_rise}}*{_RISES},(1+{{cost_rise}})^{_RISES})"
_CHARGED = "({K}>={firsts})*({K}<={lasts})"
_OWED = "({loan}+{added})"
# N() reads the heading above the first row as zero.
_OPENING = "N({BALANCE_ABOVE})"
_INSTALMENT = f"IF({{equal}}=1,{{INTEREST}}-{_OWED}/({{term}}-{{grace}}),PMT({{interest}},{{term}}-{{grace}},{_OWED}))"


@dataclass(frozen=True)
class CashColumn:
    """`values` are the window's. NaN is an empty text. `then` is the value in the rows to spare, if not zero."""

    title: str
    formula: str
    values: np.ndarray
    style: str = MONEY
    then: float = 0.0

    def value(self, year: int) -> float:
        return float(self.values[year]) if year < len(self.values) else self.then


def cash_columns(case: CashCase) -> dict[str, CashColumn]:
    terms, flows = case.terms, case.flows()
    year, debt = terms.year, flows.debt[0]
    interest, written_off = debt * loan_interest(terms, year), case.investment * terms.depreciation
    on_income = flows.income[0] * terms.charged[0]
    profit = np.cumsum((flows.cfads - flows.overhaul)[0] - interest - written_off)
    equity, upkeep = -flows.equity[0] * (year <= 0) / terms.construction_years, flows.charges[0] - flows.running[0]
    operating_years = year[0] + np.arange(terms.years + LONGEST_CONSTRUCTION)
    lean = "({INCOME}+{ROYALTY})*{lean}/{energy}+{UPKEEP}+{FIXED}"
    columns = {
        "K": CashColumn(tr("Year of operation"), "{T}-{building}+1", operating_years, "0;;"),
        "EQUITY": CashColumn(tr("Equity"), "IF({K}<=0,-{investment}*(1-{grant})*(1-{debt})/{building},0)", equity),
        "INCOME": CashColumn(tr("Income"), f"IF({_RUNS},{{energy}}*{{price}}*{_TARIFF_INDEX},0)", flows.income[0]),
        "UPKEEP": CashColumn(tr("Upkeep"), f"IF({_RUNS},-{{investment}}*{{upkeep}}*{_COST_INDEX},0)", upkeep),
        "ROYALTY": CashColumn(
            tr("Charges on income"), f"-{{INCOME}}*SUMPRODUCT({_CHARGED}*{{income_shares}})", -on_income
        ),
        "FIXED": CashColumn(
            tr("Other charges"),
            f"IF({_RUNS},-{{capacity}}*SUMPRODUCT({_CHARGED}*{{per_kw}})"
            f"-{_COST_INDEX}*SUMPRODUCT({_CHARGED}*{{amounts}}),0)",
            on_income - flows.charges[0],
        ),
        "SPARE": CashColumn(tr("Cash for the loan"), "{INCOME}+{UPKEEP}+{ROYALTY}+{FIXED}", flows.cfads[0]),
        "OVERHAUL": CashColumn(
            tr("Overhaul"),
            f"IF(AND({{K}}>0,MOD({{K}},{{every}})=0,{{K}}<{{life}}),-{{investment}}*{{overhaul}}*{_COST_INDEX},0)",
            -flows.overhaul[0],
        ),
        "PAYMENT": CashColumn(
            tr("Loan payment"),
            f"IF(AND({{K}}>0,{{K}}<={{term}}),IF({{K}}<={{grace}},{{INTEREST}},{_INSTALMENT}),0)",
            -flows.debt_service[0],
        ),
        "INTEREST": CashColumn(tr("Interest within it"), f"IF({{K}}>0,-{{interest}}*{_OPENING},0)", -interest),
        "BALANCE": CashColumn(
            tr("Balance"),
            f"IF({{K}}<{{term}},{_OPENING}*(1+{{interest}})+IF({{K}}<=0,{{loan}}/{{building}},{{PAYMENT}}),0)",
            debt * terms.loan.balance,
        ),
        "WRITTEN": CashColumn(
            tr("Depreciation"),
            f"IF(AND({_RUNS},{{K}}<={{write_off}}),-({{investment}}*(1-{{grant}})+{{added}})/{{write_off}},0)",
            -written_off,
        ),
        "PROFIT": CashColumn(
            tr("Profit, summed"), "N({PROFIT_ABOVE})+{SPARE}+{OVERHAUL}+{INTEREST}+{WRITTEN}", profit, then=profit[-1]
        ),
        # Losses are carried forward: only a new high in the summed profit is taxed.
        "TAX": CashColumn(
            tr("Tax"), "IF({K}>{holiday},-{tax}*MAX(0,{PROFIT}-MAX({PROFIT_TOP}:{PROFIT_ABOVE})),0)", -flows.tax[0]
        ),
        "RESIDUAL": CashColumn(
            tr("Residual value"), "IF({K}={life},{investment}*{residual},0)", flows.residual[0] * (year == terms.years)
        ),
        "NET": CashColumn(tr("Net"), "{EQUITY}+{SPARE}+{OVERHAUL}+{PAYMENT}+{TAX}+{RESIDUAL}", flows.net[0]),
        "PRESENT": CashColumn(tr("Discounted"), "{NET}/(1+{discount})^{T}", flows.net[0] * flows.terms.discounting),
        "DSCR": CashColumn(tr("DSCR"), 'IF({PAYMENT}<0,-{SPARE}/{PAYMENT},"")', dscr(flows), RATIO, np.nan),
        "LEAN": CashColumn(
            tr("DSCR at P90"),
            f'IF({{PAYMENT}}<0,IF({{energy}}>0,-({lean})/{{PAYMENT}},{{DSCR}}),"")',
            dscr(case.flows(lean=True)),
            RATIO,
            np.nan,
        ),
    }
    if terms.construction_years == 1:
        del columns["K"]
    if not terms.charges:
        for name in ("ROYALTY", "FIXED"):
            del columns[name]
            for other, column in columns.items():
                columns[other] = replace(column, formula=column.formula.replace(f"+{{{name}}}", ""))
    return columns
