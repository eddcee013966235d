"""The study of the waterway, declared."""

from dataclasses import replace
from typing import cast

from hydrodesk.i18n import N_, tr
from hydrodesk.project.document import Project
from hydrodesk.results import Figure
from hydrodesk.studies.study import Described, Study, Values
from hydrodesk.subjects.plant.design import current_pipe
from hydrodesk.subjects.waterway.civil_result import describe_civil
from hydrodesk.subjects.waterway.diameters import best_option, options_of
from hydrodesk.subjects.waterway.result import describe_diameters, describe_waterway

_OPTION_KEYS = ("size_mm", "diameter_m", "wall_mm", "velocity_m_s", "loss_m", "mass_t")


def _waterway(project: Project) -> Described:
    result, civil, pipe = describe_waterway(project), describe_civil(project), current_pipe(project)
    options = options_of(project) if pipe else []
    best, diameters = best_option(project, options), describe_diameters(project, options)
    values: Values = {figure.key: figure.value for figure in civil.figures}
    values |= {key: getattr(pipe, key, None) for key in ("size_mm", "sdr", "top_wall_mm", "held_head_m")}
    values["material"] = pipe.material.name if pipe else None
    values["best_diameter_m"] = None if best is None else options[best].pipe.diameter_m
    values["diameters"] = [
        {key: getattr(each.pipe, key) for key in _OPTION_KEYS}
        | {"pipe_cost": each.cost, "delivered_energy_mwh": each.energy_mwh, "npv": each.npv}
        for each in options
    ]
    described = replace(
        result,
        charts=diameters.charts if pipe else [],
        tables=[*(diameters.tables if options else []), *civil.tables],
        notices=[*result.notices, *diameters.notices, *civil.notices],
    )
    return described, values


def _lesson_figures(project: Project) -> list[Figure]:
    result, values = _waterway(project)
    best = cast(float | None, values["best_diameter_m"])
    return [*result.figures, Figure("best_diameter_m", tr("Inside diameter"), best, "m")]


WATERWAY = Study(
    "waterway",
    N_("Waterway"),
    _waterway,
    N_(
        "Waterway: friction by Colebrook and White, surge by Joukowsky or Michaud, and the wall by its hoop stress. "
        "The canal and the basin follow BPC Hydroconsult's Civil Works Guidelines for Micro-Hydropower in Nepal. "
        "The other formulas are second-hand, and the pipes' sizes, properties and prices are unverified."
    ),
    lesson_figures=_lesson_figures,
)
STUDIES = [WATERWAY]
