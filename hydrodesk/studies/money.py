"""Amounts from other currencies and years, brought to the project's money."""

from collections.abc import Iterable
from dataclasses import dataclass

from hydrodesk.i18n import tr
from hydrodesk.models.money import escalation
from hydrodesk.notices import Notice, info, warning
from hydrodesk.project.document import Project
from hydrodesk.project.rates import exchange


@dataclass(frozen=True)
class Conversion:
    """Two visible steps: the exchange rate of the amount's own year, then the cost escalation."""

    rate: float
    escalation: float

    @property
    def factor(self) -> float:
        return self.rate * self.escalation


def conversion(project: Project, currency: str, year: int) -> Conversion:
    money = project.money
    rate = exchange(money.rates, currency, money.currency, year).factor
    return Conversion(rate, escalation(money.escalation_pct / 100, year, money.price_year))


def rate_notices(project: Project, moneys: Iterable[tuple[str, int]]) -> list[Notice]:
    """Say where the rate of another year stood in, for amounts in these currencies and years."""
    message = tr("There is no {currency} rate for {year}, so that of {used} stands in. Add the right one to the rates.")
    return [
        (warning if abs((rate.year or year) - year) > 2 else info)(
            message.format(currency=rate.currency, year=year, used=rate.year), "money.rates"
        )
        for currency, year in moneys
        for rate in exchange(project.money.rates, currency, project.money.currency, year).stand_ins
    ]
