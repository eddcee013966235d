"""The sizing search in the document: its settings, and the result that is saved with the project."""

from typing import Annotated, Self

from pydantic import Field, JsonValue, NonNegativeFloat, PositiveFloat, model_validator

from hydrodesk.i18n import N_
from hydrodesk.models.efficiency import Turbine
from hydrodesk.project.declare import Flag, Frozen, Number
from hydrodesk.project.packed import Replay
from hydrodesk.project.plant_inputs import MAX_UNITS, PENSTOCK_LOSS_MAX_PCT
from hydrodesk.project.search_inputs import Generations, LargestFlow, Population, Seed, SmallestFlow

_VARY_LOSS = ("sizing.vary_loss", bool)

# fmt: off


class Sizing(Frozen):
    min_units: Annotated[int, Number(
        N_("Fewest units"), N_("The smallest number of units to try."),
        1, MAX_UNITS, whole=True, assumption=False)] = 1
    max_units: Annotated[int, Number(
        N_("Most units"), N_("The largest number of units to try."),
        1, MAX_UNITS, whole=True, assumption=False)] = 4
    min_flow_m3s: SmallestFlow = None
    max_flow_m3s: LargestFlow = None
    vary_turbine: Annotated[bool, Flag(
        N_("Try turbine types"), N_("Also search over the types whose head and flow ranges fit the site."),
        assumption=False)] = False
    vary_loss: Annotated[bool, Flag(
        N_("Try penstock sizes"), N_("Also search over the penstock's head loss, which sets its diameter."),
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


# fmt: on


class Design(Frozen):
    """A design of the final front, evaluated on the full record."""

    turbine: Turbine
    units: Annotated[int, Field(ge=1, le=MAX_UNITS)]
    design_flow_m3s: PositiveFloat
    penstock_loss_pct: NonNegativeFloat
    capacity_kw: NonNegativeFloat
    annual_energy_mwh: PositiveFloat
    # Less than the annual energy only on an isolated grid.
    delivered_energy_mwh: PositiveFloat
    investment: NonNegativeFloat

    @property
    def unit_flow_m3s(self) -> float:
        return self.design_flow_m3s / self.units

    @property
    def investment_per_kwh(self) -> float:
        """Investment over one year's energy: a ranking figure, not a cost of energy."""
        return self.investment / (1000 * self.delivered_energy_mwh)


class SizingResult(Frozen):
    """`inputs` holds every value that the search used, seed included, to tell when it is out of date.

    `replay` has each design's units, investment and delivered energy in MWh.
    """

    inputs: dict[str, JsonValue]
    money: str
    planned_generations: int
    front: Annotated[tuple[Design, ...], Field(min_length=1)]
    hypervolumes: tuple[float, ...]
    replay: Replay

    @model_validator(mode="after")
    def _has_every_generation(self) -> Self:
        if len(self.hypervolumes) != self.replay.shape[0]:
            raise ValueError("each generation has a hypervolume")
        return self


class PublishedDesign(Frozen):
    """A design from a paper, with the figures that the paper gives for it."""

    units: Annotated[int, Field(ge=1, le=MAX_UNITS)]
    unit_flow_m3s: PositiveFloat
    investment: PositiveFloat
    annual_energy_mwh: PositiveFloat


class Published(Frozen):
    source: str
    currency: str
    price_year: int
    designs: Annotated[tuple[PublishedDesign, ...], Field(min_length=1)]

    @property
    def money(self) -> str:
        return f"{self.currency} {self.price_year}"
