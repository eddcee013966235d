"""The mini-grid's sizes, prices and search. None means that the study works the value out."""

from collections.abc import Sequence
from typing import Annotated, Literal

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Choice, Flag, Frozen, Number, Rows
from hydrodesk.project.search_inputs import Generations, Population, Seed
from hydrodesk.subjects.plant.inputs.plant import DESIGN_FLOW_RANGE_M3S
from hydrodesk.subjects.river.records.flows import DailyFlows, Flows, MonthlyFlows

Dispatch = Literal["load_following", "cycle_charging"]
DISPATCH_NAMES: dict[Dispatch, str] = {"load_following": N_("Load following"), "cycle_charging": N_("Cycle charging")}
SIZES = ("solar_kwp", "wind_turbines", "battery_kwh", "diesel_kw")
LARGEST_SIZE = 10_000_000
_MOST_TURBINES = 1000
# No month has more above the air, anywhere that the solar formulas hold.
_MOST_KWH_M2 = 12.3

_YEARS = N_("years")
_HAS_RIVER = ("has_river", bool)
_NO_SERIES = ("series", lambda series: series is None)
_LEAVES_OUT = N_("The search goes no higher. 0 leaves it out.")


def _may_lack_dates(flows: Flows | None) -> bool:
    if isinstance(flows, DailyFlows) and flows.first_day:
        return flows.flows_m3s.count(None) + 730 >= len(flows.flows_m3s)
    return not (flows is None or isinstance(flows, MonthlyFlows))


def _price(label: str, help: str, unit: str = "{currency}") -> Number:
    return Number(label, help, 0, 1e15, unit)


def _upkeep(label: str) -> Number:
    return Number(label, N_("Each year, as a share of its price."), 0, 30, N_("%/yr"))


def _life(label: str) -> Number:
    help = N_("It is then bought again. What is left of it at the end counts as salvage.")
    return Number(label, help, 1, 100, _YEARS)


# fmt: off
class SunMonth(Frozen):
    kwh_m2: Annotated[float, Number(
        N_("Irradiation"), N_("The month's mean day, on level ground (GHI)."), 0.05, 1e6, N_("kWh/m² a day"))]
    temperature_c: Annotated[float | None, Number(
        N_("Air temperature"), N_("The month's mean. Left empty, 25 °C."), -50, 50, "°C")] = None


def _check_sun(months: Sequence[SunMonth]) -> None:
    if months and len(months) != 12:
        raise InputError(cure=tr("Enter all twelve months."))
    for name, month in zip(MONTHS, months, strict=False):
        if month.kwh_m2 > _MOST_KWH_M2:
            raise too_much_sun(name, month.kwh_m2)


def too_much_sun(month: str, kwh_m2: float, key: str = "minigrid.sun") -> InputError:
    cause = tr("{month}: {value} kWh/m² a day is more than the sun gives.")
    cure = tr(
        "Divide MJ/m² by 3.6, a month's sum by its days, and Wh/m² by 1000; multiply W/m² by 0.024. "
        "Check the latitude's sign too."
    )
    return InputError(cause.format(month=tr(month), value=exact(kwh_m2)), key, cure=cure)


