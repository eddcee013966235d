"""A seeded Monte Carlo of the investment and the NPV, for any kind of plant."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models import risk as chance
from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.inputs.risk import Risk

# Cash flows are worked out for so many draws at a time.
_BLOCK = 2000
_P90_AND_P10 = np.array([-Z_P90, Z_P90])


@dataclass(frozen=True)
class Uncertain:
    """Something that may differ from its estimate by a share, its `error_range`. Only a cost has a `cost`.

    One with `own_factors` has a distribution of its own, and its range is the middle 80 % of that.
    """

    name: str
    error_range: float
    cost: float = 0.0
    own_factors: Callable[[Floats], Floats] | None = None

    @classmethod
    def measured(cls, name: str, factors: Callable[[Floats], Floats], cost: float = 0.0) -> Self:
        return cls(name, float(np.ptp(factors(_P90_AND_P10))) / 2, cost, factors)

    @property
    def ends(self) -> Floats:
        """The factors at the two ends of its range."""
        return self.own_factors(_P90_AND_P10) if self.own_factors else np.array(chance.limits(self.error_range))

    def factors(self, deviates: Floats, distribution: chance.Distribution) -> Floats:
        if self.own_factors:
            return self.own_factors(deviates)
        return chance.factors(deviates, self.error_range, distribution)


@dataclass(frozen=True)
class Simulation:
    """`overrun` is each draw's investment over the estimate, less one."""

    overrun: Floats
    npv: Floats
    sold_mwh: Floats
    more_fuel: Floats

    def within(self, band: float) -> float:
        return float(np.mean(np.abs(self.overrun) <= band))

    @property
    def loss_chance(self) -> float:
        return float(np.mean(self.npv < 0))


class MonteCarlo:
    """`sold_mwh` gives the energy that is sold in a year, for factors on `energy`, and on any `load`."""

    def __init__(
        self,
        risk: Risk,
        appraiser: Appraiser,
        costs: dict[str, Uncertain],
        energy: Uncertain,
        sold_mwh: Callable[..., ArrayLike],
        load: Uncertain | None = None,
    ) -> None:
        self._risk, self.appraiser, self.costs, self.sold_mwh = risk, appraiser, costs, sold_mwh
        self.estimate = sum(each.cost for each in costs.values())
        self.uncertain = costs | {"energy": energy, "tariff": Uncertain(tr("Tariff"), risk.tariff_pct / 100)}
        self.uncertain |= {"load": load} if load else {}

    def outcome(self, factors: Mapping[str, ArrayLike]) -> Simulation:
        """The cases in which these quantities are multiplied so. The others keep their estimates."""
        investment = sum(np.multiply(factors.get(name, 1.0), each.cost) for name, each in self.costs.items())
        cases = np.broadcast_arrays(np.atleast_1d(investment), *self._operation(factors))
        blocks = (slice(start, start + _BLOCK) for start in range(0, len(cases[0]), _BLOCK))
        npv = [self.appraiser.cash_flows(*(values[block] for values in cases)).npv for block in blocks]
        overrun = cases[0] / self.estimate - 1 if self.estimate else 0 * cases[0]
        return Simulation(overrun, np.concatenate(npv), cases[1], cases[3])

    def _operation(self, factors: Mapping[str, ArrayLike]) -> tuple[ArrayLike, ArrayLike, ArrayLike]:
        """Each case's MWh sold, factor on the tariff, and yearly cost beyond the terms'."""
        names = (name for name in ("energy", "load") if name in self.uncertain)
        energy = self.sold_mwh(*(np.asarray(factors.get(name, 1.0), float) for name in names))
        return energy, factors.get("tariff", 1.0), 0.0

    def simulate(self) -> Simulation:
        risk, random = self._risk, np.random.default_rng(self._risk.seed)
        of_costs = chance.correlated_deviates(random, len(self.costs), risk.draws, risk.correlation)
        deviates = [*of_costs, *random.standard_normal((len(self.uncertain) - len(self.costs), risk.draws))]
        pairs = zip(self.uncertain.items(), deviates, strict=True)
        return self.outcome({name: each.factors(z, risk.distribution) for (name, each), z in pairs})

    @cached_property
    def investment_range(self) -> tuple[float, float]:
        """It holds four draws in five."""
        risk, random = self._risk, np.random.default_rng(self._risk.seed)
        deviates = chance.correlated_deviates(random, len(self.costs), risk.draws, risk.correlation)
        drawn = (
            each.cost * each.factors(z, risk.distribution)
            for each, z in zip(self.costs.values(), deviates, strict=True)
        )
        low, high = np.percentile(sum(drawn, np.zeros(risk.draws)), [10, 90]).tolist()
        return low, high

    def swing(self, name: str) -> Floats:
        """The NPV with one quantity at each end of its range."""
        return self.outcome({name: self.uncertain[name].ends}).npv
