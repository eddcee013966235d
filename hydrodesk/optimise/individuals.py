"""Individuals for DEAP, as plain subclasses: those of its `creator` are global and overwrite each other."""

import random
from collections.abc import Iterable

from deap import base


class OneObjective(base.Fitness):
    weights = (-1.0,)


class TwoObjectives(base.Fitness):
    weights = (-1.0, -1.0)


class Individual(list[float]):
    def __init__(self, genes: Iterable[float], fitness: type[base.Fitness]) -> None:
        super().__init__(genes)
        self.fitness = fitness()


def random_population(size: int, genes: int, fitness: type[base.Fitness]) -> list[Individual]:
    return [Individual((random.random() for _ in range(genes)), fitness) for _ in range(size)]
