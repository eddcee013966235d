"""The river's flows in the form."""

from PySide6.QtWidgets import QPushButton

from hydrodesk.i18n import tr
from hydrodesk.project.declare import rows_of
from hydrodesk.project.records.flows import DurationFlows, Flows, MonthlyFlows
from hydrodesk.studies.river.result import flows_summary
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.record_box import RecordBox
from hydrodesk.ui.widgets.empty import EmptyState
from hydrodesk.ui.widgets.rows_dialog import RowsDialog


class FlowsBox(RecordBox):
    def __init__(self, document: Document) -> None:
        typed = {tr("Flow-duration curve…"): self.type_curve, tr("Monthly means…"): self.type_months}
        super().__init__(tr("Flows"), document, "flow", typed)
        self._document = document
        document.changed.connect(self._refresh)
        self._refresh()

    def buttons_for(self, empty: EmptyState) -> tuple[QPushButton, ...]:
        """The ways to give flows, for a page that lacks them."""
        return (
            empty.button(tr("Import a flow record…"), self.importer.choose, "import", "primary"),
            empty.button(tr("Flow-duration curve…"), self.type_curve, "table"),
            empty.button(tr("Monthly means…"), self.type_months, "table"),
        )

    def type_curve(self) -> None:
        flows = self._document.project.flows
        old = flows.points if isinstance(flows, DurationFlows) else ()
        if points := RowsDialog(self.window(), rows_of(DurationFlows), old, template=range(0, 101, 5)).run():
            self._enter(DurationFlows(points=points))

    def type_months(self) -> None:
        flows = self._document.project.flows
        old = flows.months if isinstance(flows, MonthlyFlows) else ()
        if months := RowsDialog(self.window(), rows_of(MonthlyFlows), old).run():
            self._enter(MonthlyFlows(months=months))

    def _enter(self, flows: Flows) -> None:
        self._document.edit(self._document.project.with_flows(flows), tr("Flows"))

    def _refresh(self) -> None:
        flows = self._document.project.flows
        self.show_record(flows_summary(flows) if flows else tr("None yet"), getattr(flows, "origin", None))
