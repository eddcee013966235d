"""The search for the best NPV described: its map, its convergence and its best design."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import cast

import numpy as np
from pydantic import JsonValue

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import exact, round_step, rounded
from hydrodesk.project.document import Project, label
from hydrodesk.results import (
    Axis,
    Chart,
    Figure,
    Result,
    Series,
    Surface,
    money_figure,
    money_scale,
    per_kwh,
    power_figure,
    with_unit,
)
from hydrodesk.studies.staleness import changed_keys, stale_notices, stopped_notices
from hydrodesk.subjects.costing.defaults import DEFAULTS
from hydrodesk.subjects.costing.inputs import Objective
from hydrodesk.subjects.costing.optimum import optimum_inputs, with_best
from hydrodesk.subjects.costing.optimum_space import NO_LCOE, SIZED_PRICES
from hydrodesk.subjects.costing.saved import OptimumResult
from hydrodesk.subjects.money.labels import after_grant, lcoe_label
from hydrodesk.subjects.money.notices import finance_notices
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.design import current_design, current_plant, design_summary, full_flow_m3s
from hydrodesk.subjects.plant.in_whole import mix_notices
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.investment_notices import class_notices, search_cost_notices
from hydrodesk.subjects.plant.pipe_notices import search_pipe_notices
from hydrodesk.subjects.plant.sizing_result import beaten_notices
from hydrodesk.subjects.plant.supply_notices import shortfall_notices
from hydrodesk.subjects.plant.turbine_result import misfit
from hydrodesk.subjects.river.notices import river_notices

Range = tuple[float, float]
_SETTINGS = [f"optimum.{name}" for name in ("population", "mutation_pct", "selection_pct", "generations", "seed")]
_GREY = "#8a96a3"


def npv_surface(npv_map: Floats, flows: Range, heads: Range, money: str) -> Surface:
    """Bands of NPV, fine enough near the top to show where the best designs lie."""
    scale, unit = money_scale(money, npv_map.max())
    values = npv_map / scale
    top, floor = float(values.max()), float(np.percentile(values, 40))
    if top > 0:
        floor = max(min(floor, 0.0), -top / 2) if values.min() < 0 else floor
    step = round_step(max(top - floor, 0.01 * abs(top), 1e-9) / 6)
    levels = tuple(step * count for count in range(math.floor(floor / step), math.floor(top / step) + 1))
    return Surface(_widened(flows), _widened(heads), values, levels, with_unit(tr("NPV"), unit))


def saved_surface(result: OptimumResult) -> Surface:
    return npv_surface(result.npv_map.array(), result.flow_bounds_m3s, result.head_bounds_m, result.money)


def _widened(bounds: Range) -> Range:
    """A fixed value still needs some room on a chart."""
    return bounds if bounds[0] < bounds[1] else (0.95 * bounds[0], 1.05 * bounds[1])


def map_chart(surface: Surface, population: Floats) -> Chart:
    series = [
        Series(tr("Population"), population[1:, 0], population[1:, 1], "points", None),
        Series(tr("Best"), population[:1, 0], population[:1, 1], "mark", None, "star"),
    ]
    # With a margin, so that a design on a bound is not cut in half.
    x_span, y_span = (
        (low - (high - low) * room, high + (high - low) * room)
        for (low, high), room in ((surface.x, 0.02), (surface.y, 0.06))
    )
    x = Axis(tr("Design flow"), "m³/s", span=x_span, from_zero=False)
    y = Axis(tr("Gross head"), "m", span=y_span, from_zero=False)
    return Chart(surface.title, x, y, series, surface=surface)


def progress_chart(
    values: Floats,
    generation: int,
    planned: int,
    objective: Objective,
    money: str,
    earlier: Callable[[float], list[Series]] = lambda scale: [],
    grant: float = 0,
) -> Chart:
    """`values` has a row for each generation so far, best first. The mean leaves out designs without energy."""
    is_npv = objective == "npv"
    known = values < NO_LCOE / 2
    scale, unit = money_scale(money, values[:, 0]) if is_npv else (1.0, per_kwh(money))
    best = np.where(known[:, 0], values[:, 0], np.nan) / scale
    mean = np.divide((values * known).sum(axis=1), known.sum(axis=1) * scale, out=best.copy(), where=known[:, 0])
    generations = np.arange(len(values), dtype=np.float64)
    series = [
        Series(tr("Mean"), generations, mean, "trace", _GREY),
        *earlier(scale),
        Series(tr("Best"), generations, best),
        Series("", generations[[generation]], best[[generation]], "points", 1),
    ]
    y = Axis(tr("NPV"), unit, from_zero=False) if is_npv else Axis(lcoe_label(grant), unit, "log")
    # The axis grows in steps, so that the first generations of a long run can be followed.
    x = Axis(tr("Generation"), scale="count", span=(0, min(planned, round_step(max(len(values), 10)))))
    return Chart(tr("Convergence"), x, y, series)


def earlier_series(earlier: Sequence[OptimumResult], inputs: Mapping[str, JsonValue], scale: float) -> list[Series]:
    """The best of each earlier run on the same problem, named by the settings in which it differed."""
    series: list[Series] = []
    for run in earlier:
        # The polish comes after the last generation, so it changes no curve.
        changed = [key for key in changed_keys(run.inputs, inputs) if key != "optimum.polish"]
        if changed and set(changed) <= set(_SETTINGS):
            name = ", ".join(f"{label(key)} {exact(cast(float, run.inputs[key]))}" for key in changed)
            best = run.replay.array()[:, 0, 2]
            best = np.where(best < NO_LCOE / 2, best, np.nan) / scale
            series.append(Series(name, np.arange(len(best), dtype=np.float64), best, "dashed", len(series) + 1))
    return series


def _design_figures(
    flow_m3s: float, head_m: float, npv: float | None, lcoe: float | None, money: str, grant: float, kw: float | None
) -> list[Figure]:
    return [
        Figure("design_flow_m3s", tr("Best design flow"), flow_m3s, "m³/s"),
        Figure("gross_head_m", tr("Best head"), head_m, "m"),
        money_figure("npv", tr("Its NPV"), npv, money, ""),
        Figure("lcoe", after_grant(tr("Its LCOE"), grant), lcoe, per_kwh(money)),
        power_figure("capacity_kw", tr("Its capacity"), kw, ""),
    ]


def leader_figures(population: Floats, objective: Objective, money: str, grant: float) -> list[Figure]:
    """A generation's best design, with the one measure that the search knows."""
    flow, head, value = population[0].tolist()
    npv, lcoe = (value, None) if objective == "npv" else (None, value if value < NO_LCOE / 2 else None)
    return _design_figures(flow, head, npv, lcoe, money, grant, None)


