"""A record with the values that a question is about."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.readers.answers import Doubt
from hydrodesk.results import Axis, Chart, Series

_MOST_POINTS = 100
# On a linear axis, the smaller values would then lie flat on it.
_LOGARITHMIC = 30


def doubt_chart(doubt: Doubt) -> Chart:
    values, rows = doubt.values, np.flatnonzero(doubt.is_doubtful)
    sizes = [np.median(each) for each in (values[rows], np.delete(values, rows))]
    is_log = min(sizes) > 0 and max(sizes) > _LOGARITHMIC * min(sizes)
    values = np.where(values > 0, values, np.nan) if is_log else values
    rest = Series(tr("The rest"), doubt.times, np.where(doubt.is_doubtful, np.nan, values), "trace")
    if len(rows) < _MOST_POINTS:
        in_doubt = Series(tr("In doubt"), doubt.times[rows], values[rows], "points", 3)
    else:
        in_doubt = Series(tr("In doubt"), doubt.times, np.where(doubt.is_doubtful, values, np.nan), "trace", 3)
    x = Axis(tr("Date"), scale="days") if doubt.is_dated else Axis(tr("Line of the file"), scale="count")
    y = Axis(doubt.name, doubt.unit, "log" if is_log else "linear")
    return Chart(tr("The values in doubt"), x, y, [rest, in_doubt])
