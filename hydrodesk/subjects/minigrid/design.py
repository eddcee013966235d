"""The current mix through its year, what it costs, and diesel alone beside it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.dispatch import (
    TOLERANCE_KW,
    Hours,
    Machines,
    Mixes,
    Totals,
    Year,
    longest_spell,
    run_hours,
    starting_power,
    steady_hydro_kw,
    totals_of,
)
from hydrodesk.models.hours import by_month
from hydrodesk.models.lifetime_cost import Part, PartCost, PriceList, net_present_cost, part_costs
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.minigrid.defaults import DEFAULTS, hydro_price_of, smallest_generator_kw
from hydrodesk.subjects.minigrid.hydro import hydro_year, is_hydro_wanted, uses_river
from hydrodesk.subjects.minigrid.network import network_cost, own_items
from hydrodesk.subjects.minigrid.site import is_a_mix, sizes_of
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.minigrid.year import hydro_capacity_kw, load_share, metered_share, mix_load_of, year_of
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.plant.load import starting_kw
from hydrodesk.subjects.wind.in_project import turbines_of

_BOUGHT: tuple[Part, ...] = ("solar", "battery", "diesel")
_KEPT_UP: tuple[Part, ...] = ("hydro", "wind", "solar", "battery", "network")


def machines_of(project: Project) -> Machines:
    inputs = project.minigrid
    return Machines(
        battery_min=inputs.battery_min_pct / 100,
        c_rate=inputs.battery_c_rate,
        charge=inputs.battery_charge_pct / 100,
        discharge=inputs.battery_discharge_pct / 100,
        diesel_min_load=inputs.diesel_min_load_pct / 100,
        fuel_idle_l_per_kwh=inputs.fuel_idle_l_per_kwh,
        fuel_slope_l_per_kwh=inputs.fuel_slope_l_per_kwh,
    )


def wind_price_of(project: Project, turbines: float) -> float:
    """It needs the Wind tab's study, so it is asked for only where it counts."""
    return float(DEFAULTS.value(project, "minigrid.wind_price")) if turbines else 0.0


def prices_of(project: Project, hydro: Floats, wind: float, network: float) -> PriceList:
    """The user's own items are kept up, and last, like a hydro plant."""

    def of_each(parts: tuple[Part, ...], name: str, scale: float = 1) -> dict[Part, float]:
        return {part: DEFAULTS.value(project, f"minigrid.{part}_{name}") / scale for part in parts}

    inputs, prices = project.minigrid, of_each(_BOUGHT, "price")
    return PriceList(
        years=project.finance.years,
        discount=project.finance.discount_pct / 100,
        hydro=hydro,
        prices={**prices, "wind": wind, "network": network, "own": own_items(project).others},
        upkeep={**of_each(_KEPT_UP, "om_pct", 100), "own": project.finance.om_pct / 100},
        life_years={**of_each((*_KEPT_UP, "diesel"), "life_years"), "own": inputs.hydro_life_years},
        battery_life_cycles=inputs.battery_life_cycles,
        diesel_life_hours=inputs.diesel_life_hours,
        diesel_upkeep=DEFAULTS.value(project, "minigrid.diesel_om_price"),
        fuel=DEFAULTS.value(project, "minigrid.fuel_price"),
    )


def served_kwh(load_kwh: float, unmet_kwh: float) -> float:
    """Without the dust that rounding leaves where nothing is served."""
    return load_kwh - unmet_kwh if load_kwh - unmet_kwh > 1e-9 * load_kwh else 0.0


