"""The search for the mix with the lowest lifetime cost that keeps within the unmet load allowed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

import numpy as np
from pydantic import JsonValue

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.dispatch import Mixes, Year, run_year, starting_power, steady_hydro_kw
from hydrodesk.models.hours import HOURS
from hydrodesk.models.lifetime_cost import net_present_cost, part_costs
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, rounded, significant
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.packed import Packed
from hydrodesk.studies.background import NotReadyError
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.minigrid.defaults import (
    DEFAULTS,
    SMALLEST_DIESEL_KW,
    USUAL_MOST_TURBINES,
    hydro_price_of,
    largest_design_flow_of,
    smallest_generator_kw,
)
from hydrodesk.subjects.minigrid.design import (
    diesel_beside,
    machines_of,
    motor_kw,
    prices_of,
    served_kwh,
    wind_price_of,
)
from hydrodesk.subjects.minigrid.hydro import is_hydro_wanted, uses_river
from hydrodesk.subjects.minigrid.inputs import SIZES
from hydrodesk.subjects.minigrid.network import network_cost
from hydrodesk.subjects.minigrid.plants import freedom_of, plant_options
from hydrodesk.subjects.minigrid.saved import Mix, MixResult
from hydrodesk.subjects.minigrid.scouts import (
    BATTERY,
    DIESEL,
    FUEL,
    NPC,
    PLANT,
    RULE,
    SOLAR,
    STOPPED,
    UNMET,
    WIND,
    Scout,
    excess_pct,
)
from hydrodesk.subjects.minigrid.year import load_of, load_share, solar_of, stops_of, wind_of
from hydrodesk.subjects.plant.load import line_loss_of
from hydrodesk.subjects.plant.search_inputs import record_inputs
from hydrodesk.subjects.river.ungauged.methods import basis_of
from hydrodesk.subjects.wind.resource import has_wind

_OTHER_LIMITS_PCT = (0.1, 0.5, 1.0, 2.0, 5.0, 10.0)
_BOUND_KEYS = tuple(f"minigrid.max_{size}" for size in SIZES)
# Left empty, they are worked out anew for each plant that is tried.
_PER_PLANT = ("river_year", "hydro_price")
_MUTATION = 0.2
_OVER_THE_LIMIT = 1e15
# The share of its gene's range that stands for no hydro plant.
_NO_PLANT = 0.2
# Cost is so flat that a search which a bound holds back may end this far short of it.
_NEAR_THE_BOUND = 0.95
# So that a size still suffices once it is rounded to three digits.
_ROUNDED_UP = 1.005
# Nobody buys fewer kWp or kWh for a village.
_TOKEN_SIZE = 0.1
_LARGEST_SINGLE = 1e38
_MOST_REMEMBERED = 50_000


@dataclass(frozen=True)
class Snapshot:
    """`population` has each design's unmet load, lifetime cost and fuel. The mixes are the best so far."""

    population: Floats
    best: Mix
    by_limit: tuple[Mix, ...]
    rivals: tuple[Mix, ...]
    other_sources: tuple[Mix, ...] = ()


