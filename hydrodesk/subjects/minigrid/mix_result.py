"""The cheapest mix: the search as it goes, and what more or less reliability would cost."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import exact, rounded
from hydrodesk.project.document import Project, label
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, money_scale, per_kwh
from hydrodesk.studies.staleness import stale_notices, stopped_notices
from hydrodesk.subjects.minigrid.hydro_notices import plant_warnings
from hydrodesk.subjects.minigrid.inputs import DISPATCH_NAMES
from hydrodesk.subjects.minigrid.plants import freedom_of
from hydrodesk.subjects.minigrid.result import fuel_figure, lcoe_figure, npc_figure
from hydrodesk.subjects.minigrid.saved import Mix, MixResult
from hydrodesk.subjects.minigrid.search import mix_inputs, with_mix
from hydrodesk.subjects.minigrid.site import has_sun
from hydrodesk.subjects.minigrid.text import sources
from hydrodesk.subjects.wind.resource import has_wind


def mix_text(mix: Mix) -> str:
    text = ", ".join(sources(mix.hydro_kw, dict(mix), mix.design_flow_m3s))
    return f"{text} ({tr(DISPATCH_NAMES[mix.dispatch]).lower()})" if mix.diesel_kw and mix.battery_kwh else text


def population_chart(population: Floats, best: Mix, by_limit: Sequence[Mix], money: str) -> Chart:
    """The axes stay still through a run, so designs far from the limit are off the chart."""
    widest = max(12.0, min(2.5 * best.limit_pct, 100.0))
    scale, unit = money_scale(money, [best.npc])
    near = population[(population[:, 0] <= widest) & (population[:, 1] <= 2.5 * best.npc)]
    series = [Series(tr("This generation"), near[:, 0], near[:, 1] / scale, "faint", 0)]
    if front := sorted((each for each in (*by_limit, best) if each.is_feasible), key=lambda each: each.limit_pct):
        x, y = np.array([(each.unmet_pct, each.npc / scale) for each in front]).T
        series.append(Series(tr("Cheapest for each limit"), x, y, "line", 1))
    at = np.array([[min(best.unmet_pct, widest)], [best.npc / scale]])
    series += [Series(tr("Best so far"), at[0], at[1], "mark", 3, "star")] if best.unmet_pct <= widest else []
    x_axis = Axis(tr("Unmet load"), "%", span=(-0.02 * widest, widest))
    return Chart(tr("Cost against unmet load"), x_axis, Axis(tr("Lifetime cost"), unit, from_zero=False), series)


def progress_chart(leaders: Sequence[Mix], planned: int, money: str) -> Chart:
    scale, unit = money_scale(money, [leaders[-1].npc])
    costs = np.array([each.npc / scale if each.is_feasible else np.nan for each in leaders])
    series = [Series(tr("Best so far"), np.arange(float(len(costs))), costs, "line", 3)]
    x, y = Axis(tr("Generation"), scale="count", span=(0, planned)), Axis(tr("Lifetime cost"), unit, from_zero=False)
    nothing = tr("No mix keeps within the limit yet.")
    return Chart(tr("Progress"), x, y, series if np.isfinite(costs).any() else [], nothing)


def choices(result: MixResult) -> list[tuple[str, Mix]]:
    """The rows of the table: the best, then those for other limits, those with other sources, and diesel alone."""
    within = tr("Up to {limit} % unmet")
    others = [(within.format(limit=exact(each.limit_pct)), each) for each in result.by_limit if each.is_feasible]
    rival = [(tr("With hydro") if each.has_hydro else tr("Without hydro"), each) for each in [result.rival] if each]
    rival += [(_difference(each, result.best), each) for each in result.other_sources]
    return [(tr("Cheapest mix"), result.best), *others, *rival, (tr("Diesel alone"), result.diesel_alone)]


def _difference(mix: Mix, best: Mix) -> str:
    names = []
    if bool(mix.wind_turbines) != bool(best.wind_turbines):
        names.append(tr("With wind") if mix.wind_turbines else tr("Without wind"))
    if bool(mix.diesel_kw) != bool(best.diesel_kw):
        names.append(tr("With diesel") if mix.diesel_kw else tr("Without diesel"))
    return ", ".join(names).capitalize()


def _choices_table(result: MixResult) -> Table:
    found, (scale, unit) = choices(result), money_scale(result.money, [result.best.npc])
    sizes = {
        "hydro_kw": Column(tr("Hydro"), "kW", zeros=False),
        "wind_turbines": Column(tr("Wind turbines")),
        "solar_kwp": Column(tr("Solar"), tr("kWp"), zeros=False),
        "battery_kwh": Column(tr("Battery"), "kWh", zeros=False),
        "diesel_kw": Column(tr("Diesel"), "kW", zeros=False),
    }
    sizes = {name: column for name, column in sizes.items() if any(getattr(mix, name) for _, mix in found)}
    rows: list[list[Cell]] = []
    for name, mix in found:
        change_pct = 100 * (mix.npc / result.best.npc - 1) if result.best.npc > 1e-9 else None
        its_sizes = (getattr(mix, size) for size in sizes)
        rows.append([name, mix.unmet_pct, *its_sizes, mix.npc / scale, change_pct, mix.lcoe])
    columns = [Column(tr("Mix"), digits=None), Column(tr("Unmet"), "%", 2), *sizes.values()]
    columns += [Column(tr("Lifetime cost"), unit), Column(tr("Change"), "%", 2)]
    columns.append(Column(tr("Cost per kWh sent out"), per_kwh(result.money)))
    return Table(tr("What more or less reliability would cost"), columns, rows)


def describe_mix(result: MixResult, project: Project) -> Result:
    charts = [
        population_chart(result.replay.array()[-1], result.best, result.by_limit, result.money),
        progress_chart(result.leaders, result.planned_generations, result.money),
    ]
    notices = [
        *stale_notices(result.inputs, mix_inputs(project), project),
        *stopped_notices(len(result.leaders) - 1, result.planned_generations),
        *_search_notices(result, project),
    ]
    best, money = result.best, result.money
    unmet = Figure("unmet_pct", tr("Unmet load"), best.unmet_pct, "%", alarm=not best.is_feasible)
    costs = lcoe_figure(best.lcoe, money, result.diesel_alone.lcoe), npc_figure(best.npc, money)
    return Result([unmet, *costs, fuel_figure(best.fuel_l)], charts, [_choices_table(result)], notices)


def _plant_notices(result: MixResult, project: Project) -> list[Notice]:
    mix = result.best if result.best.has_hydro else result.rival
    found: list[Notice] = []
    if mix and project.has_river and not project.series:
        with suppress(InputError):
            found = plant_warnings(with_mix(project, mix))
    if mix is result.best:
        return found
    # A doubtful price may be why the plant lost.
    prices = (each for each in found if (each.key or "").startswith("costs."))
    return [each.under(tr("With hydro")) for each in prices]


def _search_notices(result: MixResult, project: Project) -> list[Notice]:
    message = tr(
        "The cheapest mix reaches the bound “{name}”. Raise it if you can: a cheaper mix may lie beyond.",
        on_paper="The cheapest mix reaches the bound “{name}”, and a cheaper one may lie beyond.",
    )
    notices = [
        (info if project.value(key) is None else warning)(message.format(name=label(key)), key)
        for key in result.at_bounds
    ]
    if beyond := [each for each in result.by_limit if not each.is_feasible]:
        message = tr("No mix within the bounds was found that leaves only {limit} % unmet.")
        notices.append(info(message.format(limit=rounded(beyond[-1].limit_pct))))
    notices += _plant_notices(result, project)
    if freedom_of(project) == "optional":
        cause = tr(
            "The typed price is for the present plant, so the search only takes or leaves it.",
            on_paper="The hydro plant's price is for its present size, so no other size was tried.",
        )
        notices.append(info(cause, "minigrid.hydro_price", cure=tr("Clear it to try sizes.")))
    if not (project.series or has_sun(project) or project.minigrid.max_solar_kwp == 0):
        cause = tr("Solar was not tried, since the sun is not given.")
        notices.append(warning(cause, "minigrid.sun", cure=tr("Type its twelve monthly values, or allow no solar.")))
    if project.minigrid.max_wind_turbines and not (project.series or has_wind(project)):
        cause = tr("Wind was not tried, since the project has no wind data.")
        notices.append(warning(cause, "wind_data", cure=tr("Enter them.")))
    elif project.weather_wind and not (project.series or has_wind(project) or project.minigrid.max_wind_turbines == 0):
        cause = tr("The weather file's wind was not tried.")
        notices.append(info(cause, "minigrid.max_wind_turbines", cure=tr("To try it, enter the most turbines.")))
    return notices
