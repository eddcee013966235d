"""A result table that sorts, copies to a spreadsheet and saves as CSV."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QMenu, QTableView, QWidget

from hydrodesk.i18n import tr
from hydrodesk.results import Table
from hydrodesk.results.flow_units import shown_table
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, column, label, menu_button, on_two_lines, row, tooltip
from hydrodesk.ui.widgets.dialogs import save_export

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_ALIGN_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_ALIGN_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_DISPLAY = int(Qt.ItemDataRole.DisplayRole)
_ALIGNMENT = int(Qt.ItemDataRole.TextAlignmentRole)
_TOOLTIP = int(Qt.ItemDataRole.ToolTipRole)


class _Model(QAbstractTableModel):
    """`order` lists the table's rows as they are shown."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.table = Table("", [], [])
        self.order: list[int] = []
        self.is_tight = False

    def show_table(self, table: Table, by: int, descending: bool) -> None:
        self.beginResetModel()
        self.table, self.order = table, list(range(len(table.rows)))
        if 0 <= by < len(table.columns):
            # Empty cells go last whichever way the rest run.
            cells: dict[int, Any] = {line: table.rows[line][by] for line in self.order}
            filled = [line for line in cells if cells[line] not in (None, "")]
            filled.sort(key=cells.__getitem__, reverse=descending)
            self.order = filled + [line for line in cells if cells[line] in (None, "")]
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.table.columns)

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY or (role == _TOOLTIP and self.table.columns[index.column()].digits is None):
            text = self.table.columns[index.column()].text(self.table.rows[self.order[index.row()]][index.column()])
            # A text may be cut short.
            return self._indent(index.column()) + text if role == _DISPLAY else tooltip(text)
        return self._alignment(index.column()) if role == _ALIGNMENT else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _ALIGNMENT) or orientation != Qt.Orientation.Horizontal:
            return None
        if section >= len(self.table.columns):
            return None
        spec = self.table.columns[section]
        if role == _ALIGNMENT:
            return self._alignment(section) & ~Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignBottom
        has_units = any(column.unit for column in self.table.columns)
        title = on_two_lines(spec.title) if self.is_tight else spec.title
        lines = (f"{title}\n{spec.unit}" if has_units else title).split("\n")
        return "\n".join(self._indent(section) + line for line in lines)

    def _indent(self, section: int) -> str:
        """A text would otherwise run into the number before it."""
        before, here = self.table.columns[max(section - 1, 0)], self.table.columns[section]
        return "  " if before.digits and not here.digits else ""

    def _alignment(self, section: int) -> Qt.AlignmentFlag:
        return _ALIGN_LEFT if self.table.columns[section].digits is None else _ALIGN_RIGHT


class _View(QTableView):
    copy_requested = Signal()
    resized = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy_requested.emit()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.resized.emit()


