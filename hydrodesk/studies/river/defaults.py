"""The river's inputs that are worked out when left empty."""

from hydrodesk.project.document import Project
from hydrodesk.studies.base.defaults import default_for
from hydrodesk.studies.river.flows import river_of


@default_for("site.residual_flow_m3s")
def residual_flow_of(project: Project) -> float:
    return river_of(project).residual_m3s
