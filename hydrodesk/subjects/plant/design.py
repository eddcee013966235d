"""The project's inputs as the physical models take them."""

import math

import numpy as np

from hydrodesk.i18n import tr, tr_n
from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.efficiency import (
    FRANCIS_MIN_HEAD_M,
    MIN_FLOW_PCT,
    Curve,
    FormulaCurve,
    MakerCurve,
    QuadraticCurve,
    Turbine,
)
from hydrodesk.models.power import Plant
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.automatic import design_flow_of, head_of, other_head_loss, quadratic_of, turbine_of
from hydrodesk.subjects.plant.inputs.plant import QUADRATIC_TERMS, TURBINE_NAMES
from hydrodesk.subjects.plant.load import known_day_kw, line_loss_of, no_load
from hydrodesk.subjects.plant.pipe import Pipe, designed_penstock, pipe_of
from hydrodesk.subjects.river.flows import flowing_river
from hydrodesk.units import flow_text


@remembered
def current_design(project: Project) -> Designs:
    flow, head, plant = design_flow_of(project), head_of(project), project.plant
    return Designs.of(plant.units, flow, head, project.losses.penstock_pct / 100, plant.small_unit_pct / 100)


def max_ratio_of(project: Project) -> float:
    """The most that a unit takes over its design flow, whatever the head."""
    return curve_of(project, turbine_of(project), math.inf).max_ratio if project.plant.curve != "formula" else 1.0


@remembered
def current_pipe(project: Project) -> Pipe | None:
    """None without a designed pipe. Raises an InputError if none fits."""
    return pipe_of(project, current_design(project), max_ratio_of(project)) if project.waterway.material else None


def current_loss(project: Project) -> float:
    """The share of the gross head that the penstock loses at full flow."""
    if project.waterway.material is None:
        return project.losses.penstock_pct / 100
    pipe = current_pipe(project)
    return pipe.loss_m / head_of(project) if pipe else 0.0


def design_summary(project: Project) -> str:
    units = project.plant.units
    text = tr_n("{units} {turbine} unit, {flow}, {head} m", "{units} {turbine} units, {flow} in all, {head} m", units)
    if project.applies("plant.small_unit_pct") and project.plant.small_unit_pct < 100:
        text = tr("{units} {turbine} units, one of {share} % size, {flow} in all, {head} m")
    return text.format(
        units=units,
        share=rounded(project.plant.small_unit_pct),
        turbine=tr(TURBINE_NAMES[turbine_of(project)]),
        flow=flow_text(design_flow_of(project), 4),
        head=rounded(head_of(project), 4),
    )


def current_design_text(project: Project) -> str:
    return tr("Current design: {design}").format(design=design_summary(project))


def daily_load_kw(project: Project) -> Floats | None:
    """An isolated grid's load by the hour. None on a central grid, which takes everything."""
    if not project.demand.isolated:
        return None
    if (day := known_day_kw(project)) is None:
        raise no_load(project)
    return day


def net_head_m(project: Project, penstock_loss: float, gross_head_m: float | None = None) -> float:
    head = gross_head_m or head_of(project)
    return float(head * (1 - penstock_loss - other_head_loss(project)))


def plant_of(project: Project, turbine: Turbine, penstock_loss: float, gross_head_m: float | None = None) -> Plant:
    """The plant with this type of turbine, checked for the largest loss and lowest head that it will be run with."""
    losses = project.losses
    generator = losses.generator_efficiency_pct / 100
    return Plant(
        curve=curve_of(project, turbine, net_head_m(project, penstock_loss, gross_head_m)),
        other_head_loss=other_head_loss(project),
        electrical_efficiency=generator * (1 - losses.transformer_pct / 100) * (1 - losses.parasitic_pct / 100),
        availability=1 - losses.downtime_pct / 100,
        tailwater_m=losses.tailwater_m,
        flood_m3s=float(flowing_river(project).available_m3s.max()) if losses.tailwater_m else 0.0,
        line_loss=line_loss_of(project) / 100,
        penstock=designed_penstock(project),
    )


@remembered
def current_plant(project: Project) -> Plant:
    return plant_of(project, turbine_of(project), current_loss(project))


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
    return FormulaCurve(turbine, least_pct / 100, plant.jets, plant.manufacture_coefficient)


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
