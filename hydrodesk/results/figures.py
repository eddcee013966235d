"""Headline numbers, and the units that amounts are shown in."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.numerals import rounded, significant

NO_VALUE = "–"


def with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title


@dataclass(frozen=True)
class Figure:
    """A headline number. `key` is its name in JSON. From a thousand `unit`s on it is shown in `larger` ones.

    `absent` stands for a value that does not exist. An `alarm` is shown in red.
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

    def shown(self) -> tuple[str, str]:
        """The number, rounded to what a pre-feasibility study can know, and its unit."""
        if self.value is None:
            return self.absent, ""
        value, unit = self.value, self.unit
        for larger in self.larger:
            if abs(significant(value, self.digits)) >= 1000:
                value, unit = value / 1000, larger
        return rounded(value, self.digits, zeros=isinstance(value, float)), unit


def power_figure(key: str, label: str, kw: float | None, help: str) -> Figure:
    return Figure(key, label, kw, "kW", ("MW",), help)


def energy_figure(key: str, label: str, mwh: float | None, help: str) -> Figure:
    return Figure(key, label, mwh, tr("MWh/yr"), (tr("GWh/yr"),), help)


def thousands(money: str) -> str:
    return tr("k {money}").format(money=money)


def money_scale(money: str, amounts: ArrayLike) -> tuple[float, str]:
    """What to divide these amounts by for a chart or table, and the unit that results."""
    return (1e6, tr("M {money}").format(money=money)) if np.abs(amounts).max() >= 2e7 else (1e3, thousands(money))


def per_kwh(money: str) -> str:
    return tr("{money}/kWh").format(money=money)


def money_figure(key: str, label: str, amount: float | None, money: str, help: str) -> Figure:
    return Figure(key, label, amount, money, (thousands(money), tr("M {money}").format(money=money)), help)
