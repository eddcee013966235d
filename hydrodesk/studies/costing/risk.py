"""The risk study: a seeded Monte Carlo of the investment and the NPV."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models import risk as chance
from hydrodesk.models.arrays import Floats
from hydrodesk.models.demand import delivered_kw
from hydrodesk.models.power import HOURS_PER_YEAR, power_kw
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.inputs.risk import GROUP_NAMES
from hydrodesk.studies.costing.breakdown import cost_lines, group_costs
from hydrodesk.studies.money.appraiser import Appraiser
from hydrodesk.studies.plant.design import current_design, current_plant, daily_load_kw
from hydrodesk.studies.river.flows import flowing_river

_BLOCK = 2000
# Steps of 5 % where most draws fall, and on to beyond any draw.
_ENERGY_FACTORS = np.append(np.arange(41) / 20, (3, 5))


@dataclass(frozen=True)
class Uncertain:
    """Something that may differ from its estimate by a share, its `error_range`. Only a cost has a `cost`."""

    name: str
    error_range: float
    cost: float = 0.0


@dataclass(frozen=True)
class Simulation:
    """`overrun` is each draw's investment over the estimate, less one."""

    overrun: Floats
    npv: Floats

    def within(self, band: float) -> float:
        return float(np.mean(np.abs(self.overrun) <= band))


class RiskModel:
    def __init__(self, project: Project) -> None:
        self._risk = risk = project.risk
        self.costs = _uncertain_costs(project)
        self.estimate = sum(each.cost for each in self.costs.values())
        if not self.estimate:
            raise InputError(tr("The investment is zero, so it has no risk. Switch some cost items on."), "costs.items")
        self.uncertain = self.costs | {
            "energy": Uncertain(tr("Energy"), risk.energy_pct / 100),
            "tariff": Uncertain(tr("Tariff"), risk.tariff_pct / 100),
        }
        self._appraiser, self._delivered_mwh = Appraiser(project), _delivered_mwh(project)

    def outcome(self, factors: Mapping[str, ArrayLike]) -> Simulation:
        """The cases in which these quantities are multiplied so. The others keep their estimates."""
        investment = sum(np.multiply(factors.get(name, 1.0), each.cost) for name, each in self.costs.items())
        energy = np.interp(np.asarray(factors.get("energy", 1.0), float), _ENERGY_FACTORS, self._delivered_mwh)
        cases = np.broadcast_arrays(np.atleast_1d(investment), energy, factors.get("tariff", 1.0))
        blocks = (slice(start, start + _BLOCK) for start in range(0, len(cases[0]), _BLOCK))
        npv = [self._appraiser.cash_flows(*(values[block] for values in cases)).npv for block in blocks]
        return Simulation(cases[0] / self.estimate - 1, np.concatenate(npv))

    def simulate(self) -> Simulation:
        risk, random = self._risk, np.random.default_rng(self._risk.seed)
        of_costs = chance.correlated_deviates(random, len(self.costs), risk.draws, risk.correlation)
        deviates = [*of_costs, *random.standard_normal((2, risk.draws))]
        pairs = zip(self.uncertain.items(), deviates, strict=True)
        return self.outcome({name: chance.factors(z, each.error_range, risk.distribution) for (name, each), z in pairs})


def _delivered_mwh(project: Project) -> Floats:
    """What is sold at each of the energy factors. They scale the power, of which an isolated grid takes a part."""
    plant, (flows, weights) = current_plant(project), flowing_river(project).full_record
    power, load = power_kw(plant, current_design(project), flows)[0], daily_load_kw(project)
    if load is None:
        mean_kw = _ENERGY_FACTORS * (power @ weights)
    else:
        mean_kw = np.array([delivered_kw(factor * power, load) @ weights for factor in _ENERGY_FACTORS])
    return np.asarray(mean_kw * HOURS_PER_YEAR * plant.availability / 1000)


def _uncertain_costs(project: Project) -> dict[str, Uncertain]:
    risk, costs = project.risk, group_costs(cost_lines(project))
    if project.costs.model != "formula":
        return {"investment": Uncertain(tr("Investment"), risk.investment_pct / 100, sum(costs.values()))}
    if risk.ranges == "typed":
        ranges = [project.value(f"risk.{group}_pct") / 100 for group in GROUP_NAMES]
    elif risk.real_costs:
        ranges = [chance.error_range(row.estimate, row.real) for row in risk.real_costs]
    else:
        raise InputError(tr("The table of real costs is empty. Enter them, or type the ranges."), "risk.real_costs")
    return {
        group: Uncertain(tr(name), error_range, costs[group])
        for (group, name), error_range in zip(GROUP_NAMES.items(), ranges, strict=True)
    }
