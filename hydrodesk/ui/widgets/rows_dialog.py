"""A dialog to type or paste a small declared table."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Currency, Frozen, Number, Rows, Text, declared
from hydrodesk.project.document import Project
from hydrodesk.readers.pasted import Block, pasted_block
from hydrodesk.readers.typed_months import is_monthly, monthly_cells
from hydrodesk.results import with_unit
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, add_shortcut, button, column, label, row, set_state, tooltip
from hydrodesk.ui.widgets.dialogs import Role, Standard, ask, button_box, run_once
from hydrodesk.ui.widgets.entry_grid import EntryGrid
from hydrodesk.ui.widgets.grid_units import block_with_units, check_one_unit
from hydrodesk.ui.widgets.switch import Switch
from hydrodesk.units import CUBIC, LITRES, converted, flows_shown_in, parse_quantity, shown_unit

_MAX_ROWS = 2000
_FLOW_UNITS = (CUBIC, LITRES)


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
        fields = declared(spec.row).items()
        self._columns = {name: each for name, each in fields if isinstance(each, Number | Text | Currency)}
        self._rows: tuple[Frozen, ...] | None = None
        self._entered_unit = shown_unit(CUBIC)
        self._units = [each.unit if isinstance(each, Number) else None for each in self._columns.values()]
        self._given = [[value for _, value in each or ()] for each in rows] or [[value] for value in template]
        self.flow_unit = Switch(_FLOW_UNITS)
        self.flow_unit.choose(_FLOW_UNITS.index(shown_unit(CUBIC)))
        self._shown_units = self._units_in_force()
        self.grid = EntryGrid(self._headings(), self._given_cells(), self._row_names)
        self.grid.cellChanged.connect(self._spread)
        self.flow_unit.changed.connect(self._change_unit)
        for index, each in enumerate(self._columns.values()):
            if heading := self.grid.horizontalHeaderItem(index):
                heading.setToolTip(tooltip(tr(each.help)))
        self.grid.setCurrentCell(0, 1 if template and not rows else 0)

        self.message = label("", "error", wrap=True)
        self.paste = button(tr("Paste"), self._paste)
        add_shortcut(self.paste, "Ctrl+V")
        self.buttons = button_box(self, Standard.Ok | Standard.Cancel)
        self.repeat = button(tr("Fill down"), self._fill_down)
        self.repeat.setToolTip(tooltip(tr("Each empty cell takes the value above it (Ctrl+D).")))
        add_shortcut(self.repeat, "Ctrl+D")
        foot = row(self.paste, self.repeat, self.flow_unit, STRETCH, self.buttons)
        self.setLayout(column(label(tr(spec.help), "muted", wrap=True), self.grid, self.message, foot, margin=12))
        wanted = QSize(max(440, 150 * len(self._columns)), 520) * theme.zoom
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.94))
        self.flow_unit.setVisible(CUBIC in self._units)
        self.repeat.setVisible(bool(self._row_names) and len(self._columns) == 1)
        self.grid.setFocus()

    def _units_in_force(self) -> list[str | None]:
        return [_FLOW_UNITS[self.flow_unit.index] if unit == CUBIC else unit for unit in self._units]

    def _headings(self) -> list[str]:
        pairs = zip(self._columns.values(), self._shown_units, strict=True)
        currency = self._defaults.get("currency")
        return [with_unit(tr(each.label), tr(unit or "").format(currency=currency)) for each, unit in pairs]

    def _given_cells(self) -> list[list[str]]:
        def text(value: Any, unit: str | None, shown: str | None) -> str:
            if value is None or isinstance(value, str):
                return value or ""
            return exact(converted(value, unit or "", shown or ""))

        return [list(map(text, line, self._units, self._shown_units)) for line in self._given]

    def _change_unit(self) -> None:
        """The flows that the table came with are converted. Those typed since were meant in the new unit."""
        before, cells = self._given_cells(), self.grid.texts()
        self._shown_units = self._units_in_force()
        for line, old, new in zip(cells, before, self._given_cells(), strict=False):
            line[: len(old)] = [now if text == was else text for text, was, now in zip(line, old, new, strict=False)]
        self.grid.setHorizontalHeaderLabels(self._headings())
        self.grid.restart(self._given_cells(), cells[: len(self._given)])
        self._say("", "muted")

    def with_its_unit(self, project: Project) -> Project:
        """Flows are then shown in the unit that they were entered in."""
        unit = self._entered_unit.replace("³", "3")
        return project if unit == project.site.flow_unit else project.with_value("site.flow_unit", unit)

    def run(self) -> tuple[Any, ...] | None:
        """The rows entered, or None if the user cancelled."""
        run_once(self)
        return self._rows

    def _fill_down(self) -> None:
        # This commits a cell that is still being edited.
        self.grid.setFocus()
        self.grid.fill_down()

    def _paste(self) -> None:
        try:
            block = self._pasted(QApplication.clipboard().text())
            top, left = self._place_for(block)
        except InputError as error:
            self._say(str(error), "error")
            return
        # A whole table takes the old one's place, or rows left over from a longer one would mix in unnoticed.
        is_whole = top == 0 and len(block.rows) > 1 and len(block.rows[0]) == len(self._columns) > 1
        self.grid.fill(block.rows, top, left, clear=is_whole)
        note = tr("The flows were converted from {unit} to {shown}.")
        note = note.format(unit=block.converted_from, shown=self._shown_units[-1])
        self._say(note if block.converted_from else "", "muted")

    def _twelve(self, text: str) -> list[list[str]]:
        """The rows of a year that stands on one line."""
        unit = self._units[max(self.grid.currentColumn(), 0)]
        return [[cell] for cell in (unit and is_monthly(self._spec) and monthly_cells(text, unit)) or ()]

    def _spread(self, line: int, index: int) -> None:
        """Twelve values typed into one cell fill its column."""
        try:
            if rows := self._twelve(self.grid.texts()[line][index]):
                self.grid.fill(rows, 0, index)
                self._say("", "muted")
        except InputError as error:
            self._say(str(error), "error")

    def _pasted(self, text: str) -> Block:
        if rows := self._twelve(text):
            return Block(rows, [])
        if self._units[-1] != CUBIC or None in self._units:
            return block_with_units(text, self._units) or pasted_block(text, self._shown_units)
        block = block_with_units(text, self._units) or pasted_block(text, self._units)
        if not block.has_flow_unit or self._shown_units[-1] == CUBIC:
            return block
        rows = [[*cells, flow and exact(parse_quantity(flow, LITRES, CUBIC))] for *cells, flow in block.rows]
        return Block(rows, block.labels, None if block.converted_from == LITRES else block.converted_from or CUBIC)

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
            with flows_shown_in(_FLOW_UNITS[self.flow_unit.index]):
                rows = tuple(self._read_row(line, texts) for line, texts in lines if not self._is_unused(texts))
            for unit, *texts in zip(self._shown_units, *self.grid.texts(), strict=True):
                if unit:
                    check_one_unit(texts, unit)
            self._spec.check(rows)
            if self._check:
                self._check(rows)
        except InputError as error:
            self._say(str(error), "error")
            return
        self._rows, self._entered_unit = rows, _FLOW_UNITS[self.flow_unit.index]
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
                if text and isinstance(spec, Number):
                    values[name] = spec.parse(text, shown_unit(spec.unit))
                elif text:
                    values[name] = spec.parse(text)
                elif name in self._defaults:
                    values[name] = self._defaults[name]
                elif self._spec.row.model_fields[name].is_required():
                    raise InputError(tr("This cell is empty."), cure=tr("Enter a value."))
            except InputError as error:
                self.grid.setCurrentCell(line, index)
                where = self._row_names[line] if self._row_names else tr("Row {number}").format(number=line + 1)
                message = tr("{row}, {column}: {problem}")
                raise InputError(message.format(row=where, column=tr(spec.label), problem=error)) from error
        return self._spec.row.model_validate(values)
