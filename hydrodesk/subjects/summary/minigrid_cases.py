"""The mix through other years: with more or less load, river or wind than the estimate."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import LONG_TERM_YEARS, Z_P90
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.risk import uncertain_energy
from hydrodesk.subjects.minigrid.design import Design
from hydrodesk.subjects.minigrid.hydro import daily_kw_at, daily_kw_in_doubt, uses_river
from hydrodesk.subjects.minigrid.site import for_the_site
from hydrodesk.subjects.minigrid.wind import wind_year_at
from hydrodesk.subjects.plant.load import load_factors

_DEVIATES = (Z_P90 * np.array([-2, -1, 0, 1, 2])).tolist()


@dataclass(frozen=True)
class Cases:
    """A design for each of the five deviates. The second and the fourth are the ends of the 80 % range."""

    designs: list[Design]

    @property
    def ends(self) -> tuple[Design, Design]:
        return self.designs[1], self.designs[3]

    def at(self, deviates: Floats, measure: Callable[[Design], float]) -> Floats:
        return np.asarray(np.interp(deviates, _DEVIATES, list(map(measure, self.designs))))


def cases_of(project: Project, design: Design) -> dict[str, Cases]:
    """For the load, and for the project's river and wind where the mix has them."""

    def varied(name: str, series: list[Floats]) -> Cases:
        others = (design.with_year(**{name: each}) for each in series)
        return Cases([other if deviate else design for other, deviate in zip(others, _DEVIATES, strict=True)])

    cases = {"load": varied("load_kw", [design.year.load_kw * each for each in load_factors(project, _DEVIATES)])}
    if uses_river(project):
        cases["river"] = varied("hydro_kw", _hydro_kw(project))
    if project.minigrid.wind_turbines and not project.series:
        cases["wind"] = varied("wind_kw_per_turbine", _wind_kw(project))
    return cases


def lean_years(project: Project, design: Design, cases: dict[str, Cases]) -> list[Design]:
    """With each of the load, the wind and the river in turn at its P90. The river's is that of one year."""
    lean = [each.ends[0] for name, each in cases.items() if name != "river"]
    if "river" in cases:
        [daily_kw] = daily_kw_in_doubt(project, np.array([-Z_P90]), 1)
        lean.append(design.with_year(hydro_kw=daily_kw.repeat(24)[:, None]))
    return lean


@for_the_site("river_year", "driest_month")
def _hydro_kw(project: Project) -> list[Floats]:
    if project.risk.energy_pct is None:
        rows = daily_kw_in_doubt(project, np.array(_DEVIATES), LONG_TERM_YEARS)
    else:
        rows = daily_kw_at(project, uncertain_energy(project).factors(np.array(_DEVIATES), project.risk.distribution))
    return [each.repeat(24)[:, None] for each in rows]


@for_the_site()
def _wind_kw(project: Project) -> list[Floats]:
    factors = (max(1 + each * project.wind.uncertainty_pct / 100, 0.01) for each in _DEVIATES)
    return [wind_year_at(project, each).power_kw for each in factors]
