"""What a project says of its mini-grid, and a memory for what depends on the site alone while sizes are tried."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.inputs import SIZES
from hydrodesk.subjects.plant.load import known_day_kw
from hydrodesk.subjects.wind.resource import has_wind

Found = TypeVar("Found")
_OF_THE_SITE = [name for name in Project.model_fields if name not in ("minigrid", "results", "entered", "as_entered")]


def for_the_site(*names: str) -> Callable[[Callable[[Project], Found]], Callable[[Project], Found]]:
    """Remember the last answer, which holds no translated text and uses only these of the mini-grid's inputs."""

    def remembering(work_out: Callable[[Project], Found]) -> Callable[[Project], Found]:
        latest: list[tuple[list[object], Found]] = []

        @wraps(work_out)
        def recall(project: Project) -> Found:
            key = [*(getattr(project, name) for name in _OF_THE_SITE), *(getattr(project.minigrid, n) for n in names)]
            # That an input was entered can matter by itself, as it is then no longer assumed.
            key.append([each for each in project.entered if not each.startswith("minigrid.")])
            for known, found in latest.copy():
                if known == key:
                    return found
            latest[:] = [(key, found := work_out(project))]
            return found

        return recall

    return remembering


def has_sun(project: Project) -> bool:
    return bool(project.weather or project.minigrid.sun)


def is_a_mix(project: Project) -> bool:
    """Whether it has more than the hydro plant, and so speaks for the project before any one of its parts."""
    return bool(project.series or any(getattr(project.minigrid, size) for size in SIZES))


def sells_nothing(project: Project) -> bool:
    """A clinic or a school uses its own power, and says so by a tariff of 0."""
    return project.demand.is_own_use or project.finance.tariff == 0


def judges_wind_alone(project: Project) -> bool:
    """Beside a mix, a verdict on one turbine's sales would mislead if the mix has none, or sells nothing."""
    has_no_sales = sells_nothing(project) or not project.minigrid.wind_turbines
    return has_wind(project) and not (is_a_mix(project) and has_minigrid(project) and has_no_sales)


def has_minigrid(project: Project) -> bool:
    """Whether the project speaks of one. A hydro plant with a typed day of load does not, by that alone."""
    if project.series:
        return True
    is_described = has_sun(project) or any(key.startswith("minigrid.") for key in project.entered)
    is_more_than_hydro = is_described or project.results.mix or project.demand.source_in_use != "day"
    has_other_plant = project.has_river or has_wind(project)
    return known_day_kw(project) is not None and bool(is_more_than_hydro or not has_other_plant)
