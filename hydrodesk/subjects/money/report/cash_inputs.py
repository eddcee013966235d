"""The shaded cells of the cash-flow sheet, and the loan and mean tariff that follow from them."""

from hydrodesk.i18n import tr
from hydrodesk.report.sheet import Sheet
from hydrodesk.results import per_kwh, with_unit
from hydrodesk.subjects.money.inputs.finance import LONGEST_CONSTRUCTION
from hydrodesk.subjects.money.ledger import PART_NAMES
from hydrodesk.subjects.money.report.cash_case import CashCase

MONEY = "#,##0"
PERCENT = "0.00%"
TARIFF = "#,##0.0000"
RATIO = "0.00"


def write_inputs(sheet: Sheet, case: CashCase) -> dict[str, str]:
    """Gives the address of each input, or of its column in a table."""
    cell = {"life": str(case.terms.years), "building": "1", "capacity": "0", "salvage": "0"}
    # Beyond these the rows run out, and a part of the loan or of the life would vanish.
    longest = {"building": LONGEST_CONSTRUCTION, "term": case.terms.years}

    def finish_row(name: str, title: str, unit: str) -> None:
        sheet.text(sheet.row, 0, title)
        sheet.text(sheet.row, 2, unit, indent=1)
        sheet.row += 1
        cell[name] = f"$B${sheet.row}"

    def derive(name: str, title: str, formula: str, value: float, style: str, unit: str) -> None:
        sheet.formula(sheet.row, 1, formula.format(**cell), value, style)
        finish_row(name, title, unit)

    for name, (title, value, style, unit) in _inputs(case).items():
        sheet.number(sheet.row, 1, value, style, is_input=True)
        if name in longest:
            sheet.allow_years(sheet.row, 1, 1, longest[name])
        elif name == "grace":
            sheet.allow_years(sheet.row, 1, 0, f"={cell['term']}-1")
        finish_row(name, title, unit)
    cell |= _write_seasons(sheet, case) | _write_charges(sheet, case) | _write_renewals(sheet, case)
    sheet.row += 1
    cell["price"], debt = cell["tariff"], float(case.flows().debt[0])
    lean = tr("Energy sold at P90") if case.is_sold else tr("Energy used at P90")
    derive("lean", lean, "{energy}*{lean_share}", case.p90_kwh, MONEY, tr("kWh/yr"))
    if case.seasons:
        mean = "{tariff}*(1-SUM({shares}))+SUMPRODUCT({shares},{tariffs})"
        derive("price", tr("Mean tariff"), mean, case.mean_tariff, TARIFF, per_kwh(case.money))
    derive("loan", tr("Loan"), "{investment}*(1-{grant})*{debt}", debt, MONEY, case.money)
    cell["added"] = "0"
    if case.terms.construction_years > 1:
        added = "IF({building}>1,FV({interest},{building},-{loan}/{building})*(1+{interest}/2)-{loan},0)"
        interest = float(case.flows().construction_interest[0])
        derive("added", tr("Interest during construction"), added, interest, MONEY, case.money)
        whole = case.investment + interest
        derive("whole", tr("Investment with interest"), "{investment}+{added}", whole, MONEY, case.money)
    return cell


