"""Other hydro plants in the place of the project's own: what the whole project is then worth, and which will do."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.finance import CashFlows
from hydrodesk.notices import InputError, Notice, info
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.plant.appraisal import hydro_appraiser
from hydrodesk.subjects.plant.choice import SERVED, needed_kw
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.plant.investment import current_investment
from hydrodesk.subjects.plant.load import daily_load_kw

# Where no design meets the load, those within this share of it from the best supply count as alike.
_ALIKE_PCT = 0.5


class Worth(NamedTuple):
    """The project's, with each design."""

    npv: Floats
    lcoe: Floats
    grant: float


def project_flows(project: Project) -> CashFlows:
    """With its own design."""
    return whole.ledger.flows if (whole := whole_of(project)) else _plant_flows(project)


def _plant_flows(project: Project) -> CashFlows:
    return hydro_appraiser(project).cash_flows(current_investment(project), delivered_mwh(project))


def _is_one_of_a_mix(project: Project) -> bool:
    """Only the mini-grid's hours can then tell what another plant is worth, so the searches value it alone."""
    supply = whole.supply if (whole := whole_of(project)) else None
    return bool(supply and (supply.has_others or not supply.counts_plant))


def searched_flows(project: Project) -> CashFlows:
    """Those that a search's results stand beside."""
    return _plant_flows(project) if _is_one_of_a_mix(project) else project_flows(project)


def mix_notices(project: Project) -> list[Notice]:
    if not _is_one_of_a_mix(project):
        return []
    cause = tr("This NPV is that of the hydro plant alone, and not the project's, which depends on its other parts.")
    return [info(cause, cure=tr("Size it with “Cheapest mix”, on the Mini-grid tab."))]


def _present(flows: CashFlows) -> Floats:
    """A row each for the NPV, the costs and the kWh."""
    years = flows.terms.discounting[flows.terms.year > 0].sum()
    return np.array([flows.npv, flows.present_value(flows.costs), flows.energy_kwh * years])


class OtherParts:
    """What they add to a plant's own cash flow. It is the same for every design, or it is left out."""

    def __init__(self, project: Project) -> None:
        self._added: Floats | None = None
        self._unsold: Appraiser | None = None
        if not (whole := whole_of(project)) or _is_one_of_a_mix(project):
            return
        if whole.supply and sells_nothing(project):
            self._unsold = whole.ledger.appraiser
        plant = (self._unsold or hydro_appraiser(project)).cash_flows(
            current_investment(project), delivered_mwh(project)
        )
        self._added = _present(whole.ledger.flows) - _present(plant)

    def worth(self, appraiser: Appraiser, investment: ArrayLike, sold_mwh: ArrayLike) -> Worth:
        """`appraiser` is that of the designs."""
        flows = (self._unsold or appraiser).cash_flows(investment, sold_mwh)
        if self._added is None:
            return Worth(flows.npv, flows.lcoe, flows.terms.grant)
        npv, costs, kwh = _present(flows) + self._added
        return Worth(npv, np.divide(costs, kwh, out=np.full(len(kwh), np.inf), where=kwh > 1e-6), flows.terms.grant)


def other_parts(project: Project, with_another_plant: Callable[[], Project]) -> OtherParts:
    """A search needs no design of the user's that can be built."""
    try:
        return OtherParts(project)
    except InputError:
        return OtherParts(with_another_plant())


def most_excess_pct(least_pct: float) -> float:
    """Of unmet load beyond what is allowed: none, unless even the best design has some."""
    return least_pct and least_pct + _ALIKE_PCT


def is_too_small(tried: Project, project: Project) -> bool:
    """Whether, hour by hour, it leaves an isolated grid short where the automatic design would not."""

    def excess_pct(each: Project) -> float:
        return whole.supply.excess_pct if (whole := whole_of(each)) and whole.supply else 0.0

    if _is_one_of_a_mix(tried) or not (excess := excess_pct(tried)):
        return False
    with suppress(InputError):
        return excess > most_excess_pct(excess_pct(project.with_value("plant.design_flow_m3s", None)))
    return False


@dataclass(frozen=True)
class Enough:
    """What a plant must sell and carry so as not to leave its consumers short."""

    sold_mwh: float = 0.0
    capacity_kw: float = 0.0

    @classmethod
    def among(cls, project: Project, sold_mwh: Floats, capacity_kw: Floats) -> "Enough":
        """As for the automatic design, so far as one of these designs can do it. A central grid needs nothing."""
        if (load := daily_load_kw(project)) is None:
            return cls()
        least = SERVED * float(sold_mwh.max())
        return cls(least, SERVED * min(needed_kw(project, load), float(capacity_kw[sold_mwh >= least].max())))

    def lacking(self, sold_mwh: Floats, capacity_kw: Floats) -> Floats:
        """The share that each design lacks of both, added."""
        pairs = ((self.sold_mwh, sold_mwh), (self.capacity_kw, capacity_kw))
        return np.asarray(sum(np.maximum(least - found, 0) / (least or 1) for least, found in pairs))

    def is_met(self, sold_mwh: Floats, capacity_kw: Floats) -> NDArray[np.bool_]:
        return np.asarray(self.lacking(sold_mwh, capacity_kw) == 0)
