"""The particle swarm, and the bacterial swarm that borrows its velocities. Genes run from 0 to 1."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from hydrodesk.optimise.progress import Best, Matrix

# Clerc and Kennedy's (2002) constriction values, second-hand.
_INERTIA = 0.7298
_ACCELERATION = 1.49618
_RUN_LENGTH = 0.05
_MAX_SWIMS = 4


class _Swarm:
    def __init__(self, evaluate: Callable[[Matrix], Matrix], genes: int, size: int, seed: int) -> None:
        self._evaluate = evaluate
        self.random = np.random.default_rng(seed)
        self.places, self.values = np.empty((size, genes)), np.empty(size)
        self.personal_best, self.personal_values = np.empty((size, genes)), np.full(size, np.inf)
        self.velocities = self.random.uniform(-0.1, 0.1, (size, genes))
        self.best = Best.none(genes)
        self.move(np.arange(size), self.random.random((size, genes)))

    def snapshot(self) -> Best:
        return replace(self.best, places=self.places.copy())

    def steer(self) -> None:
        cognitive, social = self.random.random((2, *self.places.shape))
        attraction = cognitive * (self.personal_best - self.places) + social * (self.best.genes - self.places)
        self.velocities = _INERTIA * self.velocities + _ACCELERATION * attraction

    def move(self, members: NDArray[np.intp], places: Matrix) -> None:
        if not len(members):
            return
        self.places[members] = places = np.clip(places, 0, 1)
        self.values[members] = values = self._evaluate(places)
        improved = self.values < self.personal_values
        self.personal_best[improved], self.personal_values[improved] = self.places[improved], self.values[improved]
        self.best = self.best.after(places, values)


def particle_swarm(
    evaluate: Callable[[Matrix], Matrix], genes: int, population: int, generations: int, seed: int
) -> Iterator[Best]:
    """Yield the best of the random start, then after each move (Kennedy and Eberhart 1995, second-hand)."""
    swarm = _Swarm(evaluate, genes, population, seed)
    yield swarm.snapshot()
    for _generation in range(generations):
        swarm.steer()
        swarm.move(np.arange(population), swarm.places + swarm.velocities)
        yield swarm.snapshot()


@dataclass(frozen=True)
class Colony:
    """The lengths of the three nested loops, innermost first, and a bacterium's chance of being dispersed."""

    bacteria: int
    chemotaxis_steps: int
    reproductions: int
    dispersals: int
    dispersal_chance: float


def bacterial_swarm(evaluate: Callable[[Matrix], Matrix], genes: int, colony: Colony, seed: int) -> Iterator[Best]:
    """Yield the best of the random start, then after each step of chemotaxis (the bacterial swarm paper, 2017)."""
    swarm = _Swarm(evaluate, genes, colony.bacteria, seed)
    yield swarm.snapshot()
    for _dispersal in range(colony.dispersals):
        for _reproduction in range(colony.reproductions):
            summed_costs = np.zeros(colony.bacteria)
            for _step in range(colony.chemotaxis_steps):
                _tumble_and_swim(swarm)
                summed_costs += swarm.values
                yield swarm.snapshot()
            _reproduce(swarm, summed_costs)
        dispersed = np.flatnonzero(swarm.random.random(colony.bacteria) < colony.dispersal_chance)
        swarm.move(dispersed, swarm.random.random((len(dispersed), genes)))


def _tumble_and_swim(swarm: _Swarm) -> None:
    """Each takes one step along its velocity, and swims on for as long as that helps."""
    swarm.steer()
    steps = _RUN_LENGTH * swarm.velocities / np.maximum(np.linalg.norm(swarm.velocities, axis=1, keepdims=True), 1e-12)
    swimming = np.arange(len(steps))
    for _ in range(1 + _MAX_SWIMS):
        before = swarm.values[swimming]
        swarm.move(swimming, swarm.places[swimming] + steps[swimming])
        swimming = swimming[swarm.values[swimming] < before]


def _reproduce(swarm: _Swarm, summed_costs: Matrix) -> None:
    """The healthier half splits, and takes the other half's place."""
    order, half = np.argsort(summed_costs), len(summed_costs) // 2
    for state in (swarm.places, swarm.values, swarm.velocities, swarm.personal_best, swarm.personal_values):
        state[order[-half:]] = state[order[:half]]
