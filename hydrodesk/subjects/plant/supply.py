"""How well the current design supplies an isolated grid."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.models import flows as hydrology
from hydrodesk.models.arrays import Floats
from hydrodesk.models.power import capacity_kw, power_kw
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.river.flows import flowing_river

# A day is short when the plant gives less than this share of the peak load.
_ENOUGH = 0.9
# Shares of the year's days: about a week is worth a warning, and beyond the firm power's share it is serious.
_NOTABLE_SHARE = 0.02
_SERIOUS_SHARE = 0.05
# Of a month's days.
_SHORT_MONTH = 0.25


@dataclass(frozen=True)
class Supply:
    """Powers are before downtime, which no design avoids. The months are None for flows without dates.

    `idle_share` is of the days on which there is water, but too little to turn a unit.
    """

    peak_kw: float
    capacity_kw: float
    short_share: float
    idle_share: float
    monthly_kw: Floats | None
    monthly_short_share: Floats | None

    @property
    def falls_short(self) -> bool:
        return self.short_share > _NOTABLE_SHARE or self.capacity_kw < 0.99 * self.peak_kw

    @property
    def stands_idle(self) -> bool:
        return self.idle_share > _NOTABLE_SHARE

    @property
    def is_serious(self) -> bool:
        return self.short_share > _SERIOUS_SHARE

    @property
    def short_months(self) -> list[int]:
        """From 0."""
        shares = self.monthly_short_share
        return [] if shares is None else np.flatnonzero(shares > _SHORT_MONTH).tolist()


def supply_of(project: Project) -> Supply | None:
    """None on a central grid. Each day's power is taken as steady. Unverified: no published case checks it."""
    if (load := daily_load_kw(project)) is None:
        return None
    river, plant, design = flowing_river(project), current_plant(project), current_design(project)
    power = power_kw(plant, design, river.available_m3s)[0]
    is_short, months = 1.0 * (power < _ENOUGH * load.max()), river.months
    return Supply(
        peak_kw=float(load.max()),
        capacity_kw=float(capacity_kw(plant, design)[0]),
        short_share=float(is_short @ river.weights),
        idle_share=float(river.weights[(power == 0) & (river.available_m3s > 0)].sum()),
        monthly_kw=None if months is None else hydrology.monthly_means(power, months),
        monthly_short_share=None if months is None else hydrology.monthly_means(is_short, months),
    )
