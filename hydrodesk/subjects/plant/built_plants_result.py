"""The current design among plants that were built: cost per kW against size."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import built_plants as built
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.paths import shipped_table
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, money_figure
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.inputs.finance import Money
from hydrodesk.subjects.place.labels import CONTINENTS, region_of
from hydrodesk.subjects.plant.cost_model import is_as_printed
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.inputs.cost_items import ITEM_NAMES
from hydrodesk.subjects.plant.investment import current_investment, current_items, investment_range, quoted_share
from hydrodesk.subjects.plant.regional_prices import from_built_money, has_local_prices, regional_factor_of

# The World Bank's regions. Turkey and Georgia count as Asia.
_CONTINENTS = {"Sub-Saharan Africa": "africa", "Latin America and the Caribbean": "america"}
# The published prices of village plants start here. Smaller ones cost more for each kW.
_SMALLEST_PUBLISHED_KW = 10
_EUROPE = ("Albania",)


@dataclass(frozen=True)
class BuiltPlant:
    """Its cost is in euros of 2026, at the shipped rates and 2.5 % a year, as the ranges were drawn."""

    name: str
    country: str
    continent: str
    year: int
    capacity_kw: float
    per_kw: float


@cache
def built_plants() -> tuple[BuiltPlant, ...]:
    money, plants = Money(price_year=built.BUILT_MONEY[1]), []
    for row in shipped_table("built-plants.csv"):
        year, kw = int(row["year"]), 1000 * float(row["capacity_mw"])
        continent = "europe" if row["country"] in _EUROPE else _CONTINENTS.get(row["region"], "asia")
        cost = float(row["cost"]) * conversion(money, row["currency"], year).factor
        plants.append(BuiltPlant(row["name"], row["country"], continent, year, kw, cost / kw))
    return tuple(plants)


def range_figures(project: Project, span: tuple[float, float] | None = None) -> list[Figure]:
    help = tr("Four real costs in five should lie between the low and the high figure. Quotations narrow the range.")
    ends = zip(
        ("low", "high"), (tr("80 % range: low"), tr("80 % range: high")), span or investment_range(project), strict=True
    )
    return [money_figure(f"investment_{end}", label, cost, project.money_unit, help) for end, label, cost in ends]


def describe_built_plants(project: Project) -> Result:
    capacity, unit = energy_of(project).capacity_kw, tr("{money}/kW").format(money=project.money_unit)
    low, high = (each * from_built_money(project) for each in built.range_per_kw(region_of(project), capacity))
    help = _basis(project, capacity)
    figures = [
        *range_figures(project),
        Figure("built_low_per_kw", tr("Built plants: low"), low, unit, help=help, digits=2),
        Figure("built_high_per_kw", tr("Built plants: high"), high, unit, help=help, digits=2),
    ]
    return Result(figures, [built_chart(project)], [_nearest_table(project, capacity)], [info(help)])


def _basis(project: Project, capacity_kw: float) -> str:
    if capacity_kw < built.CALIBRATED_KW:
        return tr(
            "Below 1 MW the ranges are not calibrated: the band joins published figures for village plants "
            "to those of larger ones."
        )
    if built.is_calibrated(region_of(project), capacity_kw):
        return tr("The band holds four in five of the region's plants, as financed. Later overruns are not in it.")
    return tr("Outside Africa, America and Asia the ranges are not calibrated, since few plants are known.")


def built_chart(project: Project) -> Chart:
    region, capacity, factor = region_of(project), energy_of(project).capacity_kw, from_built_money(project)
    sizes = np.array([min(10, capacity / 2), built.MICRO_KW, built.CALIBRATED_KW, max(50_000, 2 * capacity)])
    low, high = factor * np.array([built.range_per_kw(region, size) for size in sizes]).T
    series = [Series(tr("Usual range"), np.append(sizes, sizes[::-1]), np.append(low, high[::-1]), "band")]
    kw, per_kw = np.array([(each.capacity_kw, each.per_kw * factor) for each in built_plants()]).T
    is_here = np.array([each.continent == region for each in built_plants()])
    others = tr("Elsewhere") if is_here.any() else tr("Built plants")
    series.append(Series(others, kw[~is_here], per_kw[~is_here], "faint", None))
    if is_here.any():
        series.append(Series(tr(CONTINENTS[region]), kw[is_here], per_kw[is_here], "points"))
    if investment := current_investment(project):
        series.append(Series("", np.full(2, capacity), np.array(investment_range(project)) / capacity, "line", 3))
        point = np.array([capacity]), np.array([investment / capacity])
        series.append(Series(tr("This design"), *point, "mark", 3, "diamond"))
    y = Axis(tr("Per kW"), project.money.currency, "log")
    return Chart(tr("Among built plants"), Axis(tr("Capacity"), "kW", "log"), y, series)


def _nearest_table(project: Project, capacity_kw: float) -> Table:
    region, factor = region_of(project), from_built_money(project)
    nearest = sorted(
        built_plants(), key=lambda each: (each.continent != region, abs(np.log(each.capacity_kw / capacity_kw)))
    )
    rows: list[list[Cell]] = [
        [each.name, each.country, each.year, each.capacity_kw, each.per_kw * factor] for each in nearest[:5]
    ]
    columns = [Column(tr("Name"), digits=None), Column(tr("Country"), digits=None), Column(tr("Year"))]
    columns += [Column(tr("Capacity"), "kW"), Column(tr("Per kW"), project.money_unit)]
    return Table(tr("The nearest in size (World Bank, PPI Database)"), columns, rows)


def built_notices(project: Project) -> list[Notice]:
    """Where the current design's cost lies outside what built plants have cost, and the likely cause."""
    region, capacity = region_of(project), energy_of(project).capacity_kw
    per_kw, notices = current_investment(project) / capacity, _factor_notices(project)
    low, high = (each * from_built_money(project) for each in built.range_per_kw(region, capacity))
    if not built.is_calibrated(region, capacity):
        notices.append(assumption(_basis(project, capacity), "costs.items"))
    if low <= per_kw <= high or (per_kw > high and capacity < _SMALLEST_PUBLISHED_KW):
        return notices
    is_formula = project.costs.model == "formula"
    key, why, cure = "costs.model", "", ""
    if per_kw > high and is_formula:
        items = current_items(project)
        why = tr("Its largest item is “{item}”.").format(item=tr(ITEM_NAMES[max(items, key=items.__getitem__)]))
        key, cure = "costs.items", tr("Check the lengths, and ask for local prices.")
    elif per_kw > high:
        why, cure = tr("This would be an unusually dear plant."), tr("Check the lengths and prices.")
    elif has_local_prices(project) and is_formula:
        key, why = "costs.labour_ratio", tr("Local prices lower it, but cheap labour has not made plants cheap.")
    else:
        why = tr("A canal, tunnel, road or line may be missing from the estimate.")
        cure = tr("Check them, and ask for quotations.")
    cause = tr("This design costs {cost} {money} a kW, but built plants like it have cost {low} to {high}. {cause}")
    texts = {"cost": rounded(per_kw), "low": rounded(low, 2), "high": rounded(high, 2), "money": project.money_unit}
    # A price that suppliers have quoted outranks other people's plants.
    notice = info if quoted_share(project) > 0.5 else warning
    return [notice(cause.format(**texts, cause=why), key, cure=cure), *notices]


def _factor_notices(project: Project) -> list[Notice]:
    if project.applies(key := "costs.regional_factor") and is_as_printed(project):
        cause = tr("With a regional factor of 1, RETScreen's formulas are taken as they are printed.")
        return [info(cause, key, cure=tr("Empty it to have them corrected by what real plants cost."))]
    if not project.applies(key) or key in project.entered:
        return []
    message = tr("The formulas' costs are multiplied by {factor}, as plants built in the region suggest.")
    return [assumption(message.format(factor=rounded(used)), key)] if (used := regional_factor_of(project)) != 1 else []
