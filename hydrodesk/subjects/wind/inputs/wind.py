"""The wind study's inputs. None means that the study works the value out."""

from functools import lru_cache
from typing import Annotated, Any, Literal

import numpy as np

from hydrodesk.i18n import N_
from hydrodesk.models.air import density_at
from hydrodesk.models.weibull import Method
from hydrodesk.project.declare import Choice, Flag, Frozen, Name, Number, Rows, Text
from hydrodesk.project.packed import Packed
from hydrodesk.subjects.money.inputs.rates import AmountCurrency, AmountYear
from hydrodesk.subjects.wind.inputs.turbines import HUB_RANGE_M, MAX_POWER_KW, OwnTurbine, check_own
from hydrodesk.subjects.wind.records import HEIGHT_RANGE_M, MEAN_RANGE_M_S, WindHistogram, WindMonths, WindSeries

# The rest of the finance is shared. A wind turbine has its own life and upkeep.
HYDRO_FINANCE_KEYS = ("finance.years", "finance.om_pct", "finance.co2_kg_kwh")
# Heat and cold move the air's density this far from the standard atmosphere's.
_MOST_BY_CLIMATE = 0.1
Shear = Literal["fixed", "measured", "log", "paper"]
Air = Literal["altitude", "record", "fixed"]
Compared = Literal["all", "production", "paper", "own"]
Ranking = Literal["capacity_factor", "energy", "lcoe", "fit"]
METHOD_NAMES: dict[Method, str] = {
    "deviation": N_("Standard deviation"),
    "moments": N_("Moments"),
    "likelihood": N_("Maximum likelihood"),
    "least_squares": N_("Least squares"),
    "power_density": N_("Power density"),
    "equivalent_energy": N_("Equivalent energy"),
}
_SHEAR_NAMES: dict[Shear, str] = {
    "fixed": N_("Fixed exponent"),
    "measured": N_("From two heights"),
    "log": N_("Log law"),
    "paper": N_("As the Minna paper"),
}


def _lacks_spread(data: Any) -> bool:
    return data is None or (isinstance(data, WindMonths) and data.months[0].deviation_m_s is None)


def has_heights(data: object) -> bool:
    return isinstance(data, WindSeries | WindHistogram) and bool(data.other_heights)


def has_air(data: object) -> bool:
    return isinstance(data, WindSeries) and data.densities_kg_m3 is not None


@lru_cache(maxsize=1)
def _mean_density(densities: Packed) -> float:
    return float(np.nanmean(densities.array()))


def _air_of_record(project: Any) -> Air | None:
    """A record from the coast, or with pressures brought to sea level, does not give a mountain's air."""
    if not has_air(data := project.wind_record):
        return None
    if project.site.altitude_m is None:
        return "record"
    ratio = _mean_density(data.densities_kg_m3) / density_at(project.site.altitude_m, project.wind.temperature_c)
    return "record" if abs(ratio - 1) < _MOST_BY_CLIMATE else None


def _with_shear(name: Shear) -> dict[str, Any]:
    return {"when": ("wind.shear", lambda shear: shear == name), "selects": name}


def _with_air(name: Air) -> dict[str, Any]:
    return {"when": ("wind.air", lambda air: air == name), "selects": name}


# fmt: off


class TurbinePrice(Frozen):
    turbine: Annotated[str, Text(N_("Wind turbine"), N_("Its name, as in the catalogue."))]
    amount: Annotated[float, Number(N_("Whole turbine"), N_("Installed, without the tower."), 1, 1e15)]
    tower_per_m: Annotated[float | None, Number(
        N_("Tower, per metre"), N_("With its foundation. Enter 0 if the price includes the tower."), 0, 1e15)] = None
    currency: AmountCurrency
    year: AmountYear


