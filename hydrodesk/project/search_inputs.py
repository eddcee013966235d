"""Settings that several searches have, declared once."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.declare import Number
from hydrodesk.project.packed import MAX_GENERATIONS, MAX_POPULATION
from hydrodesk.subjects.plant.inputs.plant import DESIGN_FLOW_RANGE_M3S

# fmt: off
SmallestFlow = Annotated[float | None, Number(
    N_("Smallest design flow"), N_("For the whole plant. Left empty, a tenth of the mean available flow."),
    *DESIGN_FLOW_RANGE_M3S, "m³/s", assumption=False)]
LargestFlow = Annotated[float | None, Number(
    N_("Largest design flow"), N_("For the whole plant. Left empty, the available flow exceeded 5 % of the time."),
    *DESIGN_FLOW_RANGE_M3S, "m³/s", assumption=False)]
Population = Annotated[int, Number(
    N_("Population"), N_("The number of designs in each generation."), 4, MAX_POPULATION, whole=True, assumption=False)]
Generations = Annotated[int, Number(
    N_("Generations"), N_("How many times the population breeds."), 1, MAX_GENERATIONS, whole=True, assumption=False)]
Seed = Annotated[int, Number(
    N_("Seed"), N_("The same seed and inputs give the same result."), 0, 2**32 - 1, whole=True, assumption=False)]
