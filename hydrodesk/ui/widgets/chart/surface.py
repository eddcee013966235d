"""A surface drawn as a contour map: flat bands of colour between its levels."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor

from hydrodesk.models.arrays import Floats
from hydrodesk.numerals import rounded
from hydrodesk.studies.results import Series, Surface
from hydrodesk.ui.theme import theme

_PIXELS = (720, 400)


def _band_colours(surface: Surface) -> list[QColor]:
    """One for below the first level, then one from each level on. Gains are blue and losses orange."""
    colours = theme.colours
    losses = 1 + sum(level < 0 for level in surface.levels) if surface.levels[0] <= 0 else 0
    gains = len(surface.levels) + 1 - losses
    bands = [(colours.series[1], 0.6 * (losses - index) / losses) for index in range(losses)]
    bands += [(colours.series[0], (index + 1) / gains) for index in range(gains)]
    ground = _rgb(QColor(colours.surface))
    mixes = (ground + (_rgb(QColor(ink)) - ground) * (0.08 + 0.6 * depth) for ink, depth in bands)
    return [QColor(*(round(part) for part in mix)) for mix in mixes]


def _rgb(colour: QColor) -> Floats:
    return np.array([colour.red(), colour.green(), colour.blue()], dtype=np.float64)


def values_at(surface: Surface, x: Floats, y: Floats) -> Floats:
    """The surface on the grid of these x and y, interpolated."""
    xs, ys = (
        np.linspace(*span, count) for span, count in zip((surface.x, surface.y), surface.values.shape, strict=True)
    )
    along_x = np.array([np.interp(x, xs, line) for line in surface.values.T]).T
    return np.array([np.interp(y, ys, line) for line in along_x])


def surface_item(surface: Surface) -> Any:
    fine = values_at(surface, np.linspace(*surface.x, _PIXELS[0]), np.linspace(*surface.y, _PIXELS[1]))
    palette = np.array([_rgb(colour) for colour in _band_colours(surface)], np.uint8)
    item = pg.ImageItem(palette[np.searchsorted(surface.levels, fine, side="right")], levels=None, autoLevels=False)
    (left, right), (bottom, top) = surface.x, surface.y
    item.setRect(QRectF(left, bottom, right - left, top - bottom))
    item.setZValue(-1)
    return item


def legend_entries(surface: Surface) -> list[Series]:
    names = [f"< {rounded(surface.levels[0], 6)}", *(f"≥ {rounded(level, 6)}" for level in surface.levels)]
    nothing = np.empty(0)
    return [
        Series(name, nothing, nothing, "bars", colour.name())
        for name, colour in zip(names, _band_colours(surface), strict=True)
    ]
