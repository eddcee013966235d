"""The Turbines page: the catalogue, its ranking, and the user's own turbines and prices."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project
from hydrodesk.subjects.wind.catalogue import Entry, entries, with_own_turbine
from hydrodesk.subjects.wind.catalogue_result import curve_chart, ranking_table, turbine_details
from hydrodesk.subjects.wind.inputs.turbines import OwnTurbine
from hydrodesk.subjects.wind.pages.turbine_dialog import CurveImporter, TurbineDialog
from hydrodesk.subjects.wind.prices import draft_price
from hydrodesk.subjects.wind.ranking import with_turbine
from hydrodesk.ui.document import Document
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, panel, row
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.table import TableView


class TurbinesPage(QWidget):
    """`price_wanted` carries a draft of the selected turbine's price, or None if it has one."""

    price_wanted = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._entries: list[Entry] = []
        self._selected_id = ""
        self.importer = CurveImporter(self, document, lambda read: self._describe(read, None))
        self.search = QLineEdit(placeholderText=tr("Search by name, size or status"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search"))
        self.search.setMinimumWidth(theme.px(240))
        self.add = button(tr("Add your own…"), lambda: self._describe(None, None), "new")
        self.table, self.chart = TableView(), ChartView(170)
        self.table.setMinimumHeight(theme.px(190))
        for widget in (self.search, self.add):
            self.table.add_to_heading(widget)

        self.title, self.details = label(bold=True), label("", "muted", wrap=True)
        self.use = button(tr("Use this turbine"), self._use, "check", "primary")
        self.price = button(tr("Price…"), self._price)
        self.edit, self.remove = button(tr("Change…"), self._change), button(tr("Remove"), self._remove)
        actions = row(self.use, self.price, self.edit, self.remove, STRETCH, gap=4)
        card = panel(column(self.title, self.details, STRETCH, actions, margin=10, gap=4), "card")
        self._detail = panel(row(card, self.chart))
        self.chart.setMinimumWidth(theme.px(320))
        layout = column(self.table, self._detail)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.table.row_selected.connect(self._show_selection)
        self.table.view.activated.connect(self._use)

    def show_project(self, project: Project) -> None:
        wanted = self._selected_id or project.wind.turbine
        self._entries = entries(project, self.search.text())
        self.table.show_table(ranking_table(project, self._entries))
        if self._entries:
            self.table.select_row(next((row for row, each in enumerate(self._entries) if each.turbine.id == wanted), 0))
        self._show_selection()

    def forget_selection(self) -> None:
        self._selected_id = ""
        self.search.clear()

    @property
    def _selected(self) -> Entry | None:
        return None if (row := self.table.selected_row) is None else self._entries[row]

    def _show_selection(self) -> None:
        self._detail.setEnabled((entry := self._selected) is not None)
        if entry:
            turbine = entry.turbine
            self._selected_id = turbine.id if self.table.view.hasFocus() else self._selected_id
            self.title.setText(turbine.name)
            self.details.setText(turbine_details(turbine))
            self.chart.show_chart(curve_chart(turbine))
            for each in (self.edit, self.remove):
                each.setVisible(turbine.status == "own")

    def _use(self) -> None:
        if entry := self._selected:
            self._document.edit(with_turbine(self._document.project, entry.turbine), tr("Use this turbine"))

    def _price(self) -> None:
        if entry := self._selected:
            self.price_wanted.emit(draft_price(self._document.project, entry.turbine))

    def _own(self) -> OwnTurbine | None:
        entry = self._selected
        return next((each for each in self._document.project.wind.own if entry and each.name == entry.turbine.id), None)

    def _change(self) -> None:
        self._describe(old := self._own(), old)

    def _describe(self, draft: OwnTurbine | None, old: OwnTurbine | None) -> None:
        others = [each for each in self._document.project.wind.own if each != old]
        if turbine := TurbineDialog(self.window(), self._document, draft, others).run():
            self._selected_id = turbine.name
            self.search.clear()
            self._replace(old, turbine)

    def _remove(self) -> None:
        self._replace(self._own(), None)

    def _replace(self, old: OwnTurbine | None, new: OwnTurbine | None) -> None:
        project = with_own_turbine(self._document.project, old, new)
        self._document.edit(project, tr("Your turbines", on_paper="Added turbines"))