def grant_in(inputs: Mapping[str, JsonValue]) -> float:
    return cast(float, inputs.get("finance.grant_pct", 0))


def describe_optimum(result: OptimumResult, project: Project) -> Result:
    best, money, grant = result.best, result.money, grant_in(result.inputs)
    figures = _design_figures(
        best.design_flow_m3s, best.gross_head_m, best.npv, best.lcoe, money, grant, best.capacity_kw
    )
    notices = stale_notices(result.inputs, optimum_inputs(project), project) or _notices(result, project)
    return Result(figures, notices=notices)


def _notices(result: OptimumResult, project: Project) -> list[Notice]:
    best, used = result.best, with_best(project, result.best)
    notices = stopped_notices(result.replay.shape[0] - 1, result.planned_generations)
    if result.objective == "npv":
        notices += beaten_notices(project, best.npv)
    if best.npv < 0 and result.objective == "lcoe" and result.npv_map.array().max() > 0:
        cause = tr("This design loses money, though others pay.")
        notices.append(warning(cause, "optimum.objective", cure=tr("Look for the highest NPV instead.")))
    elif best.npv < 0:
        cause = tr("No design within the bounds pays: the best NPV is negative.")
        notices.append(warning(cause, "finance.tariff", cure=tr("Check the tariff, costs and bounds.")))
    notices += _bound_notices(best.design_flow_m3s, result.flow_bounds_m3s, "flow_m3s")
    for notice in _bound_notices(best.gross_head_m, result.head_bounds_m, "head_m"):
        # Nearly every search takes all the head that the site has, and nothing is wrong with that.
        if notice.key == "optimum.max_head_m" and best.gross_head_m > 1.05 * head_of(project):
            # The notice of the higher head stands for this one.
            continue
        is_sites_own = notice.key == "optimum.max_head_m" and project.optimum.max_head_m is None
        cause = tr("The best design takes the site's whole head.")
        cure = tr("If the site allows more, raise the highest head.")
        notices.append(info(cause, notice.key, cure=cure) if is_sites_own else notice)

    opening = tr("No design within the bounds meets the whole load.")
    notices = shortfall_notices(used, opening) + mix_notices(used) + notices
    notices += _head_notices(project, used)
    design = current_design(used)
    if reason := misfit(best.turbine, current_plant(used).net_head_m(design)[0], design.unit_flow_m3s[0]):
        cause = tr("At the best design, {turbine} is outside its usual range. {reason}.")
        cause = cause.format(turbine=tr(TURBINE_NAMES[best.turbine]), reason=reason)
        notices.append(warning(cause, "plant.turbine", cure=tr("Try another type.")))
    notices += _price_notices(result, used)
    rests_on = [*finance_notices(project), *river_notices(project), *search_cost_notices(project, [best.units])]
    rests_on += search_pipe_notices(project)
    return notices + rests_on + class_notices(project, [full_flow_m3s(used)], best=True)


def _head_notices(project: Project, used: Project) -> list[Notice]:
    head, best = head_of(project), head_of(used)
    if best <= head:
        return []
    cause = tr("The best head, {best} m, is above the site's present {head} m.")
    cause = cause.format(best=rounded(best), head=rounded(head))
    if (length := used.works.penstock_m) and length != project.works.penstock_m:
        cause += " " + tr("The penstock grows with it, to {length} m.").format(length=rounded(length))
    notice = warning if best > 1.05 * head else info
    return [
        notice(cause, "optimum.max_head_m", cure=tr("Check that the site allows it, and the lengths of the works."))
    ]


def best_design_text(result: OptimumResult, project: Project) -> str:
    """Only for a result that is current."""
    return design_summary(with_best(project, result.best))


def _price_notices(result: OptimumResult, used: Project) -> list[Notice]:
    message = tr(
        "“{name}” was {searched} for every design on the map. The best design's figures use {own}, for its own size."
    )
    notices = []
    for key in (key for key in SIZED_PRICES if key in result.inputs):
        searched, own = cast(float, result.inputs[key]), DEFAULTS.value(used, key)
        if not math.isclose(searched, own):
            texts = {"name": label(key), "searched": rounded(searched, 4), "own": rounded(own, 4)}
            notices.append(info(message.format(**texts), key))
    return notices


def _bound_notices(value: float, bounds: Range, quantity: str) -> list[Notice]:
    message = tr("The best design sits on the bound “{bound}”. A better one may lie beyond, if the site allows it.")
    return [
        warning(message.format(bound=label(key)), key)
        for bound, key in zip(bounds, (f"optimum.min_{quantity}", f"optimum.max_{quantity}"), strict=True)
        if bounds[0] < bounds[1] and abs(value - bound) <= min(0.005 * (bounds[1] - bounds[0]), 0.01 * bound)
    ]
