from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from hydrodesk.optimise.ga import Settings, genetic


def first_term(genes):
    """The thesis's test function, with both variables from 5 to 10."""
    flow, head = (5 + 5 * genes).T
    return 19984 * flow**0.54 * head**0.378


def bowl(genes):
    return ((genes - 0.3) ** 2).sum(axis=1)


def test_the_thesis_test_function():
    *_, last = genetic(first_term, 2, Settings(20, 1000, 0.5, 0.4, seed=1))
    assert last.values[0] == pytest.approx(87_566, abs=1)


@pytest.mark.parametrize(("population", "selection", "mutation"), [(4, 0.05, 1), (5, 0.95, 0), (21, 0.5, 0.4)])
def test_the_best_is_never_lost_and_genes_stay_in_bounds(population, selection, mutation):
    history = list(genetic(bowl, 3, Settings(population, 60, selection, mutation, seed=2)))
    assert (np.diff([generation.values[0] for generation in history]) <= 0).all()
    genes = np.array([generation.genes for generation in history])
    assert genes.shape == (61, population, 3) and genes.min() >= 0 and genes.max() <= 1


def test_a_seed_repeats_while_other_runs_overlap():
    def final(seed):
        return list(genetic(bowl, 2, Settings(20, 200, 0.5, 0.4, seed)))[-1].genes

    with ThreadPoolExecutor(3) as threads:
        assert np.array_equal(list(threads.map(final, (1, 2, 3))), [final(seed) for seed in (1, 2, 3)])
