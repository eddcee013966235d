"""A row of buttons of which one is down."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QButtonGroup, QWidget

from hydrodesk.ui.widgets.basics import button, row


class Switch(QWidget):
    changed = Signal()

    def __init__(self, texts: Sequence[str]) -> None:
        super().__init__()
        self.buttons = [button(text) for text in texts]
        self._group = QButtonGroup(self)
        for index, each in enumerate(self.buttons):
            each.setCheckable(True)
            self._group.addButton(each, index)
        self.choose(0)
        self._group.idToggled.connect(self._toggled)
        self.setLayout(row(*self.buttons, gap=2))

    @property
    def index(self) -> int:
        return self._group.checkedId()

    def choose(self, index: int) -> None:
        self.buttons[index].setChecked(True)

    def _toggled(self, index: int, is_down: bool) -> None:
        if is_down:
            self.changed.emit()
