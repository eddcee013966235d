"""What to estimate the equipment cost of, and how to calibrate a correlation."""

from typing import Annotated, Literal

from hydrodesk.i18n import N_
from hydrodesk.models.cost_equations import Form, Measure
from hydrodesk.models.efficiency import Turbine
from hydrodesk.project.declare import Choice, Frozen, Name, Number
from hydrodesk.project.packed import MAX_GENERATIONS, MAX_POPULATION
from hydrodesk.project.search_inputs import Seed
from hydrodesk.subjects.equipment.inputs.real_plants import FLOW_RANGE_M3S, POWER_RANGE_KW
from hydrodesk.subjects.place.inputs import HEAD_RANGE_M
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES

Algorithm = Literal["ga", "nsga2", "pso", "bso"]
FORM_NAMES: dict[Form, str] = {
    "power": N_("Power law"),
    "power_flow": N_("Power law with flow"),
    "additive": N_("Additive"),
    "regional": N_("Additive, by region"),
}
ALGORITHM_NAMES: dict[Algorithm, str] = {
    "ga": N_("Genetic algorithm"),
    "nsga2": N_("NSGA-II"),
    "pso": N_("Particle swarm"),
    "bso": N_("Bacterial swarm"),
}
MEASURE_NAMES: dict[Measure, str] = {"msre": N_("MSRE"), "usre": N_("USRE"), "mape": N_("MAPE")}

_BACTERIA = ("calibration.algorithm", lambda algorithm: algorithm == "bso")
_NO_BACTERIA = ("calibration.algorithm", lambda algorithm: algorithm != "bso")

# fmt: off


class Estimate(Frozen):
    head_m: Annotated[float | None, Number(
        N_("Net head"), N_("Left empty, that of the project's plant."), *HEAD_RANGE_M, "m", assumption=False)] = None
    flow_m3s: Annotated[float | None, Number(
        N_("Flow"), N_("Left empty, that of the project's plant, or what the power needs."),
        *FLOW_RANGE_M3S, "m³/s", assumption=False)] = None
    power_kw: Annotated[float | None, Number(
        N_("Power"), N_("Left empty, that of the project's plant, or what the head and flow give."),
        *POWER_RANGE_KW, "kW", assumption=False)] = None
    turbine: Annotated[Turbine | None, Choice(
        N_("Turbine"), N_("Automatic is the project's type, or one that suits the head and flow typed."),
        TURBINE_NAMES, assumption=False)] = None
    method: Annotated[str, Name(
        N_("Estimator"), N_("The recommended one, or a correlation that you have calibrated and kept."),
        assumption=False)] = ""


class Calibration(Frozen):
    form: Annotated[Form, Choice(
        N_("Form"),
        N_("Power law: a Pᵇ Hᶜ. With flow: a Pᵇ Hᶜ Qᵈ + e. Additive: a Hᵇ + c Qᵈ + e Pᶠ + g. "
           "By region: its three terms times a factor for each region."),
        FORM_NAMES, assumption=False)] = "regional"
    algorithm: Annotated[Algorithm, Choice(
        N_("Algorithm"), N_("NSGA-II weighs the mean error against the worst. The others minimise one error."),
        ALGORITHM_NAMES, assumption=False)] = "ga"
    objective: Annotated[Measure, Choice(
        N_("Minimise"),
        N_("MSRE is the mean squared relative error, USRE the largest, and MAPE the mean error without its sign."),
        MEASURE_NAMES, when=("calibration.algorithm", lambda algorithm: algorithm != "nsga2"),
        assumption=False)] = "msre"
    train: Annotated[str, Name(
        N_("Train on"), N_("The plants that the equation is fitted to."), assumption=False)] = "all"
    test: Annotated[str, Name(
        N_("Test on"), N_("Plants that the fit never sees. Those marked “Test only” always join them."),
        assumption=False)] = "none"
    population: Annotated[int, Number(
        N_("Population"), N_("The number of equations in each generation."),
        4, MAX_POPULATION, whole=True, when=_NO_BACTERIA, assumption=False)] = 200
    generations: Annotated[int, Number(
        N_("Generations"), N_("How many times the population breeds or moves."),
        1, MAX_GENERATIONS, whole=True, when=_NO_BACTERIA, assumption=False)] = 150
    mutation_pct: Annotated[float, Number(
        N_("Mutation rate"), N_("Each gene's chance of a random change."), 0, 100, "%",
        when=("calibration.algorithm", lambda algorithm: algorithm == "ga"), assumption=False)] = 10.0
    bacteria: Annotated[int, Number(
        N_("Bacteria"), N_("The number of equations in the colony."),
        2, MAX_POPULATION, whole=True, when=_BACTERIA, assumption=False)] = 10
    chemotaxis_steps: Annotated[int, Number(
        N_("Chemotaxis steps"), N_("The inner loop: each bacterium tumbles and swims."),
        1, 20, whole=True, when=_BACTERIA, assumption=False)] = 5
    reproductions: Annotated[int, Number(
        N_("Reproductions"), N_("The middle loop: the healthier half replaces the other."),
        1, 10, whole=True, when=_BACTERIA, assumption=False)] = 4
    dispersals: Annotated[int, Number(
        N_("Dispersals"), N_("The outer loop: some bacteria start again at random."),
        1, 10, whole=True, when=_BACTERIA, assumption=False)] = 6
    dispersal_pct: Annotated[float, Number(
        N_("Dispersal chance"), N_("Each bacterium's chance of starting again."),
        0, 100, "%", when=_BACTERIA, assumption=False)] = 25.0
    seed: Seed = 1
