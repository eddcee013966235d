"""The current mix through its year, what it costs, and diesel alone beside it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, get_args

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.dispatch import TOLERANCE_KW, Hours, Machines, Mixes, Totals, Year, run_hours, totals_of
from hydrodesk.models.hours import by_month
from hydrodesk.models.lifetime_cost import Part, PartCost, PriceList, net_present_cost, part_costs
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.minigrid.defaults import DEFAULTS, discount_of, hydro_price_of, smallest_generator_kw, years_of
from hydrodesk.subjects.minigrid.hydro import hydro_year, is_hydro_wanted, uses_river
from hydrodesk.subjects.minigrid.inputs import SIZES
from hydrodesk.subjects.minigrid.year import year_of
from hydrodesk.subjects.plant.load import line_loss_of

PARTS: tuple[Part, ...] = get_args(Part)
# Shown as an example while the project has no grant.
_EXAMPLE_GRANT_PCT = 50.0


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


def prices_of(project: Project, hydro: Floats, *, with_wind: bool) -> PriceList:
    """The wind's price needs the Wind tab's study, so it is asked for only where it counts."""
    inputs = project.minigrid
    priced = [part for part in PARTS if part != "hydro" and (with_wind or part != "wind")]
    return PriceList(
        years=years_of(project),
        discount=discount_of(project) / 100,
        hydro=hydro,
        prices={part: DEFAULTS.value(project, f"minigrid.{part}_price") if part in priced else 0.0 for part in PARTS},
        upkeep={part: DEFAULTS.value(project, f"minigrid.{part}_om_pct") / 100 for part in PARTS if part != "diesel"},
        life_years={part: DEFAULTS.value(project, f"minigrid.{part}_life_years") for part in PARTS},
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
    """One mix. Whatever is asked of it is worked out when it is first wanted."""

    year: Year
    mix: Mixes
    machines: Machines
    prices: PriceList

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
        edges = np.flatnonzero(np.diff(self.unmet_kw > 0, prepend=False, append=False))
        return int((edges[1::2] - edges[::2]).max(initial=0))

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
        return float(net_present_cost(self.costs, self.prices.annuity)[0])

    @property
    def lcoe(self) -> float | None:
        return self.npc / (self.prices.annuity * self.served_kwh) if self.served_kwh else None

    @property
    def running_cost(self) -> float:
        """A year's upkeep and fuel, and what must be put aside for renewals."""
        return (self.npc - self.investment) / self.prices.annuity

    @property
    def has_source(self) -> bool:
        return bool(self.mix.diesel_kw[0] or any(kw.any() for kw in self.made_kw.values()))

    def with_year(self, **series: Any) -> "Design":
        """The same mix, with these of the year's series replaced."""
        return replace(self, year=replace(self.year, **series))


@remembered
def design_of(project: Project) -> Design:
    year, inputs = year_of(project), project.minigrid
    mix = Mixes.of([*(getattr(inputs, size) for size in SIZES), inputs.dispatch == "cycle_charging", 0])
    hydro = np.array([hydro_price_of(project) if is_hydro_wanted(project) else 0.0])
    return Design(year, mix, machines_of(project), prices_of(project, hydro, with_wind=bool(inputs.wind_turbines)))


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
    """The smallest generator on sale that keeps within the unmet load allowed, which is also the cheapest."""
    falling = np.append(np.sort(load_kw)[::-1], 0)
    # The load that lies above each of these sizes.
    above = np.cumsum(falling) - falling * np.arange(1, len(falling) + 1)
    size = float(np.interp(project.minigrid.max_unmet_pct / 100 * load_kw.sum(), np.maximum.accumulate(above), falling))
    if size > TOLERANCE_KW:
        step = 10.0 ** (math.floor(math.log10(size)) - 2)
        size = max(significant(math.ceil(size / step - 1e-9) * step, 3), smallest_generator_kw(project))
    nothing = np.zeros(len(load_kw))
    year, prices = Year(load_kw, nothing[:, None], nothing, nothing), prices_of(project, np.zeros(1), with_wind=False)
    return Design(year, Mixes.of([0, 0, 0, size, 0, 0]), machines_of(project), prices)


def shown_grant_pct(project: Project) -> float:
    return project.finance.grant_pct or _EXAMPLE_GRANT_PCT


def sold_kwh(project: Project, design: Design) -> float:
    """What reaches the meters in a year."""
    return design.served_kwh * (1 - line_loss_of(project) / 100)


def covering_tariff(project: Project, design: Design, grant_pct: float = 0.0) -> float | None:
    """The price of a kWh at the meter that pays the lifetime cost, at constant prices and without debt or tax.

    A grant pays its share of the first investment only.
    """
    to_pay = max(design.npc - grant_pct / 100 * design.investment, 0.0)
    return to_pay / (design.prices.annuity * sold_kwh(project, design)) if design.served_kwh else None
