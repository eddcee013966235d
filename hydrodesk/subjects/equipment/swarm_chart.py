"""A swarm over the error surface, for the live run and its replay alike."""

from collections.abc import Sequence

import numpy as np

from hydrodesk.i18n import titled, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.cost_fitting import EXPONENT_LIMITS
from hydrodesk.results import Axis, Chart, Series, Surface
from hydrodesk.subjects.equipment.inputs.estimate import MEASURE_NAMES
from hydrodesk.subjects.equipment.saved import Run

_LEVELS = np.outer(10.0 ** np.arange(-2, 7), [1, 1.5, 2, 3, 5, 7]).ravel().round(3)
_BANDS = 5
# The last moves of a larger swarm would only be a tangle.
_MOST_TAILS = 30


def error_surface(run: Run, errors: Floats) -> Surface:
    """The bands start just above the lowest error, so that the valley shows."""
    limit, percent = EXPONENT_LIMITS[run.form], 100 * errors
    first = min(int(np.searchsorted(_LEVELS, 1.1 * percent.min())), len(_LEVELS) - _BANDS)
    levels, title = _LEVELS[first : first + _BANDS].tolist(), f"{tr(MEASURE_NAMES[run.objective])} (%)"
    return Surface((-limit, limit), (-limit, limit), percent, tuple(levels), title)


def swarm_chart(run: Run, surface: Surface, places: Sequence[Floats] | Floats, generation: int, size: int) -> Chart:
    """Each generation's `places` begin with the best so far. `size` counts the members, drawn or not."""
    best, now = places[generation][:1], places[generation][1:]
    name = tr("Bacteria") if run.algorithm == "bso" else tr("Particles")
    if len(now) < size:
        name = tr("{name}, {count} of {total}").format(name=name, count=len(now), total=size)
    series = []
    if generation and len(now) <= _MOST_TAILS:
        tails = np.stack([places[generation - 1][1:], now, np.full_like(now, np.nan)], axis=1).reshape(-1, 2)
        series.append(Series("", tails[:, 0], tails[:, 1], "trace", 3))
    series.append(Series(name, now[:, 0], now[:, 1], "points", 3))
    series.append(Series(tr("Best so far"), best[:, 0], best[:, 1], "mark", None, "star"))
    x, y = Axis(tr("Exponent of the power"), span=surface.x), Axis(tr("Exponent of the head"), span=surface.y)
    return Chart(titled(tr("The swarm over the error"), surface.title), x, y, series, surface=surface)


def slice_text(run: Run, cut_at: int) -> str:
    """What the colours are the error of."""
    if run.form == "power":
        return tr("The colours are the whole error surface: this form has only these two exponents to find.")
    text = tr("The colours are a slice, with the flow's exponent of generation {number}'s best.")
    if run.form == "regional":
        text = tr(
            "The colours are a slice, with the flow's exponent and the regions' factors of generation {number}'s best."
        )
    return " ".join([text.format(number=cut_at), tr("Each dot has other values there, so its own error differs.")])
