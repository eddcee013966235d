"""The studies of the equipment's cost, declared."""

from dataclasses import replace

from hydrodesk.i18n import N_, tr
from hydrodesk.models.cost_equations import statistics
from hydrodesk.project.document import Project
from hydrodesk.studies.study import Described, Searching, Study, Values, text_table
from hydrodesk.subjects.equipment.calibration import CalibrationSearch, calibration_inputs, with_calibration
from hydrodesk.subjects.equipment.calibration_result import describe_calibration, solution_text
from hydrodesk.subjects.equipment.correlations import applied_correlations
from hydrodesk.subjects.equipment.correlations_result import SCOPE_NAMES, describe_correlations
from hydrodesk.subjects.equipment.estimate import estimator_of
from hydrodesk.subjects.equipment.estimate_result import basis, describe_estimate, similar_plants
from hydrodesk.subjects.equipment.inputs.estimate import ALGORITHM_NAMES
from hydrodesk.subjects.equipment.plant_to_price import wanted_plant
from hydrodesk.subjects.equipment.real_plants import sample_of
from hydrodesk.subjects.equipment.use_in_costing import equipment_notices


def _estimate(project: Project) -> Described:
    result, wanted = describe_estimate(project), wanted_plant(project)
    values: Values = {name: getattr(wanted, name) for name in ("power_kw", "head_m", "flow_m3s", "turbine")}
    values |= {"basis": basis(project), "loo_mape_pct": 100 * estimator_of(project).loo_mape}
    values["correlations"] = [
        {
            "name": each.correlation.name,
            "scope": each.correlation.scope,
            "cost": each.cost,
            "published": {"cost": each.published, "currency": each.correlation.currency, "year": each.correlation.year},
            "in_range": not each.problems,
            "mape_pct": each.mape and 100 * each.mape,
        }
        for each in applied_correlations(project)
    ]
    tables = [text_table(wanted.summary, basis(project)), similar_plants(project)]
    tables += [describe_correlations(project, scope).tables[0] for scope in SCOPE_NAMES]
    notices = [*result.notices, *([] if wanted.is_typed else equipment_notices(project))]
    return replace(result, tables=tables, notices=notices), values


def _calibration(project: Project) -> Described:
    outcome = project.results.calibration
    assert outcome
    result, best, plants = describe_calibration(outcome, project), outcome.solutions[0], sample_of(outcome.train)
    found = statistics(best.fit.equation.cost(plants), plants.cost)
    values: Values = {
        **best.fit.model_dump(include={"form", "coefficients", "factors"}),
        "equation": solution_text(best, project),
        "lsre_pct": 100 * found.lsre,
        "ppmcc": found.ppmcc,
        "plants": len(plants),
        "seed": outcome.run.seed,
    }
    if outcome.front:
        values["front"] = [{"msre_pct": 100 * msre, "usre_pct": 100 * usre} for msre, usre in outcome.front]
    tables = [text_table(tr("Equation"), solution_text(best, project)), *result.tables]
    return replace(result, tables=tables), values


# The simplest form reaches the same libraries, several times sooner. A swarm comes last, so that its chart is drawn.
_REHEARSALS = [
    {"calibration.form": "power", "calibration.generations": 3, "calibration.algorithm": name}
    for name in ALGORITHM_NAMES
]
ESTIMATE = Study(
    "estimate",
    N_("Equipment estimate"),
    _estimate,
    N_(
        "Equipment estimate: real Pelton plants from Hounnou et al., after Cavazzini et al. (2016) and "
        "Alvarado-Ancieta (2009), counted as euros of 2016, and any that the inputs list. Its range comes from errors "
        "on plants left out."
    ),
)
CALIBRATION = Study(
    "calibration",
    N_("Calibration"),
    _calibration,
    N_("Calibration: the forms of Hounnou et al. and of the bacterial swarm paper, with leave-one-out errors."),
    Searching(CalibrationSearch, calibration_inputs, with_calibration, _REHEARSALS),
)
STUDIES = [ESTIMATE, CALIBRATION]
