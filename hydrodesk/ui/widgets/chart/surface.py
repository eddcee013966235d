"""A surface drawn as a contour map."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF

from hydrodesk.results import Surface
from hydrodesk.results.contours import band_colours, rgb, values_at
from hydrodesk.ui.theme import theme

_PIXELS = (720, 400)


def surface_item(surface: Surface) -> Any:
    fine = values_at(surface, np.linspace(*surface.x, _PIXELS[0]), np.linspace(*surface.y, _PIXELS[1]))
    palette = np.array(list(map(rgb, band_colours(surface, theme.colours.series, theme.colours.surface))), np.uint8)
    # As an indexed picture, which is several times quicker to make.
    bands = np.zeros(fine.shape, np.uint8)
    for level in surface.levels:
        bands += ~(fine < level)
    item = pg.ImageItem(bands, lut=palette, levels=(0, len(palette)), autoLevels=False)
    (left, right), (bottom, top) = surface.x, surface.y
    item.setRect(QRectF(left, bottom, right - left, top - bottom))
    item.setZValue(-1)
    return item
