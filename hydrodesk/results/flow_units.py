"""Results with their flows in the unit that the user has chosen. Whatever shows a result passes it through here."""

from dataclasses import replace

from hydrodesk.results.charts import Axis, Chart
from hydrodesk.results.figures import Figure
from hydrodesk.results.result import Result
from hydrodesk.results.tables import Table
from hydrodesk.units import shown_unit, shown_value


def shown_figure(figure: Figure) -> Figure:
    value = figure.value and shown_value(figure.value, figure.unit)
    return replace(figure, value=value, unit=shown_unit(figure.unit))


def shown_table(table: Table) -> Table:
    units = [column.unit for column in table.columns]
    if units == list(map(shown_unit, units)):
        return table
    rows = [
        [shown_value(cell, unit) if isinstance(cell, float) else cell for cell, unit in zip(row, units, strict=True)]
        for row in table.rows
    ]
    return Table(table.title, [replace(column, unit=shown_unit(column.unit)) for column in table.columns], rows)


def shown_chart(chart: Chart) -> Chart:
    across, up = (shown_value(1, axis.unit) for axis in (chart.x, chart.y))
    if across == up == 1:
        return chart
    series = [replace(each, x=each.x * across, y=each.y * up, base=each.base * across) for each in chart.series]
    series = [each if each.own is None else replace(each, own=each.own * up) for each in series]
    surface = chart.surface and replace(chart.surface, x=_span(chart.surface.x, across), y=_span(chart.surface.y, up))
    return replace(chart, x=_axis(chart.x, across), y=_axis(chart.y, up), series=series, surface=surface)


def shown_result(result: Result) -> Result:
    return replace(
        result,
        figures=list(map(shown_figure, result.figures)),
        charts=list(map(shown_chart, result.charts)),
        tables=list(map(shown_table, result.tables)),
    )


def _span(ends: tuple[float, float], factor: float) -> tuple[float, float]:
    return ends[0] * factor, ends[1] * factor


def _axis(axis: Axis, factor: float) -> Axis:
    return replace(axis, unit=shown_unit(axis.unit), span=axis.span and _span(axis.span, factor))
