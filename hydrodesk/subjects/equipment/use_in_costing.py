"""The equipment estimate in the Costing tab: carrying it there, and holding the investment against it."""

from contextlib import suppress

from hydrodesk.i18n import tr
from hydrodesk.models.built_plants import UNQUOTED_SPREAD
from hydrodesk.models.correlations import PLANT_MONEY
from hydrodesk.models.cost_symbols import is_estimated
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError, Notice, Severity, assumption, info, warning
from hydrodesk.numerals import rounded, significant
from hydrodesk.project.document import Project
from hydrodesk.subjects.equipment.estimate import estimate_of, estimator_of
from hydrodesk.subjects.equipment.estimate_result import describe_estimate
from hydrodesk.subjects.equipment.plant_to_price import wanted_plant
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.plant.automatic import turbine_of
from hydrodesk.subjects.plant.cost_model import CostModel, item_setting, quotations, quoted_price
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import current_items, priced_design, with_item_setting

# The share of real costs that an estimate's range holds.
_COVERAGE = 0.8


def with_equipment_cost(project: Project, cost: float) -> Project:
    """The project with this cost, in its own money, as the quotation for the equipment item."""
    if wanted_plant(project).is_typed:
        cause = tr("This estimate is for a plant that you typed in.")
        cure = tr("Empty those fields to price the project's own.")
        raise InputError(cause, next(f"estimate.{name}" for name, value in project.estimate if value), cure=cure)
    if project.costs.model != "formula":
        cause = tr("The Costing tab's cost model has no equipment item.")
        raise InputError(cause, "costs.model", cure=tr("Choose the formulas there first."))
    # Kept in the plants' money, it follows the price year and the escalation as the estimate does.
    currency, year = PLANT_MONEY
    amount = significant(cost / conversion(project.money, currency, year).factor, 7)
    quotation = Quotation(amount=amount, currency=currency, year=year, design=priced_design(project), is_estimate=True)
    factor = item_setting(project, Item.EQUIPMENT).factor
    return with_item_setting(project, ItemSetting(item=Item.EQUIPMENT, factor=factor, quotation=quotation))


def is_carried(project: Project) -> bool:
    quotation = quotations(project).get(Item.EQUIPMENT)
    return quotation is not None and quotation.is_estimate


def suppliers_price(project: Project) -> float | None:
    """What the investment counts for the equipment, if a supplier has quoted it."""
    if Item.EQUIPMENT not in quotations(project) or is_carried(project):
        return None
    return current_items(project)[Item.EQUIPMENT]


def carried_notices(project: Project) -> list[Notice]:
    """Say what the Costing tab has in the estimate's place, since a quotation there does not follow this tab."""
    if (quotation := quotations(project).get(Item.EQUIPMENT)) is None:
        return [each for each in equipment_notices(project) if each.severity == Severity.WARNING]
    message = tr(
        "The Costing tab has a price of {cost} {money} for the equipment. “Use in Costing” replaces it.",
        on_paper="The investment has another price for the equipment: {cost} {money}.",
    )
    cost = rounded(quoted_price(project, quotation))
    return [info(message.format(cost=cost, money=project.money_unit), "costs.items")]


def equipment_notices(project: Project) -> list[Notice]:
    """How far real plants back the equipment's price in the investment. A supplier's price needs no backing."""
    setting, project = item_setting(project, Item.EQUIPMENT), _without_typed_plant(project)
    is_by_formula = project.costs.model == "formula" and setting.included and not setting.quotation
    with suppress(InputError):
        if is_carried(project):
            return _disagreement(project) + _weaknesses(project)
        if is_by_formula and project.site.continent and not _is_priced_by_estimator(project):
            return [_comparison(project)]
    return []


def _is_priced_by_estimator(project: Project) -> bool:
    """The table of its answers knows only the published plants."""
    return not project.plants.own and is_estimated(turbine_of(project), CostModel(project).layout)


def comparison_text(project: Project) -> str:
    """The formula's price for the equipment beside the estimate, or nothing where the investment has another."""
    return "" if is_carried(project) else " ".join(each.message for each in equipment_notices(project))


def _comparison(project: Project) -> Notice:
    """A warning only where the estimate lies outside even the range that the investment allows for."""
    estimate, priced = estimate_of(project).cost, current_items(project)[Item.EQUIPMENT]
    is_within = priced / UNQUOTED_SPREAD <= estimate <= priced * UNQUOTED_SPREAD
    is_backed = wanted_plant(project).turbine in estimator_of(project).turbines
    message = tr(
        "For the equipment, the investment counts {formula} {money} by formula; real plants suggest {estimate}."
    )
    cause = message.format(formula=rounded(priced), estimate=rounded(estimate), money=project.money_unit)
    if not is_backed:
        unbacked = tr("None of those plants has this type of turbine, so only a quotation can settle it.")
        return (assumption if is_within else info)(f"{cause} {unbacked}", "costs.items")
    if is_within:
        allowed = tr("The investment's range, half to twice an unquoted price, allows for the difference.")
        return assumption(f"{cause} {allowed}", "costs.items")
    return warning(cause, "costs.items", cure=tr("Get a quotation, or press “Use in Costing” on the Hydro cost tab."))


def range_notices(project: Project, error_range: float) -> list[Notice]:
    """A warning if the risk study trusts a carried estimate more than real plants allow."""
    try:
        estimate = estimate_of(_without_typed_plant(project)) if is_carried(project) else None
    except InputError:
        return []
    if estimate is None or estimate.low is None or estimate.high is None:
        return []
    # The uniform draws whose middle four fifths are as wide as the estimate's range.
    needed_pct = round(100 * (estimate.high - estimate.low) / (2 * estimate.cost) / _COVERAGE)
    if round(100 * error_range) >= needed_pct:
        return []
    cause = tr(
        "The risk study takes the equipment as known to ±{used} %, but its estimate is good to about ±{needed} %."
    ).format(used=round(100 * error_range), needed=needed_pct)
    return [warning(cause, "risk.equipment_pct", cure=tr("Widen the range, or the investment looks surer than it is."))]


def _without_typed_plant(project: Project) -> Project:
    for key in ("estimate.head_m", "estimate.flow_m3s", "estimate.power_kw", "estimate.turbine"):
        # The very same project finds its results remembered.
        project = project if project.value(key) is None else project.with_value(key, None)
    return project


def _weaknesses(project: Project) -> list[Notice]:
    """The estimate's own warnings, which away from its tab must say what they are about."""
    return [
        warning(tr("The equipment's price is an estimate. {doubt}").format(doubt=each.cause), each.key, cure=each.cure)
        for each in describe_estimate(project).notices
        if each.severity == Severity.WARNING
    ]


def _disagreement(project: Project) -> list[Notice]:
    estimate, priced = estimate_of(project), current_items(project)[Item.EQUIPMENT]
    if estimate.low is None or estimate.high is None or estimate.low <= priced <= estimate.high:
        return []
    texts = {"cost": rounded(priced), "low": rounded(estimate.low), "high": rounded(estimate.high)}
    cause = tr("The investment counts {cost} {money} for the equipment, but real plants suggest {low} to {high}.")
    cure = tr("Get a quotation, or press “Use in Costing” on the Hydro cost tab.")
    return [warning(cause.format(**texts, money=project.money_unit), cure=cure)]
