"""The project's one Summary, and that of a hydro plant or a wind turbine that sells to the grid by itself."""

from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Result, keyed, power_figure
from hydrodesk.studies.study import Values, with_gaps
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.costing.risk_result import risk_notices
from hydrodesk.subjects.plant.built_plants_result import built_chart
from hydrodesk.subjects.plant.design import design_summary
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.plant.investment import investment_range
from hydrodesk.subjects.summary.grid import grid_summary
from hydrodesk.subjects.summary.hydro_doubts import hydro_steps
from hydrodesk.subjects.summary.minigrid import minigrid_summary
from hydrodesk.subjects.summary.outlook import outlook_of
from hydrodesk.subjects.summary.result import Summary, money_figures, p90_note, plant_sentences, power_chart, reasons
from hydrodesk.subjects.summary.values import hydro_monthly_kw, hydro_values, mean_kw, money_values
from hydrodesk.subjects.summary.whole import kind_of
from hydrodesk.subjects.summary.wind_doubts import wind_steps
from hydrodesk.subjects.waterway.scheme import scheme_drawing
from hydrodesk.subjects.wind.economics_result import describe_wind_economics
from hydrodesk.subjects.wind.in_project import compared_notices
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.risk import wind_investment_range, wind_risk
from hydrodesk.subjects.wind.turbine_result import describe_wind, option_summary


def hydro_summary(project: Project) -> Summary:
    energy, plant, costing = energy_of(project), describe_energy(project), describe_costing(project)
    model = RiskModel(project)
    lean = model.outcome({"energy": energy.p90_mwh / energy.annual_mwh if energy.annual_mwh else 1}).sold_mwh
    outlook = outlook_of(project, model, float(lean[0]), falls_short=False)
    shown, investment = keyed(plant) | keyed(costing), investment_range(project)
    firm = tr("Firm: {power}").format(power=" ".join(shown["firm_power_kw"].shown()))
    figures = [
        replace(shown["capacity_kw"], note=firm),
        replace(shown["annual_energy_mwh"], note=p90_note(shown["p90_energy_mwh"])),
        *money_figures(shown, outlook, investment),
    ]
    charts = [power_chart(hydro_monthly_kw(project)), built_chart(project)]
    notices = [
        *costing.notices,
        *plant.notices,
        *risk_notices(project, model, outlook.draws),
        *compared_notices(project),
    ]
    return Summary(
        title=tr("Hydro plant"),
        subject=design_summary(project),
        verdict=outlook.verdict,
        sentences=[*reasons(project, outlook, []), *plant_sentences(project)],
        result=Result(figures, charts, notices=notices, drawing=scheme_drawing(project)),
        find_steps=lambda: hydro_steps(project, model),
        values=hydro_values(project) | money_values(shown, outlook, investment),
    )


def _wind_summary(project: Project) -> Summary:
    turbine, economics, chosen = describe_wind(project), describe_wind_economics(project), comparison_of(project).chosen
    shown, investment, model = keyed(turbine) | keyed(economics), wind_investment_range(chosen), wind_risk(project)
    outlook = outlook_of(project, model, comparison_of(project).p90_kwh(chosen) / 1000, falls_short=False)
    factor = tr("Capacity factor: {share} %").format(share=rounded(chosen.capacity_factor_pct, 2))
    figures = [
        replace(power_figure("capacity_kw", tr("Rated power"), float(chosen.turbine.rated_kw), ""), note=factor),
        replace(shown["annual_energy_kwh"], note=p90_note(shown["p90_energy_kwh"])),
        *money_figures(shown, outlook, investment),
    ]
    monthly_kw = mean_kw(chosen.monthly_kwh)
    values: Values = {"p90_energy_kwh": shown["p90_energy_kwh"].value, "monthly_power_kw": with_gaps(monthly_kw)}
    return Summary(
        title=tr("Wind turbine"),
        subject=option_summary(chosen),
        verdict=outlook.verdict,
        sentences=reasons(project, outlook, []),
        result=Result(figures, [power_chart(monthly_kw)], notices=[*economics.notices, *turbine.notices]),
        find_steps=lambda: wind_steps(project, model),
        values=values | money_values(shown, outlook, investment),
    )


def summary_of(project: Project) -> Summary:
    """A project has one, whatever its parts."""
    summarise = {"hydro": hydro_summary, "wind": _wind_summary, "grid": grid_summary, "minigrid": minigrid_summary}
    return summarise[kind_of(project)](project)
