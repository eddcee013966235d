"""The works and the cost model."""

from typing import Annotated, Literal

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.models.cost_symbols import CostingClass
from hydrodesk.models.line import ConductorName
from hydrodesk.models.penstock import MOST_PIPES
from hydrodesk.project.declare import Choice, Currency, Flag, Frozen, Number, Rows
from hydrodesk.subjects.money.inputs.finance import this_year
from hydrodesk.subjects.money.inputs.rates import EURO, YEAR_RANGE
from hydrodesk.subjects.plant.inputs.cost_items import AddedItem, ItemSetting, added_text, check_items, item_text
from hydrodesk.subjects.plant.inputs.plant import DESIGNED, MAX_UNITS

CLASS_NAMES: dict[CostingClass, str] = {"micro": N_("Micro"), "mini": N_("Mini"), "small": N_("Small")}

CONDUCTOR_NAMES: dict[ConductorName, str] = {
    "abc16": N_("ABC 16 mm²"), "abc25": N_("ABC 25 mm²"), "abc35": N_("ABC 35 mm²"),
    "abc50": N_("ABC 50 mm²"), "abc70": N_("ABC 70 mm²"), "abc95": N_("ABC 95 mm²"),
    "acsr15": N_("ACSR 15 mm²"), "acsr24": N_("ACSR 24 mm²"), "acsr48": N_("ACSR 48 mm²"),
    "acsr94": N_("ACSR 94 mm²"), "acsr184": N_("ACSR 184 mm²"), "acsr305": N_("ACSR 305 mm²"),
    "acsr490": N_("ACSR 490 mm²"), "acsr980": N_("ACSR 980 mm²"),
}  # fmt: skip
_FORMULA = ("costs.model", lambda model: model == "formula")
_POWER_LAWS = ("costs.model", lambda model: model == "power_laws")
_HAS_ROAD = ("works.road_km", lambda length: length != 0)
_HAS_LINE = ("works.line_km", lambda length: length != 0)
_TUNNEL = ("works.tunnel_m", bool)
_RATIO_HELP = N_("The local price divided by the price in Canada.")


# fmt: off


class Works(Frozen):
    penstock_m: Annotated[float | None, Number(
        N_("Penstock length"), N_("Measured along the pipe. Left empty, three times the gross head."),
        0, 20_000, "m", when=_FORMULA, or_when=DESIGNED)] = None
    soil_canal_m: Annotated[float, Number(
        N_("Canal in soil"), N_("Length of canal dug in soil. Its fall comes off the head."), 0, 50_000, "m")] = 0.0
    soil_slope_deg: Annotated[float, Number(
        N_("Hillside, soil"), N_("Side slope of the ground that the canal in soil crosses."),
        0, 60, "°", when=("works.soil_canal_m", bool))] = 20.0
    rock_canal_m: Annotated[float, Number(
        N_("Canal in rock"), N_("Length of canal cut in rock. Its fall comes off the head."), 0, 50_000, "m")] = 0.0
    rock_slope_deg: Annotated[float, Number(
        N_("Hillside, rock"), N_("Side slope of the ground that the canal in rock crosses."),
        0, 60, "°", when=("works.rock_canal_m", bool))] = 20.0
    tunnel_m: Annotated[float, Number(
        N_("Tunnel length"), N_("Length of headrace tunnel."), 0, 50_000, "m")] = 0.0
    tunnel_loss_pct: Annotated[float, Number(
        N_("Tunnel head loss"),
        N_("Share of the gross head lost in the tunnel. It sets the tunnel's size and adds to the other losses."),
        0.1, 5, "%", when=_TUNNEL)] = 1.0
    tunnel_lined_pct: Annotated[float, Number(
        N_("Tunnel lined"), N_("Share of the tunnel's length with a concrete lining."),
        0, 100, "%", when=_TUNNEL)] = 50.0
    road_km: Annotated[float | None, Number(
        N_("Access road"), N_("Length of new road. Left empty, what is usual for the size: none up to 30 kW."),
        0, 500, "km", when=_FORMULA, per_design=True)] = None
    line_km: Annotated[float | None, Number(
        N_("Power line"),
        N_("Length of new line to the grid or the users. Left empty, what is usual for the size. Wind has none."),
        0, 500, "km", per_design=True)] = None
    line_kv: Annotated[float | None, Number(
        N_("Line voltage"),
        N_("0.23 is single-phase. Above 1 kV the line has transformers. Left empty, the cheapest with its losses."),
        0.2, 400, "kV", per_design=True)] = None
    conductor: Annotated[ConductorName | None, Choice(
        N_("Conductor"), N_("Left automatic, the cheapest with its losses."),
        CONDUCTOR_NAMES, when=_HAS_LINE, per_design=True)] = None
    penstocks: Annotated[int | None, Number(
        N_("Penstocks"), N_("The number of equal pipes side by side. Left empty, one, unless the flow needs more."),
        1, MOST_PIPES, whole=True, when=_FORMULA, or_when=DESIGNED, per_design=True)] = None
    existing_dam: Annotated[bool, Flag(
        N_("Existing dam"), N_("A dam or weir is already there, which lowers civil works and engineering."),
        when=_FORMULA)] = False
    rock_at_dam: Annotated[bool, Flag(
        N_("Rock at the dam"), N_("The dam or weir stands on rock."), when=_FORMULA)] = True
    crest_m: Annotated[float | None, Number(
        N_("Dam crest length"),
        N_("Length of the dam or weir across the river. Left empty, what an entered flood needs, or else what is usual "
           "for the flow."), 0, 2000, "m", when=_FORMULA, per_design=True)] = None
    borrow_km: Annotated[float, Number(
        N_("Distance to borrow pits"), N_("How far fill and aggregate must be hauled."),
        0, 200, "km", when=_FORMULA)] = 0.0
    tote_road: Annotated[bool, Flag(
        N_("Rough track only"), N_("A tote road, for construction only, costs a quarter of a permanent one."),
        when=_HAS_ROAD)] = False
    road_difficulty: Annotated[float, Number(
        N_("Road terrain"), N_("1 for flat ground, up to 6 for mountains. The cost grows with its square."),
        1, 6, when=_HAS_ROAD)] = 1.0
    line_difficulty: Annotated[float, Number(
        N_("Line terrain"), N_("1 for flat ground, 2 for mountains."), 1, 2, when=_HAS_LINE)] = 1.0


