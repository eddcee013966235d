"""Headline figures: the answer first, in large type."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QSizePolicy

from hydrodesk.results import Figure
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import GAP, STRETCH, column, label, row, set_state, tooltip


class _Card(QFrame):
    def __init__(self, scale: float, parent: QFrame) -> None:
        super().__init__(parent)
        self.setObjectName("card")
        self.name, self.unit = label("", "muted", wrap=True), label("", "muted")
        self.note = label("", "muted", wrap=True)
        self.value = label("", scale=scale, bold=True)
        self.value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
        # Puts the unit on the number's baseline.
        self.unit.setContentsMargins(0, 0, 0, self.value.fontMetrics().descent() - self.unit.fontMetrics().descent())
        layout = column(self.name, STRETCH, row(self.value, self.unit, STRETCH, gap=4), self.note, gap=0)
        layout.setContentsMargins(10, 4, 6, 4)
        self.setLayout(layout)

    def show_figure(self, figure: Figure, *, room_for_note: bool) -> None:
        value, unit = figure.shown()
        self.name.setText(figure.label)
        self.value.setText(value)
        set_state(self.value, "role", "error" if figure.alarm else "")
        self.unit.setText(unit)
        self.note.setText(figure.note)
        self.note.setVisible(room_for_note)
        self.setToolTip(tooltip(figure.help))

    def least_width(self) -> int:
        # Asked of the labels, since the card's own layout learns of a new text only later.
        name, value, unit = (each.minimumSizeHint().width() for each in (self.name, self.value, self.unit))
        return max(name, value + unit) + 22

    def wanted_width(self) -> int:
        name, value, unit = (
            each.fontMetrics().horizontalAdvance(each.text()) for each in (self.name, self.value, self.unit)
        )
        return max(name, value + unit, self.note.fontMetrics().horizontalAdvance(self.note.text())) + 22


class FigureBar(QFrame):
    def __init__(self, scale: float = 1.25) -> None:
        super().__init__()
        self._scale = scale
        self._cards: list[_Card] = []
        self._count = self._columns = 0
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(GAP)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_figures(self, figures: Sequence[Figure]) -> None:
        while len(self._cards) < len(figures):
            self._cards.append(_Card(self._scale, self))
            self._columns = 0
        self._count = len(figures)
        # All cards keep the room, so that their numbers stay in line.
        has_notes = any(figure.note for figure in figures)
        for index, card in enumerate(self._cards):
            if index < len(figures):
                card.show_figure(figures[index], room_for_note=has_notes)
            card.setVisible(index < len(figures))
        self.setVisible(bool(figures))
        self._arrange()

    def _arrange(self) -> None:
        """Cards that do not fit in one row take more, or they would push the window off the screen."""
        cards, gap = self._cards[: self._count], self._grid.spacing()
        widths = [card.least_width() + gap for card in cards]
        # Until it is shown, its width means nothing.
        room = self.width() + gap if self.isVisible() else math.inf
        choices = (math.ceil(len(cards) / rows) for rows in range(1, len(cards) + 1))
        columns = next((n for n in choices if sum(max(widths[at::n]) for at in range(n)) <= room), 1)
        if columns != self._columns:
            self._columns = columns
            for index, card in enumerate(self._cards):
                self._grid.removeWidget(card)
                self._grid.addWidget(card, *divmod(index, columns))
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
        cards = (card for card in self._cards if not card.isHidden())
        return {card.name.text(): f"{card.value.text()} {card.unit.text()}".strip() for card in cards}
