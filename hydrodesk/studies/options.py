"""What an input may be in this project, and what it is now."""

from collections.abc import Callable
from typing import Any

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project, label
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.real_plants import CONTINENTS, label_key, label_names, listed_plants
from hydrodesk.studies.wanted import wanted_plant


def options(project: Project, key: str) -> dict[str, str]:
    """Each value with the text shown for it."""
    return _OPTIONS[key](project)


def chosen(project: Project, key: str) -> str:
    """The option in force. Its case and accents do not matter."""
    value, allowed = project.value(key), options(project, key)
    for option in sorted(allowed, key=lambda option: option != value):
        if label_key(option) == label_key(value):
            return option
    message = tr("{input}: there is no “{value}” in this project. Choose one of: {options}.")
    listed = ", ".join(list(filter(None, allowed))[:12]) or allowed[""]
    raise InputError(message.format(input=label(key), value=value, options=listed), key)


def in_force(project: Project, key: str) -> Any:
    """The value that any input has or is given. Raises an InputError if that needs something missing."""
    section, name = key.split(".")
    if section == "estimate" and project.value(key) is None:
        return getattr(wanted_plant(project), name)
    return effective(project, key)


def _regions(project: Project) -> dict[str, str]:
    names = label_names(project)
    return {key: names[key] for key in [*CONTINENTS, *sorted(label_key(plant.region) for plant in project.plants.own)]}


def _subsets(project: Project) -> dict[str, str]:
    listed = [each for each in listed_plants(project) if each.use != "no"]
    names = label_names(project) | {"all": tr("All plants"), "own": tr("Your plants"), "published": tr("Published")}
    origins = ["all", *(("own", "published") if project.plants.own else ())]
    labels = [
        sorted(label_key(getattr(each.plant, name)) for each in listed) for name in ("region", "turbine", "country")
    ]
    keys = dict.fromkeys(filter(None, [*origins, *(key for group in labels for key in group)]))
    return {key: f"{names[key]} ({sum(key in each.subsets for each in listed)})" for key in keys}


def _test_subsets(project: Project) -> dict[str, str]:
    subsets = {key: name for key, name in _subsets(project).items() if key != "all"}
    return {"none": tr("None"), "rest": tr("All the others"), **subsets}


_OPTIONS: dict[str, Callable[[Project], dict[str, str]]] = {
    "site.continent": _regions,
    "estimate.method": lambda project: {"": tr("Recommended"), **{name: name for name in project.correlations}},
    "calibration.train": _subsets,
    "calibration.test": _test_subsets,
}
