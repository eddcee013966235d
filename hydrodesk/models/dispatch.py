"""A mini-grid's one bus, hour by hour, for one design or many at once. docs/methods-minigrid.md has the rules.

Load following, cycle charging and the linear fuel curve are second-hand, from HOMER's manual and OnSSET.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hydrodesk.models.arrays import Floats, Ints

# Without it, rounding could start the generator and burn an hour's idle fuel.
TOLERANCE_KW = 1e-6
# Hours times designs in a block: small enough to stay in the processor's cache.
_BLOCK = 25_000
# Up to this many designs, plain Python is quicker than NumPy's calls.
_FEW = 8


@dataclass(frozen=True, eq=False)
class Year:
    """Power in each hour. `hydro_kw` has a column for each plant that a design may have.

    In the hours that are `stopped`, as planned for its upkeep, the plant gives nothing of that power.
    `load_shares` has a factor on the load for each plant, since a design without one has no line to lose power in.
    """

    load_kw: Floats
    hydro_kw: Floats
    wind_kw_per_turbine: Floats
    solar_kw_per_kwp: Floats
    stopped: NDArray[np.bool_] | None = None
    load_shares: Floats | float = 1.0

    @property
    def running_hydro_kw(self) -> Floats:
        return self.hydro_kw if self.stopped is None else self.hydro_kw * ~self.stopped[:, None]


@dataclass(frozen=True, eq=False)
class Mixes:
    """One entry per design. `plant` is its column of the year's hydro."""

    solar_kwp: Floats
    wind_turbines: Floats
    battery_kwh: Floats
    diesel_kw: Floats
    cycle_charging: NDArray[np.bool_]
    plant: Ints

    @classmethod
    def of(cls, rows: ArrayLike) -> Self:
        """From a row a design, in the order of the fields."""
        solar, wind, battery, diesel, rule, plant = np.array(np.atleast_2d(rows).T, dtype=np.float64, order="C")
        return cls(solar, wind, battery, diesel, rule > 0, plant.astype(np.int64))

    def __len__(self) -> int:
        return len(self.plant)


@dataclass(frozen=True)
class Machines:
    """How the battery and the generator behave. Shares and efficiencies are fractions."""

    battery_min: float
    c_rate: float
    charge: float
    discharge: float
    diesel_min_load: float
    fuel_idle_l_per_kwh: float
    fuel_slope_l_per_kwh: float


@dataclass(frozen=True, eq=False)
class Hours:
    """A row an hour, and a column a design. The battery's power is positive while it charges.

    `stored_kwh` is above its minimum, at the hour's end. `deficit_kw` is unmet load, or below zero a surplus.
    It leaves out `stopped_kw`, the load that is lost only because the hydro plant is stopped: a row for each such hour.
    """

    battery_kw: Floats
    stored_kwh: Floats
    is_running: NDArray[np.bool_]
    diesel_kw: Floats
    deficit_kw: Floats
    stopped_kw: Floats


@dataclass(frozen=True, eq=False)
class Totals:
    """The year's sums, for each design."""

    unmet_kwh: Floats
    diesel_kwh: Floats
    diesel_hours: Floats
    fuel_l: Floats
    battery_cycles: Floats
    stopped_kwh: Floats


def steady_hydro_kw(year: Year) -> Floats:
    """What each plant gives on nine days in ten, apart from its stops."""
    return np.asarray(np.percentile(year.hydro_kw[::24], 10, axis=0))


def starting_power(mixes: Mixes, machines: Machines, hydro_kw: Floats) -> Floats:
    """What there is to start a motor with, given each plant's power. The sun and the wind cannot be called on."""
    return np.asarray(hydro_kw[mixes.plant] + machines.c_rate * mixes.battery_kwh + mixes.diesel_kw)


def longest_spell(is_short: NDArray[np.bool_], load_kw: Floats) -> int:
    """In hours, from a short one until the load is next served. Neither an hour without load nor New Year ends it."""
    short, served = np.flatnonzero(is_short), np.flatnonzero(~is_short & (load_kw > TOLERANCE_KW))
    if not (len(short) and len(served)):
        return len(load_kw) if len(short) else 0
    ends = np.append(served, served[0] + len(load_kw))[served.searchsorted(short)]
    return int((ends - short).max())


def run_hours(year: Year, mixes: Mixes, machines: Machines) -> Hours:
    """The whole year at once, for a design or a few."""
    return next(_blocks(year, mixes, machines, len(year.load_kw)))


