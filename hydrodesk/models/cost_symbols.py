"""A site's works, and the quantities that RETScreen's cost formulas are written in (Tuhtan 2007, appendix A)."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.arrays import Designs, Floats, by_logarithms, once_for_designs
from hydrodesk.models.by_size import usual_crest_m, usual_kw, usual_road_km
from hydrodesk.models.canal import Headrace
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.line import HIGH_VOLTAGE_KV, Route
from hydrodesk.models.pelton_price import pelton_price
from hydrodesk.models.penstock import FITTINGS_K, Penstock, penstock_lengths_m
from hydrodesk.models.pipe_flow import G
from hydrodesk.models.pipe_materials import MATERIALS

CostingClass = Literal["micro", "mini", "small"]
_MICRO_UP_TO_M3S = 0.4
_MINI_UP_TO_M3S = 12.8
# HydroDesk's own rule: two classes blend from this many times less than their boundary to this many times more.
_BLEND = 1.5
# So narrow a blend makes a larger plant dearer for each kW, and the best design would hide below it. Unless the
# formulas are taken as printed, it starts at the same place and ends this many times higher.
_WIDE_SPAN = 9.0
# The line's cost is proportional to its voltage, but poles and wire for 400 V cost as much as for this.
LOWEST_PRICED_KV = 11.0
# A cross-flow runner's price over a Pelton's, by head. RETScreen has 0.5 throughout, which would put one at 200 m,
# where Peltons are built. HydroDesk's own rule, unverified.
_CROSSFLOW_SHARE: dict[float, float] = {30: 0.5, 200: 1.5}
# A tunnel narrower than about 1.8 m cannot be dug.
LEAST_TUNNEL_M2 = 2.5


@dataclass(frozen=True)
class KnownPipe:
    """One that is sized already, such as the pipe that a quotation was for. The mass is that of all the pipes."""

    diameter_m: float
    wall_mm: float
    mass_t: float
    eur_per_kg: float
    count: int


@dataclass(frozen=True)
class Layout:
    """The works that every design of a site shares. Shares and losses are fractions. A length of None goes by size."""

    # RETScreen's formulas as they are printed. Otherwise their steps are smoothed, and the Pelton set, the line, the
    # canal and the pipe are priced as they would be built.
    is_printed: bool
    region: str
    # The formulas' dollars for one euro of the line's prices, and for one of the Pelton table's.
    per_line_eur: float
    per_pelton_eur: float
    # None costs each design in the class of its own flow, and blends two near their boundary.
    costing_class: CostingClass | None
    existing_dam: bool
    rock_at_dam: bool
    crest_m: float | None
    borrow_km: float
    # None makes the penstock PENSTOCK_PER_HEAD times as long as each design's head.
    penstock_m: float | None
    penstocks: int
    canal: Headrace
    tunnel_m: float
    tunnel_loss: float
    tunnel_lined: float
    road_km: float | None
    tote_road: bool
    road_difficulty: float
    route: Route
    central_grid: bool
    interest: float
    # None prices the formulas' own steel pipe.
    pipe: Penstock | KnownPipe | None
    # A local price for the pipe, in the formulas' money. It takes the place of item 11's formula.
    pipe_per_kg: float | None
    # Above this head a typed penstock grows.
    measured_at_m: float = math.inf


def recommended_class(design_flow_m3s: float) -> CostingClass:
    return "small" if design_flow_m3s > _MINI_UP_TO_M3S else "mini" if design_flow_m3s > _MICRO_UP_TO_M3S else "micro"


def class_shares(layout: Layout, flow_m3s: Floats) -> tuple[Floats | float, Floats | float]:
    """How much of the micro class's coefficients applies, and how much of the small class's. The rest is mini."""
    if chosen := layout.costing_class:
        return float(chosen == "micro"), float(chosen == "small")
    span = _BLEND**2 if layout.is_printed else _WIDE_SPAN
    return 1 - _past(flow_m3s, _MICRO_UP_TO_M3S, span), _past(flow_m3s, _MINI_UP_TO_M3S, span)


def _past(values: Floats, boundary: float, span: float) -> Floats:
    """From 0 well below the boundary to 1 well above it."""
    return np.asarray(np.clip(np.log(values * _BLEND / boundary) / np.log(span), 0, 1))


def symbols(designs: Designs, layout: Layout) -> dict[str, Any]:
    """Each symbol's value: a number, or an array with one for each design. H is the gross head."""
    return dict(_symbols(layout, designs))


