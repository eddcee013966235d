"""The correlations side by side. Each scope has a table and a chart of its own, never a shared scale."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.correlations import Scope
from hydrodesk.notices import InputError, info
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Result, Series, Symbol, Table, money_scale
from hydrodesk.subjects.equipment.correlations import Applied, applied_correlations, limits_text
from hydrodesk.subjects.equipment.equation_text import equation_text
from hydrodesk.subjects.equipment.estimate import estimate_of
from hydrodesk.subjects.equipment.real_plants import label_names, labels_text

SCOPE_NAMES: dict[Scope, str] = {
    "equipment": N_("All the equipment"),
    "turbine": N_("The turbine alone"),
    "project": N_("The whole project"),
}
_MARKS = {
    "printed": N_("The formula is as printed."),
    "recovered": N_("The formula was worked back from a paper's results."),
    "second-hand": N_("The formula was seen in other software, not in its source."),
    "own": N_("You calibrated it."),
}


def in_scope(project: Project, scope: Scope) -> list[Applied]:
    """Those that hold for the plant come first, the most accurate on top."""
    found = (each for each in applied_correlations(project) if each.correlation.scope == scope)
    return sorted(found, key=lambda each: (bool(each.problems), each.mape is None, each.mape or 0))


def describe_correlations(project: Project, scope: Scope) -> Result:
    applied = in_scope(project, scope)
    message = tr(
        "MAPE is measured on the real plants in each range. "
        "A * says that they include those it was fitted to, which flatters it. "
        "Old prices are escalated by one rate, and dollars from before 1999 take that year's exchange rate."
    )
    if scope != "equipment":
        message = tr("The plants' costs are for all the equipment, so they cannot measure these correlations' errors.")
    return Result((), [_chart(project, scope, applied)], [_table(project, scope, applied)], [info(message)])


def details(project: Project, applied: Applied) -> list[str]:
    """The formula, then what to know before using it."""
    each, names = applied.correlation, label_names(project)
    formula = each.formula or equation_text(each.equation, names)
    types = labels_text(each.turbines, names) or tr("any turbine")
    basis = tr("In {currency} of {year}; P in kW, H in m, Q in l/s. For {types}; {ranges}.").format(
        currency=each.currency, year=each.year, types=types, ranges=limits_text(each.limits) or tr("no range is stated")
    )
    flattered = tr("Its error is a training error: calibrate its form to see the leave-one-out one.")
    error = flattered if each.fitted_on else ""
    if fit := project.correlations.get(applied.key.removeprefix("own:")) if each.mark == "own" else None:
        error = tr("Its leave-one-out error was {error} %.").format(error=round(100 * fit.loo_mape))
    return [formula, " ".join(filter(None, [basis, tr(_MARKS[each.mark]), error])), " ".join(applied.problems)]


def _table(project: Project, scope: Scope, applied: Sequence[Applied]) -> Table:
    def cells(each: Applied) -> list[Cell]:
        correlation = each.correlation
        kind = "{count}*" if correlation.regions else "{count}"
        return [
            *(correlation.name, each.cost, tr("No") if each.problems else tr("Yes")),
            *(each.mape and 100 * each.mape, kind.format(count=each.count) if each.count else None),
            *(each.published, f"{correlation.currency} {correlation.year}"),
        ]

    columns = [
        Column(tr("Source"), digits=None),
        Column(tr("Cost"), project.money_unit),
        Column(tr("In range"), digits=None),
        Column(tr("MAPE"), "%", 2),
        Column(tr("Plants")),
        Column(tr("As published")),
        Column(tr("Money"), digits=None),
    ]
    return Table(tr(SCOPE_NAMES[scope]), columns, list(map(cells, applied)))


def _chart(project: Project, scope: Scope, applied: Sequence[Applied]) -> Chart:
    """Each correlation's cost against its rank, so that the spread shows at a glance."""
    title = tr("What the correlations give")
    priced = sorted((each.cost, row) for row, each in enumerate(applied) if each.cost)
    if not priced:
        return Chart(title, Axis(""), Axis(""), empty=tr("None gives a cost for this plant."))
    scale, unit = money_scale(project.money_unit, [cost for cost, _ in priced])
    series = []
    with suppress(InputError):
        if scope == "equipment" and (estimate := estimate_of(project)).low and estimate.high:
            ends = np.array([0.5, len(priced) + 0.5])
            band = np.repeat([estimate.low, estimate.high], 2) / scale
            series.append(Series(tr("Estimate, 80 % range"), np.append(ends, ends[::-1]), band, "band"))
    for name, colour, is_out in ((tr("In range"), 0, False), (tr("Out of range"), 1, True)):
        shown = [
            (rank, cost, row) for rank, (cost, row) in enumerate(priced, 1) if bool(applied[row].problems) == is_out
        ]
        if shown:
            ranks, costs, rows = zip(*shown, strict=True)
            symbol: Symbol = "cross" if is_out else "circle"
            series.append(Series(name, np.array(ranks, float), np.array(costs) / scale, "points", colour, symbol, rows))
    return Chart(title, Axis(tr("From the cheapest"), scale="count"), Axis(tr("Cost"), unit), series)
