"""What an investment rests on, and where it is weak."""

from collections.abc import Collection

from hydrodesk.i18n import N_, tr
from hydrodesk.models.cost_symbols import recommended_class
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project, label
from hydrodesk.subjects.money.notices import rate_notices
from hydrodesk.subjects.plant.cost_model import CostModel, is_as_printed, item_setting, model_money, quotations
from hydrodesk.subjects.plant.defaults import DEFAULTS
from hydrodesk.subjects.plant.design import forebay_head_m, penstock_of
from hydrodesk.subjects.plant.inputs.cost_items import ITEM_NAMES
from hydrodesk.subjects.plant.inputs.costs import CLASS_NAMES
from hydrodesk.subjects.plant.investment import scaled_quotations
from hydrodesk.subjects.plant.regional_prices import from_built_money, price_per_kw_of

_LENGTHS = {
    "works.penstock_m": N_("penstock {length} m"),
    "works.road_km": N_("road {length} km"),
    "works.line_km": N_("line {length} km"),
}
# Up to about this head a plant can do without a penstock.
_OPEN_FLUME_HEAD_M = 15
# A canal or tunnel shorter than this was probably meant in kilometres.
_SHORTEST_M = 10
_PLAUSIBLE_EUR_PER_KW = (300, 50_000)
_WATERWAYS = ("works.penstock_m", "works.soil_canal_m", "works.rock_canal_m", "works.tunnel_m")


def cost_notices(project: Project, unit_counts: Collection[int]) -> list[Notice]:
    """What the investment of plants with these numbers of units rests on."""
    moneys = [(each.currency, each.year) for each in quotations(project).values()]
    moneys += [(each.currency, each.year) for each in project.costs.added]
    rates = rate_notices(project, [model_money(project), *moneys])
    describe = {"formula": _formula_notices, "per_kw": _per_kw_notices, "power_laws": _power_law_notices}
    notices = describe[project.costs.model](project, unit_counts)
    return notices + rates


def quotation_notices(project: Project) -> list[Notice]:
    """For the current design."""
    notices, quoted, scaled = [], quotations(project), scaled_quotations(project)
    if any(quoted[item].is_estimate for item in scaled):
        cause = tr("The equipment was estimated for another design, and its price has been scaled.")
        notices.append(warning(cause, "costs.items", cure=tr("Press “Use in Costing” on the Hydro cost tab again.")))
    if names := [tr(ITEM_NAMES[item]) for item in scaled if not quoted[item].is_estimate]:
        cause = tr("The quotation for “{items}” was for another design or length, so it has been scaled.")
        notices.append(warning(cause.format(items=", ".join(names)), "costs.items", cure=tr("Ask for a new one.")))
    return notices


def search_cost_notices(project: Project, unit_counts: Collection[int]) -> list[Notice]:
    cause = tr("Each quotation is scaled by its formula to the designs tried.")
    cure = tr("Ask again for the one that you choose.")
    notices = [info(cause, "costs.items", cure=cure)] if quotations(project) else []
    return notices + cost_notices(project, unit_counts)


def _formula_notices(project: Project, unit_counts: Collection[int]) -> list[Notice]:
    notices = _length_notices(project)
    if not project.site.continent:
        cause = tr("The site's region is not stated, and plants cost twice as much in some.")
        notices.append(assumption(cause, "site.continent", cure=tr("Choose it.")))
    factors = CostModel(project).factors if quotations(project) else {}
    for item in (item for item in quotations(project) if not 1 / 4 < factors[item] < 4):
        cause = tr("The quotation for “{item}” is {factor} times the formula's cost.")
        cause = cause.format(item=tr(ITEM_NAMES[item]), factor=rounded(factors[item], 2))
        notices.insert(0, warning(cause, "costs.items", cure=tr("Check its amount and currency.")))
    if off := [tr(ITEM_NAMES[item]) for item in Item if not item_setting(project, item).included]:
        notices.append(info(tr("The investment leaves out: {items}.").format(items=", ".join(off)), "costs.items"))
    if max(unit_counts) > 1 and is_as_printed(project):
        cause = tr("The formulas make extra units cheap, on an unverified reading of the generator cost.")
        notices.append(info(cause, "plant.units", cure=tr("Get a quotation before you choose several units.")))
    if project.costs.costing_class == "micro" and (max(unit_counts) > 1 or project.works.tunnel_m):
        cause = tr("The micro costing class is meant for one unit and no tunnel.")
        notices.append(warning(cause, "costs.costing_class", cure=tr("Consider the mini class.")))
    return notices


