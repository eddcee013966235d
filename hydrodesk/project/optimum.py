"""The search for the best NPV in the document: its settings, and its saved result."""

from typing import Annotated, Literal

from pydantic import JsonValue, NonNegativeFloat, PositiveFloat

from hydrodesk.i18n import N_
from hydrodesk.models.efficiency import Turbine
from hydrodesk.project.declare import Choice, Frozen, Number
from hydrodesk.project.packed import Packed, Replay
from hydrodesk.project.plant_inputs import HEAD_RANGE_M
from hydrodesk.project.search_inputs import Generations, LargestFlow, Population, Seed, SmallestFlow

Objective = Literal["npv", "lcoe"]

# fmt: off


class Optimum(Frozen):
    objective: Annotated[Objective, Choice(
        N_("Look for"), N_("The highest net present value, or the lowest levelised cost of energy."),
        {"npv": N_("Highest NPV"), "lcoe": N_("Lowest LCOE")}, assumption=False)] = "npv"
    min_flow_m3s: SmallestFlow = None
    max_flow_m3s: LargestFlow = None
    min_head_m: Annotated[float | None, Number(
        N_("Lowest head"), N_("Left empty, half the highest, if the turbine allows. Equal heads fix it."),
        *HEAD_RANGE_M, "m", assumption=False)] = None
    max_head_m: Annotated[float | None, Number(
        N_("Highest head"), N_("The most that the site allows. Left empty, its present gross head."),
        *HEAD_RANGE_M, "m", assumption=False)] = None
    population: Population = 20
    mutation_pct: Annotated[float, Number(
        N_("Mutation rate"), N_("The share of the genes that is redrawn in each generation, never the best design's."),
        0, 100, "%", assumption=False)] = 40.0
    selection_pct: Annotated[float, Number(
        N_("Selection ratio"), N_("The best share of the population that survives and breeds."),
        5, 95, "%", assumption=False)] = 50.0
    generations: Generations = 1000
    seed: Seed = 1


# fmt: on


class BestDesign(Frozen):
    """Evaluated on the full record. Without energy there is no LCOE."""

    turbine: Turbine
    design_flow_m3s: PositiveFloat
    gross_head_m: PositiveFloat
    capacity_kw: NonNegativeFloat
    delivered_energy_mwh: NonNegativeFloat
    investment: NonNegativeFloat
    npv: float
    lcoe: float | None


class OptimumResult(Frozen):
    """`replay` has each design's flow, head and objective, best first. `npv_map` spans the bounds, flow by head."""

    inputs: dict[str, JsonValue]
    money: str
    objective: Objective
    planned_generations: int
    flow_bounds_m3s: tuple[float, float]
    head_bounds_m: tuple[float, float]
    best: BestDesign
    npv_map: Packed
    replay: Replay
