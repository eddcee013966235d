"""An isolated grid's shortfall, in words."""

import math

import numpy as np

from hydrodesk.i18n import MONTH_NAMES, tr
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.automatic import design_flow_of
from hydrodesk.subjects.plant.supply import Supply, supply_of
from hydrodesk.subjects.river.defaults import residual_flow_of
from hydrodesk.units import flow_text


def shortfall_notices(project: Project, opening: str = "") -> list[Notice]:
    """For the project's current design. `opening` says which design that is, where it is not the user's own."""
    supply = supply_of(project)
    if supply is None or not supply.falls_short:
        return []
    why, cure = tr("The river is too low then."), tr("Plan for another source or a smaller load.")
    # The automatic plant already serves all that the river allows.
    is_typed = project.plant.design_flow_m3s is not None
    if is_typed and supply.capacity_kw < supply.peak_kw:
        flow = design_flow_of(project) * supply.peak_kw / supply.capacity_kw if supply.capacity_kw else math.nan
        why = tr(
            "It would take a design flow of about {flow}.",
            on_paper="That peak would take a design flow of about {flow}.",
        )
        why, cure = why.format(flow=flow_text(flow, 2)), ""
    elif is_typed and supply.stands_idle:
        why = tr("At low water it stands still.")
        cure = tr("Try a smaller design flow or more units, which run on less water.")
    elif project.site.residual_flow_m3s is None:
        why = tr("The river is too low then, with an assumed {flow} left in it.")
        why = why.format(flow=flow_text(residual_flow_of(project), 2))
    # Beside other sources the plant need not carry the load.
    mix = project.minigrid
    notice = info if mix.solar_kwp or mix.wind_turbines or mix.battery_kwh or mix.diesel_kw else warning
    return [notice(" ".join(filter(None, [opening, shortfall_text(supply), why])), "demand.load", cure=cure)]


def shortfall_text(supply: Supply) -> str:
    peak = rounded(supply.peak_kw)
    if supply.capacity_kw < supply.peak_kw:
        text = tr("The plant gives at most {capacity} kW, for the mean day's peak of {peak} kW.")
        sentences = [text.format(capacity=rounded(supply.capacity_kw), peak=peak)]
    else:
        text = tr("The plant cannot carry the mean day's peak of {peak} kW on about {days} days a year.")
        sentences = [text.format(peak=peak, days=round(365 * supply.short_share))]
    if supply.monthly_kw is not None and (least := float(np.nanmin(supply.monthly_kw))) < 0.9 * supply.capacity_kw:
        text = tr("In its driest month, {month}, it gives {power} kW on average.")
        month = tr(MONTH_NAMES[int(np.nanargmin(supply.monthly_kw))])
        sentences.append(text.format(month=month, power=rounded(least, 2)))
    return " ".join(sentences)
