"""The pieces that pages are made of. Each is drawn whole, from its own top left corner."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtGui import QPainter

from hydrodesk.notices import Notice, Severity
from hydrodesk.report.content import Topic
from hydrodesk.report.pdf import ink
from hydrodesk.report.pdf.ink import BODY, NOTE, Style
from hydrodesk.results import Figure, colours
from hydrodesk.results.typeset import POWER

_CARDS_A_ROW = 4
_GAP = 6


@dataclass(frozen=True)
class Block:
    """`space` stands above it, except at the top of a page. One that `leads` stays with the next.

    `heading` is drawn above it where it starts a page.
    """

    height: float
    draw: Callable[[QPainter], None]
    space: float = 0
    leads: bool = False
    heading: "Block | None" = None


def paragraph(text: str, width: float, style: Style = BODY, space: float = 4, *, leads: bool = False) -> list[Block]:
    """A block for each line, so that a long text may run on to the next page."""
    lines = style.lines(text, width)
    first, *rest = (Block(style.line_height, partial(style.write, x=0, top=0, text=line)) for line in lines)
    return [replace(first, space=space, leads=leads or bool(rest)), *(replace(line, leads=leads) for line in rest)]


def with_powers(text: str, width: float) -> list[Block]:
    """A paragraph whose ^ raises the number or letter after it."""
    lines = zip(paragraph(text, width), BODY.lines(text, width), strict=True)
    return [replace(block, draw=partial(_write_powers, line)) for block, line in lines]


def _write_powers(line: str, painter: QPainter) -> None:
    left = 0.0
    for index, piece in enumerate(POWER.split(line)):
        style = Style(0.72 * BODY.size) if index % 2 else BODY
        style.write(painter, left, -0.5 * (index % 2), piece)
        left += style.width(piece)


def topics(named: Sequence[Topic], width: float, style: Style = BODY) -> list[Block]:
    """Paragraphs with their names in the margin. Each starts on a page that has room for two of its lines."""
    name_style = replace(style, colour=colours.ACCENT, is_bold=True)
    margin = max((name_style.width(topic.name) for topic in named), default=0) + 10

    def draw(name: str, line: Block, painter: QPainter) -> None:
        name_style.write(painter, 0, 0, name)
        painter.translate(margin, 0)
        line.draw(painter)

    return [
        replace(line, draw=partial(draw, "" if index else topic.name, line))
        for topic in named
        for index, line in enumerate(paragraph(topic.text, width - margin, style))
    ]


def verdict(text: str, width: float, size: float = 10) -> Block:
    style = Style(size, is_bold=True)
    lines = style.lines(text, width - 18)
    height = len(lines) * style.line_height + 10

    def draw(painter: QPainter) -> None:
        ink.fill(painter, 0, 0, width, height, colours.TINT)
        ink.fill(painter, 0, 0, 3, height, colours.ACCENT)
        style.write_lines(painter, 11, 5, lines)

    return Block(height, draw, 4)


def heading(text: str, width: float) -> Block:
    style = Style(13, colours.ACCENT, True)

    def draw(painter: QPainter) -> None:
        style.write(painter, 0, 0, style.elided(text, width))
        ink.rule(painter, (0, 19), (width, 19), colours.OUTLINE)

    return Block(22, draw, 16, leads=True)


def notice(each: Notice, width: float) -> Block:
    colour = {Severity.ERROR: colours.ERROR, Severity.WARNING: colours.WARNING}.get(each.severity, colours.MUTED)
    is_note = each.severity == Severity.INFO
    style = Style(8.5, colours.MUTED if is_note else colours.TEXT)
    lines = style.lines(each.message, width - 14)[:30]

    def draw(painter: QPainter) -> None:
        # The sign tells them apart in black and white too.
        Style(8.5, colour, True).write(painter, 4, 0, "i" if is_note else "!", "centre")
        style.write_lines(painter, 14, 0, lines)

    return Block(len(lines) * style.line_height, draw, 3)


def figures(shown: Sequence[Figure], width: float, size: float = 12) -> list[Block]:
    """Rows of cards."""
    across = 5 if len(shown) == 5 else 3 if len(shown) in (3, 6, 9) else _CARDS_A_ROW
    rows = (shown[start : start + across] for start in range(0, len(shown), across))
    cards = [_cards(row, (width + _GAP) / across - _GAP, size) for row in rows]
    # Many rows kept together would leave much of a page empty.
    return [replace(each, leads=each is not cards[-1] and len(cards) <= 3) for each in cards]


def _cards(row: Sequence[Figure], width: float, size: float) -> Block:
    labels = [NOTE.lines(figure.label, width - 12) for figure in row]
    top = 4 + max(map(len, labels)) * NOTE.line_height
    large = Style(size, is_bold=True)
    # A unit that has no room beside its number goes beneath it.
    beneath = [large.width(value) + 3 + NOTE.width(unit) > width - 10 for value, unit in map(Figure.shown, row)]
    bottom = top + large.line_height + any(beneath) * NOTE.line_height
    notes = [NOTE.lines(figure.note, width - 10) if figure.note else [] for figure in row]
    height = bottom + 4 + max(map(len, notes)) * NOTE.line_height

    def draw(painter: QPainter) -> None:
        for index, figure in enumerate(row):
            left, (value, unit) = index * (width + _GAP) + 6, figure.shown()
            ink.fill(painter, left - 6, 0, width, height, colours.GROUND)
            NOTE.write_lines(painter, left, 4, labels[index])
            replace(large, colour=colours.ERROR if figure.alarm else colours.TEXT).write(painter, left, top, value)
            NOTE.write_lines(painter, left, bottom, notes[index])
            if beneath[index]:
                NOTE.write(painter, left, top + large.line_height, NOTE.elided(unit, width - 10))
            else:
                NOTE.write(painter, left + large.width(value) + 3, top + 1.03 * (size - NOTE.size), unit)

    return Block(height, draw, _GAP)
