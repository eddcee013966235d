"""The continuous genetic algorithm of Tuhtan (2007), chapter 4, on DEAP, over genes from 0 to 1."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from deap import tools

from hydrodesk.optimise.individuals import Individual, OneObjective, random_population
from hydrodesk.optimise.progress import Matrix
from hydrodesk.optimise.seeding import RandomStream

# The thesis blends strictly between the parents, which can never reach a bound. This lets a child overshoot.
_BLEND_ALPHA = 0.25


@dataclass(frozen=True)
class Settings:
    """`selection` is the share of the population that is kept; `mutation`, the share of genes redrawn."""

    population: int
    generations: int
    selection: float
    mutation: float
    seed: int


@dataclass(frozen=True)
class Generation:
    """The population, a row each, best first."""

    genes: Matrix
    values: Matrix


def genetic(evaluate: Callable[[Matrix], Matrix], genes: int, settings: Settings) -> Iterator[Generation]:
    """Yield the random first population, then each generation. `evaluate` gives a value to minimise for each row."""
    stream, size = RandomStream(settings.seed), settings.population
    ranked: list[Individual] = []
    for _generation in range(settings.generations + 1):
        with stream.borrowed():
            members = _breed(ranked, settings) if ranked else random_population(size, genes, OneObjective)
        for member, value in zip(members, evaluate(np.array(members)).tolist(), strict=True):
            member.fitness.values = (value,)
        ranked = tools.selBest(members, len(members))
        yield Generation(np.array(ranked), np.array([member.fitness.values[0] for member in ranked]))


def _breed(ranked: list[Individual], settings: Settings) -> list[Individual]:
    size, genes = len(ranked), len(ranked[0])
    kept = ranked[: max(2, round(settings.selection * size))]
    members = kept.copy()
    while len(members) < size:
        # Rank weighting: the best of k is k times as likely a parent as the last.
        members += _cross(*random.choices(kept, weights=range(len(kept), 0, -1), k=2))
    del members[size:]
    # The best member's genes, which come first, are never redrawn.
    for place in random.sample(range(genes, size * genes), round(settings.mutation * (size - 1) * genes)):
        members[place // genes][place % genes] = random.random()
    return members


def _cross(mother: Individual, father: Individual) -> list[Individual]:
    """Blend one gene, and swap those after it."""
    point = random.randrange(len(mother))
    first, second = (
        min(max(gene, 0.0), 1.0) for (gene,) in tools.cxBlend([mother[point]], [father[point]], _BLEND_ALPHA)
    )
    return [
        Individual([*mother[:point], first, *father[point + 1 :]], OneObjective),
        Individual([*father[:point], second, *mother[point + 1 :]], OneObjective),
    ]
