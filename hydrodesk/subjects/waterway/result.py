"""The waterway as it is shown: the pipe's figures, and the other diameters beside it."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import Notice, assumption, info
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, money_figure, money_scale
from hydrodesk.subjects.money.cash_result import sold_label
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.plant.automatic import loss_allowed_of
from hydrodesk.subjects.plant.cost_model import pipe_price, quotations
from hydrodesk.subjects.plant.design import current_design, current_pipe, current_plant, forebay_head_m, penstock_of
from hydrodesk.subjects.plant.pipe import Pipe
from hydrodesk.subjects.plant.pipe_notices import pipe_notices, surge_notices
from hydrodesk.subjects.waterway.civil_result import not_designed
from hydrodesk.subjects.waterway.diameters import (
    Option,
    best_option,
    current_option,
    is_pipe_counted,
    npv_of,
    pipe_cost,
)
from hydrodesk.subjects.waterway.scheme import outside_text, scheme_drawing

# The first figures stand on the page. The drawing has the others.
SHOWN = 6


def describe_waterway(project: Project) -> Result:
    """The current pipe and the drawing. Without a designed pipe, only the net head has a value."""
    pipe = current_pipe(project)
    notices = pipe_notices(project)
    notices += surge_notices(project, pipe) if pipe else _no_pipe(project)
    notices.append(assumption(not_designed()))
    return Result(_figures(project, pipe), notices=notices, drawing=scheme_drawing(project))


def _no_pipe(project: Project) -> list[Notice]:
    if project.waterway.material != "none":
        cause = tr("The penstock's length is 0, so there is no pipe, and no loss or cost of one.")
        return [info(cause, "works.penstock_m")]
    cause = tr("No pipe is designed: the penstock loses the typed {share} % of the head.", on_paper="")
    cure = tr("Choose a pipe material.")
    return [info(cause.format(share=rounded(loss_allowed_of(project))), "waterway.material", cure=cure)]


def _class_text(pipe: Pipe) -> str:
    return tr("SDR {ratio}").format(ratio=rounded(pipe.sdr)) if pipe.sdr else ""


def _figures(project: Project, pipe: Pipe | None) -> list[Figure]:
    def figure(key: str, label: str, unit: str, help: str, note: str = "") -> Figure:
        return Figure(key, label, getattr(pipe, key) if pipe else None, unit, help=help, note=note)

    size = wall = share = held = per_metre = ""
    if pipe:
        size = f"{pipe.name}, {outside_text(pipe)}" if pipe.sdr else pipe.name
        top = tr("{wall} mm at the top").format(wall=rounded(pipe.top_wall_mm))
        wall = top if pipe.top_wall_mm < pipe.wall_mm else _class_text(pipe)
        share = tr("{share} % of the head").format(share=rounded(100 * pipe.loss_m / forebay_head_m(project), 2))
        held = tr("The wall bears {head} m").format(head=rounded(pipe.held_head_m))
        per_metre = f"{rounded(1000 * pipe.mass_t / (penstock_of(project) * pipe.count))} kg/m"
    basis = tr("Your price", on_paper="The author's price") if pipe_price(project) else tr("Unverified price")
    basis = tr("From a quotation") if Item.PENSTOCK in quotations(project) else basis
    help = tr("Items 11 and 12: the pipe and its laying. Without a price or a quotation of yours, it is unverified.")
    cost = money_figure("pipe_cost", tr("Pipe, laid"), pipe_cost(project) if pipe else None, project.money_unit, help)
    net_head = float(current_plant(project).net_head_m(current_design(project))[0])
    return [
        figure("diameter_m", tr("Inside diameter"), "m", tr("Of each pipe."), size),
        figure("wall_mm", tr("Pipe wall"), "mm", tr("At the powerhouse, where the pressure is highest."), wall),
        figure("loss_m", tr("Head loss"), "m", tr("Friction and fittings, at full flow."), share),
        figure("surge_m", tr("Surge"), "m", tr("The rise in head when the full flow is stopped."), held),
        figure("mass_t", tr("Mass"), "t", tr("Of all the pipes."), per_metre),
        replace(cost, digits=2, note="" if cost.value is None else basis),
        figure("velocity_m_s", tr("Velocity"), "m/s", ""),
        figure("friction_loss_m", tr("Friction loss"), "m", ""),
        figure("fittings_loss_m", tr("Fittings' loss"), "m", ""),
        Figure("net_head_m", tr("Net head"), net_head, "m", digits=4),
        figure("wave_speed_m_s", tr("Wave speed"), "m/s", ""),
    ]


def describe_diameters(project: Project, options: list[Option]) -> Result:
    """The chart is linked to the table, whose rows are the options."""
    best, current = best_option(project, options), current_option(project, options)
    scale, unit = money_scale(project.money_unit, [0, *(each.npv or 0 for each in options)])
    marks = ((best, tr("Best")), (current, tr("In use")))
    rows: list[list[Cell]] = []
    for row, each in enumerate(options):
        tried, mark = each.pipe, ", ".join(name for marked, name in marks if marked == row)
        npv, cost = each.npv and each.npv / scale, each.cost and each.cost / scale
        deciding = (tried.diameter_m, npv, 100 * tried.loss_m / forebay_head_m(project), each.energy_mwh, cost)
        rows.append([mark, *deciding, tried.wall_mm, tried.velocity_m_s, tried.mass_t])
    # What decides comes first, since a small screen shows only the first columns.
    columns = [Column(tr("Marked"), digits=None), Column(tr("Diameter"), "m"), Column(tr("NPV"), unit, 4)]
    columns += [Column(tr("Loss"), "%", 2), Column(sold_label(project), tr("MWh/yr"), 4)]
    columns.append(Column(tr("Pipe, laid"), unit))
    columns += [Column(tr("Wall"), "mm", zeros=False), Column(tr("Velocity"), "m/s", 2), Column(tr("Mass"), "t")]
    if any(each.pipe.sdr for each in options):
        columns.insert(1, Column(tr("Sold as"), digits=None))
        for cells, each in zip(rows, options, strict=True):
            cells.insert(1, f"{each.pipe.size_mm} {_class_text(each.pipe)}")
    notices = []
    if options and best is None and options[0].npv is not None:
        message = tr("The pipe's cost is not in the investment, so no diameter is marked as the best.")
        notices.append(info(message, "costs.model"))
    if best is not None and any((each.npv or 0) > (options[best].npv or 0) for each in options):
        notices.append(info(tr("A pipe that leaves the consumers short is not marked as the best, whatever its NPV.")))
    table = Table(tr("Pipes on sale that hold"), columns, rows)
    return Result(charts=[_chart(project, options, best, scale, unit)], tables=[table], notices=notices)


def _chart(project: Project, options: list[Option], best: int | None, scale: float, unit: str) -> Chart:
    if options and options[0].energy_mwh is not None and (sells_nothing(project) or not is_pipe_counted(project)):
        return _energy_chart(project, options)
    title = tr("NPV against diameter")
    x, y = Axis(tr("Inside diameter"), "m", from_zero=False), Axis(tr("NPV"), unit, from_zero=False)
    if not options or any(each.npv is None for each in options):
        why = tr("The NPV needs the costs and the finance.") if options else tr("No size holds at 0.5 to 5 m/s.")
        return Chart(title, x, y, empty=why)
    diameters, npvs = np.array([(each.pipe.diameter_m, (each.npv or 0) / scale) for each in options]).T
    series = [Series("", diameters, npvs), Series(tr("On sale"), diameters, npvs, "points", rows=range(len(options)))]
    if (pipe := current_pipe(project)) and (npv := npv_of(project)) is not None:
        row = current_option(project, options)
        at = np.array([[pipe.diameter_m], [npv / scale]])
        series.append(Series(tr("In use"), at[0], at[1], "mark", 4, "plus", [] if row is None else [row]))
    if best is not None:
        series.append(Series(tr("Best NPV"), diameters[[best]], npvs[[best]], "mark", 1, "star", [best]))
    return Chart(title, x, y, series)


def _energy_chart(project: Project, options: list[Option]) -> Chart:
    """Where the pipe or the energy has no price, the NPV would only show that a weaker plant costs less."""
    diameters, energies = np.array([(each.pipe.diameter_m, each.energy_mwh) for each in options]).T
    points = Series(tr("On sale"), diameters, energies, "points", rows=range(len(options)))
    x, y = Axis(tr("Inside diameter"), "m", from_zero=False), Axis(sold_label(project), tr("MWh/yr"), from_zero=False)
    return Chart(tr("Energy against diameter"), x, y, [Series("", diameters, energies), points])
