"""Flows that a script holds, written out as a table, so that they get every check that a file gets."""

from typing import Any

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.tables.source import Source

_MONTHS = range(1, 13)


def series_source(flows: Any) -> Source:
    """From a pandas Series in m³/s with dates as its index, or from twelve monthly means."""
    import pandas as pd

    message = tr(
        "Give a pandas Series of flows in m³/s with dates as its index, or twelve monthly means from January on."
    )
    try:
        series = pd.Series(flows).astype("Float64").astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(message) from error
    index, heading = series.index, "date"
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    elif index.inferred_type in ("date", "datetime"):
        index = pd.DatetimeIndex(index)
    if isinstance(index, pd.DatetimeIndex):
        # A day is the river's own, whatever the time zone.
        index = index.tz_localize(None)
        labels = list(index.strftime("%Y-%m-%d" if (index == index.normalize()).all() else "%Y-%m-%d %H:%M"))
    elif list(index) == list(range(12)) or set(index) == set(_MONTHS):
        labels, heading = [str(month + (0 in index)) for month in index], "month"
    else:
        raise InputError(message)
    # With an exponent, 1.250 cannot be taken for a thousand and more.
    cells = ("" if np.isnan(flow) else f"{flow:.16e}" for flow in series)
    lines = [f"{heading},flow (m3/s)", *(f"{label},{cell}" for label, cell in zip(labels, cells, strict=True))]
    return Source(str(series.name or "Python"), "\n".join(lines).encode())
