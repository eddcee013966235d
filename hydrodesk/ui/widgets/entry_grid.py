"""A grid of typed cells that behaves like a small spreadsheet."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QTableWidget, QTableWidgetItem

_SPARE_ROWS = 12
Cells = Sequence[Sequence[str]]


def _item(text: str = "") -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return item


class EntryGrid(QTableWidget):
    """With `row_names` the rows are fixed. Without, there is always room for more."""

    def __init__(self, headings: Sequence[str], cells: Cells, row_names: Sequence[str] = ()) -> None:
        super().__init__(len(row_names) or _SPARE_ROWS, len(headings))
        self._grows = not row_names
        self.setHorizontalHeaderLabels(headings)
        self.setVerticalHeaderLabels(row_names)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.setItemPrototype(_item())
        # Tab still moves on from a cell being edited. Otherwise it leaves the grid, or the keyboard is trapped.
        self.setTabKeyNavigation(False)
        self._history: list[Cells] = []
        self.fill(cells)
        self.cellChanged.connect(self._remember)

    @property
    def is_changed(self) -> bool:
        return self._history[-1] != self._history[0]

    def texts(self) -> list[list[str]]:
        items = ([self.item(line, index) for index in range(self.columnCount())] for line in range(self.rowCount()))
        return [[item.text().strip() if item else "" for item in line] for line in items]

    def fill(self, cells: Cells, top: int = 0, left: int = 0, *, clear: bool = False) -> None:
        """Write a block of cells, as one step to undo."""
        with QSignalBlocker(self):
            if clear:
                self.clearContents()
            self._make_room(top + len(cells))
            for line, texts in enumerate(cells, top):
                for index, text in enumerate(texts, left):
                    self.setItem(line, index, _item(text))
        self._remember()

    def fill_down(self) -> None:
        """Each empty cell takes the value above it."""
        lines = self.texts()
        for above, line in pairwise(lines):
            line[:] = [text or last for text, last in zip(line, above, strict=True)]
        self.fill(lines)

    def restart(self, first: Cells, cells: Cells) -> None:
        """Write `cells` over the top rows, with `first` as the only state that undo leads back to."""
        self._history = [[[*line, *[""] * (self.columnCount() - len(line))] for line in first]]
        self.fill(cells)

    def _make_room(self, used: int) -> None:
        if self._grows and used >= self.rowCount():
            self.setRowCount(used + _SPARE_ROWS)

    def _remember(self) -> None:
        cells = self.texts()
        while cells and not any(cells[-1]):
            cells.pop()
        self._make_room(len(cells))
        if [cells] != self._history[-1:]:
            self._history.append(cells)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        chosen = {(index.row(), index.column()) for index in self.selectedIndexes()}
        if event.matches(QKeySequence.StandardKey.Copy):
            lines = [[text for i, text in enumerate(texts) if (n, i) in chosen] for n, texts in enumerate(self.texts())]
            QApplication.clipboard().setText("\n".join("\t".join(texts) for texts in lines if texts))
        elif event.matches(QKeySequence.StandardKey.Undo) and len(self._history) > 1:
            self._history.pop()
            self.fill(self._history.pop(), clear=True)
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            rows = enumerate(self._history[-1])
            self.fill([["" if (n, i) in chosen else text for i, text in enumerate(texts)] for n, texts in rows])
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            # It moves down, once the cell's editor has closed, and does not close the dialog.
            QTimer.singleShot(0, self, self._move_down)
        else:
            super().keyPressEvent(event)

    def _move_down(self) -> None:
        self.setCurrentCell(min(self.currentRow() + 1, self.rowCount() - 1), self.currentColumn())
