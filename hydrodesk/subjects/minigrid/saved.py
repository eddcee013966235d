"""The saved result of the search for the cheapest mix."""

from typing import Annotated

from pydantic import Field, JsonValue, NonNegativeFloat, NonNegativeInt, PositiveFloat

from hydrodesk.project.declare import Frozen
from hydrodesk.project.packed import Replay
from hydrodesk.subjects.minigrid.inputs import Dispatch


class Mix(Frozen):
    """`design_flow_m3s` is None unless the search chose it. `limit_pct` is the unmet load that it was allowed."""

    limit_pct: NonNegativeFloat
    has_hydro: bool
    design_flow_m3s: PositiveFloat | None
    hydro_kw: NonNegativeFloat
    solar_kwp: NonNegativeFloat
    wind_turbines: NonNegativeInt
    battery_kwh: NonNegativeFloat
    diesel_kw: NonNegativeFloat
    dispatch: Dispatch
    unmet_pct: NonNegativeFloat
    fuel_l: NonNegativeFloat
    npc: NonNegativeFloat
    lcoe: float | None

    @property
    def is_feasible(self) -> bool:
        return self.unmet_pct <= self.limit_pct + 1e-6


class MixResult(Frozen):
    """`leaders` has the best so far of each generation, and `replay` each design's unmet load, cost and fuel.

    `by_limit` are the cheapest for other limits. `rival` is the cheapest with hydro if the best has none, and the
    other way round. `other_sources` are the same for wind and for diesel.
    `at_bounds` are the keys of the bounds that the best touches.
    """

    inputs: dict[str, JsonValue]
    money: str
    planned_generations: int
    leaders: Annotated[tuple[Mix, ...], Field(min_length=1)]
    by_limit: tuple[Mix, ...]
    rival: Mix | None
    other_sources: tuple[Mix, ...] = ()
    diesel_alone: Mix
    at_bounds: tuple[str, ...]
    replay: Replay

    @property
    def best(self) -> Mix:
        return self.leaders[-1]
