"""Charts, as data."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.results.figures import with_unit

Symbol = Literal["circle", "square", "triangle", "diamond", "down", "pentagon", "star", "cross", "plus"]
Style = Literal[
    "line", "trace", "dashed", "area", "region", "band", "bars", "beams", "petals", "points", "faint", "mark"
]
# Okabe and Ito's colours, which colour-blind readers can tell apart.
SERIES_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9")


@dataclass(frozen=True)
class Axis:
    """On a `days` axis values count days from 1970. A `count` has whole ticks. With `names`, values index them.

    On a `compass` values are degrees from north, `names` are its four points, and the chart is round.
    `span` fixes the range. `from_zero` keeps zero in view, so that a chart does not exaggerate.
    """

    title: str
    unit: str = ""
    scale: Literal["linear", "log", "days", "count", "compass"] = "linear"
    names: tuple[str, ...] = ()
    span: tuple[float, float] | None = None
    from_zero: bool = True

    @property
    def heading(self) -> str:
        return with_unit(self.title, self.unit)


@dataclass(frozen=True, eq=False)
class Series:
    """`colour` indexes the theme's palette or is a colour's code; None is the ink. A NaN breaks a line.

    Bars stand upright and are `width` wide. Beams lie across, from `base` to x. A band is a region with no edge.
    `rows` gives each point's row in the table that the chart is linked to.
    Bars in a stack reach up to `y`, and have their `own` values for a read-out or a sheet. The read-out adds a `note`.
    """

    name: str
    x: Floats
    y: Floats
    style: Style = "line"
    colour: int | str | None = 0
    symbol: Symbol = "circle"
    rows: Sequence[int] = ()
    width: float = 0.75
    base: float = 0.0
    own: Floats | None = None
    note: str = ""

    @property
    def values(self) -> Floats:
        return self.y if self.own is None else self.own


@dataclass(frozen=True, eq=False)
class Surface:
    """Values on an even grid over the ranges `x` and `y`, drawn in bands between rising `levels`.

    With a `colour` of the palette, the bands deepen from the bare ground to it.
    """

    x: tuple[float, float]
    y: tuple[float, float]
    values: Floats
    levels: tuple[float, ...]
    title: str
    colour: int | None = None

    @property
    def grid(self) -> tuple[Floats, Floats]:
        return np.linspace(*self.x, self.values.shape[0]), np.linspace(*self.y, self.values.shape[1])


@dataclass(frozen=True)
class Chart:
    """Without series, the chart shows `empty`: why there is nothing to draw."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series] = ()
    empty: str = ""
    surface: Surface | None = None

    @classmethod
    def blank(cls, why: str = "") -> "Chart":
        return cls("", Axis(""), Axis(""), empty=why)


def stacked(bars: Sequence[Series]) -> list[Series]:
    """Bars on top of one another, the first at the foot. Each is drawn in front of the taller ones."""
    tops = np.cumsum([each.y for each in bars], axis=0)
    return [replace(each, y=top, own=each.y) for each, top in zip(bars, tops, strict=True)][::-1]


def month_axis() -> Axis:
    return Axis(tr("Month"), names=tuple(tr(month) for month in MONTHS))


def dated_series(name: str, days: Floats, values: Floats, mean: float, gaps_name: str) -> list[Series]:
    """Evenly spaced values, NaN in a gap, with their mean and a mark at each gap."""
    series = [Series(name, days, values, "trace"), Series(tr("Mean"), days[[0, -1]], np.full(2, mean), "dashed", None)]
    missing = np.isnan(values)
    # A line cannot show a reading with a gap on both sides.
    if (lone := ~missing & np.append(missing[1:], True) & np.append(True, missing[:-1])).any():
        series.append(Series("", days[lone], values[lone], "points"))
    if missing.any():
        # No more marks than a screen can tell apart.
        gaps = days[missing][np.unique(np.flatnonzero(missing) // (1 + len(days) // 800), return_index=True)[1]]
        series.append(Series(gaps_name, gaps, np.zeros(len(gaps)), "points", 3, "square"))
    return series
