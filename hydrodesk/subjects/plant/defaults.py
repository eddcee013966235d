"""The plant's inputs that are worked out when left empty."""

from functools import partial

from hydrodesk.models.by_size import generator_efficiency
from hydrodesk.models.efficiency import MIN_FLOW_PCT
from hydrodesk.models.line import TRANSFORMER_LOSS
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.plant import automatic, bounds, design
from hydrodesk.subjects.plant.energy import change_between_years_of, delivered_mwh, energy_of
from hydrodesk.subjects.plant.inputs.plant import QUADRATIC_TERMS
from hydrodesk.subjects.plant.load import appliances_of, line_loss_of, network_loss_of
from hydrodesk.subjects.plant.machines import quadratic_of
from hydrodesk.subjects.plant.options import most_units
from hydrodesk.subjects.plant.own_use import daily_use_of, own_peak_of
from hydrodesk.subjects.plant.regional_prices import price_per_kw_of, regional_factor_of
from hydrodesk.subjects.river.defaults import DEFAULTS as RIVER_DEFAULTS


def _generator_pct(project: Project) -> float:
    unit_flow = design.full_flow_m3s(project) / automatic.units_of(project)
    return 100 * float(generator_efficiency(unit_flow, design.forebay_head_m(project)))


def _transformer_pct(project: Project) -> float:
    return 100 * TRANSFORMER_LOSS * bool(design.current_line(project).transformers)


def _most_units_tried(project: Project) -> int:
    return max(most_units(project), project.sizing.min_units, project.plant.units or 1)


@default_for("losses.line_pct")
def line_share_of(project: Project) -> float:
    """In percent of the energy sent out."""
    if project.demand.isolated:
        return line_loss_of(project) if project.minigrid.hydro else network_loss_of(project)
    made = energy_of(project).annual_mwh
    return max(100 * (1 - delivered_mwh(project) / made), 0.0) if made else 0.0


DEFAULTS = Defaults(
    RIVER_DEFAULTS,
    bounds.head_of,
    automatic.design_flow_of,
    automatic.turbine_of,
    automatic.units_of,
    automatic.loss_allowed_of,
    automatic.costing_class_of,
    Default("plant.min_flow_pct", lambda project: float(MIN_FLOW_PCT[automatic.turbine_of(project)])),
    *(Default(f"quadratic.{name}", partial(quadratic_of, name)) for name in QUADRATIC_TERMS),
    Default("sizing.max_units", _most_units_tried),
    Default("sizing.min_flow_m3s", bounds.smallest_flow),
    Default("sizing.max_flow_m3s", bounds.largest_flow),
    Default("demand.source", lambda project: project.demand.source_in_use),
    appliances_of,
    daily_use_of,
    own_peak_of,
    Default("losses.generator_efficiency_pct", _generator_pct),
    Default("losses.transformer_pct", _transformer_pct),
    line_share_of,
    design.penstock_of,
    design.penstocks_of,
    design.road_of,
    design.crest_of,
    design.line_length_of,
    design.canal_slope_of,
    Default("works.line_kv", lambda project: design.current_line(project).kv),
    Default("works.conductor", lambda project: design.current_line(project).conductor),
    regional_factor_of,
    price_per_kw_of,
    change_between_years_of,
)
