"""The river's flows in the form."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPushButton

from hydrodesk.i18n import tr
from hydrodesk.project.declare import rows_of
from hydrodesk.subjects.river.pages.question import QuestionDialog
from hydrodesk.subjects.river.records.flows import DurationFlows, Flows, MonthlyFlows
from hydrodesk.subjects.river.ungauged.result import source_summary
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import with_data_in_use
from hydrodesk.ui.importing.record_box import RecordBox
from hydrodesk.ui.widgets.basics import STRETCH, button, row
from hydrodesk.ui.widgets.empty import EmptyState
from hydrodesk.ui.widgets.rows_dialog import RowsDialog


class FlowsBox(RecordBox):
    """`input_wanted` asks for the place where the chosen method's data go."""

    input_wanted = Signal(str)

    def __init__(self, document: Document) -> None:
        typed = {tr("Flow-duration curve…"): self.type_curve, tr("Monthly means…"): self.type_months}
        super().__init__(tr("Flows"), document, "flow", typed)
        self._document = document
        self.question = button(tr("No gauge at the site?"), self.ask, role="link")
        self.lines.addLayout(row(self.question, STRETCH))
        document.changed.connect(self._refresh)
        self._refresh()

    def buttons_for(self, empty: EmptyState) -> tuple[QPushButton, ...]:
        """The ways to give flows, for a page that lacks them."""
        return (
            empty.button(tr("Import a flow record…"), self.importer.choose, "import", "primary"),
            empty.button(tr("Flow-duration curve…"), self.type_curve, "table"),
            empty.button(tr("Monthly means…"), self.type_months, "table"),
            empty.button(tr("No gauge at the site?"), self.ask),
        )

    def ask(self) -> None:
        if source := QuestionDialog(self.window(), self._document.project.flow_source).run():
            self._document.edit(self._document.project.with_value("site.flow_source", source), tr("Flows from"))
            self.input_wanted.emit("flows")

    def type_curve(self) -> None:
        flows = self._document.project.flows
        old = flows.points if isinstance(flows, DurationFlows) else ()
        dialog = RowsDialog(self.window(), rows_of(DurationFlows), old, template=range(0, 101, 5))
        if points := dialog.run():
            self._enter(DurationFlows(points=points), dialog)

    def type_months(self) -> None:
        flows = self._document.project.flows
        old = flows.months if isinstance(flows, MonthlyFlows) else ()
        dialog = RowsDialog(self.window(), rows_of(MonthlyFlows), old)
        if months := dialog.run():
            self._enter(MonthlyFlows(months=months), dialog)

    def _enter(self, flows: Flows, dialog: RowsDialog) -> None:
        project = dialog.with_its_unit(self._document.project).with_flows(flows)
        self._document.edit(with_data_in_use(self, project, "flow"), tr("Flows"))

    def _refresh(self) -> None:
        project = self._document.project
        self.show_record(source_summary(project), getattr(project.flow_record, "origin", None))
        self.question.setText(tr("No gauge at the site?") if project.flow_source == "record" else tr("Another method…"))
