"""The penstock, and the civil sheet's advice. None means that the studies work the value out."""

from typing import Annotated, Literal

from hydrodesk.i18n import N_
from hydrodesk.models.pipe_materials import MaterialName
from hydrodesk.project.declare import Choice, Frozen, Number
from hydrodesk.subjects.plant.inputs.plant import DESIGNED, MATERIAL_KEYS, MATERIAL_NAMES

PIPE_KEYS = tuple(f"waterway.{name}" for name in ("material", "diameter_m", "fittings_k", "closure_s")) + MATERIAL_KEYS
_FROM_RECORD = ("waterway.flood_m3s", lambda flood: flood is None)

# fmt: off


class Waterway(Frozen):
    material: Annotated[MaterialName | Literal["suited", "none"], Choice(
        N_("Pipe material"),
        N_("With a material the pipe is designed, and its own loss and mass enter the energy and the costs. "
           "“Suited to the size” takes the cheaper of HDPE and steel. Without one, the typed loss holds."),
        {"suited": N_("Suited to the size"), **MATERIAL_NAMES, "none": N_("None: fixed loss")},
        assumption=False)] = "suited"
    diameter_m: Annotated[float | None, Number(
        N_("Inside diameter"), N_("Left empty, the smallest size on sale that keeps within the penstock's head loss."),
        0.03, 8, "m", when=DESIGNED, assumption=False, per_design=True)] = None
    wall_mm: Annotated[float | None, Number(
        N_("Pipe wall"), N_("Left empty, the thinnest on sale that holds the head and the surge."),
        1, 200, "mm", when=DESIGNED, assumption=False, per_design=True)] = None
    price_per_kg: Annotated[float | None, Number(
        N_("Pipe price"),
        N_("Delivered, without laying. Left empty, what the cost formula comes to, which is unverified. "
           "Ask for a local price."),
        0.0001, 1e9, "{currency}/kg", when=DESIGNED, per_design=True)] = None
    closure_s: Annotated[float, Number(
        N_("Closing time"), N_("The shortest time in which the full flow can be stopped. 0 is a sudden stop."),
        0, 600, "s", when=DESIGNED)] = 10.0
    fittings_k: Annotated[float, Number(
        N_("Fittings' coefficient"),
        N_("The sum of the loss coefficients. "
           "1.5 is an entrance 0.5, four bends of 0.15, a valve 0.3 and a reducer 0.1."),
        0, 50, when=DESIGNED)] = 1.5
    roughness_mm: Annotated[float | None, Number(
        N_("Pipe roughness"), N_("After years of use. Left empty, the material's usual one, which is unverified."),
        0, 10, "mm", when=DESIGNED, per_design=True)] = None
    stress_mpa: Annotated[float | None, Number(
        N_("Allowed stress"),
        N_("After the safety factor and the welds. Left empty, the material's usual one, which is unverified."),
        1, 500, "MPa", when=DESIGNED, per_design=True)] = None
    corrosion_mm: Annotated[float | None, Number(
        N_("Corrosion allowance"),
        N_("The part of the wall that bears no load. Left empty, the material's usual one, which is unverified."),
        0, 10, "mm", when=DESIGNED, per_design=True)] = None

    flood_m3s: Annotated[float | None, Number(
        N_("Design flood"),
        N_("The peak that the weir must pass. Left empty, it is drawn from ten full years of measured flows."),
        0.001, 500_000, "m³/s", assumption=False, per_design=True)] = None
    flood_years: Annotated[int, Number(
        N_("Flood's return period"), N_("The design flood comes once in so many years, on average."),
        2, 10_000, N_("years"), whole=True, when=_FROM_RECORD, searched=False)] = 100
    peak_factor: Annotated[float, Number(
        N_("Peak over daily mean"), N_("It is unverified, and can be far higher in a small, steep catchment."),
        1, 20, when=_FROM_RECORD, searched=False)] = 1.5
    weir_head_m: Annotated[float, Number(
        N_("Flood over the weir"), N_("How high the design flood may stand above the crest."),
        0.1, 20, "m")] = 1.5
    grain_mm: Annotated[float | None, Number(
        N_("Grain to settle"),
        N_("The smallest sand that the basin must catch. Left empty, 0.2 mm above 100 m of head, and else 0.3 mm."),
        0.05, 2, "mm", searched=False)] = None
    silt_kg_m3: Annotated[float, Number(
        N_("Silt in floods"), N_("The basin stores 12 hours of it."), 0, 100, "kg/m³", searched=False)] = 2.0
    canal_n: Annotated[float, Number(
        N_("Canal's roughness"), N_("Manning's n: 0.02 for dressed masonry or clay, 0.035 for smooth rock."),
        0.008, 0.1)] = 0.02
    canal_slope: Annotated[float | None, Number(
        N_("Canal's slope"),
        N_("The fall for each metre of length: 0.002 is 2 m in a kilometre. Left empty, the one that pays best and "
           "still carries the silt. Enter 0 if the other head loss includes the fall."),
        0, 0.1, "m/m", per_design=True)] = None
    canal_side: Annotated[float, Number(
        N_("Canal's banks"), N_("Metres across for each metre up. 0 is a vertical wall."), 0, 5, "m/m")] = 0.0
    forebay_s: Annotated[float, Number(
        N_("Forebay's reserve"), N_("How long the forebay alone can feed the full flow."),
        1, 3600, "s", searched=False)] = 120.0
    bar_mm: Annotated[float, Number(
        N_("Rack's bars"), N_("The thickness of the trash rack's bars."), 1, 100, "mm", searched=False)] = 10.0
    gap_mm: Annotated[float, Number(
        N_("Rack's gaps"), N_("The clear space between two bars."), 1, 300, "mm", searched=False)] = 20.0
