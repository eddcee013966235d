"""The Monte Carlo of a project of several parts."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.built_plants import cost_factors
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.risk import uncertain_costs, uses_built_range
from hydrodesk.subjects.money.ledger import PART_NAMES, Ledger
from hydrodesk.subjects.money.monte_carlo import MonteCarlo, Uncertain
from hydrodesk.subjects.plant.cost_model import added_costs
from hydrodesk.subjects.plant.investment import current_investment, quoted_share

Factors = Mapping[str, ArrayLike]
# Four times in five a price lies within these factors of the one in use. HydroDesk's own judgement.
ASSUMED_SPREAD = 1.6
TYPED_SPREAD = 1.15
# Prices at one remote site tend to overrun together.
_CORRELATION = 0.5


def within_factor(name: str, spread: float, cost: float = 0.0) -> Uncertain:
    return Uncertain.measured(name, lambda deviates: np.asarray(spread ** (deviates / Z_P90)), cost)


def uncertain_price(ledger: Ledger, part: Part, *, is_known: bool) -> dict[str, Uncertain]:
    spread = TYPED_SPREAD if is_known else ASSUMED_SPREAD
    return {part: within_factor(tr(PART_NAMES[part]), spread, ledger.investments[part])}


def uncertain_plant(project: Project, price: float) -> dict[str, Uncertain]:
    """Costing's ranges, on the hydro plant's price without the user's own items."""
    if uses_built_range(project):
        quoted = max(quoted_share(project) * current_investment(project) - sum(added_costs(project)), 0) / price
        return {"hydro": Uncertain.measured(tr("Hydro plant"), partial(cost_factors, quoted_share=quoted), price)}
    groups = uncertain_costs(project)
    whole = sum(each.cost for each in groups.values())
    return {name: replace(each, cost=each.cost * price / whole) for name, each in groups.items()}


class WholeRisk(MonteCarlo):
    """`costs` go by their parts, or by a hydro plant's groups. `operation` gives, for factors on the `others`, the MWh
    sold, a factor on their worth, and the yearly cost beyond the ledger's.
    """

    def __init__(
        self,
        project: Project,
        ledger: Ledger,
        costs: dict[str, Uncertain],
        others: dict[str, Uncertain],
        operation: Callable[[Factors], tuple[ArrayLike, ArrayLike, ArrayLike]],
    ) -> None:
        risk = project.risk
        self._risk = (
            risk if "risk.correlation" in project.entered else risk.model_copy(update={"correlation": _CORRELATION})
        )
        self.appraiser, self.costs, self.uncertain = ledger.appraiser, costs, costs | others
        self.estimate, self._of_others = ledger.investment, operation
        by_part: dict[str, float] = {}
        for part, price in ledger.investments.items():
            cost = ledger.costs[part]
            by_part[part] = float(cost.upkeep[0] + cost.present_renewals[0] / cost.discounting.sum()) / price
        yearly = {name: by_part.get(name, by_part.get("hydro", 0.0)) for name in costs}
        mean = sum(yearly[name] * each.cost for name, each in costs.items()) / (self.estimate or 1)
        # The cash flow scales upkeep and renewals with the whole investment. A dear battery costs more than that.
        self._beyond_mean = {name: (yearly[name] - mean) * each.cost for name, each in costs.items()}

    def _operation(self, factors: Factors) -> tuple[ArrayLike, ArrayLike, ArrayLike]:
        sold, worth, more = self._of_others(factors)
        for name in (name for name in self._beyond_mean if name in factors):
            more = np.add(more, self._beyond_mean[name] * np.subtract(factors[name], 1))
        return sold, worth, more
