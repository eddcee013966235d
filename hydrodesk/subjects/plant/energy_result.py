"""The current design's energy as it is shown, and what it rests on."""

from contextlib import suppress

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Chart, Figure, Result, Series, energy_figure, money_figure, month_axis, power_figure
from hydrodesk.subjects.plant.automatic import units_of
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.built_plants_result import built_notices
from hydrodesk.subjects.plant.defaults import line_share_of
from hydrodesk.subjects.plant.design import current_design, current_plant, line_length_of
from hydrodesk.subjects.plant.design_text import design_reason, line_text
from hydrodesk.subjects.plant.energy import Energy, delivered_mwh, energy_of
from hydrodesk.subjects.plant.formula_limits import limit_notices
from hydrodesk.subjects.plant.investment import current_investment
from hydrodesk.subjects.plant.investment_notices import assumed_lengths, class_notices, cost_notices, quotation_notices
from hydrodesk.subjects.plant.load import known_day_kw, load_key
from hydrodesk.subjects.plant.pipe_notices import pipe_notices
from hydrodesk.subjects.plant.supply_notices import shortfall_notices
from hydrodesk.subjects.plant.turbine_result import turbine_notices
from hydrodesk.subjects.river.defaults import usual_flow_error_pct
from hydrodesk.subjects.river.flows import flowing_river
from hydrodesk.subjects.river.notices import river_notices
from hydrodesk.subjects.river.result import exceedance_axis

_LARGEST_MW = 50
_UTILITY_KW = 10_000
_UTILITY_KM = 50


def describe_energy(project: Project) -> Result:
    energy, investment = energy_of(project), None
    # A fault in the costs does not hold back the energy. Its notice says what is wrong.
    with suppress(InputError):
        investment = current_investment(project)
    return Result(
        figures=_figures(project, energy, investment),
        charts=[_power_chart(energy), _monthly_chart(energy), _yearly_chart(energy)],
        notices=design_notices(project, energy) + reliability_notices(project, energy),
    )


def design_notices(project: Project, energy: Energy) -> list[Notice]:
    """What the current design's annual energy and investment rest on."""
    notices = river_notices(project) + turbine_notices(project) + _energy_notices(project, energy)
    notices += pipe_notices(project) + _choice_notices(project, energy)
    try:
        current_investment(project)
    except InputError as error:
        return [*notices, error.as_warning]
    full_flow = current_plant(project).full_flow_m3s(current_design(project))
    notices += class_notices(project, full_flow.tolist()) + quotation_notices(project)
    notices += limit_notices(project) + built_notices(project)
    return notices + cost_notices(project, [units_of(project)])


def investment_figure(project: Project, investment: float | None) -> Figure:
    label = tr("Investment, assumed lengths") if assumed_lengths(project) else tr("Investment")
    help = tr("A pre-feasibility estimate. Without quotations, the real cost can be half of it or twice as much.")
    return money_figure("investment", label, investment, project.money_unit, help)


def _figures(project: Project, energy: Energy, investment: float | None) -> list[Figure]:
    driest, factor_pct = energy.driest_year, energy.capacity_factor_pct
    driest_mwh = energy.yearly_mwh[driest] if driest else None
    driest_label = tr("Driest year, {year}").format(year=driest) if driest else tr("Driest year")
    driest_help = tr(
        "The full calendar year with the least energy. It needs two full years or more. "
        "Unlike P90, it allows for no breakdown and no error of the flows."
    )
    annual_help = tr("In an average year, as it leaves the plant. The line loses a little of it.")
    factor_help = tr("Annual energy over what the plant would give at full power all year.")
    firm_help = tr("The power at the flow exceeded {share} % of the time.")
    firm_help = firm_help.format(share=rounded(project.site.firm_exceedance_pct))
    p90_help = tr("The energy that nine years in ten should reach. A bank tests the loan against it.")
    long_term_help = tr("The mean of ten years has nine chances in ten of reaching it, given the kind of flow data.")
    return [
        power_figure("capacity_kw", tr("Capacity"), energy.capacity_kw, tr("With every unit at full flow.")),
        energy_figure("annual_energy_mwh", tr("Annual energy"), energy.annual_mwh, annual_help),
        investment_figure(project, investment),
        Figure("capacity_factor_pct", tr("Capacity factor"), factor_pct, "%", help=factor_help, digits=2),
        power_figure("firm_power_kw", tr("Firm power"), energy.firm_power_kw, firm_help),
        energy_figure("p90_energy_mwh", tr("P90, one year"), energy.p90_mwh, p90_help),
        energy_figure("p90_long_term_energy_mwh", tr("P90, long term"), energy.p90_long_term_mwh, long_term_help),
        energy_figure("driest_year_energy_mwh", driest_label, driest_mwh, driest_help),
    ]