@dataclass(frozen=True, eq=False)
class Design:
    """One mix. Whatever is asked of it is worked out when it is first wanted.

    `capacity_kw` is that of all its sources, and `sold_share` what is sold of the energy that it serves.
    """

    year: Year
    mix: Mixes
    machines: Machines
    prices: PriceList
    capacity_kw: float
    sold_share: float

    def __post_init__(self) -> None:
        assert len(self.mix) == 1

    @cached_property
    def _hours(self) -> Hours:
        return run_hours(self.year, self.mix, self.machines)

    @cached_property
    def _totals(self) -> Totals:
        return totals_of(self._hours, self.mix, self.machines)

    @cached_property
    def costs(self) -> dict[Part, PartCost]:
        return part_costs(self.mix, self._totals, self.prices)

    @cached_property
    def unmet_kw(self) -> Floats:
        lacking = self._hours.deficit_kw[:, 0]
        return np.where(lacking > TOLERANCE_KW, lacking, 0.0)

    @cached_property
    def stopped_kw(self) -> Floats:
        """The load that is lost only because the hydro plant is stopped. It is no shortage, but it is not sold."""
        lost = np.zeros(len(self.year.load_kw))
        if self.year.stopped is not None:
            lost[self.year.stopped] = self._hours.stopped_kw[:, 0]
        return np.where(lost > TOLERANCE_KW, lost, 0.0)

    @property
    def longest_shortfall_hours(self) -> int:
        """Apart from planned stops."""
        return longest_spell(self.unmet_kw > 0, self.year.load_kw)

    @property
    def longest_hours_with_stops(self) -> int:
        return longest_spell(self.unmet_kw + self.stopped_kw > 0, self.year.load_kw)

    @property
    def surplus_kw(self) -> Floats:
        lacking = self._hours.deficit_kw[:, 0]
        return np.where(lacking < -1e-9, -lacking, 0.0)

    @property
    def battery_kw(self) -> Floats:
        """Positive while it charges."""
        return self._hours.battery_kw[:, 0]

    @property
    def charge_kwh(self) -> Floats:
        return np.asarray(self._hours.stored_kwh[:, 0] + self.machines.battery_min * self.mix.battery_kwh[0])

    @cached_property
    def made_kw(self) -> dict[Part, Floats]:
        """What each source offers, used or not."""
        year, mix = self.year, self.mix
        return {
            "hydro": year.running_hydro_kw[:, mix.plant[0]],
            "wind": year.wind_kw_per_turbine * mix.wind_turbines[0],
            "solar": year.solar_kw_per_kwp * mix.solar_kwp[0],
            "diesel": self._hours.diesel_kw[:, 0],
        }

    @cached_property
    def supplied_kw(self) -> dict[Part, Floats]:
        """Who carries the load. The renewables come first, each by its share of what they offer."""
        load, offers = self.year.load_kw, {part: kw for part, kw in self.made_kw.items() if part != "diesel"}
        offered = np.sum(list(offers.values()), axis=0)
        taken = np.divide(load, offered, out=np.ones(len(load)), where=offered > load)
        battery = np.maximum(-self.battery_kw, 0)
        diesel = np.clip(load - taken * offered - battery, 0, self.made_kw["diesel"])
        return {**{part: kw * taken for part, kw in offers.items()}, "battery": battery, "diesel": diesel}

    @cached_property
    def load_kwh(self) -> float:
        return float(self.year.load_kw.sum())

    @property
    def unmet_kwh(self) -> float:
        return float(self._totals.unmet_kwh[0])

    @property
    def stopped_kwh(self) -> float:
        return float(self._totals.stopped_kwh[0])

    @property
    def served_kwh(self) -> float:
        return served_kwh(self.load_kwh, self.unmet_kwh + self.stopped_kwh)

    @property
    def served_kw(self) -> Floats:
        return self.year.load_kw - self.unmet_kw - self.stopped_kw

    @property
    def sold_kwh(self) -> float:
        """What reaches the meters in a year."""
        return self.served_kwh * self.sold_share

    @property
    def unmet_pct(self) -> float:
        return min(100 * self.unmet_kwh / self.load_kwh, 100.0)

    @property
    def monthly_unmet_pct(self) -> Floats:
        return 100 * by_month(self.unmet_kw) / np.maximum(by_month(self.year.load_kw), 1e-12)

    @property
    def fuel_l(self) -> float:
        return float(self._totals.fuel_l[0])

    @property
    def diesel_hours(self) -> int:
        return int(self._totals.diesel_hours[0])

    @property
    def battery_cycles(self) -> float:
        return float(self._totals.battery_cycles[0])

    @property
    def renewable_pct(self) -> float | None:
        return max(100 * (1 - float(self._totals.diesel_kwh[0]) / self.served_kwh), 0.0) if self.served_kwh else None

    @property
    def investment(self) -> float:
        return float(sum(each.investment[0] for each in self.costs.values()))

    @cached_property
    def npc(self) -> float:
        return float(net_present_cost(self.costs)[0])

    @property
    def lcoe(self) -> float | None:
        return self.npc / (self.prices.annuity * self.served_kwh) if self.served_kwh else None

    @property
    def running_cost(self) -> float:
        """A year's upkeep and fuel, and what must be put aside for renewals."""
        return (self.npc - self.investment) / self.prices.annuity

    @property
    def starting_kw(self) -> float:
        return float(starting_power(self.mix, self.machines, steady_hydro_kw(self.year))[0])

    @property
    def has_source(self) -> bool:
        return bool(self.mix.diesel_kw[0] or any(kw.any() for kw in self.made_kw.values()))

    def but(self, **changes: Any) -> "Design":
        """With other prices or sales. Its hours are not run again."""
        other = replace(self, **changes)
        vars(other).update(_hours=self._hours, _totals=self._totals)
        return other

    def with_year(self, **series: Any) -> "Design":
        """The same mix, with these of the year's series replaced."""
        return replace(self, year=replace(self.year, **series))


