"""The Alternatives page: named designs side by side."""

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.subjects.costing.alternatives import Candidate, candidates, using, with_alternative, without_alternative
from hydrodesk.subjects.costing.alternatives_result import describe_alternatives
from hydrodesk.ui.document import Document
from hydrodesk.ui.widgets.basics import button, column, row
from hydrodesk.ui.widgets.dialogs import Role, ask, ask_new_name, tell
from hydrodesk.ui.widgets.page import ResultPage


class AlternativesPage(ResultPage):
    def __init__(self, document: Document) -> None:
        super().__init__(charts=1, tables=2, chart_height=170)
        self._document = document
        self._candidates: list[Candidate] = []
        (self.table, self.differences), chart = self.tables, self.charts[0]
        self.keep = button(tr("Keep the current design as…"), self.keep_current, "new", "primary")
        self.use, self.remove = button(tr("Use this design"), self._use, "check"), button(tr("Remove"), self._remove)
        for each in (self.remove, self.use, self.keep):
            self.table.add_to_heading(each)
        below = row(self.differences, chart)
        below.setStretch(0, 3)
        below.setStretch(1, 2)
        layout = column(self.table, below)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.table.row_selected.connect(self._show_selection)
        chart.plot.row_clicked.connect(self.table.select_row)

    def show_project(self, project: Project) -> Result:
        result, self._candidates = describe_alternatives(project), candidates(project)
        self.show_result(result)
        self.table.fit_height()
        self._show_selection()
        return result

    @property
    def _selected(self) -> Candidate | None:
        return None if (row := self.table.selected_row) is None else self._candidates[row]

    def _show_selection(self) -> None:
        selected = self._selected
        self.use.setEnabled(selected is not None and not selected.is_current)
        self.remove.setEnabled(selected is not None and selected.name is not None)

    def keep_current(self) -> None:
        kept = self._document.project.alternatives
        if name := ask_new_name(self.window(), tr("Name this design:"), tr("Design {number}"), kept):
            try:
                self._document.edit(with_alternative(self._document.project, name), tr("Keep a design"))
            except InputError as error:
                tell(self.window(), str(error))

    def _use(self) -> None:
        selected = self._selected
        question = tr("The current design is not kept under a name. Replace it?")
        answers = {Role.RejectRole: tr("Cancel"), Role.AcceptRole: tr("Replace")}
        is_kept = self._candidates[0].name is not None
        if selected and selected.name and (is_kept or ask(self.window(), question, answers) == Role.AcceptRole):
            project = self._document.project
            self._document.edit(using(project, project.alternatives[selected.name]), tr("Use this design"))

    def _remove(self) -> None:
        if (selected := self._selected) and selected.name:
            self._document.edit(without_alternative(self._document.project, selected.name), tr("Remove"))
