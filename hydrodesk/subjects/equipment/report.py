"""The report's parts on the equipment's cost."""

from contextlib import suppress
from dataclasses import replace

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Chapter, Contribution, Dossier, study_part
from hydrodesk.report.content import Part, Section
from hydrodesk.report.prose import amount, joined
from hydrodesk.results import Result
from hydrodesk.subjects.equipment.calibration_charts import convergence_chart
from hydrodesk.subjects.equipment.calibration_result import describe_calibration, final_front, solution_text
from hydrodesk.subjects.equipment.correlations_result import SCOPE_NAMES, describe_correlations
from hydrodesk.subjects.equipment.equation_text import equation_text
from hydrodesk.subjects.equipment.estimate_result import basis, cost_curves, describe_estimate, similar_plants
from hydrodesk.subjects.equipment.plant_to_price import wanted_plant
from hydrodesk.subjects.equipment.real_plants import label_names
from hydrodesk.subjects.equipment.saved import CalibrationResult
from hydrodesk.subjects.equipment.studies import CALIBRATION, ESTIMATE
from hydrodesk.subjects.equipment.use_in_costing import is_carried, suppliers_price
from hydrodesk.subjects.plant.investment import current_investment

_CORRELATIONS_SHOWN = 8


def _estimate(project: Project) -> Part:
    """The estimate counts as filled in once its region is chosen, or its plant typed."""
    try:
        wanted, result = wanted_plant(project), describe_estimate(project)
    except InputError:
        return Part()
    if not (project.site.continent or wanted.is_typed):
        return Part()
    title, similar = tr(ESTIMATE.title), similar_plants(project)
    described = [describe_correlations(project, scope) for scope in SCOPE_NAMES]
    table, best_title = described[0].tables[0], tr("Correlations for all the equipment, the most fitting first")
    best = replace(table, title=best_title, rows=table.rows[:_CORRELATIONS_SHOWN])
    cost, low, high = (amount(project, figure.value) for figure in result.figures[:3])
    found = tr("The electrical and mechanical equipment ({plant}) should cost about {cost}, or from {low} to {high}.")
    text = [joined(found.format(plant=wanted.summary, cost=cost, low=low, high=high), basis(project))]
    if fit := project.correlations.get(project.estimate.method):
        text.append(f"C = {equation_text(fit.equation, label_names(project))}")
    stands_alone = not project.has_river or wanted.is_typed
    check = tr("The investment takes the equipment's price from an estimate, as the cost items show.")
    if not is_carried(project):
        check = tr("This estimate is a cross-check, and does not count in the investment.")
        check += f" {_share(project, result)}"
    notices = [*result.notices, *described[0].notices]
    shown = Result(result.figures, cost_curves(project), [similar, best], notices)
    whole_tables = [similar, *(each.tables[0] for each in described)]
    return Part(
        decision=Section(title, Result(result.figures), text[:1]) if stands_alone else None,
        sections=[Section(title, shown, text if stands_alone else [*text, check], whole_tables)],
        warnings=result.notices if stands_alone else (),
        input_keys=["site.continent", "estimate.", "plants.", "money."],
        methods=[tr(ESTIMATE.method)],
    )


def _share(project: Project, estimate: Result) -> str:
    with suppress(InputError):
        if project.has_river and (quoted := suppliers_price(project)) is not None:
            text = tr("The investment counts a quotation of {cost}, which is {share} % of this estimate.")
            share = round(100 * quoted / (estimate.figures[0].value or 1))
            return text.format(cost=amount(project, quoted), share=share)
        if project.has_river and (investment := current_investment(project)):
            share = round(100 * (estimate.figures[0].value or 0) / investment)
            return tr("The equipment would take {share} % of the hydro plant's estimated cost.").format(share=share)
    return ""


def _calibration(project: Project) -> Part:
    return study_part(CALIBRATION, project, lambda title: _fit(title, CALIBRATION.saved(project), project), "plants.")


def _fit(title: str, found: CalibrationResult, project: Project) -> Section:
    result = describe_calibration(found, project)
    search = final_front(found) if found.front else convergence_chart(found.run, found.run.trace.shape[0], ())
    shown = replace(result, charts=[*result.charts, search], tables=result.tables[:1])
    text = tr("The author fitted a cost equation to real plants. Its leave-one-out error is the one to expect.")
    return Section(title, shown, [text, solution_text(found.solutions[0], project)], result.tables)


_DOSSIER = Dossier("equipment", lambda _: True, N_("The equipment study is not complete. {reason}"))
_TERMS = {N_("MAPE"): N_("The mean error of a cost formula on real plants, in per cent.")}
REPORT = Contribution([Chapter(_DOSSIER, _estimate), Chapter(_DOSSIER, _calibration)], terms=_TERMS)
