"""What the equipment study's inputs may be in this project, and what they are when left empty."""

from collections import Counter
from functools import partial

from hydrodesk.i18n import tr
from hydrodesk.models.cost_equations import Sample
from hydrodesk.project.document import Project
from hydrodesk.studies.choices import Options
from hydrodesk.studies.defaults import Default, Defaults
from hydrodesk.subjects.equipment.plant_to_price import wanted_plant
from hydrodesk.subjects.equipment.real_plants import label_names, listed_plants
from hydrodesk.subjects.place.labels import CONTINENTS, label_key
from hydrodesk.subjects.waterway.defaults import DEFAULTS as WATERWAY_DEFAULTS


def _regions(project: Project) -> dict[str, str]:
    names = label_names(project)
    return {key: names[key] for key in [*CONTINENTS, *sorted(label_key(plant.region) for plant in project.plants.own)]}


def _subsets(project: Project) -> dict[str, str]:
    listed = [each for each in listed_plants(project) if each.use != "no"]
    names = label_names(project) | {
        "all": tr("All plants"),
        "own": tr("Your plants", on_paper="Added plants"),
        "published": tr("Published plants"),
    }
    keys = ["all", *(("own", "published") if project.plants.own else ())]
    for name in ("region", "turbine", "country"):
        keys += sorted(label_key(getattr(each.plant, name)) for each in listed)
    counts = Counter(key for each in listed for key in each.subsets)
    return {key: f"{names[key]} ({counts[key]})" for key in keys if key}


def _test_subsets(project: Project) -> dict[str, str]:
    subsets = {key: name for key, name in _subsets(project).items() if key != "all"}
    return {"none": tr("None"), "rest": tr("All the others"), **subsets}


def _estimators(project: Project) -> dict[str, str]:
    return {"": tr("Recommended"), **{name: name for name in project.correlations}}


def _of_the_plant(name: str, project: Project) -> object:
    return getattr(wanted_plant(project), name)


_PLANT_INPUTS = ("head_m", "flow_m3s", "power_kw", "turbine")
DEFAULTS = Defaults(
    WATERWAY_DEFAULTS, *(Default(f"estimate.{name}", partial(_of_the_plant, name)) for name in _PLANT_INPUTS)
)
OPTIONS = Options(
    {
        "site.continent": _regions,
        "calibration.train": _subsets,
        "calibration.test": _test_subsets,
        "estimate.method": _estimators,
    },
    label_key,
)


def wanted_sample(project: Project) -> Sample:
    """The plant to price, in the site's region."""
    return wanted_plant(project).sample(OPTIONS.chosen(project, "site.continent"))
