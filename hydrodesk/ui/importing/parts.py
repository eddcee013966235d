"""What was understood of a file, each part in a box that the user may change."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from hydrodesk.i18n import tr
from hydrodesk.readers.answers import OPTION_NAMES, Option, Part
from hydrodesk.ui.widgets.basics import ComboBox, label, set_state

_ROWS = 6


class PartsForm(QWidget):
    answered = Signal(str, str)

    def __init__(self) -> None:
        super().__init__()
        self.combos: dict[Option, ComboBox] = {}
        self._labels: dict[Option, QLabel] = {}
        self._parts: Mapping[Option, Part] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)

    def show_parts(self, parts: Mapping[Option, Part], asked: Option | None) -> None:
        self._parts = parts
        for index, (option, part) in enumerate(parts.items()):
            combo = self.combos.get(option) or self._add(option, part)
            side, line = divmod(index, _ROWS)
            self._grid.addWidget(self._labels[option], line, 2 * side)
            self._grid.addWidget(combo, line, 2 * side + 1)
            self._grid.setColumnStretch(2 * side + 1, 1)
            combo.clear()
            for value, text in part.choices.items():
                combo.addItem(text, value)
            combo.setCurrentIndex(-1 if option == asked else combo.findData(part.value))
            if part.is_typed:
                combo.setEditText("" if option == asked else part.value or "")
            set_state(combo, "invalid", option == asked)
        for option in self.combos:
            self.combos[option].setVisible(option in parts)
            self._labels[option].setVisible(option in parts)

    def _add(self, option: Option, part: Part) -> ComboBox:
        self.combos[option] = combo = ComboBox()
        self._labels[option] = label(tr(OPTION_NAMES[option]))
        combo.setAccessibleName(tr(OPTION_NAMES[option]))
        combo.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        combo.setMinimumContentsLength(24 if option in ("station", "series", "changes", "spikes", "zeros") else 14)
        combo.setPlaceholderText(tr("Choose…"))
        combo.setEditable(part.is_typed)
        combo.setInsertPolicy(ComboBox.InsertPolicy.NoInsert)
        combo.activated.connect(partial(self._answer, option))
        if field := combo.lineEdit():
            field.setPlaceholderText(tr("Type it, then press Enter"))
            field.editingFinished.connect(partial(self._answer, option))
        return combo

    def _answer(self, option: Option, *_: object) -> None:
        combo = self.combos[option]
        value = combo.currentText().strip() if combo.isEditable() else combo.currentData()
        if value and option in self._parts and value != self._parts[option].value:
            self.answered.emit(option, value)

    def commit_typing(self) -> None:
        for option in list(self._parts):
            if self.combos[option].isEditable():
                self._answer(option)
