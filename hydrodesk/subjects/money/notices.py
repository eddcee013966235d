"""What any cash flow rests on, and the terms that are easily entered wrong or do not act as one would think."""

from collections.abc import Sequence

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project, label
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import tariff_is_assumed, tariff_of
from hydrodesk.subjects.money.inputs.contract import fill_the_year
from hydrodesk.subjects.money.inputs.rates import nearest_rate

_MAIN_ASSUMPTIONS = ("finance.tariff", "finance.discount_pct", "finance.om_pct", "finance.years")
_LOAN_ASSUMPTIONS = ("finance.interest_pct", "finance.debt_years")
_PLAUSIBLE_TARIFF_EUR = (0.005, 2.0)
_YEARS_A_RATE_SERVES = 5
# Few real rates are this high.
_NOMINAL_INTEREST = 0.08
# Up to these, a percentage was probably typed as a fraction. Soft loans do go down to 0.5 %.
_FRACTIONS_UP_TO = {
    **dict.fromkeys(("finance.discount_pct", "finance.interest_pct"), 0.3),
    **dict.fromkeys(("finance.debt_pct", "finance.grant_pct", "finance.tax_pct"), 1.0),
    **dict.fromkeys(("finance.om_pct", "wind.om_pct"), 0.1),
}


def rate_notices(project: Project, moneys: list[tuple[str, int]]) -> list[Notice]:
    """Say where the rate of another year stood in. Only the user can know one that is far from all that are here."""
    own, notices = (project.money.currency, project.money.price_year), []
    foreign = [money for money in moneys if money != own]
    cause = tr("There is no {currency} rate for {year}, so that of {used} stands in.")
    cure = tr("Add the right one to the rates.")
    for currency, year in dict.fromkeys([*foreign, own]) if foreign else []:
        if (used := nearest_rate(project.money.rates, currency, year).year or year) != year:
            notice = assumption if -1 <= year - used <= _YEARS_A_RATE_SERVES else warning
            notices.append(notice(cause.format(currency=currency, year=year, used=used), "money.rates", cure=cure))
    return notices


def tariff_notices(project: Project) -> list[Notice]:
    money, tariff, notices = project.money, tariff_of(project), []
    # An owner who uses the power, or a season in which nothing is paid, is no slip of the unit.
    seasonal = [("finance.seasons", season.tariff) for season in project.finance.seasons if season.tariff]
    base = [("finance.tariff", tariff)] if tariff or not (project.demand.isolated or seasonal) else []
    for key, value in (*base, *seasonal):
        in_euros = value / nearest_rate(money.rates, money.currency, money.price_year).per_euro
        if not _PLAUSIBLE_TARIFF_EUR[0] <= in_euros <= _PLAUSIBLE_TARIFF_EUR[1]:
            cause = tr(
                "The tariff is worth {euros} EUR a kWh.",
                on_paper="The tariff is worth {euros} EUR a kWh, which is implausible.",
            )
            cure = tr("Check that it is in {currency} for one kWh.").format(currency=money.currency)
            notices.append(warning(cause.format(euros=rounded(in_euros)), key, cure=cure))
    if (typed := project.as_entered.get("finance.tariff")) and typed.year != money.price_year:
        texts = {"typed": rounded(typed.value, 4), "currency": typed.currency, "year": typed.year}
        cause = tr(
            "The tariff was entered as {typed} {currency} in prices of {year}, and counts as {now} in the price year."
        ).format(**texts, now=f"{rounded(tariff, 4)} {money.currency}")
        notices.append(assumption(cause, "finance.tariff", cure=tr("If it is fixed by contract, enter it again.")))
    for key in ("finance.seasons", "finance.charges"):
        if (typed := project.as_entered.get(key)) and typed.year != money.price_year:
            cause = tr("“{table}” was entered in prices of {year}, and has been brought to the price year.")
            cure = tr("If its amounts are fixed by contract, enter them again.")
            notices.append(assumption(cause.format(table=label(key), year=typed.year), key, cure=cure))
    return notices


