"""A table as blocks: a row is never cut, and the headings repeat on each page."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtGui import QPainter

from hydrodesk.report.pdf import ink
from hydrodesk.report.pdf.blocks import Block, paragraph
from hydrodesk.report.pdf.ink import LABEL, Style
from hydrodesk.results import Table, colours

_PADDING = 4
# A cell taller than this would not fit on a page.
_MOST_LINES = 40
_SHORT_TABLE = 18


def table_blocks(table: Table, width: float) -> list[Block]:
    texts = [[column.text(cell) for column, cell in zip(table.columns, row, strict=True)] for row in table.rows]
    for size in (8, 7.25, 6.5, 5.75, 5):
        style = Style(size)
        least, wanted = _widths(table, texts, style)
        # A slightly smaller type reads better than rows of two lines.
        may_wrap = size <= 6.5 or sum(wanted) > 1.25 * width or len(table.rows) > _SHORT_TABLE
        if sum(least if may_wrap else wanted) <= width:
            break
    # A narrow table is not stretched over the page, where the eye would lose its rows.
    widths = _shared(least, wanted, min(width, max(1.35 * sum(wanted), width / 2)))
    aligns = [column.digits is not None for column in table.columns]
    titles = [f"{column.title}\n{column.unit}".strip() for column in table.columns]
    header = _row(titles, widths, aligns, replace(style, is_bold=True), colours.TINT)
    rows = [replace(_row(row, widths, aligns, style), heading=header) for row in texts]
    # A short table stays in one piece, and no single row is left alone.
    leading = range(len(rows)) if len(rows) <= _SHORT_TABLE else (0, len(rows) - 2)
    rows[:-1] = [replace(row, leads=index in leading) for index, row in enumerate(rows[:-1])]
    return [*paragraph(table.title, width, LABEL, 11, leads=True), replace(header, space=3, leads=True), *rows]


def _widths(table: Table, texts: Sequence[Sequence[str]], style: Style) -> tuple[list[float], list[float]]:
    """For each column, the width of its longest word or number, and that of its longest line."""
    least, wanted, bold = [], [], replace(style, is_bold=True)
    for index, column in enumerate(table.columns):
        cells = {row[index] for row in texts}
        # A number's groups are joined by spaces that do not break.
        words = [min(style.width(word), 110) for cell in cells for word in cell.split(" ")]
        words += [min(bold.width(word), 110) for word in f"{column.title} {column.unit}".split(" ")]
        lines = [*map(style.width, cells), bold.width(column.title), bold.width(column.unit)]
        least.append(max(words) + 2 * _PADDING + 0.5)
        wanted.append(max(max(lines) + 2 * _PADDING + 0.5, least[-1]))
    return least, wanted


def _shared(least: list[float], wanted: list[float], width: float) -> list[float]:
    if sum(wanted) <= width:
        return [each + (width - sum(wanted)) / len(wanted) for each in wanted]
    if sum(least) >= width:
        return [each * width / sum(least) for each in least]
    # The widest give way first.
    cap = max(wanted)
    while sum(widths := [max(low, min(high, cap)) for low, high in zip(least, wanted, strict=True)]) > width:
        cap -= 1
    return widths


def _row(
    cells: Sequence[str], widths: Sequence[float], is_right: Sequence[bool], style: Style, ground: str = ""
) -> Block:
    lines = [style.lines(cell, width - 2 * _PADDING)[:_MOST_LINES] for cell, width in zip(cells, widths, strict=True)]
    height = max(map(len, lines)) * style.line_height + 3

    def draw(painter: QPainter) -> None:
        if ground:
            ink.fill(painter, 0, 0, sum(widths), height, ground)
        left = 0.0
        for cell, width, right in zip(lines, widths, is_right, strict=True):
            x = left + width - _PADDING if right else left + _PADDING
            style.write_lines(painter, x, 1.5, cell, "right" if right else "left")
            left += width
        ink.rule(painter, (0, height), (left, height))

    return Block(height, draw)
