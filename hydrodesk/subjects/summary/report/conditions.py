"""Every condition that a verdict depends on, in sentences."""

from hydrodesk.i18n import titled, tr
from hydrodesk.numerals import rounded, significant
from hydrodesk.project.document import Project, label
from hydrodesk.report.prose import amount, joined, listed, price, years
from hydrodesk.subjects.minigrid.defaults import DEFAULTS
from hydrodesk.subjects.minigrid.site import has_minigrid
from hydrodesk.subjects.money.defaults import sells_nothing, tariff_is_assumed, tariff_of
from hydrodesk.subjects.money.inputs.contract import YearlyCharge, fill_the_year
from hydrodesk.subjects.summary.whole import find_whole

_CHARGES_SPELT_OUT = 3


def conditions(project: Project, section: str, life_years: int) -> str:
    """For one plant, whose own upkeep and life are in `section`."""
    upkeep = _upkeep(project, project.value(f"{section}.om_pct"))
    return _conditions(project, [upkeep], life_years, [f"{section}.years", f"{section}.om_pct"])


def whole_conditions(project: Project, life_years: int) -> str:
    """For a project of several parts."""
    whole = find_whole(project)
    assert whole
    terms, currency = whole.ledger.appraiser.terms, project.money.currency
    costs = [_upkeep(project, significant(100 * terms.running_cost, 2))]
    if terms.fuel:
        fuel_price = rounded(DEFAULTS.value(project, "minigrid.fuel_price"))
        costs.append(tr("Fuel costs {price} {currency} a litre.").format(price=fuel_price, currency=currency))
    costs += [tr("Worn parts are bought again.")] * bool(terms.renewals)
    costs += [tr("What is left of each part's life counts at the end.")] * bool(terms.salvage)
    return _conditions(project, costs, life_years, ["finance.years", *["minigrid.fuel_price"] * bool(terms.fuel)])


def _conditions(project: Project, costs: list[str], life_years: int, keys: list[str]) -> str:
    finance, is_own_use = project.finance, has_minigrid(project) and sells_nothing(project)
    residual = tr("The plant is still worth {share} % of its cost at the end.")
    building = tr("Building takes {years}.").format(years=years(finance.construction_years))
    loan = ["finance.interest_pct", "finance.debt_years"] * bool(finance.debt_pct)
    return joined(
        *([tr("No energy is sold.")] if is_own_use else [_tariff(project), _tariff_rise(project)]),
        _grant(project),
        *costs,
        *_other_costs(project),
        "" if is_own_use else _tax(project),
        residual.format(share=rounded(finance.residual_pct)) if finance.residual_pct else "",
        building if finance.construction_years > 1 else "",
        _return(finance.discount_pct, life_years),
        _assumed(project, ["finance.discount_pct", *keys, *loan]),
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


def _upkeep(project: Project, upkeep_pct: float) -> str:
    finance = project.finance
    text = tr("Upkeep costs {share} % of the investment a year.")
    if finance.om_rise_pct:
        text = tr("Upkeep costs {share} % of the investment a year, and rises by {rise} % a year.")
    return text.format(share=rounded(upkeep_pct, 4), rise=rounded(finance.om_rise_pct, 4))


def _other_costs(project: Project) -> list[str]:
    finance, sentences = project.finance, []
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
