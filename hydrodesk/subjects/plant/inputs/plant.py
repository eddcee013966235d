"""The plant and its losses. None means that the studies work the value out."""

from collections.abc import Sequence
from typing import Annotated, Literal

from hydrodesk.i18n import N_, tr
from hydrodesk.models.by_size import Make
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.pipe_materials import MaterialName
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Choice, Frozen, Number, Rows

TURBINE_NAMES: dict[Turbine, str] = {
    "pelton": N_("Pelton"),
    "turgo": N_("Turgo"),
    "crossflow": N_("Cross-flow"),
    "francis": N_("Francis"),
    "kaplan": N_("Kaplan"),
    "propeller": N_("Propeller"),
}
MAX_UNITS = 6
DESIGN_FLOW_RANGE_M3S = (0.00001, 50_000)
PENSTOCK_LOSS_MAX_PCT = 15
QUADRATIC_TERMS = ("a", "b", "c", "min_ratio", "max_ratio")
MATERIAL_NAMES: dict[MaterialName, str] = {
    "steel": N_("Steel"),
    "hdpe": N_("HDPE"),
    "pvc": N_("PVC"),
    "grp": N_("Glass fibre (GRP)"),
    "ductile_iron": N_("Ductile iron"),
}
MATERIAL_PROPERTIES = ("roughness_mm", "stress_mpa", "corrosion_mm")
# What is typed for one of these holds for one material only.
MATERIAL_KEYS = tuple(f"waterway.{name}" for name in ("wall_mm", *MATERIAL_PROPERTIES, "price_per_kg"))
DESIGNED = ("waterway.material", lambda material: material != "none")
_FORMULA = ("plant.curve", lambda curve: curve == "formula")
_QUADRATIC = ("plant.curve", lambda curve: curve == "quadratic")
_MAKER = ("plant.curve", lambda curve: curve == "maker")
_COEFFICIENT_HELP = N_("Efficiency = (a x² + b x + c) × rated efficiency, where x is flow over design flow.")

# fmt: off


class MakerPoint(Frozen):
    flow_pct: Annotated[float, Number(N_("Flow"), N_("As a share of one unit's design flow."), 0, 160, "%")]
    efficiency_pct: Annotated[float, Number(
        N_("Efficiency"), N_("The turbine's own efficiency, without the generator."), 0, 100, "%")]


def _check_maker_curve(points: Sequence[MakerPoint]) -> None:
    if not points:
        return
    flows = [point.flow_pct for point in points]
    if len(set(flows)) < max(2, len(flows)):
        raise InputError(cure=tr("Enter at least two points, each at a different flow."))
    if max(flows) < 100 or min(flows) >= 100:
        raise InputError(tr("The curve must run from part load up to the design flow, 100 %. Flows are in percent."))
    if any(0 < point.efficiency_pct <= 1 for point in points):
        raise InputError(tr("Efficiencies are in percent."), cure=tr("Enter 85, not 0.85."))
    strongest = max(points, key=lambda point: (point.flow_pct * point.efficiency_pct, -point.flow_pct))
    if strongest.flow_pct < max(flows):
        cause = tr("The turbine gives less power above {flow} % flow.").format(flow=exact(strongest.flow_pct))
        raise InputError(cause, cure=tr("Check the points, or end the curve there."))


