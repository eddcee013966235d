"""What a project says of its mini-grid, and a memory for what depends on the site alone while sizes are tried."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.inputs import SIZES
from hydrodesk.subjects.minigrid.records import Weather
from hydrodesk.subjects.place.defaults import latitude_of
from hydrodesk.subjects.wind.in_project import turbines_of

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


def weather_of(project: Project) -> Weather | None:
    """The sun that came with a wind record serves only while the project has none of its own."""
    return project.weather or (None if project.minigrid.sun else project.wind_weather)


def has_sun(project: Project) -> bool:
    """A sun that nobody asked for does not ask for the latitude."""
    return bool(project.weather or project.minigrid.sun or (project.wind_weather and latitude_of(project) is not None))


def sizes_of(project: Project) -> dict[str, float]:
    return {
        size: turbines_of(project) if size == "wind_turbines" else getattr(project.minigrid, size) for size in SIZES
    }


def is_a_mix(project: Project) -> bool:
    """Whether it has more than the hydro plant."""
    return bool(project.series or any(sizes_of(project).values()))


def has_minigrid(project: Project) -> bool:
    """Any isolated grid is one, whatever its sources and however its load is given."""
    return bool(project.series or project.demand.isolated)
