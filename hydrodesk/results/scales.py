"""The geometry of charts, for the window and for paper: ranges, ticks, and the petals of a rose."""

import math
from collections.abc import Sequence

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.numerals import round_step, rounded
from hydrodesk.results.charts import Axis, Chart, Series


def to_plot(axis: Axis, values: Floats) -> Floats:
    """On a logarithmic axis, the logarithms."""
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


def x_extent(series: Series) -> Floats:
    """The values of x that must be in view: a bar has a width, and a beam a base."""
    if series.style == "bars":
        return np.concatenate([series.x - series.width / 2, series.x + series.width / 2])
    return np.append(series.x, series.base) if series.style == "beams" else series.x


def _compass(degrees: Floats, radii: Floats | float) -> tuple[Floats, Floats]:
    """East and north."""
    return radii * np.sin(np.radians(degrees)), radii * np.cos(np.radians(degrees))


def petals(series: Series) -> list[tuple[Floats, Floats]]:
    """The corners of each."""
    spread, is_arc = np.linspace(-1, 1, 7) * 180 / len(series.x) * series.width, np.arange(8) > 0
    tips = zip(series.x, series.y, strict=True)
    return [_compass(bearing + np.append(0, spread), radius * is_arc) for bearing, radius in tips]


def rings(chart: Chart) -> list[float]:
    highest = max(float(series.y.max()) for series in chart.series)
    step = round_step(highest / 4)
    return [step * count for count in range(1, math.ceil(highest / step) + 1)]


def rose_labels(chart: Chart) -> list[tuple[str, float, float]]:
    """The four points, and the rings' values where the petals are shortest. Each has its east and north."""
    radii = rings(chart)
    quiet = chart.series[0].x[np.argmin(sum(series.y for series in chart.series))] // 90 * 90 + 45
    labels = [(name, 90.0 * index, 1.12 * radii[-1]) for index, name in enumerate(chart.x.names)]
    labels += [(f"{rounded(radius)} {chart.y.unit}", quiet, radius) for radius in radii[::-2]]
    texts, degrees, distances = zip(*labels, strict=True)
    east, north = _compass(np.array(degrees), np.array(distances))
    return list(zip(texts, east.tolist(), north.tolist(), strict=True))
