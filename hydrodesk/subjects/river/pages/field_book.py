"""The readings in a table, and the ways to add, correct and remove them."""

from collections.abc import Sequence
from typing import Annotated, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QWidget

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Frozen, Rows, Text
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.pages.reading_dialog import ReadingDialog
from hydrodesk.subjects.river.readers.field.readings import parse_day
from hydrodesk.subjects.river.records.readings import Flow, Level, Note, Reading, Typed
from hydrodesk.subjects.river.ungauged.importing import with_more_readings
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.widgets.basics import STRETCH, button, column, row
from hydrodesk.ui.widgets.dialogs import tell
from hydrodesk.ui.widgets.rows_dialog import RowsDialog
from hydrodesk.ui.widgets.table import TableView


class _Day(Text):
    def parse(self, text: str) -> str:
        return parse_day(text).isoformat()


class _Line(Frozen):
    day: Annotated[str, _Day(N_("Date"), N_("The day of the reading."))]
    flow_m3s: Flow
    level_m: Level = None
    note: Note = ""


_LIST = Rows(N_("Readings"), N_("A date and a flow in each row. The water level and the note may stay empty."), _Line)


def _as_readings(lines: Sequence[Any]) -> list[Reading]:
    return [
        Reading(day=line.day, measurement=Typed(flow_m3s=line.flow_m3s), level_m=line.level_m, note=line.note)
        for line in lines
    ]


class FieldBook(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.importer = document, Importer(self, document, "readings")
        self.table = TableView()
        self.add = button(tr("Add a reading…"), self._add, "new")
        self.several, self.menu = button(tr("Add several"), icon="table"), QMenu(self)
        self.menu.addAction(tr("Type a list…"), self.type_list)
        self.menu.addAction(tr("Paste"), self.importer.paste)
        self.menu.addAction(tr("Import…"), self.importer.choose)
        self.several.setMenu(self.menu)
        self.edit, self.remove = button(tr("Edit…"), self._edit), button(tr("Remove"), self._remove)
        self.setLayout(column(row(self.add, self.several, STRETCH, self.edit, self.remove, gap=4), self.table, gap=4))
        self.table.row_selected.connect(self.show_buttons)
        self.table.view.doubleClicked.connect(self.edit.click)
        for keys, act in (("Del", self.remove.click), ("Return", self.edit.click), ("Ctrl+V", self.importer.paste)):
            shortcut = QShortcut(QKeySequence(keys), self.table.view)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
            shortcut.activated.connect(act)

    def show_buttons(self) -> None:
        self.edit.setEnabled(self.table.selected_row is not None)
        self.remove.setEnabled(bool(self.table.selected_rows))

    def _without(self, lines: Sequence[int]) -> Project:
        project = self._document.project
        return project.with_readings(each for line, each in enumerate(project.readings) if line not in lines)

    def _enter(self, project: Project, readings: Sequence[Reading]) -> None:
        try:
            self._document.edit(with_more_readings(project, readings), tr("Readings"))
        except InputError as error:
            tell(self.window(), str(error))

    def _add(self) -> None:
        if reading := ReadingDialog(self.window(), self._document).run():
            self._enter(self._document.project, [reading])

    def type_list(self) -> None:
        before = self._document.project
        dialog = RowsDialog(self.window(), _LIST, (), check=lambda rows: with_more_readings(before, _as_readings(rows)))
        if lines := dialog.run():
            self._enter(dialog.with_its_unit(self._document.project), _as_readings(lines))

    def _edit(self) -> None:
        readings, line = self._document.project.readings, self.table.selected_row
        if line is not None and (reading := ReadingDialog(self.window(), self._document, readings[line]).run()):
            self._enter(self._without([line]), [reading])

    def _remove(self) -> None:
        self._enter(self._without(self.table.selected_rows), [])
