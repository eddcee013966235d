"""A report laid out on pages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPageSize, QPainter

from hydrodesk import __version__
from hydrodesk.i18n import titled, tr, tr_n
from hydrodesk.project.document import Project
from hydrodesk.report.compose import byline, title_of
from hydrodesk.report.content import Report, Section
from hydrodesk.report.pdf import blocks, ink
from hydrodesk.report.pdf.blocks import Block
from hydrodesk.report.pdf.charts import chart_blocks
from hydrodesk.report.pdf.drawing import drawing_block
from hydrodesk.report.pdf.ink import BODY, NOTE, Style
from hydrodesk.report.pdf.logo import kept_logo
from hydrodesk.report.pdf.tables import table_blocks

_SIDE, _TOP, _BOTTOM = 50, 46, 56
# So many lines stay with what they introduce.
_SHORT_TEXT = 4
_LOGO = QSizeF(130, 52)
_PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}


@dataclass(frozen=True)
class Placed:
    top: float
    block: Block


class Pages:
    """Each page is its blocks, by their distance from the top margin."""

    def __init__(self, report: Report, project: Project) -> None:
        self.title, self.author = title_of(project), project.report.author
        self.paper = QPageSize(_PAPERS[project.report.paper])
        self.size = self.paper.size(QPageSize.Unit.Point)
        self.width, self.room = self.size.width() - 2 * _SIDE, self.size.height() - _TOP - _BOTTOM
        self.pages: list[list[Placed]] = [[]]
        self._first_page(report, project)
        for group, start in ((report.sections, 1), (report.appendix, 1 + len(report.sections))):
            if len(self.pages) == 1 or group is report.appendix:
                self.pages.append([])
            for number, section in enumerate(group, start):
                self._flow(self._section(section, f"{number}  {section.title}"))

    def __len__(self) -> int:
        return len(self.pages)

    @property
    def _used(self) -> float:
        page = self.pages[-1]
        return page[-1].top + page[-1].block.height if page else 0

    def _flow(self, pieces: Sequence[Block]) -> None:
        for index, block in enumerate(pieces):
            last = next((each for each in range(index, len(pieces)) if not pieces[each].leads), len(pieces) - 1)
            together = sum(each.space + each.height for each in pieces[index : last + 1])
            # What would not fit on an empty page either cannot be kept together.
            starts_group = index == 0 or not pieces[index - 1].leads
            needed = together if starts_group and together <= self.room else block.space + block.height
            if self.pages[-1] and self._used + needed > self.room:
                self.pages.append([Placed(0, block.heading)] if block.heading else [])
            self.pages[-1].append(Placed(self._used + block.space * bool(self.pages[-1]), block))

    def _section(self, section: Section, title: str, size: float = 12) -> list[Block]:
        result, width = section.result, self.width
        lines = [line for text in section.text for line in blocks.paragraph(text, width)]
        pieces = blocks.figures(result.figures, width, size)
        pieces += [drawing_block(result.drawing, width)] if result.drawing else []
        pieces += [blocks.notice(notice, width) for notice in result.notices]
        pieces += chart_blocks(result.charts, width)
        pieces += [row for table in result.tables if table.rows for row in table_blocks(table, width)]
        if pieces and len(lines) <= _SHORT_TEXT:
            lines = [replace(line, leads=True) for line in lines]
        return [blocks.heading(title, width), *lines, *pieces]

    def _first_page(self, report: Report, project: Project) -> None:
        self._flow([self._masthead(project)])
        for section in report.decision:
            self._flow(self._section(section, section.title, 15 if len(report.decision) == 1 else 12))
        warnings = [blocks.notice(notice, self.width) for notice in report.warnings]
        if warnings:
            self._flow([blocks.heading(tr("Read this before you rely on the figures"), self.width), warnings.pop(0)])
        while warnings and self._used + warnings[0].height + 2 * BODY.line_height < self.room:
            self._flow([warnings.pop(0)])
        if count := len(warnings):
            more = tr_n(
                "{count} more warning stands in the sections.", "{count} more warnings stand in the sections.", count
            )
            self._flow(blocks.paragraph(more.format(count=count), self.width, Style(8.5, ink.WARNING, True)))
        if remarks := project.report.remarks.strip():
            self._flow([blocks.heading(tr("Remarks"), self.width), *blocks.paragraph(remarks, self.width)])

    def _masthead(self, project: Project) -> Block:
        logo = kept_logo(project.report.logo)
        width, large = self.width - (0 if logo.isNull() else _LOGO.width() + 12), Style(22, is_bold=True)
        lines = [(Style(11, ink.ACCENT, True), tr("Pre-feasibility report"))]
        lines += [(large, line) for line in large.lines(self.title, width)[:3]]
        for name, text in byline(project):
            said = titled(name, text)
            lines += [(Style(9, ink.MUTED), line) for line in BODY.lines(said, width)[:3]]

        def draw(painter: QPainter) -> None:
            top = 0.0
            for style, line in lines:
                style.write(painter, 0, top, line)
                top += style.line_height
            if not logo.isNull():
                size = QSizeF(logo.size()).scaled(_LOGO, Qt.AspectRatioMode.KeepAspectRatio)
                painter.drawImage(QRectF(self.width - size.width(), 0, size.width(), size.height()), logo)

        return Block(sum(style.line_height for style, _ in lines), draw)

    def draw(self, painter: QPainter, index: int) -> None:
        """The painter's unit must be a point."""
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        for placed in self.pages[index]:
            painter.save()
            painter.translate(_SIDE, _TOP + placed.top)
            placed.block.draw(painter)
            painter.restore()
        foot = self.size.height() - _BOTTOM + 18
        ink.rule(painter, (_SIDE, foot - 4), (_SIDE + self.width, foot - 4))
        NOTE.write(painter, _SIDE, foot, f"{NOTE.elided(self.title, self.width - 200)}  ·  HydroDesk {__version__}")
        number = tr("Page {number} of {count}").format(number=index + 1, count=len(self))
        NOTE.write(painter, _SIDE + self.width, foot, number, "right")
