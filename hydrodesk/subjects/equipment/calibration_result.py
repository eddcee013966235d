"""A calibration as it is shown: the equation, its errors in training and unseen, and each plant's."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr, tr_n
from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_equations import statistics
from hydrodesk.models.cost_fitting import EXPONENT_LIMITS
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Cell, Chart, Column, Figure, Result, Table, marked_out_of_date
from hydrodesk.studies.staleness import stale_notices, stopped_notices
from hydrodesk.subjects.equipment.calibration import calibration_inputs
from hydrodesk.subjects.equipment.calibration_charts import PLANT_MONEY_UNIT, front_chart, parity_chart
from hydrodesk.subjects.equipment.equation_text import equation_text
from hydrodesk.subjects.equipment.inputs.estimate import MEASURE_NAMES
from hydrodesk.subjects.equipment.real_plants import FEW_PLANTS, label_names, labels_text, plants_in_use, sample_of
from hydrodesk.subjects.equipment.real_plants_result import plant_notices
from hydrodesk.subjects.equipment.saved import CalibrationResult, Pick, Solution

PICK_NAMES: dict[Pick, str] = {
    "best": N_("Best"),
    "knee": N_("Knee"),
    "lowest_msre": N_("Lowest MSRE"),
    "lowest_usre": N_("Lowest USRE"),
}
_LEAST_EFFICIENCY_SPREAD = 0.03
# Fewer plants than this for each unknown invite a fit to their noise.
_PLANTS_AN_UNKNOWN = 3


def training_figures(estimates: Floats, real: Floats) -> list[Figure]:
    found, seen = statistics(estimates, real), tr("On the plants that it was fitted to, so it flatters.")
    return [
        Figure("msre_pct", tr("MSRE in training"), 100 * found.msre, "%", help=seen),
        Figure("usre_pct", tr("USRE in training"), 100 * found.usre, "%", help=seen),
        Figure("mape_pct", tr("MAPE in training"), 100 * found.mape, "%", help=seen),
    ]


def describe_calibration(result: CalibrationResult, project: Project, index: int = 0) -> Result:
    """`index` chooses among NSGA-II's solutions."""
    solution, names = result.solutions[index], label_names(project)
    plants, trained = sample_of([*result.train, *result.test]), len(result.train)
    estimates = solution.fit.equation.cost(plants)
    unseen = tr("Each plant estimated by a fit to all the others. Expect this error on a new plant.")
    figures = [
        *training_figures(estimates[:trained], plants.cost[:trained]),
        Figure("loo_mape_pct", tr("MAPE, leave-one-out"), 100 * solution.fit.loo_mape, "%", help=unseen),
    ]
    if result.test:
        error = statistics(estimates[trained:], plants.cost[trained:]).mape
        figures.append(Figure("test_mape_pct", tr("MAPE, test plants"), 100 * error, "%"))
    stale = stale_notices(result.inputs, calibration_inputs(project), project)
    charts = [parity_chart(plants, estimates, names, len(result.test))]
    tables = [_errors_table(result, solution, estimates), _plants_table(result, solution, estimates, names)]
    described = Result(figures, charts, tables, stale or _notices(result, solution, project))
    return marked_out_of_date(described) if stale else described


def solution_text(solution: Solution, project: Project) -> str:
    text = tr("C = {equation}. C in {money}, P in kW, H in m, Q in l/s.")
    return text.format(equation=equation_text(solution.fit.equation, label_names(project)), money=PLANT_MONEY_UNIT)


def final_front(result: CalibrationResult) -> Chart:
    plants = sample_of(result.train)
    found = {each.pick: statistics(each.fit.equation.cost(plants), plants.cost) for each in result.solutions}
    picks = {tr(PICK_NAMES[pick]): (each.msre, each.usre) for pick, each in found.items()}
    chart = front_chart(np.array(result.front), plants, picks)
    return replace(chart, series=[replace(chart.series[0], name=tr("Front")), *chart.series[1:]])


def _errors_table(result: CalibrationResult, solution: Solution, estimates: Floats) -> Table:
    trained, real = len(result.train), sample_of([*result.train, *result.test]).cost
    sets = {
        tr("Training"): (estimates[:trained], real[:trained]),
        tr("Leave-one-out"): (np.array(solution.left_out), real[:trained]),
        **({tr("Test plants"): (estimates[trained:], real[trained:])} if result.test else {}),
    }
    rows: list[list[Cell]] = []
    for name, (estimated, cost) in sets.items():
        found = statistics(estimated, cost)
        shares = (found.msre, found.usre, found.lsre, found.mape)
        rows.append([name, len(cost), *(100 * share for share in shares), found.ppmcc])
    columns = [
        *(Column(tr("Measured in"), digits=None), Column(tr("Plants"))),
        *(Column(tr("MSRE"), "%"), Column(tr("USRE"), "%"), Column(tr("LSRE"), "%", 2), Column(tr("MAPE"), "%")),
        Column(tr("PPMCC")),
    ]
    return Table(tr("Errors"), columns, rows)


