"""A calibration's charts, which serve the live run and its replay alike."""

from collections.abc import Mapping, Sequence

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.correlations import CORRELATIONS, PLANT_MONEY
from hydrodesk.models.cost_equations import Sample, statistics
from hydrodesk.results import Axis, Chart, Series, Symbol, thousands
from hydrodesk.subjects.equipment.inputs.estimate import ALGORITHM_NAMES, FORM_NAMES, MEASURE_NAMES
from hydrodesk.subjects.equipment.inputs.real_plants import published_plants
from hydrodesk.subjects.equipment.saved import Run

PLANT_MONEY_UNIT = "{} {}".format(*PLANT_MONEY)
_SYMBOLS: tuple[Symbol, ...] = ("circle", "square", "triangle", "diamond", "down", "pentagon", "star")


def parity_chart(plants: Sample, estimates: Floats, names: Mapping[str, str], tested: int = 0) -> Chart:
    """Estimated against real cost. The last `tested` plants were not trained on."""
    real, estimates = plants.cost / 1000, estimates / 1000
    span = (float(real.min()) / 2, float(real.max()) * 2)
    series = [Series("", np.array(span), np.array(span), "trace", None)]
    trained = np.arange(len(plants)) < len(plants) - tested
    for index, region in enumerate(sorted(set(plants.region[trained].tolist()))):
        rows = np.flatnonzero(trained & (plants.region == region))
        name, symbol = names.get(region, region), _SYMBOLS[index % len(_SYMBOLS)]
        series.append(Series(name, real[rows], estimates[rows], "points", index, symbol, rows.tolist()))
    if tested:
        rows = np.flatnonzero(~trained)
        series.append(Series(tr("Test plants"), real[rows], estimates[rows], "points", None, "cross", rows.tolist()))
    unit = thousands(PLANT_MONEY_UNIT)
    x, y = (Axis(title, unit, "log", span=span) for title in (tr("Real"), tr("Estimated")))
    return Chart(tr("Estimated against real cost"), x, y, series)


def comparable(run: Run, earlier: Sequence[Run]) -> list[Run]:
    """The earlier runs that minimised the same error on the same plants."""
    return [each for each in earlier if (each.plants, each.objective) == (run.plants, run.objective)]


def convergence_chart(run: Run, generation: int, earlier: Sequence[Run]) -> Chart:
    """The best error so far against the evaluations used, which is fair to large and small populations."""
    others = comparable(run, earlier)
    has_forms = any(each.form != run.form for each in others)

    def name(number: int, each: Run) -> str:
        text = tr("{number}. {algorithm}, {form}") if has_forms else tr("{number}. {algorithm}, seed {seed}")
        algorithm, form = tr(ALGORITHM_NAMES[each.algorithm]), tr(FORM_NAMES[each.form])
        return text.format(number=number, algorithm=algorithm, form=form, seed=each.seed)

    series = []
    for number, each in enumerate(others, 1):
        trace = each.trace.array()
        series.append(Series(name(number, each), trace[:, 0], 100 * trace[:, 1], "dashed", number))
    whole = run.trace.array()
    trace = whole[: generation + 1]
    title = name(len(others) + 1, run) if others else tr(ALGORITHM_NAMES[run.algorithm])
    series.append(Series(title, trace[:, 0], 100 * trace[:, 1], "line" if generation else "points"))
    if run.polished is not None and len(trace) == len(whole):
        series.append(Series(tr("After the polish"), trace[-1:, 0], np.array([100 * run.polished]), "mark", 0, "star"))
    error = Axis(tr(MEASURE_NAMES[run.objective]), "%", "log")
    return Chart(tr("Convergence"), Axis(tr("Evaluations"), scale="log"), error, series)


def front_chart(population: Floats, plants: Sample, picks: Mapping[str, tuple[float, float]]) -> Chart:
    """MSRE against USRE. The paper's A and B are drawn only for its own plants, as no others compare."""
    series = [Series(tr("Population"), 100 * population[:, 0], 100 * population[:, 1], "points")]
    marks = dict(picks)
    if sorted(plants.cost.tolist()) == sorted(plant.cost for plant in published_plants()):
        for name, key in ((tr("The paper's A"), "hounnou-a"), (tr("The paper's B"), "hounnou-b")):
            found = statistics(CORRELATIONS[key].equation.cost(plants), plants.cost)
            marks[name] = found.msre, found.usre
    for index, (name, (msre, usre)) in enumerate(marks.items()):
        colour, symbol = (index + 1 if name in picks else None), _SYMBOLS[1 + (index - len(picks)) % 5]
        series.append(Series(name, np.array([100 * msre]), np.array([100 * usre]), "mark", colour, symbol))
    return Chart(tr("Pareto front"), Axis(tr("MSRE"), "%", "log"), Axis(tr("USRE"), "%", "log"), series)
