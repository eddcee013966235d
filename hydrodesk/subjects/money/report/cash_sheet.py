"""A cash flow as live formulas, which a lender can audit and change."""

import math
from string import ascii_uppercase

from hydrodesk.i18n import tr
from hydrodesk.models.cover import largest_debt, llcr, lowest_dscr
from hydrodesk.models.finance import irrs
from hydrodesk.report.sheet import Sheet
from hydrodesk.results import per_kwh
from hydrodesk.subjects.money.inputs.finance import LONGEST_CONSTRUCTION
from hydrodesk.subjects.money.labels import lcoe_label
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.money.report.cash_columns import cash_columns
from hydrodesk.subjects.money.report.cash_inputs import MONEY, PERCENT, RATIO, TARIFF, write_inputs

_LETTERS = [first + last for first in ("", "A") for last in ascii_uppercase]
# The title, the formula, the window's value, the format and the unit.
_Measure = tuple[str, str, float | str, str, str]


def write_cash_flow(sheet: Sheet, case: CashCase) -> None:
    """Each formula carries the window's value too, for a viewer that does not calculate."""
    sheet.heading(case.title)
    guidance = tr(
        "Change any shaded cell, and the rest of this sheet follows. The other sheets keep the report's figures. "
        "The project's life is the number of rows."
    )
    sheet.paragraph(guidance)
    measures, top = _measures(case), sheet.row + 1
    sheet.row += len(measures) + 2
    cell = write_inputs(sheet, case)
    ranges = _write_years(sheet, case, cell)
    for row, (name, formula, value, style, unit) in enumerate(measures, top):
        sheet.text(row, 0, name, bold=True)
        sheet.formula(row, 1, formula.format(**cell, **ranges), value, style, bold=True)
        sheet.text(row, 2, unit, indent=1)


def _write_years(sheet: Sheet, case: CashCase, cell: dict[str, str]) -> dict[str, str]:
    """Gives each column's range."""
    terms, columns = case.terms, cash_columns(case)
    letters = {"K": "A"} | dict(zip(("T", *columns), _LETTERS, strict=False))
    sheet.row += 1
    sheet.headings([tr("Year"), *(column.title for column in columns.values())])
    top = sheet.row + 1
    # Rows to spare let the reader lengthen the construction.
    count = terms.years + (LONGEST_CONSTRUCTION if terms.construction_years > 1 else 1)
    for year in range(count):
        rows = {"": sheet.row + 1, "_ABOVE": sheet.row, "_TOP": f"${top}", "_END": f"${top + count - 1}"}
        near = {name + end: f"{letter}{row}" for name, letter in letters.items() for end, row in rows.items()}
        sheet.number(sheet.row, 0, year, "0")
        for index, column in enumerate(columns.values(), 1):
            value = column.value(year)
            formula = column.formula.format(**cell, **near)
            sheet.formula(sheet.row, index, formula, "" if math.isnan(value) else value, column.style)
        sheet.row += 1
    return {name: f"{letter}{top}:{letter}{sheet.row}" for name, letter in letters.items()}


def _measures(case: CashCase) -> list[_Measure]:
    """In their formulas a name in capitals is a whole column."""
    flows, lean, none, no_debt = case.flows(), case.flows(lean=True), tr("none"), tr("no debt")
    rates, lcoe = irrs(flows.net[0]), float(flows.lcoe[0])
    income = "SUMPRODUCT({INCOME}/(1+{discount})^{T})"
    energy = "{energy}*PV({discount},{life},-1)/(1+{discount})^({building}-1)"
    within = "SUMPRODUCT(({K}>0)*({K}<={term})*{SPARE}/(1+{interest})^{K})"
    most = largest_debt(lean, case.target_dscr) if flows.debt[0] else None
    irr_formula = f'IFERROR(IRR({{NET}},{rates[0] if rates else 0.1:.4f}),"{none}")'
    irr_note = tr("The lowest of several IRRs. Judge by the NPV.") if len(rates) > 1 else ""
    lcoe_formula = f'IFERROR(({income}-SUM({{PRESENT}}))/({energy}),"")'

    def of_loan(title: str, formula: str, value: float | None, style: str = RATIO) -> _Measure:
        return title, f'IF({{loan}}>0,{formula},"{no_debt}")', no_debt if value is None else value, style, ""

    return [
        (tr("NPV"), "SUM({PRESENT})", float(flows.npv[0]), MONEY, case.money),
        (tr("Equity IRR"), irr_formula, rates[0] if rates else none, PERCENT, irr_note),
        (lcoe_label(case.terms.grant), lcoe_formula, lcoe if math.isfinite(lcoe) else "", TARIFF, per_kwh(case.money)),
        of_loan(tr("Lowest DSCR"), "MIN({DSCR})", lowest_dscr(flows)),
        of_loan(tr("Lowest DSCR at P90"), "MIN({LEAN})", lowest_dscr(lean)),
        of_loan(tr("LLCR"), f"{within}/({{loan}}+{{added}})", llcr(flows)),
        of_loan(tr("Largest debt"), "MIN({CHECKED})", most, PERCENT),
    ]
