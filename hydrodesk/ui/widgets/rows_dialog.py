"""A dialog to type or paste a small declared table."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QWidget,
)

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Currency, Frozen, Number, Rows, Text, declared
from hydrodesk.readers.pasted import Block, pasted_block
from hydrodesk.results import with_unit
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, add_shortcut, button, column, label, row, set_state, tooltip
from hydrodesk.ui.widgets.dialogs import Role, ask
from hydrodesk.ui.widgets.entry_grid import EntryGrid

_MAX_ROWS = 2000


class RowsDialog(QDialog):
    """`template` suggests the first column of an empty table. `defaults` stand in for empty cells, by column.

    `check` is a further test of the rows, which raises an InputError. None among `rows` leaves a row empty.
    """

    def __init__(
        self,
        parent: QWidget,
        spec: Rows,
        rows: Sequence[Frozen | None],
        *,
        defaults: Mapping[str, object] | None = None,
        template: Sequence[float] = (),
        check: Callable[[Sequence[Any]], object] | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(spec.label))
        self._spec, self._defaults, self._template = spec, defaults or {}, [exact(value) for value in template]
        self._check = check
        self._row_names = [tr(name) for name in spec.row_names]
        self._columns = {
            name: each for name, each in declared(spec.row).items() if isinstance(each, Number | Text | Currency)
        }
        self._rows: tuple[Frozen, ...] | None = None
        self._units = [each.unit if isinstance(each, Number) else None for each in self._columns.values()]
        values = [[value for _, value in each or ()] for each in rows] or [[value] for value in template]
        self.grid = EntryGrid(
            [
                with_unit(tr(each.label), tr(unit).format(currency=self._defaults.get("currency")) if unit else "")
                for each, unit in zip(self._columns.values(), self._units, strict=True)
            ],
            [
                ["" if value is None else value if isinstance(value, str) else exact(value) for value in line]
                for line in values
            ],
            self._row_names,
        )
        for index, each in enumerate(self._columns.values()):
            if heading := self.grid.horizontalHeaderItem(index):
                heading.setToolTip(tooltip(tr(each.help)))
        self.grid.setCurrentCell(0, 1 if template and not rows else 0)

        self.message = label("", "error", wrap=True)
        self.paste = button(tr("Paste"), self._paste)
        add_shortcut(self.paste, "Ctrl+V")
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        foot = row(self.paste, STRETCH, self.buttons)
        self.setLayout(column(label(tr(spec.help), "muted", wrap=True), self.grid, self.message, foot, margin=12))
        self.resize(
            (QSize(max(440, 150 * len(self._columns)), 520) * theme.zoom).boundedTo(
                self.screen().availableSize() * 0.94
            )
        )
        self.grid.setFocus()

    def run(self) -> tuple[Any, ...] | None:
        """The rows entered, or None if the user cancelled."""
        self.exec()
        self.deleteLater()
        return self._rows

    def _paste(self) -> None:
        try:
            block = pasted_block(QApplication.clipboard().text(), self._units)
            top, left = self._place_for(block)
        except InputError as error:
            self._say(str(error), "error")
            return
        # A whole table takes the old one's place, or rows left over from a longer one would mix in unnoticed.
        is_whole = top == 0 and len(block.rows) > 1 and len(block.rows[0]) == len(self._columns) > 1
        self.grid.fill(block.rows, top, left, clear=is_whole)
        converted = tr("The flows were converted from {unit} to m³/s.").format(unit=block.converted_from)
        self._say(converted if block.converted_from else "", "muted")

    def _place_for(self, block: Block) -> tuple[int, int]:
        height, width = len(block.rows), len(block.rows[0])
        fixed = len(self._row_names)
        top = 0 if height == fixed else max(self.grid.currentRow(), 0)
        if top + height > (fixed or _MAX_ROWS):
            message = tr("{count} rows do not fit in the table from this cell. Copy fewer, without totals.")
            raise InputError(message.format(count=height))
        if self._spec.row_names == MONTHS and not block.follows_calendar(top):
            message = tr("The copied months ({labels}…) do not match the rows. Order them from January to December.")
            raise InputError(message.format(labels=", ".join(block.labels[:3])))
        if fixed == 24 and not block.follows_clock(top):
            message = tr("The copied hours ({labels}…) do not match the rows. Order them from midnight on.")
            raise InputError(message.format(labels=", ".join(block.labels[:3])))
        if block.labels and not fixed and width < len(self._columns):
            message = tr("The clipboard has text such as “{label}” where numbers belong. Copy the numbers only.")
            raise InputError(message.format(label=block.labels[0]))
        return top, min(max(self.grid.currentColumn(), 0), len(self._columns) - width)

    def _say(self, text: str, role: str) -> None:
        self.message.setText(text)
        set_state(self.message, "role", role)

    def accept(self) -> None:
        # This commits a cell that is still being edited.
        self.grid.setFocus()
        try:
            lines = enumerate(self.grid.texts())
            rows = tuple(self._read_row(line, texts) for line, texts in lines if not self._is_unused(texts))
            self._spec.check(rows)
            if self._check:
                self._check(rows)
        except InputError as error:
            self._say(str(error), "error")
            return
        self._rows = rows
        super().accept()

    def reject(self) -> None:
        answers = {Role.RejectRole: tr("Keep editing"), Role.DestructiveRole: tr("Discard")}
        if not self.grid.is_changed or ask(self, tr("Discard what you have entered?"), answers) == Role.DestructiveRole:
            super().reject()

    def _is_unused(self, texts: list[str]) -> bool:
        return not self._row_names and not any(texts[1:]) and texts[0] in ("", *self._template)

    def _read_row(self, line: int, texts: list[str]) -> Frozen:
        values: dict[str, object] = {}
        for index, ((name, spec), text) in enumerate(zip(self._columns.items(), texts, strict=True)):
            try:
                if text:
                    values[name] = spec.parse(text)
                elif name in self._defaults:
                    values[name] = self._defaults[name]
                elif self._spec.row.model_fields[name].is_required():
                    raise InputError(tr("This cell is empty. Enter a value."))
            except InputError as error:
                self.grid.setCurrentCell(line, index)
                where = self._row_names[line] if self._row_names else tr("Row {number}").format(number=line + 1)
                message = tr("{row}, {column}: {problem}")
                raise InputError(message.format(row=where, column=tr(spec.label), problem=error)) from error
        return self._spec.row.model_validate(values)
