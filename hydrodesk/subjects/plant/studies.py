"""The studies of the plant's energy and size, declared."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.project.document import Project
from hydrodesk.results import Figure, Table
from hydrodesk.studies.study import Described, Searching, Study, Values, text_table, with_gaps
from hydrodesk.subjects.plant.automatic import design_flow_of, turbine_of, units_of
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.choice import choice_of
from hydrodesk.subjects.plant.demand_result import describe_demand, sold_figures
from hydrodesk.subjects.plant.design import current_line, current_loss, design_summary, forebay_head_m
from hydrodesk.subjects.plant.design_text import design_reason
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.paper_designs_result import published_table
from hydrodesk.subjects.plant.sizing import SizingSearch, front_worth, marked_designs, sizing_inputs
from hydrodesk.subjects.plant.sizing_result import describe_sizing
from hydrodesk.subjects.river.defaults import residual_flow_of
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.result import river_figures
from hydrodesk.subjects.river.ungauged.result import method_figures, method_values


def design_table(project: Project) -> Table:
    return text_table(tr("Current design"), f"{design_summary(project)}. {design_reason(project)}".removesuffix(". "))


def _energy(project: Project) -> Described:
    result, energy = describe_energy(project), energy_of(project)
    values: Values = {"turbine": turbine_of(project), "units": units_of(project)}
    values |= {"design_flow_m3s": design_flow_of(project), "residual_flow_m3s": residual_flow_of(project)}
    values["monthly_energy_mwh"] = with_gaps(energy.monthly_mwh)
    values |= {"yearly_energy_mwh": energy.yearly_mwh, "driest_year": energy.driest_year}
    line = current_line(project)
    values |= {"design_rule": choice_of(project).rule, "penstock_loss_pct": 100 * current_loss(project)}
    values |= {"line_km": line.length_km, "line_kv": line.kv, "conductor": line.conductor}
    values |= {"line_drop_pct": 100 * line.drop, "canal_fall_m": head_of(project) - forebay_head_m(project)}
    figures = [
        *result.figures,
        *(describe_demand(project).figures or sold_figures(project)),
        *river_figures(river_of(project)),
    ]
    figures += method_figures(project)
    values |= method_values(project)
    return replace(result, figures=figures, tables=[design_table(project)]), values


def _sizing(project: Project) -> Described:
    outcome = project.results.sizing
    assert outcome
    result, cash = describe_sizing(outcome, project), front_worth(outcome, project)
    tables = [*result.tables, *([published_table(project.published, project)] if project.published else [])]
    worth = np.column_stack([cash.npv, cash.lcoe]).tolist()
    measures = zip(outcome.front, worth, strict=True)
    values: Values = {
        "front": [design.model_dump() | {"npv": npv, "lcoe": lcoe} for design, (npv, lcoe) in measures],
        "marked": marked_designs(outcome.front, cash),
        "hypervolume": outcome.hypervolumes,
        "seed": project.sizing.seed,
    }
    return replace(result, tables=tables), values


def _marked_figures(project: Project) -> list[Figure]:
    result = project.results.sizing
    assert result
    units = {"units": "", "design_flow_m3s": "m³/s", "capacity_kw": "kW", "annual_energy_mwh": tr("MWh/yr")}
    return [
        Figure(f"{mark}_{name}", "", getattr(result.front[index], name), unit)
        for mark, index in marked_designs(result.front, front_worth(result, project)).items()
        for name, unit in units.items()
    ]


ENERGY = Study(
    "energy",
    N_("Design and energy"),
    _energy,
    N_(
        "Energy: each flow less the residual flow runs through the best choice of units, without storage. "
        "Efficiency is by RETScreen's published formulas, as given in Tuhtan (2007), unless the "
        "inputs name another curve. "
        "Monthly means are spread into daily flows by the river's regime. "
        "For P90, the error of the flow data and the change between years are run through the plant, and outages are "
        "added; with ten years of the site's own daily flows, the one-year P90 starts from those years."
    ),
)
SIZING = Study(
    "sizing",
    N_("Search for the size"),
    _sizing,
    N_("Search for the size: NSGA-II (Deb et al. 2002) on energy against investment, after Hounnou et al."),
    Searching(
        SizingSearch,
        sizing_inputs,
        lambda project, found: project.with_results(sizing=found),
        [{"site.continent": "africa", "sizing.generations": 3}],
    ),
    _marked_figures,
)
STUDIES = [ENERGY, SIZING]