class TableView(QFrame):
    """Rows are known by their place in the table as given, however they are sorted."""

    row_selected = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("card")
        self.title = label(bold=True)
        self._model = _Model(self)
        # The width of each column's widest cell.
        self._cell_widths: list[int] = []
        self._fits_rows = False
        self.view = view = _View(showGrid=False, wordWrap=False)
        view.setTabKeyNavigation(False)
        view.setModel(self._model)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = view.horizontalHeader()
        header.setHighlightSections(False)
        header.setMinimumSectionSize(20)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._sort)
        view.selectionModel().selectionChanged.connect(self.row_selected)
        view.copy_requested.connect(self._copy_selection)
        view.resized.connect(self._spread_columns)

        self.menu = QMenu(self)
        self.menu.addAction(tr("Copy table"), self._copy_all)
        self.menu.addAction(tr("Save as CSV…"), self.save)
        view.addActions(self.menu.actions())
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._head = head = row(self.title, STRETCH, menu_button(self.menu, tr("Copy or save")))
        head.setContentsMargins(6, 0, 0, 0)
        self.setLayout(column(head, view, margin=4, gap=0))

    @property
    def table(self) -> Table:
        return self._model.table

    @property
    def selected_row(self) -> int | None:
        """The selected row, if there is exactly one."""
        rows = self.selected_rows
        return rows[0] if len(rows) == 1 else None

    @property
    def selected_rows(self) -> list[int]:
        return sorted(self._model.order[index.row()] for index in self.view.selectionModel().selectedRows())

    def show_table(self, table: Table) -> None:
        table = shown_table(table)
        self.title.setText(table.title)
        self.view.setAccessibleName(table.title)
        if table.rows == self.table.rows and table.columns == self.table.columns:
            # The selection stays.
            self._model.table = table
            return
        self._cell_widths = [self._cell_width(table, index) for index in range(len(table.columns))]
        scrolled = self.view.verticalScrollBar().value()
        self._arrange(table)
        self.view.verticalScrollBar().setValue(scrolled)
        self._spread_columns()

    def _cell_width(self, table: Table, index: int) -> int:
        spec = table.columns[index]
        cells: list[Any] = [row[index] for row in table.rows if row[index] is not None]
        # Of the numbers, one at either end is the longest.
        widest = set(cells) if spec.digits is None or not spec.zeros or not cells else (min(cells), max(cells))
        return max(map(self.fontMetrics().horizontalAdvance, (spec.unit, *map(spec.text, widest))))

    def _widths(self, *, is_tight: bool) -> list[tuple[int, int]]:
        """For each column, the width it wants and how much of that it can give up. A long text gives way first."""
        widths = []
        for spec, cells in zip(self.table.columns, self._cell_widths, strict=True):
            lines = (on_two_lines(spec.title) if is_tight else spec.title).split("\n")
            title = max(map(self.fontMetrics().horizontalAdvance, lines))
            slack = max(cells - max(title, theme.px(90)), 0) if spec.digits is None else theme.px(6)
            widths.append((max(title, cells) + theme.px(20), slack))
        return widths

    def add_to_heading(self, widget: QWidget) -> None:
        self._head.insertWidget(self._head.count() - 1, widget)

    def fit_height(self) -> None:
        """Be just tall enough for every row."""
        view, self._fits_rows = self.view, True
        rows = view.horizontalHeader().sizeHint().height() + view.verticalHeader().length()
        view.setFixedHeight(rows + view.horizontalScrollBar().sizeHint().height())

    def sort_by(self, index: int) -> None:
        self.view.horizontalHeader().setSortIndicator(index, Qt.SortOrder.AscendingOrder)

    def select_row(self, line: int) -> None:
        index = self._model.index(self._model.order.index(line), 0)
        flags = self.view.selectionModel().SelectionFlag
        self.view.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)
        self.view.scrollTo(index)

    def _arrange(self, table: Table) -> None:
        header = self.view.horizontalHeader()
        descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        self._model.show_table(table, header.sortIndicatorSection(), descending)

    def _sort(self) -> None:
        selected = self.selected_row
        self._arrange(self.table)
        self._spread_columns()
        if selected is not None:
            self.select_row(selected)
        self.view.scrollToTop()

    def _spread_columns(self) -> None:
        """Spare room is shared out. Where room is short the texts give way, since a number cut short misleads."""
        room = self.view.viewport().width()
        is_tight = sum(width for width, _ in self._widths(is_tight=False)) > room
        if is_tight != self._model.is_tight and self.table.columns:
            self._model.is_tight = is_tight
            self._model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.table.columns) - 1)
            if self._fits_rows:
                self.fit_height()
        widths = self._widths(is_tight=is_tight)
        spare = room - sum(width for width, _ in widths)
        squeeze = min(1, -spare / max(sum(slack for _, slack in widths), 1))
        for index, (width, slack) in enumerate(widths):
            self.view.setColumnWidth(index, int(width + (spare / len(widths) if spare >= 0 else -slack * squeeze)))

    def _shown(self, places: list[int] | None = None) -> Table:
        order = self._model.order
        return replace(self.table, rows=[self.table.rows[order[place]] for place in places or range(len(order))])

    def _copy_selection(self) -> None:
        places = sorted(index.row() for index in self.view.selectionModel().selectedRows())
        QApplication.clipboard().setText(self._shown(places).delimited("\t"))

    def _copy_all(self) -> None:
        QApplication.clipboard().setText(self._shown().delimited("\t"))

    def save(self) -> None:
        save_export(self, self.table.title, ".csv", self._shown().csv_file())
