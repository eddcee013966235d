"""The Plants page: the real plants, and the ways to add one's own and to choose among them."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from hydrodesk.i18n import tr
from hydrodesk.results import Result
from hydrodesk.subjects.equipment.inputs.real_plants import USE_NAMES, Use
from hydrodesk.subjects.equipment.real_plants import with_use
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, panel, row
from hydrodesk.ui.widgets.table import TableView


class PlantsPage(QWidget):
    edit_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.table = TableView()
        self.table.setMinimumHeight(theme.px(220))
        self.edit = button(tr("Add or edit…"), self.edit_wanted.emit, "table")
        self.importer = Importer(self, document, "plants")
        self.import_button = button(tr("Import…"), self.importer.choose, "import")
        self.paste = button(tr("Paste…"), self.importer.paste)
        self.export = button(tr("Export…"), self.table.save, "save")
        self.uses = {use: button(tr(name), partial(self._mark, use)) for use, name in USE_NAMES.items()}
        self.remove = button(tr("Remove"), self._remove)
        self.remove.setToolTip(tr("Only your own plants can be removed. A published one can be left out."))
        selected = row(label(tr("Selected:"), "muted"), *self.uses.values(), self.remove, gap=4)
        self.table.add_to_heading(panel(selected))
        self.note = label("", "muted", wrap=True)
        actions = row(self.edit, self.import_button, self.paste, self.export, STRETCH, gap=4)
        self.setLayout(column(actions, self.table, self.note))
        self.table.row_selected.connect(self._show_selection)
        self.table.view.activated.connect(self._open_own)

    def show_result(self, result: Result) -> None:
        self.table.show_table(result.tables[0])
        self._show_selection()

    def _own_rows(self) -> list[int]:
        return [row for row in self.table.selected_rows if row < len(self._document.project.plants.own)]

    def _show_selection(self) -> None:
        for each in self.uses.values():
            each.setEnabled(bool(self.table.selected_rows))
        self.remove.setEnabled(bool(self._own_rows()))
        # The table has no room for a whole note.
        self.note.setText("" if (row := self.table.selected_row) is None else str(self.table.table.rows[row][-1]))

    def _open_own(self) -> None:
        if self._own_rows():
            self.edit_wanted.emit()

    def _mark(self, use: Use) -> None:
        self._document.edit(with_use(self._document.project, self.table.selected_rows, use), tr("Plants' use"))

    def _remove(self) -> None:
        project, rows = self._document.project, self._own_rows()
        kept = tuple(plant for row, plant in enumerate(project.plants.own) if row not in rows)
        self._document.edit(project.with_value("plants.own", kept), tr("Your plants", on_paper="Added plants"))
