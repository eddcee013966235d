"""One row of a form for each kind of declared input."""

from collections.abc import Sequence
from typing import Any, cast

from PySide6.QtCore import QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QPlainTextEdit, QSizePolicy, QWidget

from hydrodesk.i18n import tr, tr_n
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, rounded
from hydrodesk.project.declare import Choice, Flag, Frozen, Name, Number, Rows, Text
from hydrodesk.project.document import INPUTS, PER_TURBINE, Project
from hydrodesk.project.manifest import load
from hydrodesk.project.subjects import merged
from hydrodesk.studies.inputs import chosen, effective, options
from hydrodesk.ui.document import Document
from hydrodesk.ui.theme import set_icon
from hydrodesk.ui.widgets.basics import ComboBox, button, icon_button, label, row, set_state, stretched, tooltip
from hydrodesk.ui.widgets.dialogs import tell
from hydrodesk.ui.widgets.fields import NumberField, TextField
from hydrodesk.ui.widgets.rows_dialog import RowsDialog
from hydrodesk.units import shown_unit, shown_value


class InputRow(QObject):
    """A label, an editor, a unit, and a mark while the value is an assumption."""

    problem_changed = Signal()

    def __init__(self, key: str, document: Document, editor: QWidget, unit: str = "") -> None:
        super().__init__(editor)
        self.key, self.spec, self.editor, self._document = key, INPUTS[key], editor, document
        self.label = label(tr(self.spec.label), wrap=True)
        self.unit = label(tr(unit), "muted")
        self.message = label("", "error", wrap=True)
        self.mark = icon_button("assumed", "")
        self.mark.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.mark.clicked.connect(self._toggle_assumption)
        self._is_offered = False
        self._assumed: bool | None = None
        self._burst = object()

        editor.setObjectName(key)
        editor.setAccessibleName(tr(self.spec.label))
        editor.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        editor.setStatusTip(tr(self.spec.help))
        for widget in (self.label, editor):
            widget.setToolTip(tooltip(tr(self.spec.help)))

    @property
    def problem(self) -> str:
        return ""

    @property
    def _is_typing(self) -> bool:
        return False

    def place(self, grid: QGridLayout) -> None:
        line = grid.rowCount()
        narrow = isinstance(self.spec, Number)
        grid.addWidget(self.label, line, 0)
        grid.addWidget(self.editor, line, 1, 1, 1 if narrow else 2)
        grid.addWidget(self.unit, line, 2)
        grid.addWidget(self.mark, line, 3)
        grid.addWidget(self.message, line + 1, 0, 1, 4)

    def refresh(self, *, is_offered: bool = False) -> None:
        """One that `is_offered` is shown although it does not count yet."""
        project = self._document.project
        # An input that selects its own method must not vanish when it is emptied on the way to another value.
        is_retyped = bool(self.spec.selects or self.spec.implies) and self._is_typing
        self._is_offered = is_offered or is_retyped
        applies = project.applies(self.key) or self._is_offered
        self.label.setVisible(applies)
        self.editor.setVisible(applies)
        self.unit.setVisible(applies and bool(self.unit.text()))
        self.mark.setVisible(applies and self.spec.assumption)
        self._show(project.value(self.key))
        self._show_message()
        if (assumed := project.is_assumed(self.key)) != self._assumed:
            self._assumed = assumed
            set_state(self.editor, "assumed", assumed)
            set_icon(self.mark, *(("assumed", "warning") if assumed else ("reset", "disabled")))
            hint = tr("Assumed. Click to confirm it.")
            if self.key in PER_TURBINE:
                hint = tr("Assumed for each turbine. Type your own.")
            self.mark.setToolTip(hint if assumed else tr("Back to the default"))

    def _show_message(self) -> None:
        """What is wrong with the typing, else with the value beside the others."""
        project, conflict = self._document.project, ""
        if self.spec.conflict and not self.problem and project.applies(self.key):
            self.message.setText(conflict := str(self.spec.conflict(project.value(self.key.partition(".")[0])) or ""))
        self.message.setVisible(bool(self.problem or conflict))

    def complain(self) -> None:
        """Show what is wrong with the typing without waiting for it to pause."""

    def forget_typing(self) -> None:
        self._burst = object()

    def _show(self, value: Any) -> None:
        raise NotImplementedError

    def _enter(self, value: Any, burst: object = None) -> None:
        try:
            self._document.edit(self._document.project.with_value(self.key, value), tr(self.spec.label), burst)
        except InputError as error:
            self.refresh()
            tell(self.editor.window(), str(error))

    def _in_force(self) -> Any:
        try:
            return effective(self._document.project, self.key)
        except InputError:
            return None

    def _toggle_assumption(self) -> None:
        self.forget_typing()
        if self._assumed and self.key in PER_TURBINE:
            self.editor.setFocus()
        else:
            self._enter(self._in_force() if self._assumed else None)


