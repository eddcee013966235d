"""The design in force: each of its values as typed, or as the automatic design has it."""

from hydrodesk.models.cost_symbols import CostingClass, recommended_class
from hydrodesk.models.efficiency import Turbine
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.choice import choice_of
from hydrodesk.subjects.plant.options import compares_pipes
from hydrodesk.subjects.plant.usual import USUAL_LOSS_PCT


@default_for("plant.design_flow_m3s")
def design_flow_of(project: Project) -> float:
    return choice_of(project).flow_m3s


@default_for("plant.turbine")
def turbine_of(project: Project) -> Turbine:
    return choice_of(project).turbine


@default_for("plant.units")
def units_of(project: Project) -> int:
    return choice_of(project).units


@default_for("losses.penstock_pct")
def loss_allowed_of(project: Project) -> float:
    """In percent."""
    return choice_of(project).loss_pct if compares_pipes(project) else USUAL_LOSS_PCT


@default_for("costs.costing_class")
def costing_class_of(project: Project) -> CostingClass:
    return recommended_class(design_flow_of(project))


@remembered
def with_design_fixed(project: Project) -> Project:
    """With the automatic design as if typed, though not as entered. The river and the prices then vary around it."""
    plant = {"turbine": turbine_of(project), "units": units_of(project), "design_flow_m3s": design_flow_of(project)}
    losses = project.losses.model_copy(update={"penstock_pct": loss_allowed_of(project)})
    return project.model_copy(update={"plant": project.plant.model_copy(update=plant), "losses": losses})


def with_design_entered(project: Project) -> Project:
    """With the automatic type, units and flow entered, so that they stay."""
    values = {each.key: each(project) for each in (turbine_of, units_of, design_flow_of)}
    for key in (key for key in values if project.value(key) is None):
        project = project.with_value(key, values[key])
    return project
