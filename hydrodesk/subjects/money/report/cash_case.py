"""A project's cash flow, as the report's prose and its sheet of live formulas take it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from hydrodesk.models.finance import CashFlows, Terms, cash_flows
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import sells_nothing


class SeasonSold(NamedTuple):
    name: str
    share: float
    tariff: float


@dataclass(frozen=True)
class CashCase:
    """All that a cash flow follows from, for a sheet of live formulas."""

    title: str
    money: str
    terms: Terms
    investment: float
    energy_kwh: float
    tariff: float
    p90_kwh: float
    capacity_kw: float
    seasons: Sequence[SeasonSold]
    target_dscr: float
    p90_fuel: float
    is_sold: bool

    @classmethod
    def of(
        cls, title: str, project: Project, appraiser: Appraiser, investment: float, sold_mwh: float, p90_mwh: float
    ) -> Self:
        shares = zip(appraiser.seasons, appraiser.shares[0].tolist(), strict=True)
        return cls(
            title,
            project.money_unit,
            appraiser.terms,
            investment,
            1000 * sold_mwh,
            appraiser.tariff,
            1000 * p90_mwh,
            float(appraiser.capacity_kw[0]),
            [SeasonSold(season.name, share, season.tariff) for season, share in shares],
            project.finance.target_dscr,
            appraiser.lean.terms.fuel,
            not sells_nothing(project),
        )

    @property
    def mean_tariff(self) -> float:
        return self.tariff + sum(season.share * (season.tariff - self.tariff) for season in self.seasons)

    @property
    def burns_fuel(self) -> bool:
        return bool(self.terms.fuel or self.p90_fuel)

    def flows(self, *, lean: bool = False) -> CashFlows:
        energy, more_fuel = (self.p90_kwh, self.p90_fuel - self.terms.fuel) if lean else (self.energy_kwh, 0.0)
        return cash_flows(self.terms, self.investment, energy, self.mean_tariff, self.capacity_kw, more_fuel)
