"""A study's figures, charts, tables and notices, together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, Severity
from hydrodesk.results.charts import Chart
from hydrodesk.results.drawing import Drawing
from hydrodesk.results.figures import Figure
from hydrodesk.results.tables import Table


@dataclass(frozen=True)
class Result:
    figures: Sequence[Figure] = ()
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()
    notices: Sequence[Notice] = ()
    drawing: Drawing | None = None


def most_serious_first(notices: Sequence[Notice]) -> list[Notice]:
    return sorted(dict.fromkeys(notices), key=lambda notice: list(Severity).index(notice.severity))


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


def keyed(result: Result) -> dict[str, Figure]:
    return {figure.key: figure for figure in result.figures}
