"""What the mini-grid costs, and the tariff and the bills that cover it, beside diesel alone."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.models.hours import DAYS
from hydrodesk.models.village import Use
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Cell, Column, Figure, Result, Table, money_figure, money_scale, per_kwh
from hydrodesk.subjects.minigrid.design import Design, design_of, diesel_beside
from hydrodesk.subjects.minigrid.ledger import covering_tariff, mean_covering_tariff, metered_lcoe, shown_grant_pct
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.labels import lcoe_label
from hydrodesk.subjects.money.ledger import PART_NAMES
from hydrodesk.subjects.plant.inputs.demand import USUAL_APPLIANCES, spans_of
from hydrodesk.subjects.plant.load import appliances_of, users_of

_USUAL_HOME = "tier3_homes"
_Price = Callable[[Project, Design, float], float | None]


def _household_load_kwh(project: Project) -> float | None:
    """A month's load of the mean home. Where users are not counted, of a tier 3 home."""
    if users := [] if project.series else users_of(project):
        homes = [each for each in users if each.are_homes]
        if not homes:
            return None
        return float(sum(each.day_kw.sum() for each in homes) / sum(each.count for each in homes) * DAYS / 12)
    rows = (row for usual, row in zip(USUAL_APPLIANCES, appliances_of(project), strict=True) if usual[0] == _USUAL_HOME)
    return float(sum(Use(1, row.watts, spans_of(row.hours)).day_kw.sum() for row in rows) * DAYS / 12)


def billed_kwh(project: Project, design: Design) -> float | None:
    """A home pays only for what it is served."""
    kwh = _household_load_kwh(project)
    return None if kwh is None else kwh * design.served_kwh / design.load_kwh


def monthly_bill(project: Project, design: Design, grant_pct: float = 0.0) -> float | None:
    tariff, kwh = mean_covering_tariff(project, design, grant_pct), billed_kwh(project, design)
    return None if tariff is None or kwh is None else tariff * kwh


def describe_costs(project: Project) -> Result:
    design = design_of(project)
    return Result(
        cost_figures(project), tables=[_beside_diesel(project, design), _parts_table(design, project.money_unit)]
    )


def cost_figures(project: Project) -> list[Figure]:
    design, money = design_of(project), project.money_unit
    first = money_figure("investment", tr("Investment"), design.investment, money, "")
    figures = [replace(first, note=tr("At the start"))]
    if sells_nothing(project):
        help = tr("Upkeep, fuel, and what must be put aside to replace worn equipment. No grant pays it.")
        running = money_figure("running_cost", tr("Running cost a year"), design.running_cost, money, help)
        figures.append(replace(running, note=tr("With renewals")))
    for key, name, unit, find, help in _prices_to_users(project):
        for suffix, grant, note in _grants(project):
            figures.append(Figure(key + suffix, name, find(project, design, grant), unit, help=help, note=note))
    return figures


def _grants(project: Project) -> list[tuple[str, float, str]]:
    """How its key ends, the grant, and its words."""
    grant = shown_grant_pct(project)
    granted = tr("With a {share} % grant").format(share=rounded(grant))
    return [("", 0.0, tr("Without a grant")), ("_with_grant", grant, granted)]


def _prices_to_users(project: Project) -> Iterator[tuple[str, str, str, _Price, str]]:
    """Each with its key, name, unit, function and help."""
    if sells_nothing(project):
        return
    help = tr(
        "At the meters, so after line losses. The NPV is then zero, with any loan, tax and charges. "
        "A grant pays its share of the first investment, and none of the renewals."
    )
    yield "tariff", tr("Break-even tariff"), per_kwh(project.money.currency), covering_tariff, help
    if (kwh := billed_kwh(project, design_of(project))) is not None:
        name = tr("Household bill, {energy} kWh").format(energy=rounded(kwh))
        help = tr(
            "The mean household's, or where users are not counted a tier 3 home's. It pays for what it is served."
        )
        yield "household_bill", name, tr("{money} a month").format(money=project.money.currency), monthly_bill, help


def _beside_diesel(project: Project, design: Design) -> Table:
    both, money = (design, diesel_beside(project)), project.money_unit
    scale, unit = money_scale(money, [each.npc for each in both])
    grant_pct = 0 if sells_nothing(project) else project.finance.grant_pct
    measures: list[tuple[str, str, Callable[[Design], float | None]]] = [
        (tr("Unmet load"), "%", lambda each: each.unmet_pct),
        (tr("Fuel"), tr("l/yr"), lambda each: each.fuel_l),
        (tr("Investment"), unit, lambda each: each.investment / scale),
        (tr("Running cost a year"), unit, lambda each: each.running_cost / scale),
        (tr("Lifetime cost"), unit, lambda each: each.npc / scale),
        (lcoe_label(grant_pct), per_kwh(money), lambda each: metered_lcoe(project, each)),
    ]
    rows: list[list[Cell]] = [[name, its_unit, *map(find, both)] for name, its_unit, find in measures]
    for key, label, its_unit, price, _ in _prices_to_users(project):
        # The two serve a home different amounts.
        name = tr("Household bill") if key == "household_bill" else label
        for _, grant, words in _grants(project):
            rows.append([f"{name}, {words.lower()}", its_unit, *(price(project, each, grant) for each in both)])
    alone = tr("Diesel alone, {size} kW").format(size=rounded(both[1].mix.diesel_kw[0]))
    columns = [Column("", digits=None), Column(tr("Unit"), digits=None), Column(tr("This mix")), Column(alone)]
    return Table(tr("Beside diesel alone"), columns, rows)


def _parts_table(design: Design, money: str) -> Table:
    annuity, (scale, unit) = design.prices.annuity, money_scale(money, [design.npc])
    rows: list[list[Cell]] = []
    for part, cost in design.costs.items():
        amounts = (
            cost.investment,
            cost.present_renewals,
            annuity * (cost.upkeep + cost.hourly_upkeep),
            annuity * cost.fuel,
            cost.present,
        )
        if amounts[-1][0]:
            scaled = (float(each[0]) / scale for each in amounts)
            rows.append([tr(PART_NAMES[part]), float(cost.life_years[0]), *scaled])
    titles = (tr("Investment"), tr("Renewals less salvage"), tr("Upkeep"), tr("Fuel"), tr("Lifetime cost"))
    columns = [Column(tr("Part"), digits=None), Column(tr("Life"), tr("years"), zeros=False)]
    return Table(tr("Each part, at present value"), [*columns, *(Column(title, unit) for title in titles)], rows)
