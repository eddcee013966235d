"""Charts of a sizing search, while it runs and after."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from hydrodesk.i18n import tr, tr_n
from hydrodesk.models.arrays import Floats
from hydrodesk.optimise import pareto
from hydrodesk.results import Axis, Chart, Series, Symbol, money_scale, power_figure
from hydrodesk.subjects.plant.inputs.plant import MAX_UNITS
from hydrodesk.subjects.plant.saved import Design, Published, SizingResult
from hydrodesk.subjects.plant.sizing import Preview, mark_names

# Shape as well as colour tells the numbers of units apart, in print and for the colour-blind.
_UNIT_SYMBOLS: tuple[Symbol, ...] = ("circle", "square", "triangle", "diamond", "down", "pentagon")
_MARK_SYMBOLS: tuple[Symbol, ...] = ("down", "star", "diamond", "triangle", "pentagon", "square")


def _by_units(units: Floats, x: Floats, y: Floats, *, linked: bool) -> list[Series]:
    series = []
    for count in range(1, MAX_UNITS + 1):
        if len(rows := np.flatnonzero(units == count)):
            name, symbol = tr_n("{count} unit", "{count} units", count).format(count=count), _UNIT_SYMBOLS[count - 1]
            series.append(Series(name, x[rows], y[rows], "points", count - 1, symbol, rows.tolist() if linked else ()))
    return series


def _is_isolated(inputs: Mapping[str, object]) -> bool:
    return bool(inputs.get("demand.isolated"))


def energy_title(inputs: Mapping[str, object]) -> str:
    return tr("Delivered") if _is_isolated(inputs) else tr("Energy")


def _energy_axis(inputs: Mapping[str, object], span: tuple[float, float] | None = None) -> Axis:
    return Axis(energy_title(inputs), tr("MWh/yr"), span=span)


def _preview_series(preview: Preview, scale: float) -> Series:
    """A bare dashed line, which no search's result looks like."""
    return Series(tr("Preview"), preview.investment / scale, preview.energy_mwh, "dashed", None)


def _current_series(current: tuple[float, float], scale: float) -> Series:
    x, y = np.array([[current[0] / scale], [current[1]]])
    return Series(tr("Current"), x, y, "mark", 4, "plus")


def preview_chart(
    preview: Preview,
    money: str,
    inputs: Mapping[str, object],
    current: tuple[float, float] | None,
    outdated: SizingResult | None,
    shown: Chart,
) -> Chart:
    """The axes of the chart that is `shown` stay while they fit, so that it is the front that is seen to move."""
    scale, unit = money_scale(money, preview.investment[-1])
    series = [_preview_series(preview, scale), *([_current_series(current, scale)] if current else [])]
    if outdated and outdated.money == money and _is_isolated(outdated.inputs) == _is_isolated(inputs):
        x, y = np.array([(design.investment / scale, design.delivered_energy_mwh) for design in outdated.front]).T
        series.insert(0, Series(tr("Last search (out of date)"), x, y, "faint", None, rows=range(len(x))))
    x_span = _steady_span(shown.x, max(each.x.max() for each in series))
    y_span = _steady_span(shown.y, max(each.y.max() for each in series))
    title = tr("Preview of the front: not a search result")
    return Chart(title, Axis(tr("Investment"), unit, span=x_span), _energy_axis(inputs, y_span), series)


def _steady_span(shown: Axis, most: float) -> tuple[float, float]:
    return shown.span if shown.span and 0.5 * shown.span[1] < most < 0.99 * shown.span[1] else (0, 1.2 * most)


def population_chart(
    populations: Sequence[Floats] | Floats,
    generation: int,
    money: str,
    inputs: Mapping[str, object],
    preview: Preview | None = None,
) -> Chart:
    """One generation. The axes fit every generation given, so that they stand still in a replay."""
    units, investment, energy = populations[generation].T
    most = np.max([population.max(axis=0) for population in populations], axis=0)
    if preview:
        most = np.maximum(most, (0, preview.investment[-1], preview.energy_mwh[-1]))
    scale, unit = money_scale(money, most[1])
    best = pareto.on_front(np.column_stack([investment, -energy]))
    series = [
        Series(tr("Beaten"), investment[~best] / scale, energy[~best], "faint", None),
        *_by_units(units[best], investment[best] / scale, energy[best], linked=False),
        *([_preview_series(preview, scale)] if preview else []),
    ]
    x, y = Axis(tr("Investment"), unit, span=(0, 1.04 * most[1] / scale)), _energy_axis(inputs, (0, 1.06 * most[2]))
    return Chart(tr("Population, generation {number}").format(number=generation), x, y, series)


def convergence_chart(hypervolumes: Sequence[float], generation: int, planned: int) -> Chart:
    values = np.array(hypervolumes)
    series = [
        Series(tr("Hypervolume"), np.arange(len(values), dtype=np.float64), values),
        Series(tr("Shown"), np.array([float(generation)]), values[[generation]], "points", 1),
    ]
    x = Axis(tr("Generation"), scale="count", span=(0, planned))
    return Chart(tr("Convergence"), x, Axis(tr("Hypervolume"), tr("scaled"), from_zero=False), series)


def _front_series(front: Sequence[Design], x: Callable[[Design], float], y: Callable[[Design], float]) -> list[Series]:
    units, xs, ys = np.array([(design.units, x(design), y(design)) for design in front]).T
    return _by_units(units, xs, ys, linked=True)


def front_chart(
    result: SizingResult, marked: dict[str, int], published: Published | None, current: tuple[float, float] | None
) -> Chart:
    """`current` is the investment and annual energy of the project's own design."""
    front = result.front
    scale, unit = money_scale(result.money, front[-1].investment)
    series = _front_series(front, lambda design: design.investment / scale, lambda design: design.delivered_energy_mwh)
    if current:
        series.append(_current_series(current, scale))
    # One mark for each design, or the later would hide the earlier.
    symbols = dict(reversed(list(zip(marked.values(), _MARK_SYMBOLS, strict=False))))
    for row in dict.fromkeys(marked.values()):
        x, y = np.array([[front[row].investment / scale], [front[row].delivered_energy_mwh]])
        capacity = " ".join(power_figure("", "", front[row].capacity_kw, "").shown())
        series.append(Series(mark_names(marked, row), x, y, "mark", None, symbols[row], [row], note=capacity))
    if published:
        x, y = np.array([(design.investment / scale, design.annual_energy_mwh) for design in published.designs]).T
        series.append(Series(tr("Published"), x, y, "points", None, "cross"))
    return Chart(tr("Pareto front"), Axis(tr("Investment"), unit), _energy_axis(result.inputs), series)


def sensitivity_charts(result: SizingResult) -> list[Chart]:
    """The three plots of Hounnou et al., against the flow of one unit."""
    scale, unit = money_scale(result.money, result.front[-1].investment)
    per_kwh = Axis(tr("Per kWh"), result.money)
    plots: list[tuple[str, Axis, Callable[[Design], float]]] = [
        (tr("Investment"), Axis(tr("Investment"), unit), lambda design: design.investment / scale),
        (tr("Annual energy"), _energy_axis(result.inputs), lambda design: design.delivered_energy_mwh),
        (tr("Investment per annual kWh"), per_kwh, lambda design: design.investment_per_kwh),
    ]
    x = Axis(tr("Flow of one unit"), "m³/s")
    return [
        Chart(title, x, y, _front_series(result.front, lambda design: design.unit_flow_m3s, value))
        for title, y, value in plots
    ]
