"""The two papers on the cost of equipment."""

from collections.abc import Iterator

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.correlations import CORRELATIONS
from hydrodesk.models.cost_equations import Sample, statistics
from hydrodesk.project.document import Project
from hydrodesk.subjects.equipment.real_plants import fitted_plants, listed_plants, sample_of
from hydrodesk.validation.check import Check

# The plants, then MSRE, USRE and LSRE in percent, and PPMCC.
_STATISTICS: dict[str, tuple[str, float, float, float | None, float | None]] = {
    "cavazzini": ("europe", 1.08, 5.39, 1.58e-3, 0.97),
    "hounnou-1": ("europe", 1.03, 4.81, 4.97e-3, 0.97),
    "hounnou-2": ("all", 4.47, 45.2, None, 0.98),
    "hounnou-3": ("all", 1.82, 11.4, None, 0.99),
    "hounnou-a": ("all", 1.83, 11.39, None, None),
    "hounnou-b": ("all", 2.01, 7.52, None, None),
}
# The swarm paper's table 5: the euros that it counts for one unit of each currency, and the error in percent on M.gio.
_M_GIO = Sample.of(43, 28, 200, 89_000)
_ERRORS = {
    "gordon-penman": (0.9, -60.6),
    "lasu-persson": (0.81, 11.3),
    "gulliver-dotan": (0.81, -40.5),
    "papantonis": (1, 0.2),
    "kaldellis": (0.9, -36.5),
    "ogayar-pelton": (1, -15.1),
    "aggidis": (1.406, 7.3),
}


def published_sample(subset: str = "all") -> Sample:
    plants = [each.plant for each in listed_plants(Project()) if subset in each.subsets]
    return sample_of(fitted_plants(Project(), plants))


def _correlations() -> Iterator[Check]:
    gibe = tr("Gibe II counts with 9 m³/s. With the printed 3 m³/s the paper's figures do not come out.")
    better = tr("The printed coefficients do a little better than the paper says.")
    for key, (subset, msre, usre, lsre, ppmcc) in _STATISTICS.items():
        plants, name = published_sample(subset), tr(CORRELATIONS[key].name)
        found = statistics(CORRELATIONS[key].equation.cost(plants), plants.cost)
        tolerance, reason = {"hounnou-2": (0.05, better), "hounnou-3": (0.005, gibe)}.get(key, (0.005, ""))
        yield Check(f"{name}, MSRE", msre, 100 * found.msre, tolerance, "%", reason)
        yield Check(f"{name}, USRE", usre, 100 * found.usre, 0.004 * usre, "%")
        if lsre:
            yield Check(f"{name}, LSRE", lsre, 100 * found.lsre, 0.01 * lsre, "%")
        if ppmcc:
            yield Check(f"{name}, PPMCC", ppmcc, found.ppmcc or 0, 0.0055)


def _swarm() -> Iterator[Check]:
    italy, others = (
        100 * (CORRELATIONS["swarm"].equation.cost(plants) / plants.cost - 1)
        for plants in map(published_sample, ("italy", "spain"))
    )
    recovered = tr("The equation was not available, and is worked back from the paper's 13 costs.")
    yield Check(tr("MAPE, 13 Italian plants"), 6.536, np.abs(italy).mean(), 0.005, "%", recovered, is_fitted=True)
    yield Check(tr("Its standard deviation"), 5.29, np.abs(italy).std(), 0.005, "%", recovered, is_fitted=True)
    signed = tr("This is a signed mean. The MAPE there is twice as large.")
    yield Check(tr("Mean error, 26 other plants"), -8.65, -others.mean(), 0.01, "%", signed)
    for key, (euros, published) in _ERRORS.items():
        error = 100 * (euros * CORRELATIONS[key].equation.cost(_M_GIO)[0] / _M_GIO.cost[0] - 1)
        yield Check(tr("{name}, error on M.gio").format(name=tr(CORRELATIONS[key].name)), published, error, 0.1, "%")


CHECKS = {N_("Equipment correlations (Hounnou et al.)"): _correlations, N_("The bacterial swarm paper"): _swarm}
