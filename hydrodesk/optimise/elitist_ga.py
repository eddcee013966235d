"""A generational genetic algorithm on DEAP, over genes from 0 to 1: tournaments, blending and two elites."""

import random
from collections.abc import Callable, Iterator

import numpy as np
from deap import tools

from hydrodesk.optimise.individuals import Individual, OneObjective, random_population
from hydrodesk.optimise.progress import Best, Matrix
from hydrodesk.optimise.seeding import RandomStream

_ELITES = 2
_TOURNAMENT_SIZE = 3
_CROSSOVER_RATE = 0.9
_BLEND_ALPHA = 0.5
_MUTATION_ETA = 20


def elitist_genetic(
    evaluate: Callable[[Matrix], Matrix], genes: int, population: int, generations: int, mutation: float, seed: int
) -> Iterator[Best]:
    """Yield the best of the random first population, then of each generation. `mutation` is each gene's chance."""
    stream, best = RandomStream(seed), Best.none(genes)
    members: list[Individual] = []
    for _generation in range(generations + 1):
        with stream.borrowed():
            children = _breed(members, mutation) if members else random_population(population, genes, OneObjective)
        rows = np.array(children)
        values = evaluate(rows)
        for child, value in zip(children, values.tolist(), strict=True):
            child.fitness.values = (value,)
        members = tools.selBest(members, _ELITES) + children
        yield (best := best.after(rows, values))


def _breed(members: list[Individual], mutation: float) -> list[Individual]:
    parents = tools.selTournament(members, len(members) - _ELITES, _TOURNAMENT_SIZE)
    children = [Individual(parent, OneObjective) for parent in parents]
    for first, second in zip(children[::2], children[1::2], strict=False):
        if random.random() < _CROSSOVER_RATE:
            tools.cxBlend(first, second, _BLEND_ALPHA)
    for child in children:
        child[:] = [min(max(gene, 0.0), 1.0) for gene in child]
        tools.mutPolynomialBounded(child, _MUTATION_ETA, 0.0, 1.0, mutation)
    return children
