"""NSGA-II (Deb et al. 2002) on DEAP's operators, for two objectives over genes from 0 to 1."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from deap import tools

from hydrodesk.optimise import pareto
from hydrodesk.optimise.individuals import Individual, TwoObjectives, random_population
from hydrodesk.optimise.progress import Matrix
from hydrodesk.optimise.seeding import RandomStream

_CROSSOVER_RATE = 0.9
_CROSSOVER_ETA = 15
_MUTATION_ETA = 20


@dataclass(frozen=True)
class Generation:
    """The population, a row each. The hypervolume is on the scale of generation 0's front."""

    genes: Matrix
    objectives: Matrix
    hypervolume: float


def nsga2(
    evaluate: Callable[[Matrix], Matrix], genes: int, population: int, generations: int, seed: int
) -> Iterator[Generation]:
    """Yield the random first population, then each generation.

    `evaluate` takes a whole population, a row of genes each, and gives the two objectives to minimise.
    """
    stream = RandomStream(seed)
    parents: list[Individual] = []
    scale = None
    for _generation in range(generations + 1):
        with stream.borrowed():
            children = _breed(parents) if parents else random_population(population, genes, TwoObjectives)
        for child, values in zip(children, evaluate(np.array(children)).tolist(), strict=True):
            child.fitness.values = values
        # The textbook sort would take most of the run's time.
        parents = tools.selNSGA2(parents + children, population, nd="log")
        objectives = -np.array([parent.fitness.wvalues for parent in parents])
        if scale is None:
            front = objectives[pareto.on_front(objectives)]
            scale = front if len(front) > 1 else objectives
        yield Generation(np.array(parents), objectives, pareto.hypervolume(objectives, scale))


def _breed(parents: list[Individual]) -> list[Individual]:
    # DEAP's tournament needs a multiple of four.
    pool = parents + parents[: -len(parents) % 4]
    children = [Individual(parent, TwoObjectives) for parent in tools.selTournamentDCD(pool, len(pool))[: len(parents)]]
    for first, second in zip(children[::2], children[1::2], strict=False):
        if random.random() < _CROSSOVER_RATE:
            tools.cxSimulatedBinaryBounded(first, second, _CROSSOVER_ETA, 0.0, 1.0)
    for child in children:
        tools.mutPolynomialBounded(child, _MUTATION_ETA, 0.0, 1.0, 1 / len(child))
    return children
