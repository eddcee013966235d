"""The mini-grid's prices and bounds that are worked out when left empty."""

import math
from contextlib import suppress
from functools import partial

from hydrodesk.models.hours import DAYS
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.minigrid.hydro import driest_month_of, river_year_of
from hydrodesk.subjects.minigrid.inputs import LARGEST_SIZE
from hydrodesk.subjects.minigrid.network import network_price_of
from hydrodesk.subjects.minigrid.site import for_the_site
from hydrodesk.subjects.minigrid.sun import tilt_of
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.minigrid.year import load_of, solar_of, wind_of
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.plant.bounds import head_of, largest_flow
from hydrodesk.subjects.plant.cost_model import added_costs
from hydrodesk.subjects.plant.investment import current_investment
from hydrodesk.subjects.plant.load import starting_kw
from hydrodesk.subjects.wind.defaults import DEFAULTS as WIND_DEFAULTS
from hydrodesk.subjects.wind.prices import Prices
from hydrodesk.subjects.wind.resource import has_wind

PRICE_MONEY = ("EUR", 2026)
# In that money. docs/methods-minigrid.md says where each comes from.
_PRICES = {"solar_price": 1200, "battery_price": 450, "diesel_price": 430, "fuel_price": 1.2, "diesel_om_price": 0.03}
_USUAL_HUB_M = 18
_WIND_UPKEEP_PCT = 2.5
# A source may give this many times the load, a battery hold this many days of it, and a machine exceed the peak so.
_TIMES_THE_LOAD = 3
_DAYS_STORED = 3
_OVER_THE_PEAK = 1.4
USUAL_MOST_TURBINES = 10
SMALLEST_DIESEL_KW = 2
# What even a poor small plant gives for each metre of head and m³/s.
_LEAST_KW_PER_M_M3S = 5.5


def _in_project_money(euros: float, project: Project) -> float:
    return significant(euros * conversion(project.money, *PRICE_MONEY).factor, 6)


@default_for("minigrid.wind_om_pct")
def _wind_upkeep(project: Project) -> float:
    return _WIND_UPKEEP_PCT if project.is_assumed("wind.om_pct") else project.wind.om_pct


def plant_price(project: Project) -> float:
    """The user's own items are a part by themselves, since they count with any source."""
    return max(current_investment(project) - sum(added_costs(project)), 0.0)


_plant_price = for_the_site()(plant_price)


@default_for("minigrid.hydro_price")
def hydro_price_of(project: Project) -> float:
    if not project.series:
        return _plant_price(project) if project.has_river else 0.0
    # A file of series needs no river or head.
    with suppress(InputError):
        return _plant_price(project) if project.has_river and any(project.series.hydro_kw) else 0.0
    return 0.0


@default_for("minigrid.wind_price")
def _wind_price(project: Project) -> float:
    if has_wind(project):
        return wind_year(project).option.investment
    # Turbines that came free would fill the search's answer.
    return significant(Prices(project).rough_installed(float(wind_of(project).max()), _USUAL_HUB_M), 3)


def _bound(size: float) -> float:
    return min(significant(size, 3), LARGEST_SIZE)


@default_for("minigrid.max_solar_kwp")
def _most_solar(project: Project) -> float:
    each = float(solar_of(project).sum())
    return _bound(_TIMES_THE_LOAD * float(load_of(project).sum()) / each) if each > 1 else 0.0


@default_for("minigrid.max_wind_turbines")
def _most_turbines(project: Project) -> int:
    each = float(wind_of(project).sum())
    return min(math.ceil(_TIMES_THE_LOAD * load_of(project).sum() / each), USUAL_MOST_TURBINES) if each > 1 else 0


@default_for("minigrid.max_battery_kwh")
def _largest_battery(project: Project) -> float:
    for_the_motor = _OVER_THE_PEAK * starting_kw(project) / project.minigrid.battery_c_rate
    return _bound(max(_DAYS_STORED * float(load_of(project).sum()) / DAYS, for_the_motor))


def _most_power_kw(project: Project) -> float:
    return _OVER_THE_PEAK * max(float(load_of(project).max()), starting_kw(project))


@default_for("minigrid.max_diesel_kw")
def _largest_generator(project: Project) -> float:
    return _bound(max(_most_power_kw(project), SMALLEST_DIESEL_KW))


def smallest_generator_kw(project: Project) -> float:
    """The smallest that is sold, unless the user's bound names a smaller one."""
    return float(min(project.minigrid.max_diesel_kw or math.inf, SMALLEST_DIESEL_KW))


@default_for("minigrid.max_design_flow_m3s")
def largest_design_flow_of(project: Project) -> float:
    for_the_peak = _most_power_kw(project) / (_LEAST_KW_PER_M_M3S * head_of(project))
    return significant(min(for_the_peak, largest_flow(project)), 3)


DEFAULTS = Defaults(
    WIND_DEFAULTS,
    *(Default(f"minigrid.{name}", partial(_in_project_money, euros)) for name, euros in _PRICES.items()),
    tilt_of,
    driest_month_of,
    river_year_of,
    network_price_of,
    Default("minigrid.hydro_om_pct", lambda project: project.finance.om_pct),
    _wind_upkeep,
    Default("minigrid.wind_life_years", lambda project: float(project.wind.years)),
    hydro_price_of,
    _wind_price,
    _most_solar,
    _most_turbines,
    _largest_battery,
    _largest_generator,
    largest_design_flow_of,
)
