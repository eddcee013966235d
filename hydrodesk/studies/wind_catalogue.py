"""The catalogue as a table, ranked where there is a wind, and one turbine's details."""

from collections.abc import Sequence
from dataclasses import dataclass

from hydrodesk.i18n import plain, tr
from hydrodesk.models.wind_power import ThreeSpeeds
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.project.wind_turbines import STATUS_NAMES, OwnTurbine, WindTurbine
from hydrodesk.studies.results import Axis, Cell, Chart, Column, Series, Table, per_kwh
from hydrodesk.studies.wind_ranking import Option, all_turbines, comparison_of, is_compared
from hydrodesk.studies.wind_resource_result import speed_axis
from hydrodesk.studies.wind_result import verdict


@dataclass(frozen=True)
class Entry:
    """Without a wind, or for a turbine that is not compared, there is no rank and no option."""

    turbine: WindTurbine
    rank: int | None = None
    option: Option | None = None


def entries(project: Project, search: str = "") -> list[Entry]:
    """Those compared. A search looks through all, for every word of it in the name, the status or the size."""
    try:
        found = [Entry(each.turbine, rank, each) for rank, each in enumerate(comparison_of(project).ranking, 1)]
    except InputError:
        found = [Entry(each) for each in all_turbines(project) if is_compared(project, each)]
    if not search.strip():
        return found
    found += [Entry(each) for each in all_turbines(project) if not is_compared(project, each)]

    def words(turbine: WindTurbine) -> str:
        return plain(f"{turbine.name} {tr(STATUS_NAMES[turbine.status])} {rounded(turbine.rated_kw)}kW {turbine.id}")

    return [each for each in found if all(word in words(each.turbine) for word in plain(search).split())]


def ranking_table(project: Project, found: Sequence[Entry]) -> Table:
    def cells(entry: Entry) -> list[Cell]:
        turbine, option = entry.turbine, entry.option
        results: list[Cell] = [None] * 6
        if option:
            results = [float(option.hub_m), option.annual_kwh / 1000, option.capacity_factor_pct, option.lcoe]
            results += [tr("Assumed") if option.price.is_assumed else tr("Entered"), verdict(option)]
        return [
            entry.rank,
            turbine.name,
            tr(STATUS_NAMES[turbine.status]),
            float(turbine.rated_kw),
            turbine.diameter_m and float(turbine.diameter_m),
            *results,
        ]

    columns = [
        *(Column(tr("Rank")), Column(tr("Wind turbine"), digits=None), Column(tr("Status"), digits=None)),
        *(Column(tr("Rated"), "kW", 4, False), Column(tr("Rotor"), "m", 4, False), Column(tr("Hub"), "m", 4, False)),
        *(Column(tr("Energy"), tr("MWh/yr")), Column(tr("Capacity factor"), "%")),
        *(Column(tr("LCOE"), per_kwh(project.money_unit)), Column(tr("Price"), digits=None)),
        Column(tr("Verdict"), digits=None),
    ]
    return Table(
        tr("Ranking") if any(each.rank for each in found) else tr("Catalogue"), columns, list(map(cells, found))
    )


def turbine_details(turbine: WindTurbine) -> str:
    towers = ", ".join(rounded(height) for height in turbine.towers_m)
    parts = [tr("Towers: {heights} m.").format(heights=towers) if towers else tr("No tower is listed.")]
    if isinstance(model := turbine.model, ThreeSpeeds):
        text = tr("Cut-in {first}, rated {second} and cut-out {third} m/s.")
        parts.append(
            text.format(first=rounded(model.cut_in), second=rounded(model.rated), third=rounded(model.cut_out))
        )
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
    return Chart(
        tr("Power curve"), speed_axis(), Axis(tr("Power"), "kW"), [Series(tr("Power"), curve.speeds, curve.powers)]
    )


def with_own_turbine(project: Project, old: OwnTurbine | None, new: OwnTurbine | None) -> Project:
    """Add, change or remove one. A new one is chosen, and a changed one keeps its price under a new name."""
    wind = project.wind
    own = [each for each in (*(new if each == old else each for each in wind.own), None if old else new) if each]
    project = project.with_value("wind.own", tuple(own))
    if old is None or wind.turbine == old.name:
        project = project.with_value("wind.turbine", new.name if new else None)
    if old and any(priced := [old.turbine().is_named(each.turbine) for each in wind.prices]):
        renamed = (
            each.model_copy(update={"turbine": new.name}) if is_its and new else each
            for each, is_its in zip(wind.prices, priced, strict=True)
            if new or not is_its
        )
        project = project.with_value("wind.prices", tuple(renamed))
    return project