class TextRow(InputRow):
    def __init__(self, key: str, document: Document) -> None:
        self.field = TextField(maxLength=200)
        super().__init__(key, document, self.field)
        self.field.textEdited.connect(lambda text: self._enter(text or None, self._burst))
        self.field.editingFinished.connect(self.forget_typing)

    def place(self, grid: QGridLayout) -> None:
        # A name needs more room than a number.
        self.label.setMinimumWidth(7 * self.label.fontMetrics().horizontalAdvance("0"))
        grid.addLayout(stretched(row(self.label, self.editor), 0, 1), grid.rowCount(), 0, 1, 3)

    def _show(self, value: str) -> None:
        if self.field.text() != value:
            self.field.setText(value)
            self.field.setCursorPosition(0)


class LongTextRow(InputRow):
    def __init__(self, key: str, document: Document) -> None:
        self.field = QPlainTextEdit(tabChangesFocus=True)
        super().__init__(key, document, self.field)
        self.field.setFixedHeight(9 * self.field.fontMetrics().height())
        self.field.textChanged.connect(self._typed)

    def place(self, grid: QGridLayout) -> None:
        for widget in (self.label, self.editor):
            grid.addWidget(widget, grid.rowCount(), 0, 1, 3)

    def _typed(self) -> None:
        if (text := self.field.toPlainText()) != self._document.project.value(self.key):
            self._enter(text or None, self._burst)

    def _show(self, value: str) -> None:
        if self.field.toPlainText() != value:
            with QSignalBlocker(self.field):
                self.field.setPlainText(value)


class NumberRow(InputRow):
    def __init__(self, key: str, document: Document, spec: Number) -> None:
        self.field = NumberField(spec)
        super().__init__(key, document, self.field, spec.unit)
        self._unit = spec.unit
        self._before_typing: Project | None = None
        self.field.typed.connect(self._typed)
        self.field.withdrawn.connect(self._withdraw)
        self.field.editingFinished.connect(self._end_burst)
        self.field.problem_changed.connect(self._show_problem)

    @property
    def problem(self) -> str:
        return (
            self.message.text()
            if self.field.problem and (self._is_offered or self._document.project.applies(self.key))
            else ""
        )

    def complain(self) -> None:
        self.field.complain()

    @property
    def _is_typing(self) -> bool:
        return self.field.is_reading

    def forget_typing(self) -> None:
        self._end_burst()
        self.field.revert()

    def _end_burst(self) -> None:
        self._burst, self._before_typing = object(), None

    def _typed(self, value: float | None) -> None:
        self._before_typing = self._before_typing or self._document.project
        self._enter(value, self._burst)

    def _withdraw(self) -> None:
        """Otherwise a refused 5000 would leave 500 behind."""
        if before := self._before_typing:
            self._document.edit(before, tr(self.spec.label), self._burst)

    def _show(self, value: float | None) -> None:
        if not self.field.is_reading:
            # Something else has changed the project, so there is no longer a “before” to go back to.
            self._end_burst()
        self.unit.setText(tr(shown_unit(self._unit)).format(currency=self._document.project.money.currency))
        self.field.set_value(value)
        automatic = self._in_force() if value is None else None
        # A year has no thousands separator.
        is_year = isinstance(automatic, int) and not self._unit
        digits = 3 if INPUTS[self.key].per_design else 4
        self.field.setPlaceholderText(self._text_of(automatic, digits, is_exact=is_year))

    def _text_of(self, value: float | None, digits: int, *, is_exact: bool) -> str:
        return "" if value is None else exact(value) if is_exact else rounded(shown_value(value, self._unit), digits)

    def _show_problem(self) -> None:
        kept = self._in_force()
        shown = self._text_of(kept, 6, is_exact=isinstance(kept, int))
        still = tr("Still using {value}.").format(value=f"{shown} {self.unit.text()}".strip()) if shown else ""
        self.message.setText(f"{self.field.problem} {still}".strip())
        self._show_message()
        self.problem_changed.emit()


