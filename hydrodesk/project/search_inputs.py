"""Settings that several searches have, declared once."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.declare import Number
from hydrodesk.project.packed import MAX_GENERATIONS, MAX_POPULATION

# fmt: off
Population = Annotated[int, Number(
    N_("Population"), N_("The number of designs in each generation."), 4, MAX_POPULATION, whole=True, assumption=False)]
Generations = Annotated[int, Number(
    N_("Generations"), N_("How many times the population breeds."), 1, MAX_GENERATIONS, whole=True, assumption=False)]
Seed = Annotated[int, Number(
    N_("Seed"), N_("The same seed and inputs give the same result."), 0, 2**32 - 1, whole=True, assumption=False)]
