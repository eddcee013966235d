"""A calibration's saved result, and the correlations kept from it. Costs are in the plants' money."""

from typing import Annotated, Literal, Self

from pydantic import Field, JsonValue, PositiveFloat, PositiveInt, model_validator

from hydrodesk.models.correlations import Limits
from hydrodesk.models.cost_equations import Equation, Form, Measure
from hydrodesk.project.declare import Frozen
from hydrodesk.project.packed import Packed
from hydrodesk.subjects.equipment.inputs.estimate import Algorithm

Pick = Literal["best", "lowest_msre", "knee", "lowest_usre"]


class Fit(Frozen):
    """`regions` and `turbines` say what it was fitted to. Its 80 % range is the cost over and times `spread`."""

    form: Form
    coefficients: tuple[float, ...]
    factors: dict[str, PositiveFloat]
    regions: Annotated[dict[str, Limits], Field(min_length=1)]
    turbines: dict[str, Limits]
    loo_mape: float
    spread: Annotated[float, Field(ge=1)] | None

    @model_validator(mode="after")
    def _fills_its_form(self) -> Self:
        if len(self.coefficients) != {"power": 3, "power_flow": 5}.get(self.form, 7):
            raise ValueError("the coefficients do not match the form")
        return self

    @property
    def equation(self) -> Equation:
        return Equation(self.form, self.coefficients, self.factors)


class Solution(Frozen):
    """`left_out` is each training plant's cost by a fit to the others."""

    pick: Pick
    fit: Fit
    left_out: tuple[float, ...]


class FittedPlant(Frozen):
    name: str
    region: str
    turbine: str
    power_kw: PositiveFloat
    head_m: PositiveFloat
    flow_l_s: PositiveFloat
    cost: PositiveFloat


class Run(Frozen):
    """`trace` has, for each generation, the evaluations used and the best value. `plants` is their digest."""

    algorithm: Algorithm
    form: Form
    objective: Measure
    seed: int
    plants: str
    trace: Packed
    polished: float | None = None


class Flight(Frozen):
    """A swarm of `size`. `places` has, by generation, two exponents of the best so far and of the members drawn.

    `slices` has the error over those exponents, as it was cut at each of the generations in `cuts`.
    """

    size: PositiveInt
    places: Packed
    cuts: Annotated[tuple[int, ...], Field(min_length=1)]
    slices: Packed

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        has_slices = len(self.slices.shape) == 3 and self.slices.shape[0] == len(self.cuts)
        if self.places.shape[2:] != (2,) or not has_slices or self.cuts[0] != 0:
            raise ValueError("the swarm does not match its slices")
        return self


class CalibrationResult(Frozen):
    """`replay` has the leader's estimate of each training plant, by generation.

    NSGA-II adds its `front` and its `populations`, as MSRE and USRE. A swarm adds its `flight`.
    """

    inputs: dict[str, JsonValue]
    planned_generations: int
    run: Run
    train: Annotated[tuple[FittedPlant, ...], Field(min_length=2)]
    test: tuple[FittedPlant, ...]
    solutions: Annotated[tuple[Solution, ...], Field(min_length=1)]
    replay: Packed
    front: tuple[tuple[float, float], ...] = ()
    populations: Packed | None = None
    flight: Flight | None = None

    @model_validator(mode="after")
    def _covers_its_plants(self) -> Self:
        steps, plants = self.run.trace.shape[0], len(self.train)
        is_whole = (self.run.trace.shape, self.replay.shape) == ((steps, 2), (steps, plants))
        is_whole &= self.flight is None or self.flight.places.shape[0] == steps
        if not is_whole or any(len(solution.left_out) != plants for solution in self.solutions):
            raise ValueError("the calibration does not match its plants")
        return self
