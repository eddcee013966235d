"""The yearly columns of the cash-flow sheet. Costs are negative.

In a formula a name in small letters is an input's cell. One in capitals is that column's cell in the same row; with
_ABOVE, in the row above; with _TOP, in the first; with _END, in the last. T is the year from the first outlay, and K
that of operation.
"""

from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.cover import dscr, yearly_debt_limits
from hydrodesk.subjects.money.inputs.finance import LONGEST_CONSTRUCTION
from hydrodesk.subjects.money.loan_result import reserve_title
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.money.report.cash_inputs import MONEY, PERCENT, RATIO

_RUNS = "AND({K}>0,{K}<={life})"
_RISES = "({K}-1+{early})"
_CAPPED = f"MIN({_RISES},{{rises}})"
_TARIFF_INDEX = f"IF({{tariff_linear}}=1,MAX(1+{{tariff_rise}}*{_CAPPED},0),(1+{{tariff_rise}})^{_CAPPED})"
_COST_INDEX = f"IF({{linear}}=1,1+{{cost_rise}}*{_RISES},(1+{{cost_rise}})^{_RISES})"
_NEXT_OVERHAUL = "(ROUNDUP({K}/{every},0)*{every})"
_DRAW = "{loan}/{building}*(1+IF({building}>1,{interest}/2,0))"
_CHARGED = "({K}>={firsts})*({K}<={lasts})"
_SAVED = "({K}>={saved_from})*({K}<={dues})*{renewed}/({dues}-{saved_from}+1)"
# Without IF, which SUMPRODUCT would not apply to each row.
_INDEX_WHEN_DUE = "({linear}*(1+{cost_rise}*({dues}-1+{early}))+(1-{linear})*(1+{cost_rise})^({dues}-1+{early}))"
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
    interest, written_off = debt * terms.paid_interest, case.investment * terms.depreciation
    on_income, profit = flows.income[0] * terms.charged[0], np.cumsum(flows.profit[0])
    equity, upkeep = -flows.equity[0] * (year <= 0) / terms.construction_years, -flows.upkeep[0]
    operating_years = year[0] + np.arange(terms.years + LONGEST_CONSTRUCTION)
    columns = {
        "K": CashColumn(tr("Year of operation"), "{T}-{building}+1", operating_years, "0;;"),
        "EQUITY": CashColumn(tr("Equity"), "IF({K}<=0,-{investment}*(1-{grant})*(1-{debt})/{building},0)", equity),
        "INCOME": CashColumn(tr("Income"), f"IF({_RUNS},{{energy}}*{{price}}*{_TARIFF_INDEX},0)", flows.income[0]),
        "UPKEEP": CashColumn(tr("Upkeep"), f"IF({_RUNS},-{{investment}}*{{upkeep}}*{_COST_INDEX},0)", upkeep),
        "FUEL": CashColumn(tr("Running the generator"), f"IF({_RUNS},-{{fuel}}*{_COST_INDEX},0)", -flows.fuel[0]),
        "ROYALTY": CashColumn(
            tr("Charges on income"), f"-{{INCOME}}*SUMPRODUCT({_CHARGED}*{{income_shares}})", -on_income
        ),
        "FIXED": CashColumn(
            tr("Other charges"),
            f"IF({_RUNS},-{{capacity}}*SUMPRODUCT({_CHARGED}*{{per_kw}})"
            f"-{_COST_INDEX}*SUMPRODUCT({_CHARGED}*{{amounts}}),0)",
            on_income - flows.charges[0],
        ),
        "MARGIN": CashColumn(
            tr("Income less running costs"),
            "{INCOME}+{UPKEEP}+{FUEL}+{ROYALTY}+{FIXED}",
            (flows.income - flows.running)[0],
        ),
        "OVERHAUL": CashColumn(
            tr("Overhaul"),
            f"IF(AND({{K}}>0,MOD({{K}},{{every}})=0,{{K}}<{{life}}),-{{investment}}*{{overhaul}}*{_COST_INDEX},0)",
            -flows.overhaul[0],
        ),
        "RENEWAL": CashColumn(
            tr("Renewals"),
            f"-{{investment}}*{_COST_INDEX}*SUMPRODUCT(({{K}}={{dues}})*{{renewed}})",
            -flows.renewals[0],
        ),
        "PAYMENT": CashColumn(
            tr("Loan payment"),
            f"IF(AND({{K}}>0,{{K}}<={{term}}),IF({{K}}<={{grace}},{{INTEREST}},{_INSTALMENT}),0)",
            -flows.debt_service[0],
        ),
        "INTEREST": CashColumn(tr("Interest within it"), f"IF({{K}}>0,-{{interest}}*{_OPENING},0)", -interest),
        "BALANCE": CashColumn(
            tr("Balance"),
            f"IF({{K}}<{{term}},{_OPENING}*(1+{{interest}})+IF({{K}}<=0,{_DRAW},{{PAYMENT}}),0)",
            debt * terms.loan.balance,
        ),
        "WRITTEN": CashColumn(
            tr("Depreciation"),
            f"IF(AND({_RUNS},{{K}}<={{write_off}}),-({{investment}}*(1-{{grant}})+{{added}})/{{write_off}},0)",
            -written_off,
        ),
        "PROFIT": CashColumn(
            tr("Profit, summed"),
            "N({PROFIT_ABOVE})+{MARGIN}+{OVERHAUL}+{RENEWAL}+{INTEREST}+{WRITTEN}",
            profit,
            then=profit[-1],
        ),
        "TAX": CashColumn(tr("Tax"), _tax_on("PROFIT"), -flows.tax[0]),
        "RESIDUAL": CashColumn(
            tr("Residual value"),
            f"IF({{K}}={{life}},{{investment}}*({{residual}}+{{salvage}}*{_COST_INDEX}),0)",
            flows.residual[0] * (year == terms.years),
        ),
        "NET": CashColumn(tr("Net"), "{EQUITY}+{MARGIN}+{OVERHAUL}+{RENEWAL}+{PAYMENT}+{TAX}+{RESIDUAL}", flows.net[0]),
        "PRESENT": CashColumn(tr("Discounted"), "{NET}/(1+{discount})^{T}", flows.net[0] * flows.terms.discounting),
        **_cover_columns(case),
    }
    if terms.construction_years == 1:
        del columns["K"]
    used = {"ROYALTY": terms.charges, "FIXED": terms.charges, "FUEL": case.burns_fuel, "RENEWAL": terms.renewals}
    for name in (name for name, is_used in used.items() if not is_used):
        del columns[name]
        for other, column in columns.items():
            columns[other] = replace(column, formula=column.formula.replace(f"+{{{name}}}", ""))
    return columns


