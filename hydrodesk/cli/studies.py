"""What `hydrodesk run` gives for each study: the project with any new result, its description, and more for JSON."""

import math
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.models.cost_equations import statistics
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.breakdown import cost_lines, describe_breakdown
from hydrodesk.studies.calibration import CalibrationSearch, with_calibration
from hydrodesk.studies.calibration_result import describe_calibration, solution_text
from hydrodesk.studies.correlations import applied_correlations
from hydrodesk.studies.correlations_result import SCOPE_NAMES, describe_correlations
from hydrodesk.studies.costing import describe_costing
from hydrodesk.studies.demand import describe_demand
from hydrodesk.studies.energy import describe_energy, energy_of
from hydrodesk.studies.estimate import estimator_of
from hydrodesk.studies.estimate_result import basis, describe_estimate, similar_plants
from hydrodesk.studies.optimum import OptimumSearch
from hydrodesk.studies.optimum_result import describe_optimum
from hydrodesk.studies.plant import design_summary
from hydrodesk.studies.published import published_table
from hydrodesk.studies.real_plants import sample_of
from hydrodesk.studies.results import Column, Result, Table
from hydrodesk.studies.risk_result import BANDS_PCT, describe_risk
from hydrodesk.studies.river import river_of
from hydrodesk.studies.river_result import river_figures
from hydrodesk.studies.search import Outcome_co, Search, Snapshot
from hydrodesk.studies.sizing import SizingSearch, front_cash_flows, marked_designs
from hydrodesk.studies.sizing_result import describe_sizing
from hydrodesk.studies.wanted import wanted_plant
from hydrodesk.studies.wind_catalogue import entries, ranking_table
from hydrodesk.studies.wind_economics import describe_wind_economics
from hydrodesk.studies.wind_ranking import Option, comparison_of
from hydrodesk.studies.wind_resource_result import describe_fits, describe_resource
from hydrodesk.studies.wind_result import describe_wind, option_summary
from hydrodesk.studies.wind_with_hydro import describe_with_hydro

Values = dict[str, object]
Outcome = tuple[Project, Result, Values]


def _searched(search: Search[Snapshot, Outcome_co]) -> Outcome_co:
    history: list[Snapshot] = []
    for snapshot in search.steps():
        if sys.stderr.isatty():
            progress = tr("Generation {number} of {planned}").format(number=len(history), planned=search.generations)
            print(progress, end="\r" if len(history) < search.generations else "\n", file=sys.stderr)
        history.append(snapshot)
    return search.finish(history)


def _text_table(title: str, text: str) -> Table:
    return Table("", [Column(title, digits=None)], [[text]])


def _design_table(project: Project) -> Table:
    return _text_table(tr("Current design"), design_summary(project))


def _energy(project: Project) -> Outcome:
    result, energy = describe_energy(project), energy_of(project)
    keys = ("plant.turbine", "plant.units", "plant.design_flow_m3s", "site.residual_flow_m3s")
    values: Values = {key.split(".")[1]: effective(project, key) for key in keys}
    monthly = energy.monthly_mwh
    values["monthly_energy_mwh"] = (
        None if monthly is None else [None if math.isnan(mwh) else mwh for mwh in monthly.tolist()]
    )
    values |= {"yearly_energy_mwh": energy.yearly_mwh, "driest_year": energy.driest_year}
    figures = [*result.figures, *describe_demand(project).figures, *river_figures(river_of(project))]
    return project, replace(result, figures=figures, tables=[_design_table(project)]), values


def _sizing(project: Project) -> Outcome:
    outcome = _searched(SizingSearch(project))
    project = project.with_results(sizing=outcome)
    result, cash = describe_sizing(outcome, project), front_cash_flows(outcome, project)
    tables = [*result.tables, *([published_table(project.published, project)] if project.published else [])]
    measures = zip(outcome.front, cash.npv.tolist(), cash.lcoe.tolist(), strict=True)
    values: Values = {
        "front": [design.model_dump() | {"npv": npv, "lcoe": lcoe} for design, npv, lcoe in measures],
        "marked": marked_designs(outcome.front, cash),
        "hypervolume": outcome.hypervolumes,
        "seed": project.sizing.seed,
    }
    return project, replace(result, tables=tables), values