def fraction_notices(project: Project) -> list[Notice]:
    cause = tr("“{name}” is only {share} %.")
    cure = tr("If you mean {meant} %, type that number.")
    return [
        warning(cause.format(name=label(key), share=rounded(share)), key, cure=cure.format(meant=rounded(100 * share)))
        for key, most in _FRACTIONS_UP_TO.items()
        if 0 < (share := project.value(key) or 0) <= most and project.applies(key)
    ]


def finance_notices(project: Project, main: Sequence[str] = _MAIN_ASSUMPTIONS) -> list[Notice]:
    """What any NPV or LCOE of this project rests on."""
    notices = tariff_notices(project) + fraction_notices(project)
    keys = [key for key in main if key != "finance.tariff" or tariff_is_assumed(project)]
    keys += _LOAN_ASSUMPTIONS if project.finance.debt_pct else ()
    if assumed := [key for key in keys if project.is_assumed(key)]:
        cause = tr("NPV and LCOE rest on assumed values: {inputs}.", on_paper="")
        cure = tr("Enter or confirm them.")
        notices.append(assumption(cause.format(inputs=", ".join(map(label, assumed))), assumed[0], cure=cure))
    return notices


def terms_notices(project: Project, appraiser: Appraiser) -> list[Notice]:
    terms, notices = appraiser.terms, _season_notices(project, appraiser)
    if terms.debt and terms.interest >= _NOMINAL_INTEREST and not terms.tariff_rise and not terms.cost_rise:
        cause = tr("A bank's {rate} % includes inflation, but no price rises here.")
        cure = tr("Enter the rises of tariff and upkeep, or take inflation out of the interest and discount rates.")
        notices.append(info(cause.format(rate=rounded(100 * terms.interest)), "finance.interest_pct", cure=cure))
    if terms.tariff_rise > 0 and terms.tariff_rises is None and terms.tariff_index[-1] >= 1.5:
        cause = tr("The tariff rises in every year, to {times} times its first value.")
        cause = cause.format(times=rounded(terms.tariff_index[-1], 2))
        cure = tr("If the contract caps it, enter the number of rises.")
        notices.append(info(cause, "finance.tariff_rise_years", cure=cure))
    if terms.tariff_rise > 0 and not terms.cost_rise:
        cause = tr("The tariff rises but the upkeep does not, which flatters the result.")
        notices.append(info(cause, "finance.om_rise_pct", cure=tr("Enter its rise too.")))
    if terms.tax and terms.tax_holiday_years >= terms.years:
        message = tr("The tax holiday lasts the project's whole life, so no tax is paid.")
        notices.append(info(message, "finance.tax_holiday_years"))
    if any(charge.first_year > terms.years for charge in terms.charges):
        cause = tr("A charge begins after the project's {years} years, and costs nothing.").format(years=terms.years)
        notices.append(info(cause, "finance.charges", cure=tr("Count years of operation.")))
    return notices


def _season_notices(project: Project, appraiser: Appraiser) -> list[Notice]:
    notices = []
    if appraiser.shares_are_typed:
        message = tr(
            "The seasons' shares of the energy are those entered, whatever the plant's size. "
            "With data for each month they would follow the design."
        )
        notices.append(info(message, "finance.seasons"))
    elif any(season.energy_pct is not None for season in appraiser.seasons):
        message = tr("The seasons' shares of the energy come from the data by month. Those entered are not used.")
        notices.append(info(message, "finance.seasons"))
    tariffs = [season.tariff for season in appraiser.seasons]
    if fill_the_year(appraiser.seasons) and project.finance.tariff not in (None, *tariffs):
        cause = tr("The seasons fill the year, so no energy is sold at the plain tariff.")
        notices.append(info(cause, "finance.tariff", cure=tr("Leave it empty.")))
    return notices