class CostTerm(Frozen):
    coefficient: Annotated[float, Number(
        N_("Coefficient C"), N_("The cost at a flow of 1 m³/s and a head of 1 m."), 0.001, 1e15)]
    flow_exponent: Annotated[float, Number(N_("Flow exponent α"), N_("0 for a fixed cost."), -3, 3)]
    head_exponent: Annotated[float, Number(N_("Head exponent β"), N_("Applies to the gross head."), -3, 3)]
    units: Annotated[int | None, Number(
        N_("Only for units"), N_("Left empty, the term counts for any number of units."),
        1, MAX_UNITS, whole=True)] = None


class Costs(Frozen):
    model: Annotated[Literal["formula", "per_kw", "power_laws"], Choice(
        N_("Cost model"),
        N_("RETScreen's published formulas for all 15 items, one price for each kW, or your own table of power laws."),
        {"formula": N_("Formula costing"), "per_kw": N_("Price per kW"), "power_laws": N_("Power laws")},
        assumption=False)] = "formula"
    price_per_kw: Annotated[float | None, Number(
        N_("Price per kW"),
        N_("For the whole plant with its works and line, as plants near you have cost. "
           "Left empty, what built plants of this size and region usually cost."),
        0.01, 1e12, "{currency}/kW", when=("costs.model", lambda model: model == "per_kw"), selects="per_kw")] = None
    regional_factor: Annotated[float | None, Number(
        N_("Regional factor"),
        N_("Multiplies every item without a quotation. Left empty, what plants built in the region have cost over "
           "the formulas: 1 up to 200 kW, or with local prices of your own. "
           "Enter 1 for RETScreen's formulas as printed."),
        # Not to be confirmed with a click, since a typed 1 chooses other formulas.
        0.1, 10, when=_FORMULA, assumption=False)] = None
    costing_class: Annotated[CostingClass | None, Choice(
        N_("Costing class"),
        N_("RETScreen's set of formulas: micro up to 0.4 m³/s, mini up to 12.8, then small. "
           "Left automatic, it follows the design flow, and blends two classes near their boundary."),
        CLASS_NAMES, when=_FORMULA, assumption=False, per_design=True)] = None
    frost_days: Annotated[float, Number(
        N_("Frost days"), N_("Days a year with frost, which slows work on site."), 0, 300, when=_FORMULA)] = 0.0
    equipment_ratio: Annotated[float, Number(
        N_("Site machinery prices"), _RATIO_HELP, 0.05, 10, when=_FORMULA)] = 1.0
    fuel_ratio: Annotated[float, Number(N_("Fuel prices"), _RATIO_HELP, 0.05, 10, when=_FORMULA)] = 1.0
    labour_ratio: Annotated[float, Number(N_("Labour prices"), _RATIO_HELP, 0.01, 10, when=_FORMULA)] = 1.0
    manufacture_ratio: Annotated[float, Number(
        N_("Country of manufacture"),
        N_("Price of turbines, transformers and pipes against Canadian-made ones."), 0.5, 1, when=_FORMULA)] = 1.0
    power_laws: Annotated[tuple[CostTerm, ...], Rows(
        N_("Power laws"), N_("The investment is the sum of the terms C × Q^α × H^β, with Q in m³/s and H in m."),
        CostTerm, when=_POWER_LAWS, assumption=False)] = ()
    power_law_flow: Annotated[Literal["plant", "unit"], Choice(
        N_("Q is the flow of"), N_("Whether Q in the power laws is the whole plant's design flow or one unit's."),
        {"plant": N_("The plant"), "unit": N_("One unit")}, when=_POWER_LAWS)] = "plant"
    power_law_currency: Annotated[str, Currency(
        N_("Currency of the laws"), N_("The currency of the coefficients in the power laws."), when=_POWER_LAWS)] = EURO
    power_law_year: Annotated[int, Number(
        N_("Prices of the laws"), N_("The year of the prices in the power laws."),
        *YEAR_RANGE, whole=True, when=_POWER_LAWS)] = Field(default_factory=this_year)
    items: Annotated[tuple[ItemSetting, ...], Rows(
        N_("Cost items"), N_("The items that are switched off, scaled or replaced by a quotation."),
        ItemSetting, check_items, row_text=item_text, when=_FORMULA, assumption=False)] = ()
    added: Annotated[tuple[AddedItem, ...], Rows(
        N_("Your own items", on_paper="Added items"),
        N_("Costs that the model leaves out, such as land or a village network. They are the same for every design. "
           "Left empty, the currency and year are the project's."),
        AddedItem, row_text=added_text, assumption=False)] = ()