def _choice_notices(project: Project, energy: Energy) -> list[Notice]:
    notices = [info(reason, "plant.design_flow_m3s")] if (reason := design_reason(project)) else []
    if text := line_text(project):
        lost = tr("{share} % of the energy is lost on the way.").format(share=rounded(line_share_of(project), 2))
        notices.append(info(f"{text} {lost}", "works.line_km"))
    if not project.demand.isolated and (energy.capacity_kw > _UTILITY_KW or line_length_of(project) > _UTILITY_KM):
        cause = tr("Above 10 MW or 50 km, the utility decides where and at what voltage the plant may connect.")
        notice = warning if project.works.line_kv is None else info
        notices.append(notice(cause, "works.line_kv", cure=tr("Ask it, and enter the line's length and voltage.")))
    return notices


def _energy_notices(project: Project, energy: Energy) -> list[Notice]:
    notices = []
    if energy.capacity_kw > 1000 * _LARGEST_MW:
        cause = tr("Above {limit} MW this is no small hydro, and the formulas may not hold.")
        notices.append(warning(cause.format(limit=_LARGEST_MW), "flows", cure=tr("Check the flows' unit.")))
    if energy.annual_mwh == 0:
        cause = tr("The plant never runs: the river does not reach a unit's minimum flow.")
        notices.append(warning(cause, "plant.design_flow_m3s", cure=tr("Lower the design flow.")))
    elif (project.plant.design_flow_m3s or 0) > flowing_river(project).available_m3s.max():
        cause = tr("The river never reaches the design flow.")
        notices.append(warning(cause, "plant.design_flow_m3s", cure=tr("Lower it, and check its unit.")))
    if known_day_kw(project) is not None:
        message = tr("The load takes {delivered} of the {generated} MWh a year. Only that counts.", on_paper="")
        amounts = {"delivered": rounded(delivered_mwh(project)), "generated": rounded(energy.annual_mwh)}
        notices += [info(message.format(**amounts), load_key(project))]
        notices += shortfall_notices(project)
    if project.losses.tailwater_m >= head_of(project):
        cause = tr("The tailwater rise is as large as the head, so floods stop the plant.")
        notices.append(warning(cause, "losses.tailwater_m", cure=tr("Check both.")))
    return notices


def reliability_notices(project: Project, energy: Energy) -> list[Notice]:
    notices = []
    if energy.annual_mwh and not energy.firm_power_kw:
        message = tr(
            "There is no firm power: the plant stands still at low water. Smaller units would run for longer.",
            on_paper="The plant stands still at low water. Smaller units would run for longer.",
        )
        if flowing_river(project).available_at(project.site.firm_exceedance_pct) == 0:
            message = tr(
                "There is no firm power: at low water the river has nothing above the residual flow.",
                on_paper="The plant stands still at low water, when the river has nothing above the residual flow.",
            )
        notices.append(info(message, "plant.units"))
    if not energy.p90_is_from_record:
        message = tr(
            "P90 allows for an error of {data} % in the flows, a change of {year} % between years, and outages.",
            on_paper="P90 allows for the error of the flows, a change of {year} % between years, and outages.",
        )
        data, year = energy.uncertainty.flows.data, energy.uncertainty.year
        shares = {"data": rounded(100 * data, 2), "year": rounded(100 * year, 2)}
        notices.append(assumption(message.format(**shares), "site.flow_uncertainty_pct"))
    typed = project.site.flow_uncertainty_pct
    if typed is not None and typed < (usual := usual_flow_error_pct(project)) / 2:
        shares = {"typed": rounded(typed, 2), "usual": rounded(usual, 2)}
        cause = tr(
            "The flows' error is set to {typed} %, but such data usually err by {usual} %, so P90 may be too high and "
            "the ranges too narrow."
        )
        cure = tr("Empty it, unless measurements support it.")
        notices.append(warning(cause.format(**shares), "site.flow_uncertainty_pct", cure=cure))
    return notices


def _power_chart(energy: Energy) -> Chart:
    curve = energy.power_duration
    series = [Series(tr("Power"), curve.exceedance_pct, curve.values, "area")]
    return Chart(tr("Power-duration curve"), exceedance_axis(), Axis(tr("Power"), "kW"), series)


def _monthly_chart(energy: Energy) -> Chart:
    title, x, y = tr("Energy by month"), month_axis(), Axis(tr("Energy"), "MWh")
    if energy.monthly_mwh is None:
        return Chart(title, x, y, empty=tr("A flow-duration curve does not say when the flows come."))
    return Chart(title, x, y, [Series(tr("Energy"), np.arange(12.0), energy.monthly_mwh, "bars")])


def _yearly_chart(energy: Energy) -> Chart:
    title, x, y = tr("Energy by year"), Axis(tr("Year"), scale="count"), Axis(tr("Energy"), "MWh")
    if not energy.yearly_mwh:
        return Chart(title, x, y, empty=tr("This needs a dated record with a full calendar year."))
    years, energies = np.array(list(energy.yearly_mwh.items())).T
    ends = np.array([years[0] - 0.6, years[-1] + 0.6])
    series = [Series(tr("Full years"), years, energies, "bars")]
    if driest := energy.driest_year:
        series.append(Series(tr("Driest"), years[years == driest], energies[years == driest], "bars", 1))
    series.append(Series(tr("P90"), ends, np.full(2, energy.p90_mwh), "dashed", None))
    return Chart(title, x, y, series)
