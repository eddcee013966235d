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
    cause = tr("There is no {currency} rate for {year}, so that of {used} stands in.")
    cure = tr("Add the right one to the rates.")
    return [
        (warning if abs(used - year) > 1 else assumption)(
            cause.format(currency=currency, year=year, used=used), "money.rates", cure=cure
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
    cause = tr("At the P90 energy the income covers only {share} % of the loan payment.")
    cure = tr("Borrow less, or for longer.")
    return [warning(cause.format(share=max(math.floor(100 * lean), 0)), "finance.debt_pct", cure=cure)]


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
        notices.append(warning(cause, "finance.tariff", cure=tr("If it is fixed by contract, enter it again.")))
    for key in ("finance.seasons", "finance.charges"):
        if (typed := project.as_entered.get(key)) and typed.year != money.price_year:
            cause = tr("“{table}” was entered in prices of {year}, and has been brought to the price year.")
            cure = tr("If its amounts are fixed by contract, enter them again.")
            notices.append(warning(cause.format(table=label(key), year=typed.year), key, cure=cure))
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
    keys = [
        *(key for key in main if key != "finance.tariff" or tariff_is_assumed(project)),
        *(_LOAN_ASSUMPTIONS if project.finance.debt_pct else ()),
    ]
    if assumed := [key for key in keys if project.is_assumed(key)]:
        cause = tr("NPV and LCOE rest on assumed values: {inputs}.", on_paper="")
        cure = tr("Enter or confirm them.")
        notices.append(assumption(cause.format(inputs=", ".join(map(label, assumed))), assumed[0], cure=cure))
    return notices
