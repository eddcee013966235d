"""What to beware of in the penstock."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.cost_symbols import symbols
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.penstock import FASTEST_M_S, Penstock
from hydrodesk.models.pipe_flow import G
from hydrodesk.models.pipe_materials import MATERIALS
from hydrodesk.notices import InputError, Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.automatic import head_of, penstock_of, turbine_of
from hydrodesk.subjects.plant.design import current_design, current_pipe, max_ratio_of
from hydrodesk.subjects.plant.investment import CostModel, item_setting, pipe_price, quotations
from hydrodesk.subjects.plant.pipe import Pipe, has_material_values, is_too_narrow

_LARGE_LOSS_PCT = 10
_LONGEST_START_S = 3


def formula_pipe(project: Project) -> tuple[float, float] | None:
    """Without a designed pipe: the diameter that the cost formula prices, and the percentage that it really loses."""
    is_priced = project.costs.model == "formula" and item_setting(project, Item.PENSTOCK).included
    if project.waterway.material or not (is_priced and penstock_of(project) and project.losses.penstock_pct):
        return None
    design = current_design(project)
    design = replace(design, design_flow_m3s=design.design_flow_m3s * max_ratio_of(project))
    try:
        diameter = float(symbols(design, CostModel(project).layout)["dp"][0])
    except InputError:
        return None
    steel = Penstock((MATERIALS["steel"],), project.works.penstock_m, project.works.penstocks, diameter)
    return diameter, float(100 * steel.pipes(design).loss_m[0] / head_of(project))


def typed_loss_notices(project: Project) -> list[Notice]:
    """A warning where the real loss would be far larger than the typed one."""
    typed, (diameter, real) = project.losses.penstock_pct, formula_pipe(project) or (0, 0)
    if real < max(2 * typed, typed + 2):
        return []
    message = tr(
        "The penstock is priced {diameter} m wide. With its fittings it would lose about {real} % of the head, not "
        "{typed} %, so the energy is too high. Choose a pipe material to have it designed."
    )
    texts = {"diameter": rounded(diameter, 2), "real": rounded(min(real, 100), 2), "typed": rounded(typed)}
    return [warning(message.format(**texts), "waterway.material")]


def pipe_notices(project: Project) -> list[Notice]:
    """What the current design's energy and cost rest on."""
    pipe = current_pipe(project)
    if pipe is None:
        return typed_loss_notices(project)
    return [*_size_notices(project, pipe), *_wall_notices(project, pipe), *_basis_notices(project, pipe)]


def _size_notices(project: Project, pipe: Pipe) -> list[Notice]:
    notices, share, is_typed = [], 100 * pipe.loss_m / head_of(project), pipe.size_mm is None
    is_widest = is_too_narrow(project, pipe)
    key = "waterway.diameter_m" if is_typed else "works.penstocks" if is_widest else "losses.penstock_pct"
    if is_widest:
        message = tr(
            "No pipe on sale is wide enough, so the widest is used, which loses {share} % of the head. "
            "Use more penstocks, or at a low head enter a penstock length of 0."
        )
        notices.append(warning(message.format(share=rounded(share, 2)), key))
    elif share > _LARGE_LOSS_PCT:
        message = tr("The penstock loses {share} % of the head. A wider one may pay: compare the diameters.")
        notices.append(warning(message.format(share=rounded(share, 3)), key))
    if pipe.velocity_m_s > FASTEST_M_S:
        message = tr("The water runs at {speed} m/s in the penstock, above the usual {limit} m/s. Widen it.")
        notices.append(warning(message.format(speed=rounded(pipe.velocity_m_s), limit=rounded(FASTEST_M_S)), key))
    on_sale = pipe.material.catalogue()[0]
    if is_typed and not 0.999 * on_sale.min() <= pipe.diameter_m <= 1.001 * on_sale.max():
        message = tr(
            "{material}: {diameter} m is outside the sizes on sale, {low} to {high} m. Ask whether it is made."
        )
        sizes = {"diameter": rounded(pipe.diameter_m), "low": rounded(on_sale.min()), "high": rounded(on_sale.max())}
        notices.append(warning(message.format(material=pipe.name, **sizes), key))
    return notices


