"""A dialog to type or paste a small declared table."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Frozen, Number, Rows, declared
from hydrodesk.readers.pasted import pasted_block
from hydrodesk.studies.results import with_unit
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, row, tooltip
from hydrodesk.ui.widgets.dialogs import Role, ask

_SPARE_ROWS = 12
_MAX_ROWS = 2000


class _Grid(QTableWidget):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            cells = sorted((index.row(), index.column()) for index in self.selectedIndexes())
            lines = {line: [self.text(*cell) for cell in cells if cell[0] == line] for line, _ in cells}
            QApplication.clipboard().setText("\n".join("\t".join(texts) for texts in lines.values()))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for item in self.selectedItems():
                item.setText("")
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            # As in a spreadsheet. It must not close the dialog after the first value.
            self.setCurrentCell(min(self.currentRow() + 1, self.rowCount() - 1), self.currentColumn())
        else:
            super().keyPressEvent(event)

    def text(self, line: int, index: int) -> str:
        item = self.item(line, index)
        return item.text().strip() if item else ""

    def texts(self) -> list[list[str]]:
        return [[self.text(line, index) for index in range(self.columnCount())] for line in range(self.rowCount())]

    def set_text(self, line: int, index: int, text: str) -> None:
        item = QTableWidgetItem(text)
        item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setItem(line, index, item)


class RowsDialog(QDialog):
    """`by_month` fixes twelve rows. `template` fills the first column of an empty table, as a suggestion."""

    def __init__(
        self,
        parent: QWidget,
        spec: Rows,
        rows: Sequence[Frozen],
        *,
        by_month: bool = False,
        template: Sequence[float] = (),
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(spec.label))
        self._spec, self._by_month, self._template = spec, by_month, [exact(value) for value in template]
        self._columns = {name: each for name, each in declared(spec.row).items() if isinstance(each, Number)}
        self._rows: tuple[Frozen, ...] | None = None
        self.grid = self._build_grid()
        values = [[value for _, value in each] for each in rows] or [[value] for value in template]
        self._fill([["" if value is None else exact(value) for value in line] for line in values], 0, 0)
        self.grid.setCurrentCell(0, 1 if template and not rows else 0)
        self._opened_with = [line for line in self.grid.texts() if any(line)]
        self.grid.cellChanged.connect(self._grow)

        self.message = label("", "error", wrap=True)
        self.paste = button(tr("Paste"), self._paste)
        self.paste.setShortcut(QKeySequence.StandardKey.Paste)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        foot = row(self.paste, STRETCH, self.buttons)
        self.setLayout(column(label(tr(spec.help), "muted", wrap=True), self.grid, self.message, foot, margin=12))
        self.resize(max(440, 150 * len(self._columns)), 520)
        self.grid.setFocus()

    def run(self) -> tuple[Any, ...] | None:
        """The rows entered, or None if the user cancelled."""
        self.exec()
        self.deleteLater()
        return self._rows

    def _build_grid(self) -> _Grid:
        grid = _Grid(12 if self._by_month else _SPARE_ROWS, len(self._columns))
        grid.setTabKeyNavigation(len(self._columns) > 1)
        prototype = QTableWidgetItem()
        prototype.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        grid.setItemPrototype(prototype)
        for index, spec in enumerate(self._columns.values()):
            heading = QTableWidgetItem(with_unit(tr(spec.label), tr(spec.unit)))
            heading.setToolTip(tooltip(tr(spec.help)))
            grid.setHorizontalHeaderItem(index, heading)
        grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        if self._by_month:
            grid.setVerticalHeaderLabels([tr(month) for month in MONTHS])
        return grid

    def _grow(self, line: int) -> None:
        if not self._by_month and line + 2 > self.grid.rowCount():
            self.grid.setRowCount(line + _SPARE_ROWS)

    def _fill(self, lines: Sequence[Sequence[str]], top: int, left: int) -> None:
        self._grow(top + len(lines))
        for line, texts in enumerate(lines, top):
            for index, text in enumerate(texts, left):
                self.grid.set_text(line, index, text)

    def _paste(self) -> None:
        try:
            block = pasted_block(QApplication.clipboard().text(), len(self._columns))
            whole_table = len(block.rows) == 12 if self._by_month else len(block.rows[0]) == len(self._columns)
            top = 0 if self._by_month and whole_table else max(self.grid.currentRow(), 0)
            if top + len(block.rows) > (12 if self._by_month else _MAX_ROWS):
                message = tr("{count} rows do not fit in the table from this cell. Copy fewer, without totals.")
                raise InputError(message.format(count=len(block.rows)))
            if self._by_month and top == 0 and not block.starts_in_january():
                message = tr("The copied months start with “{label}”. Reorder them to run from January to December.")
                raise InputError(message.format(label=block.labels[0]))
        except InputError as error:
            self.message.setText(str(error))
            return
        self.message.clear()
        if whole_table and top == 0:
            # Rows left over from a longer table would mix in unnoticed.
            self.grid.clearContents()
        left = min(max(self.grid.currentColumn(), 0), len(self._columns) - len(block.rows[0]))
        self._fill(block.rows, top, left)

    def accept(self) -> None:
        # This commits a cell that is still being edited.
        self.grid.setFocus()
        try:
            lines = enumerate(self.grid.texts())
            rows = tuple(self._read_row(line, texts) for line, texts in lines if not self._is_unused(texts))
            self._spec.check(rows)
        except InputError as error:
            self.message.setText(str(error))
            return
        self._rows = rows
        super().accept()

    def reject(self) -> None:
        answers = {Role.RejectRole: tr("Keep editing"), Role.DestructiveRole: tr("Discard")}
        untouched = [line for line in self.grid.texts() if any(line)] == self._opened_with
        if untouched or ask(self, tr("Discard what you have entered?"), answers) == Role.DestructiveRole:
            super().reject()

    def _is_unused(self, texts: list[str]) -> bool:
        return not self._by_month and not any(texts[1:]) and texts[0] in ("", *self._template)

    def _read_row(self, line: int, texts: list[str]) -> Frozen:
        values = {}
        for index, ((name, spec), text) in enumerate(zip(self._columns.items(), texts, strict=True)):
            try:
                if text:
                    values[name] = spec.parse(text)
                elif self._spec.row.model_fields[name].is_required():
                    raise InputError(tr("This cell is empty. Enter a value."))
            except InputError as error:
                self.grid.setCurrentCell(line, index)
                where = tr(MONTHS[line]) if self._by_month else tr("Row {number}").format(number=line + 1)
                message = tr("{row}, {column}: {problem}")
                raise InputError(message.format(row=where, column=tr(spec.label), problem=error)) from error
        return self._spec.row.model_validate(values)
