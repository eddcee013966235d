"""Exchange rates: the shipped table, with the project's own rows over it."""

import csv
from collections.abc import Sequence
from functools import cache
from typing import Annotated

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.paths import RESOURCES
from hydrodesk.project.declare import Currency, Frozen, Number

EURO = "EUR"
YEAR_RANGE = (1950, 2100)


class Rate(Frozen):
    currency: Annotated[str, Currency(N_("Currency"), N_("Its three-letter code, such as GNF."))]
    year: Annotated[
        int | None, Number(N_("Year"), N_("Left empty, the rate is fixed for all years."), *YEAR_RANGE, whole=True)
    ] = None
    per_euro: Annotated[float, Number(N_("For one euro"), N_("How much of it one euro buys."), 0.0001, 1e9)]


def check_rates(rates: Sequence[Rate]) -> None:
    seen = set()
    for rate in rates:
        if rate.currency == EURO:
            raise InputError(tr("The rates are given for one euro, so the euro has none. Remove that row."))
        if (rate.currency, rate.year) in seen:
            raise InputError(tr("{currency} has two rates for the same year. Keep one.").format(currency=rate.currency))
        seen.add((rate.currency, rate.year))


@cache
def shipped_rates() -> tuple[Rate, ...]:
    lines = (RESOURCES / "data" / "exchange-rates.csv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return tuple(Rate.model_validate({name: cell or None for name, cell in row.items()}) for row in rows)


def all_rates(own: Sequence[Rate]) -> list[Rate]:
    """The project's own rows first. One without a year replaces every shipped row of its currency."""
    replaced = {(rate.currency, rate.year) for rate in own}
    kept = (rate for rate in shipped_rates() if not {(rate.currency, rate.year), (rate.currency, None)} & replaced)
    return [*own, *kept]


def currencies(own: Sequence[Rate]) -> list[str]:
    return [EURO, *sorted({rate.currency for rate in all_rates(own)})]


def nearest_rate(own: Sequence[Rate], currency: str, year: int) -> Rate:
    if currency == EURO:
        return Rate(currency=EURO, per_euro=1)
    rates = [rate for rate in all_rates(own) if rate.currency == currency]
    if not rates:
        message = tr("There is no exchange rate for {currency}. Add one to the rates. CFA francs are XOF or XAF.")
        raise InputError(message.format(currency=currency), "money.rates")
    # The year itself comes first, then a fixed rate, then the nearest year.
    return min(rates, key=lambda rate: 0.5 if rate.year is None else abs(rate.year - year))
