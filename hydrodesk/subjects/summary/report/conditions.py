"""Every condition that a verdict depends on, in sentences."""

from hydrodesk.i18n import titled, tr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project, label
from hydrodesk.report.prose import amount, joined, listed, price, years
from hydrodesk.subjects.minigrid.defaults import DEFAULTS
from hydrodesk.subjects.minigrid.site import sells_nothing
from hydrodesk.subjects.money.defaults import tariff_is_assumed, tariff_of
from hydrodesk.subjects.money.inputs.contract import YearlyCharge, fill_the_year

_CHARGES_SPELT_OUT = 3


def conditions(project: Project, section: str) -> str:
    """`section` holds the plant's own upkeep and life."""
    finance, keys = project.finance, ["finance.discount_pct", f"{section}.years", f"{section}.om_pct"]
    residual = tr("The plant is still worth {share} % of its cost at the end.")
    building = tr("Building takes {years}.").format(years=years(finance.construction_years))
    return joined(
        _tariff(project),
        _tariff_rise(project),
        _grant(project),
        *_running_costs(project, project.value(f"{section}.om_pct")),
        _tax(project),
        residual.format(share=rounded(finance.residual_pct)) if finance.residual_pct else "",
        building if finance.construction_years > 1 else "",
        _return(finance.discount_pct, project.value(f"{section}.years")),
        _assumed(project, [*keys, *["finance.interest_pct", "finance.debt_years"] * bool(finance.debt_pct)]),
    )


def minigrid_conditions(project: Project, life_years: int, *, burns_fuel: bool) -> str:
    fuel_price = rounded(DEFAULTS.value(project, "minigrid.fuel_price"))
    fuel = tr("Fuel costs {price} {currency} a litre.").format(price=fuel_price, currency=project.money.currency)
    keys = ["finance.discount_pct"] * (project.minigrid.discount_pct is None)
    keys += ["finance.interest_pct", "finance.debt_years"] * bool(project.finance.debt_pct)
    return joined(
        tr("No energy is sold.") if sells_nothing(project) else _plain_tariff(project),
        _grant(project),
        fuel * burns_fuel,
        tr("Prices and the load stay as they are. The cost and the NPV are before any loan or tax."),
        _return(DEFAULTS.value(project, "minigrid.discount_pct"), life_years),
        _assumed(project, [*keys, "minigrid.years", *["minigrid.fuel_price"] * burns_fuel]),
    )


def _plain_tariff(project: Project) -> str:
    assumed = tr("For want of a tariff, the NPV counts on {tariff}.")
    text = assumed if tariff_is_assumed(project) else tr("Energy sells at {tariff}.")
    return text.format(tariff=price(project, tariff_of(project), 4))


def _tariff(project: Project) -> str:
    if not (seasons := project.finance.seasons):
        return _plain_tariff(project)
    text = tr("{tariff} in {season}")
    tariffs = [text.format(tariff=price(project, each.tariff, 4), season=each.name) for each in seasons]
    if not fill_the_year(seasons):
        other = tr("an assumed {tariff} otherwise") if tariff_is_assumed(project) else tr("{tariff} otherwise")
        tariffs.append(other.format(tariff=price(project, tariff_of(project), 4)))
    return tr("Energy sells at {tariff}.").format(tariff=listed(tariffs))


def _tariff_rise(project: Project) -> str:
    finance = project.finance
    if not (rise := finance.tariff_rise_pct) or (count := finance.tariff_rise_years) == 0:
        return tr("The tariff never rises.")
    share = tr("{share} % of its first value") if finance.tariff_rise_linear else tr("{share} %")
    span = tr("for {years} and no longer").format(years=years(count)) if count else tr("without end")
    text = tr("The tariff rises by {share} a year, {span}.")
    if rise < 0:
        text = tr("The tariff falls by {share} a year, {span}.")
    return text.format(share=share.format(share=rounded(abs(rise), 4)), span=span)


def _grant(project: Project) -> str:
    if not (share := project.finance.grant_pct):
        return tr("There is no grant.")
    return tr("A grant pays {share} % of the investment.").format(share=rounded(share, 4))


def _running_costs(project: Project, upkeep_pct: float) -> list[str]:
    finance = project.finance
    text = tr("Upkeep costs {share} % of the investment a year.")
    if finance.om_rise_pct:
        text = tr("Upkeep costs {share} % of the investment a year, and rises by {rise} % a year.")
    sentences = [text.format(share=rounded(upkeep_pct, 4), rise=rounded(finance.om_rise_pct, 4))]
    if finance.overhaul_pct:
        text = tr("An overhaul costs {share} % of it after every {years}.")
        sentences.append(text.format(share=rounded(finance.overhaul_pct, 4), years=years(finance.overhaul_years)))
    if len(finance.charges) > _CHARGES_SPELT_OUT:
        text = tr("There are {count} yearly charges, which are listed with the inputs.")
        return [*sentences, text.format(count=len(finance.charges))]
    return [*sentences, *(_charge(project, each) for each in finance.charges)]


def _charge(project: Project, charge: YearlyCharge) -> str:
    parts = [tr("{share} % of the income").format(share=rounded(charge.income_pct or 0, 4))] * bool(charge.income_pct)
    parts += [tr("{amount} a kW").format(amount=amount(project, charge.per_kw, 4))] * bool(charge.per_kw)
    parts += [amount(project, charge.amount, 4)] * bool(charge.amount)
    text = tr("{parts} a year, from year {first}.")
    if charge.last_year:
        text = tr("{parts} a year, from year {first} to year {last}.")
    if not parts:
        return ""
    text = text.format(parts=listed(parts), first=charge.years[0], last=charge.last_year)
    return titled(charge.name.strip() or tr("Charges"), text)


def _tax(project: Project) -> str:
    finance = project.finance
    text = tr("Profits are taxed at {rate} %.") if finance.tax_pct else tr("No tax is counted.")
    if finance.tax_pct and finance.tax_holiday_years:
        text = tr("Profits are taxed at {rate} %, after a tax holiday of {years}.")
    return text.format(rate=rounded(finance.tax_pct, 4), years=years(finance.tax_holiday_years))


def _return(discount_pct: float, life_years: int) -> str:
    text = tr("The owner asks a return of {rate} % over {years}.")
    return text.format(rate=rounded(discount_pct, 4), years=years(life_years))


def _assumed(project: Project, keys: list[str]) -> str:
    names = [label(key).lower() for key in keys if project.is_assumed(key)]
    return tr("Assumed, and not yet confirmed: {inputs}.").format(inputs=", ".join(names)) * bool(names)
