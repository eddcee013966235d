"""The current design's finance, and what it sells in a wetter or a drier year."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.demand import delivered_kw
from hydrodesk.models.flows import condensed
from hydrodesk.models.power import power_kw
from hydrodesk.notices import Notice, info
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.plant.appraisers import Appraisers
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.energy import delivered_mwh, energy_of
from hydrodesk.subjects.plant.investment import current_investment
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.river.flows import flowing_river

# From a dry river to one 16 times as large, in steps of 12 %.
FLOW_FACTORS = np.append(0, 2 ** (np.arange(-36, 25) / 6))
_LOAD_FACTORS = 2 ** (np.arange(-8, 9) / 4)
_BINS = 200


def hydro_appraiser(project: Project) -> Appraiser:
    """The current design's, with its seasons and capacity."""
    return Appraisers(project).of(current_plant(project), current_design(project))


def sold_at_factor(project: Project) -> Callable[..., Floats]:
    """The MWh that the current design sells when its energy is these factors times the mean.

    An isolated grid misses the dry season's energy most, and so does a drier river. So the flows are scaled until the
    energy is that, and not the power. A second argument has factors on such a grid's load.
    """
    sold, load = delivered_mwh(project), daily_load_kw(project)
    if load is None:
        # No river makes a plant run at more than full power all year.
        factor_pct = energy_of(project).capacity_factor_pct
        most = max(100 * current_plant(project).availability / factor_pct, 1) if factor_pct else 1
        return lambda factors: sold * np.minimum(factors, most)
    river = flowing_river(project)
    flows, weights = condensed(river.flows_m3s, river.weights, _BINS)
    available = np.maximum(np.outer(FLOW_FACTORS, flows) - river.residual_m3s, 0)
    power = power_kw(current_plant(project), current_design(project), available.ravel()).reshape(available.shape)
    # A flood's tailwater can lower the energy, but interpolation needs it to rise.
    made, usual = np.maximum.accumulate(power @ weights), FLOW_FACTORS.searchsorted(1)

    @cache
    def taken(load_factor: float) -> Floats:
        return np.maximum.accumulate(delivered_kw(power, load * load_factor) @ weights)

    def at(factors: ArrayLike, load_factors: ArrayLike = 1.0) -> Floats:
        energy, total = np.multiply(factors, made[usual]), np.zeros(())
        place = np.interp(np.asarray(load_factors, float), _LOAD_FACTORS, np.arange(len(_LOAD_FACTORS)))
        for index, each in enumerate(_LOAD_FACTORS.tolist()):
            if (share := np.maximum(1 - np.abs(place - index), 0)).any():
                total = total + share * np.interp(energy, made, taken(each))
        return np.asarray(total * sold / (taken(1.0)[usual] or 1))

    return at


def p90_sold_mwh(project: Project) -> float:
    """What is sold in a year of P90 energy."""
    energy = energy_of(project)
    return float(sold_at_factor(project)(energy.p90_mwh / energy.annual_mwh if energy.annual_mwh else 1))


def hydro_case(project: Project) -> tuple[Appraiser, float, float, float]:
    """The current design's appraiser, its investment, and the MWh sold at the mean and at P90."""
    return hydro_appraiser(project), current_investment(project), delivered_mwh(project), p90_sold_mwh(project)


def construction_notices(project: Project) -> list[Notice]:
    if project.finance.construction_years == 1 or project.costs.model != "formula":
        return []
    message = tr("The cash flow carries the interest during construction, so item 15 leaves out its allowance for it.")
    return [info(message, "finance.construction_years")]
