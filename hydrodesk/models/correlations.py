"""Published cost correlations, each with its money and its limits. docs/methods-equipment.md explains the marks.

They were read in Hounnou et al., in the bacterial swarm paper (2017) and in Tuhtan (2007), section 2.2.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from hydrodesk.i18n import N_
from hydrodesk.models.cost_equations import Equation

# The turbine alone, all the electromechanical equipment, or the whole project.
Scope = Literal["turbine", "equipment", "project"]
Span = tuple[float, float]
ANY: Span = (0.0, math.inf)
# The plants' costs were never indexed to one year. They, and whatever is fitted to them, count as euros of this one.
PLANT_MONEY = ("EUR", 2016)
# The published plants span 80 to 2,100, and the smallest machines cost several times more.
USUAL_EUR_PER_KW = (30, 25_000)


class Limits(NamedTuple):
    """Where a correlation holds. `plants` counts those that it was fitted to, where they are known."""

    power_kw: Span = ANY
    head_m: Span = ANY
    flow_m3s: Span = ANY
    plants: int = 0


@dataclass(frozen=True)
class Correlation:
    """Without `turbines` it is for any type. Without `formula`, the equation stands as it was printed.

    One that was `fitted_on` a subset of the published plants gets its limits, by region, from them.
    """

    name: str
    equation: Equation
    currency: str
    year: int
    scope: Scope = "equipment"
    formula: str = ""
    turbines: tuple[str, ...] = ()
    limits: Limits = field(default_factory=Limits)
    mark: Literal["printed", "recovered", "second-hand", "own"] = "printed"
    fitted_on: str = ""
    regions: Mapping[str, Limits] = field(default_factory=dict)


def _power(a: float, b: float, c: float) -> Equation:
    return Equation("power", (a, b, c))


def _pelton(name: str, fitted_on: str, coefficients: tuple[float, ...], *factors: float) -> Correlation:
    regions = dict(zip(("africa", "europe", "america", "asia"), factors, strict=False))
    equation = Equation("regional" if factors else "additive", coefficients, regions)
    return Correlation(name, equation, *PLANT_MONEY, turbines=("pelton",), fitted_on=fitted_on)


def _ogayar(name: str, turbine: str, a: float, b: float, c: float) -> Correlation:
    printed = Correlation(name, _power(a, b, c), "EUR", 2009, turbines=(turbine,), limits=Limits((0, 2000)))
    return printed if turbine == "pelton" else replace(printed, mark="second-hand")


def _aggidis(name: str, scope: Scope, a: float, b: float, c: float, turbine: str = "", **limits: Span) -> Correlation:
    """a (P / H^c)^b."""
    return Correlation(
        name,
        _power(a, b, -b * c),
        "GBP",
        2008,
        scope,
        f"{a} (P / H^{c})^{b}" if c else "",
        (turbine,) if turbine else (),
        Limits(head_m=limits.get("head_m", ANY), flow_m3s=limits.get("flow_m3s", ANY)),
        "printed" if scope == "equipment" else "recovered",
    )


# fmt: off
CORRELATIONS: dict[str, Correlation] = {
    "cavazzini": _pelton(
        N_("Cavazzini 2016"), "europe", (1358677.67, 0.014, 8489.85, 0.515, 3382.1, 0.416, -1479160.63)),
    "hounnou-1": _pelton(
        N_("Hounnou, No. 1"), "europe", (86226.335, 0.1092, 7727.811, 0.52, 12299.464, 0.3012, -188900.684)),
    "hounnou-2": _pelton(
        N_("Hounnou, No. 2"), "all", (3725128.22, -1.6958, 13.8, 1.4509, 346421.923, 0.0706, -405169.65)),
    "hounnou-3": _pelton(
        N_("Hounnou, No. 3"), "all", (147141.11, -0.6704, 3.698, 1.432, 54495.468, 0.1519, -212478.498),
        4.674, 2.546, 4.064, 4.859),
    "hounnou-a": _pelton(
        N_("Hounnou, A"), "all", (156732, -0.7197, 4.604, 1.4143, 57621.6, 0.1475, -208540),
        4.455, 2.439, 3.901, 4.633),
    "hounnou-b": _pelton(
        N_("Hounnou, B"), "all", (153450, -0.9171, 4.626, 1.4143, 57129.5, 0.1448, -203958),
        4.673, 2.481, 3.706, 4.588),
    "swarm": Correlation(
        N_("Bacterial swarm paper"), Equation("power_flow", (40157.24, 0.537128, -0.345032, 0.000034, 13301.87)),
        *PLANT_MONEY, turbines=("pelton",), mark="recovered", fitted_on="italy"),
    "gordon-penman": Correlation(
        N_("Gordon and Penman 1979"), _power(9000, 0.7, -0.35), "USD", 1979, limits=Limits((0, 5000))),
    "gordon-penman-sweden": Correlation(
        N_("Gordon and Penman 1979, Sweden"), _power(4000, 1, -0.3), "DEM", 1979, limits=Limits((0, 1500))),
    "lasu-persson": Correlation(N_("Lasu and Persson 1979"), _power(97436, 0.53, -0.53), "USD", 1979),
    "gtz": Correlation(N_("GTZ 1980"), _power(48000, 0.53, -0.53), "DEM", 1980, formula="48000 (P / H)^0.53"),
    "gulliver-dotan": Correlation(N_("Gulliver and Dotan 1984"), _power(9600, 0.82, -0.35), "USD", 1984),
    "gulliver-arndt": Correlation(N_("Gulliver and Arndt 1991"), _power(16100, 0.82, -0.35), "USD", 1987),
    "voros": Correlation(N_("Voros 2000"), _power(40000, 0.7, -0.35), "USD", 2000),
    "papantonis": Correlation(N_("Papantonis 2001"), _power(20570, 0.7, -0.35), "EUR", 2001),
    "gordon": Correlation(N_("Gordon 2003"), _power(12900, 0.82, -0.246), "USD", 2003),
    "kaldellis": Correlation(N_("Kaldellis 2005"), _power(3300, 0.878, -0.107), "EUR", 2005),
    "ogayar-pelton": _ogayar(N_("Ogayar and Vidal 2009, Pelton"), "pelton", 17693, 0.6355275, -0.281735),
    "ogayar-francis": _ogayar(N_("Ogayar and Vidal 2009, Francis"), "francis", 25698, 0.439865, -0.127243),
    "ogayar-kaplan": _ogayar(N_("Ogayar and Vidal 2009, Kaplan"), "kaplan", 33236, 0.41662, -0.113901),
    "ogayar-semi-kaplan": _ogayar(N_("Ogayar and Vidal 2009, semi-Kaplan"), "propeller", 19498, 0.41662, -0.113901),
    "aggidis": _aggidis(N_("Aggidis 2010"), "equipment", 12000, 0.56, 0.2),
    "aggidis-pelton": _aggidis(N_("Aggidis 2010, Pelton"), "turbine", 2600, 0.54, 0, "pelton"),
    "aggidis-kaplan": _aggidis(N_("Aggidis 2010, Kaplan"), "turbine", 3500, 0.68, 0, "kaplan", flow_m3s=(0.5, 5)),
    "aggidis-francis-small": _aggidis(
        N_("Aggidis 2010, small Francis"), "turbine", 122000, 0.07, 0.5, "francis", flow_m3s=(0.5, 2.5)),
    "aggidis-francis-large": _aggidis(
        N_("Aggidis 2010, large Francis"), "turbine", 223000, 0.11, 0.5, "francis", flow_m3s=(2.5, 10)),
    "chenal": Correlation(
        N_("Chenal 2000"), Equation("power_flow", (16990, 0.91, -0.14, 0, 34120)), "EUR", 2000, "project",
        "1000 (34.12 + 16.99 P^0.91 H^−0.14)"),
    "aggidis-low-head": _aggidis(N_("Aggidis 2010, low head"), "project", 25000, 0.65, 0.35, head_m=(2, 30)),
    "aggidis-high-head": _aggidis(N_("Aggidis 2010, high head"), "project", 45500, 0.6, 0.3, head_m=(30, 200)),
    # Published for MW and feet.
    "ornl": Correlation(
        N_("ORNL 2015, new stream"), _power(9605710 * 1000**-0.977 * 0.3048**0.126, 0.977, -0.126), "USD", 2014,
        "project", "9605710 (P / 1000)^0.977 (H / 0.3048)^−0.126", mark="second-hand"),
}