class MixSpace:
    """Every mix within the bounds, and what each does."""

    def __init__(self, project: Project) -> None:
        self.plants = list(plant_options(project))
        self.bounds, self._smallest_diesel = _bounds_of(project), smallest_generator_kw(project)
        load, nothing = load_of(project), np.zeros(HOURS)
        solar = solar_of(project) if self.bounds[SOLAR] else nothing
        wind = wind_of(project) if self.bounds[WIND] else nothing
        is_fixed, hydro = freedom_of(project) == "fixed", np.column_stack([each.power_kw for each in self.plants])
        with_hydro = (is_hydro_wanted(project) if is_fixed else each.capacity_kw > 0 for each in self.plants)
        shares = np.array([load_share(project, has_hydro=each) for each in with_hydro])
        self._year = Year(load, hydro, wind, solar, stops_of(project), shares)
        self._known: dict[tuple[float, ...], list[float]] = {}
        self._machines, self._load_kwh = machines_of(project), float(load.sum()) * shares
        self._motor_kw, self._steady_kw = motor_kw(project), steady_hydro_kw(self._year)
        hydro_prices = np.array([each.price for each in self.plants])
        self._prices = prices_of(
            project, hydro_prices, wind_price_of(project, self.bounds[WIND]), network_cost(project)
        )

    @property
    def genes(self) -> int:
        return PLANT + (len(self.plants) > 1)

    def decode(self, genes: Floats) -> Floats:
        others, plant = len(self.plants) - 1, np.zeros(len(genes))
        if others:
            plant = np.clip(np.floor(1 + others * (genes[:, PLANT] - _NO_PLANT) / (1 - _NO_PLANT)), 0, others)
        return np.column_stack([genes[:, :RULE] * self.bounds, genes[:, RULE] >= 0.5, plant])

    def evaluate(self, designs: Floats) -> Floats:
        """The designs with sizes that can be typed and bought, and what was found for each."""
        sizes = np.maximum(designs[:, :RULE], 0)
        sizes[:, WIND] = np.round(sizes[:, WIND])
        diesel, least = sizes[:, DIESEL], self._smallest_diesel
        sizes[:, DIESEL] = np.where(diesel < least / 2, 0, np.maximum(diesel, least))
        for column in (SOLAR, BATTERY):
            sizes[sizes[:, column] < min(_TOKEN_SIZE, self.bounds[column] / 500), column] = 0
        self._enlarge_for_motor(sizes, designs)
        sizes = np.minimum([[significant(size, 3) for size in row] for row in sizes.tolist()], self.bounds)
        designs = np.column_stack([sizes, designs[:, RULE:UNMET]])
        # Without a generator or a battery the two rules are one.
        designs[:, RULE] *= sizes[:, DIESEL - 1 :].all(axis=1)
        wanted = list(map(tuple, designs.tolist()))
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        if new := [each for each in dict.fromkeys(wanted) if each not in self._known]:
            totals = run_year(self._year, mixes := Mixes.of(new), self._machines)
            npc = net_present_cost(part_costs(mixes, totals, self._prices))
            # Within its bounds it may still be unable to start the motor, and is then of no use.
            unmet = np.where(self._lacking_kw(mixes) > 1e-6, 100, 100 * totals.unmet_kwh / self._load_kwh[mixes.plant])
            found = np.column_stack([unmet, npc, totals.fuel_l, totals.stopped_kwh])
            self._known.update(zip(new, found.tolist(), strict=True))
        return np.column_stack([designs, [self._known[each] for each in wanted]])

    def _lacking_kw(self, mixes: Mixes) -> Floats:
        return np.maximum(self._motor_kw - starting_power(mixes, self._machines, self._steady_kw), 0)

    def _enlarge_for_motor(self, sizes: Floats, designs: Floats) -> None:
        """A mix that cannot start it gets a larger generator if it has one, or else a larger battery."""
        lacking = self._lacking_kw(Mixes.of(np.column_stack([sizes, designs[:, RULE:UNMET]])))
        rows = np.flatnonzero(lacking)
        columns = np.where(sizes[rows, DIESEL] > 0, DIESEL, BATTERY)
        more = lacking[rows] / np.where(columns == DIESEL, 1, self._machines.c_rate)
        sizes[rows, columns] = _ROUNDED_UP * (sizes[rows, columns] + more)

    def best_of(self, scout: Scout) -> Mix:
        row = scout.kept[0].tolist()
        plant, load_kwh = self.plants[int(row[PLANT])], float(self._load_kwh[int(row[PLANT])])
        served = served_kwh(load_kwh, row[UNMET] / 100 * load_kwh + row[STOPPED])
        return Mix(
            limit_pct=scout.limit_pct,
            has_hydro=plant.capacity_kw > 0,
            design_flow_m3s=plant.design_flow_m3s,
            hydro_kw=plant.capacity_kw,
            **dict(zip(SIZES, row, strict=False)),
            dispatch="cycle_charging" if row[RULE] else "load_following",
            unmet_pct=row[UNMET],
            fuel_l=row[FUEL],
            npc=row[NPC],
            lcoe=row[NPC] / (self._prices.annuity * served) if served else None,
        )


