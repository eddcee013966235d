"""The settings of the search for the best NPV."""

from typing import Annotated, Literal

from hydrodesk.i18n import N_
from hydrodesk.project.declare import Choice, Flag, Frozen, Number
from hydrodesk.project.search_inputs import Generations, Population, Seed
from hydrodesk.subjects.place.inputs import HEAD_RANGE_M
from hydrodesk.subjects.plant.inputs.sizing import LargestFlow, SmallestFlow

# fmt: off
Objective = Literal["npv", "lcoe"]


class Optimum(Frozen):
    objective: Annotated[Objective, Choice(
        N_("Look for"), N_("The highest net present value, or the lowest levelised cost of energy."),
        {"npv": N_("Highest NPV"), "lcoe": N_("Lowest LCOE")}, assumption=False)] = "npv"
    min_flow_m3s: SmallestFlow = None
    max_flow_m3s: LargestFlow = None
    min_head_m: Annotated[float | None, Number(
        N_("Lowest head"), N_("Left empty, the site's gross head. Enter less to try a smaller fall."),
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
    polish: Annotated[bool, Flag(
        N_("Polish the best"), N_("Fine-tune the best design at the end. Switch it off to see the algorithm alone."),
        assumption=False)] = True
