"""The river's flows in the form: what the project holds, and the three ways to give them."""

from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from hydrodesk.i18n import tr
from hydrodesk.project.declare import Frozen, Rows, declared
from hydrodesk.project.flows import DailyFlows, DurationFlows, Flows, MonthlyFlows
from hydrodesk.studies.river_result import flows_summary
from hydrodesk.ui.document import Document
from hydrodesk.ui.import_dialog import import_flows
from hydrodesk.ui.widgets.basics import button, column, label, row, tooltip
from hydrodesk.ui.widgets.dialogs import choose_file
from hydrodesk.ui.widgets.rows_dialog import RowsDialog


def _rows_of(model: type[Frozen]) -> Rows:
    return next(spec for spec in declared(model).values() if isinstance(spec, Rows))


class FlowsBox(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.summary = label("", "muted", wrap=True)
        self.import_button = button(tr("Import…"), self.choose_record, "import")
        self.type_button = button(tr("Type"), icon="table")
        menu = QMenu(self)
        menu.addAction(tr("Flow-duration curve…"), self.type_curve)
        menu.addAction(tr("Monthly means…"), self.type_months)
        self.type_button.setMenu(menu)
        buttons = row(label(tr("Flows")), self.import_button, self.type_button, gap=4)
        buttons.setStretch(0, 1)
        layout = column(buttons, self.summary, gap=2)
        layout.setContentsMargins(0, 2, 27, 2)
        self.setLayout(layout)
        document.changed.connect(self._refresh)
        self._refresh()

    def choose_record(self) -> None:
        kinds = f"{tr('Flow records')} (*.csv *.txt *.tsv *.rdb *.dat)"
        if path := choose_file(self, tr("Import a flow record"), kinds):
            self.import_record(path)

    def import_record(self, path: Path) -> None:
        if flows := import_flows(self.window(), path):
            self._enter(flows)

    def type_curve(self) -> None:
        flows = self._document.project.flows
        old = flows.points if isinstance(flows, DurationFlows) else ()
        if points := RowsDialog(self.window(), _rows_of(DurationFlows), old, template=range(0, 101, 5)).run():
            self._enter(DurationFlows(points=points))

    def type_months(self) -> None:
        flows = self._document.project.flows
        old = flows.months if isinstance(flows, MonthlyFlows) else ()
        if months := RowsDialog(self.window(), _rows_of(MonthlyFlows), old).run():
            self._enter(MonthlyFlows(months=months))

    def _enter(self, flows: Flows) -> None:
        self._document.edit(self._document.project.with_flows(flows), tr("Flows"))

    def _refresh(self) -> None:
        flows = self._document.project.flows
        self.summary.setText(flows_summary(flows) if flows else tr("None yet"))
        origin = flows.origin if isinstance(flows, DailyFlows) and flows.origin.file else None
        source = tr("From {file}, column “{column}”, in {unit}.")
        self.summary.setToolTip(tooltip(source.format(**origin.model_dump())) if origin else "")
