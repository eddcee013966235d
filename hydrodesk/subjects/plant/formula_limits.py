"""Inputs that take a cost formula outside what it was made for."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.cost_symbols import LOWEST_PRICED_KV, symbols
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import Notice, assumption, info, warning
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
    model, notices = CostModel(project), []
    pipe_m = float(np.ravel(symbols(as_designs(priced_design(project)), model.layout)["dp"])[0])

    def is_by_formula(item: Item) -> bool:
        setting = item_setting(project, item)
        return setting.included and not setting.quotation

    line = current_line(project)
    if model.layout.is_printed and line.length_km and line.kv < LOWEST_PRICED_KV and is_by_formula(Item.LINE):
        message = tr("The line is priced as one of 11 kV, since poles and wire cost no less at a lower voltage.")
        notices.append(info(message, "works.line_kv"))
    if pipe_m > _WIDEST_PIPE_M and not model.layout.pipe and is_by_formula(Item.PENSTOCK):
        cause = tr("The formula prices a penstock {width} m wide.").format(width=rounded(pipe_m, 2))
        notices.append(assumption(cause, "works.penstocks", cure=tr("Use several, or none at a low head.")))
    if model.local.price_factor < _LEAST_PRICE_FACTOR:
        cause = tr(
            "The local prices cut work on site to {share} % of the formulas' cost. Built plants show no such saving: "
            "cheap labour takes more hours."
        ).format(share=rounded(100 * model.local.price_factor, 2))
        notices.append(warning(cause, "costs.labour_ratio", cure=tr("Put the prices back to 1, and enter quotations.")))
    return notices
