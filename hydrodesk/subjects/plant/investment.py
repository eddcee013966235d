"""What designs cost, in the project's money."""

import math
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.built_plants import cost_range
from hydrodesk.models.cost_symbols import KnownPipe, Layout
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.formula_costs import PRICE_YEAR, SHARES, Item, LocalConditions, item_costs
from hydrodesk.models.money import power_law_cost
from hydrodesk.models.pipe_materials import MATERIALS
from hydrodesk.models.power import capacity_kw
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.plant.automatic import penstock_of, turbine_of
from hydrodesk.subjects.plant.design import current_design, current_pipe, current_plant, plant_of
from hydrodesk.subjects.plant.inputs.cost_items import (
    ITEM_NAMES,
    QUOTED_LENGTHS,
    ItemSetting,
    Quotation,
    QuotedDesign,
    QuotedPipe,
)
from hydrodesk.subjects.plant.pipe import Pipe, designed_penstock
from hydrodesk.subjects.plant.regional_prices import price_per_kw_of, regional_factor_of


def model_money(project: Project) -> tuple[str, int]:
    """The currency and year that the cost model works in."""
    costs, money = project.costs, project.money
    return {
        "formula": ("CAD", PRICE_YEAR),
        "per_kw": (money.currency, money.price_year),
        "power_laws": (costs.power_law_currency, costs.power_law_year),
    }[costs.model]


def added_costs(project: Project) -> list[float]:
    """The user's own items."""
    return [item.amount * conversion(project.money, item.currency, item.year).factor for item in project.costs.added]


class CostModel:
    """The project's cost model, set up once and then asked about many designs.

    The formula costing is RETScreen's, as given in Tuhtan (2007), appendix A. It is converted from CAD of 2006.
    `max_ratio` is the most that a unit takes over its design flow: the works must carry that.
    """

    def __init__(self, project: Project) -> None:
        self._project = project
        self._costs = costs = project.costs
        self.layout = _layout(project)
        self.local = LocalConditions(
            costs.frost_days, costs.equipment_ratio, costs.fuel_ratio, costs.labour_ratio, costs.manufacture_ratio
        )
        self.conversion = conversion(project.money, *model_money(project))
        self.added = added_costs(project)
        self.regional = regional_factor_of(project) if costs.model == "formula" else 1.0
        # The shares are drawn on items that carry the factor already.
        self.factors: dict[Item, float] = {item: self.regional for item in Item if item not in SHARES}
        if self.layout.pipe_per_kg:
            self.factors[Item.PENSTOCK] = 1.0
        settings = {setting.item: setting for setting in costs.items} if costs.model == "formula" else {}
        # The shares come last, since a quotation for one is set against the items as they then stand.
        for item in (*(item for item in Item if item not in SHARES), *SHARES):
            if setting := settings.get(item):
                self._adjust(item, setting)

    def _adjust(self, item: Item, setting: ItemSetting) -> None:
        quotation = setting.quotation
        if quotation is None or not setting.included:
            self.factors[item] = self.factors.get(item, 1.0) * setting.factor * setting.included
            return
        self.factors[item] = 1.0
        design = quotation.design
        lengths = {name: getattr(design, name) for name in QUOTED_LENGTHS}
        layout = replace(self.layout, pipe=_known(design.pipe), **lengths)
        formula = float(self._items(design.turbine, as_designs(design), layout)[item][0])
        if not formula:
            cause = tr("“{item}” has no size here that a quotation could belong to.")
            raise InputError(cause.format(item=tr(ITEM_NAMES[item])), "costs.items", cure=tr("Enter its length first."))
        self.factors[item] = quoted_price(self._project, quotation) / formula

    def investment(self, turbine: Turbine, designs: Designs, max_ratio: float) -> Floats:
        match self._costs.model:
            case "formula":
                parts = list(self.items(turbine, designs, max_ratio).values())
            case "per_kw":
                parts = [self.by_capacity(turbine, designs)]
            case "power_laws":
                parts = self.terms(designs)
        return np.asarray(sum(parts) + sum(self.added))

    def by_capacity(self, turbine: Turbine, designs: Designs) -> Floats:
        plant = plant_of(self._project, turbine, designs.penstock_loss.max(), designs.gross_head_m.min())
        return capacity_kw(plant, designs) * price_per_kw_of(self._project)

    def items(self, turbine: Turbine, designs: Designs, max_ratio: float) -> dict[Item, Floats]:
        """The 15 items of the formula costing."""
        return self._items(turbine, replace(designs, design_flow_m3s=designs.design_flow_m3s * max_ratio), self.layout)

    def _items(self, turbine: Turbine, designs: Designs, layout: Layout) -> dict[Item, Floats]:
        if layout.penstock_m != 0 and not layout.pipe and not designs.penstock_loss.all():
            cause = tr("A penstock without head loss would be endlessly wide.")
            raise InputError(cause, "losses.penstock_pct", cure=tr("Enter its loss, or a length of 0."))
        costs = item_costs(turbine, designs, layout, self.local, self.factors)
        return {item: cost * self.conversion.factor for item, cost in costs.items()}

    def terms(self, designs: Designs) -> list[Floats]:
        """Each power law's cost."""
        laws = self._costs.power_laws
        if not laws:
            cause = tr("The table of power laws is empty.")
            raise InputError(cause, "costs.power_laws", cure=tr("Enter at least one term."))
        flow = designs.unit_flow_m3s if self._costs.power_law_flow == "unit" else designs.design_flow_m3s
        costs = [power_law_cost(law, designs.units, flow, designs.gross_head_m) for law in laws]
        if not (covered := np.any(costs, axis=0)).all():
            cause = tr("No power law covers a plant with {units} unit(s).").format(units=designs.units[~covered][0])
            raise InputError(cause, "costs.power_laws", cure=tr("Add a term, or change the number of units."))
        return [cost * self.conversion.factor for cost in costs]


