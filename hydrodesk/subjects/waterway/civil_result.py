"""The civil sheet: first sizes for the works around the pipe. Only the canal and the crest count in the results."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import civil
from hydrodesk.models.canal import CANAL_M_S
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Cell, Column, Figure, Result, Table
from hydrodesk.results.flow_units import shown_figure
from hydrodesk.subjects.place.defaults import altitude_of
from hydrodesk.subjects.plant.automatic import turbine_of
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.design import (
    crest_of,
    current_design,
    current_loss,
    current_pipe,
    forebay_head_m,
    full_flow_m3s,
    net_head_m,
)
from hydrodesk.subjects.plant.machines import headrace_of
from hydrodesk.subjects.plant.turbine_result import unit_speed
from hydrodesk.subjects.river.defaults import is_own_daily_record
from hydrodesk.subjects.waterway.defaults import flood_of, grain_of, yearly_maxima_m3s

# The flood is far less sure than this.
_CREST_MARGIN = 1.25
REACTION = ("francis", "kaplan", "propeller")


def not_designed() -> str:
    return tr(
        "Not designed: the pipe's anchors, supports and air vents, its collapse and earth loads, and the stability, "
        "foundations and spillways of the works. A plastic's allowed stress holds at 20 °C, out of the sun."
    )


def describe_civil(project: Project) -> Result:
    """Its one table lists its figures."""
    flow = full_flow_m3s(project)
    parts = {
        tr("Weir"): _weir(project),
        tr("Settling basin"): _basin(project, flow),
        tr("Canal"): _canal(project, flow),
        tr("Forebay"): _forebay(project, flow),
        tr("Trash rack"): _rack(project, flow),
        tr("Runner"): _setting(project),
    }
    figures, notices = [], []
    rows: list[list[Cell]] = []
    for name, part in parts.items():
        found = list(part)
        notices += [each for each in found if isinstance(each, Notice)]
        for index, figure in enumerate(each for each in found if isinstance(each, Figure)):
            figures.append(replace(figure, label=f"{name}, {figure.label.lower()}"))
            shown = shown_figure(figure)
            rows.append(["" if index else name, figure.label, shown.value, shown.unit, figure.help])
    columns = [Column(tr("Part"), digits=None), Column(tr("Quantity"), digits=None), Column(tr("Value"))]
    columns += [Column(tr("Unit"), digits=None), Column(tr("Basis"), digits=None)]
    return Result(figures, tables=[Table(tr("Civil sheet: first sizes"), columns, rows)], notices=notices)


def _weir(project: Project) -> Iterator[Figure | Notice]:
    waterway, flood = project.waterway, flood_of(project)
    basis = tr("Entered")
    if flood is None:
        basis = tr("Enter it", on_paper="Not known")
        cause = tr(
            "The design flood needs ten full years of measured daily flows.",
            on_paper="The weir is not sized, since its flood needs ten full years of daily flows.",
        )
        yield info(cause, "waterway.flood_m3s", cure=tr("Enter it, to size the weir."))
    elif waterway.flood_m3s is None:
        years = len(yearly_maxima_m3s(project))
        basis = tr("{period}-year Gumbel on {years} years, × {factor} (unverified)")
        basis = basis.format(period=waterway.flood_years, years=years, factor=rounded(waterway.peak_factor))
        if not is_own_daily_record(project):
            cause = tr(
                "The design flood rests on another river's floods, or on a rating curve beyond its readings. It can be "
                "several times too low or too high."
            )
            yield warning(cause, "waterway.flood_m3s", cure=tr("Check it against flood marks, and enter it."))
        elif waterway.flood_years > 2 * years:
            cause = tr("A {period}-year flood from {years} years of flows is very uncertain.")
            cure = tr("Check it against flood marks.")
            yield assumption(cause.format(period=waterway.flood_years, years=years), "waterway.flood_m3s", cure=cure)
    length = None if flood is None else civil.weir_length_m(flood, waterway.weir_head_m)
    yield Figure("flood_m3s", tr("Design flood"), flood, "m³/s", help=basis)
    basis = tr("With {head} m over the crest (unverified)").format(head=rounded(waterway.weir_head_m))
    yield Figure("weir_length_m", tr("Crest needed"), length, "m", help=basis)
    if length and project.applies("works.crest_m") and length > 1.001 * (crest := crest_of(project)):
        cause = tr("The flood needs {length} m of weir, and {crest} m is priced.")
        cause = cause.format(length=rounded(length), crest=rounded(crest))
        if waterway.flood_m3s is None:
            yield assumption(cause, "waterway.flood_m3s", cure=tr("Check it against flood marks, and enter it."))
        else:
            notice = warning if length > _CREST_MARGIN * crest else info
            yield notice(cause, "works.crest_m", cure=tr("Lengthen the crest, or let the flood stand higher."))


def _basin(project: Project, flow: float) -> Iterator[Figure | Notice]:
    basin = civil.settling_basin(flow, grain_of(project), project.waterway.silt_kg_m3)
    basis = tr("Catches {grain} mm sand (fall speed unverified)").format(grain=rounded(grain_of(project)))
    yield Figure("basin_length_m", tr("Length"), basin.length_m, "m", help=basis)
    yield Figure("basin_width_m", tr("Width"), basin.width_m, "m")
    yield Figure("basin_depth_m", tr("Depth"), basin.depth_m, "m", help=tr("With 12 hours' silt and the freeboard"))


def _canal(project: Project, flow: float) -> Iterator[Figure | Notice]:
    headrace, flows = headrace_of(project), np.array([flow])
    slope, bed_slope = float(headrace.slopes(flows)[0]), float(headrace.bed_slopes(flows)[0])
    canal = civil.best_canal(flow, headrace.manning_n, bed_slope, headrace.side)
    basis = tr("Add 0.3 m of freeboard", on_paper="Without 0.3 m of freeboard")
    yield Figure("canal_depth_m", tr("Water depth"), canal.depth_m, "m", help=basis)
    yield Figure("canal_width_m", tr("Bed width"), canal.bed_m, "m", help=tr("Manning's best section"))
    basis = tr("It falls in steps, or it would scour") if bed_slope < slope else ""
    yield Figure("canal_velocity_m_s", tr("Velocity"), canal.velocity_m_s, "m/s", help=basis)
    if not headrace.length_m:
        basis = tr("The scheme has no canal. One would fall {slope} m a km")
    elif headrace.slope == 0:
        basis = tr("It is among the other head losses. The section is for {slope} m a km")
    else:
        basis = tr("{slope} m a km. It comes off the head")
    fall = head_of(project) - forebay_head_m(project)
    yield Figure("canal_fall_m", tr("Fall"), fall, "m", help=basis.format(slope=rounded(1000 * slope, 2)))
    if headrace.length_m and project.waterway.silt_kg_m3 and canal.velocity_m_s < CANAL_M_S[0]:
        cause = tr("The canal runs at {speed} m/s, and silt settles under 0.3 m/s.")
        cure = tr("Leave its slope empty, or enter no silt if the water is clear.")
        yield warning(cause.format(speed=rounded(canal.velocity_m_s, 2)), "waterway.canal_slope", cure=cure)


def _forebay(project: Project, flow: float) -> Iterator[Figure | Notice]:
    seconds, pipe = project.waterway.forebay_s, current_pipe(project)
    basis = tr("{time} s of the full flow").format(time=rounded(seconds))
    yield Figure("forebay_volume_m3", tr("Volume"), flow * seconds, "m³", help=basis)
    cover = civil.submergence_m(pipe.velocity_m_s, pipe.diameter_m) if pipe else None
    basis = tr("Keeps air out (Gordon)") if pipe else tr("Needs a designed pipe")
    yield Figure("forebay_cover_m", tr("Water over the pipe"), cover, "m", help=basis)


def _rack(project: Project, flow: float) -> Iterator[Figure | Notice]:
    loss = civil.rack_loss_m(project.waterway.bar_mm, project.waterway.gap_mm)
    yield Figure("rack_area_m2", tr("Area"), flow / civil.RACK_VELOCITY_M_S, "m²", help=tr("At 0.6 m/s"))
    yield Figure("rack_loss_m", tr("Head loss"), loss, "m", help=tr("When clean (Kirschmer)"))


def _setting(project: Project) -> Iterator[Figure | Notice]:
    turbine, setting = turbine_of(project), None
    if turbine not in REACTION:
        basis = tr("It runs in air: keep it above the floods", on_paper="It runs in air, above the floods")
    elif (speed := unit_speed(project)) is None:
        basis = tr("It has no synchronous speed: ask the maker", on_paper="It has no synchronous speed")
    else:
        head, flow = net_head_m(project, current_loss(project)), float(current_design(project).large_flow_m3s[0])
        sigma = civil.thoma_sigma(speed.rpm, flow, head, is_francis=turbine == "francis")
        setting = civil.suction_head_m(sigma, head, altitude_of(project))
        basis = tr("Against cavitation, at {speed} rpm").format(speed=round(speed.rpm))
        if setting < 0:
            cause = tr("Against cavitation the runner must stand {depth} m below the tailwater.")
            cure = tr("Allow for the digging, or ask for a slower turbine.")
            yield assumption(cause.format(depth=rounded(-setting, 2)), "plant.turbine", cure=cure)
    yield Figure("setting_m", tr("Most above tailwater"), setting, "m", help=basis)