class MixSearch:
    """Everything is checked before the run starts. The sizes that are typed play no part."""

    def __init__(self, project: Project) -> None:
        self._project, self.generations = project, project.minigrid.generations
        self.limit_pct, self.money = project.minigrid.max_unmet_pct, project.money_unit
        alone = diesel_beside(project)
        self.diesel_alone = Mix.model_validate(
            {"limit_pct": self.limit_pct, "has_hydro": False, "design_flow_m3s": None, "dispatch": "load_following"}
            | {**dict.fromkeys(("hydro_kw", *SIZES), 0), "diesel_kw": alone.mix.diesel_kw[0]}
            | {name: getattr(alone, name) for name in ("unmet_pct", "fuel_l", "npc", "lcoe")}
        )
        self._bounds = _bounds_of(project)
        # One plant is enough to show what is lacking. The others are worked out on the worker's thread.
        list(islice(plant_options(project), 2))
        self.inputs = mix_inputs(project)

    def steps(self) -> Iterator[Snapshot]:
        # DEAP loads here, on the worker thread, and not while the window opens.
        from hydrodesk.optimise.elitist_ga import elitist_genetic

        inputs, space = self._project.minigrid, MixSpace(self._project)
        chance, main = np.random.RandomState(inputs.seed), Scout(self.limit_pct)
        # There is always a stricter limit to compare with.
        limits = (0.0, *_OTHER_LIMITS_PCT) if self.limit_pct <= _OTHER_LIMITS_PCT[0] else _OTHER_LIMITS_PCT
        others = [Scout(limit) for limit in limits if limit != self.limit_pct]
        columns = [column for column in (WIND, DIESEL) if space.bounds[column]]
        sources = [Scout(self.limit_pct, has_part, column) for column in columns for has_part in (False, True)]
        rivals = [Scout(self.limit_pct, has_hydro) for has_hydro in (False, True)] if len(space.plants) > 1 else []
        scouts, population = [main, *others, *rivals], np.empty((0, 3))

        def scores(genes: Floats) -> Floats:
            nonlocal population
            busy = [*scouts, *(each for each in sources if each.differs_from(main))]
            near = [each.propose(chance, space.bounds, len(space.plants)) for each in busy]
            rows = space.evaluate(np.vstack([space.decode(genes), *near]))
            for each in (*scouts, *sources):
                each.learn(rows)
            # The best stand in for the elites, which are not tried again.
            shown = np.vstack([rows[: len(genes)], main.kept[[0, 0]]])
            population = shown[: inputs.population, UNMET:STOPPED]
            excess = excess_pct(rows[: len(genes), UNMET], self.limit_pct)
            return np.where(excess > 0, _OVER_THE_LIMIT * (1 + excess), rows[: len(genes), NPC])

        for _ in elitist_genetic(scores, space.genes, inputs.population, self.generations, _MUTATION, inputs.seed):
            groups = (others, rivals, [each for each in sources if each.differs_from(main)])
            found = (tuple(space.best_of(each) for each in group if len(each.kept)) for group in groups)
            yield Snapshot(population, space.best_of(main), *found)

    def finish(self, history: Sequence[Snapshot]) -> MixResult:
        last = history[-1]
        if last.best.unmet_pct == 100 > self.limit_pct and (needed := motor_kw(self._project)):
            cause = tr("No mix was found that can start a mill, which takes {needed} kW.").format(
                needed=rounded(needed)
            )
            raise InputError(cause, "minigrid.max_battery_kwh", cure=tr("Allow a larger battery or generator."))
        if not last.best.is_feasible:
            texts = {"limit": exact(self.limit_pct), "least": rounded(last.best.unmet_pct)}
            cause = tr("No mix was found that leaves only {limit} % of the load unmet: the best leaves {least} %.")
            cure = tr("Allow more unmet load, a generator or larger sizes, or give the data of another source.")
            raise InputError(cause.format(**texts), "minigrid.max_unmet_pct", cure=cure)
        rivals = (each for each in last.rivals if each.is_feasible and each.has_hydro != last.best.has_hydro)
        return MixResult(
            inputs=self.inputs,
            money=self.money,
            planned_generations=self.generations,
            leaders=tuple(step.best for step in history),
            by_limit=last.by_limit,
            rival=next(rivals, None),
            other_sources=tuple(dict.fromkeys(each for each in last.other_sources if each.is_feasible)),
            diesel_alone=self.diesel_alone,
            at_bounds=tuple(self._touched(last.best)),
            replay=Packed.of(np.minimum([step.population for step in history], _LARGEST_SINGLE)),
        )

    def _touched(self, best: Mix) -> Iterator[str]:
        for size, key, bound in zip(SIZES, _BOUND_KEYS, self._bounds.tolist(), strict=True):
            # One turbine, or the smallest generator, may give several times the load by itself.
            is_few = size == "wind_turbines" and bound < USUAL_MOST_TURBINES
            is_smallest = size == "diesel_kw" and bound * _NEAR_THE_BOUND <= SMALLEST_DIESEL_KW
            is_ample = (is_few or is_smallest) and self._project.value(key) is None
            if getattr(best, size) >= _NEAR_THE_BOUND * bound > 0 and not is_ample:
                yield key
        if best.design_flow_m3s and best.design_flow_m3s == largest_design_flow_of(self._project):
            yield "minigrid.max_design_flow_m3s"


