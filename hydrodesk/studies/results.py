"""A result described once. The window and the command line show this description and compute nothing."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import Notice, Severity
from hydrodesk.numerals import decimal_mark, exact, rounded, significant, spreadsheet_mark

Cell = str | float | None
Symbol = Literal["circle", "square", "triangle", "diamond", "down", "pentagon", "star", "cross", "plus"]
Style = Literal[
    "line", "trace", "dashed", "area", "region", "band", "bars", "beams", "petals", "points", "faint", "mark"
]
NO_VALUE = "–"
# Okabe and Ito's colours, which colour-blind readers can tell apart.
SERIES_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9")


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


@dataclass(frozen=True)
class Column:
    """`digits` are significant digits. A column without them holds text. `zeros` keeps the trailing ones."""

    title: str
    unit: str = ""
    digits: int | None = 3
    zeros: bool = True

    @property
    def heading(self) -> str:
        return with_unit(self.title, self.unit)

    def text(self, cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return NO_VALUE if cell is None else cell
        return str(cell) if isinstance(cell, int) else rounded(cell, self.digits or 3, zeros=self.zeros)


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]

    def delimited(self, separator: str | None = None) -> str:
        """The table for a spreadsheet in the user's locale, at full precision."""
        text = io.StringIO()
        writer = csv.writer(
            text, delimiter=separator or (";" if spreadsheet_mark() == "," else ","), lineterminator="\n"
        )
        writer.writerow(_exported(column.heading) for column in self.columns)
        writer.writerows(map(_exported, row) for row in self.rows)
        return text.getvalue()


def _exported(cell: Cell) -> str:
    if isinstance(cell, str):
        # A spreadsheet would run such a text as a formula.
        return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return "" if cell is None else exact(significant(cell, 12)).replace(decimal_mark(), spreadsheet_mark())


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


@dataclass(frozen=True, eq=False)
class Surface:
    """Values on an even grid over the ranges `x` and `y`, drawn in bands between rising `levels`."""

    x: tuple[float, float]
    y: tuple[float, float]
    values: Floats
    levels: tuple[float, ...]
    title: str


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


@dataclass(frozen=True)
class Result:
    figures: Sequence[Figure] = ()
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()
    notices: Sequence[Notice] = ()


def most_serious_first(notices: Sequence[Notice]) -> list[Notice]:
    return sorted(dict.fromkeys(notices), key=lambda notice: list(Severity).index(notice.severity))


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


def out_of_date(title: str) -> str:
    """A title says so too, because it travels with a copied chart or table."""
    return tr("{title} (out of date)").format(title=title)


def marked_out_of_date(result: Result) -> Result:
    return replace(
        result,
        figures=[replace(figure, label=out_of_date(figure.label)) for figure in result.figures],
        charts=[replace(chart, title=out_of_date(chart.title)) for chart in result.charts],
        tables=[replace(table, title=out_of_date(table.title)) for table in result.tables],
    )