class Plant(Frozen):
    turbine: Annotated[Turbine | None, Choice(
        N_("Turbine"), N_("Left automatic, the best of the types that suit the head and the flow."),
        TURBINE_NAMES)] = None
    units: Annotated[int | None, Number(
        N_("Units"),
        N_("The number of turbines. On each day the best choice of them runs. Left empty, the best number."),
        1, MAX_UNITS, whole=True)] = None
    small_unit_pct: Annotated[float, Number(
        N_("Smallest unit"),
        N_("One unit's design flow, as a share of each other's. 100 % is equal units. With 50 %, a small unit "
           "beside a large one runs on through the dry season."),
        10, 100, "%", when=("plant.units", lambda units: (units or 1) > 1), assumption=False)] = 100.0
    design_flow_m3s: Annotated[float | None, Number(
        N_("Design flow"),
        N_("For the whole plant, all units together. Left empty, the one that pays best, "
           "or on an isolated grid the cheapest that meets the load."),
        *DESIGN_FLOW_RANGE_M3S, "m³/s")] = None
    curve: Annotated[Literal["formula", "quadratic", "maker"], Choice(
        N_("Efficiency curve"), N_("Where the turbine's efficiency comes from."),
        {"formula": N_("Formula"), "quadratic": N_("Quadratic"), "maker": N_("Maker's curve")})] = "formula"
    make: Annotated[Make, Choice(
        N_("Made in"),
        N_("A small unit is less efficient than the formulas say, and one from a local workshop less again."),
        {"factory": N_("A factory"), "workshop": N_("A workshop"), "printed": N_("As the formulas say")},
        when=_FORMULA)] = "factory"
    min_flow_pct: Annotated[float | None, Number(
        N_("Minimum flow"),
        N_("A unit stands still below this share of its design flow. Left empty, what is usual for its type."),
        0, 90, "%", when=_FORMULA, per_design=True)] = None
    jets: Annotated[int, Number(N_("Jets"), N_("Jets on each Pelton or Turgo runner."), 1, 6, whole=True)] = 2
    manufacture_coefficient: Annotated[float, Number(
        N_("Quality of make"),
        N_("RETScreen's coefficient Rm for Francis, Kaplan and propeller turbines. Higher is more efficient."),
        2.8, 6.1, when=_FORMULA)] = 4.5
    maker_curve: Annotated[tuple[MakerPoint, ...], Rows(
        N_("Maker's curve"),
        N_("One unit's efficiency against its flow. The unit runs only between the first and the last point."),
        MakerPoint, _check_maker_curve, when=_MAKER, assumption=False)] = ()
    frequency_hz: Annotated[Literal[50, 60], Choice(
        N_("Grid frequency"), N_("Sets the synchronous speeds."),
        {50: N_("50 Hz"), 60: N_("60 Hz")}, searched=False)] = 50


class Quadratic(Frozen):
    """Left empty, the coefficients are those of the turbine's type."""

    rated_efficiency_pct: Annotated[float, Number(
        N_("Rated efficiency"), N_("The turbine's efficiency at its design flow."),
        10, 100, "%", when=_QUADRATIC)] = 90.0
    a: Annotated[float | None, Number(N_("Coefficient a"), _COEFFICIENT_HELP, -10, 10, when=_QUADRATIC)] = None
    b: Annotated[float | None, Number(N_("Coefficient b"), _COEFFICIENT_HELP, -10, 10, when=_QUADRATIC)] = None
    c: Annotated[float | None, Number(N_("Coefficient c"), _COEFFICIENT_HELP, -10, 10, when=_QUADRATIC)] = None
    min_ratio: Annotated[float | None, Number(
        N_("Lowest x"), N_("A unit stands still below this multiple of its design flow."),
        0, 0.95, when=_QUADRATIC)] = None
    max_ratio: Annotated[float | None, Number(
        N_("Highest x"), N_("A unit takes up to this multiple of its design flow."),
        1, 2, when=_QUADRATIC)] = None


class Losses(Frozen):
    penstock_pct: Annotated[float | None, Number(
        N_("Penstock head loss"),
        N_("Share of the gross head lost at full flow; with a pipe material, the most that the pipe may lose. "
           "A smaller loss needs a wider, dearer pipe. Left empty, the one that pays best."),
        0, PENSTOCK_LOSS_MAX_PCT, "%")] = None
    other_pct: Annotated[float, Number(
        N_("Other head loss"), N_("Share of the gross head lost in the intake and screens at full flow."),
        0, 10, "%")] = 1.0
    tailwater_m: Annotated[float, Number(
        N_("Tailwater rise"), N_("The head lost at the river's highest flow. It matters at low heads."),
        0, 50, "m")] = 0.0
    generator_efficiency_pct: Annotated[float | None, Number(
        N_("Generator efficiency"),
        N_("Include the gearbox or belt, if there is one. Left empty, what is usual for its size."),
        50, 100, "%", per_design=True)] = None
    transformer_pct: Annotated[float | None, Number(
        N_("Transformer loss"), N_("Share of the power lost in the transformer. Left empty, 1 % if the line has one."),
        0, 20, "%", per_design=True)] = None
    parasitic_pct: Annotated[float, Number(
        N_("Plant's own use"), N_("Share of the power that the plant itself consumes."), 0, 20, "%")] = 1.0
    line_pct: Annotated[float | None, Number(
        N_("Line losses"),
        N_("The share of the energy sent out that never reaches a meter. Left empty, what the line loses, "
           "and on an isolated grid 5 % more for its network."), 0, 50, "%", per_design=True)] = None
    downtime_pct: Annotated[float, Number(
        N_("Downtime"), N_("Share of the year lost to maintenance and faults."), 0, 50, "%")] = 4.0
