"""The sizing search in the document: its settings, and the result that is saved with the project."""

import base64
import binascii
import zlib
from collections.abc import Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import Field, JsonValue, NonNegativeFloat, PositiveFloat, model_validator

from hydrodesk.i18n import N_
from hydrodesk.models.arrays import Floats
from hydrodesk.models.efficiency import Turbine
from hydrodesk.project.declare import Flag, Frozen, Number
from hydrodesk.project.plant_inputs import DESIGN_FLOW_RANGE_M3S, MAX_UNITS, PENSTOCK_LOSS_MAX_PCT

_VARY_LOSS = ("sizing.vary_loss", bool)
MAX_POPULATION = 1000
MAX_GENERATIONS = 1000

# fmt: off


class Sizing(Frozen):
    min_units: Annotated[int, Number(
        N_("Fewest units"), N_("The smallest number of units to try."),
        1, MAX_UNITS, whole=True, assumption=False)] = 1
    max_units: Annotated[int, Number(
        N_("Most units"), N_("The largest number of units to try."),
        1, MAX_UNITS, whole=True, assumption=False)] = 4
    min_flow_m3s: Annotated[float | None, Number(
        N_("Smallest design flow"), N_("For the whole plant. Left empty, a tenth of the mean available flow."),
        *DESIGN_FLOW_RANGE_M3S, "m³/s", assumption=False)] = None
    max_flow_m3s: Annotated[float | None, Number(
        N_("Largest design flow"),
        N_("For the whole plant. Left empty, the available flow exceeded 5 % of the time."),
        *DESIGN_FLOW_RANGE_M3S, "m³/s", assumption=False)] = None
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
    population: Annotated[int, Number(
        N_("Population"), N_("The number of designs in each generation."),
        4, MAX_POPULATION, whole=True, assumption=False)] = 200
    generations: Annotated[int, Number(
        N_("Generations"), N_("How many times the population breeds."),
        1, MAX_GENERATIONS, whole=True, assumption=False)] = 100
    seed: Annotated[int, Number(
        N_("Seed"), N_("The same seed and inputs give the same result."),
        0, 2**32 - 1, whole=True, assumption=False)] = 1


# fmt: on


class Design(Frozen):
    """A design of the final front, evaluated on the full record."""

    turbine: Turbine
    units: Annotated[int, Field(ge=1, le=MAX_UNITS)]
    design_flow_m3s: PositiveFloat
    penstock_loss_pct: NonNegativeFloat
    capacity_kw: NonNegativeFloat
    annual_energy_mwh: PositiveFloat
    investment: PositiveFloat

    @property
    def unit_flow_m3s(self) -> float:
        return self.design_flow_m3s / self.units

    @property
    def investment_per_kwh(self) -> float:
        """Investment over one year's energy: a ranking figure, not a cost of energy."""
        return self.investment / (1000 * self.annual_energy_mwh)


class Replay(Frozen):
    """Every generation, for the slider. It is only ever drawn, so it is packed at single precision."""

    hypervolumes: Annotated[tuple[float, ...], Field(min_length=1, max_length=MAX_GENERATIONS + 1)]
    population: Annotated[int, Field(ge=1, le=MAX_POPULATION)]
    packed: str

    @classmethod
    def of(cls, hypervolumes: Sequence[float], populations: Sequence[Floats]) -> Self:
        packed = base64.b64encode(zlib.compress(np.array(populations, dtype="<f4").tobytes(), 1))
        return cls(hypervolumes=tuple(hypervolumes), population=len(populations[0]), packed=packed.decode())

    def populations(self) -> Floats:
        """By generation and design: units, investment, annual energy in MWh."""
        shape = (len(self.hypervolumes), self.population, 3)
        data = zlib.decompressobj().decompress(base64.b64decode(self.packed), 4 * int(np.prod(shape)) + 1)
        return np.frombuffer(data, dtype="<f4").reshape(shape).astype(np.float64)

    @model_validator(mode="after")
    def _unpacks(self) -> Self:
        try:
            intact = bool(np.isfinite(self.populations()).all())
        except (zlib.error, binascii.Error):
            intact = False
        if not intact:
            raise ValueError("the packed generations are damaged")
        return self


class SizingResult(Frozen):
    """`inputs` holds every value that the search used, seed included, to tell when it is out of date."""

    inputs: dict[str, JsonValue]
    money: str
    front: Annotated[tuple[Design, ...], Field(min_length=1)]
    replay: Replay


class PublishedDesign(Frozen):
    """A design from a paper, with the figures that the paper gives for it."""

    units: Annotated[int, Field(ge=1, le=MAX_UNITS)]
    unit_flow_m3s: PositiveFloat
    investment: PositiveFloat
    annual_energy_mwh: PositiveFloat


class Published(Frozen):
    source: str
    price_year: int
    designs: Annotated[tuple[PublishedDesign, ...], Field(min_length=1)]
