"""What to beware of in the penstock."""

import math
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
from hydrodesk.subjects.plant.cost_model import CostModel, is_as_printed, item_setting, pipe_price, quotations
from hydrodesk.subjects.plant.design import current_design, current_pipe, forebay_head_m, penstock_of
from hydrodesk.subjects.plant.machines import max_ratio_of
from hydrodesk.subjects.plant.pipe import Pipe, has_material_values

_LARGE_LOSS_PCT = 10
_LONGEST_START_S = 3


def _formula_pipe(project: Project) -> tuple[float, float] | None:
    """Without a designed pipe: the diameter that the printed formula prices, and the percentage that it loses."""
    is_priced = project.costs.model == "formula" and item_setting(project, Item.PENSTOCK).included
    is_priced = is_priced and is_as_printed(project)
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
    """Where the real loss would be far larger than the typed one. Only the formulas as printed price such a pipe."""
    typed, (diameter, real) = loss_allowed_of(project), _formula_pipe(project) or (0, 0)
    if real < max(2 * typed, typed + 2):
        return []
    texts = {"diameter": rounded(diameter, 2), "real": rounded(min(real, 100), 2), "typed": rounded(typed)}
    cause = tr(
        "The penstock is priced {diameter} m wide. With its fittings it would lose about {real} % of the head, not "
        "{typed} %, so the energy is too high."
    )
    cure = tr("Choose a pipe material to have it designed.")
    return [assumption(cause.format(**texts), "waterway.material", cure=cure)]


def pipe_notices(project: Project) -> list[Notice]:
    """What the current design's energy and cost rest on."""
    pipe = current_pipe(project)
    if pipe is None:
        return typed_loss_notices(project)
    return [*_typed_notices(project, pipe), *_basis_notices(project, pipe)]


def _typed_notices(project: Project, pipe: Pipe) -> list[Notice]:
    """An automatic pipe gives cause for none."""
    notices, share, is_typed = [], 100 * pipe.loss_m / forebay_head_m(project), pipe.size_mm is None
    key = "waterway.diameter_m" if is_typed else "losses.penstock_pct"
    if share > _LARGE_LOSS_PCT and key in project.entered:
        cause = tr("The penstock loses {share} % of the head. A wider one may pay.")
        notices.append(info(cause.format(share=rounded(share, 3)), key, cure=tr("Compare the diameters.")))
    if pipe.velocity_m_s > FASTEST_M_S:
        cause = tr("The water runs at {speed} m/s in the penstock, above the usual {limit} m/s.")
        cause = cause.format(speed=rounded(pipe.velocity_m_s), limit=rounded(FASTEST_M_S))
        notices.append(warning(cause, key, cure=tr("Widen it, or ask the maker whether its lining bears that.")))
    on_sale = pipe.material.catalogue()[0]
    if is_typed and not 0.999 * on_sale.min() <= pipe.diameter_m <= 1.001 * on_sale.max():
        sizes = {"diameter": rounded(pipe.diameter_m), "low": rounded(on_sale.min()), "high": rounded(on_sale.max())}
        cause = tr("{material}: {diameter} m is outside the sizes on sale, {low} to {high} m.")
        notices.append(warning(cause.format(material=pipe.name, **sizes), key, cure=tr("Ask whether it is made.")))
    if pipe.wall_mm < 0.999 * (thinnest := pipe.material.walls_mm(np.array([pipe.diameter_m]))[0, 0]):
        cause = tr("The wall is under the thinnest on sale at this diameter, {wall} mm.").format(wall=rounded(thinnest))
        notices.append(warning(cause, "waterway.wall_mm", cure=tr("Thicken it, or leave it empty.")))
    return notices


def _basis_notices(project: Project, pipe: Pipe) -> list[Notice]:
    cause = tr("{material}: the pipe's sizes and properties are unverified.").format(material=pipe.name)
    notices = [assumption(cause, "waterway.material", cure=tr("Check them with a supplier."))]
    if project.waterway.material == "suited" and has_material_values(project):
        cause = tr("The pipe's given values are taken to be for this material: {material}.").format(material=pipe.name)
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
    """What the pipe's wall takes for granted. It holds the surge of the closing time."""
    notices, head, design = [], forebay_head_m(project), current_design(project)
    # Joukowsky's surge (second-hand) for one jet. Of unequal units, the largest has the most to stop.
    jet_share = design.large_flow_m3s[0] / design.design_flow_m3s[0] / project.plant.jets
    jet = pipe.wave_speed_m_s * pipe.velocity_m_s * jet_share / G
    if turbine_of(project) in ("pelton", "turgo") and head + jet > pipe.held_head_m:
        cause = tr("No jet is taken to block. One that did would add {surge} m, and the wall bears {held} m in all.")
        cause = cause.format(surge=rounded(jet), held=rounded(pipe.held_head_m))
        notices.append(assumption(cause, "waterway.wall_mm", cure=tr("Screen the water well, or type a thicker wall.")))
    start_s = penstock_of(project) * pipe.velocity_m_s / (G * head)
    if pipe.surge_m > head:
        cause = tr("The flow must take {time} s or more to stop, or the surge's rebound may empty the pipe.")
        notice = warning if "waterway.closure_s" in project.entered else assumption
        cure = tr("Close more slowly, or widen it.")
        notices.append(notice(cause.format(time=math.ceil(2 * start_s)), "waterway.closure_s", cure=cure))
    if start_s > _LONGEST_START_S:
        message = tr(
            "The pipe holds its surge without a surge tank. Its water takes {time} s to start, so the turbine cannot "
            "follow a quick change of load: a load controller or the grid must."
        )
        notices.append(assumption(message.format(time=rounded(start_s, 2)), "works.penstock_m"))
    return notices


def search_pipe_notices(project: Project) -> list[Notice]:
    if not (project.applies(key := "waterway.diameter_m") and project.value(key) and project.works.penstock_m != 0):
        return []
    cause = tr(
        "The typed diameter of {diameter} m serves every design tried.",
        on_paper="Every design tried has a pipe of {diameter} m.",
    ).format(diameter=rounded(project.value(key)))
    return [info(cause, key, cure=tr("Empty it to give each its own pipe."))]
