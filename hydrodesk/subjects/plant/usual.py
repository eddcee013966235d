"""The plant that the rules of thumb give. It stands where designs cannot be compared, and sets the site's size."""

from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.selection import ENVELOPES, suggested_turbine
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.bounds import flow_for_power, head_of, other_head_loss, usual_design_flow
from hydrodesk.subjects.plant.load import known_day_kw, wanted_kw

USUAL_LOSS_PCT = 4.0


@remembered
def usual_flow(project: Project) -> float:
    """The typed design flow, or the river's usual one, or less if the load needs less."""
    if (typed := project.plant.design_flow_m3s) is not None:
        return typed
    flow, load = usual_design_flow(project), known_day_kw(project)
    return flow if load is None else min(flow, flow_for_power(project, wanted_kw(project, load)))


def usual_loss_pct(project: Project) -> float:
    return USUAL_LOSS_PCT if project.losses.penstock_pct is None else project.losses.penstock_pct


@remembered
def usual_turbine(project: Project) -> Turbine:
    """The typed one, or the river's own, so that trying flows does not change it, unless they leave its range."""
    if project.plant.turbine:
        return project.plant.turbine
    net_head = head_of(project) * (1 - usual_loss_pct(project) / 100 - other_head_loss(project))
    unit_flow = usual_flow(project) / (project.plant.units or 1)
    usual = suggested_turbine(net_head, usual_design_flow(project) if project.has_river else usual_flow(project))
    return usual if ENVELOPES[usual].holds(net_head, unit_flow) else suggested_turbine(net_head, unit_flow)
