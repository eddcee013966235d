"""One estimate of the equipment's cost, with its range."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.correlations import Limits
from hydrodesk.models.cost_equations import Sample, measured
from hydrodesk.models.cost_process import CostProcess, Estimates
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.equipment.correlations import outside, overall
from hydrodesk.subjects.equipment.defaults import OPTIONS, wanted_sample
from hydrodesk.subjects.equipment.real_plants import (
    fitted_plants,
    from_plant_money,
    limits_by,
    plants_to_learn_from,
    sample_of,
)
from hydrodesk.subjects.equipment.saved import Fit, FittedPlant

_FEWEST_PLANTS = 8


@dataclass(frozen=True)
class Estimator:
    """The recommended one, which has no name, or a kept correlation. Its estimates are in the plants' money."""

    name: str
    estimate: Callable[[Sample], Estimates]
    regions: Mapping[str, Limits]
    turbines: Mapping[str, Limits]
    loo_mape: float
    # Each plant's real cost over what the others suggest, where that is known.
    surprises: tuple[float, ...] = ()


@dataclass(frozen=True)
class Estimate:
    """In the project's money. A kept correlation has no range beyond its plants, or if it often failed on one."""

    cost: float
    low: float | None
    high: float | None


@lru_cache(maxsize=4)
def _recommended(plants: tuple[FittedPlant, ...]) -> Estimator:
    """A Gaussian process for the logarithm of the cost, in euros of 2016. It takes at least 8 plants."""
    real = sample_of(plants)
    process = CostProcess(real)
    error = float(measured("mape", process.left_out / real.cost - 1))
    limits = limits_by(real.region, real), limits_by(real.turbine, real)
    return Estimator("", process.estimate, *limits, error, tuple((real.cost / process.left_out).tolist()))


def _kept(name: str, fit: Fit) -> Estimator:
    """Its range is the factor that four fifths of its leave-one-out errors stay within."""
    limits = overall(fit.regions)

    def estimate(plants: Sample) -> Estimates:
        cost = fit.equation.cost(plants)
        cost, spread = np.where(cost > 0, cost, np.nan), fit.spread or np.nan
        # Its errors were measured among its own plants, and say nothing of other sizes.
        is_outside = [bool(outside(limits, plants[row])) for row in np.eye(len(cost), dtype=bool)]
        spreads = np.where(is_outside, np.nan, spread)
        return Estimates(cost, cost / spreads, cost * spreads)

    return Estimator(name, estimate, fit.regions, fit.turbines, fit.loo_mape)


@remembered
def estimator_of(project: Project) -> Estimator:
    if name := OPTIONS.chosen(project, "estimate.method"):
        return _kept(name, project.correlations[name])
    if len(plants := plants_to_learn_from(project)) < _FEWEST_PLANTS:
        cause = tr("An estimate needs {fewest} real plants, and {count} are in use.")
        cure = tr("Add more, or use the published ones.")
        raise InputError(cause.format(fewest=_FEWEST_PLANTS, count=len(plants)), "plants.published", cure=cure)
    return _recommended(fitted_plants(project, plants))


@remembered
def estimate_of(project: Project) -> Estimate:
    plant, estimator = wanted_sample(project), estimator_of(project)
    found = estimator.estimate(plant)
    cost, low, high = (float(each[0]) * from_plant_money(project) for each in (found.cost, found.low, found.high))
    if not np.isfinite(cost):
        cause = tr("“{name}” gives no cost for this plant, which is out of its range.").format(name=estimator.name)
        raise InputError(cause, "estimate.method", cure=tr("Use the recommended estimator."))
    return Estimate(cost, low, high) if np.isfinite(high) else Estimate(cost, None, None)
