"""Headline numbers, and the units that amounts are shown in."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.numerals import rounded, significant
from hydrodesk.units import shown_unit, shown_value

NO_VALUE = "–"


def with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title


@dataclass(frozen=True)
class Figure:
    """A headline number. `key` is its name in JSON. From a thousand `unit`s on it is shown in `larger` ones.

    `absent` stands for a value that does not exist. An `alarm` is shown in red. A `note`, such as its range, stands
    under it.
    """

    key: str
    label: str
    value: float | None
    unit: str = ""
    larger: tuple[str, ...] = ()
    help: str = ""
    digits: int = 3
    absent: str = NO_VALUE
    alarm: bool = False
    note: str = ""

    def shown(self) -> tuple[str, str]:
        """The number, rounded to what a pre-feasibility study can know, and its unit."""
        if self.value is None:
            return self.absent, ""
        value, steps = _in_thousands(self, self.value)
        return rounded(value, self.digits, zeros=isinstance(value, float)), (shown_unit(self.unit), *self.larger)[steps]


def _in_thousands(figure: Figure, value: float) -> tuple[float, int]:
    """The value as the figure would show it, and how many of its larger units that takes."""
    value, steps = shown_value(value, figure.unit), 0
    while steps < len(figure.larger) and abs(significant(value, figure.digits)) >= 1000:
        value, steps = value / 1000, steps + 1
    return value, steps


def with_range(figure: Figure, low: float, high: float) -> Figure:
    """The range stands under the figure. It names its unit if its ends are so far out that they need another."""
    if figure.value is None:
        return figure
    farthest = max((abs(end) for end in (low, high) if math.isfinite(end)), default=0.0)
    steps = _in_thousands(figure, farthest)[1]
    note = range_text(*(shown_value(end, figure.unit) / 1000**steps for end in (low, high)))
    if steps != _in_thousands(figure, figure.value)[1]:
        note = f"{note} {(shown_unit(figure.unit), *figure.larger)[steps]}"
    return replace(figure, note=note)


def range_text(low: float, high: float) -> str:
    first, last = (rounded(end, 2) if math.isfinite(end) else "∞" for end in (low, high))
    return tr("{low} to {high}").format(low=first, high=last)


def power_figure(key: str, label: str, kw: float | None, help: str) -> Figure:
    return Figure(key, label, kw, "kW", ("MW",), help)


def energy_figure(key: str, label: str, mwh: float | None, help: str) -> Figure:
    return Figure(key, label, mwh, tr("MWh/yr"), (tr("GWh/yr"),), help)


def thousands(money: str) -> str:
    return tr("k {money}").format(money=money)


def _larger_units(money: str) -> tuple[str, ...]:
    return thousands(money), tr("M {money}").format(money=money), tr("bn {money}").format(money=money)


def money_scale(money: str, amounts: ArrayLike) -> tuple[float, str]:
    """What to divide these amounts by for a chart or table, and the unit that results."""
    largest = np.abs(amounts).max()
    step = 2 if largest >= 2e10 else 1 if largest >= 2e7 else 0
    return 1e3 ** (step + 1), _larger_units(money)[step]


def per_kwh(money: str) -> str:
    return tr("{money}/kWh").format(money=money)


def money_figure(key: str, label: str, amount: float | None, money: str, help: str) -> Figure:
    return Figure(key, label, amount, money, _larger_units(money), help)
