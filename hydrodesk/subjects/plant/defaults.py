"""The plant's inputs that are worked out when left empty."""

from functools import partial

from hydrodesk.models.efficiency import MIN_FLOW_PCT
from hydrodesk.studies.defaults import Default, Defaults
from hydrodesk.subjects.plant import automatic
from hydrodesk.subjects.plant.energy import change_between_years_of
from hydrodesk.subjects.plant.inputs.plant import QUADRATIC_TERMS
from hydrodesk.subjects.plant.load import appliances_of, line_loss_of
from hydrodesk.subjects.plant.own_use import daily_use_of, own_peak_of
from hydrodesk.subjects.plant.regional_prices import price_per_kw_of, regional_factor_of
from hydrodesk.subjects.river.defaults import DEFAULTS as RIVER_DEFAULTS

DEFAULTS = Defaults(
    RIVER_DEFAULTS,
    automatic.head_of,
    automatic.design_flow_of,
    automatic.turbine_of,
    Default("plant.min_flow_pct", lambda project: float(MIN_FLOW_PCT[automatic.turbine_of(project)])),
    *(Default(f"quadratic.{name}", partial(automatic.quadratic_of, name)) for name in QUADRATIC_TERMS),
    Default("sizing.min_flow_m3s", automatic.smallest_flow),
    Default("sizing.max_flow_m3s", automatic.largest_flow),
    Default("demand.source", lambda project: project.demand.source_in_use),
    appliances_of,
    daily_use_of,
    own_peak_of,
    line_loss_of,
    automatic.penstock_of,
    automatic.costing_class_of,
    regional_factor_of,
    price_per_kw_of,
    change_between_years_of,
)
