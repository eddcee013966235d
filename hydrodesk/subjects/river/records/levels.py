"""Water levels at the site, kept as read, since a rating curve applies before any averaging."""

from datetime import date
from typing import Self

import numpy as np
from pydantic import model_validator

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Frozen
from hydrodesk.project.origin import YEARS, Origin
from hydrodesk.project.packed import Packed


class Levels(Frozen):
    """`series` has two rows: the days since `first_day`, with the time as their fraction, and the levels in m."""

    origin: Origin = Origin()
    first_day: date
    series: Packed

    @model_validator(mode="after")
    def _is_a_record(self) -> Self:
        values = self.series.array()
        is_whole = values.ndim == 2 and len(values) == 2 and np.isfinite(values).all() and values[0, 0] >= 0
        is_dated = is_whole and self.first_day.year in YEARS and values[0, -1] < 366 * len(YEARS)
        if not is_dated or (np.diff(values[0]) < 0).any():
            raise InputError(tr("The record of levels has no valid day."))
        return self
