"""How uncertain the estimates are."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

from hydrodesk.i18n import N_, tr
from hydrodesk.models.risk import Distribution
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Choice, Frozen, Number, Rows
from hydrodesk.project.search_inputs import Seed

GROUP_NAMES = {
    "equipment": N_("Equipment"),
    "engineering": N_("Engineering"),
    "waterway": N_("Waterway"),
    "civil": N_("Civil and other"),
}
_TYPED: dict[str, Any] = {"when": ("risk.ranges", lambda source: source == "typed"), "selects": "typed"}
_RANGE = (0, 500, "± %")

# fmt: off


class RealCost(Frozen):
    estimate: Annotated[float, Number(N_("Estimate"), N_("What the formulas gave for that plant."), 0, 1e15)]
    real: Annotated[float, Number(N_("Real cost"), N_("What it cost, in the same money."), 0.001, 1e15)]


def _check_real_costs(rows: Sequence[RealCost]) -> None:
    if rows and len(rows) != len(GROUP_NAMES):
        raise InputError(cure=tr("Enter both costs for all four groups."))


class Risk(Frozen):
    ranges: Annotated[Literal["built", "typed", "real"], Choice(
        N_("Cost ranges"),
        N_("The range that built plants show, which quotations narrow. Or, as in Tuhtan's thesis, type each group's "
           "range or derive it from a plant whose real costs you know."),
        {"built": N_("From built plants"), "typed": N_("Typed", on_paper="Given by the author"),
         "real": N_("From real costs")},
        when=("costs.model", lambda model: model == "formula"), assumption=False)] = "built"
    equipment_pct: Annotated[float, Number(
        N_("Equipment"), N_("The error range of the machines and the substation."), *_RANGE, **_TYPED)] = 25.0
    engineering_pct: Annotated[float, Number(
        N_("Engineering"), N_("The error range of studies, development and design."), *_RANGE, **_TYPED)] = 50.0
    waterway_pct: Annotated[float, Number(
        N_("Waterway"), N_("The error range of the penstock, canal and tunnel."), *_RANGE, **_TYPED)] = 40.0
    civil_pct: Annotated[float, Number(
        N_("Civil and other"), N_("The error range of all other items, yours too."), *_RANGE, **_TYPED)] = 40.0
    real_costs: Annotated[tuple[RealCost, ...], Rows(
        N_("Real costs"), N_("For a plant that was built or designed in detail. Range = |real − estimate| / real."),
        RealCost, _check_real_costs, row_names=tuple(GROUP_NAMES.values()),
        when=("risk.ranges", lambda source: source == "real"), assumption=False)] = ()
    investment_pct: Annotated[float | None, Number(
        N_("Investment"), N_("The error range of the whole investment. Left empty, the range that built plants show."),
        *_RANGE, when=("costs.model", lambda model: model != "formula"), assumption=False)] = None
    correlation: Annotated[float, Number(
        N_("Correlation"), N_("0 draws the cost groups independently. At 1 they all overrun together."),
        0, 1, when=("risk.ranges", lambda source: source != "built"))] = 0.0
    energy_pct: Annotated[float | None, Number(
        N_("Energy"),
        N_("The error range of the long-term mean energy. Left empty, the uncertainty that gives the long-term P90."),
        0, 90, "± %", assumption=False)] = None
    tariff_pct: Annotated[float, Number(
        N_("Tariff"), N_("The error range of the tariff. 0 for a signed contract."), 0, 90, "± %")] = 10.0
    load_pct: Annotated[float, Number(
        N_("Error of the load"),
        N_("At 40 %, the real load is taken to lie between its forecast over 1.4 and times 1.4, four times in five."),
        0, 100, "%", when=("demand.isolated", bool), or_when=("series", bool))] = 40.0
    distribution: Annotated[Distribution, Choice(
        N_("Distribution"),
        N_("For the typed ranges. Uniform and triangular draws stay within them. Normal ones do 95 times in 100."),
        {"uniform": N_("Uniform"), "triangular": N_("Triangular"), "normal": N_("Normal")})] = "uniform"
    draws: Annotated[int, Number(
        N_("Draws"), N_("The number of random cases."), 100, 200_000, whole=True, assumption=False)] = 10_000
    seed: Seed = 1
