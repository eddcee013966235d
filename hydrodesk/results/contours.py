"""A surface as flat bands of colour between its levels, for the window and for paper."""

from collections.abc import Sequence

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.numerals import rounded
from hydrodesk.results.charts import Chart, Series, Surface


def band_colours(surface: Surface, palette: Sequence[str], ground: str) -> list[str]:
    """One for below the first level, then one from each level on. Gains are blue and losses orange."""
    losses = 1 + sum(level < 0 for level in surface.levels) if surface.levels[0] <= 0 else 0
    gains = len(surface.levels) + 1 - losses
    bands = [(palette[1], 0.6 * (losses - index) / losses) for index in range(losses)]
    bands += [(palette[0], (index + 1) / gains) for index in range(gains)]
    bands = [(ink, 0.08 + 0.6 * depth) for ink, depth in bands]
    if surface.colour is not None:
        bands = [(palette[surface.colour], 0.04 + 0.96 * index / len(surface.levels)) for index in range(len(bands))]
    mixes = (rgb(ground) + (rgb(ink) - rgb(ground)) * depth for ink, depth in bands)
    return ["#" + bytes(round(part) for part in mix.tolist()).hex() for mix in mixes]


def rgb(colour: str) -> Floats:
    return np.array(list(bytes.fromhex(colour.removeprefix("#"))), dtype=np.float64)


def values_at(surface: Surface, x: Floats, y: Floats) -> Floats:
    """The surface on the grid of these x and y, interpolated: a row for each x."""
    xs, ys = surface.grid
    along_x = np.array([np.interp(x, xs, line) for line in surface.values.T]).T
    return np.array([np.interp(y, ys, line) for line in along_x])


def legend_entries(chart: Chart, palette: Sequence[str], ground: str) -> list[Series]:
    """A surface's bands, then the named series if there are several."""
    named = [series for series in chart.series if series.name]
    bands = _band_entries(chart.surface, palette, ground) if chart.surface else []
    return bands + named if len(named) > 1 else bands


def _band_entries(surface: Surface, palette: Sequence[str], ground: str) -> list[Series]:
    names = [f"< {rounded(surface.levels[0], 6)}", *(f"≥ {rounded(level, 6)}" for level in surface.levels)]
    colours, nothing = band_colours(surface, palette, ground), np.empty(0)
    return [Series(name, nothing, nothing, "bars", colour) for name, colour in zip(names, colours, strict=True)]
