"""One ledger for a project of several parts: each hands its dated costs to the same cash flow."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.finance import CashFlows, Renewal
from hydrodesk.models.lifetime_cost import Part, PartCost
from hydrodesk.project.document import Project
from hydrodesk.project.subjects import loaded
from hydrodesk.results import Result
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.monte_carlo import MonteCarlo

PART_NAMES: dict[Part, str] = {
    "hydro": N_("Hydro"),
    "wind": N_("Wind"),
    "solar": N_("Solar"),
    "battery": N_("Battery"),
    "diesel": N_("Diesel"),
    "network": N_("Lines and meters"),
    "line": N_("Power line"),
    "own": N_("Own items"),
}


@dataclass(frozen=True, eq=False)
class Ledger:
    """The appraiser's terms hold the parts' upkeep, renewals, salvage and fuel. Only renewable energy avoids CO₂."""

    appraiser: Appraiser
    costs: Mapping[Part, PartCost]
    sold_mwh: float
    renewable_share: float = 1.0

    @classmethod
    def of(cls, appraiser: Appraiser, costs: Mapping[Part, PartCost], sold_mwh: float) -> Self:
        """For one design. The cash flow takes its costs as shares of the whole investment."""
        whole = sum(float(each.investment[0]) for each in costs.values()) or 1.0
        renewals = []
        for part, cost in costs.items():
            years = (np.flatnonzero(cost.renewals[0]) + 1).tolist()
            for before, year in zip([0, *years], years, strict=False):
                renewals.append(Renewal(part, before + 1, year, float(cost.renewals[0, year - 1]) / whole))
        # An entered residual value says what is left of all the parts.
        salvage = 0.0 if appraiser.terms.residual else sum(float(each.salvage[0]) for each in costs.values())
        dated = appraiser.with_terms(
            running_cost=sum(float(each.upkeep[0]) for each in costs.values()) / whole,
            fuel=sum(float(each.fuel[0] + each.hourly_upkeep[0]) for each in costs.values()),
            renewals=tuple(renewals),
            salvage=salvage / whole,
        )
        return cls(dated, costs, sold_mwh)

    @property
    def investments(self) -> dict[Part, float]:
        return {part: float(cost.investment[0]) for part, cost in self.costs.items() if cost.investment[0]}

    @property
    def named_investments(self) -> dict[str, float]:
        return {tr(PART_NAMES[part]): amount for part, amount in self.investments.items()}

    @property
    def parts(self) -> list[dict[str, object]]:
        """For a script."""
        return [{"part": part, "investment": amount} for part, amount in self.investments.items()]

    @property
    def investment(self) -> float:
        return float(sum(self.investments.values()))

    @property
    def flows(self) -> CashFlows:
        return self.appraiser.cash_flows(self.investment, self.sold_mwh)

    @property
    def npv(self) -> float:
        return float(self.flows.npv[0])


@dataclass(frozen=True, eq=False)
class IsolatedSupply:
    """What earlier subjects must know of a mini-grid.

    `excess_pct` is the unmet load beyond what is allowed. With `counts_plant`, the ledger has the hydro plant at its
    own costing's price. A mix `has_others` if it has more sources than that plant.
    """

    excess_pct: float
    counts_plant: bool
    has_others: bool
    describe: Callable[[], Result]


@dataclass(frozen=True, eq=False)
class Whole:
    """A project of several parts. `make_lean` gives its ledger in a P90 year, and `make_risk` its Monte Carlo."""

    ledger: Ledger
    make_lean: Callable[[], Ledger]
    make_risk: Callable[[], MonteCarlo]
    supply: IsolatedSupply | None = None

    @cached_property
    def lean(self) -> Ledger:
        return self.make_lean()

    @cached_property
    def risk(self) -> MonteCarlo:
        return self.make_risk()

    @property
    def case(self) -> tuple[Appraiser, float, float, float]:
        """The appraiser, the investment, and the MWh sold at the mean and at P90."""
        appraiser = self.ledger.appraiser.with_lean_fuel(self.lean.appraiser.terms.fuel)
        return appraiser, self.ledger.investment, self.ledger.sold_mwh, self.lean.sold_mwh


def whole_of(project: Project) -> Whole | None:
    """None where one plant is the whole project. A later subject knows all the parts, and is asked by its manifest."""
    [find] = loaded("whole_project")
    whole: Whole | None = find(project)
    return whole
