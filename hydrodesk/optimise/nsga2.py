"""NSGA-II (Deb et al. 2002, second-hand) for two objectives over genes from 0 to 1, on DEAP's operators."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np
from deap import tools

from hydrodesk.optimise import pareto
from hydrodesk.optimise.individuals import Individual, TwoObjectives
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
    stream, scale = RandomStream(seed), None
    members, objectives = np.empty((0, genes)), np.empty((0, 2))
    # The population lives in arrays. For DEAP's tournament each row has a stand-in, which holds only its number.
    entrants = [Individual([row], TwoObjectives) for row in range(population)]
    for _generation in range(generations + 1):
        with stream.borrowed():
            drawn = _breed(members, entrants) if len(members) else [random.random() for _ in range(population * genes)]
        children = np.reshape(drawn, (population, genes))
        members, objectives = np.vstack([members, children]), np.vstack([objectives, evaluate(children)])
        rows, crowding = pareto.survivors(objectives, population)
        members, objectives = members[rows], objectives[rows]
        for entrant, weighted, distance in zip(entrants, (-objectives).tolist(), crowding.tolist(), strict=True):
            entrant.fitness.wvalues, entrant.fitness.crowding_dist = weighted, distance
        if scale is None:
            front = objectives[pareto.on_front(objectives)]
            scale = front if len(front) > 1 else objectives
        yield Generation(members, objectives, pareto.hypervolume(objectives, scale))


def _breed(parents: Matrix, entrants: list[Individual]) -> list[float]:
    """The children's genes, end to end."""
    # DEAP's tournament needs a multiple of four.
    pool = entrants + entrants[: -len(entrants) % 4]
    children = parents[[row for (row,) in tools.selTournamentDCD(pool, len(pool))[: len(parents)]]].tolist()
    for first, second in zip(children[::2], children[1::2], strict=False):
        if random.random() < _CROSSOVER_RATE:
            tools.cxSimulatedBinaryBounded(first, second, _CROSSOVER_ETA, 0.0, 1.0)
    # Each gene mutates by itself, so one call serves them all.
    genes = list(chain.from_iterable(children))
    tools.mutPolynomialBounded(genes, _MUTATION_ETA, 0.0, 1.0, 1 / parents.shape[1])
    return genes
