"""The chosen wind turbine: its headline, what that rests on, and its energy beside its nearest rivals."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.models.wind_power import PowerCurve, ThreeSpeeds
from hydrodesk.notices import InputError, Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, month_axis, per_kwh
from hydrodesk.studies.study import with_gaps
from hydrodesk.subjects.money.cash_result import LCOE_HELP, lcoe_figure
from hydrodesk.subjects.money.labels import lcoe_label
from hydrodesk.subjects.place.defaults import altitude_of
from hydrodesk.subjects.wind.connection import stands_alone
from hydrodesk.subjects.wind.data_notices import wind_data_notices
from hydrodesk.subjects.wind.economics_result import turbine_case, wind_case
from hydrodesk.subjects.wind.inputs.turbines import WindTurbine
from hydrodesk.subjects.wind.inputs.wind import has_air
from hydrodesk.subjects.wind.ranking import Comparison, Option, comparison_of, too_short, wind_appraiser
from hydrodesk.subjects.wind.resource_result import HISTOGRAM_GREY, speed_axis
from hydrodesk.subjects.wind.site import air_density

# The paper's verdicts, each from this capacity factor on.
_VERDICTS = ((40, N_("Strong match")), (25, N_("Fair match")), (0, N_("Weak match")))
_RIVALS = 2


def verdict(option: Option) -> str:
    if not option.can_stand:
        return tr("Tower too short")
    return tr(next(name for least, name in _VERDICTS if option.capacity_factor_pct >= least))


def option_summary(option: Option) -> str:
    text, turbine = tr("{turbine}, {power} kW, hub at {height} m"), option.turbine
    return text.format(turbine=turbine.name, power=rounded(turbine.rated_kw), height=rounded(option.hub_m))


def kwh_figure(key: str, label: str, kwh: float, help: str = "") -> Figure:
    return Figure(key, label, kwh, tr("kWh/yr"), (tr("MWh/yr"), tr("GWh/yr")), help)


def describe_wind(project: Project) -> Result:
    """The first four figures are the headline."""
    comparison = comparison_of(project)
    chosen = comparison.chosen
    factor_help = tr(
        "Energy over rated power. From 25 % the Minna paper calls a turbine cost-effective, "
        "and from 40 % a strong match. Whether it pays depends on its price."
    )
    p50_help = tr("After losses. It is as likely to be higher as lower.")
    p90_help = tr("Exceeded nine times in ten, given the speed's uncertainty.")
    losses, factor_unit = project.wind.losses_pct / 100, f"% · {verdict(chosen)}"
    figures = [
        kwh_figure("annual_energy_kwh", tr("Annual energy, P50"), chosen.annual_kwh, p50_help),
        kwh_figure("p90_energy_kwh", tr("P90"), comparison.p90_kwh(chosen), p90_help),
        Figure("capacity_factor_pct", tr("Capacity factor"), chosen.capacity_factor_pct, factor_unit, help=factor_help),
        _lcoe_figure(project, chosen),
        Figure("hub_mean_m_s", tr("Mean at the hub"), comparison.site.mean_m_s(chosen.hub_m), "m/s"),
        Figure("air_density_kg_m3", tr("Air density"), air_density(project), "kg/m³", digits=4),
        kwh_figure("gross_energy_kwh", tr("Before losses"), chosen.annual_kwh / (1 - losses)),
        kwh_figure("lost_energy_kwh", tr("Losses"), chosen.annual_kwh * losses / (1 - losses)),
    ]
    notices = [*_turbine_notices(project, comparison), *wind_data_notices(project), *_site_notices(project, comparison)]
    return Result(figures, notices=notices)


def _lcoe_figure(project: Project, chosen: Option) -> Figure:
    """Faulty finance inputs leave it empty, and the energy stands."""
    figure = Figure(
        "lcoe", lcoe_label(project.finance.grant_pct), None, per_kwh(project.money_unit), help=tr(LCOE_HELP)
    )
    if chosen.lcoe is not None:
        appraiser, investment, sold_mwh, _ = (wind_case if stands_alone(project) else turbine_case)(project)
        figure = lcoe_figure(project, appraiser.cash_flows(investment, sold_mwh))
    label = tr("{measure}, assumed prices").format(measure=figure.label)
    return replace(figure, label=label) if chosen.price.is_assumed else figure


def availability_notices(turbine: WindTurbine) -> list[Notice]:
    if turbine.status not in ("discontinued", "reference"):
        return []
    cause = tr("{name} cannot be bought new: it is discontinued, or a design on paper.").format(name=turbine.name)
    return [info(cause, "wind.compared", cure=tr("Compare those in production."))]


def _turbine_notices(project: Project, comparison: Comparison) -> list[Notice]:
    chosen, notices = comparison.chosen, []
    turbine = chosen.turbine
    if not chosen.can_stand:
        notices.append(too_short(turbine).as_warning)
    if not chosen.annual_kwh:
        cause = tr("In this wind the turbine gives nothing, or less than it draws in standby.")
        notices.append(warning(cause, "wind_data", cure=tr("Check the wind's unit.")))
    held = comparison.annual_kwh(turbine, chosen.hub_m, hold=True)
    if isinstance(turbine.model, PowerCurve) and held > 1.01 * chosen.annual_kwh > 0:
        message = tr(
            "The power curve ends at {speed} m/s, and counts as zero above. "
            "Holding it to cut-out would add {gain} % of energy."
        )
        texts = {"speed": rounded(turbine.model.speeds[-1]), "gain": rounded(100 * (held / chosen.annual_kwh - 1), 2)}
        notices.append(assumption(message.format(**texts), "wind.hold_to_cut_out"))
    if isinstance(turbine.model, ThreeSpeeds):
        cause = tr("Three speeds only sketch a turbine.")
        notices.append(info(cause, "wind.own", cure=tr("Use a measured curve if you can.")))
    if turbine.status == "own" and not turbine.diameter_m:
        large = tr(
            "“{name}” reaches {power} kW, far beyond small wind. If its curve is in W, correct it. Its diameter would "
            "tell.",
            on_paper="“{name}” reaches {power} kW, far beyond small wind: its curve may be in W.",
        )
        unchecked = tr("“{name}” has no rotor diameter, so its power could not be checked against the Betz limit.")
        notice, message = (warning, large) if turbine.rated_kw >= 300 else (info, unchecked)
        notices.append(notice(message.format(name=turbine.name, power=rounded(turbine.rated_kw)), "wind.own"))
    notices += availability_notices(turbine)
    if not turbine.towers_m and project.wind.hub_height_m is None:
        cause = tr("No tower is listed for {name}, so its hub is assumed at {height} m.")
        cause = cause.format(name=turbine.name, height=rounded(chosen.hub_m))
        notices.append(assumption(cause, "wind.hub_height_m", cure=tr("Enter the hub height.")))
    if not chosen.price.tower_per_m and project.wind.hub_height_m not in (None, turbine.usual_tower_m):
        cause = tr("The price is taken to include a tower of {height} m.").format(height=rounded(chosen.hub_m))
        notices.append(warning(cause, "wind.prices", cure=tr("If it was for another, enter a price per metre.")))
    try:
        wind_appraiser(project)
    except InputError as error:
        notices.append(error.notice)
    return notices


def _site_notices(project: Project, comparison: Comparison) -> list[Notice]:
    wind, site, hub, notices = project.wind, comparison.site, comparison.chosen.hub_m, []
    ratio = hub / wind.measured_height_m
    if ratio != 1 and site.resource.mean_m_s:
        exponent = np.log(site.mean_m_s(hub) / site.resource.mean_m_s) / np.log(ratio)
        texts = {"measured": rounded(wind.measured_height_m), "hub": rounded(hub), "exponent": rounded(exponent, 2)}
        key = {"fixed": "wind.shear_exponent", "log": "wind.roughness_m"}.get(wind.shear, "wind.shear")
        if wind.shear == "measured" and not 0 < exponent < 0.5:
            cause = tr("The two heights give a shear exponent of {exponent}, which is unusual.")
            notices.append(warning(cause.format(**texts), key, cure=tr("Check both sensors.")))
        else:
            cause = tr("The wind is taken from {measured} m to {hub} m with an exponent of {exponent}.").format(**texts)
            if not 0.4 < ratio < 2.5:
                cause += " " + tr("So far from the measurement, the energy depends much on it.")
            notices.append(assumption(cause, key))
    if (
        wind.air == "altitude"
        and project.is_assumed("site.altitude_m")
        and not altitude_of(project)
        and project.is_assumed("wind.temperature_c")
    ):
        cause = tr("The air is assumed to be that of sea level at 15 °C. Heat and height cut the energy.")
        notices.append(assumption(cause, "site.altitude_m", cure=tr("Enter the altitude and temperature.")))
    if wind.air != "record" and has_air(project.wind_record):
        cause = tr("The record has its own air density, which is not used.")
        notices.append(assumption(cause, "wind.air", cure=tr("To use it, choose the record's under Air.")))
    if not wind.losses_pct:
        notices.append(info(tr("No losses are counted. A real turbine loses a tenth or more."), "wind.losses_pct"))
    if wind.air == "record":
        cause = tr("The air density comes from the record's pressure.")
        notices.append(info(cause, "wind.air", cure=tr("If that is a sea-level pressure, use the altitude instead.")))
    return notices


def _rivals(comparison: Comparison) -> list[Option]:
    """The chosen one, and the best ranked of its size."""
    chosen = comparison.chosen
    others = [each for each in comparison.ranking if each is not chosen and each.can_stand]
    others.sort(key=lambda each: not 0.3 < each.turbine.rated_kw / chosen.turbine.rated_kw < 3.4)
    return [chosen, *others[:_RIVALS]]


def describe_wind_energy(project: Project) -> Result:
    comparison = comparison_of(project)
    options = _rivals(comparison)
    scale, unit = (1000, "MWh") if options[0].annual_kwh > 50_000 else (1, "kWh")
    charts = [
        _monthly_chart(options, scale, unit),
        _curves_chart(comparison, options),
        _tower_chart(comparison, options, scale, unit),
    ]
    periods = (*map(tr, MONTHS), tr("Year"))
    columns = [Column(tr("Wind turbine"), digits=None), *(Column(period, unit) for period in periods)]
    rows: list[list[Cell]] = []
    for each in options:
        months = with_gaps(None if each.monthly_kwh is None else each.monthly_kwh / scale) or [None] * 12
        rows.append([each.turbine.name, *months, each.annual_kwh / scale])
    return Result(describe_wind(project).figures[4:], charts, [Table(tr("Energy after losses"), columns, rows)])


def _monthly_chart(options: Sequence[Option], scale: float, unit: str) -> Chart:
    width, series = 0.8 / len(options), []
    for index, each in enumerate(options):
        if each.monthly_kwh is not None:
            places = np.arange(12.0) + width * (index - (len(options) - 1) / 2)
            series.append(Series(each.turbine.name, places, each.monthly_kwh / scale, "bars", index, width=width))
    undated = tr("These data do not say when the wind blows.")
    return Chart(tr("Energy by month"), month_axis(), Axis(tr("Energy"), unit), series, undated)


def _curves_chart(comparison: Comparison, options: Sequence[Option]) -> Chart:
    site, hub = comparison.site, options[0].hub_m
    edges = np.arange(27.0)
    shares = np.diff(site.resource.weights @ site.real_wind(hub).below(edges[1:])[0], prepend=0)
    name = tr("Wind at {height} m, % of its commonest").format(height=rounded(hub))
    series = [Series(name, edges[1:] - 0.5, 100 * shares / (shares.max() or 1), "bars", HISTOGRAM_GREY, width=0.92)]
    for colour, each in enumerate(options):
        curve = comparison.curve(each.turbine, each.hub_m)
        speeds, powers = np.append(curve.speeds, curve.speeds[-1]), np.append(curve.powers, 0)
        series.append(Series(each.turbine.name, speeds, 100 * powers / each.turbine.rated_kw, "line", colour))
    x = Axis(speed_axis().title, "m/s", span=(0, 26))
    return Chart(tr("Power curves over the wind"), x, Axis(tr("Share of rated power"), "%"), series)


def _tower_chart(comparison: Comparison, options: Sequence[Option], scale: float, unit: str) -> Chart:
    series = []
    for colour, each in enumerate(options):
        towers = comparison.on_each_tower(each.turbine)
        heights, energies = np.array([(tower.hub_m, tower.annual_kwh / scale) for tower in towers]).T
        series.append(Series(each.turbine.name, heights, energies, "line", colour))
        series.append(Series("", np.array([each.hub_m]), np.array([each.annual_kwh / scale]), "points", colour))
    x, y = Axis(tr("Hub height"), "m"), Axis(tr("Annual energy"), unit)
    return Chart(tr("Energy against tower height"), x, y, series)
