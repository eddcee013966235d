"""NSGA-II (Deb et al. 2002) for two objectives over genes from 0 to 1, on DEAP's tournament, crossover and mutation."""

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
    objectives, scale = np.empty((0, 2)), None
    for _generation in range(generations + 1):
        with stream.borrowed():
            children = _breed(parents) if parents else random_population(population, genes, TwoObjectives)
        values = evaluate(np.array(children))
        for child, weighted in zip(children, (-values).tolist(), strict=True):
            child.fitness.wvalues = tuple(weighted)
        members, objectives = parents + children, np.vstack([objectives, values])
        rows, crowding = pareto.survivors(objectives, population)
        parents, objectives = [members[row] for row in rows.tolist()], objectives[rows]
        for parent, distance in zip(parents, crowding.tolist(), strict=True):
            parent.fitness.crowding_dist = distance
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
