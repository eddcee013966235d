"""A cash flow as live formulas, which a lender can audit and change."""

from typing import Any

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.finance import cash_flows, irrs, loan_interest
from hydrodesk.report.content import CashCase
from hydrodesk.report.sheet import Sheet
from hydrodesk.results import per_kwh
from hydrodesk.studies.money.labels import lcoe_label

_MONEY, _PERCENT = "#,##0", "0.00%"


def write_cash_flow(sheet: Sheet, case: CashCase) -> None:
    """Each formula carries the window's value too, for a viewer that does not calculate."""
    sheet.heading(case.title)
    sheet.paragraph(tr("Change any shaded cell, and the rest follows. The project's life is the number of rows."))
    results = sheet.row + 1
    sheet.row += 5
    cell = _write_inputs(sheet, case)
    first = sheet.row + 2
    last = first + case.terms.years
    flows = cash_flows(case.terms, case.investment, case.energy_kwh, case.tariff)
    columns = _columns(case, cell)
    sheet.row += 1
    sheet.headings([tr("Year"), *(title for title, _, _ in columns)])
    for year in range(case.terms.years + 1):
        sheet.number(first + year, 0, year, "0")
        for index, (_, formula, values) in enumerate(columns, 1):
            text = formula.format(row=first + year + 1, top=first + 1, above=first + year)
            sheet.formula(first + year, index, text, float(values[year]), _MONEY)

    def column(letter: str, start: int = 0) -> str:
        return f"{letter}{first + 1 + start}:{letter}{last + 1}"

    rates, lcoe = irrs(flows.net[0]), float(flows.lcoe[0])
    irr = f'IFERROR(IRR({column("K")},{rates[0] if rates else 0.1:.4f}),"{tr("none")}")'
    present_costs = f"SUM({column('L')})"
    income = f"NPV({cell['discount']},{column('C', 1)})"
    energy = f"{cell['energy']}*PV({cell['discount']},{case.terms.years},-1)"
    measures: list[tuple[str, str, Any, str, str]] = [
        (tr("NPV"), f"K{first + 1}+NPV({cell['discount']},{column('K', 1)})", float(flows.npv[0]), _MONEY, case.money),
        (tr("Equity IRR"), irr, rates[0] if rates else tr("none"), _PERCENT, ""),
        (
            lcoe_label(case.terms.grant),
            f'IFERROR(({income}-{present_costs})/({energy}),"")',
            lcoe if np.isfinite(lcoe) else "",
            "0.0000",
            per_kwh(case.money),
        ),
    ]
    for row, (name, formula, value, style, unit) in enumerate(measures, results):
        sheet.text(row, 0, name, bold=True)
        sheet.formula(row, 1, formula, value, style, bold=True)
        sheet.text(row, 2, unit, indent=1)
    if len(rates) > 1:
        sheet.text(results + 1, 2, tr("The lowest of several IRRs. Judge by the NPV."))


def _write_inputs(sheet: Sheet, case: CashCase) -> dict[str, str]:
    """Gives each input's address."""
    terms, years, switch = case.terms, tr("years"), tr("(yes 1, no 0)")
    inputs: dict[str, tuple[str, float, str, str]] = {
        "investment": (tr("Investment"), case.investment, _MONEY, case.money),
        "energy": (tr("Energy sold"), case.energy_kwh, _MONEY, tr("kWh/yr")),
        "tariff": (tr("Tariff"), case.tariff, "0.0000", per_kwh(case.money)),
        "discount": (tr("Discount rate"), terms.discount, _PERCENT, ""),
        "upkeep": (tr("Yearly upkeep"), terms.running_cost, _PERCENT, ""),
        "grant": (tr("Grant"), terms.grant, _PERCENT, ""),
        "debt": (tr("Debt"), terms.debt, _PERCENT, ""),
        "interest": (tr("Interest rate"), terms.interest, _PERCENT, ""),
        "term": (tr("Loan term"), min(terms.debt_years, terms.years), "0", years),
        "tax": (tr("Income tax"), terms.tax, _PERCENT, ""),
        "write_off": (tr("Depreciation"), terms.depreciation_years, "0", years),
        "tariff_rise": (tr("Tariff rise"), terms.tariff_rise, _PERCENT, ""),
        "cost_rise": (tr("Upkeep rise"), terms.cost_rise, _PERCENT, ""),
        "linear": (tr("In equal steps"), int(terms.cost_rise_is_linear), "0", switch),
        "early": (tr("Rise from year 1"), int(terms.rise_from_year_1), "0", switch),
        "overhaul": (tr("Overhaul"), terms.overhaul, _PERCENT, ""),
        "every": (tr("Overhaul every"), terms.overhaul_years, "0", years),
    }
    addresses = {}
    for name, (title, value, style, unit) in inputs.items():
        sheet.text(sheet.row, 0, title)
        sheet.number(sheet.row, 1, value, style, is_input=True)
        sheet.text(sheet.row, 2, unit, indent=1)
        sheet.row += 1
        addresses[name] = f"$B${sheet.row}"
    return addresses


