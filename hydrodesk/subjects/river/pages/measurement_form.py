"""The fields of one way to measure, built from its declaration."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QPushButton, QWidget

from hydrodesk.i18n import titled, tr, tr_n
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Choice, Frozen, Input, Number, Numbers, Rows, Text, declared
from hydrodesk.ui.widgets.basics import ComboBox, button, label, tooltip
from hydrodesk.ui.widgets.rows_dialog import RowsDialog
from hydrodesk.units import shown_unit, shown_value

_LONGEST = 400_000


def form_grid(widget: QWidget) -> QGridLayout:
    """Its columns line up with those of the others in the dialog."""
    grid = QGridLayout(widget)
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setVerticalSpacing(5)
    for index, digits in enumerate((21, 27, 6)):
        grid.setColumnMinimumWidth(index, widget.fontMetrics().horizontalAdvance("0" * digits))
    grid.setColumnStretch(1, 1)
    return grid


class DeclaredForm(QWidget):
    changed = Signal()

    def __init__(self, model: type[Frozen]) -> None:
        super().__init__()
        self._model, self._specs = model, declared(model)
        self._rows: dict[str, tuple[Any, ...]] = {}
        self.editors: dict[str, QWidget] = {}
        grid = form_grid(self)
        for line, (name, spec) in enumerate(self._specs.items()):
            self.editors[name] = editor = self._editor(name, spec)
            editor.setAccessibleName(tr(spec.label))
            editor.setToolTip(tooltip(tr(spec.help)))
            unit = label(shown_unit(spec.unit) if isinstance(spec, Number | Numbers) else "", "muted")
            for index, widget in enumerate((label(tr(spec.label), wrap=True), editor, unit)):
                grid.addWidget(widget, line, index)
            if not (field := model.model_fields[name]).is_required():
                self.set_value(name, field.default)

    def _editor(self, name: str, spec: Input) -> QWidget:
        if isinstance(spec, Choice):
            combo = ComboBox()
            for value, text in spec.options.items():
                combo.addItem(tr(text), value)
            combo.activated.connect(self.changed)
            return combo
        if isinstance(spec, Rows):
            return button(tr("Enter…"), lambda: self._edit_rows(name, spec), "table")
        field = QLineEdit(maxLength=200 if isinstance(spec, Text) else _LONGEST)
        field.setPlaceholderText(tr("Several, with spaces between") if isinstance(spec, Numbers) else "")
        field.textEdited.connect(self.changed)
        return field

    def _edit_rows(self, name: str, spec: Rows) -> None:
        if rows := RowsDialog(self.window(), spec, self._rows.get(name, ())).run():
            self.set_value(name, rows)
            self.changed.emit()

    def set_value(self, name: str, value: Any) -> None:
        spec, editor = self._specs[name], self.editors[name]
        if isinstance(editor, ComboBox):
            editor.setCurrentIndex(editor.findData(value))
        elif isinstance(editor, QPushButton):
            self._rows[name] = value
            editor.setText(tr_n("{count} row…", "{count} rows…", len(value)).format(count=len(value)))
        elif isinstance(editor, QLineEdit) and value is not None:
            if isinstance(spec, Number):
                value = exact(shown_value(value, spec.unit))
            editor.setText(spec.text(value) if isinstance(spec, Numbers) else value)
            editor.setCursorPosition(0)

    def show_values(self, values: Frozen) -> None:
        for name in self._specs:
            self.set_value(name, getattr(values, name))

    def values(self, *, point_out: bool = False) -> dict[str, object]:
        """Raises an InputError for the first field that is wrong or empty, which `point_out` gives the keyboard."""
        values = {}
        for name, spec in self._specs.items():
            try:
                if (value := self._read(name, spec)) is not None:
                    values[name] = value
                elif self._model.model_fields[name].is_required():
                    raise InputError(cure=tr("Enter a value."))
            except InputError as error:
                if point_out:
                    self.editors[name].setFocus()
                raise InputError(titled(tr(spec.label), str(error))) from error
        return values

    def _read(self, name: str, spec: Input) -> object:
        editor = self.editors[name]
        if isinstance(editor, ComboBox):
            return editor.currentData()
        if not isinstance(editor, QLineEdit):
            return self._rows.get(name)
        if not (text := editor.text().strip()):
            return None
        if isinstance(spec, Number):
            return spec.parse(text, shown_unit(spec.unit))
        return spec.parse(text) if isinstance(spec, Numbers) else text
