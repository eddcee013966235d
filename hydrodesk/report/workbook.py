"""The report as a workbook: a sheet for each topic, with real numbers."""

import io
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import SEVERITY_NAMES, Notice
from hydrodesk.project.document import Project
from hydrodesk.report.content import Report, Section, byline, title_of
from hydrodesk.report.sheet import Sheet
from hydrodesk.results import Cell, Chart, Column, Table
from hydrodesk.results.scales import value_text


def workbook(report: Report, project: Project) -> bytes:
    import xlsxwriter

    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        book.set_properties({"title": title_of(project), "author": project.report.author})
        styles: dict[object, Any] = {}

        def add(title: str, write: Callable[[Sheet, Any], None], content: object) -> None:
            write(sheet := Sheet(book, styles, title), content)
            sheet.finish()

        add(tr("Summary"), lambda sheet, _: _write_summary(sheet, report, project), None)
        for live in report.cash:
            add(*live)
        for section in (*report.sections, *report.appendix):
            add(section.title, _write_section, section)
    return file.getvalue()


def _write_summary(sheet: Sheet, report: Report, project: Project) -> None:
    sheet.heading(title_of(project), 18)
    for name, text in byline(project):
        sheet.paragraph(titled(name, text))
    for section in report.decision:
        sheet.row += 1
        _write_section(sheet, section)
    _write_notices(sheet, report.warnings)
    if project.report.remarks.strip():
        sheet.row += 1
        sheet.heading(tr("Remarks"))
        sheet.paragraph(project.report.remarks)


def _write_section(sheet: Sheet, section: Section) -> None:
    result = section.result
    sheet.heading(section.title)
    for text in (*section.text, *(titled(topic.name, topic.text) for topic in section.topics)):
        sheet.paragraph(text)
    # A Summary's notes are its ranges in other units. Its table has them as numbers.
    sheet.figures([replace(each, note="") for each in result.figures] if section.is_summary else result.figures)
    _write_notices(sheet, result.notices)
    # The longest comes last, so that the others are not buried under it.
    tables = result.tables if section.whole_tables is None else section.whole_tables
    of_charts = [table for chart in result.charts if (table := _as_columns(chart)) and section.whole_tables != []]
    for table in sorted([*tables, *of_charts], key=lambda table: len(table.rows) > 300):
        sheet.table(table)


def _write_notices(sheet: Sheet, notices: Sequence[Notice]) -> None:
    sheet.row += bool(notices)
    for notice in notices:
        sheet.paragraph(
            titled(tr(SEVERITY_NAMES[notice.severity]), notice.message),
            italic=True,
        )


def _as_columns(chart: Chart) -> Table | None:
    """A column for each series that is drawn like the first or at its x. A scatter or a long trace is left out."""
    first = chart.series[0]
    if first.style not in ("line", "area", "bars", "petals") or len(first.x) > 300:
        return None
    is_named = bool(chart.x.names) and chart.x.scale != "compass"
    # Bars that stand side by side at a name are a little off it.
    points = {
        each.name: dict(zip((each.x.round() if is_named else each.x).tolist(), each.values.tolist(), strict=True))
        for each in chart.series
        if each.name and (each.style == first.style or np.array_equal(each.x, first.x))
    }
    rows: list[list[Cell]] = [
        [
            value_text(chart.x, x) if is_named else round(x) if chart.x.scale == "count" else x,
            *(values.get(x) for values in points.values()),
        ]
        for x in sorted({x for values in points.values() for x in values})
    ]
    columns = [
        Column(chart.x.title, chart.x.unit, None if is_named else 4),
        *(Column(name, chart.y.unit, 4) for name in points),
    ]
    return Table(chart.title, columns, rows) if rows else None
