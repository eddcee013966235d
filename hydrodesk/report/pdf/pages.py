"""A report laid out on pages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QPageSize, QPainter

from hydrodesk import __version__
from hydrodesk.i18n import titled, tr, tr_n
from hydrodesk.project.document import Project
from hydrodesk.report.content import Report, Section, Topic, byline, title_of
from hydrodesk.report.pdf import blocks, ink
from hydrodesk.report.pdf.blocks import Block
from hydrodesk.report.pdf.charts import chart_blocks
from hydrodesk.report.pdf.drawing import drawing_block
from hydrodesk.report.pdf.ink import BODY, NOTE, Style
from hydrodesk.report.pdf.logo import kept_logo
from hydrodesk.report.pdf.tables import table_blocks
from hydrodesk.results import colours

_SIDE_MARGIN = 50
_TOP_MARGIN = 46
_BOTTOM_MARGIN = 56
# So many lines stay with what they introduce.
_SHORT_TEXT = 8
# The least and the greatest height of page one's drawing.
_DRAWING = (150, 215)
_CAUTION = Style(9, colours.WARNING, True)
_LOGO = QSizeF(130, 52)
_PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}


@dataclass(frozen=True)
class Placed:
    top: float
    block: Block


def _height(pieces: Sequence[Block]) -> float:
    return sum(each.space + each.height for each in pieces)


class Pages:
    """Each page is its blocks, by their distance from the top margin."""

    def __init__(self, report: Report, project: Project) -> None:
        self.title, self.author = title_of(project), project.report.author
        self.paper = QPageSize(_PAPERS[project.report.paper])
        self.size = self.paper.size(QPageSize.Unit.Point)
        self.width = self.size.width() - 2 * _SIDE_MARGIN
        self.room = self.size.height() - _TOP_MARGIN - _BOTTOM_MARGIN
        self.pages: list[list[Placed]] = [[]]
        self._starts: list[int] = []
        overleaf = self._first_page(report, project)
        chapters = [*report.decision[1:], *report.sections, *report.appendix]
        titles = [f"{number}  {section.title}" for number, section in enumerate(chapters, 1)]
        if len(self.pages) == 1:
            self.pages.append([])
        self._flow(overleaf)
        self._flow([blocks.heading(tr("Contents"), self.width), self._contents(titles)])
        for section, title in zip(chapters, titles, strict=True):
            pieces = self._section(section, title)
            self._flow(pieces)
            pages = enumerate(self.pages, 1)
            self._starts.append(next(number for number, page in pages if any(each.block is pieces[0] for each in page)))

    def __len__(self) -> int:
        return len(self.pages)

    @property
    def _used(self) -> float:
        page = self.pages[-1]
        return page[-1].top + page[-1].block.height if page else 0

    def _flow(self, pieces: Sequence[Block]) -> None:
        for index, block in enumerate(pieces):
            last = next((each for each in range(index, len(pieces)) if not pieces[each].leads), len(pieces) - 1)
            together = _height(pieces[index : last + 1])
            # What would not fit on an empty page either cannot be kept together.
            starts_group = index == 0 or not pieces[index - 1].leads
            needed = together if starts_group and together <= self.room else block.space + block.height
            if self.pages[-1] and self._used + needed > self.room:
                self.pages.append([Placed(0, block.heading)] if block.heading else [])
            self.pages[-1].append(Placed(self._used + block.space * bool(self.pages[-1]), block))

    def _opening(self, section: Section, style: Style = BODY) -> list[Block]:
        if section.is_summary:
            lines = [blocks.verdict(text, self.width, style.size + 1) for text in section.text]
        else:
            lines = [line for text in section.text for line in blocks.with_powers(text, self.width)]
        return [*lines, *blocks.topics(section.topics, self.width, style)]

    def _section(self, section: Section, title: str) -> list[Block]:
        result, width, lines = section.result, self.width, self._opening(section)
        pieces = [blocks.notice(notice, width) for notice in result.notices]
        pieces += blocks.figures(section.printed_figures, width)
        pieces += [drawing_block(result.drawing, width)] if result.drawing else []
        pieces += chart_blocks(result.charts, width)
        pieces += [row for table in result.tables if table.rows for row in table_blocks(table, width)]
        if pieces:
            kept = len(lines) if len(lines) <= _SHORT_TEXT else 2
            lines = [*lines[:-kept], *(replace(line, leads=True) for line in lines[-kept:])]
        return [blocks.heading(title, width), *lines, *pieces]

    def _first_page(self, report: Report, project: Project) -> list[Block]:
        """The drawing and then the type shrink to make room. Gives what must still go overleaf."""
        width, lead = self.width, report.decision[0] if report.decision else Section("")
        self._flow([self._masthead(project)])
        title = tr("Read this before you rely on the figures")
        warnings = [blocks.notice(notice, width) for notice in report.warnings]
        caution = [*blocks.paragraph(title, width, _CAUTION, 9, leads=True), *warnings] if warnings else []
        others = [Topic(tr("Also studied"), " ".join([f"{each.title}.", *each.text])) for each in report.decision[1:]]
        lead = replace(lead, topics=[*lead.topics, *others])
        cards = blocks.figures(lead.printed_figures, width, 13)
        least = _DRAWING[0] if lead.result.drawing else 0
        for size in (10, 9.5, 9, 8.5):
            top = [replace(blocks.heading(titled(tr("Summary"), lead.title), width), space=8)] * bool(lead.title)
            top += [*self._opening(lead, Style(size)), *cards]
            free = self.room - self._used - _height((*top, *caution)) - 11
            if free >= least:
                break
        if lead.result.drawing:
            top.append(drawing_block(lead.result.drawing, width, min(max(free, least), _DRAWING[1])))
        charts = chart_blocks(lead.result.charts, width)
        self._flow([*top, *charts] if _height(charts) <= free else top)
        overleaf: list[Block] = []
        if self._used + _height(caution) > self.room:
            fits = self.room - self._used - 3 * BODY.line_height - 9
            while warnings and _height(warnings) > fits:
                overleaf.insert(0, warnings.pop())
            more = tr_n("{count} more warning follows.", "{count} more warnings follow.", len(overleaf))
            caution = [caution[0], *warnings, *blocks.paragraph(more.format(count=len(overleaf)), width, _CAUTION)]
        self._flow(caution)
        if not (remarks := project.report.remarks.strip()):
            return overleaf
        closing = [blocks.heading(tr("Remarks"), width), *blocks.paragraph(remarks, width)]
        if overleaf:
            return [*overleaf, *closing]
        self._flow(closing)
        return []

    def _contents(self, titles: Sequence[str]) -> Block:
        """In two columns. It is drawn when every chapter has its page."""
        rows, half = (len(titles) + 1) // 2, self.width / 2 + 12

        def draw(painter: QPainter) -> None:
            for index, (title, page) in enumerate(zip(titles, self._starts, strict=True)):
                left, top = index // rows * half, index % rows * BODY.line_height
                BODY.write(painter, left, top, BODY.elided(title, half - 44))
                BODY.write(painter, left + half - 24, top, str(page), "right")

        return Block(rows * BODY.line_height, draw, 2)

    def _masthead(self, project: Project) -> Block:
        logo = kept_logo(project.report.logo)
        width, large = self.width - (0 if logo.isNull() else _LOGO.width() + 12), Style(22, is_bold=True)
        lines = [(Style(11, colours.ACCENT, True), tr("Pre-feasibility report"))]
        lines += [(large, line) for line in large.lines(self.title, width)[:3]]
        for name, text in byline(project):
            lines += [(Style(9, colours.MUTED), line) for line in BODY.lines(titled(name, text), width)[:3]]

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
            painter.translate(_SIDE_MARGIN, _TOP_MARGIN + placed.top)
            placed.block.draw(painter)
            painter.restore()
        foot = self.size.height() - _BOTTOM_MARGIN + 18
        ink.rule(painter, (_SIDE_MARGIN, foot - 4), (_SIDE_MARGIN + self.width, foot - 4))
        footer = f"{NOTE.elided(self.title, self.width - 200)}  ·  HydroDesk {__version__}"
        NOTE.write(painter, _SIDE_MARGIN, foot, footer)
        number = tr("Page {number} of {count}").format(number=index + 1, count=len(self))
        NOTE.write(painter, _SIDE_MARGIN + self.width, foot, number, "right")