class Wind(Frozen):
    mean_m_s: Annotated[float | None, Number(
        N_("Mean speed"), N_("The year's mean, where you have no record and no monthly means."), *MEAN_RANGE_M_S, "m/s",
        when=("wind_data", lambda data: data is None), assumption=False)] = None
    shape_k: Annotated[float, Number(
        N_("Weibull shape k"),
        N_("About 2 at most sites: lower for a gusty wind, and 3 or more for a steady trade wind."),
        0.8, 10, when=("wind_record", _lacks_spread))] = 2.0
    measured_height_m: Annotated[float, Number(
        N_("Measured at"), N_("The height above the ground that the wind speeds are for."),
        *HEIGHT_RANGE_M, "m", follows=lambda project: project.weather_wind and project.weather_wind.height_m)] = 10.0
    method: Annotated[Method, Choice(
        N_("Weibull method"),
        N_("Monthly means take the first two. A series gives its energy directly, without a fit."),
        METHOD_NAMES, when=("wind_record", lambda data: not _lacks_spread(data)), assumption=False)] = "deviation"

    hub_height_m: Annotated[float | None, Number(
        N_("Hub height"), N_("Left empty, each turbine stands on its maker's usual tower."), *HUB_RANGE_M, "m",
        assumption=False, per_turbine=True)] = None
    shear: Annotated[Shear, Choice(
        N_("Wind shear"), N_("How the wind grows with height. A record with two heights measures it."),
        _SHEAR_NAMES, assumption=False,
        follows=lambda project: "measured" if has_heights(project.wind_record) else None)] = "fixed"
    shear_exponent: Annotated[float, Number(
        N_("Shear exponent"),
        N_("About 0.10 over water, 0.14 over open grass, 0.20 over crops and 0.30 near trees or houses."),
        0, 0.7, **_with_shear("fixed"))] = 0.14
    second_height_m: Annotated[float | None, Number(
        N_("Second height"), N_("Left empty, the record's other height."), *HEIGHT_RANGE_M, "m",
        assumption=False, **_with_shear("measured"))] = None
    second_mean_m_s: Annotated[float | None, Number(
        N_("Mean speed there"), N_("Over the same period as the first. Left empty, the record's."),
        *MEAN_RANGE_M_S, "m/s", assumption=False, **_with_shear("measured"))] = None
    roughness_m: Annotated[float, Number(
        N_("Roughness length"),
        N_("About 0.0002 m for water, 0.03 for open farmland, 0.1 with hedges and 0.5 for forest."),
        0.0001, 0.9, "m", **_with_shear("log"))] = 0.03
    air: Annotated[Air, Choice(
        N_("Air density"),
        N_("Thin air gives less power. A record with pressure and temperature gives its own density, "
           "unless that is far from the density at the altitude entered."),
        {"altitude": N_("From the altitude"), "record": N_("From the record"), "fixed": N_("Entered")},
        assumption=False, follows=_air_of_record)] = "altitude"
    temperature_c: Annotated[float | None, Number(
        N_("Mean temperature"),
        N_("Left empty, the standard atmosphere's. The tropics are warmer, and their air thinner."),
        -30, 45, "°C", **_with_air("altitude"))] = None
    air_density_kg_m3: Annotated[float, Number(
        N_("Density"), N_("Power curves are stated for 1.225."), 0.5, 1.6, "kg/m³", **_with_air("fixed"))] = 1.225

    turbine: Annotated[str, Name(
        N_("Wind turbine"), N_("The one that the headline, the energy and the economics are for."),
        assumption=False)] = ""
    compared: Annotated[Compared, Choice(
        N_("Compare"),
        N_("The turbines that are ranked. Your own are always among them. Those in production stand on their makers' "
           "towers; the other choices try any height."),
        {"production": N_("Those in production"), "all": N_("All turbines"), "paper": N_("The paper's three"),
         "own": N_("Only your own")}, assumption=False)] = "production"
    max_rated_kw: Annotated[float | None, Number(
        N_("Largest size"), N_("Larger turbines of the catalogue are left out."), 0.1, MAX_POWER_KW, "kW",
        assumption=False)] = None
    ranking: Annotated[Ranking | None, Choice(
        N_("Rank by"), N_("A low rated power flatters a capacity factor. The LCOE is only as good as the prices."),
        {"capacity_factor": N_("Capacity factor"), "energy": N_("Annual energy"), "lcoe": N_("LCOE"),
         "fit": N_("Fit to the load")}, assumption=False)] = None
    own: Annotated[tuple[OwnTurbine, ...], Rows(
        N_("Your turbines", on_paper="Added turbines"), N_("Each has three speeds or a power curve."),
        OwnTurbine, check_own, assumption=False)] = ()

    losses_pct: Annotated[float, Number(
        N_("Losses"), N_("Downtime, cables, dirty blades and turbulence, together."), 0, 80, "%")] = 10.0
    uncertainty_pct: Annotated[float, Number(
        N_("Speed uncertainty"),
        N_("The standard deviation of the mean speed at the hub, which gives P90. About 5 % with a year on a mast at "
           "the site, and 15 % from a distant station or a satellite."), 0, 50, "%")] = 10.0
    hold_to_cut_out: Annotated[bool, Flag(
        N_("Hold curves to cut-out"),
        N_("Many curves end where their test ended. This keeps their last power up to the cut-out speed, or 25 m/s."),
        assumption=False)] = False

    price_per_kw: Annotated[float | None, Number(
        N_("Turbine price"), N_("Installed, without the tower, for all turbines. Left empty, a rough price by size."),
        0.01, 1e12, "{currency}/kW", per_turbine=True)] = None
    tower_per_m: Annotated[float | None, Number(
        N_("Tower price"), N_("With its foundation, for all turbines. Left empty, a rough price by size."),
        0, 1e12, "{currency}/m", per_turbine=True)] = None
    prices: Annotated[tuple[TurbinePrice, ...], Rows(
        N_("Quoted prices"),
        N_("A price for one turbine, which goes before the prices for all. Enter 0 for a tower that it includes."),
        TurbinePrice, assumption=False)] = ()
    max_tower_m: Annotated[float, Number(
        N_("Tallest tower"), N_("The search for the lowest LCOE stops here."),
        *HUB_RANGE_M, "m", assumption=False)] = 50.0
    years: Annotated[int, Number(
        N_("Turbine life"), N_("The years of operation that count."), 1, 50, N_("years"), whole=True)] = 20
    om_pct: Annotated[float, Number(
        N_("Yearly upkeep"), N_("The first year's operation and maintenance, as a share of the investment."),
        0, 30, "%")] = 3.0
