import random
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from deap import tools

from hydrodesk.optimise import pareto
from hydrodesk.optimise.individuals import Individual, TwoObjectives
from hydrodesk.optimise.nsga2 import nsga2


def zdt1(genes):
    """Zitzler, Deb and Thiele's first problem, whose front is f2 = 1 − √f1."""
    distance = 1 + 9 * genes[:, 1:].mean(axis=1)
    return np.column_stack([genes[:, 0], distance * (1 - np.sqrt(genes[:, 0] / distance))])


def final(seed, population=20):
    return list(nsga2(zdt1, 4, population, 15, seed))[-1].genes


def test_it_converges_to_a_known_front():
    *_, last = nsga2(zdt1, 5, 100, 100, seed=1)
    # The area that the true front dominates, up to (1.1, 1.1).
    assert pareto.hypervolume(last.objectives, np.array([[0.0, 0], [1, 1]])) > 0.99 * (0.21 + 2 / 3)


@pytest.mark.parametrize("population", [4, 5, 6, 7, 21])
def test_any_population_size_works(population):
    assert final(1, population).shape == (population, 4)


@pytest.mark.parametrize("levels", [2, 5, 30, 10**6])
def test_the_survivors_are_deaps_even_among_ties(levels):
    chance = np.random.default_rng(levels)
    for size, count in chance.integers(4, 60, (40, 2)):
        objectives = chance.integers(levels, size=(size, 2)) / 7
        members = [Individual([row], TwoObjectives) for row in range(size)]
        for member, values in zip(members, objectives.tolist(), strict=True):
            member.fitness.values = values
        chosen = tools.selNSGA2(members, count := min(count, size), nd="log")
        rows, crowding = pareto.survivors(objectives, count)
        assert rows.tolist() == [row for (row,) in chosen]
        assert crowding.tolist() == [member.fitness.crowding_dist for member in chosen]


def test_a_seed_repeats_while_other_runs_overlap():
    alone = [final(seed) for seed in (1, 2, 3)]
    with ThreadPoolExecutor(3) as threads:
        assert np.array_equal(list(threads.map(final, (1, 2, 3))), alone)
    interleaved = list(zip(nsga2(zdt1, 4, 20, 15, 1), nsga2(zdt1, 4, 20, 15, 2), strict=True))
    assert np.array_equal(interleaved[-1][0].genes, alone[0])
    assert not np.array_equal(alone[0], alone[1])


def test_the_global_random_state_is_left_alone():
    before = random.getstate()
    final(1)
    assert random.getstate() == before


def test_the_knee_is_the_corner_whatever_the_units():
    front = np.array([[0, 10], [1, 6], [2, 2], [6, 1], [10, 0]]) * [1e6, 0.01]
    assert pareto.knee(front) == 2
