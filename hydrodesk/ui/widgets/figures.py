"""Headline figures: the answer first, in large type."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QSizePolicy

from hydrodesk.results import Figure
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import GAP, STRETCH, label, panel, row, selectable, set_state, tooltip

_LEFT_PX = 11
_RIGHT_PX = 7
_FOOT_PX = 5
# Of the grid, for each line of cards: name, number, note, foot, and the gap below.
_ROWS = 5


class _Card:
    """Its parts lie in the bar's own rows, so that the numbers stay in line however the names and notes wrap."""

    def __init__(self, scale: float) -> None:
        self.name, self.unit = label("", "muted", wrap=True), label("", "muted")
        self.note = label("", "muted", wrap=True)
        self.value = selectable(label("", scale=scale, bold=True))
        self.unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
        # Puts the unit on the number's baseline.
        self.unit.setContentsMargins(0, 0, 0, self.value.fontMetrics().descent() - self.unit.fontMetrics().descent())
        self._frame, self._number = QFrame(), panel(row(self.value, self.unit, STRETCH, gap=4), "")
        self._frame.setObjectName("card")
        self._parts = (self._frame, self.name, self._number, self.note)
        for text in (self.name, self.note):
            text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.name.setContentsMargins(_LEFT_PX, 5, _RIGHT_PX, 0)
        self._number.setContentsMargins(_LEFT_PX, 0, _RIGHT_PX, 0)
        self.note.setContentsMargins(_LEFT_PX, 0, _RIGHT_PX, 0)

    def place(self, grid: QGridLayout, line: int, at: int) -> None:
        for part in self._parts:
            grid.removeWidget(part)
        grid.addWidget(self._frame, top := line * _ROWS, at, _ROWS - 1, 1)
        for below, part in enumerate(self._parts[1:]):
            grid.addWidget(part, top + below, at)

    def set_shown(self, is_shown: bool) -> None:
        for part in self._parts:
            part.setVisible(is_shown and (part is not self.note or bool(self.note.text())))

    def show_figure(self, figure: Figure) -> None:
        value, unit = figure.shown()
        self.name.setText(figure.label)
        self.value.setText(value)
        set_state(self.value, "role", "error" if figure.alarm else "")
        self.unit.setText(unit)
        self.note.setText(figure.note)
        for part in self._parts:
            part.setToolTip(tooltip(figure.help))

    def least_width(self) -> int:
        # Asked of the labels, since the card's own layout learns of a new text only later.
        name, value, unit = (each.minimumSizeHint().width() for each in (self.name, self.value, self.unit))
        return max(name, value + unit + 22)

    def wanted_width(self) -> int:
        labels = (self.name, self.value, self.unit, self.note)
        name, value, unit, note = (each.fontMetrics().horizontalAdvance(each.text()) for each in labels)
        return max(name, value + unit, note) + 22


class FigureBar(QFrame):
    def __init__(self, scale: float = 1.25) -> None:
        super().__init__()
        self._scale = scale
        self._cards: list[_Card] = []
        self._count = self._columns = 0
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(GAP)
        self._grid.setVerticalSpacing(0)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_figures(self, figures: Sequence[Figure]) -> None:
        while len(self._cards) < len(figures):
            self._cards.append(_Card(self._scale))
            self._cards[-1].place(self._grid, 0, 0)
            self._columns = 0
        self._count = len(figures)
        for index, card in enumerate(self._cards):
            if index < len(figures):
                card.show_figure(figures[index])
            card.set_shown(index < len(figures))
        self.setVisible(bool(figures))
        self._arrange()

    def _arrange(self) -> None:
        """Cards that do not fit in one row take more, or they would push the window off the screen."""
        cards = self._cards[: self._count]
        widths = [card.least_width() + GAP for card in cards]
        # Until it is shown, its width means nothing.
        room = self.width() + GAP if self.isVisible() else math.inf
        choices = (math.ceil(len(cards) / rows) for rows in range(1, len(cards) + 1))
        columns = next((n for n in choices if sum(max(widths[at::n]) for at in range(n)) <= room), 1)
        if columns != self._columns:
            self._columns = columns
            for index, card in enumerate(self._cards):
                card.place(self._grid, *divmod(index, columns))
        lines = math.ceil(len(cards) / columns)
        for line in range(math.ceil(self._grid.rowCount() / _ROWS)):
            self._grid.setRowMinimumHeight((line + 1) * _ROWS - 2, _FOOT_PX * (line < lines))
            self._grid.setRowMinimumHeight((line + 1) * _ROWS - 1, GAP * (line < lines - 1))
        for at in range(self._grid.columnCount()):
            # A long label gets more room before it wraps.
            wanted = [max(card.wanted_width(), theme.px(150)) for card in cards[at::columns] if at < columns]
            self._grid.setColumnStretch(at, max(wanted, default=0))
        # Setting the height here would leave the cards laid out for the old one.
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        widest = max((card.least_width() for card in self._cards[: self._count]), default=0)
        return QSize(widest, max(self._grid.heightForWidth(self.width()), 0))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def showEvent(self, event: QShowEvent) -> None:
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def hasHeightForWidth(self) -> bool:
        # Otherwise the page would scroll until each of its parts had its preferred height.
        return False

    def texts(self) -> dict[str, str]:
        """What stands on the cards, by their labels."""
        cards = self._cards[: self._count]
        return {card.name.text(): f"{card.value.text()} {card.unit.text()}".strip() for card in cards}
