"""The automatic design: the head, flow, turbine and lengths in force, which the rest of the plant follows from."""

from hydrodesk.i18n import tr
from hydrodesk.models.cost_symbols import CostingClass, recommended_class
from hydrodesk.models.efficiency import QUADRATIC_CURVES, Turbine
from hydrodesk.models.penstock import PENSTOCK_PER_HEAD
from hydrodesk.models.selection import ENVELOPES, suggested_turbine
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.plant.inputs.plant import DESIGN_FLOW_RANGE_M3S, TURBINE_NAMES
from hydrodesk.subjects.plant.load import known_day_kw
from hydrodesk.subjects.river.flows import flowing_river

# The year's highest hour lies about this far above the mean day's.
_OVER_THE_PEAK = 1.5
# What a village plant gives for each metre of gross head and m³/s.
_VILLAGE_KW_PER_M_M3S = 7.0


def other_head_loss(project: Project) -> float:
    """The share of the gross head lost outside the penstock."""
    tunnel_pct = project.works.tunnel_loss_pct if project.applies("works.tunnel_loss_pct") else 0.0
    return (project.losses.other_pct + tunnel_pct) / 100


def net_share(project: Project) -> float:
    return 1 - project.losses.penstock_pct / 100 - other_head_loss(project)


@default_for("site.gross_head_m")
def head_of(project: Project) -> float:
    raise InputError(tr("There is no head yet."), "site.gross_head_m", cure=tr("Enter the site's gross head."))


def _as_design_flow(flow_m3s: float) -> float:
    low, high = DESIGN_FLOW_RANGE_M3S
    return min(max(flow_m3s, low), high)


def usual_design_flow(project: Project) -> float:
    river = flowing_river(project)
    # Rounded, so that the value shown is the value used.
    return _as_design_flow(significant(river.available_at(30) or river.mean_available_m3s, 3))


def flow_for_load(project: Project, peak_kw: float) -> float:
    return _as_design_flow(significant(_OVER_THE_PEAK * peak_kw / (_VILLAGE_KW_PER_M_M3S * head_of(project)), 2))


@default_for("plant.design_flow_m3s")
def design_flow_of(project: Project) -> float:
    """In m³/s: the available flow exceeded 30 % of the time, or less if the load needs less. HydroDesk's own rule.

    A typed day does not size the plant, since projects saved with one must keep their design.
    """
    flow = usual_design_flow(project)
    if project.demand.source_in_use == "day" or (load := known_day_kw(project)) is None:
        return flow
    return min(flow, flow_for_load(project, float(load.max())))


def smallest_flow(project: Project) -> float:
    return _as_design_flow(flowing_river(project).mean_available_m3s / 10)


def largest_flow(project: Project) -> float:
    river = flowing_river(project)
    # A river that flows only in rare floods has nothing at 5 %.
    flow = river.available_at(5)
    return _as_design_flow(flow if flow > river.mean_available_m3s / 10 else float(river.available_m3s.max()))


@default_for("plant.turbine")
def turbine_of(project: Project) -> Turbine:
    """The river's own type, so that trying design flows does not change it, unless the design is outside its range."""
    net_head = head_of(project) * net_share(project)
    unit_flow = design_flow_of(project) / project.plant.units
    usual = suggested_turbine(net_head, usual_design_flow(project) if project.has_river else design_flow_of(project))
    return usual if ENVELOPES[usual].holds(net_head, unit_flow) else suggested_turbine(net_head, unit_flow)


@default_for("works.penstock_m")
def penstock_of(project: Project) -> float:
    return PENSTOCK_PER_HEAD * head_of(project)


@default_for("costs.costing_class")
def costing_class_of(project: Project) -> CostingClass:
    return recommended_class(design_flow_of(project))


def quadratic_of(name: str, project: Project) -> float:
    if (typed := getattr(project.quadratic, name)) is not None:
        return float(typed)
    turbine = turbine_of(project)
    if turbine not in QUADRATIC_CURVES:
        cause = tr("There is no quadratic curve for the {turbine} turbine.").format(turbine=tr(TURBINE_NAMES[turbine]))
        raise InputError(cause, f"quadratic.{name}", cure=tr("Enter a, b, c and the range of x."))
    return float(getattr(QUADRATIC_CURVES[turbine], name))
