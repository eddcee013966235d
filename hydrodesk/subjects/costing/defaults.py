"""The bounds of the search for the optimum, when left empty."""

from hydrodesk.models.selection import ENVELOPES
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.equipment.defaults import DEFAULTS as EQUIPMENT_DEFAULTS
from hydrodesk.subjects.plant.automatic import loss_allowed_of, turbine_of
from hydrodesk.subjects.plant.bounds import head_of, largest_flow, other_head_loss, smallest_flow


@default_for("optimum.max_head_m")
def highest_head_of(project: Project) -> float:
    return head_of(project)


@default_for("optimum.min_head_m")
def _lowest_head(project: Project) -> float:
    """Half the highest head, but no lower than the turbine's range."""
    highest = highest_head_of(project)
    usual = ENVELOPES[turbine_of(project)].head_m[0] / (1 - loss_allowed_of(project) / 100 - other_head_loss(project))
    return float(min(highest, max(highest / 2, usual)))


DEFAULTS = Defaults(
    EQUIPMENT_DEFAULTS,
    Default("optimum.min_flow_m3s", smallest_flow),
    Default("optimum.max_flow_m3s", largest_flow),
    highest_head_of,
    _lowest_head,
)