def _tax_on(profit: str) -> str:
    """Losses are carried forward: only a new high in the summed profit is taxed."""
    return f"IF({{K}}>{{holiday}},-{{tax}}*MAX(0,{{{profit}}}-MAX({{{profit}_TOP}}:{{{profit}_ABOVE}})),0)"


def _cover_columns(case: CashCase) -> dict[str, CashColumn]:
    flows, lean = case.flows(), case.flows(lean=True)
    lean_profit, deducted = np.cumsum(lean.profit[0]), flows.debt[0] * np.cumsum(case.terms.loan_deductions)
    first = yearly_debt_limits(lean, case.target_dscr)
    second = yearly_debt_limits(lean, case.target_dscr, float(np.nanmin(first)))
    limits = np.where(flows.debt_service[0] > 0, [first, second], np.nan)
    overhaul = "{investment}*{overhaul}*" + _COST_INDEX.replace("{K}", _NEXT_OVERHAUL)
    put_by = f"-{{investment}}*SUMPRODUCT({_SAVED}*{_INDEX_WHEN_DUE})" if case.terms.renewals else ""
    lean_fuel = f"-IF({_RUNS},{{lean_fuel}}*{_COST_INDEX},0)" if case.burns_fuel else ""
    return {
        "RESERVE": CashColumn(
            reserve_title(case.terms),
            f"IF({{K}}>0,IF({_NEXT_OVERHAUL}<{{life}},-{overhaul}/{{every}},0),0){put_by}",
            -flows.reserve[0],
        ),
        "SPARE": CashColumn(tr("Cash for the loan"), "{MARGIN}+{TAX}+{RESERVE}", flows.cfads[0]),
        "DSCR": CashColumn(tr("DSCR"), 'IF({PAYMENT}<0,-{SPARE}/{PAYMENT},"")', dscr(flows), RATIO, np.nan),
        "LEAN_CASH": CashColumn(
            tr("Cash at P90, before tax"),
            "({INCOME}+{ROYALTY})*{lean_share}+{UPKEEP}+{FIXED}+{RESERVE}" + lean_fuel,
            (lean.cfads + lean.tax)[0],
        ),
        "LEAN_PROFIT": CashColumn(
            tr("Profit at P90, summed"),
            "N({LEAN_PROFIT_ABOVE})+{LEAN_CASH}-{RESERVE}+{OVERHAUL}+{RENEWAL}+{INTEREST}+{WRITTEN}",
            lean_profit,
            then=lean_profit[-1],
        ),
        "LEAN_TAX": CashColumn(tr("Tax at P90"), _tax_on("LEAN_PROFIT"), -lean.tax[0]),
        "LEAN": CashColumn(
            tr("DSCR at P90"), 'IF({PAYMENT}<0,-({LEAN_CASH}+{LEAN_TAX})/{PAYMENT},"")', dscr(lean), RATIO, np.nan
        ),
        "DEDUCTED": CashColumn(
            tr("Interest deducted, summed"),
            f"N({{DEDUCTED_ABOVE}})-{{INTEREST}}+IF(AND({_RUNS},{{K}}<={{write_off}}),{{added}}/{{write_off}},0)",
            deducted,
            then=deducted[-1],
        ),
        "LIMIT": CashColumn(tr("Largest debt"), _debt_limit("1"), limits[0], PERCENT, np.nan),
        # A smaller loan shelters less profit, so it can bring tax into a year that had passed.
        "CHECKED": CashColumn(
            tr("Largest debt, second pass"), _debt_limit("MIN({LIMIT_TOP}:{LIMIT_END})"), limits[1], PERCENT, np.nan
        ),
    }


def _debt_limit(most: str) -> str:
    """`yearly_debt_limits`, in multiples of the loan. It needs no goal seek."""
    rate, asked = "{tax}*({K}>{holiday})", "(-{target}*{PAYMENT})"
    deducted = "({DEDUCTED}-{DEDUCTED_TOP}:{DEDUCTED_ABOVE})"
    cash = f"({{LEAN_CASH}}-{rate}*({{LEAN_PROFIT}}-{{LEAN_PROFIT_TOP}}:{{LEAN_PROFIT_ABOVE}}+{deducted}))"
    needed, untaxed = f"({asked}-{rate}*{deducted})", f"MIN({most}/{{debt}},{{LEAN_CASH}}/{asked})"
    taxed = f"MIN({untaxed},SUMPRODUCT(MAX(({needed}>0)*{cash}/({needed}+({needed}=0)))))"
    passes = f"SUMPRODUCT(({cash}>={untaxed}*{needed})*1)>0"
    return f'IF({{PAYMENT}}<0,{{debt}}*MAX(0,IF({passes},{untaxed},{taxed})),"")'
