"""A result described once. The window, the report and the command line show this description and compute nothing."""

from hydrodesk.results.charts import (
    SERIES_COLOURS,
    Axis,
    Chart,
    Series,
    Style,
    Surface,
    Symbol,
    dated_series,
    month_axis,
    stacked,
)
from hydrodesk.results.drawing import Drawing
from hydrodesk.results.figures import (
    NO_VALUE,
    Figure,
    energy_figure,
    money_figure,
    money_scale,
    per_kwh,
    power_figure,
    range_text,
    thousands,
    with_range,
    with_unit,
)
from hydrodesk.results.result import Result, keyed, marked_out_of_date, most_serious_first, out_of_date
from hydrodesk.results.tables import Cell, Column, Table

__all__ = [
    "NO_VALUE",
    "SERIES_COLOURS",
    "Axis",
    "Cell",
    "Chart",
    "Column",
    "Drawing",
    "Figure",
    "Result",
    "Series",
    "Style",
    "Surface",
    "Symbol",
    "Table",
    "dated_series",
    "energy_figure",
    "keyed",
    "marked_out_of_date",
    "money_figure",
    "money_scale",
    "month_axis",
    "most_serious_first",
    "out_of_date",
    "per_kwh",
    "power_figure",
    "range_text",
    "stacked",
    "thousands",
    "with_range",
    "with_unit",
]