class ChoiceRow(InputRow):
    def __init__(self, key: str, document: Document, spec: Choice) -> None:
        self.combo = ComboBox()
        super().__init__(key, document, self.combo)
        self._names = {value: tr(name) for value, name in spec.options.items()}
        self._empty = tr(spec.empty) if spec.empty else ""
        self._values = [*([None] if Project().value(key) is None else []), *spec.options]
        self.combo.addItems([self._names.get(value, "") for value in self._values])
        self.combo.activated.connect(lambda index: self._enter(self._values[index]))

    def _show(self, value: Any) -> None:
        if self._values[0] is None:
            name = self._names.get(self._in_force()) if value is None else None
            automatic = tr("Auto: {choice}").format(choice=name) if name else self._empty or tr("Automatic")
            self.combo.setItemText(0, automatic)
        self.combo.setCurrentIndex(self._values.index(value))


class NameRow(InputRow):
    """Its choices follow the project."""

    def __init__(self, key: str, document: Document) -> None:
        self.combo = ComboBox()
        super().__init__(key, document, self.combo)
        self._options: dict[str, str] = {}
        self.combo.activated.connect(lambda: self._enter(self.combo.currentData()))

    def _show(self, value: str) -> None:
        allowed = options(self._document.project, self.key)
        try:
            value = chosen(self._document.project, self.key)
        except InputError:
            # What it named is gone. The study says so.
            allowed[value] = value
        if allowed != self._options:
            self._options = allowed
            self.combo.clear()
            for option, text in allowed.items():
                self.combo.addItem(text, option)
        self.combo.setCurrentIndex(list(allowed).index(value))


class FlagRow(InputRow):
    def __init__(self, key: str, document: Document) -> None:
        self.box = QCheckBox()
        super().__init__(key, document, self.box)
        self.box.clicked.connect(lambda: self._enter(self.box.isChecked()))

    def _show(self, value: bool) -> None:
        self.box.setChecked(value)


class TableRow(InputRow):
    def __init__(self, key: str, document: Document, spec: Rows) -> None:
        self._rows = spec
        self.button = button("", self.edit, "table")
        super().__init__(key, document, self.button)

    def edit(self, drafts: Sequence[Frozen] = ()) -> None:
        """`drafts` are new rows to start from."""
        project = self._document.project
        # An amount that is entered without them is in the project's currency and year, and stays so.
        defaults = {"currency": project.money.currency, "year": project.money.price_year}

        def have_rates(rows: Sequence[Frozen]) -> None:
            for currency in {getattr(each, "currency", project.money.currency) for each in rows}:
                project.money.check_rate(currency)

        old = [*drafts, *effective(project, self.key)]
        rows = RowsDialog(self.button.window(), self._rows, old, defaults=defaults, check=have_rates).run()
        if rows is not None:
            self._enter(rows)

    def _show(self, value: tuple[Any, ...]) -> None:
        value = value or self._in_force()
        count = tr_n("{count} row…", "{count} rows…", len(value)).format(count=len(value))
        self.button.setText(count if value else tr("Enter…"))


def input_row(key: str, document: Document) -> InputRow:
    spec = INPUTS[key]
    if own := merged("rows").get(key):
        return cast(InputRow, load(own)(key, document, spec))
    match spec:
        case Number():
            return NumberRow(key, document, spec)
        case Choice():
            return ChoiceRow(key, document, spec)
        case Name():
            return NameRow(key, document)
        case Text(is_long=True):
            return LongTextRow(key, document)
        case Flag():
            return FlagRow(key, document)
        case Rows():
            return TableRow(key, document, spec)
    return TextRow(key, document)