def _costing(project: Project) -> Outcome:
    result, breakdown = describe_costing(project), describe_breakdown(project)
    values: Values = {
        "items": [{"item": line.item, "name": line.name, "cost": line.cost} for line in cost_lines(project)],
    }
    figures = [*result.figures, *breakdown.figures, *describe_demand(project).figures[1:]]
    tables = [_design_table(project), *breakdown.tables, *result.tables]
    return project, replace(result, figures=figures, tables=tables), values


def _optimum(project: Project) -> Outcome:
    outcome = _searched(OptimumSearch(project))
    project = project.with_results(optimum=outcome)
    return project, describe_optimum(outcome, project), outcome.best.model_dump() | {"seed": project.optimum.seed}


def _risk(project: Project) -> Outcome:
    result = describe_risk(project)
    percent = {figure.key: figure.value or 0.0 for figure in result.figures}
    values: Values = {f"within_{band}": percent[f"within_{band}_pct"] / 100 for band in BANDS_PCT}
    values |= {"loss_probability": percent["loss_pct"] / 100, "seed": project.risk.seed}
    return project, replace(result, notices=[*result.notices, *describe_costing(project).notices]), values


def _estimate(project: Project) -> Outcome:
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
    tables = [_text_table(wanted.summary, basis(project)), similar_plants(project)]
    tables += [describe_correlations(project, scope).tables[0] for scope in SCOPE_NAMES]
    return project, replace(result, tables=tables), values


def _calibration(project: Project) -> Outcome:
    outcome = _searched(CalibrationSearch(project))
    project = with_calibration(project, outcome)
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
    tables = [_text_table(tr("Equation"), solution_text(best, project)), *result.tables]
    return project, replace(result, tables=tables), values


def _wind(project: Project) -> Outcome:
    result, comparison, resource = describe_wind(project), comparison_of(project), describe_resource(project)
    economics = describe_wind_economics(project)

    def entry(option: Option) -> Values:
        monthly = option.monthly_kwh
        return {
            **{name: getattr(option.turbine, name) for name in ("name", "id", "status", "rated_kw")},
            "hub_height_m": option.hub_m,
            "annual_energy_kwh": option.annual_kwh,
            "p90_energy_kwh": comparison.p90_kwh(option),
            "monthly_energy_kwh": None
            if monthly is None
            else [None if math.isnan(kwh) else kwh for kwh in monthly.tolist()],
            **{name: getattr(option, name) for name in ("capacity_factor_pct", "investment", "lcoe", "npv")},
            "price_is_assumed": option.price.is_assumed,
        }

    values: Values = {
        "turbine": comparison.chosen.turbine.name,
        "turbines": list(map(entry, comparison.ranking)),
        "lowest_lcoe": entry(comparison.cheapest[0]) if comparison.cheapest else None,
    }
    figures = [*result.figures, *resource.figures, *economics.figures]
    with suppress(InputError):
        figures += describe_with_hydro(project).figures
    tables = [
        _text_table(tr("Wind turbine"), option_summary(comparison.chosen)),
        *describe_fits(project).tables,
        ranking_table(project, entries(project)),
    ]
    return project, Result(figures, tables=tables, notices=[*result.notices, *economics.notices]), values


STUDIES: dict[str, Callable[[Project], Outcome]] = {
    "energy": _energy,
    "sizing": _sizing,
    "estimate": _estimate,
    "calibration": _calibration,
    "costing": _costing,
    "optimum": _optimum,
    "risk": _risk,
    "wind": _wind,
}