def _columns(case: CashCase, cell: dict[str, str]) -> list[tuple[str, str, np.ndarray]]:
    """From column B on: the title, the formula, and each year's value. Costs are negative."""
    terms = case.terms
    flows = cash_flows(terms, case.investment, case.energy_kwh, case.tariff)
    year, funded = np.arange(terms.years + 1), case.investment * (1 - terms.grant)
    interest = funded * terms.debt * loan_interest(terms, year)
    written_off = funded * ((year > 0) & (year <= terms.depreciation_years)) / terms.depreciation_years
    profit = np.cumsum((flows.income - flows.running - flows.overhaul)[0] - interest - written_off)

    to_fund = "{investment}*(1-{grant})".format(**cell)
    loan, rises = f"{to_fund}*{cell['debt']}", f"(A{{row}}-1+{cell['early']})"
    index = "IF({linear}=1,1+{cost_rise}*{0},(1+{cost_rise})^{0})".format(rises, **cell)
    is_due = f"AND(A{{row}}>0,A{{row}}<={cell['term']})"
    is_overhauled = f"AND(A{{row}}>0,MOD(A{{row}},{cell['every']})=0,A{{row}}<{terms.years})"
    payment = f"PMT({cell['interest']},{cell['term']},{loan})"
    balance = f"PV({cell['interest']},{cell['term']}-A{{row}}+1,F{{row}})"
    return [
        (tr("Equity"), f"IF(A{{row}}=0,-{to_fund}*(1-{cell['debt']}),0)", -flows.equity[0] * (year == 0)),
        (
            tr("Income"),
            "IF(A{{row}}=0,0,{energy}*{tariff}*(1+{tariff_rise})^{0})".format(rises, **cell),
            flows.income[0],
        ),
        (tr("Upkeep"), "IF(A{{row}}=0,0,-{investment}*{upkeep}*{0})".format(index, **cell), -flows.running[0]),
        (
            tr("Overhaul"),
            "IF({0},-{investment}*{overhaul}*{1},0)".format(is_overhauled, index, **cell),
            -flows.overhaul[0],
        ),
        (tr("Loan payment"), f"IF({is_due},{payment},0)", -flows.debt_service[0]),
        (tr("Interest within it"), f"IF({is_due},-{cell['interest']}*{balance},0)", -interest),
        (
            tr("Depreciation"),
            f"IF(AND(A{{row}}>0,A{{row}}<={cell['write_off']}),-{to_fund}/{cell['write_off']},0)",
            -written_off,
        ),
        (tr("Profit, summed"), "SUM(C${top}:E{row},G${top}:H{row})", profit),
        # Losses are carried forward: only a new high in the summed profit is taxed.
        (tr("Tax"), f"IF(A{{row}}=0,0,-{cell['tax']}*MAX(0,I{{row}}-MAX(I${{top}}:I{{above}})))", -flows.tax[0]),
        (tr("Net"), "SUM(B{row}:F{row},J{row})", flows.net[0]),
        (tr("Discounted"), f"K{{row}}/(1+{cell['discount']})^A{{row}}", flows.net[0] * flows.discounting),
    ]
