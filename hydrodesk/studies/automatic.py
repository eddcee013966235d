"""The values that stand in for inputs left empty."""

from collections.abc import Callable
from functools import partial
from typing import Any

from hydrodesk.i18n import tr
from hydrodesk.models.cost_symbols import PENSTOCK_PER_HEAD, CostingClass, recommended_class
from hydrodesk.models.efficiency import QUADRATIC_CURVES, Turbine
from hydrodesk.models.selection import ENVELOPES, suggested_turbine
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded, significant
from hydrodesk.project.conversion import conversion
from hydrodesk.project.document import Project, label
from hydrodesk.project.plant_inputs import DESIGN_FLOW_RANGE_M3S, TURBINE_NAMES
from hydrodesk.studies.river import River, river_of


def effective(project: Project, key: str) -> Any:
    """The input's value, or the one worked out for it. Raises an InputError if that needs something missing."""
    value = project.value(key)
    return _AUTOMATIC[key](project) if value is None else value


def bounds(project: Project, low_key: str, high_key: str) -> tuple[float, float]:
    low, high = effective(project, low_key), effective(project, high_key)
    if low > high:
        message = tr("“{low_name}”, {low}, is above “{high_name}”, {high}. Change one of them.")
        texts = {"low_name": label(low_key), "low": rounded(low), "high_name": label(high_key), "high": rounded(high)}
        raise InputError(message.format(**texts), low_key)
    return low, high


def flowing_river(project: Project) -> River:
    """The river, provided that it leaves some water for a plant."""
    river = river_of(project)
    if river.mean_m3s == 0:
        raise InputError(tr("The river is dry: every flow is zero. Check the flows."), "flows")
    if river.mean_available_m3s == 0:
        message = tr("The residual flow takes all the water: the river never exceeds {flow} m³/s. Lower it.")
        raise InputError(message.format(flow=rounded(river.flows_m3s.max())), "site.residual_flow_m3s")
    return river


def other_head_loss(project: Project) -> float:
    """The share of the gross head lost outside the penstock."""
    tunnel_pct = project.works.tunnel_loss_pct if project.applies("works.tunnel_loss_pct") else 0.0
    return (project.losses.other_pct + tunnel_pct) / 100


def _net_share(project: Project) -> float:
    return 1 - project.losses.penstock_pct / 100 - other_head_loss(project)


def _no_head(project: Project) -> float:
    raise InputError(tr("There is no head yet. Enter the site's gross head."), "site.gross_head_m")


def _as_design_flow(flow_m3s: float) -> float:
    low, high = DESIGN_FLOW_RANGE_M3S
    return min(max(flow_m3s, low), high)


def _design_flow(project: Project) -> float:
    river = flowing_river(project)
    # Rounded, so that the value shown is the value used.
    return _as_design_flow(significant(river.available_at(30) or river.mean_available_m3s, 3))


def _smallest_flow(project: Project) -> float:
    return _as_design_flow(flowing_river(project).mean_available_m3s / 10)


def _largest_flow(project: Project) -> float:
    river = flowing_river(project)
    # A river that flows only in rare floods has nothing at 5 %.
    flow = river.available_at(5)
    return _as_design_flow(flow if flow > river.mean_available_m3s / 10 else float(river.available_m3s.max()))


def _turbine(project: Project) -> Turbine:
    # It follows the river and not the design, so that choosing a design does not change the type.
    net_head = effective(project, "site.gross_head_m") * _net_share(project)
    typed_flow = None if project.flows else project.plant.design_flow_m3s
    return suggested_turbine(net_head, typed_flow or _design_flow(project))


def _costing_class(project: Project) -> CostingClass:
    return recommended_class(flowing_river(project).mean_available_m3s)


def _lowest_head(project: Project) -> float:
    """Half the highest head, but no lower than the turbine's range."""
    highest = effective(project, "optimum.max_head_m")
    usual = ENVELOPES[effective(project, "plant.turbine")].head_m[0] / _net_share(project)
    return float(min(highest, max(highest / 2, usual)))


def _tariff(project: Project) -> float:
    """In the money of a fixed year, or the choice of a price year would change the verdict."""
    return significant(0.10 * conversion(project.money, "EUR", 2026).factor, 4)


def _quadratic(name: str, project: Project) -> float:
    turbine = effective(project, "plant.turbine")
    if turbine not in QUADRATIC_CURVES:
        message = tr("There is no quadratic curve for the {turbine} turbine. Enter a, b, c and the range of x.")
        raise InputError(message.format(turbine=tr(TURBINE_NAMES[turbine])), f"quadratic.{name}")
    return float(getattr(QUADRATIC_CURVES[turbine], name))


_AUTOMATIC: dict[str, Callable[[Project], Any]] = {
    "site.gross_head_m": _no_head,
    "site.residual_flow_m3s": lambda project: river_of(project).residual_m3s,
    "plant.turbine": _turbine,
    "plant.design_flow_m3s": _design_flow,
    "works.penstock_m": lambda project: PENSTOCK_PER_HEAD * effective(project, "site.gross_head_m"),
    "costs.costing_class": _costing_class,
    "sizing.min_flow_m3s": _smallest_flow,
    "sizing.max_flow_m3s": _largest_flow,
    "optimum.min_flow_m3s": _smallest_flow,
    "optimum.max_flow_m3s": _largest_flow,
    "optimum.min_head_m": _lowest_head,
    "optimum.max_head_m": lambda project: effective(project, "site.gross_head_m"),
    "finance.tariff": _tariff,
    "finance.co2_kg_kwh": lambda project: 0.8 if project.demand.isolated else 0.5,
} | {f"quadratic.{name}": partial(_quadratic, name) for name in ("a", "b", "c", "min_ratio", "max_ratio")}
