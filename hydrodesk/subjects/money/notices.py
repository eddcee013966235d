"""What any cash flow rests on, and where it is weak."""

import math
from collections.abc import Sequence

from hydrodesk.i18n import tr
from hydrodesk.models.cover import lowest_dscr
from hydrodesk.notices import Notice, assumption, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project, label
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import tariff_is_assumed, tariff_of
from hydrodesk.subjects.money.inputs.rates import nearest_rate


def rate_notices(project: Project, moneys: list[tuple[str, int]]) -> list[Notice]:
    """Say where the rate of another year stood in."""
    own = (project.money.currency, project.money.price_year)
    foreign = [money for money in moneys if money != own]
    message = tr("There is no {currency} rate for {year}, so that of {used} stands in. Add the right one to the rates.")
    return [
        (warning if abs(used - year) > 1 else assumption)(
            message.format(currency=currency, year=year, used=used), "money.rates"
        )
        for currency, year in ([*foreign, own] if foreign else [])
        if (used := nearest_rate(project.money.rates, currency, year).year or year) != year
    ]


_MAIN_ASSUMPTIONS = ("finance.tariff", "finance.discount_pct", "finance.om_pct", "finance.years")
_LOAN_ASSUMPTIONS = ("finance.interest_pct", "finance.debt_years")
_PLAUSIBLE_TARIFF_EUR = (0.005, 2.0)
# Up to these, a percentage was probably typed as a fraction. Soft loans do go down to 0.5 %.
_FRACTIONS_UP_TO = {
    **dict.fromkeys(("finance.discount_pct", "minigrid.discount_pct", "finance.interest_pct"), 0.3),
    **dict.fromkeys(("finance.debt_pct", "finance.grant_pct", "finance.tax_pct"), 1.0),
    **dict.fromkeys(("finance.om_pct", "wind.om_pct"), 0.1),
}


def lean_year_notices(appraiser: Appraiser, investment: float, sold_mwh: float, p90_share: float) -> list[Notice]:
    """A lender asks whether the loan is still covered at P90, which is `p90_share` of the mean energy."""
    usual, lean = (lowest_dscr(appraiser.cash_flows(investment, sold_mwh * share)) for share in (1, p90_share))
    if usual is None or lean is None or not lean < 1 <= usual:
        return []
    message = tr("At the P90 energy the income covers only {share} % of the loan payment. Borrow less, or for longer.")
    return [warning(message.format(share=max(math.floor(100 * lean), 0)), "finance.debt_pct")]


def tariff_notices(project: Project) -> list[Notice]:
    money, tariff, notices = project.money, tariff_of(project), []
    # An owner who uses the power, or a season in which nothing is paid, is no slip of the unit.
    seasonal = [("finance.seasons", season.tariff) for season in project.finance.seasons if season.tariff]
    base = [("finance.tariff", tariff)] if tariff or not (project.demand.isolated or seasonal) else []
    for key, value in (*base, *seasonal):
        in_euros = value / nearest_rate(money.rates, money.currency, money.price_year).per_euro
        if not _PLAUSIBLE_TARIFF_EUR[0] <= in_euros <= _PLAUSIBLE_TARIFF_EUR[1]:
            message = tr("The tariff is worth {euros} EUR a kWh. Check that it is in {currency} for one kWh.")
            notices.append(warning(message.format(euros=rounded(in_euros), currency=money.currency), key))
    if (typed := project.as_entered.get("finance.tariff")) and typed.year != money.price_year:
        message = tr(
            "The tariff was entered as {typed} {currency} in prices of {year}, and counts as {now} in the price year. "
            "If it is fixed by contract, enter it again."
        )
        texts = {"typed": rounded(typed.value, 4), "currency": typed.currency, "year": typed.year}
        notices.append(warning(message.format(**texts, now=f"{rounded(tariff, 4)} {money.currency}"), "finance.tariff"))
    for key in ("finance.seasons", "finance.charges"):
        if (typed := project.as_entered.get(key)) and typed.year != money.price_year:
            message = tr(
                "“{table}” was entered in prices of {year}, and has been brought to the price year. "
                "If its amounts are fixed by contract, enter them again."
            )
            notices.append(warning(message.format(table=label(key), year=typed.year), key))
    return notices


def fraction_notices(project: Project) -> list[Notice]:
    message = tr("“{name}” is only {share} %. If you mean {meant} %, type that number.")
    return [
        warning(message.format(name=label(key), share=rounded(share), meant=rounded(100 * share)), key)
        for key, most in _FRACTIONS_UP_TO.items()
        if 0 < (share := project.value(key) or 0) <= most and project.applies(key)
    ]


def finance_notices(project: Project, main: Sequence[str] = _MAIN_ASSUMPTIONS) -> list[Notice]:
    """What any NPV or LCOE of this project rests on."""
    notices = tariff_notices(project) + fraction_notices(project)
    keys = [
        *(key for key in main if key != "finance.tariff" or tariff_is_assumed(project)),
        *(_LOAN_ASSUMPTIONS if project.finance.debt_pct else ()),
    ]
    if assumed := [key for key in keys if project.is_assumed(key)]:
        message = tr("NPV and LCOE rest on assumed values: {inputs}. Enter or confirm them.")
        notices.append(assumption(message.format(inputs=", ".join(map(label, assumed))), assumed[0]))
    return notices
