"""The settings of the search for the size."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.declare import Flag, Frozen, Number
from hydrodesk.project.search_inputs import Generations, Population, Seed
from hydrodesk.subjects.plant.inputs.plant import DESIGN_FLOW_RANGE_M3S, MAX_UNITS, PENSTOCK_LOSS_MAX_PCT

# fmt: off

SmallestFlow = Annotated[float | None, Number(
    N_("Smallest design flow"), N_("For the whole plant. Left empty, a tenth of the mean available flow."),
    *DESIGN_FLOW_RANGE_M3S, "m³/s", assumption=False)]
LargestFlow = Annotated[float | None, Number(
    N_("Largest design flow"), N_("For the whole plant. Left empty, the available flow exceeded 5 % of the time."),
    *DESIGN_FLOW_RANGE_M3S, "m³/s", assumption=False)]
_VARY_LOSS = ("sizing.vary_loss", bool)


class Sizing(Frozen):
    min_units: Annotated[int, Number(
        N_("Fewest units"), N_("The smallest number of units to try."),
        1, MAX_UNITS, whole=True, assumption=False)] = 1
    max_units: Annotated[int | None, Number(
        N_("Most units"), N_("The largest number of units to try. Left empty, 4, or 2 for a village or above 150 m."),
        1, MAX_UNITS, whole=True, assumption=False)] = None
    min_flow_m3s: SmallestFlow = None
    max_flow_m3s: LargestFlow = None
    vary_turbine: Annotated[bool, Flag(
        N_("Vary a chosen type"),
        N_("Try other turbine types than the one chosen. An automatic type is always searched."),
        assumption=False)] = False
    vary_unit_sizes: Annotated[bool, Flag(
        N_("Try unequal units"), N_("Also search over plants with one unit a half or a third the size of the others."),
        assumption=False)] = False
    vary_loss: Annotated[bool, Flag(
        N_("Vary a chosen loss"),
        N_("Try penstock head losses between the bounds below. An automatic loss is always searched."),
        assumption=False)] = False
    min_loss_pct: Annotated[float, Number(
        N_("Smallest head loss"), N_("The widest penstock to try."),
        0.1, PENSTOCK_LOSS_MAX_PCT, "%", when=_VARY_LOSS, assumption=False)] = 1.0
    max_loss_pct: Annotated[float, Number(
        N_("Largest head loss"), N_("The narrowest penstock to try."),
        0.1, PENSTOCK_LOSS_MAX_PCT, "%", when=_VARY_LOSS, assumption=False)] = 10.0
    population: Population = 200
    generations: Generations = 100
    seed: Seed = 1
