"""What the user has changed among the cost items. An amount keeps its own currency and year."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.pipe_materials import MaterialName
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.declare import Flag, Frozen, Number, Text
from hydrodesk.subjects.money.inputs.rates import AmountCurrency, AmountYear
from hydrodesk.subjects.plant.inputs.plant import MAX_UNITS
from hydrodesk.units import flow_text

ITEM_NAMES = {
    Item.FEASIBILITY: N_("Feasibility study"),
    Item.DEVELOPMENT: N_("Development"),
    Item.ENGINEERING: N_("Engineering"),
    Item.EQUIPMENT: N_("Turbines, generators"),
    Item.EQUIPMENT_INSTALLATION: N_("Equipment installation"),
    Item.ROAD: N_("Access road"),
    Item.LINE: N_("Power line"),
    Item.SUBSTATION: N_("Substation"),
    Item.SUBSTATION_INSTALLATION: N_("Substation installation"),
    Item.CIVIL_WORKS: N_("Civil works"),
    Item.PENSTOCK: N_("Penstock"),
    Item.PENSTOCK_INSTALLATION: N_("Penstock installation"),
    Item.CANAL: N_("Canal"),
    Item.TUNNEL: N_("Tunnel"),
    Item.MISCELLANEOUS: N_("Miscellaneous"),
}

Amount = Annotated[float, Number(N_("Amount"), N_("The price, in its own currency and year."), 0, 1e15)]
QUOTED_LENGTHS = ("penstock_m", "soil_canal_m", "rock_canal_m", "tunnel_m", "road_km", "line_km")


class QuotedPipe(Frozen):
    material: MaterialName
    diameter_m: PositiveFloat
    wall_mm: PositiveFloat
    mass_t: PositiveFloat
    # None is as many as the project has.
    count: PositiveInt | None = None


class QuotedDesign(Frozen):
    """`full_flow_m3s` is the most that the plant takes, which is what the formulas price."""

    turbine: Turbine
    units: Annotated[int, Field(ge=1, le=MAX_UNITS)]
    full_flow_m3s: PositiveFloat
    gross_head_m: PositiveFloat
    penstock_loss: NonNegativeFloat
    penstock_m: NonNegativeFloat
    soil_canal_m: NonNegativeFloat
    rock_canal_m: NonNegativeFloat
    tunnel_m: NonNegativeFloat
    road_km: NonNegativeFloat
    line_km: NonNegativeFloat
    # None is the formulas' own pipe.
    pipe: QuotedPipe | None = None


class Quotation(Frozen):
    """It belongs to `design`. For any other it scales the formula, or a search would get larger machines free."""

    amount: Amount
    currency: AmountCurrency
    year: AmountYear
    design: QuotedDesign
    # Carried over from the Hydro cost tab, and no supplier's price.
    is_estimate: bool = False


class ItemSetting(Frozen):
    """A quotation takes the factor's place."""

    item: Annotated[int, Number(N_("Item"), N_("Its number."), 1, len(Item), whole=True)]
    included: Annotated[bool, Flag(N_("Included"), N_("An item that is switched off costs nothing."))] = True
    factor: Annotated[float, Number(N_("Factor"), N_("Multiplies the formula's cost."), 0, 100)] = 1.0
    quotation: Quotation | None = None


def check_items(settings: Sequence[ItemSetting]) -> None:
    if len({setting.item for setting in settings}) < len(settings):
        raise InputError(tr("An item is listed twice."), cure=tr("Keep one entry for each."))


class AddedItem(Frozen):
    name: Annotated[str, Text(N_("Name"), N_("What the cost is for."))]
    amount: Amount
    currency: AmountCurrency
    year: AmountYear


def item_text(setting: ItemSetting) -> str:
    if not setting.included:
        how = tr("off")
    elif quoted := setting.quotation:
        text = tr("quoted at {amount} {currency} {year}, for {units} × {flow} at {head} m")
        design = quoted.design
        how = text.format(
            amount=rounded(quoted.amount, 9),
            currency=quoted.currency,
            year=quoted.year,
            units=design.units,
            flow=flow_text(design.full_flow_m3s / design.units, 4),
            head=rounded(design.gross_head_m, 4),
        )
    else:
        how = f"× {rounded(setting.factor, 6)}"
    return titled(tr(ITEM_NAMES[Item(setting.item)]), how)


def added_text(item: AddedItem) -> str:
    return f"{item.name}: {rounded(item.amount, 9)} {item.currency} {item.year}"
