"""Inputs that take a cost formula outside what it was made for."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.cost_symbols import LEAST_TUNNEL_M2, LOWEST_PRICED_KV, symbols
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.cost_model import CostModel, as_designs, item_setting
from hydrodesk.subjects.plant.design import current_line
from hydrodesk.subjects.plant.investment import priced_design

_WIDEST_PIPE_M = 6.0
_LEAST_PRICE_FACTOR = 0.5


def limit_notices(project: Project) -> list[Notice]:
    """For the current design."""
    if project.costs.model != "formula":
        return []
    model, works, notices = CostModel(project), project.works, []
    values = symbols(as_designs(priced_design(project)), model.layout)
    rock_m3, pipe_m = (float(np.ravel(values[name])[0]) for name in ("Rv", "dp"))

    def is_by_formula(item: Item) -> bool:
        setting = item_setting(project, item)
        return setting.included and not setting.quotation

    line = current_line(project)
    if model.layout.is_printed and line.length_km and line.kv < LOWEST_PRICED_KV and is_by_formula(Item.LINE):
        message = tr("The line is priced as one of 11 kV, since poles and wire cost no less at a lower voltage.")
        notices.append(info(message, "works.line_kv"))
    if works.tunnel_m and (area := rock_m3 / works.tunnel_m) < 0.999 * LEAST_TUNNEL_M2 and is_by_formula(Item.TUNNEL):
        cause = tr("The formula prices a tunnel of {area} m², too narrow to dig, so its cost is too low.")
        cure = tr("Use a pipe or a canal, or enter a quotation.")
        notices.append(warning(cause.format(area=rounded(area, 2)), "works.tunnel_m", cure=cure))
    if pipe_m > _WIDEST_PIPE_M and is_by_formula(Item.PENSTOCK):
        cause = tr("The formula prices a penstock {width} m wide.").format(width=rounded(pipe_m, 2))
        notices.append(warning(cause, "works.penstocks", cure=tr("Use several, or none at a low head.")))
    if model.local.price_factor < _LEAST_PRICE_FACTOR:
        cause = tr(
            "The local prices cut work on site to {share} % of the formulas' cost. Built plants show no such saving: "
            "cheap labour takes more hours."
        ).format(share=rounded(100 * model.local.price_factor, 2))
        notices.append(warning(cause, "costs.labour_ratio", cure=tr("Put the prices back to 1, and enter quotations.")))
    return notices
