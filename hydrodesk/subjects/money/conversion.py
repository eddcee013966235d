"""An amount's way from its own currency and year to the project's."""

from dataclasses import dataclass
from functools import lru_cache

from hydrodesk.models.money import escalation
from hydrodesk.subjects.money.inputs.finance import Money
from hydrodesk.subjects.money.inputs.rates import Rate, nearest_rate


@dataclass(frozen=True)
class Conversion:
    """To euros at the rate of its own year, by escalation to the price year, and out at that year's rate.

    Escalating in the project's currency instead would let the choice of currency change the IRR.
    """

    source: Rate
    escalation: float
    target: Rate

    @property
    def factor(self) -> float:
        return self.target.per_euro / self.source.per_euro * self.escalation


@lru_cache(maxsize=256)
def conversion(money: Money, currency: str, year: int) -> Conversion:
    return Conversion(
        nearest_rate(money.rates, currency, year),
        escalation(money.escalation_pct / 100, year, money.price_year),
        nearest_rate(money.rates, money.currency, money.price_year),
    )
