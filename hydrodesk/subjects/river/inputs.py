"""The river's inputs, and what the methods for one without a gauge need beside their records."""

from collections.abc import Callable, Sequence
from typing import Annotated, Literal

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.models.spread import Regime
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Choice, Flag, Frozen, Number, Rows
from hydrodesk.subjects.place.inputs import Place
from hydrodesk.subjects.river.records.flows import DurationFlows, MonthlyFlows, are_monthly_means
from hydrodesk.subjects.river.records.readings import LEVEL_RANGE_M

FlowSource = Literal["record", "gauge", "rating", "rain", "mip", "balance"]
SOURCE_NAMES: dict[FlowSource, str] = {
    "record": N_("Flow record"),
    "gauge": N_("Nearby gauge"),
    "rating": N_("Water levels"),
    "rain": N_("Rain record"),
    "mip": N_("MIP hydrograph"),
    "balance": N_("Yearly rain"),
}
_REGIME_NAMES: dict[Regime, str] = {"steady": N_("Steady"), "typical": N_("Typical"), "flashy": N_("Flashy")}
# Up to the Amazon's.
AREA_RANGE_KM2 = (0.01, 7_000_000)


def _only_for(*sources: FlowSource) -> tuple[str, Callable[[FlowSource], bool]]:
    return "flow_source", lambda source: source in sources


# fmt: off


class Site(Place):
    """The river's inputs share the place's section."""

    regime: Annotated[Regime, Choice(
        N_("The river is"),
        N_("Steady: fed by springs or lakes, or with one long wet season. Flashy: it rises and falls within days of "
           "rain. The flashier the river, the less of each month's mean flow a turbine can use."),
        _REGIME_NAMES, when=("site.low_flow_m3s", lambda flow: flow is None))] = "typical"
    low_flow_m3s: Annotated[float | None, Number(
        N_("Lowest usual flow"),
        N_("If you know it: the flow at the site that the river falls below on about 18 days a year (Q95). "
           "It tells how flashy the river is, and halves the error of the energy."),
        0, 50_000, "m³/s", when=("flow_record", are_monthly_means), assumption=False)] = None
    transfer_factor: Annotated[float | None, Number(
        N_("Transfer factor"),
        N_("Multiplies every flow, to move a nearby gauge's record to the site. "
           "Left empty, it follows from the two catchments and the readings, or else is 1."),
        0.00001, 1000, when=_only_for("record", "gauge"), assumption=False)] = None
    residual_flow_m3s: Annotated[float | None, Number(
        N_("Residual flow"), N_("The flow that must stay in the river. Left empty, 10 % of the mean flow."),
        0, 50_000, "m³/s")] = None
    firm_exceedance_pct: Annotated[float, Number(
        N_("Firm flow exceeded"), N_("Firm power is the power at the flow exceeded this share of the time."),
        50, 100, "%", searched=False)] = 95.0
    record_years: Annotated[int, Number(
        N_("Years behind the flows"), N_("The length of the record that the means or the curve were drawn from."),
        1, 200, N_("years"), whole=True, searched=False,
        when=("flow_record", lambda flows: isinstance(flows, MonthlyFlows | DurationFlows)))] = 10
    curve_is_measured: Annotated[bool, Flag(
        N_("Curve from daily flows"),
        N_("Switch it off if the flow-duration curve comes from a regional rule or a guess, which is less sure."),
        when=("flow_record", lambda flows: isinstance(flows, DurationFlows)), searched=False)] = True
    flow_uncertainty_pct: Annotated[float | None, Number(
        N_("Error of the flows"),
        N_("The standard deviation of the flows that is due to the kind of data. P90 runs it through the plant. "
           "Left empty, from 15 % for the site's own daily record to 70 % for rain without readings."),
        0, 100, "%", assumption=False, searched=False)] = None
    energy_uncertainty_pct: Annotated[float | None, Number(
        N_("Change between years"),
        N_("The standard deviation of a year's energy. Left empty, it follows from the river and the plant."),
        0, 100, "%", assumption=False, searched=False)] = None
    flow_unit: Annotated[Literal["m3/s", "l/s"], Choice(
        N_("Flows in"), N_("The unit in which flows are shown, and in which a number typed without one is read."),
        {"m3/s": "m³/s", "l/s": "l/s"}, assumption=False, searched=False)] = "m3/s"
    # These three put a search out of date only where they make the flows: see `record_inputs`.
    flow_source: Annotated[FlowSource | None, Choice(
        N_("Flows from"), N_("Left automatic, the best method for the data that the project holds."),
        SOURCE_NAMES, assumption=False, searched=False)] = None
    catchment_km2: Annotated[float | None, Number(
        N_("Site's catchment"), N_("The area that drains to the intake."),
        *AREA_RANGE_KM2, "km²", assumption=False, searched=False)] = None
    gauge_catchment_km2: Annotated[float | None, Number(
        N_("Gauge's catchment"), N_("The area that drains to the neighbouring gauge."),
        *AREA_RANGE_KM2, "km²", when=_only_for("gauge"), assumption=False, searched=False)] = None


class MonthlyTemperature(Frozen):
    temperature_c: Annotated[float, Number(N_("Mean temperature"), N_("Of the air, day and night."), -60, 50, "°C")]


def _check_months(months: Sequence[MonthlyTemperature]) -> None:
    if len(months) not in (0, 12):
        raise InputError(cure=tr("Enter all twelve months."))


_RAIN = _only_for("rain", "balance")


class Ungauged(Frozen):
    zero_level_m: Annotated[float | None, Number(
        N_("Level at no flow"), N_("The level at which the river would stop. Left empty, it is fitted."),
        *LEVEL_RANGE_M, "m", when=_only_for("rating"), assumption=False)] = None
    mip_region: Annotated[Literal[1, 2, 3, 4, 5, 6, 7] | None, Choice(
        N_("MIP region"), N_("The region of Nepal that the catchment lies in."),
        {1: N_("1 Mountains"), 2: N_("2 Hills north of the Mahabharat"),
         3: N_("3 Pokhara, Nuwakot, Kathmandu, Sun Koshi"), 4: N_("4 Lower Tamur"),
         5: N_("5 Draining the Mahabharat"), 6: N_("6 Kankai Mai"), 7: N_("7 Churia to Terai")},
        empty=N_("Not stated"), when=_only_for("mip"), assumption=False)] = None
    yearly_rain_mm: Annotated[float | None, Number(
        N_("Yearly rain"), N_("The mean over the whole catchment."),
        50, 13_000, "mm", when=_only_for("balance"), assumption=False)] = None
    temperature_c: Annotated[float | None, Number(
        N_("Mean temperature"), N_("The air's, over the year and the catchment. It will do for mild seasons."),
        -4, 35, "°C", when=_RAIN, assumption=False)] = None
    monthly_temperatures: Annotated[tuple[MonthlyTemperature, ...], Rows(
        N_("Monthly temperatures"), N_("If you have them. They take the place of the mean temperature."),
        MonthlyTemperature, _check_months, MONTHS, when=_RAIN, assumption=False)] = ()
    yearly_pet_mm: Annotated[float | None, Number(
        N_("Yearly evaporation"),
        N_("Potential evapotranspiration. Left empty, from the rain's file, or the latitude and the temperature."),
        100, 3500, "mm", when=_RAIN, assumption=False)] = None
