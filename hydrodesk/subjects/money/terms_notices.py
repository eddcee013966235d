"""Terms that are easily entered wrong, or that do not act as one would think."""

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.inputs.contract import fill_the_year

# Few real rates are this high.
_NOMINAL_INTEREST = 0.08


def terms_notices(project: Project, appraiser: Appraiser) -> list[Notice]:
    terms, notices = appraiser.terms, _season_notices(project, appraiser)
    if terms.debt and terms.interest >= _NOMINAL_INTEREST and not terms.tariff_rise and not terms.cost_rise:
        cause = tr("A bank's {rate} % includes inflation, but no price rises here.")
        cure = tr("Enter the rises of tariff and upkeep, or take inflation out of the interest and discount rates.")
        notices.append(info(cause.format(rate=rounded(100 * terms.interest)), "finance.interest_pct", cure=cure))
    if terms.tariff_rise > 0 and terms.tariff_rises is None and terms.tariff_index[-1] >= 1.5:
        cause = tr("The tariff rises in every year, to {times} times its first value.")
        cure = tr("If the contract caps it, enter the number of rises.")
        notices.append(
            info(cause.format(times=rounded(terms.tariff_index[-1], 2)), "finance.tariff_rise_years", cure=cure)
        )
    if terms.tariff_rise > 0 and not terms.cost_rise:
        cause = tr("The tariff rises but the upkeep does not, which flatters the result.")
        notices.append(info(cause, "finance.om_rise_pct", cure=tr("Enter its rise too.")))
    if terms.tax and terms.tax_holiday_years >= terms.years:
        message = tr("The tax holiday lasts the project's whole life, so no tax is paid.")
        notices.append(info(message, "finance.tax_holiday_years"))
    if any(charge.first_year > terms.years for charge in terms.charges):
        cause = tr("A charge begins after the project's {years} years, and costs nothing.").format(years=terms.years)
        notices.append(warning(cause, "finance.charges", cure=tr("Count years of operation.")))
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
    if fill_the_year(appraiser.seasons) and project.finance.tariff not in (
        None,
        *(s.tariff for s in appraiser.seasons),
    ):
        cause = tr("The seasons fill the year, so no energy is sold at the plain tariff.")
        notices.append(warning(cause, "finance.tariff", cure=tr("Leave it empty.")))
    return notices
