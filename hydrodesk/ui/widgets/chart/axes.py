"""Axes with our own ticks: pyqtgraph's ignore the locale and would turn kW into kkW."""

import html
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg

from hydrodesk.models.arrays import Floats
from hydrodesk.numerals import round_step, rounded
from hydrodesk.studies.results import Axis
from hydrodesk.ui.theme import theme


def to_plot(axis: Axis, values: Floats) -> Floats:
    """Logarithms are taken here, since pyqtgraph's scatter item ignores a log axis."""
    if axis.scale != "log":
        return values
    return np.log10(values, out=np.full(len(values), np.nan), where=values > 0)


def value_text(axis: Axis, value: float) -> str:
    """A value as the read-out and a CSV file name it."""
    if axis.names and axis.scale != "compass":
        return axis.names[min(max(round(value), 0), len(axis.names) - 1)]
    if axis.scale == "days":
        return str(np.datetime64(round(value), "D"))
    return str(round(value)) if axis.scale == "count" else f"{rounded(value, 4)} {axis.unit}".strip()


def view_range(axis: Axis, columns: Sequence[Floats], *, upright: bool) -> tuple[float, float]:
    """What the axis shows, in plot coordinates."""
    if axis.names:
        return -0.6, len(axis.names) - 0.4
    values = to_plot(axis, np.array(axis.span, dtype=float) if axis.span else np.concatenate(columns))
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
    from_zero = axis.scale == "linear" and axis.from_zero and low >= 0
    if from_zero:
        low = 0.0
    if high - low <= 1e-9 * abs(high):
        return (0.0, 1.0) if from_zero else (low - 0.5, high + 0.5)
    margin = (high - low) * (0.0 if axis.span or axis.scale == "days" else 0.05 if upright else 0.03)
    return low if from_zero else low - margin, high + margin


def _multiples(low: float, high: float, step: float) -> list[float]:
    return [step * count for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def ticks(axis: Axis, low: float, high: float, most: float) -> dict[float, str]:
    """At most about `most` round values between `low` and `high`, with their texts."""
    least = (high - low) / max(most, 2)
    if axis.names:
        return {index: name if most >= len(axis.names) / 2 else name[:1] for index, name in enumerate(axis.names)}
    if axis.scale == "days":
        return _date_ticks(low, high, least)
    if axis.scale == "count":
        return {value: str(round(value)) for value in _multiples(low, high, max(1, round_step(least)))}
    if axis.scale == "log":
        factors = (1, 2, 5) if least < 0.3 else (1,)
        powers = _multiples(math.floor(low), high, max(1, round(least)))
        values = [factor * 10**power for power in powers for factor in factors]
        if high - low < 0.7:
            values = _multiples(10**low, 10**high, round_step((10**high - 10**low) / max(most, 2)))
        return {math.log10(value): rounded(value, 6) for value in values if low <= math.log10(value) <= high}
    return {value: rounded(value, 8) for value in _multiples(low, high, round_step(least))}


def _date_ticks(low: float, high: float, least_days: float) -> dict[float, str]:
    if least_days > 200:
        step, unit, days, origin = max(1, round_step(least_days / 365.25)), "Y", 365.25, 1970
    elif least_days > 15:
        step, unit, days, origin = (next(n for n in (1, 2, 3, 6, 12) if n * 30.5 >= least_days), "M", 30.4375, 0)
    else:
        step, unit, days, origin = max(1, round_step(least_days * 1.4)), "D", 1, 0
    counts = _multiples(low / days + origin - 1, high / days + origin + 1, step)
    dates = np.array([round(count) - origin for count in counts], dtype=np.int64).astype(f"datetime64[{unit}]")
    places = dates.astype("datetime64[D]").astype(np.float64)
    return {float(place): str(date) for place, date in zip(places, dates, strict=True) if low <= place <= high}


class ChartAxis(pg.AxisItem):
    def __init__(self, orientation: str) -> None:
        super().__init__(orientation, maxTickLength=0)
        self._axis = Axis("")
        self._texts: dict[float, str] = {}
        self._look: tuple[str, str] | None = None
        self.enableAutoSIPrefix(False)
        self.setStyle(tickTextOffset=5, textFillLimits=[(0, 10)])

    def boundingRect(self) -> Any:
        # Wider than pyqtgraph's, which drops the text of a tick at the very end.
        return super().boundingRect().adjusted(-14, -9, 14, 9)

    def show_axis(self, axis: Axis) -> None:
        colours = theme.colours
        if (axis.heading, colours.muted) != self._look:
            self._look = axis.heading, colours.muted
            self.setPen(colours.outline)
            self.setTextPen(colours.muted)
            self.setTickPen(colours.line)
            self.setLabel(html.escape(axis.heading), color=colours.muted)
            self.showLabel(bool(axis.heading))
        if axis != self._axis:
            self._axis, self.picture = axis, None
            self.update()

    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[float, list[float]]]:
        # Names down the side are never shortened.
        room = 62 if self.orientation == "bottom" else 1 if self._axis.names else 30
        self._texts = ticks(self._axis, low, high, pixels / room) if high > low else {}
        return [(1.0, list(self._texts))]

    def tickStrings(self, values: list[float], scale: float, spacing: Any) -> list[str]:
        return [self._texts.get(value, "") for value in values]
