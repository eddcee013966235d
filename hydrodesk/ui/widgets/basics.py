"""Small builders that keep the window's parts alike."""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFont, QKeySequence, QResizeEvent, QShortcut, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from hydrodesk.ui.theme import set_icon, theme

GAP = 8
STRETCH = None
Box = TypeVar("Box", bound=QBoxLayout)


def label(text: str = "", role: str = "", *, scale: float = 1, bold: bool = False, wrap: bool = False) -> QLabel:
    """A label that shows its text as typed, never as markup."""
    widget = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    widget.setProperty("role", role)
    if scale != 1 or bold:
        font = widget.font()
        font.setPointSizeF(font.pointSizeF() * scale)
        font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
        widget.setFont(font)
    return widget


def selectable(widget: QLabel) -> QLabel:
    widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return widget


def tooltip(text: str) -> str:
    """Escaped, and marked up so that Qt wraps it."""
    return f"<p>{html.escape(text)}</p>" if text else ""


def button(text: str, on_click: Callable[[], object] | None = None, icon: str = "", role: str = "") -> QPushButton:
    widget = QPushButton(text)
    widget.setProperty("role", role)
    widget.setAutoDefault(False)
    if icon:
        set_icon(widget, icon, "white" if role == "primary" else "text")
    if on_click:
        widget.clicked.connect(lambda: on_click())
    return widget


def add_shortcut(target: QPushButton, keys: str) -> None:
    """Unlike a button's own shortcut it acts at once, so that quick keys keep their order."""
    QShortcut(QKeySequence(keys), target).activated.connect(target.click)


def icon_button(icon: str, name: str, colour: str = "text") -> QToolButton:
    widget = QToolButton()
    set_icon(widget, icon, colour)
    widget.setToolTip(name)
    widget.setAccessibleName(name)
    return widget


def menu_button(menu: QMenu, name: str) -> QToolButton:
    widget = icon_button("more", name, "muted")
    widget.setMenu(menu)
    widget.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return widget


def set_state(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet looks at."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def set_progress(bar: QProgressBar, value: int) -> None:
    """Qt's own setter paints at once, and with the bar all else that has changed, which is then painted twice."""
    if value != bar.value():
        bar.setUpdatesEnabled(False)
        bar.setValue(value)
        bar.setUpdatesEnabled(True)


def _filled(layout: Box, items: tuple[QWidget | QLayout | None, ...], margin: int, gap: int) -> Box:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(gap)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def row(*items: QWidget | QLayout | None, margin: int = 0, gap: int = GAP) -> QHBoxLayout:
    return _filled(QHBoxLayout(), items, margin, gap)


def column(*items: QWidget | QLayout | None, margin: int = 0, gap: int = GAP) -> QVBoxLayout:
    return _filled(QVBoxLayout(), items, margin, gap)


def stretched(layout: Box, *shares: int) -> Box:
    """Its first items take these shares of the spare room."""
    for index, share in enumerate(shares):
        layout.setStretch(index, share)
    return layout


def panel(layout: QLayout, name: str = "page") -> QFrame:
    """A widget around a layout. The style sheet knows it by `name`."""
    frame = QFrame()
    frame.setObjectName(name)
    frame.setLayout(layout)
    return frame


def sidebar_width(widget: QWidget) -> int:
    return max(theme.px(330), 48 * widget.fontMetrics().horizontalAdvance("0"))


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.viewport().setObjectName("page")
    area.setWidget(content)
    return area


class SideBySide(QWidget):
    """Two widgets that share the width, or in less than `least_px` stand one above the other."""

    def __init__(self, first: QWidget, second: QWidget, shares: tuple[int, int], least_px: int) -> None:
        super().__init__()
        self._least_px, self._row = theme.px(least_px), stretched(row(first, second), *shares)
        self.setLayout(self._row)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def resizeEvent(self, event: QResizeEvent) -> None:
        direction, least = QBoxLayout.Direction, max(self._least_px, sum(self._least_widths()) + GAP)
        self._row.setDirection(direction.TopToBottom if self.width() < least else direction.LeftToRight)

    def minimumSizeHint(self) -> QSize:
        # Or, still side by side in a view that has not been shown, it would make the page wider than the window.
        return QSize(max(self._least_widths()), super().minimumSizeHint().height())

    def _least_widths(self) -> list[int]:
        return [item.minimumSize().width() for item in map(self._row.itemAt, (0, 1)) if item]


def on_two_lines(text: str) -> str:
    """Broken at the space nearest to its middle."""
    spaces = [index for index, letter in enumerate(text) if letter == " "]
    middle = min(spaces, key=lambda index: abs(2 * index - len(text)), default=None)
    return text if middle is None else f"{text[:middle]}\n{text[middle + 1 :]}"


class ComboBox(QComboBox):
    """Scrolling past it never changes it."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def showPopup(self) -> None:
        # The list may need more room than the form gives the box.
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 600))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()
