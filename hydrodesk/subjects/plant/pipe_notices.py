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
from hydrodesk.subjects.plant.automatic import loss_allowed_of, turbine_of
from hydrodesk.subjects.plant.cost_model import CostModel, item_setting, pipe_price, quotations
from hydrodesk.subjects.plant.design import current_design, current_pipe, forebay_head_m, penstock_of
from hydrodesk.subjects.plant.machines import max_ratio_of
from hydrodesk.subjects.plant.pipe import Pipe, has_material_values
from hydrodesk.subjects.plant.usual import USUAL_LOSS_PCT

_LARGE_LOSS_PCT = 10
_LONGEST_START_S = 3


def _formula_pipe(project: Project) -> tuple[float, float] | None:
    """Without a designed pipe: the diameter that the cost formula prices, and the percentage that it really loses."""
    is_priced = project.costs.model == "formula" and item_setting(project, Item.PENSTOCK).included
    if project.waterway.material != "none" or not (is_priced and penstock_of(project) and loss_allowed_of(project)):
        return None
    design = current_design(project)
    design = replace(design, design_flow_m3s=design.design_flow_m3s * max_ratio_of(project))
    try:
        diameter = float(symbols(design, CostModel(project).layout)["dp"][0])
    except InputError:
        return None
    steel = Penstock((MATERIALS["steel"],), project.works.penstock_m, project.works.penstocks or 1, diameter)
    return diameter, float(100 * steel.pipes(design).loss_m[0] / forebay_head_m(project))


def typed_loss_notices(project: Project) -> list[Notice]:
    """A warning where the real loss would be far larger than the typed one."""
    typed, (diameter, real) = loss_allowed_of(project), _formula_pipe(project) or (0, 0)
    if real < max(2 * typed, typed + 2):
        return []
    texts = {"diameter": rounded(diameter, 2), "real": rounded(min(real, 100), 2), "typed": rounded(typed)}
    cause = tr(
        "The penstock is priced {diameter} m wide. With its fittings it would lose about {real} % of the head, not "
        "{typed} %, so the energy is too high."
    )
    return [warning(cause.format(**texts), "waterway.material", cure=tr("Choose a pipe material to have it designed."))]


def pipe_notices(project: Project) -> list[Notice]:
    """What the current design's energy and cost rest on."""
    pipe = current_pipe(project)
    if pipe is None:
        return typed_loss_notices(project)
    return [*_size_notices(project, pipe), *_wall_notices(project, pipe), *_basis_notices(project, pipe)]


def _size_notices(project: Project, pipe: Pipe) -> list[Notice]:
    notices, share, is_typed = [], 100 * pipe.loss_m / forebay_head_m(project), pipe.size_mm is None
    is_widest = not is_typed and (
        share > max(loss_allowed_of(project), USUAL_LOSS_PCT) or pipe.velocity_m_s > FASTEST_M_S
    )
    key = "waterway.diameter_m" if is_typed else "works.penstocks" if is_widest else "losses.penstock_pct"
    if is_widest:
        cause = tr("No pipe on sale is wide enough, so the widest is used, which loses {share} % of the head.")
        cure = tr("Use more penstocks, or at a low head enter a penstock length of 0.")
        notices.append(warning(cause.format(share=rounded(share, 2)), key, cure=cure))
    elif share > _LARGE_LOSS_PCT and (is_typed or project.losses.penstock_pct is not None):
        cause = tr("The penstock loses {share} % of the head. A wider one may pay.")
        notices.append(warning(cause.format(share=rounded(share, 3)), key, cure=tr("Compare the diameters.")))
    if pipe.velocity_m_s > FASTEST_M_S:
        cause = tr("The water runs at {speed} m/s in the penstock, above the usual {limit} m/s.")
        cause = cause.format(speed=rounded(pipe.velocity_m_s), limit=rounded(FASTEST_M_S))
        notices.append(warning(cause, key, cure=tr("Widen it.")))
    on_sale = pipe.material.catalogue()[0]
    if is_typed and not 0.999 * on_sale.min() <= pipe.diameter_m <= 1.001 * on_sale.max():
        sizes = {"diameter": rounded(pipe.diameter_m), "low": rounded(on_sale.min()), "high": rounded(on_sale.max())}
        cause = tr("{material}: {diameter} m is outside the sizes on sale, {low} to {high} m.")
        notices.append(warning(cause.format(material=pipe.name, **sizes), key, cure=tr("Ask whether it is made.")))
    return notices


