"""The economic diameter: every size on sale, through the whole model."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.formula_costs import Item
from hydrodesk.models.penstock import FASTEST_M_S
from hydrodesk.models.pipe_flow import velocity_m_s
from hydrodesk.models.power import capacity_kw
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.ledger import IsolatedSupply, whole_of
from hydrodesk.subjects.plant.automatic import with_design_entered
from hydrodesk.subjects.plant.cost_model import is_pipe_priced
from hydrodesk.subjects.plant.design import current_design, current_pipe, current_plant, penstocks_of
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.plant.in_whole import Enough, most_excess_pct, project_flows
from hydrodesk.subjects.plant.investment import current_items
from hydrodesk.subjects.plant.machines import max_ratio_of
from hydrodesk.subjects.plant.pipe import Pipe, designed_penstock, pipe_of

_SLOWEST_M_S = 0.5


@dataclass(frozen=True)
class Option:
    """`cost` is the pipe's with its laying. A figure that lacks the river, the costs or the finance is None.

    `npv` is the whole project's. `supply` is None but on an isolated grid.
    """

    pipe: Pipe
    cost: float | None
    energy_mwh: float | None
    npv: float | None
    capacity_kw: float
    supply: IsolatedSupply | None


def pipe_cost(project: Project) -> float | None:
    if project.costs.model == "formula":
        with suppress(InputError):
            items = current_items(project)
            return items[Item.PENSTOCK] + items[Item.PENSTOCK_INSTALLATION]
    return None


def npv_of(project: Project) -> float | None:
    """None where nothing is sold, since the narrowest pipe would always win."""
    if sells_nothing(project):
        return None
    with suppress(InputError):
        return float(project_flows(project).npv[0])
    return None


def _supply(project: Project) -> IsolatedSupply | None:
    with suppress(InputError):
        return whole.supply if (whole := whole_of(project)) else None
    return None


def is_pipe_counted(project: Project) -> bool:
    """Whether its cost is in the project's investment."""
    return is_pipe_priced(project) and (not (supply := _supply(project)) or supply.counts_plant)


def with_material_fixed(project: Project) -> Project:
    """With the current pipe's material as the chosen one, if that is still open."""
    pipe = current_pipe(project) if project.waterway.material == "suited" else None
    return project.with_value("waterway.material", pipe.material.name) if pipe else project


def with_diameter(project: Project, diameter_m: float) -> Project:
    """The plant stays the one that the pipe was chosen for."""
    count = penstocks_of(project)
    project = with_material_fixed(with_design_entered(project))
    project = project.with_value("works.penstocks", count) if count > 1 else project
    return project.with_value("waterway.diameter_m", significant(diameter_m, 6))


def options_of(project: Project) -> list[Option]:
    """Narrowest first: the sizes of the current material that hold, at a sensible speed."""
    project, options = with_design_entered(project), []
    for size_mm, diameter_m in _sizes(project):
        with suppress(InputError):
            tried = with_diameter(project, diameter_m)
            pipe = pipe_of(tried, current_design(tried), max_ratio_of(tried))
            assert pipe
            sold = delivered_mwh(tried) if tried.has_river else None
            capacity = float(capacity_kw(current_plant(tried), current_design(tried))[0])
            pipe = replace(pipe, size_mm=size_mm)
            options.append(Option(pipe, pipe_cost(tried), sold, npv_of(tried), capacity, _supply(tried)))
    return options


def _sizes(project: Project) -> Iterator[tuple[float, float]]:
    """Each size with its inside diameter, which for a plastic depends on the wall that it needs."""
    penstock, design, max_ratio = designed_penstock(project), current_design(project), max_ratio_of(project)
    current = current_pipe(project)
    assert penstock and current
    material = current.material
    flow = design.design_flow_m3s * max_ratio / current.count
    for size in material.sizes_mm:
        one = replace(material, sizes_mm=(size,))
        bores = one.catalogue(penstock.wall_mm)[0]
        if not bores.size:
            continue
        if velocity_m_s(flow, bores.min()) >= _SLOWEST_M_S and velocity_m_s(flow, bores.max()) <= FASTEST_M_S:
            pipes = replace(penstock, materials=(one,), count=current.count, diameter_m=None).pipes(design, max_ratio)
            if _SLOWEST_M_S <= pipes.velocity_m_s[0] <= FASTEST_M_S:
                yield size, float(pipes.diameter_m[0])


def best_option(project: Project, options: list[Option]) -> int | None:
    """None where the pipe costs nothing, since the widest would always win. The best leaves nobody short."""
    npvs = [each.npv for each in options if each.npv is not None]
    if not npvs or len(npvs) < len(options) or not is_pipe_counted(project):
        return None
    return int(np.argmax(np.where(_will_do(project, options), npvs, -np.inf)))


def _will_do(project: Project, options: list[Option]) -> NDArray[np.bool_]:
    """A mix must keep within the unmet load allowed. A plant alone must also supply what the automatic one would."""
    excess = np.array([each.supply.excess_pct if each.supply else 0.0 for each in options])
    is_within = np.asarray(excess <= most_excess_pct(float(excess.min())))
    if any(each.supply and each.supply.has_others for each in options):
        return is_within
    sold, capacity = np.array([(each.energy_mwh, each.capacity_kw) for each in options]).T * is_within
    return is_within & Enough.among(project, sold, capacity).is_met(sold, capacity)


def current_option(project: Project, options: list[Option]) -> int | None:
    pipe = current_pipe(project)
    rows = (row for row, each in enumerate(options) if pipe and abs(each.pipe.diameter_m - pipe.diameter_m) < 1e-4)
    return next(rows, None)