def _plants_table(result: CalibrationResult, solution: Solution, estimates: Floats, names: dict[str, str]) -> Table:
    """A test plant is unseen as it is. A training plant is unseen when it is left out."""
    unseen = [*solution.left_out, *estimates[len(result.train) :].tolist()]
    rows: list[list[Cell]] = []
    for index, (plant, estimate) in enumerate(zip([*result.train, *result.test], estimates.tolist(), strict=True)):
        seen_pct, unseen_pct = (round(100 * (each / plant.cost - 1), 1) for each in (estimate, unseen[index]))
        errors = [seen_pct if index < len(result.train) else None, unseen_pct]
        rows.append([plant.name, names.get(plant.region, plant.region), plant.cost, estimate, *errors])
    columns = [
        *(Column(tr("Name"), digits=None), Column(tr("Region"), digits=None)),
        *(Column(tr("Real"), PLANT_MONEY_UNIT), Column(tr("Estimated"), PLANT_MONEY_UNIT)),
        *(Column(tr("Training"), "%", zeros=False), Column(tr("Unseen"), "%", zeros=False)),
    ]
    return Table(tr("Each plant's error"), columns, rows)


def _notices(result: CalibrationResult, solution: Solution, project: Project) -> Sequence[Notice]:
    fit, names, trace = solution.fit, label_names(project), result.run.trace.array()
    notices = stopped_notices(len(trace) - 1, result.planned_generations)
    unknowns = len(fit.coefficients) + max(len(fit.factors) - 1, 0)
    if len(result.train) < _PLANTS_AN_UNKNOWN * unknowns:
        cause = tr("{count} plants are few for {unknowns} unknowns.")
        cure = tr("Go by the leave-one-out error, or try a simpler form.")
        notices.append(info(cause.format(count=len(result.train), unknowns=unknowns), "calibration.form", cure=cure))
    for region in (region for region in fit.factors if fit.regions[region].plants < FEW_PLANTS):
        count = fit.regions[region].plants
        cause = tr_n(
            "The factor for {region} rests on only {count} plant.",
            "The factor for {region} rests on only {count} plants.",
            count,
        ).format(region=names.get(region, region), count=count)
        notices.append(info(cause, "plants.own", cure=tr("Add plants there before you rely on it.")))
    if new := sorted({plant.region for plant in result.test} - set(fit.factors)) if fit.factors else []:
        message = tr("No training plant is in {regions}, so the test plants there get the mean of the other factors.")
        notices.append(info(message.format(regions=labels_text(new, names)), "calibration.test"))
    power, head, flow = np.log(sample_of(result.train).sizes.T)
    if fit.form == "power_flow" and np.std(power - head - flow) < _LEAST_EFFICIENCY_SPREAD:
        cause = tr(
            "These plants' flows follow from their power and head, so no fit can tell the three exponents apart."
        )
        cure = tr("Use it only for plants as efficient as these, or choose the power law without the flow.")
        notices.append(info(cause, "calibration.form", cure=cure))
    exponents = fit.coefficients[1:4] if fit.form.startswith("power") else fit.coefficients[1::2]
    if max(map(abs, exponents)) > 0.999 * EXPONENT_LIMITS[fit.form]:
        cause = tr("An exponent stands at the limit of the search, so the equation may run wild outside its plants.")
        notices.append(warning(cause, "calibration.form", cure=tr("Try a simpler form.")))
    if len(fit.turbines) > 1:
        cause = tr("One equation covers several turbine types: {types}.").format(types=labels_text(fit.turbines, names))
        notices.append(info(cause, "calibration.train", cure=tr("Train on one type if their prices differ.")))
    if result.run.polished is not None:
        message = tr("The search reached {measure} {searched} %, and a last local polish {polished} %.")
        values = {"searched": rounded(100 * trace[-1, 1], 4), "polished": rounded(100 * result.run.polished, 4)}
        notices.append(info(message.format(measure=tr(MEASURE_NAMES[result.run.objective]), **values)))
    return notices + plant_notices(project, plants_in_use(project))
