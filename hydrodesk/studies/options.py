"""What an input may be in this project, and what it is now."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from hydrodesk.i18n import tr
from hydrodesk.models.air import standard_temperature_c
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project, label
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.real_plants import CONTINENTS, label_key, label_names, listed_plants
from hydrodesk.studies.wanted import wanted_plant
from hydrodesk.studies.wind_ranking import all_turbines, comparison_of
from hydrodesk.studies.wind_site import second_measurement

# What stands in for these differs by turbine, so confirming the chosen one's would change all the others.
PER_TURBINE = ("wind.hub_height_m", "wind.price_per_kw", "wind.tower_per_m")


def options(project: Project, key: str) -> dict[str, str]:
    """Each value with the text shown for it."""
    return _OPTIONS[key](project)


def chosen(project: Project, key: str) -> str:
    """The option in force. Its case and accents do not matter."""
    value, allowed = project.value(key), options(project, key)
    for option in sorted(allowed, key=lambda option: option != value):
        if label_key(value) in (label_key(option), label_key(allowed[option])):
            return option
    message = tr("{input}: there is no “{value}” in this project. Choose one of: {options}.")
    listed = ", ".join(list(filter(None, allowed))[:12]) or allowed[""]
    raise InputError(message.format(input=label(key), value=value, options=listed), key)


def in_force(project: Project, key: str) -> Any:
    """The value that any input has or is given. Raises an InputError if that needs something missing."""
    section, name = key.split(".")
    if section == "estimate" and project.value(key) is None:
        return getattr(wanted_plant(project), name)
    if section == "wind" and project.value(key) is None:
        return _wind_automatic(project, name)
    return effective(project, key)


def _wind_automatic(project: Project, name: str) -> float | None:
    """A price is that of the chosen turbine."""
    if name == "temperature_c":
        return standard_temperature_c(project.wind.altitude_m)
    if name in ("second_height_m", "second_mean_m_s"):
        return second_measurement(project)[name == "second_mean_m_s"]
    if name in ("mean_m_s", "max_rated_kw"):
        return None
    option = comparison_of(project).chosen
    per_kw = significant(option.price.turbine / option.turbine.rated_kw, 4)
    return {
        "hub_height_m": option.hub_m,
        "price_per_kw": per_kw,
        "tower_per_m": significant(option.price.tower_per_m, 4),
    }[name]


def _regions(project: Project) -> dict[str, str]:
    names = label_names(project)
    return {key: names[key] for key in [*CONTINENTS, *sorted(label_key(plant.region) for plant in project.plants.own)]}


def _subsets(project: Project) -> dict[str, str]:
    listed = [each for each in listed_plants(project) if each.use != "no"]
    names = label_names(project) | {
        "all": tr("All plants"),
        "own": tr("Your plants"),
        "published": tr("Published plants"),
    }
    origins = ["all", *(("own", "published") if project.plants.own else ())]
    labels = [
        sorted(label_key(getattr(each.plant, name)) for each in listed) for name in ("region", "turbine", "country")
    ]
    keys = dict.fromkeys(filter(None, [*origins, *(key for group in labels for key in group)]))
    counts = Counter(key for each in listed for key in each.subsets)
    return {key: f"{names[key]} ({counts[key]})" for key in keys}


def _test_subsets(project: Project) -> dict[str, str]:
    subsets = {key: name for key, name in _subsets(project).items() if key != "all"}
    return {"none": tr("None"), "rest": tr("All the others"), **subsets}


_OPTIONS: dict[str, Callable[[Project], dict[str, str]]] = {
    "site.continent": _regions,
    "estimate.method": lambda project: {"": tr("Recommended"), **{name: name for name in project.correlations}},
    "wind.turbine": lambda project: {
        "": tr("First in the ranking"),
        **{each.id: each.name for each in all_turbines(project)},
    },
    "calibration.train": _subsets,
    "calibration.test": _test_subsets,
}