def _per_kw_notices(project: Project, unit_counts: Collection[int]) -> list[Notice]:
    message = tr(
        "One price per kW knows nothing of this site's head, pipe, road or line, nor of economies of scale.",
        on_paper="A single price per kW takes no account of this site's head, pipe, road or line.",
    )
    notices = [assumption(message, "costs.price_per_kw")]
    euros = price_per_kw_of(project) / from_built_money(project)
    if not _PLAUSIBLE_EUR_PER_KW[0] < euros < _PLAUSIBLE_EUR_PER_KW[1]:
        cause = tr(
            "The price is worth {euros} EUR a kW.",
            on_paper="The price is worth {euros} EUR a kW, which is implausible.",
        )
        cure = tr("Check that it is in {currency} for one kW.").format(currency=project.money.currency)
        notices.append(warning(cause.format(euros=rounded(euros)), "costs.price_per_kw", cure=cure))
    return notices


def _power_law_notices(project: Project, unit_counts: Collection[int]) -> list[Notice]:
    terms, notices = project.costs.power_laws, []
    covered = {term.units for term in terms} - {None}
    if covered and (left_out := sorted(set(unit_counts) - covered)):
        cause = tr("Some power laws are for a set number of units, but none for {units}.")
        cure = tr("Check that none is missing.")
        notices.append(warning(cause.format(units=", ".join(map(str, left_out))), "costs.power_laws", cure=cure))
    shared = any(term.units is None and term.flow_exponent for term in terms)
    if shared and project.costs.power_law_flow == "unit" and max(unit_counts) > 1:
        cause = tr("Each power law counts once, not once a unit, so with one unit's flow more units look cheaper.")
        cure = tr("Give each number of units its own terms, or use the plant's flow.")
        notices.append(warning(cause, "costs.power_law_flow", cure=cure))
    if not any(term.head_exponent for term in terms):
        message = tr("These power laws ignore the head, so they hold only at the head that they were made for.")
        notices.append(info(message, "costs.power_laws"))
    if assumed := [key for key in ("costs.power_law_currency", "costs.power_law_year") if project.is_assumed(key)]:
        currency, year = model_money(project)
        message = tr("The power laws are assumed to be in {currency} of {year}.")
        cure = tr("Enter their currency and year.")
        notice = assumption if currency == project.money.currency or "currency" not in assumed[0] else warning
        notices.append(notice(message.format(currency=currency, year=year), assumed[0], cure=cure))
    return notices


def assumed_lengths(project: Project) -> list[str]:
    """The keys of the lengths that the investment rests on and that the user has not entered."""
    return [key for key in _LENGTHS if project.applies(key) and project.is_assumed(key)]


def _length_notices(project: Project) -> list[Notice]:
    notices = []
    if assumed := assumed_lengths(project):
        lengths = [tr(_LENGTHS[key]).format(length=rounded(DEFAULTS.value(project, key))) for key in assumed]
        if all(map(project.is_assumed, _WATERWAYS)):
            lengths.append(tr("no canal or tunnel"))
        cause = tr("The investment rests on assumed lengths: {lengths}.").format(lengths=", ".join(lengths))
        notices.append(assumption(cause, assumed[0], cure=tr("Enter the site's own.")))
    waterway_m = penstock_of(project) + project.works.tunnel_m
    head_m = forebay_head_m(project)
    if waterway_m < 0.7 * head_m and (waterway_m or head_m > _OPEN_FLUME_HEAD_M):
        cause = tr("The penstock is much shorter than the head that it spans.")
        notices.append(warning(cause, "works.penstock_m", cure=tr("Check its length, which is in metres.")))
    for key in _WATERWAYS[1:]:
        if project.applies(key) and 0 < (length := DEFAULTS.value(project, key)) < _SHORTEST_M:
            cause = tr("“{name}” is only {length} m long.").format(name=label(key), length=rounded(length))
            notices.append(warning(cause, key, cure=tr("Check its length, which is in metres.")))
    return notices


def class_notices(project: Project, full_flows_m3s: Collection[float], *, best: bool = False) -> list[Notice]:
    """A notice if RETScreen would cost any of these flows in another class than the one that is chosen."""
    if project.costs.model != "formula" or (used := project.costs.costing_class) is None:
        return []
    others = [name for name in CLASS_NAMES if name != used and name in map(recommended_class, full_flows_m3s)]
    if not others:
        return []
    names = {"used": tr(CLASS_NAMES[used]), "other": ", ".join(tr(CLASS_NAMES[name]) for name in others)}
    if best:
        cause = tr("The best design is costed in the {used} class, but its flow calls for {other}.")
        return [warning(cause.format(**names), "costs.costing_class", cure=tr("Leave it automatic."))]
    if len(full_flows_m3s) == 1:
        cause = tr(
            "This design is costed in the {used} class, but its flow calls for {other}, which can change the cost by "
            "12 to 40 %."
        )
        return [warning(cause.format(**names), "costs.costing_class", cure=tr("Leave the class automatic."))]
    cause = tr("All designs are costed in the {used} class so that they compare, though some flows call for {other}.")
    return [info(cause.format(**names), "costs.costing_class", cure=tr("Check the class once you have chosen."))]