def _wall_notices(project: Project, pipe: Pipe) -> list[Notice]:
    if project.waterway.wall_mm is None:
        return []
    notices, needed = [], forebay_head_m(project) + pipe.surge_m
    if pipe.held_head_m < needed:
        texts = {"wall": rounded(pipe.wall_mm), "held": rounded(pipe.held_head_m), "needed": rounded(needed)}
        cause = tr("A wall of {wall} mm does not hold: it bears {held} m, and the head with its surge is {needed} m.")
        notices.append(warning(cause.format(**texts), "waterway.wall_mm", cure=tr("Thicken it, or leave it empty.")))
    if pipe.wall_mm < 0.999 * (thinnest := pipe.material.walls_mm(np.array([pipe.diameter_m]))[0, 0]):
        cause = tr("The wall is under the thinnest on sale at this diameter, {wall} mm.").format(wall=rounded(thinnest))
        notices.append(warning(cause, "waterway.wall_mm", cure=tr("Thicken it, or leave it empty.")))
    return notices


def _basis_notices(project: Project, pipe: Pipe) -> list[Notice]:
    cause = tr("{material}: the pipe's sizes and properties are unverified.").format(material=pipe.name)
    notices = [assumption(cause, "waterway.material", cure=tr("Check them with a supplier."))]
    if project.waterway.material == "suited" and has_material_values(project):
        cause = tr("The pipe's typed values are taken to be for this material: {material}.").format(material=pipe.name)
        notices.append(warning(cause, "waterway.material", cure=tr("Choose the material that they are for.")))
    if project.costs.model != "formula":
        message = tr("This cost model does not price the pipe, so only its loss counts.")
        notices.append(assumption(message, "costs.model"))
    elif Item.PENSTOCK in quotations(project):
        if project.waterway.price_per_kg:
            notices.append(info(tr("The penstock's quotation takes the place of its price a kg."), "costs.items"))
    elif not pipe_price(project):
        cause = tr("The pipe's price is from a formula, and unverified.")
        notices.append(assumption(cause, "waterway.price_per_kg", cure=tr("Ask for a local price a kg.")))
    return notices


def surge_notices(project: Project, pipe: Pipe) -> list[Notice]:
    """For the pipe's designer. They change neither the energy nor the cost as they stand."""
    notices, head, design = [], forebay_head_m(project), current_design(project)
    # Joukowsky's surge (second-hand) for one jet. Of unequal units, the largest has the most to stop.
    jet_share = design.large_flow_m3s[0] / design.design_flow_m3s[0] / project.plant.jets
    jet = pipe.wave_speed_m_s * pipe.velocity_m_s * jet_share / G
    if turbine_of(project) in ("pelton", "turgo") and head + jet > pipe.held_head_m:
        cause = tr("A blocked jet would add {surge} m of surge, and the wall bears only {held} m in all.")
        cause = cause.format(surge=rounded(jet), held=rounded(pipe.held_head_m))
        notices.append(warning(cause, "waterway.wall_mm", cure=tr("Screen the water well, or type a thicker wall.")))
    if pipe.surge_m > head:
        cause = tr("The surge exceeds the head, so its rebound may empty the pipe.")
        notices.append(warning(cause, "waterway.closure_s", cure=tr("Close more slowly, or widen it.")))
    if (start_s := penstock_of(project) * pipe.velocity_m_s / (G * head)) > _LONGEST_START_S:
        message = tr("The water takes {time} s to start, over {limit} s: a surge tank may be needed. It is not priced.")
        notices.append(warning(message.format(time=rounded(start_s, 2), limit=_LONGEST_START_S), "works.penstock_m"))
    return notices


def search_pipe_notices(project: Project) -> list[Notice]:
    waterway = project.waterway
    if waterway.material == "none":
        try:
            return typed_loss_notices(project)
        except InputError:
            return []
    notices = []
    if waterway.diameter_m and project.works.penstock_m != 0:
        cause = tr(
            "The typed diameter of {diameter} m serves every design tried.",
            on_paper="Every design tried has a pipe of {diameter} m.",
        ).format(diameter=rounded(waterway.diameter_m))
        notices.append(warning(cause, "waterway.diameter_m", cure=tr("Empty it to give each its own pipe.")))
    if waterway.wall_mm and project.works.penstock_m != 0:
        cause = tr(
            "The typed wall serves every design tried, whether it holds or not.",
            on_paper="Every design tried has the same pipe wall, whether it holds or not.",
        )
        notices.append(warning(cause, "waterway.wall_mm", cure=tr("Check the one that you choose.")))
    return notices
