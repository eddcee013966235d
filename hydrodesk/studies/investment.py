"""What designs cost, in the project's money."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models import formula_costs
from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.formula_costs import Layout, LocalConditions, item_costs, recommended_class
from hydrodesk.models.money import escalation, power_law_cost
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.cost_inputs import CLASS_NAMES
from hydrodesk.project.document import Project
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.plant import current_design, current_plant

_LENGTHS = {
    "works.penstock_m": N_("penstock {length} m"),
    "works.road_km": N_("road {length} km"),
    "works.line_km": N_("line {length} km"),
}
# Up to about this head a plant can do without a penstock.
_OPEN_FLUME_HEAD_M = 15
_WATERWAYS = ("works.penstock_m", "works.soil_canal_m", "works.rock_canal_m", "works.tunnel_m")


class CostModel:
    """The project's cost model, set up once and then asked about many designs."""

    def __init__(self, project: Project) -> None:
        self._costs = costs = project.costs
        self._layout = _layout(project)
        self._local = LocalConditions(
            costs.frost_days, costs.equipment_ratio, costs.fuel_ratio, costs.labour_ratio, costs.manufacture_ratio
        )
        money = project.money
        rate, year = (
            (money.cad_rate, formula_costs.PRICE_YEAR) if costs.model == "formula" else (1.0, costs.power_law_year)
        )
        self._to_project_money = rate * escalation(money.escalation_pct / 100, year, money.price_year)

    def investment(self, turbine: Turbine, designs: Designs, max_ratio: float) -> Floats:
        """`max_ratio` is the most that a unit takes over its design flow: the works must carry that."""
        if self._costs.model == "power_laws":
            return self._by_power_laws(designs) * self._to_project_money
        if self._layout.penstock_m and not designs.penstock_loss.all():
            message = tr("A penstock without head loss would be endlessly wide. Enter its loss, or a length of 0.")
            raise InputError(message, "losses.penstock_pct")
        full = replace(designs, design_flow_m3s=designs.design_flow_m3s * max_ratio)
        items = item_costs(turbine, full, self._layout, self._local)
        return np.asarray(np.sum(list(items.values()), axis=0) * self._to_project_money)

    def _by_power_laws(self, designs: Designs) -> Floats:
        terms = self._costs.power_laws
        if not terms:
            raise InputError(tr("The table of power laws is empty. Enter at least one term."), "costs.power_laws")
        flow = designs.unit_flow_m3s if self._costs.power_law_flow == "unit" else designs.design_flow_m3s
        cost = power_law_cost(terms, designs.units, flow, self._layout.gross_head_m)
        if not cost.all():
            message = tr("No power law covers a plant with {units} unit(s). Add a term, or change the number of units.")
            raise InputError(message.format(units=designs.units[cost == 0][0]), "costs.power_laws")
        return cost


def current_investment(project: Project) -> float:
    turbine, max_ratio = effective(project, "plant.turbine"), current_plant(project).curve.max_ratio
    return float(CostModel(project).investment(turbine, current_design(project), max_ratio)[0])


def _layout(project: Project) -> Layout:
    works = project.works
    return Layout(
        gross_head_m=effective(project, "site.gross_head_m"),
        costing_class=effective(project, "costs.costing_class"),
        existing_dam=works.existing_dam,
        rock_at_dam=works.rock_at_dam,
        crest_m=works.crest_m,
        borrow_km=works.borrow_km,
        penstock_m=effective(project, "works.penstock_m"),
        penstocks=works.penstocks,
        soil_canal_m=works.soil_canal_m,
        soil_slope_deg=works.soil_slope_deg,
        rock_canal_m=works.rock_canal_m,
        rock_slope_deg=works.rock_slope_deg,
        tunnel_m=works.tunnel_m,
        tunnel_loss=works.tunnel_loss_pct / 100,
        tunnel_lined=works.tunnel_lined_pct / 100,
        road_km=works.road_km,
        tote_road=works.tote_road,
        road_difficulty=works.road_difficulty,
        line_km=works.line_km,
        line_kv=works.line_kv,
        line_difficulty=works.line_difficulty,
        central_grid=works.central_grid,
        interest=project.finance.interest_pct / 100,
    )


