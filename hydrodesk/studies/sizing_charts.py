"""Charts of a sizing search, while it runs and after."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from hydrodesk.i18n import tr, tr_n
from hydrodesk.models.arrays import Floats
from hydrodesk.optimise import pareto
from hydrodesk.project.plant_inputs import MAX_UNITS
from hydrodesk.project.sizing import Design, Published, SizingResult
from hydrodesk.studies.results import Axis, Chart, Series, Symbol, thousands
from hydrodesk.studies.sizing import mark_names

# Shape as well as colour tells the numbers of units apart, in print and for the colour-blind.
_UNIT_SYMBOLS: tuple[Symbol, ...] = ("circle", "square", "triangle", "diamond", "down", "pentagon")
_MARK_SYMBOLS: tuple[Symbol, ...] = ("down", "star", "diamond", "triangle", "pentagon", "square")


def _by_units(units: Floats, x: Floats, y: Floats, *, linked: bool) -> list[Series]:
    return [
        Series(
            tr_n("{count} unit", "{count} units", count).format(count=count),
            x[rows],
            y[rows],
            "points",
            count - 1,
            _UNIT_SYMBOLS[count - 1],
            rows.tolist() if linked else (),
        )
        for count in range(1, MAX_UNITS + 1)
        if len(rows := np.flatnonzero(units == count))
    ]


def investment_axis(money: str, span: tuple[float, float] | None = None) -> Axis:
    return Axis(tr("Investment"), thousands(money), span=span)


def energy_title(inputs: Mapping[str, object]) -> str:
    return tr("Delivered") if inputs.get("demand.isolated") else tr("Energy")


def energy_axis(inputs: Mapping[str, object], span: tuple[float, float] | None = None) -> Axis:
    return Axis(energy_title(inputs), tr("MWh/yr"), span=span)


def population_chart(
    populations: Sequence[Floats] | Floats, generation: int, money: str, inputs: Mapping[str, object]
) -> Chart:
    """One generation. The axes fit every generation given, so that they stand still in a replay."""
    units, investment, energy = populations[generation].T
    best = pareto.on_front(np.column_stack([investment, -energy]))
    series = [
        Series(tr("Beaten"), investment[~best] / 1000, energy[~best], "faint", None),
        *_by_units(units[best], investment[best] / 1000, energy[best], linked=False),
    ]
    most = np.max([population.max(axis=0) for population in populations], axis=0)
    x, y = investment_axis(money, (0, 1.04 * most[1] / 1000)), energy_axis(inputs, (0, 1.06 * most[2]))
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
    series = _front_series(front, lambda design: design.investment / 1000, lambda design: design.delivered_energy_mwh)
    if current:
        x, y = np.array([[current[0] / 1000], [current[1]]])
        series.append(Series(tr("Current"), x, y, "mark", 4, "plus"))
    # One mark for each design, or the later would hide the earlier.
    symbols = dict(reversed(list(zip(marked.values(), _MARK_SYMBOLS, strict=False))))
    for row in dict.fromkeys(marked.values()):
        x, y = np.array([[front[row].investment / 1000], [front[row].delivered_energy_mwh]])
        series.append(Series(mark_names(marked, row), x, y, "mark", None, symbols[row], [row]))
    if published:
        x, y = np.array([(design.investment / 1000, design.annual_energy_mwh) for design in published.designs]).T
        series.append(Series(tr("Published"), x, y, "points", None, "cross"))
    return Chart(tr("Pareto front"), investment_axis(result.money), energy_axis(result.inputs), series)


def sensitivity_charts(result: SizingResult) -> list[Chart]:
    """The three plots of Hounnou et al., against the flow of one unit."""
    per_kwh = Axis(tr("Per kWh"), result.money)
    plots: list[tuple[str, Axis, Callable[[Design], float]]] = [
        (tr("Investment"), investment_axis(result.money), lambda design: design.investment / 1000),
        (tr("Annual energy"), energy_axis(result.inputs), lambda design: design.delivered_energy_mwh),
        (tr("Investment per annual kWh"), per_kwh, lambda design: design.investment_per_kwh),
    ]
    x = Axis(tr("Flow of one unit"), "m³/s")
    return [
        Chart(title, x, y, _front_series(result.front, lambda design: design.unit_flow_m3s, value))
        for title, y, value in plots
    ]
