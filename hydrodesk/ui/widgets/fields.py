"""Fields for typed values. A stock spin box reads 0.75 as 75 in French, and 1,5 as 15 in English."""

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, significant
from hydrodesk.project.declare import Frozen, Number, declared
from hydrodesk.ui.widgets.basics import set_state
from hydrodesk.units import shown_unit, shown_value, split_unit

# On the way to 0.75 one types 0, which may be out of range, so a complaint waits this long.
COMPLAINT_DELAY_MS = 700


class TextField(QLineEdit):
    """Undo and redo pass it by and reach the project, which has the one history."""

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and _is_undo_or_redo(event):
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not _is_undo_or_redo(event):
            super().keyPressEvent(event)


def _is_undo_or_redo(event: QEvent) -> bool:
    keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
    return isinstance(event, QKeyEvent) and any(map(event.matches, keys))


class NumberField(TextField):
    """Takes both decimal marks, and reports only what the user types, so a rounded display is never written back.

    `typed` carries each valid value, or None once the field is empty. `withdrawn` means that the text has
    stopped being valid, so the values typed on the way to it must not count.
    """

    typed = Signal(object)
    withdrawn = Signal()
    problem_changed = Signal()

    def __init__(self, spec: Number) -> None:
        super().__init__()
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._spec = spec
        self._value: float | None = None
        self._unit = shown_unit(spec.unit)
        self.is_reading = False
        self._pending_problem = ""
        self.problem = ""
        self._complaint = QTimer(self, singleShot=True, interval=COMPLAINT_DELAY_MS)
        self._complaint.timeout.connect(self.complain)
        self.textEdited.connect(self._read)
        self.editingFinished.connect(self._finish)

    def set_value(self, value: float | None) -> None:
        """Show the project's value, unless it is only the echo of what the user has typed."""
        changed = (value, shown_unit(self._spec.unit)) != (self._value, self._unit)
        self._value, self._unit = value, shown_unit(self._spec.unit)
        if changed and not self.is_reading:
            self.revert()

    def required_value(self) -> float:
        """The value of the text as it stands, for a dialog that reads it once."""
        try:
            if not self.text().strip():
                raise InputError(cure=tr("Enter a value."))
            return self._spec.parse(self.text(), self._unit)
        except InputError as error:
            self.setFocus()
            raise InputError(titled(tr(self._spec.label), str(error))) from error

    def revert(self) -> None:
        value = self._value and shown_value(self._value, self._spec.unit)
        self.setText("" if value is None else exact(value if self._spec.whole else significant(value, 6)))
        self._pending_problem = ""
        self.complain()

    def complain(self) -> None:
        """Show now what is wrong with the text, if anything."""
        self._complaint.stop()
        if self.problem != self._pending_problem:
            self.problem = self._pending_problem
            set_state(self, "invalid", bool(self.problem))
            self.problem_changed.emit()

    def _read(self, text: str) -> None:
        self.is_reading = True
        try:
            value = self._spec.parse(text, self._unit) if text.strip() else None
        except InputError as error:
            self._pending_problem = str(error)
            self.withdrawn.emit()
            self._complaint.start()
        else:
            self._pending_problem = ""
            self.typed.emit(value)
            self.complain()
        finally:
            self.is_reading = False

    def _finish(self) -> None:
        # A number that was typed with a unit is now shown in the field's own.
        if self._pending_problem or (self.text().strip() and not split_unit(self.text())[1]):
            self.complain()
        else:
            self.revert()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._pending_problem:
            self.revert()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        # Typing then replaces the value instead of growing it. The click that gave focus would undo this now.
        if event.reason() == Qt.FocusReason.MouseFocusReason:
            QTimer.singleShot(0, self, self._select_untouched)

    def _select_untouched(self) -> None:
        if not self.isModified():
            self.selectAll()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.setModified(False)


def dialog_field(model: type[Frozen], name: str, value: float | None) -> NumberField:
    spec = declared(model)[name]
    assert isinstance(spec, Number)
    field = NumberField(spec)
    field.setAccessibleName(tr(spec.label))
    field.setText("" if value is None else exact(shown_value(value, spec.unit)))
    # In a dialog an emptied field stays empty, and is pointed out on OK.
    field.editingFinished.disconnect()
    return field
