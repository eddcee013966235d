"""The bounds of the search for the optimum, when left empty."""

from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.equipment.defaults import DEFAULTS as EQUIPMENT_DEFAULTS
from hydrodesk.subjects.plant.bounds import head_of, largest_flow, smallest_flow


def _sites_heads(project: Project) -> tuple[float, float]:
    """The present one, and the user's own where a search's has taken its place."""
    own = project.adopted.get("site.gross_head_m")
    return head_of(project), own if isinstance(own, float) else head_of(project)


@default_for("optimum.max_head_m")
def highest_head_of(project: Project) -> float:
    return max(_sites_heads(project))


DEFAULTS = Defaults(
    EQUIPMENT_DEFAULTS,
    Default("optimum.min_flow_m3s", smallest_flow),
    Default("optimum.max_flow_m3s", largest_flow),
    highest_head_of,
    Default("optimum.min_head_m", lambda project: min(*_sites_heads(project), highest_head_of(project))),
)
