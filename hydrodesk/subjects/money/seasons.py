"""Each season's share of the energy sold."""

from collections.abc import Sequence

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.subjects.money.inputs.contract import Season, fill_the_year


def shares_of(in_seasons: Floats, in_year: Floats) -> Floats:
    """A row for each case. One without energy has no shares."""
    total = in_year[:, None]
    return np.asarray(np.divide(in_seasons, total, out=np.zeros_like(in_seasons), where=total > 0))


def monthly_shares(seasons: Sequence[Season], monthly: Floats) -> Floats | None:
    """From each case's twelve energies; None if a month is unknown."""
    if np.isnan(monthly).any():
        return None
    sold = np.maximum(monthly, 0)
    within = np.array([np.isin(np.arange(12), season.months) for season in seasons]).reshape(-1, 12)
    return shares_of((sold[:, None] * within).sum(axis=2), sold.sum(axis=1))


def typed_shares(seasons: Sequence[Season]) -> Floats:
    shares = np.array([season.energy_pct for season in seasons], dtype=np.float64) / 100
    lacking = np.flatnonzero(np.isnan(shares))
    if len(lacking) == 1 and fill_the_year(seasons):
        shares[lacking] = 1 - np.nansum(shares)
    elif len(lacking):
        cause = tr("The data do not cover each of the twelve months, so the energy sold in {season} is unknown.")
        cure = tr("Enter its share of the energy among the seasonal tariffs.")
        raise InputError(cause.format(season=seasons[lacking[0]].name), "finance.seasons", cure=cure)
    return shares
