"""What any design costs, in the project's money."""

from dataclasses import fields, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.cost_symbols import KnownPipe, Layout, is_estimated
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.formula_costs import PRICE_YEAR, SHARES, Item, LocalConditions, item_costs
from hydrodesk.models.line import LINE_MONEY
from hydrodesk.models.money import power_law_cost
from hydrodesk.models.pelton_price import PELTON_MONEY
from hydrodesk.models.pipe_materials import MATERIALS
from hydrodesk.models.power import capacity_kw
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.place.labels import region_of
from hydrodesk.subjects.plant.bounds import given_km
from hydrodesk.subjects.plant.inputs.cost_items import ITEM_NAMES, ItemSetting, Quotation, QuotedDesign, QuotedPipe
from hydrodesk.subjects.plant.load import route_of
from hydrodesk.subjects.plant.machines import flood_crest_m, headrace_of, plant_of
from hydrodesk.subjects.plant.pipe import designed_penstock
from hydrodesk.subjects.plant.regional_prices import price_per_kw_of, regional_factor_of

_WITH_EQUIPMENT = (Item.EQUIPMENT, Item.EQUIPMENT_INSTALLATION)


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
        # The user's own, or what meets a quotation.
        self.factors = dict.fromkeys(Item, 1.0)
        self._quoted = quotations(project)
        settings = {setting.item: setting for setting in costs.items} if costs.model == "formula" else {}
        # The shares come last, since a quotation for one is set against the items as they then stand.
        for item in (*(item for item in Item if item not in SHARES), *SHARES):
            if setting := settings.get(item):
                self._adjust(item, setting)

    def _adjust(self, item: Item, setting: ItemSetting) -> None:
        quotation = setting.quotation
        if quotation is None or not setting.included:
            self.factors[item] = setting.factor * setting.included
            return
        design = quotation.design
        layout = replace(
            self.layout,
            pipe=_known(design.pipe, self.layout.penstocks),
            penstock_m=design.penstock_m,
            canal=replace(self.layout.canal, soil_m=design.soil_canal_m, rock_m=design.rock_canal_m),
            tunnel_m=design.tunnel_m,
            road_km=design.road_km,
            route=replace(self.layout.route, length_km=design.line_km),
        )
        formula = float(self._items(design.turbine, as_designs(design), layout)[item][0])
        if not formula:
            cause = tr("“{item}” has no size here that a quotation could belong to.")
            raise InputError(cause.format(item=tr(ITEM_NAMES[item])), "costs.items", cure=tr("Enter its length first."))
        self.factors[item] = quoted_price(self._project, quotation) / formula

    def regional_for(self, turbine: Turbine, item: Item) -> float:
        """The shares are drawn on items that carry the factor already, and the estimator knows the region itself."""
        is_estimate = item in _WITH_EQUIPMENT and is_estimated(turbine, self.layout)
        is_local = item == Item.PENSTOCK and self.layout.pipe_per_kg
        return 1.0 if item in SHARES or item in self._quoted or is_estimate or is_local else self.regional

    def factors_for(self, turbine: Turbine) -> dict[Item, float]:
        return {item: factor * self.regional_for(turbine, item) for item, factor in self.factors.items()}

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
        full = designs if max_ratio == 1 else replace(designs, design_flow_m3s=designs.design_flow_m3s * max_ratio)
        return self._items(turbine, full, self.layout)

    def _items(self, turbine: Turbine, designs: Designs, layout: Layout) -> dict[Item, Floats]:
        if layout.penstock_m != 0 and not layout.pipe and not designs.penstock_loss.all():
            cause = tr("A penstock without head loss would be endlessly wide.")
            raise InputError(cause, "losses.penstock_pct", cure=tr("Enter its loss, or a length of 0."))
        costs = item_costs(turbine, designs, layout, self.local, self.factors_for(turbine))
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


def _known(pipe: QuotedPipe | None, count: int) -> KnownPipe | None:
    if pipe is None:
        return None
    price = MATERIALS[pipe.material].eur_per_kg
    return KnownPipe(pipe.diameter_m, pipe.wall_mm, pipe.mass_t, price, pipe.count or count)


def as_designs(quoted: QuotedDesign) -> Designs:
    return Designs.of(quoted.units, quoted.full_flow_m3s, quoted.gross_head_m, quoted.penstock_loss)


def item_setting(project: Project, item: Item) -> ItemSetting:
    return next((setting for setting in project.costs.items if setting.item == item), ItemSetting(item=item))


def quotations(project: Project) -> dict[Item, Quotation]:
    """Those in force."""
    settings = project.costs.items if project.costs.model == "formula" else ()
    return {Item(setting.item): setting.quotation for setting in settings if setting.included and setting.quotation}


def quoted_price(project: Project, quotation: Quotation) -> float:
    return quotation.amount * conversion(project.money, quotation.currency, quotation.year).factor


def pipe_price(project: Project) -> float | None:
    """The typed price of a kilogram of pipe, unless a quotation takes its place."""
    counts = (
        project.applies("waterway.price_per_kg")
        and project.costs.model == "formula"
        and Item.PENSTOCK not in quotations(project)
    )
    return project.waterway.price_per_kg if counts else None


def _layout(project: Project) -> Layout:
    works, price, money = project.works, pipe_price(project), project.money
    is_formula = project.costs.model == "formula"

    def per_euro(euros: tuple[str, int]) -> float:
        return conversion(money, *euros).factor / conversion(money, "CAD", PRICE_YEAR).factor if is_formula else 1.0

    return Layout(
        **works.model_dump(include={each.name for each in fields(Layout)} - {"crest_m", "penstocks", "road_km"}),
        is_printed=is_as_printed(project),
        region=region_of(project),
        per_line_eur=per_euro(LINE_MONEY),
        per_pelton_eur=per_euro(PELTON_MONEY),
        crest_m=flood_crest_m(project) if works.crest_m is None else works.crest_m,
        road_km=given_km(project, "road_km"),
        penstocks=works.penstocks or 1,
        canal=headrace_of(project),
        route=route_of(project),
        tunnel_loss=works.tunnel_loss_pct / 100,
        tunnel_lined=works.tunnel_lined_pct / 100,
        costing_class=project.costs.costing_class,
        pipe=designed_penstock(project),
        pipe_per_kg=price and price / conversion(project.money, *model_money(project)).factor,
        central_grid=not project.demand.isolated,
        # Over several years the cash flow carries that interest, and item 15 would count it twice.
        interest=project.finance.interest_pct / 100 if project.finance.construction_years == 1 else 0.0,
    )


def is_pipe_priced(project: Project) -> bool:
    setting = item_setting(project, Item.PENSTOCK)
    return project.costs.model == "formula" and setting.included and bool(setting.quotation or setting.factor)


def is_as_printed(project: Project) -> bool:
    return project.costs.regional_factor == 1
