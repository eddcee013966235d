"""The mix through other years: with more or less load, river or wind than the estimate."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import LONG_TERM_YEARS, Z_P90
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.costing.risk import uncertain_energy
from hydrodesk.subjects.minigrid.design import Design, design_of
from hydrodesk.subjects.minigrid.hydro import daily_kw_at, daily_kw_in_doubt, uses_river
from hydrodesk.subjects.minigrid.site import for_the_site
from hydrodesk.subjects.minigrid.wind import wind_year_at
from hydrodesk.subjects.money.monte_carlo import Uncertain
from hydrodesk.subjects.plant.load import load_factors
from hydrodesk.subjects.river.defaults import river_uncertainty
from hydrodesk.subjects.wind.in_project import turbines_of
from hydrodesk.subjects.wind.risk import speed_factors

_DEVIATES = Z_P90 * np.array([-2, -1, 0, 1, 2])


@dataclass(frozen=True, eq=False)
class Cases:
    """A design for each of five factors on what is `uncertain`. The second and the fourth end the 80 % range."""

    uncertain: Uncertain
    factors: Floats
    designs: list[Design]

    @property
    def ends(self) -> tuple[Design, Design]:
        return self.designs[1], self.designs[3]

    def at(self, factors: ArrayLike, measure: Callable[[Design], float]) -> Floats:
        return np.asarray(np.interp(np.asarray(factors, float), self.factors, list(map(measure, self.designs))))


def _uncertain(project: Project) -> dict[str, Uncertain]:
    """The load, and the project's river and wind where the mix has them."""
    found = {"load": Uncertain.measured(tr("Load"), partial(load_factors, project))}
    if uses_river(project):
        flows = Uncertain.measured(tr("River flow"), river_uncertainty(project).factors)
        found["energy"] = flows if project.risk.energy_pct is None else uncertain_energy(project)
    if turbines_of(project) and not project.series:
        found["speed"] = Uncertain.measured(tr("Wind speed"), partial(speed_factors, project))
    return found


def _factors(project: Project, uncertain: Uncertain) -> Floats:
    """The middle one is the estimate itself."""
    factors = uncertain.factors(_DEVIATES, project.risk.distribution)
    return np.array([*np.minimum(factors[:2], 1), 1, *np.maximum(factors[3:], 1)])


def cases_of(project: Project) -> dict[str, Cases]:
    designs = _designs(project)
    return {name: Cases(each, _factors(project, each), designs[name]) for name, each in _uncertain(project).items()}


@remembered
def _designs(project: Project) -> dict[str, list[Design]]:
    design, uncertain = design_of(project), _uncertain(project)

    def varied(name: str, series: list[Floats]) -> list[Design]:
        others = (design.with_year(**{name: each}) for each in series)
        return [other if deviate else design for other, deviate in zip(others, _DEVIATES, strict=True)]

    found = {"load": varied("load_kw", [design.year.load_kw * each for each in _factors(project, uncertain["load"])])}
    if "energy" in uncertain:
        found["energy"] = varied("hydro_kw", _hydro_kw(project))
    if "speed" in uncertain:
        found["speed"] = varied("wind_kw_per_turbine", _wind_kw(project))
    return found


@remembered
def lean_years(project: Project) -> list[Design]:
    """With each of the load, the wind and the river in turn at its P90. The river's is that of one year."""
    lean = [designs[1] for name, designs in _designs(project).items() if name != "energy"]
    if uses_river(project):
        [daily_kw] = daily_kw_in_doubt(project, np.array([-Z_P90]), 1)
        lean.append(design_of(project).with_year(hydro_kw=daily_kw.repeat(24)[:, None]))
    return lean


@for_the_site("river_year", "driest_month")
def _hydro_kw(project: Project) -> list[Floats]:
    if project.risk.energy_pct is None:
        rows = daily_kw_in_doubt(project, _DEVIATES, LONG_TERM_YEARS)
    else:
        rows = daily_kw_at(project, _factors(project, uncertain_energy(project)))
    return [each.repeat(24)[:, None] for each in rows]


@for_the_site()
def _wind_kw(project: Project) -> list[Floats]:
    return [wind_year_at(project, each).power_kw for each in speed_factors(project, _DEVIATES).tolist()]
