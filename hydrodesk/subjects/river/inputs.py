"""What the methods for a river without a gauge need, beside their records."""

from collections.abc import Callable, Sequence
from typing import Annotated, Literal

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Choice, Frozen, Number, Rows
from hydrodesk.subjects.river.readers.field.readings import LEVEL_RANGE_M

FlowSource = Literal["record", "gauge", "rating", "rain", "mip", "balance"]
SOURCE_NAMES: dict[FlowSource, str] = {
    "record": N_("Flow record"),
    "gauge": N_("Nearby gauge"),
    "rating": N_("Water levels"),
    "rain": N_("Daily rain"),
    "mip": N_("MIP hydrograph"),
    "balance": N_("Yearly rain"),
}


def only_for(*sources: FlowSource) -> tuple[str, Callable[[FlowSource], bool]]:
    return "flow_source", lambda source: source in sources


# fmt: off


class MonthlyTemperature(Frozen):
    temperature_c: Annotated[float, Number(N_("Mean temperature"), N_("Of the air, day and night."), -60, 50, "°C")]


def _check_months(months: Sequence[MonthlyTemperature]) -> None:
    if len(months) not in (0, 12):
        raise InputError(tr("Enter all twelve months."))


_RAIN = only_for("rain", "balance")


class Ungauged(Frozen):
    zero_level_m: Annotated[float | None, Number(
        N_("Level at no flow"), N_("The level at which the river would stop. Left empty, it is fitted."),
        *LEVEL_RANGE_M, "m", when=only_for("rating"), assumption=False)] = None
    mip_region: Annotated[Literal[1, 2, 3, 4, 5, 6, 7] | None, Choice(
        N_("MIP region"), N_("The region of Nepal that the catchment lies in."),
        {1: N_("1 Mountains"), 2: N_("2 Hills north of the Mahabharat"),
         3: N_("3 Pokhara, Nuwakot, Kathmandu, Sun Koshi"), 4: N_("4 Lower Tamur"),
         5: N_("5 Draining the Mahabharat"), 6: N_("6 Kankai Mai"), 7: N_("7 Churia to Terai")},
        empty=N_("Not stated"), when=only_for("mip"), assumption=False)] = None
    yearly_rain_mm: Annotated[float | None, Number(
        N_("Yearly rain"), N_("The mean over the whole catchment."),
        50, 13_000, "mm", when=only_for("balance"), assumption=False)] = None
    latitude_deg: Annotated[float | None, Number(
        N_("Latitude"), N_("Negative south of the equator. With the temperature, it gives the evaporation."),
        -90, 90, "°", when=_RAIN, assumption=False)] = None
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
