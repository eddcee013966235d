import numpy as np
import pytest
from scipy.optimize import least_squares

from hydrodesk.optimise.elitist_ga import elitist_genetic
from hydrodesk.optimise.polish import polish
from hydrodesk.optimise.swarms import Colony, bacterial_swarm, particle_swarm

SEARCHES = {
    "ga": lambda evaluate, seed: elitist_genetic(evaluate, 3, 60, 120, 0.1, seed),
    "pso": lambda evaluate, seed: particle_swarm(evaluate, 3, 60, 120, seed),
    "bso": lambda evaluate, seed: bacterial_swarm(evaluate, 3, Colony(30, 5, 4, 6, 0.25), seed),
}
LOWEST = np.array([0.2, 0.7, 1.0])


@pytest.mark.parametrize("name", SEARCHES)
def test_each_finds_the_lowest_point_counts_its_evaluations_and_repeats(name):
    tried = []

    def evaluate(genes):
        tried.extend(genes.copy())
        return ((genes - LOWEST) ** 2).sum(axis=1)

    history = list(SEARCHES[name](evaluate, 3))
    assert len(history) == 121
    assert history[-1].genes == pytest.approx(LOWEST, abs=0.02)
    assert np.all(np.diff([best.value for best in history]) <= 0)
    assert 0 <= np.min(tried) <= np.max(tried) <= 1
    # The bacteria's last dispersal comes after their last step.
    assert 0 <= len(tried) - history[-1].evaluations <= (30 if name == "bso" else 0)
    assert [best.value for best in SEARCHES[name](evaluate, 3)] == [best.value for best in history]


def test_the_polish_agrees_with_scipy_also_on_a_bound():
    times = np.linspace(0, 1, 9)
    targets = np.array([0.6 * np.exp(-0.4 * times) + 0.02 * np.sin(9 * times), 1.3 * np.exp(-0.5 * times)])

    def residuals(genes, problem):
        return genes[:, :1] * np.exp(-genes[:, 1:] * times) - targets[problem]

    found = polish(residuals, np.full((2, 2), 0.5), 100)
    for problem in range(2):
        expected = least_squares(
            lambda genes, n: residuals(genes[None], n)[0], [0.5, 0.5], bounds=(0, 1), args=(problem,)
        )
        assert found[problem] == pytest.approx(expected.x, abs=1e-4)
