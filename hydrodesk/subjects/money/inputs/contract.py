"""The tables of a sales contract: seasonal tariffs, and yearly charges."""

from collections.abc import Sequence
from typing import Annotated

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Frozen, Number, Text

_LONGEST_LIFE = 100

# fmt: off


class Season(Frozen):
    first_month: Annotated[int, Number(N_("First month"), N_("January is 1."), 1, 12, whole=True)]
    last_month: Annotated[int, Number(
        N_("Last month"), N_("It is included. From 12 to 5 is December to May."), 1, 12, whole=True)]
    tariff: Annotated[float, Number(
        N_("Tariff"), N_("What a kWh earns in these months, in the first year."), 0, 1e9, "{currency}/kWh")]
    energy_pct: Annotated[float | None, Number(
        N_("Share of the energy"), N_("Needed only if the flows or the wind have no months."), 0, 100, "%")] = None

    @property
    def months(self) -> list[int]:
        """January is 0."""
        return [(self.first_month - 1 + step) % 12 for step in range((self.last_month - self.first_month) % 12 + 1)]

    @property
    def name(self) -> str:
        return "–".join(dict.fromkeys(tr(MONTHS[month - 1]) for month in (self.first_month, self.last_month)))


class YearlyCharge(Frozen):
    name: Annotated[str, Text(N_("Name"), N_("Such as a royalty, insurance, land or a wage."))] = ""
    income_pct: Annotated[float | None, Number(
        N_("Of the income"), N_("A share of each year's income."), 0, 100, "%")] = None
    per_kw: Annotated[float | None, Number(
        N_("Per kW"), N_("Each year, for each kW installed. It does not rise."), 0, 1e12, "{currency}/kW")] = None
    amount: Annotated[float | None, Number(
        N_("Amount"), N_("Each year. It rises like the upkeep."), 0, 1e15, "{currency}")] = None
    first_year: Annotated[int | None, Number(
        N_("First year"), N_("Of operation. Left empty, from the start."), 1, _LONGEST_LIFE, whole=True)] = None
    last_year: Annotated[int | None, Number(
        N_("Last year"), N_("Of operation. Left empty, to the end."), 1, _LONGEST_LIFE, whole=True)] = None

    @property
    def years(self) -> range:
        return range(self.first_year or 1, (self.last_year or _LONGEST_LIFE) + 1)


# fmt: on


def fill_the_year(seasons: Sequence[Season]) -> bool:
    return sum(len(season.months) for season in seasons) == 12


def check_seasons(seasons: Sequence[Season]) -> None:
    for index, season in enumerate(seasons):
        for other in seasons[:index]:
            if set(season.months) & set(other.months):
                cause = tr("The seasons {first} and {second} overlap.").format(first=other.name, second=season.name)
                raise InputError(cause, cure=tr("Give each month one tariff."))
    shares = [season.energy_pct for season in seasons if season.energy_pct is not None]
    if round(sum(shares), 6) > 100:
        raise InputError(tr("The seasons' shares of the energy come to more than 100 %."), cure=tr("Lower them."))
    if fill_the_year(seasons) and len(shares) == len(seasons) and round(sum(shares), 6) < 100:
        raise InputError(tr("The seasons fill the year, so their shares of the energy must come to 100 %."))


def check_charges(charges: Sequence[YearlyCharge]) -> None:
    for number, charge in enumerate(charges, 1):
        if not charge.years:
            cause = tr("Row {number} ends before it begins.")
            raise InputError(cause.format(number=number), cure=tr("Check its years."))
    for year in sorted({charge.years[0] for charge in charges}):
        if sum(charge.income_pct or 0 for charge in charges if year in charge.years) >= 100:
            cause = tr("In year {year} the charges take all the income.")
            raise InputError(cause.format(year=year), cure=tr("Lower them."))
