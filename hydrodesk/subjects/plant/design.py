"""The current design, with its canal, pipe and line. What cannot be built is refused here."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr, tr_n
from hydrodesk.models.arrays import Designs
from hydrodesk.models.by_size import usual_crest_m, usual_kw, usual_line_km, usual_road_km
from hydrodesk.models.penstock import PENSTOCK_PER_HEAD
from hydrodesk.models.power import Plant
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.automatic import design_flow_of, loss_allowed_of, turbine_of, units_of
from hydrodesk.subjects.plant.bounds import given_km, head_of, other_head_loss
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.line import Line, check_line, line_on
from hydrodesk.subjects.plant.load import route_of
from hydrodesk.subjects.plant.machines import (
    designs_of,
    flood_crest_m,
    headrace_of,
    max_ratio_of,
    plant_of,
)
from hydrodesk.subjects.plant.pipe import Pipe, designed_penstock, pipe_of
from hydrodesk.units import flow_text

# Of the gross head, below the canal.
_LEAST_HEAD_LEFT = 0.2


@remembered
def current_design(project: Project) -> Designs:
    design = designs_of(project, units_of(project), design_flow_of(project), loss_allowed_of(project) / 100)
    if design.gross_head_m[0] < _LEAST_HEAD_LEFT * head_of(project):
        canal = headrace_of(project)
        fall = canal.fall_m(design.design_flow_m3s * max_ratio_of(project))[0]
        cause = tr("{length} m of canal fall {fall} m, which leaves next to nothing of the {head} m of head.")
        cause = cause.format(length=rounded(canal.length_m), fall=rounded(fall), head=rounded(head_of(project)))
        if canal.slope:
            raise InputError(cause, "waterway.canal_slope", cure=tr("Flatten the canal, or leave its slope empty."))
        key = "works.soil_canal_m" if canal.soil_m else "works.rock_canal_m"
        raise InputError(cause, key, cure=tr("A flatter one would silt up. Shorten it, or check the head."))
    return design


def forebay_head_m(project: Project) -> float:
    """The gross head, less the canal's fall."""
    return float(current_design(project).gross_head_m[0]) if headrace_of(project).length_m else head_of(project)


def full_flow_m3s(project: Project) -> float:
    return design_flow_of(project) * max_ratio_of(project)


def size_kw(project: Project) -> float:
    """What the line and the usual lengths go by."""
    return float(usual_kw(full_flow_m3s(project), forebay_head_m(project)))


@default_for("waterway.canal_slope")
def canal_slope_of(project: Project) -> float:
    return float(headrace_of(project).slopes(np.array([full_flow_m3s(project)]))[0])


@default_for("works.penstock_m")
def penstock_of(project: Project) -> float:
    return PENSTOCK_PER_HEAD * forebay_head_m(project)


@default_for("works.penstocks")
def penstocks_of(project: Project) -> int:
    pipe = current_pipe(project)
    return pipe.count if pipe else 1


@default_for("works.road_km")
def road_of(project: Project) -> float:
    return given_km(project, "road_km") or float(usual_road_km(size_kw(project)))


@default_for("works.line_km")
def line_length_of(project: Project) -> float:
    route = route_of(project)
    return route.length_km or float(usual_line_km(route.load_kw or size_kw(project)))


@default_for("works.crest_m")
def crest_of(project: Project) -> float:
    return flood_crest_m(project) or float(usual_crest_m(full_flow_m3s(project)))


@remembered
def current_line(project: Project) -> Line:
    """Without its loss, which the energy gives."""
    route, size = route_of(project), size_kw(project)
    check_line(route, size)
    return line_on(project, replace(route, load_kw=route.load_kw or size), 0, 0)


@remembered
def current_pipe(project: Project) -> Pipe | None:
    """None without a designed pipe. Raises an InputError if none fits."""
    if designed_penstock(project) is None:
        return None
    return pipe_of(project, current_design(project), max_ratio_of(project))


def current_loss(project: Project) -> float:
    """The share of the gross head that the penstock loses at full flow."""
    if project.waterway.material == "none":
        return loss_allowed_of(project) / 100
    pipe = current_pipe(project)
    return pipe.loss_m / forebay_head_m(project) if pipe else 0.0


def design_summary(project: Project) -> str:
    units = units_of(project)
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


def net_head_m(project: Project, penstock_loss: float, gross_head_m: float | None = None) -> float:
    head = gross_head_m or forebay_head_m(project)
    return float(head * (1 - penstock_loss - other_head_loss(project)))


@remembered
def current_plant(project: Project) -> Plant:
    current_line(project)
    return plant_of(project, turbine_of(project), current_loss(project), forebay_head_m(project))