@once_for_designs
def _symbols(layout: Layout, designs: Designs) -> dict[str, Any]:
    units, flow, head = designs.units, designs.design_flow_m3s, designs.gross_head_m
    micro, small = class_shares(layout, flow)
    unit_mw = (7.53 * micro + 7.79 * (1 - micro - small) + 8.22 * small) * designs.unit_flow_m3s * head / 1000
    mw, runner_m = units * unit_mw, 0.482 * designs.unit_flow_m3s**0.45
    rock_m3 = 0.185 * layout.tunnel_m**1.375 * (flow**2 / (layout.tunnel_loss * head)) ** 0.375
    kw, canal = usual_kw(flow, head), layout.canal
    lines = layout.route.lines(kw)
    rock_m3 = np.maximum(rock_m3, LEAST_TUNNEL_M2 * layout.tunnel_m)

    def step(values: Floats, boundary: float, is_past: NDArray[np.bool_]) -> Floats:
        return is_past.astype(np.float64) if layout.is_printed else _past(values, boundary, _WIDE_SPAN)

    return {
        "n": units, "Qd": flow, "H": head, "MWu": unit_mw, "MW": mw, "d": runner_m, "i": layout.interest,
        "m": micro, "s": small, "kW": kw,
        # Equipment: an induction generator, a small plant, a vertical axis, a small runner.
        "G": 0.9 + 0.1 * step(mw, 1.5, mw >= 1.5) if layout.central_grid else 1.0,
        "Cg": 0.75 + 0.25 * step(mw, 10, mw >= 10),
        "Jt": 1 + 0.1 * step(head, 25, head > 25),
        "Kt": 0.9 + 0.1 * step(runner_m, 1.8, runner_m >= 1.8),
        "X": 0.5 if layout.is_printed else by_logarithms(_CROSSFLOW_SHARE, head),
        # The dam.
        "E": 0.67 if layout.existing_dam else 1.0,
        "C": 0.44 if layout.existing_dam else 1.0,
        "R": 1.0 if layout.rock_at_dam else 1.05,
        "ld": usual_crest_m(flow) if layout.crest_m is None else layout.crest_m, "lb": layout.borrow_km,
        # The road and the line.
        "T": 0.25 if layout.tote_road else 1.0, "A": layout.road_difficulty,
        "la": usual_road_km(kw) if layout.road_km is None else layout.road_km,
        "P": np.where(lines.kv < HIGH_VOLTAGE_KV, 0.85, 1.0), "D": layout.route.terrain, "lt": lines.length_km,
        "V": lines.kv, "Vl": np.maximum(lines.kv, LOWEST_PRICED_KV), "Cl": layout.per_line_eur * lines.eur_per_km,
        "nt": lines.transformers, "Ct": layout.per_line_eur * lines.transformer_eur,
        # The waterway.
        "ls": canal.soil_m, "Ss": canal.soil_hillside, "lr": canal.rock_m, "Sr": canal.rock_hillside,
        "Qc": flow if layout.is_printed or not canal.length_m else canal.priced_flow_m3s(flow),
        "Rv": rock_m3, "Cv": 0.306 * rock_m3 * layout.tunnel_lined,
    } | _penstock(designs, layout)  # fmt: skip


def _penstock(designs: Designs, layout: Layout) -> dict[str, Any]:
    """One pipe: the designed one, or else one whose diameter follows from the head loss allowed in it."""
    head, pipes = designs.gross_head_m, layout.penstocks
    if layout.penstock_m == 0:
        return {"np": pipes, "lp": 0.0, "dp": 0.0, "t": 0.0, "W": 0.0, "M": 1.0}
    length_m = penstock_lengths_m(layout.penstock_m, layout.measured_at_m, head)
    if layout.pipe:
        pipe = layout.pipe.pipes(designs) if isinstance(layout.pipe, Penstock) else layout.pipe
        sized = {"dp": pipe.diameter_m, "t": pipe.wall_mm, "W": 1000 * pipe.mass_t / pipe.count}
        return {"np": pipe.count, "lp": length_m, "M": pipe.eur_per_kg / MATERIALS["steel"].eur_per_kg} | sized
    diameter_m = 0.285 * (designs.design_flow_m3s / pipes) ** 0.38 * (length_m / (head * designs.penstock_loss)) ** 0.19
    if not layout.is_printed:
        # The formula allows for friction alone, which goes as D^-5.3. The fittings' loss goes as D^-4.
        speed = np.sqrt(2 * G * head * designs.penstock_loss / FITTINGS_K)
        diameter_m = (diameter_m**4.6 + (4 / np.pi * designs.design_flow_m3s / pipes / speed) ** 2.3) ** (1 / 4.6)
    top_mm = diameter_m**1.3 + 6
    wall_mm = (top_mm + np.maximum(0.0375 * diameter_m * head, top_mm)) / 2
    weight_kg = 24.7 * diameter_m * length_m * wall_mm
    return {"np": pipes, "lp": length_m, "dp": diameter_m, "t": wall_mm, "W": weight_kg, "M": 1.0}


def estimated_set(turbine: Turbine, values: dict[str, Any], layout: Layout) -> Floats | None:
    """What real plants of the region suggest for a Pelton or Turgo set, in the formulas' dollars, or else None."""
    if not is_estimated(turbine, layout):
        return None
    return layout.per_pelton_eur * pelton_price(layout.region, values["kW"], 0.95 * values["H"])


def is_estimated(turbine: Turbine, layout: Layout) -> bool:
    return turbine in ("pelton", "turgo") and not layout.is_printed
