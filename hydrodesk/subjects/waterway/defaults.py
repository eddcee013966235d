"""The waterway's inputs that are worked out when left empty."""

from functools import partial

from hydrodesk.i18n import tr
from hydrodesk.models.civil import gumbel_flood_m3s
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.cost_model import item_setting
from hydrodesk.subjects.plant.defaults import DEFAULTS as PLANT_DEFAULTS
from hydrodesk.subjects.plant.design import current_pipe
from hydrodesk.subjects.plant.inputs.plant import MATERIAL_PROPERTIES
from hydrodesk.subjects.plant.investment import current_items
from hydrodesk.subjects.plant.pipe import Pipe
from hydrodesk.subjects.river.flows import MIN_YEARS, river_of


def _pipe(project: Project) -> Pipe:
    if pipe := current_pipe(project):
        return pipe
    cause = tr("No pipe is designed.")
    raise InputError(cause, "waterway.material", cure=tr("Choose a material, and enter the penstock's length."))


def _of_material(name: str, project: Project) -> float:
    return float(getattr(_pipe(project).material, name))


@default_for("waterway.price_per_kg")
def price_per_kg_of(project: Project) -> float | None:
    """What item 11 comes to, so that confirming it changes nothing."""
    setting = item_setting(project, Item.PENSTOCK)
    factor = setting.included * (1 if setting.quotation else setting.factor)
    if project.costs.model != "formula" or not factor:
        return None
    return significant(current_items(project)[Item.PENSTOCK] / factor / (1000 * _pipe(project).mass_t), 4) or None


@default_for("waterway.grain_mm")
def grain_of(project: Project) -> float:
    return 0.2 if head_of(project) > 100 else 0.3


def _has_true_floods(project: Project) -> bool:
    """Spread means and synthetic flows have none, and the rainfall model's are about half the river's."""
    if not project.has_river:
        return False
    is_synthetic = project.flow_record is not None and project.flow_record.origin.synthetic
    return not (river_of(project).sigma or is_synthetic or project.flow_source == "rain")


def yearly_maxima_m3s(project: Project) -> list[float]:
    """Of the full years."""
    river = river_of(project)
    return [float(river.flows_m3s[days].max()) for days in river.full_years.values()]


@default_for("waterway.flood_m3s")
def flood_of(project: Project) -> float | None:
    """In m³/s: Gumbel on the maxima of ten full years or more, times the peak factor, which is unverified."""
    maxima, waterway = yearly_maxima_m3s(project) if _has_true_floods(project) else [], project.waterway
    return waterway.peak_factor * gumbel_flood_m3s(maxima, waterway.flood_years) if len(maxima) >= MIN_YEARS else None


DEFAULTS = Defaults(
    PLANT_DEFAULTS,
    *(Default(f"waterway.{name}", partial(_of_material, name)) for name in MATERIAL_PROPERTIES),
    Default("waterway.diameter_m", lambda project: _pipe(project).diameter_m),
    Default("waterway.wall_mm", lambda project: _pipe(project).wall_mm),
    price_per_kg_of,
    grain_of,
    flood_of,
)