@remembered
def design_of(project: Project) -> Design:
    year, inputs = year_of(project), project.minigrid
    mix = Mixes.of([*sizes_of(project).values(), inputs.dispatch == "cycle_charging", 0])
    hydro = np.array([hydro_price_of(project) if is_hydro_wanted(project) else 0.0])
    prices = prices_of(project, hydro, wind_price_of(project, turbines := turbines_of(project)), network_cost(project))
    is_rated = turbines and not project.series
    turbine_kw = wind_year(project).option.turbine.rated_kw if is_rated else year.wind_kw_per_turbine.max()
    capacity = hydro_capacity_kw(project) + float(turbines * turbine_kw) + inputs.solar_kwp + inputs.diesel_kw
    metered = metered_share(project, has_hydro=is_hydro_wanted(project))
    design = Design(year, mix, machines_of(project), prices, capacity, metered)
    _check_paid_for(project, design)
    if sells_the_records_mean(project) and design.served_kwh:
        return design.but(sold_share=1000 * delivered_mwh(project) / design.served_kwh)
    return design


def _check_paid_for(project: Project, design: Design) -> None:
    if design.prices.hydro[0] and not (uses_river(project) or design.made_kw["hydro"].any()):
        cause = tr("A hydro plant is paid for, but gives no power.")
        raise InputError(cause, "minigrid.hydro_price", cure=tr("Clear its price, or enter the river."))
    for size, made_kw in (("wind_turbines", design.made_kw["wind"]), ("solar_kwp", design.made_kw["solar"])):
        if project.series and sizes_of(project)[size] and not made_kw.any():
            cause = tr("The hourly series gives no power for a source that the mix pays for.")
            raise InputError(cause, f"minigrid.{size}", cure=tr("Set its size to 0."))


def sells_the_records_mean(project: Project) -> bool:
    """A plant alone stores nothing, so all the river's years can count. A file's load needs its own hours."""
    is_alone = uses_river(project) and not is_a_mix(project)
    return is_alone and project.minigrid.river_year is None and project.demand.source_in_use != "file"


def motor_kw(project: Project) -> float:
    """What it takes to start the largest motor. A file of series names none."""
    return 0.0 if project.series else starting_kw(project)


def falls_short(project: Project, design: Design) -> bool:
    return design.unmet_pct > project.minigrid.max_unmet_pct + 1e-6


@remembered
def in_worst_year(project: Project) -> tuple[int, Design] | None:
    """The same mix in the worst full year of the river's record, if that has several."""
    hydro = hydro_year(project) if uses_river(project) else None
    if hydro is None or hydro.worst_year is None or hydro.worst_daily_kw is None:
        return None
    return hydro.worst_year, design_of(project).with_year(hydro_kw=hydro.worst_daily_kw.repeat(24)[:, None])


def diesel_alone(project: Project, load_kw: Floats) -> Design:
    """The smallest generator on sale that keeps within the unmet load allowed, which is also the cheapest.

    `load_kw` is the current mix's, from which the losses of its hydro plant's line fall away.
    """
    load_kw = load_kw * (load_share(project, has_hydro=False) / load_share(project, has_hydro=is_hydro_wanted(project)))
    falling = np.append(np.sort(load_kw)[::-1], 0)
    # The load that lies above each of these sizes.
    above = np.cumsum(falling) - falling * np.arange(1, len(falling) + 1)
    size = float(np.interp(project.minigrid.max_unmet_pct / 100 * load_kw.sum(), np.maximum.accumulate(above), falling))
    if size > TOLERANCE_KW:
        step = 10.0 ** (math.floor(math.log10(size)) - 2)
        size = max(
            significant(math.ceil(size / step - 1e-9) * step, 3), smallest_generator_kw(project), motor_kw(project)
        )
    nothing = np.zeros(len(load_kw))
    year, prices = (
        Year(load_kw, nothing[:, None], nothing, nothing),
        prices_of(project, np.zeros(1), 0.0, network_cost(project)),
    )
    prices = replace(prices, prices={**prices.prices, "own": 0.0})
    mix, metered = Mixes.of([0, 0, 0, size, 0, 0]), metered_share(project, has_hydro=False)
    return Design(year, mix, machines_of(project), prices, size, metered)


@remembered
def diesel_beside(project: Project) -> Design:
    return diesel_alone(project, mix_load_of(project))
