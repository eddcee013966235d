"""Individuals for DEAP, as plain subclasses: those of its `creator` are global and overwrite each other."""

import random
from collections.abc import Iterable

from deap import base


class OneObjective(base.Fitness):
    weights = (-1.0,)


class TwoObjectives(base.Fitness):
    weights = (-1.0, -1.0)

    def dominates(self, other: base.Fitness, obj: slice | None = None) -> bool:
        """DEAP's own loops over any number of objectives, and takes three times as long."""
        if obj is not None:
            return bool(super().dominates(other, obj))
        mine, theirs = self.wvalues, other.wvalues
        return bool(mine[0] >= theirs[0] and mine[1] >= theirs[1] and mine != theirs)


class Individual(list[float]):
    def __init__(self, genes: Iterable[float], fitness: type[base.Fitness]) -> None:
        super().__init__(genes)
        self.fitness = fitness()


def random_population(size: int, genes: int, fitness: type[base.Fitness]) -> list[Individual]:
    return [Individual((random.random() for _ in range(genes)), fitness) for _ in range(size)]
