"""A site's works, and the quantities that RETScreen's cost formulas are written in (Tuhtan 2007, appendix A)."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.penstock import PENSTOCK_PER_HEAD, Penstock
from hydrodesk.models.pipe_materials import MATERIALS

CostingClass = Literal["micro", "mini", "small"]
_MICRO_UP_TO_M3S = 0.4
_MINI_UP_TO_M3S = 12.8
# HydroDesk's own rule: two classes blend from this many times less than their boundary to this many times more.
_BLEND = 1.5
# The line's cost is proportional to its voltage, but poles and wire for 400 V cost as much as for this.
LOWEST_PRICED_KV = 11.0
HIGH_VOLTAGE_KV = 69


@dataclass(frozen=True)
class KnownPipe:
    """One that is sized already, such as the pipe that a quotation was for. The mass is that of all the pipes."""

    diameter_m: float
    wall_mm: float
    mass_t: float
    eur_per_kg: float


@dataclass(frozen=True)
class Layout:
    """The works that every design of a site shares. Shares and losses are fractions."""

    # None costs each design in the class of its own flow, and blends two near their boundary.
    costing_class: CostingClass | None
    existing_dam: bool
    rock_at_dam: bool
    crest_m: float
    borrow_km: float
    # None makes the penstock PENSTOCK_PER_HEAD times as long as each design's head.
    penstock_m: float | None
    penstocks: int
    soil_canal_m: float
    soil_slope_deg: float
    rock_canal_m: float
    rock_slope_deg: float
    tunnel_m: float
    tunnel_loss: float
    tunnel_lined: float
    road_km: float
    tote_road: bool
    road_difficulty: float
    line_km: float
    line_kv: float
    line_difficulty: float
    central_grid: bool
    interest: float
    # None prices the formulas' own steel pipe.
    pipe: Penstock | KnownPipe | None
    # A local price for the pipe, in the formulas' money. It takes the place of item 11's formula.
    pipe_per_kg: float | None


def recommended_class(design_flow_m3s: float) -> CostingClass:
    return "small" if design_flow_m3s > _MINI_UP_TO_M3S else "mini" if design_flow_m3s > _MICRO_UP_TO_M3S else "micro"


def class_shares(costing_class: CostingClass | None, flow_m3s: Floats) -> tuple[Floats | float, Floats | float]:
    """How much of the micro class's coefficients applies, and how much of the small class's. The rest is mini."""
    if costing_class:
        return float(costing_class == "micro"), float(costing_class == "small")

    def past(boundary: float) -> Floats:
        return np.asarray(np.clip(0.5 + np.log(flow_m3s / boundary) / (2 * np.log(_BLEND)), 0, 1))

    return 1 - past(_MICRO_UP_TO_M3S), past(_MINI_UP_TO_M3S)


def symbols(designs: Designs, layout: Layout) -> dict[str, Any]:
    """Each symbol's value: a number, or an array with one for each design. H is the gross head."""
    units, flow, head = designs.units, designs.design_flow_m3s, designs.gross_head_m
    micro, small = class_shares(layout.costing_class, flow)
    unit_mw = (7.53 * micro + 7.79 * (1 - micro - small) + 8.22 * small) * designs.unit_flow_m3s * head / 1000
    mw, runner_m = units * unit_mw, 0.482 * designs.unit_flow_m3s**0.45
    rock_m3 = 0.185 * layout.tunnel_m**1.375 * (flow**2 / (layout.tunnel_loss * head)) ** 0.375
    return {
        "n": units, "Qd": flow, "H": head, "MWu": unit_mw, "MW": mw, "d": runner_m, "i": layout.interest,
        "m": micro, "s": small,
        # Equipment: an induction generator, a small plant, a vertical axis, a small runner.
        "G": np.where((mw < 1.5) & layout.central_grid, 0.9, 1.0),
        "Cg": np.where(mw < 10, 0.75, 1.0),
        "Jt": np.where(head > 25, 1.1, 1.0),
        "Kt": np.where(runner_m < 1.8, 0.9, 1.0),
        # The dam.
        "E": 0.67 if layout.existing_dam else 1.0,
        "C": 0.44 if layout.existing_dam else 1.0,
        "R": 1.0 if layout.rock_at_dam else 1.05,
        "ld": layout.crest_m, "lb": layout.borrow_km,
        # The road and the line.
        "T": 0.25 if layout.tote_road else 1.0, "A": layout.road_difficulty, "la": layout.road_km,
        "P": 0.85 if layout.line_kv < HIGH_VOLTAGE_KV else 1.0, "D": layout.line_difficulty, "lt": layout.line_km,
        "V": layout.line_kv, "Vl": max(layout.line_kv, LOWEST_PRICED_KV),
        # The waterway.
        "ls": layout.soil_canal_m, "Ss": layout.soil_slope_deg, "lr": layout.rock_canal_m, "Sr": layout.rock_slope_deg,
        "Rv": rock_m3, "Cv": 0.306 * rock_m3 * layout.tunnel_lined,
    } | _penstock(designs, layout)  # fmt: skip


def _penstock(designs: Designs, layout: Layout) -> dict[str, Any]:
    """One pipe: the designed one, or else one whose diameter follows from the head loss allowed in it."""
    head, pipes = designs.gross_head_m, layout.penstocks
    if layout.penstock_m == 0:
        return {"np": pipes, "lp": 0.0, "dp": 0.0, "t": 0.0, "W": 0.0, "M": 1.0}
    length_m = PENSTOCK_PER_HEAD * head if layout.penstock_m is None else layout.penstock_m
    if layout.pipe:
        pipe = layout.pipe.pipes(designs) if isinstance(layout.pipe, Penstock) else layout.pipe
        sized = {"dp": pipe.diameter_m, "t": pipe.wall_mm, "W": 1000 * pipe.mass_t / pipes}
        return {"np": pipes, "lp": length_m, "M": pipe.eur_per_kg / MATERIALS["steel"].eur_per_kg} | sized
    diameter_m = 0.285 * (designs.design_flow_m3s / pipes) ** 0.38 * (length_m / (head * designs.penstock_loss)) ** 0.19
    top_mm = diameter_m**1.3 + 6
    wall_mm = (top_mm + np.maximum(0.0375 * diameter_m * head, top_mm)) / 2
    weight_kg = 24.7 * diameter_m * length_m * wall_mm
    return {"np": pipes, "lp": length_m, "dp": diameter_m, "t": wall_mm, "W": weight_kg, "M": 1.0}
