"""The energy study: what the current design produces and costs."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import flows as hydrology
from hydrodesk.models.arrays import Floats
from hydrodesk.models.power import HOURS_PER_YEAR, annual_energy_mwh, capacity_kw, power_kw
from hydrodesk.models.risk import Z90
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.studies.automatic import effective, flowing_river
from hydrodesk.studies.cost_notices import assumed_lengths, class_notices, cost_notices, quotation_notices
from hydrodesk.studies.investment import current_investment
from hydrodesk.studies.plant import current_design, current_plant, daily_load_kw
from hydrodesk.studies.results import Axis, Chart, Figure, Result, Series, energy_figure, money_figure, power_figure
from hydrodesk.studies.river import MIN_YEARS
from hydrodesk.studies.river_notices import river_notices
from hydrodesk.studies.river_result import EXCEEDANCES_PCT, exceedance_axis, month_axis
from hydrodesk.studies.turbine import turbine_notices

_LARGEST_MW = 50


@dataclass(frozen=True)
class Energy:
    """Energies are after downtime. `monthly_mwh` is None for a duration curve and NaN for a month without data."""

    capacity_kw: float
    firm_power_kw: float
    annual_mwh: float
    p90_mwh: float
    power_duration: hydrology.DurationCurve
    monthly_mwh: Floats | None
    yearly_mwh: dict[int, float]

    @property
    def capacity_factor_pct(self) -> float:
        return 100 * 1000 * self.annual_mwh / (self.capacity_kw * HOURS_PER_YEAR)

    @property
    def driest_year(self) -> int | None:
        """The full year with the least energy."""
        return min(self.yearly_mwh, key=self.yearly_mwh.__getitem__) if len(self.yearly_mwh) > 1 else None


def energy_of(project: Project) -> Energy:
    river, plant, design = flowing_river(project), current_plant(project), current_design(project)
    capacity = float(capacity_kw(plant, design)[0])
    if capacity == 0:
        message = tr("This turbine has no efficiency at this head and flow. Choose another type.")
        raise InputError(message, "plant.turbine")
    annual = float(annual_energy_mwh(plant, design, *river.full_record)[0])
    power = power_kw(plant, design, river.available_m3s)[0]
    firm_flow = river.available_at(project.site.firm_exceedance_pct)

    monthly, yearly = None, {}
    if (months := river.months) is not None:
        month_mwh_per_kw = hydrology.DAYS_IN_MONTH * 24 * plant.availability / 1000
        monthly = hydrology.monthly_means(power, months) * month_mwh_per_kw
        yearly = {
            year: float((hydrology.monthly_means(power[days], months[days]) * month_mwh_per_kw).sum())
            for year, days in river.full_years.items()
        }
    if len(yearly) >= MIN_YEARS:
        p90 = float(hydrology.duration_curve(np.array(list(yearly.values()))).at(90))
    else:
        p90 = annual * (1 - Z90 * project.site.energy_uncertainty_pct / 100)

    # Sorted again, because a high tailwater makes the largest flows give less power.
    by_flow = power_kw(plant, design, np.maximum(river.duration.at(EXCEEDANCES_PCT) - river.residual_m3s, 0))[0]
    return Energy(
        capacity_kw=capacity,
        firm_power_kw=float(power_kw(plant, design, np.array([firm_flow]))[0, 0]),
        annual_mwh=annual,
        p90_mwh=p90,
        power_duration=hydrology.DurationCurve(EXCEEDANCES_PCT, np.sort(by_flow)[::-1]),
        monthly_mwh=monthly,
        yearly_mwh=yearly,
    )


def delivered_mwh(project: Project) -> float:
    """The current design's energy that is sold in a year."""
    record, load = flowing_river(project).full_record, daily_load_kw(project)
    return float(annual_energy_mwh(current_plant(project), current_design(project), *record, load)[0])


def describe_energy(project: Project) -> Result:
    energy, investment = energy_of(project), None
    # A fault in the costs does not hold back the energy. Its notice says what is wrong.
    with suppress(InputError):
        investment = current_investment(project)
    return Result(
        figures=_figures(project, energy, investment),
        charts=[_power_chart(energy), _monthly_chart(energy), _yearly_chart(energy)],
        notices=design_notices(project, energy) + _reliability_notices(project, energy),
    )


