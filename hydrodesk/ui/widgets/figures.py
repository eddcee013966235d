"""Headline figures: the answer first, in large type."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from hydrodesk.studies.results import Figure
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, column, label, row, set_state, tooltip


class _Card(QFrame):
    def __init__(self, scale: float) -> None:
        super().__init__()
        self.setObjectName("card")
        self.name, self.unit = label("", "muted", wrap=True), label("", "muted")
        self.value = label("", scale=scale, bold=True)
        self.value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
        # Puts the unit on the number's baseline.
        self.unit.setContentsMargins(0, 0, 0, self.value.fontMetrics().descent() - self.unit.fontMetrics().descent())
        layout = column(self.name, STRETCH, row(self.value, self.unit, STRETCH, gap=4), gap=0)
        layout.setContentsMargins(10, 4, 6, 4)
        self.setLayout(layout)

    def show_figure(self, figure: Figure) -> None:
        value, unit = figure.shown()
        self.name.setText(figure.label)
        self.value.setText(value)
        set_state(self.value, "role", "error" if figure.alarm else "")
        self.unit.setText(unit)
        self.setToolTip(tooltip(figure.help))

    def wanted_width(self) -> int:
        name, value, unit = (
            each.fontMetrics().horizontalAdvance(each.text()) for each in (self.name, self.value, self.unit)
        )
        return max(name, value + unit) + 22


class FigureBar(QFrame):
    def __init__(self, scale: float = 1.25) -> None:
        super().__init__()
        self._scale = scale
        self._cards: list[_Card] = []
        self._row = row()
        self.setLayout(self._row)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_figures(self, figures: Sequence[Figure]) -> None:
        while len(self._cards) < len(figures):
            self._cards.append(_Card(self._scale))
            self._row.addWidget(self._cards[-1], 1)
        for index, card in enumerate(self._cards):
            if index < len(figures):
                card.show_figure(figures[index])
                # A long label gets more room before it wraps.
                self._row.setStretch(index, max(card.wanted_width(), theme.px(150)))
            card.setVisible(index < len(figures))
        self.setVisible(bool(figures))
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        return QSize(self._row.minimumSize().width(), max(self._row.heightForWidth(self.width()), 0))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        # Setting the height here would leave the cards laid out for the old one.
        self.updateGeometry()

    def hasHeightForWidth(self) -> bool:
        # Otherwise the page would scroll until each of its parts had its preferred height.
        return False

    def texts(self) -> dict[str, str]:
        """What stands on the cards, by their labels."""
        cards = (card for card in self._cards if not card.isHidden())
        return {card.name.text(): f"{card.value.text()} {card.unit.text()}".strip() for card in cards}