def _wall_notices(project: Project, pipe: Pipe) -> list[Notice]:
    notices, needed = [], head_of(project) + pipe.surge_m
    if project.waterway.wall_mm is None:
        return []
    if pipe.held_head_m < needed:
        message = tr(
            "A wall of {wall} mm does not hold: it bears {held} m, and the head with its surge is {needed} m. "
            "Thicken it, or leave it empty."
        )
        texts = {"wall": rounded(pipe.wall_mm), "held": rounded(pipe.held_head_m), "needed": rounded(needed)}
        notices.append(warning(message.format(**texts), "waterway.wall_mm"))
    if pipe.wall_mm < 0.999 * (thinnest := pipe.material.walls_mm(np.array([pipe.diameter_m]))[0, 0]):
        message = tr(
            "The wall is under the thinnest on sale at this diameter, {wall} mm. Thicken it, or leave it empty."
        )
        notices.append(warning(message.format(wall=rounded(thinnest)), "waterway.wall_mm"))
    return notices


def _basis_notices(project: Project, pipe: Pipe) -> list[Notice]:
    message = tr("{material}: the pipe's sizes and properties are unverified. Check them with a supplier.")
    notices = [assumption(message.format(material=pipe.name), "waterway.material")]
    if project.waterway.material == "suited" and has_material_values(project):
        message = tr("The pipe's typed values are taken to be for steel. Choose the material that they are for.")
        notices.append(warning(message, "waterway.material"))
    if project.costs.model != "formula":
        message = tr("This cost model does not price the pipe, so only its loss counts.")
        notices.append(assumption(message, "costs.model"))
    elif Item.PENSTOCK in quotations(project):
        if project.waterway.price_per_kg:
            notices.append(info(tr("The penstock's quotation takes the place of its price a kg."), "costs.items"))
    elif not pipe_price(project):
        message = tr("The pipe's price is from a formula, and unverified. Ask for a local price a kg.")
        notices.append(assumption(message, "waterway.price_per_kg"))
    return notices


def surge_notices(project: Project, pipe: Pipe) -> list[Notice]:
    """For the pipe's designer. They change neither the energy nor the cost as they stand."""
    notices, head, plant = [], head_of(project), project.plant
    # Of unequal units, the largest has the most to stop.
    design = current_design(project)
    jet = (
        pipe.wave_speed_m_s
        * pipe.velocity_m_s
        * design.large_flow_m3s[0]
        / design.design_flow_m3s[0]
        / (G * plant.jets)
    )
    if turbine_of(project) in ("pelton", "turgo") and head + jet > pipe.held_head_m:
        message = tr(
            "A blocked jet would add {surge} m of surge, and the wall bears only {held} m in all. "
            "Screen the water well, or type a thicker wall."
        )
        notices.append(warning(message.format(surge=rounded(jet), held=rounded(pipe.held_head_m)), "waterway.wall_mm"))
    if pipe.surge_m > head:
        message = tr("The surge exceeds the head, so its rebound may empty the pipe. Close more slowly, or widen it.")
        notices.append(warning(message, "waterway.closure_s"))
    if (start_s := penstock_of(project) * pipe.velocity_m_s / (G * head)) > _LONGEST_START_S:
        message = tr("The water takes {time} s to start, over {limit} s: a surge tank may be needed. It is not priced.")
        notices.append(warning(message.format(time=rounded(start_s, 2), limit=_LONGEST_START_S), "works.penstock_m"))
    return notices


def search_pipe_notices(project: Project) -> list[Notice]:
    waterway = project.waterway
    if waterway.material is None:
        try:
            return typed_loss_notices(project)
        except InputError:
            return []
    notices = []
    if waterway.diameter_m and project.works.penstock_m != 0:
        message = tr(
            "The typed diameter of {diameter} m serves every design tried. Empty it to give each its own pipe."
        )
        notices.append(warning(message.format(diameter=rounded(waterway.diameter_m)), "waterway.diameter_m"))
    if waterway.wall_mm and project.works.penstock_m != 0:
        message = tr(
            "The typed wall serves every design tried, whether it holds or not. Check the one that you choose."
        )
        notices.append(warning(message, "waterway.wall_mm"))
    return notices
