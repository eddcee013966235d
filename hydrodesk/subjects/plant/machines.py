"""The project's inputs as the physical models take them, for any design."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs
from hydrodesk.models.canal import Headrace
from hydrodesk.models.civil import weir_length_m
from hydrodesk.models.efficiency import (
    FRANCIS_MIN_HEAD_M,
    MIN_FLOW_PCT,
    QUADRATIC_CURVES,
    Curve,
    FormulaCurve,
    MakerCurve,
    QuadraticCurve,
    Turbine,
)
from hydrodesk.models.line import TRANSFORMER_LOSS
from hydrodesk.models.power import Plant
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.bounds import head_of, other_head_loss
from hydrodesk.subjects.plant.inputs.plant import QUADRATIC_TERMS, TURBINE_NAMES
from hydrodesk.subjects.plant.load import line_loss_of, route_of
from hydrodesk.subjects.plant.pipe import designed_penstock
from hydrodesk.subjects.plant.usual import usual_turbine
from hydrodesk.subjects.river.flows import flowing_river

# What is left to a design whose canal takes the whole head.
_NO_HEAD_M = 0.01


def headrace_of(project: Project) -> Headrace:
    works, waterway = project.works, project.waterway
    lengths = (works.soil_canal_m, works.soil_slope_deg, works.rock_canal_m, works.rock_slope_deg)
    return Headrace(*lengths, waterway.canal_slope, waterway.canal_n, waterway.canal_side)


def designs_of(
    project: Project,
    units: ArrayLike,
    flow_m3s: ArrayLike,
    loss: ArrayLike,
    small_unit: ArrayLike | None = None,
    head_m: ArrayLike | None = None,
) -> Designs:
    """Each with its canal's fall off the site's head. What is None is the project's."""
    small = project.plant.small_unit_pct / 100 if small_unit is None else small_unit
    designs = Designs.of(units, flow_m3s, head_of(project) if head_m is None else head_m, loss, small)
    if not (canal := headrace_of(project)).length_m:
        return designs
    fall = canal.fall_m(designs.design_flow_m3s * max_ratio_of(project))
    return replace(designs, gross_head_m=np.maximum(designs.gross_head_m - fall, _NO_HEAD_M))


def max_ratio_of(project: Project) -> float:
    """The most that a unit takes over its design flow. Only the formulas' curves leave the type to the choice."""
    return 1.0 if project.plant.curve == "formula" else curve_of(project, usual_turbine(project), math.inf).max_ratio


def plant_of(project: Project, turbine: Turbine, penstock_loss: float, gross_head_m: float | None = None) -> Plant:
    """The plant with this type of turbine, checked for the largest loss and lowest head that it will be run with."""
    losses, is_shared = project.losses, project.demand.isolated or project.losses.line_pct is not None
    net_head = (gross_head_m or head_of(project)) * (1 - penstock_loss - other_head_loss(project))
    typed = (losses.generator_efficiency_pct or 100) / 100 * (1 - (losses.transformer_pct or 0) / 100)
    return Plant(
        curve=curve_of(project, turbine, float(net_head)),
        other_head_loss=other_head_loss(project),
        electrical_efficiency=typed * (1 - losses.parasitic_pct / 100),
        availability=1 - losses.downtime_pct / 100,
        tailwater_m=losses.tailwater_m,
        flood_m3s=float(flowing_river(project).available_m3s.max()) if losses.tailwater_m else 0.0,
        line_loss=line_loss_of(project) / 100 if is_shared else None,
        penstock=designed_penstock(project),
        route=route_of(project),
        sizes_generator=losses.generator_efficiency_pct is None,
        transformer_loss=TRANSFORMER_LOSS if losses.transformer_pct is None else 0.0,
    )


def curve_of(project: Project, turbine: Turbine, net_head: float) -> Curve:
    match project.plant.curve:
        case "formula":
            return formula_curve(project, turbine, net_head)
        case "quadratic":
            return _quadratic_curve(project)
        case "maker":
            return _maker_curve(project)


def formula_curve(project: Project, turbine: Turbine, net_head: float) -> FormulaCurve:
    if turbine == "francis" and net_head <= FRANCIS_MIN_HEAD_M:
        cause = tr("The Francis formula does not hold below {limit} m of net head, and this plant has {head} m.")
        cause = cause.format(limit=rounded(FRANCIS_MIN_HEAD_M), head=rounded(net_head))
        raise InputError(cause, "plant.turbine", cure=tr("Choose another turbine, or enter the maker's curve."))
    plant = project.plant
    least_pct = MIN_FLOW_PCT[turbine] if plant.min_flow_pct is None else plant.min_flow_pct
    return FormulaCurve(turbine, least_pct / 100, plant.jets, plant.manufacture_coefficient, plant.make)


def _quadratic_curve(project: Project) -> QuadraticCurve:
    a, b, c, low, high = (quadratic_of(name, project) for name in QUADRATIC_TERMS)
    curve = QuadraticCurve(a, b, c, low, high, project.quadratic.rated_efficiency_pct / 100)
    ratios = np.linspace(low, high, 201)
    efficiency = curve.efficiency(ratios, ratios, ratios)
    if efficiency.max() > 1:
        cause = tr("The quadratic curve rises above 100 % efficiency.")
        cure = tr("Lower the rated efficiency, or check a, b and c.")
        raise InputError(cause, "quadratic.rated_efficiency_pct", cure=cure)
    if efficiency[-1] == 0:
        cause = tr("The quadratic curve gives no power at full flow.")
        raise InputError(cause, "quadratic.a", cure=tr("Check a, b and c."))
    return curve


def _maker_curve(project: Project) -> MakerCurve:
    if not project.plant.maker_curve:
        raise InputError(tr("The maker's curve is empty."), "plant.maker_curve", cure=tr("Enter its points."))
    points = sorted((point.flow_pct / 100, point.efficiency_pct / 100) for point in project.plant.maker_curve)
    return MakerCurve(*zip(*points, strict=True))


def quadratic_of(name: str, project: Project) -> float:
    if (typed := getattr(project.quadratic, name)) is not None:
        return float(typed)
    turbine = usual_turbine(project)
    if turbine not in QUADRATIC_CURVES:
        cause = tr("There is no quadratic curve for the {turbine} turbine.").format(turbine=tr(TURBINE_NAMES[turbine]))
        raise InputError(cause, f"quadratic.{name}", cure=tr("Enter a, b, c and the range of x."))
    return float(getattr(QUADRATIC_CURVES[turbine], name))


def flood_crest_m(project: Project) -> float | None:
    """The weir that an entered flood needs."""
    waterway = project.waterway
    return weir_length_m(waterway.flood_m3s, waterway.weir_head_m) if waterway.flood_m3s else None
