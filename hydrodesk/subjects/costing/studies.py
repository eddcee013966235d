"""The studies of whether the plant pays, declared."""

from dataclasses import replace

from hydrodesk.i18n import N_, tr
from hydrodesk.project.document import Project
from hydrodesk.studies.study import Described, Searching, Study, Values, text_table
from hydrodesk.subjects.costing.breakdown import cost_lines
from hydrodesk.subjects.costing.breakdown_result import describe_breakdown
from hydrodesk.subjects.costing.optimum import OptimumSearch, optimum_inputs
from hydrodesk.subjects.costing.optimum_result import best_design_text, describe_optimum
from hydrodesk.subjects.costing.result import describe_costing, describe_supplied
from hydrodesk.subjects.costing.risk_result import BANDS_PCT, describe_risk
from hydrodesk.subjects.money.cash_result import cash_values
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.plant.appraisal import hydro_case
from hydrodesk.subjects.plant.demand_result import sold_figures
from hydrodesk.subjects.plant.studies import design_table


def _costing(project: Project) -> Described:
    result, breakdown = describe_costing(project), describe_breakdown(project)
    items = [{"item": line.item, "name": line.name, "cost": line.cost} for line in cost_lines(project)]
    whole = whole_of(project)
    values: Values = {"items": items, **cash_values(project, *(whole.case if whole else hydro_case(project)))}
    values |= {"parts": whole.ledger.parts} if whole else {}
    figures = [*result.figures, *breakdown.figures, *(describe_supplied(project).figures or sold_figures(project))[1:]]
    tables = [design_table(project), *breakdown.tables, *result.tables]
    return replace(result, figures=figures, tables=tables), values


def _optimum(project: Project) -> Described:
    outcome = project.results.optimum
    assert outcome
    result = replace(
        describe_optimum(outcome, project), tables=[text_table(tr("Best design"), best_design_text(outcome, project))]
    )
    return result, outcome.best.model_dump() | {"seed": project.optimum.seed}


def _risk(project: Project) -> Described:
    result = describe_risk(project)
    percent = {figure.key: figure.value or 0.0 for figure in result.figures}
    values: Values = {f"within_{band}": percent[f"within_{band}_pct"] / 100 for band in BANDS_PCT}
    values |= {"loss_probability": percent["loss_pct"] / 100, "seed": project.risk.seed}
    return replace(result, notices=[*result.notices, *describe_costing(project).notices]), values


_REHEARSALS = [{"optimum.generations": 3}]
COSTING = Study("costing", N_("Finance"), _costing)
OPTIMUM = Study(
    "optimum",
    N_("Search for the optimum"),
    _optimum,
    N_(
        "Search for the optimum: the genetic algorithm of Tuhtan (2007), on design flow and head. "
        "A grid first picks the type, the units and the pipe, where those are automatic."
    ),
    Searching(OptimumSearch, optimum_inputs, lambda project, found: project.with_results(optimum=found), _REHEARSALS),
)
RISK = Study(
    "risk",
    N_("Risk"),
    _risk,
    N_(
        "Risk: a Monte Carlo over the investment, the long-term energy and the tariff, after Tuhtan (2007). "
        "The investment's 80 % range is half to twice its unquoted part and ±15 % of the rest, as plants of 1 to 50 MW "
        "in the World Bank's PPI Database suggest. The draws use that range unless the inputs list others."
    ),
)
STUDIES = [COSTING, OPTIMUM, RISK]