def _bounds_of(project: Project) -> Floats:
    """For each of `SIZES`. A source without data has none."""
    bounds = np.array([DEFAULTS.value(project, key) for key in _BOUND_KEYS], dtype=np.float64)
    for index, power_of in enumerate((solar_of, wind_of)):
        bounds[index] *= bool(bounds[index] and power_of(project).any())
    return bounds


@remembered
def mix_inputs(project: Project) -> dict[str, JsonValue]:
    """The wind, the sun and the load are each summed up in a number, whatever they were made from."""
    freedom, values = freedom_of(project), {}
    unsized = project.with_value("plant.design_flow_m3s", None) if freedom == "sized" else project
    if freedom != "fixed" or uses_river(project):
        _check_ready(project)
        values = record_inputs(unsized, DEFAULTS, without=("sizing.", "optimum.", "finance.", "demand."))
        # The line's loss is recorded with the plant, which the search may take or leave.
        values |= {"losses.line_pct": line_loss_of(project)} if "losses.line_pct" in values else {}
        # The plant's price has the interest during construction.
        values |= {key: project.value(key) for key in ("finance.interest_pct", "finance.construction_years")}
    values |= {"money.currency": project.money.currency, "money.price_year": project.money.price_year}
    values |= {"finance.years": project.finance.years, "finance.discount_pct": project.finance.discount_pct}
    values["costs.added"] = [each.model_dump() for each in project.costs.added]
    unsearched = {*SIZES, "dispatch", "sun", *(["hydro"] if freedom != "fixed" else [])}
    for key in (key for key in INPUTS if key.startswith("minigrid.") and project.applies(key)):
        if (name := key.removeprefix("minigrid.")) not in unsearched:
            values[key] = None
            with suppress(InputError):
                values[key] = project.value(key) if name in _PER_PLANT else DEFAULTS.value(project, key)
    series = {"demand.load": load_of, "wind_data": wind_of, "minigrid.sun": solar_of}
    for key, power_of in series.items():
        values[key] = None
        with suppress(InputError):
            values[key] = _checksum(power_of(project))
    if project.series:
        values["series"] = _checksum(np.array(project.series.hydro_kw))
        values["minigrid.hydro_price"] = hydro_price_of(project)
    return values


def _check_ready(project: Project) -> None:
    """While a rainfall model is being fitted, every value that rests on it would seem to have changed."""
    try:
        basis_of(project)
    except InputError as error:
        if isinstance(error, NotReadyError):
            raise


def _checksum(hourly: Floats) -> float:
    """Unlike a digest, it forgives the last digits that differ between computers. Each hour has its own weight."""
    return float((hourly * (2 + np.sin(np.arange(len(hourly))))).sum())


def with_mix(project: Project, mix: Mix) -> Project:
    """The project with this mix as its design."""
    if project.weather_wind and has_wind(project):
        # That wind counts while turbines are asked for, and a mix without any must not put its own search out of date.
        key = "minigrid.max_wind_turbines"
        project = project.with_value(key, DEFAULTS.value(project, key))
    for name in (*SIZES, "dispatch"):
        project = project.with_value(f"minigrid.{name}", getattr(mix, name))
    if freedom_of(project) != "fixed":
        project = project.with_value("minigrid.hydro", mix.has_hydro)
    return project.with_value("plant.design_flow_m3s", mix.design_flow_m3s) if mix.design_flow_m3s else project