def cost_notices(project: Project, unit_counts: Collection[int]) -> list[Notice]:
    """What the investment of plants with these numbers of units rests on."""
    if project.costs.model == "power_laws":
        return _power_law_notices(project, unit_counts)
    notices = _length_notices(project)
    if max(unit_counts) > 1:
        message = tr(
            "The formulas make extra units cheap, on an unverified reading of the generator cost. "
            "Get a quotation before you choose several units."
        )
        notices.append(info(message, "plant.units"))
    if effective(project, "costs.costing_class") == "micro" and (max(unit_counts) > 1 or project.works.tunnel_m):
        message = tr("The micro costing class is meant for one unit and no tunnel. Consider the mini class.")
        notices.append(warning(message, "costs.costing_class"))
    return notices


def _power_law_notices(project: Project, unit_counts: Collection[int]) -> list[Notice]:
    terms, notices = project.costs.power_laws, []
    covered = {term.units for term in terms} - {None}
    if covered and (left_out := sorted(set(unit_counts) - covered)):
        message = tr("Some power laws are for a set number of units, but none for {units}. Check that none is missing.")
        notices.append(warning(message.format(units=", ".join(map(str, left_out))), "costs.power_laws"))
    shared = any(term.units is None and term.flow_exponent for term in terms)
    if shared and project.costs.power_law_flow == "unit" and max(unit_counts) > 1:
        message = tr(
            "Each power law counts once, not once a unit, so with one unit's flow more units look cheaper. "
            "Give each number of units its own terms, or use the plant's flow."
        )
        notices.append(warning(message, "costs.power_law_flow"))
    if not any(term.head_exponent for term in terms):
        message = tr("These power laws ignore the head, so they hold only at the head that they were made for.")
        notices.append(info(message, "costs.power_laws"))
    if project.is_assumed("costs.power_law_year"):
        message = tr("The power laws are assumed to be in prices of {year}. Enter their year.")
        notices.append(info(message.format(year=project.costs.power_law_year), "costs.power_law_year"))
    return notices


def assumed_lengths(project: Project) -> list[str]:
    """The keys of the lengths that the investment rests on and that the user has not entered."""
    return [key for key in _LENGTHS if project.applies(key) and project.is_assumed(key)]


def _length_notices(project: Project) -> list[Notice]:
    notices = []
    if assumed := assumed_lengths(project):
        lengths = [tr(_LENGTHS[key]).format(length=rounded(effective(project, key))) for key in assumed]
        if all(map(project.is_assumed, _WATERWAYS)):
            lengths.append(tr("no canal or tunnel"))
        message = tr("The investment rests on assumed lengths: {lengths}. Enter the site's own.")
        notices.append(warning(message.format(lengths=", ".join(lengths)), assumed[0]))
    waterway_m = effective(project, "works.penstock_m") + project.works.tunnel_m
    head_m = effective(project, "site.gross_head_m")
    if waterway_m < 0.7 * head_m and (waterway_m or head_m > _OPEN_FLUME_HEAD_M):
        message = tr("The penstock is much shorter than the head that it spans. Check its length, which is in metres.")
        notices.append(warning(message, "works.penstock_m"))
    return notices


def class_notices(project: Project, full_flows_m3s: Collection[float]) -> list[Notice]:
    """A notice if RETScreen would cost any of these flows in another class."""
    if project.costs.model != "formula":
        return []
    used = effective(project, "costs.costing_class")
    others = [name for name in CLASS_NAMES if name != used and name in map(recommended_class, full_flows_m3s)]
    if not others:
        return []
    names = {"used": tr(CLASS_NAMES[used]), "other": ", ".join(tr(CLASS_NAMES[name]) for name in others)}
    if len(full_flows_m3s) == 1:
        message = tr(
            "This design is costed in the {used} class, but its flow calls for {other}, "
            "which can change the cost by 12 to 40 %. Choose the class."
        )
        return [warning(message.format(**names), "costs.costing_class")]
    message = tr(
        "All designs are costed in the {used} class so that they compare, though some flows call for {other}. "
        "Check the class once you have chosen."
    )
    return [info(message.format(**names), "costs.costing_class")]
