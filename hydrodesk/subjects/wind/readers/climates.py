"""Wind climates without times: WAsP's histograms (.tab) and the Global Wind Atlas's Weibull tables (.lib)."""

import re
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.values import number
from hydrodesk.subjects.wind.records import HEIGHT_RANGE_M

_OPEN_FARMLAND_M = 0.03
# An atlas's distributions are cut into classes fine enough to lose nothing.
_ATLAS_EDGES = np.linspace(0, 60, 601)


@dataclass(frozen=True, eq=False)
class Histogram:
    """The share of the time in each class of speed, up to its `edges_m_s`, and in each sector from north."""

    edges_m_s: Floats
    shares: Floats
    sector_shares: Floats
    height_m: float
    other_heights: dict[float, float]


def read_histogram(text: str, answers: Answers) -> Histogram | None:
    """None for any other kind of file."""
    if len(text) > 1_000_000:
        return None
    lines = [line for line in text.split("\n")[1:] if line.strip(" \t;,")]
    between = r"[\s;]+" if re.search(r"[;\t]|\d +\d", "".join(lines[:1])) else r"[\s;,]+"
    rows = [[number(cell.replace(",", "."), ".") for cell in re.split(between, line.strip(" \t;,"))] for line in lines]
    if len(rows) < 6 or len(rows[0]) != 3 or not all(np.isfinite(row).all() for row in rows):
        return None
    counts = [int(value) for value in rows[0] if value == int(value) and 0 < value <= 72]
    figures = np.concatenate(rows[1:])
    if len(counts) == 3 and len(figures) == counts[0] + counts[1] + counts[0] * counts[2] * (1 + 2 * counts[1]):
        return _atlas(figures, *counts, answers=answers)
    if len(rows[1]) in (3, 4) and rows[1][0] == len(rows[2]) and all(len(row) == len(rows[2]) + 1 for row in rows[3:]):
        return _observed(rows, answers)
    return None


def _shares(values: Floats) -> Floats:
    if values.min() < 0 or not values.sum() > 0:
        raise _damaged()
    return np.asarray(values / values.sum())


def _damaged() -> InputError:
    return InputError(tr("This wind climate has figures that cannot be right. Export or download it again."))


def _observed(rows: list[list[float]], answers: Answers) -> Histogram:
    """Each row has a class's upper edge, then its share within each sector."""
    sectors, table = _shares(np.array(rows[2])), np.array(rows[3:])
    edges, totals = table[:, 0] * rows[1][1], table[:, 1:].sum(axis=0)
    if np.any(np.diff(edges, prepend=0) <= 0) or edges[-1] > 100:
        raise _damaged()
    shares = _shares(table[:, 1:] / np.where(totals > 0, totals, 1) @ sectors)
    height = answers.number("height", HEIGHT_RANGE_M, rows[0][2] or None, tr("What is the height in metres?"))
    return Histogram(edges, shares, np.roll(sectors, round(rows[1][2] / 360 * len(sectors))), height, {})


def _atlas(figures: Floats, *counts: int, answers: Answers) -> Histogram:
    """For each roughness: the sectors' shares, then for each height their scales and their shapes."""
    classes, levels, sectors = counts
    roughness, heights, blocks = np.split(figures, [classes, classes + levels])
    names = {f"z0={value:g}": tr("Roughness {length} m").format(length=exact(value)) for value in roughness}
    usual = f"z0={_OPEN_FARMLAND_M:g}"
    if answers.given.column is None:
        answers.assume("roughness")
    aliases = {name.removeprefix("z0="): name for name in names}
    question = tr("Which roughness fits the site?")
    name = answers.settle("column", names, usual if usual in names else None, question, aliases)
    question = tr("The file has the wind at several heights. Which one is to be read?")
    height = answers.number("height", HEIGHT_RANGE_M, None, question, tuple(heights.tolist()))
    if height not in heights:
        message = tr("The file has no wind at {height} m. Choose one of its heights.")
        raise answers.question("height", message.format(height=exact(height)))

    block = blocks.reshape(classes, 1 + 2 * levels, sectors)[[f"z0={value:g}" for value in roughness].index(name)]
    weights, scales, shapes = _shares(block[0]), block[1::2, :, None], block[2::2, :, None]
    if not (0.1 < scales.min() <= scales.max() < 40 and 0.3 < shapes.min() <= shapes.max() < 20):
        raise _damaged()
    shares = np.einsum("s,hsb->hb", weights, -np.diff(np.exp(-((_ATLAS_EDGES / scales) ** shapes))))
    means, level = shares @ (_ATLAS_EDGES[1:] + _ATLAS_EDGES[:-1]) / 2, heights.tolist().index(height)
    ratios = zip(heights.tolist(), (means / means[level]).tolist(), strict=True)
    others = {other: ratio for other, ratio in ratios if 0 < other != height}
    return Histogram(_ATLAS_EDGES[1:], _shares(shares[level]), weights, height, others)