def _known(pipe: QuotedPipe | None) -> KnownPipe | None:
    return KnownPipe(pipe.diameter_m, pipe.wall_mm, pipe.mass_t, MATERIALS[pipe.material].eur_per_kg) if pipe else None


def _as_quoted(pipe: Pipe) -> QuotedPipe:
    return QuotedPipe(material=pipe.material.name, diameter_m=pipe.diameter_m, wall_mm=pipe.wall_mm, mass_t=pipe.mass_t)


def as_designs(quoted: QuotedDesign) -> Designs:
    return Designs.of(quoted.units, quoted.full_flow_m3s, quoted.gross_head_m, quoted.penstock_loss)


def priced_design(project: Project) -> QuotedDesign:
    """The current design, as the formulas see it."""
    design, pipe = current_design(project), current_pipe(project)
    return QuotedDesign(
        turbine=turbine_of(project),
        units=project.plant.units,
        full_flow_m3s=current_plant(project).full_flow_m3s(design)[0],
        gross_head_m=design.gross_head_m[0],
        penstock_loss=design.penstock_loss[0],
        pipe=_as_quoted(pipe) if pipe else None,
        **{name: getattr(project.works, name) for name in QUOTED_LENGTHS} | {"penstock_m": penstock_of(project)},
    )


@remembered
def _cost_model(project: Project) -> CostModel:
    return CostModel(project)


@remembered
def current_investment(project: Project) -> float:
    turbine, max_ratio = turbine_of(project), current_plant(project).curve.max_ratio
    if project.costs.model == "formula":
        return float(sum(_current_items(project).values()) + sum(_cost_model(project).added))
    return float(_cost_model(project).investment(turbine, current_design(project), max_ratio)[0])


def current_items(project: Project) -> dict[Item, float]:
    return dict(_current_items(project))


@remembered
def _current_items(project: Project) -> dict[Item, float]:
    design, max_ratio = current_design(project), current_plant(project).curve.max_ratio
    costs = _cost_model(project).items(turbine_of(project), design, max_ratio)
    return {item: float(cost[0]) for item, cost in costs.items()}


def item_setting(project: Project, item: Item) -> ItemSetting:
    return next((setting for setting in project.costs.items if setting.item == item), ItemSetting(item=item))


def with_item_setting(project: Project, setting: ItemSetting) -> Project:
    kept = [each for each in project.costs.items if each.item != setting.item]
    changed = [] if setting == ItemSetting(item=setting.item) else [setting]
    project = project.with_value("costs.items", tuple(sorted(kept + changed, key=lambda each: each.item)))
    # A quotation that cannot be applied is refused now, and does not block the costs later.
    CostModel(project)
    return project


def quotations(project: Project) -> dict[Item, Quotation]:
    """Those in force."""
    settings = project.costs.items if project.costs.model == "formula" else ()
    return {Item(setting.item): setting.quotation for setting in settings if setting.included and setting.quotation}


def quoted_price(project: Project, quotation: Quotation) -> float:
    return quotation.amount * conversion(project.money, quotation.currency, quotation.year).factor


def scaled_quotations(project: Project) -> list[Item]:
    """The items whose quotation does not hold as it stands for the current design."""
    quoted = quotations(project)
    costs = current_items(project) if quoted else {}
    return [item for item, each in quoted.items() if not math.isclose(costs[item], quoted_price(project, each))]


def firm_quotations(project: Project) -> list[Item]:
    """The items with a supplier's price for this very design."""
    scaled = scaled_quotations(project)
    return [item for item, each in quotations(project).items() if not each.is_estimate and item not in scaled]


def quoted_share(project: Project) -> float:
    """The share of the investment that has a firm quotation, or is an item of the user's own."""
    quoted = sum(quoted_price(project, quotations(project)[item]) for item in firm_quotations(project))
    quoted += sum(_cost_model(project).added)
    return min(quoted / current_investment(project), 1.0) if quoted else 0.0


def investment_range(project: Project) -> tuple[float, float]:
    """It should hold the real cost four times in five."""
    return cost_range(current_investment(project), quoted_share(project))


def pipe_price(project: Project) -> float | None:
    """The typed price of a kilogram of pipe, unless a quotation takes its place."""
    counts = project.waterway.material and project.costs.model == "formula" and Item.PENSTOCK not in quotations(project)
    return project.waterway.price_per_kg if counts else None


def _layout(project: Project) -> Layout:
    works, price = project.works, pipe_price(project)
    return Layout(
        # The works keep their names, but for the two that become shares.
        **works.model_dump(exclude={"tunnel_loss_pct", "tunnel_lined_pct"}),
        tunnel_loss=works.tunnel_loss_pct / 100,
        tunnel_lined=works.tunnel_lined_pct / 100,
        costing_class=project.costs.costing_class,
        pipe=designed_penstock(project),
        pipe_per_kg=price and price / conversion(project.money, *model_money(project)).factor,
        central_grid=not project.demand.isolated,
        # Over several years the cash flow carries that interest, and item 15 would count it twice.
        interest=project.finance.interest_pct / 100 if project.finance.construction_years == 1 else 0.0,
    )