def _inputs(case: CashCase) -> dict[str, tuple[str, float, str, str]]:
    terms, years, switch = case.terms, tr("years"), tr("(yes 1, no 0)")
    rises = terms.years if terms.tariff_rises is None else terms.tariff_rises
    # A share, so that a reader who cuts the energy cuts the P90 with it.
    lean_share = case.p90_kwh / case.energy_kwh if case.energy_kwh else 1
    inputs: dict[str, tuple[str, float, str, str]] = {
        "investment": (tr("Investment"), case.investment, MONEY, case.money),
        "energy": (tr("Energy sold") if case.is_sold else tr("Energy used"), case.energy_kwh, MONEY, tr("kWh/yr")),
        "lean_share": (tr("P90, as a share of it"), lean_share, PERCENT, ""),
        "capacity": (tr("Capacity"), case.capacity_kw, "#,##0.0", "kW"),
        "tariff": (tr("Tariff") if case.is_sold else tr("Worth of a kWh"), case.tariff, TARIFF, per_kwh(case.money)),
        "discount": (tr("Discount rate"), terms.discount, PERCENT, ""),
        "upkeep": (tr("Yearly upkeep"), terms.running_cost, PERCENT, ""),
        "building": (tr("Construction"), terms.construction_years, "0", tr("years, from 1 to 6")),
        "grant": (tr("Grant"), terms.grant, PERCENT, ""),
        "debt": (tr("Debt"), terms.debt, PERCENT, ""),
        "interest": (tr("Interest rate"), terms.interest, PERCENT, ""),
        "term": (tr("Loan term"), min(terms.debt_years, terms.years), "0", years),
        "grace": (tr("Grace"), terms.grace_years, "0", years),
        "equal": (tr("Equal principal"), int(terms.equal_principal), "0", switch),
        "target": (tr("Target cover"), case.target_dscr, RATIO, ""),
        "tax": (tr("Income tax"), terms.tax, PERCENT, ""),
        "holiday": (tr("Tax holiday"), terms.tax_holiday_years, "0", years),
        "write_off": (tr("Depreciation"), terms.depreciation_years, "0", years),
        "tariff_rise": (tr("Tariff rise"), terms.tariff_rise, PERCENT, ""),
        "rises": (tr("Number of rises"), rises, "0", ""),
        "tariff_linear": (tr("Tariff in equal steps"), int(terms.tariff_rise_is_linear), "0", switch),
        "cost_rise": (tr("Upkeep rise"), terms.cost_rise, PERCENT, ""),
        "linear": (tr("Upkeep in equal steps"), int(terms.cost_rise_is_linear), "0", switch),
        "early": (tr("Rise from year 1"), int(terms.rise_from_year_1), "0", switch),
        "overhaul": (tr("Overhaul"), terms.overhaul, PERCENT, ""),
        "every": (tr("Overhaul every"), terms.overhaul_years, "0", years),
        "residual": (tr("Residual value"), terms.residual, PERCENT, ""),
    }
    if terms.salvage:
        inputs["salvage"] = (tr("Salvage of the parts"), terms.salvage, PERCENT, "")
    if case.burns_fuel:
        inputs["fuel"] = (tr("Running the generator"), terms.fuel, MONEY, case.money)
        inputs["lean_fuel"] = (tr("Running the generator at P90"), case.p90_fuel, MONEY, case.money)
    if not terms.charges:
        del inputs["capacity"]
    # With one year the investment may hold an allowance for that interest, which more years would count twice.
    if terms.construction_years == 1:
        del inputs["building"]
    return inputs


def _write_seasons(sheet: Sheet, case: CashCase) -> dict[str, str]:
    columns = {
        "shares": (tr("Share of the energy"), PERCENT),
        "tariffs": (with_unit(tr("Tariff"), per_kwh(case.money)), TARIFF),
    }
    rows = [(season.name, [season.share, season.tariff]) for season in case.seasons]
    return _write_table(sheet, tr("Seasonal tariffs"), columns, rows)


def _write_charges(sheet: Sheet, case: CashCase) -> dict[str, str]:
    columns = {
        "income_shares": (tr("Of the income"), PERCENT),
        "per_kw": (with_unit(tr("Per kW"), case.money), "#,##0.00"),
        "amounts": (with_unit(tr("Amount"), case.money), MONEY),
        "firsts": (tr("First year"), "0"),
        "lasts": (tr("Last year"), "0"),
    }
    rows = [
        (each.name, [each.income_share, each.per_kw, each.amount, each.first_year, each.last_year])
        for each in case.terms.charges
    ]
    return _write_table(sheet, tr("Royalties and charges"), columns, rows)


def _write_renewals(sheet: Sheet, case: CashCase) -> dict[str, str]:
    columns = {
        "renewed": (tr("Of the investment"), PERCENT),
        "saved_from": (tr("Put by from year"), "0"),
        "dues": (tr("Year"), "0"),
    }
    rows = [(tr(PART_NAMES[each.part]), [each.share, each.first_year, each.year]) for each in case.terms.renewals]
    return _write_table(sheet, tr("Renewals"), columns, rows)


def _write_table(
    sheet: Sheet, title: str, columns: dict[str, tuple[str, str]], rows: list[tuple[str, list[float]]]
) -> dict[str, str]:
    if not rows:
        return {}
    sheet.row += 1
    sheet.headings([title, *(heading for heading, _ in columns.values())], [True])
    top = sheet.row + 1
    for name, values in rows:
        sheet.text(sheet.row, 0, name)
        for index, (value, (_, style)) in enumerate(zip(values, columns.values(), strict=True), 1):
            sheet.number(sheet.row, index, value, style, is_input=True)
        sheet.row += 1
    return {name: f"${letter}${top}:${letter}${sheet.row}" for name, letter in zip(columns, "BCDEF", strict=False)}