def run_year(year: Year, mixes: Mixes, machines: Machines) -> Totals:
    hours = len(year.load_kw)
    length = next(each for each in range(max(_BLOCK // len(mixes), 24), 0, -1) if hours % each == 0)
    blocks = _blocks(year, mixes, machines, length)
    return _totals(sum(map(_sums, blocks), np.zeros((5, len(mixes)))), mixes, machines)


def totals_of(hours: Hours, mixes: Mixes, machines: Machines) -> Totals:
    return _totals(_sums(hours), mixes, machines)


def _sums(hours: Hours) -> Floats:
    parts = (np.maximum(hours.deficit_kw, 0.0), hours.diesel_kw, hours.is_running, np.abs(hours.battery_kw))
    return np.array([each.sum(axis=0) for each in (*parts, hours.stopped_kw)])


def _totals(sums: Floats, mixes: Mixes, machines: Machines) -> Totals:
    unmet, diesel, running, moved, stopped = sums
    fuel = machines.fuel_idle_l_per_kwh * mixes.diesel_kw * running + machines.fuel_slope_l_per_kwh * diesel
    cycles = np.divide(moved, 2 * mixes.battery_kwh, out=np.zeros(len(mixes)), where=mixes.battery_kwh > 0)
    # Rounding leaves dust where all is served.
    unmet, stopped = (np.where(each > TOLERANCE_KW, each, 0.0) for each in (unmet, stopped))
    return Totals(unmet, diesel, running, fuel, cycles, stopped)


def _blocks(year: Year, mixes: Mixes, machines: Machines, length: int) -> Iterator[Hours]:
    """Only the battery's level depends on the hour before. All else is worked out for a block of hours at once."""
    charge, discharge, rated = machines.charge, machines.discharge, mixes.diesel_kw
    usable, power = mixes.battery_kwh * (1 - machines.battery_min), mixes.battery_kwh * machines.c_rate
    lowest = rated * machines.diesel_min_load
    # The generator offers all that it can, or only what it cannot help giving.
    limits = (power, -power, lowest, rated, np.where(mixes.cycle_charging, rated, lowest))
    # NumPy is twice as quick with arrays of one shape as with a row to repeat.
    most_in, most_out, least_diesel, most_diesel, offered = (np.tile(each, (length, 1)) for each in limits)
    sources = ((year.wind_kw_per_turbine, mixes.wind_turbines), (year.solar_kw_per_kwp, mixes.solar_kwp))

    def gain(kw: Floats) -> Floats:
        np.minimum(np.maximum(kw, most_out, out=kw), most_in, out=kw)
        drawn = kw * (1 / discharge)
        return np.minimum(np.multiply(kw, charge, out=kw), drawn, out=kw)

    stored, find_levels = usable, _levels_of_few if len(mixes) <= _FEW else _levels
    hydro_kw = year.running_hydro_kw
    for start in range(0, len(year.load_kw), length):
        rows = slice(start, start + length)
        net = (year.load_kw[rows, None] * year.load_shares - hydro_kw[rows]).take(mixes.plant, axis=1)
        for each_kw, sizes in sources:
            if sizes.any():
                net -= np.einsum("i,j->ij", each_kw[rows], sizes)
        # Below this level the battery cannot carry the hour.
        needed = net - TOLERANCE_KW
        is_beyond = needed > most_in
        needed *= 1 / discharge
        np.putmask(needed, is_beyond, np.inf)
        levels = find_levels(stored, usable, needed, gain(offered - net), gain(-net))
        stored, steps = levels[-1], levels[1:] - levels[:-1]
        given = steps * discharge
        battery = np.maximum(np.multiply(steps, 1 / charge, out=steps), given, out=steps)
        is_running = (levels[:-1] < needed) & (rated > 0)
        net += battery
        diesel = np.minimum(np.maximum(net, least_diesel, out=needed), most_diesel, out=needed)
        diesel *= is_running
        net -= diesel
        stops = np.flatnonzero([] if year.stopped is None else year.stopped[rows])
        lost = np.clip(net[stops], 0, year.hydro_kw[start + stops].take(mixes.plant, axis=1))
        net[stops] -= lost
        yield Hours(battery, levels[1:], is_running, diesel, net, lost)


def _levels(first: Floats, usable: Floats, needed: Floats, on: Floats, off: Floats) -> Floats:
    """The level before each hour and after the last. `on` and `off` are its gains with and without the generator."""
    levels, is_low, empty = np.empty((len(needed) + 1, len(first))), np.empty(len(first), bool), np.zeros(len(first))
    levels[0] = before = first
    less, putmask, add, maximum, minimum = np.less, np.putmask, np.add, np.maximum, np.minimum
    for level, least, with_diesel, gained in zip(levels[1:], needed, on, off, strict=True):
        putmask(gained, less(before, least, is_low), with_diesel)
        before = minimum(maximum(add(before, gained, level), empty, out=level), usable, out=level)
    return levels


def _levels_of_few(first: Floats, usable: Floats, needed: Floats, on: Floats, off: Floats) -> Floats:
    levels = np.zeros((len(needed) + 1, len(first)))
    for design in np.flatnonzero(usable):
        level, full = float(first[design]), float(usable[design])
        found = [level]
        for least, with_diesel, without in zip(*(each[:, design].tolist() for each in (needed, on, off)), strict=True):
            level += with_diesel if level < least else without
            found.append(level := 0.0 if level < 0 else full if level > full else level)
        levels[:, design] = found
    return levels