class Minigrid(Frozen):
    hydro: Annotated[bool, Flag(
        N_("Hydro plant"), N_("The project's plant, as on the Plant sizing tab, is part of the mix."),
        when=_HAS_RIVER, assumption=False)] = True
    solar_kwp: Annotated[float, Number(
        N_("Solar"), N_("The panels' peak power."), 0, LARGEST_SIZE, N_("kWp"), assumption=False)] = 0.0
    wind_turbines: Annotated[int | None, Number(
        N_("Wind turbines to build"),
        N_("How many of the chosen turbine are part of the project. With 0 it is only compared. Left empty, one if the "
           "wind is the only source."), 0, _MOST_TURBINES, whole=True, assumption=False)] = None
    battery_kwh: Annotated[float, Number(
        N_("Battery"), N_("Its whole capacity, as on its label."), 0, LARGEST_SIZE, "kWh", assumption=False)] = 0.0
    diesel_kw: Annotated[float, Number(
        N_("Diesel"), N_("The generator's rated power."), 0, LARGEST_SIZE, "kW", assumption=False)] = 0.0
    dispatch: Annotated[Dispatch, Choice(
        N_("Generator rule"),
        N_("Load following: it gives only what is lacking. Cycle charging: whenever it runs, it also charges the "
           "battery."), DISPATCH_NAMES, assumption=False)] = "load_following"
    max_unmet_pct: Annotated[float, Number(
        N_("Unmet load allowed"),
        N_("The share of the year's load that may go unserved, apart from the hydro plant's planned stops. 2 % is "
           "about a week's."),
        0, 100, "%")] = 2.0

    sun: Annotated[tuple[SunMonth, ...], Rows(
        N_("Monthly sun"), N_("January to December, on level ground, as in a solar atlas. Most sites have 3 to 7."),
        SunMonth, _check_sun, MONTHS, when=("weather", lambda weather: weather is None), assumption=False)] = ()
    tilt_deg: Annotated[float | None, Number(
        N_("Tilt"), N_("Toward the equator. Left empty, the latitude, and at least 10° so that rain cleans them."),
        0, 90, "°", when=_NO_SERIES)] = None
    solar_losses_pct: Annotated[float, Number(
        N_("Solar losses"), N_("Dust, cables and the inverter. Heat is counted apart."),
        0, 80, "%", when=_NO_SERIES)] = 19.0

    river_year: Annotated[int | None, Number(
        N_("River's year"), N_("A full year of the record. Left empty, the median year for this load."),
        1000, 3000, whole=True, assumption=False,
        when=("flow_record", lambda flows: isinstance(flows, DailyFlows) and flows.first_day is not None),
        or_when=("flow_source", lambda source: source in ("rating", "rain")))] = None
    driest_month: Annotated[int | None, Choice(
        N_("Driest month"), N_("Flows without a full year of dates are laid out around it."),
        dict(enumerate(MONTHS, 1)), when=("flow_record", _may_lack_dates),
        or_when=("flow_source", lambda source: source in ("rating", "balance")))] = None

    hydro_price: Annotated[float | None, _price(
        N_("Hydro plant's price"),
        N_("The whole plant with its line, but without your own items. Left empty, as on the Costing tab."))] = None
    wind_price: Annotated[float | None, _price(
        N_("Wind turbine's price"), N_("Each, with its tower. Left empty, as on the Wind turbines tab."))] = None
    solar_price: Annotated[float | None, _price(
        N_("Solar price"), N_("Installed, with the inverter."), N_("{currency}/kWp"))] = None
    battery_price: Annotated[float | None, _price(
        N_("Battery price"), N_("Lithium, installed, with the inverter."), "{currency}/kWh")] = None
    diesel_price: Annotated[float | None, _price(N_("Generator price"), N_("Installed."), "{currency}/kW")] = None
    network_price: Annotated[float | None, _price(
        N_("Lines and meters"),
        N_("The village's whole network. Left empty, 480 euros a building, or your item for it if dearer."))] = None
    fuel_price: Annotated[float | None, _price(
        N_("Fuel price"), N_("Delivered to the site."), "{currency}/l")] = None

    battery_min_pct: Annotated[float, Number(
        N_("Lowest charge"), N_("The battery is never drawn below it. About 50 % for lead."), 0, 95, "%")] = 20.0
    battery_c_rate: Annotated[float, Number(
        N_("Battery power"), N_("The most that it gives or takes, for each kWh."), 0.01, 10, "kW/kWh")] = 0.5
    battery_charge_pct: Annotated[float, Number(
        N_("Charging efficiency"), N_("With the inverter's."), 30, 100, "%")] = 92.0
    battery_discharge_pct: Annotated[float, Number(
        N_("Discharging efficiency"), N_("With the inverter's."), 30, 100, "%")] = 92.0
    battery_life_cycles: Annotated[float, Number(
        N_("Battery cycles"), N_("Its life in full cycles, if they come before its years."), 50, 1e9)] = 3000.0
    battery_life_years: Annotated[float, _life(N_("Battery life"))] = 12.0
    battery_om_pct: Annotated[float, _upkeep(N_("Battery upkeep"))] = 1.0

    diesel_min_load_pct: Annotated[float, Number(
        N_("Lowest load"), N_("A running generator gives at least this share of its rated power."), 0, 100, "%")] = 30.0
    fuel_idle_l_per_kwh: Annotated[float, Number(
        N_("Fuel to run"), N_("For each rated kW, in every hour that it runs."), 0, 1, "l/kWh")] = 0.08145
    fuel_slope_l_per_kwh: Annotated[float, Number(
        N_("Fuel for power"), N_("On top of that, for each kWh that it gives."), 0, 2, "l/kWh")] = 0.246
    diesel_om_price: Annotated[float | None, _price(
        N_("Generator upkeep"), N_("For each rated kW, in every hour that it runs."), "{currency}/kWh")] = None
    diesel_life_hours: Annotated[float, Number(
        N_("Generator hours"), N_("Its life in running hours, if they come before its years."),
        100, 1e9, "h")] = 15_000.0
    diesel_life_years: Annotated[float, _life(N_("Generator life"))] = 20.0

    hydro_om_pct: Annotated[float | None, _upkeep(N_("Hydro upkeep"))] = None
    hydro_life_years: Annotated[float, _life(N_("Hydro life"))] = 30.0
    wind_om_pct: Annotated[float | None, _upkeep(N_("Wind upkeep"))] = None
    wind_life_years: Annotated[float | None, _life(N_("Wind turbine life"))] = None
    solar_om_pct: Annotated[float, _upkeep(N_("Solar upkeep"))] = 1.5
    solar_life_years: Annotated[float, _life(N_("Solar life"))] = 25.0
    network_om_pct: Annotated[float, _upkeep(N_("Network upkeep"))] = 2.0
    network_life_years: Annotated[float, _life(N_("Network life"))] = 30.0

    hydro_search: Annotated[Literal["size", "keep"], Choice(
        N_("Hydro in the search"),
        N_("The search chooses a design flow, or no plant at all. Keep a plant that stands."),
        {"size": N_("Choose its size", on_paper="Any size"), "keep": N_("Keep it as it is")},
        when=_HAS_RIVER, assumption=False)] = "size"
    max_design_flow_m3s: Annotated[float | None, Number(
        N_("Largest design flow"), _LEAVES_OUT, 0, DESIGN_FLOW_RANGE_M3S[1], "m³/s", assumption=False,
        when=("minigrid.hydro_search", lambda search: search == "size"))] = None
    max_solar_kwp: Annotated[float | None, Number(
        N_("Most solar"), _LEAVES_OUT, 0, LARGEST_SIZE, N_("kWp"), assumption=False)] = None
    max_wind_turbines: Annotated[int | None, Number(
        N_("Most wind turbines"), _LEAVES_OUT, 0, _MOST_TURBINES, whole=True, assumption=False)] = None
    max_battery_kwh: Annotated[float | None, Number(
        N_("Largest battery"), _LEAVES_OUT, 0, LARGEST_SIZE, "kWh", assumption=False)] = None
    max_diesel_kw: Annotated[float | None, Number(
        N_("Largest generator"),
        N_("The search goes no higher, and tries none under 2 kW unless you enter it here. 0 leaves it out."),
        0, LARGEST_SIZE, "kW", assumption=False)] = None
    population: Population = 200
    generations: Generations = 40
    seed: Seed = 1
