"""The Summary of a project that sells to the grid from several parts."""

from collections.abc import Iterable
from dataclasses import replace

from hydrodesk.i18n import titled, tr
from hydrodesk.project.document import Project
from hydrodesk.results import Result, energy_figure, keyed, power_figure
from hydrodesk.studies.study import Values, with_gaps
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.costing.risk_result import plant_risk_notices
from hydrodesk.subjects.money.cash_result import describe_cash, whole_investment_figure
from hydrodesk.subjects.money.ledger import Whole
from hydrodesk.subjects.money.notices import finance_notices
from hydrodesk.subjects.plant.design import design_summary
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.summary.grid_ledger import grid_whole, turbines_in
from hydrodesk.subjects.summary.hydro_doubts import hydro_steps
from hydrodesk.subjects.summary.next_steps import Step, ranked
from hydrodesk.subjects.summary.outlook import outlook_of
from hydrodesk.subjects.summary.result import Summary, money_figures, p90_note, plant_sentences, power_chart, reasons
from hydrodesk.subjects.summary.values import hydro_monthly_kw, mean_kw, whole_values
from hydrodesk.subjects.summary.wind_doubts import turbine_steps, whole_wind_steps
from hydrodesk.subjects.waterway.scheme import scheme_drawing
from hydrodesk.subjects.wind.economics_result import price_notices
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.turbine_result import describe_wind, option_summary


def grid_summary(project: Project) -> Summary:
    whole, turbines, has_river = grid_whole(project), turbines_in(project), project.has_river
    cash = describe_costing(project) if has_river else describe_cash(project, *whole.case)
    outlook = outlook_of(project, whole.risk, whole.lean.sold_mwh, falls_short=False)
    capacity, made, monthly_kw = turbines.rated_kw, turbines.annual_mwh, mean_kw(turbines.monthly_kwh)
    parts = [f"{turbines.count} × {option_summary(comparison_of(project).chosen)}"]
    notices = [*cash.notices, *price_notices(project), *describe_wind(project).notices, *finance_notices(project)]
    values: Values = {"annual_energy_kwh": 1000 * made, "p90_energy_kwh": 1000 * turbines.p90_mwh}
    chart = None
    if has_river:
        energy, hydro_kw = energy_of(project), hydro_monthly_kw(project)
        capacity, made = capacity + energy.capacity_kw, made + energy.annual_mwh
        monthly_kw = None if monthly_kw is None or hydro_kw is None else monthly_kw + hydro_kw
        if monthly_kw is None:
            alone = power_chart(hydro_kw)
            chart = replace(alone, title=titled(tr("Hydro plant"), alone.title))
        parts.insert(0, design_summary(project))
        notices += [*describe_energy(project).notices, *plant_risk_notices(project)]
        values = {"firm_power_kw": energy.firm_power_kw}
    p90 = energy_figure("", "", made * whole.lean.sold_mwh / (whole.ledger.sold_mwh or 1), "")
    shown = keyed(cash) | {"investment": whole_investment_figure(project, whole)}
    figures = [
        power_figure("capacity_kw", tr("Capacity"), capacity, ""),
        replace(energy_figure("annual_energy_mwh", tr("Annual energy"), made, ""), note=p90_note(p90)),
        *money_figures(shown, outlook, whole.risk.investment_range),
    ]
    values |= {"p90_energy_mwh": p90.value, "monthly_power_kw": with_gaps(monthly_kw)}
    drawing = scheme_drawing(project) if has_river else None
    return Summary(
        title=tr("Hydro plant and wind") if has_river else tr("Wind turbines"),
        subject=" + ".join(parts),
        verdict=outlook.verdict,
        sentences=[*reasons(project, outlook, []), *(plant_sentences(project) if has_river else [])],
        result=Result(
            figures, [chart or power_chart(monthly_kw)], notices=list(dict.fromkeys(notices)), drawing=drawing
        ),
        find_steps=lambda: ranked(_steps(project, whole, has_river=has_river)),
        values=values | whole_values(whole, cash, outlook),
    )


def _steps(project: Project, whole: Whole, *, has_river: bool) -> Iterable[Step]:
    if has_river:
        return [*hydro_steps(project, RiskModel(project)), *turbine_steps(project, whole.risk, "speed", "wind")]
    return whole_wind_steps(project, whole.risk)
