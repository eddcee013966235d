"""The sizing search's saved result, and a paper's designs to set beside it."""

from typing import Annotated, Literal, Self

from pydantic import Field, JsonValue, NonNegativeFloat, PositiveFloat, model_validator

from hydrodesk.models.efficiency import Turbine
from hydrodesk.project.declare import Frozen
from hydrodesk.project.packed import Replay
from hydrodesk.subjects.plant.inputs.plant import MAX_UNITS

AdoptedKey = Literal[
    "plant.turbine",
    "plant.units",
    "plant.small_unit_pct",
    "losses.penstock_pct",
    "site.gross_head_m",
    "works.penstock_m",
]
# A pipe's length holds for one head, so typing either makes both the user's own.
SITE_KEYS = ("site.gross_head_m", "works.penstock_m")


class Design(Frozen):
    """A design of the final front, evaluated on the full record."""

    turbine: Turbine
    units: Annotated[int, Field(ge=1, le=MAX_UNITS)]
    design_flow_m3s: PositiveFloat
    penstock_loss_pct: NonNegativeFloat
    capacity_kw: NonNegativeFloat
    annual_energy_mwh: PositiveFloat
    # What the grid takes, less the line's losses.
    delivered_energy_mwh: PositiveFloat
    investment: NonNegativeFloat
    small_unit_pct: Annotated[float, Field(ge=10, le=100)] = 100.0
    # Of a designed pipe. `penstock_loss_pct` is then the most that it may lose.
    diameter_m: PositiveFloat | None = None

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
