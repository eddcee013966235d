"""The catalogue as a table, and one turbine's details."""

from collections.abc import Sequence

from hydrodesk.i18n import tr
from hydrodesk.models.wind_power import ThreeSpeeds
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Series, Table, per_kwh
from hydrodesk.subjects.money.labels import lcoe_label
from hydrodesk.subjects.wind.catalogue import Entry
from hydrodesk.subjects.wind.inputs.turbines import STATUS_NAMES, WindTurbine
from hydrodesk.subjects.wind.resource_result import speed_axis
from hydrodesk.subjects.wind.turbine_result import verdict


def ranking_table(project: Project, found: Sequence[Entry]) -> Table:
    # With a load, the fit to it says more than the paper's verdict on the capacity factor.
    has_load = any(each.option and each.option.fit_pct is not None for each in found)

    def cells(entry: Entry) -> list[Cell]:
        turbine, option = entry.turbine, entry.option
        results: list[Cell] = [None] * 6
        if option:
            results = [float(option.hub_m), option.annual_kwh / 1000, option.capacity_factor_pct, option.lcoe]
            results += [option.price.status]
            results.append(option.fit_pct if has_load and option.can_stand else verdict(option))
        sizes = float(turbine.rated_kw), turbine.diameter_m and float(turbine.diameter_m)
        return [entry.rank, turbine.name, tr(STATUS_NAMES[turbine.status]), *sizes, *results]

    columns = [
        *(Column(tr("Rank")), Column(tr("Wind turbine"), digits=None), Column(tr("Status"), digits=None)),
        *(Column(tr("Rated"), "kW", 4, False), Column(tr("Rotor"), "m", 4, False), Column(tr("Hub"), "m", 4, False)),
        *(Column(tr("Energy"), tr("MWh/yr")), Column(tr("Capacity factor"), "%")),
        *(Column(lcoe_label(project.finance.grant_pct), per_kwh(project.money_unit)), Column(tr("Price"), digits=None)),
        Column(tr("Fit to the load"), "%", 2) if has_load else Column(tr("Verdict"), digits=None),
    ]
    title = tr("Ranking") if any(each.rank for each in found) else tr("Catalogue")
    return Table(title, columns, list(map(cells, found)))


def turbine_details(turbine: WindTurbine) -> str:
    towers = ", ".join(rounded(height) for height in turbine.towers_m)
    parts = [tr("Towers: {heights} m.").format(heights=towers) if towers else tr("No tower is listed.")]
    if isinstance(model := turbine.model, ThreeSpeeds):
        text = tr("Cut-in {first}, rated {second} and cut-out {third} m/s.")
        first, second, third = map(rounded, (model.cut_in, model.rated, model.cut_out))
        parts.append(text.format(first=first, second=second, third=third))
    else:
        text = tr("The curve ends at {end} m/s, and peaks at {power} kW.")
        parts.append(text.format(end=rounded(model.speeds[-1]), power=rounded(model.powers.max())))
    if turbine.status == "paper":
        parts.append(tr("From Argungu et al., table 3."))
    elif turbine.status != "own":
        parts.append(
            tr("Data and status: NREL's turbine-models 0.2.2, © Alliance for Sustainable Energy, BSD licence.")
        )
    return " ".join(parts)


def curve_chart(turbine: WindTurbine) -> Chart:
    """Three speeds are drawn for a wind with k = 2."""
    curve = turbine.model.curve(2) if isinstance(turbine.model, ThreeSpeeds) else turbine.model
    series = Series(tr("Power"), curve.speeds, curve.powers)
    return Chart(tr("Power curve"), speed_axis(), Axis(tr("Power"), "kW"), [series])
