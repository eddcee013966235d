"""The report's chapters on the hydro plant's design, energy and size."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import MONTH_NAMES, N_, tr, tr_n
from hydrodesk.notices import Notice
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Chapter, Contribution, study_part
from hydrodesk.report.content import Part, Section
from hydrodesk.report.prose import joined, said
from hydrodesk.results import Figure, Result, keyed
from hydrodesk.subjects.plant.automatic import design_flow_of, turbine_of, units_of
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.design import design_summary
from hydrodesk.subjects.plant.design_text import design_reason, line_text
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.paper_designs_result import published_table
from hydrodesk.subjects.plant.saved import SizingResult
from hydrodesk.subjects.plant.sizing_result import describe_sizing
from hydrodesk.subjects.plant.studies import ENERGY, SIZING
from hydrodesk.subjects.plant.turbine_result import describe_turbine
from hydrodesk.subjects.river.flows import flowing_river, river_of
from hydrodesk.subjects.river.report import HYDRO, flows_text
from hydrodesk.units import flow_text

_PLANT_KEYS = ("site.", "plant.", "quadratic.", "losses.", "demand.", "works.tunnel")
# A notice on one of these belongs to the chapter on costs.
COST_KEYS = ("costs.", "works.", "money.", "site.continent")


def plant_text(project: Project, shown: Mapping[str, Figure]) -> str:
    plant = project.plant
    text = tr_n(
        "A run-of-river plant of {power}: {units} {turbine} unit takes up to {flow} through a fall of {head} m.",
        "A run-of-river plant of {power}: {units} {turbine} units take up to {flow} through a fall of {head} m.",
        units_of(project),
    )
    if project.applies("plant.small_unit_pct") and plant.small_unit_pct < 100:
        text = joined(text, tr("One unit is smaller, at {share} % of the others' size."))
    return text.format(
        power=said(shown["capacity_kw"]),
        units=units_of(project),
        turbine=tr(TURBINE_NAMES[turbine_of(project)]),
        flow=flow_text(design_flow_of(project)),
        head=rounded(head_of(project)),
        share=rounded(plant.small_unit_pct),
    )


def _plant_opening(project: Project, shown: Mapping[str, Figure]) -> str:
    river, energy, months = flowing_river(project), energy_of(project), ""
    days = round(365 * float(river.weights[river.available_m3s >= design_flow_of(project)].sum()))
    design = tr("The river gives that full flow on about {days} days a year.").format(days=days)
    found = tr("The plant sends out {energy}, which is {share} % of what it would give at full power all year.").format(
        energy=said(shown["annual_energy_mwh"]), share=rounded(energy.capacity_factor_pct, 2)
    )
    if energy.monthly_mwh is not None and energy.monthly_mwh.min() < 0.8 * energy.monthly_mwh.max():
        share = round(100 * energy.monthly_mwh.min() / energy.monthly_mwh.max())
        text = tr("The poorest month, {month}, gives {share} % as much as the best.")
        text = text if share else tr("The poorest month, {month}, gives next to nothing.")
        months = text.format(month=tr(MONTH_NAMES[int(np.argmin(energy.monthly_mwh))]), share=share)
    trust = tr("A lender would count on {year} for any one year, and on {long} over ten years (P90).")
    trust = trust.format(year=said(shown["p90_energy_mwh"]), long=said(shown["p90_long_term_energy_mwh"]))
    return joined(plant_text(project, shown), design_reason(project), design, found, months, line_text(project), trust)


def notices_about(result: Result, keys: tuple[str, ...]) -> list[Notice]:
    return [notice for notice in result.notices if (notice.key or "").startswith(keys)]


def _plant(project: Project) -> Part:
    energy, turbine = describe_energy(project), describe_turbine(project)
    figures = [figure for figure in energy.figures if figure.key != "investment"]
    notices = [each for each in energy.notices if each not in notices_about(energy, (*COST_KEYS, "waterway."))]
    result = Result(figures, [*energy.charts, *turbine.charts], turbine.tables, notices)
    sections = [Section(tr(ENERGY.title), result, [_plant_opening(project, keyed(energy))])]
    decision = _decision(project, keyed(energy))
    return Part(decision, sections, warnings=energy.notices, input_keys=_PLANT_KEYS, methods=[tr(ENERGY.method)])


def sizing_part(project: Project, *, marks_best_npv: bool) -> Part:
    """It stands beside the optimum's chapter, since only one of the two may name a best NPV."""
    return study_part(SIZING, project, lambda title: _front(title, SIZING.saved(project), project, marks_best_npv))


def _front(title: str, found: SizingResult, project: Project, marks_best_npv: bool) -> Section:
    result = describe_sizing(found, project, marks_best_npv=marks_best_npv)
    [table], published = result.tables, [published_table(project.published, project)] if project.published else []
    marked = replace(table, title=tr("Marked designs on the front"), rows=[row for row in table.rows if row[0]])
    shown = replace(result, charts=result.charts[:1], tables=[marked, *published])
    text = tr("Each of these {count} designs gives the most energy for its investment.").format(count=len(table.rows))
    return Section(title, shown, [text], [table, *published], is_of_money=True)


def _decision(project: Project, shown: Mapping[str, Figure]) -> Section:
    """What can be said without a Summary."""
    text = tr("{design}, on a river with a mean flow of {flow}.")
    text = text.format(design=design_summary(project), flow=flow_text(river_of(project).mean_m3s))
    figures = [shown[key] for key in ("capacity_kw", "annual_energy_mwh", "p90_energy_mwh", "firm_power_kw")]
    return Section(tr("Hydro plant"), Result(figures), [text, flows_text(project)])


# fmt: off
_TERMS = {
    N_("Capacity factor"): N_("The year's energy, as a share of what full power all year would give."),
    N_("Design flow"): N_("The flow that the turbines take at full power."),
    N_("Firm power"): N_("The power that the plant still gives at low water."),
    N_("Run-of-river"): N_("Without a reservoir: the plant uses the water as it comes."),
}
# fmt: on
REPORT = Contribution([Chapter(HYDRO, _plant)], terms=_TERMS)