def design_notices(project: Project, energy: Energy) -> list[Notice]:
    """What the current design's annual energy and investment rest on."""
    notices = river_notices(project) + turbine_notices(project) + _energy_notices(project, energy)
    try:
        current_investment(project)
    except InputError as error:
        return [*notices, warning(str(error), error.key)]
    full_flow = current_plant(project).full_flow_m3s(current_design(project))
    notices += class_notices(project, full_flow.tolist()) + quotation_notices(project)
    return notices + cost_notices(project, [project.plant.units])


def investment_figure(project: Project, investment: float | None) -> Figure:
    label = tr("Investment, assumed lengths") if assumed_lengths(project) else tr("Investment")
    help = tr("A pre-feasibility estimate. The real cost can differ by a half.")
    return money_figure("investment", label, investment, project.money_unit, help)


def _figures(project: Project, energy: Energy, investment: float | None) -> list[Figure]:
    driest = energy.driest_year
    from_record = len(energy.yearly_mwh) >= MIN_YEARS
    firm_help = tr("The power at the flow exceeded {share} % of the time.")
    return [
        power_figure("capacity_kw", tr("Capacity"), energy.capacity_kw, tr("With every unit at full flow.")),
        energy_figure(
            "annual_energy_mwh", tr("Annual energy"), energy.annual_mwh, tr("In an average year, after all losses.")
        ),
        investment_figure(project, investment),
        Figure(
            "capacity_factor_pct",
            tr("Capacity factor"),
            energy.capacity_factor_pct,
            "%",
            help=tr("Annual energy over what the plant would give at full power all year."),
            digits=2,
        ),
        power_figure(
            "firm_power_kw",
            tr("Firm power"),
            energy.firm_power_kw,
            firm_help.format(share=rounded(project.site.firm_exceedance_pct)),
        ),
        energy_figure(
            "p90_energy_mwh",
            tr("P90, from the record") if from_record else tr("P90, from the stated uncertainty"),
            energy.p90_mwh,
            tr("The annual energy exceeded in nine years of ten."),
        ),
        energy_figure(
            "driest_year_energy_mwh",
            tr("Driest year, {year}").format(year=driest) if driest else tr("Driest year"),
            energy.yearly_mwh[driest] if driest else None,
            tr("The full calendar year with the least energy. It needs two full years or more."),
        ),
    ]


def _energy_notices(project: Project, energy: Energy) -> list[Notice]:
    notices = []
    if energy.capacity_kw > 1000 * _LARGEST_MW:
        message = tr("Above {limit} MW this is no small hydro, and the formulas may not hold. Check the flows' unit.")
        notices.append(warning(message.format(limit=_LARGEST_MW), "flows"))
    if energy.annual_mwh == 0:
        message = tr("The plant never runs: the river does not reach a unit's minimum flow. Lower the design flow.")
        notices.append(warning(message, "plant.design_flow_m3s"))
    elif effective(project, "plant.design_flow_m3s") > flowing_river(project).available_m3s.max():
        message = tr("The river never reaches the design flow. Lower it, and check that it is in m³/s.")
        notices.append(warning(message, "plant.design_flow_m3s"))
    if project.demand.isolated and project.demand.load:
        message = tr("The isolated grid takes {delivered} of the {generated} MWh a year. Only that earns.")
        amounts = {"delivered": rounded(delivered_mwh(project)), "generated": rounded(energy.annual_mwh)}
        notices.append(info(message.format(**amounts), "demand.load"))
    if project.losses.tailwater_m >= effective(project, "site.gross_head_m"):
        message = tr("The tailwater rise is as large as the head, so floods stop the plant. Check both.")
        notices.append(warning(message, "losses.tailwater_m"))
    return notices


def _reliability_notices(project: Project, energy: Energy) -> list[Notice]:
    notices = []
    if energy.annual_mwh and not energy.firm_power_kw:
        message = tr("There is no firm power: the plant stands still at low water. Smaller units would run for longer.")
        if flowing_river(project).available_at(project.site.firm_exceedance_pct) == 0:
            message = tr("There is no firm power: at low water the river has nothing above the residual flow.")
        notices.append(info(message, "plant.units"))
    if len(energy.yearly_mwh) < MIN_YEARS and project.is_assumed("site.energy_uncertainty_pct"):
        message = tr(
            "With fewer than ten full years, P90 rests on an assumed uncertainty of {share} %. Enter your own."
        )
        notices.append(
            info(message.format(share=rounded(project.site.energy_uncertainty_pct)), "site.energy_uncertainty_pct")
        )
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
