"""Exchange rates: the shipped table, with the project's own rows over it."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Annotated

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.paths import shipped_table
from hydrodesk.project.declare import Currency, Frozen, Number

EURO = "EUR"
YEAR_RANGE = (1950, 2100)
AmountCurrency = Annotated[str, Currency(N_("Currency"), N_("The currency that the amount is in."))]
AmountYear = Annotated[int, Number(N_("Year"), N_("The year of that price."), *YEAR_RANGE, whole=True)]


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
            raise InputError(tr("The rates are given for one euro, so the euro has none."), cure=tr("Remove that row."))
        if (rate.currency, rate.year) in seen:
            cause = tr("{currency} has two rates for the same year.")
            raise InputError(cause.format(currency=rate.currency), cure=tr("Keep one."))
        seen.add((rate.currency, rate.year))


@cache
def _shipped() -> dict[Rate, str]:
    """Each rate, and its day if it is that of a single day."""
    rows = shipped_table("exchange-rates.csv")
    return {Rate.model_validate({name: row[name] or None for name in Rate.model_fields}): row["day"] for row in rows}


@cache
def _shipped_by_currency() -> dict[str, list[Rate]]:
    grouped: dict[str, list[Rate]] = {}
    for rate in _shipped():
        grouped.setdefault(rate.currency, []).append(rate)
    return grouped


@cache
def _first_year_by_day() -> int:
    return min(rate.year for rate, day in _shipped().items() if day and rate.year)


def shipped_rates() -> tuple[Rate, ...]:
    return tuple(_shipped())


def _over(own: Sequence[Rate], shipped: Iterable[Rate]) -> list[Rate]:
    """An own row replaces its year's rate, or without a year all of its currency's.

    A recent one also replaces the market's rates of a single day, since it is what the user's bank gives. An old one,
    typed for an old price, does not.
    """
    replaced = {(rate.currency, rate.year) for rate in own}
    recent = {rate.currency for rate in own if rate.year and rate.year >= _first_year_by_day()}

    def is_replaced(rate: Rate) -> bool:
        is_typed = {(rate.currency, rate.year), (rate.currency, None)} & replaced
        return bool(is_typed or (rate.currency in recent and _shipped()[rate]))

    return [*own, *(rate for rate in shipped if not own or not is_replaced(rate))]


def all_rates(own: Sequence[Rate]) -> list[Rate]:
    """The project's own rows first."""
    return _over(own, _shipped())


def rate_date(rate: Rate) -> str:
    if rate.year is None:
        return tr("fixed")
    if rate not in _shipped():
        return tr("yours, for {year}").format(year=rate.year)
    return _shipped()[rate] or tr("mean of {year}").format(year=rate.year)


def currencies(own: Sequence[Rate]) -> list[str]:
    return [EURO, *sorted({rate.currency for rate in all_rates(own)})]


def nearest_rate(own: Sequence[Rate], currency: str, year: int) -> Rate:
    if currency == EURO:
        return Rate(currency=EURO, per_euro=1)
    rates = _over([rate for rate in own if rate.currency == currency], _shipped_by_currency().get(currency, ()))
    if not rates:
        cause = tr("There is no exchange rate for {currency}.").format(currency=currency)
        raise InputError(cause, "money.rates", cure=tr("Add one to the rates. CFA francs are XOF or XAF."))
    # The year itself comes first, then a fixed rate, then the nearest year.
    return min(rates, key=lambda rate: 0.5 if rate.year is None else abs(rate.year - year))
