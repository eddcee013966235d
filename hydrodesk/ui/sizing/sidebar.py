"""The Plant sizing tab's inputs: few first, the rest folded away."""

from PySide6.QtWidgets import QFrame

from hydrodesk.i18n import tr
from hydrodesk.project.document import INPUTS
from hydrodesk.ui.document import Document
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.sizing.flows_box import FlowsBox
from hydrodesk.ui.widgets.basics import column, panel
from hydrodesk.ui.widgets.form import Form, Group
from hydrodesk.ui.widgets.run_controls import RunControls


def _keys(*sections: str) -> list[str]:
    return [key for section in sections for key in INPUTS if key.startswith(f"{section}.")]


class Sidebar(QFrame):
    """The form scrolls; the run buttons stay in view."""

    def __init__(self, document: Document, runner: JobRunner) -> None:
        super().__init__()
        self.setObjectName("sidebar")
        self.flows = FlowsBox(document)
        site, plant, works = _keys("site"), _keys("plant"), _keys("works")
        details = works.index("works.penstocks")
        groups = [
            Group(tr("Site"), [*site[:2], self.flows, *site[2:4]], folded=False),
            Group(tr("Plant"), plant[:3], folded=False),
            Group(tr("Waterway, road and line"), works[:details]),
            Group(tr("Turbine details"), [*plant[3:], *_keys("quadratic")]),
            Group(tr("Losses"), _keys("losses")),
            Group(tr("Firm power and P90"), site[4:]),
            Group(tr("Dam and terrain"), works[details:]),
            Group(tr("Cost model"), _keys("costs")),
            Group(tr("Money"), _keys("money", "finance")),
            Group(tr("Search"), _keys("sizing")),
        ]
        self.form = Form(document, groups)
        self.controls = RunControls(runner, tr("Optimise"))
        self.setLayout(column(self.form, panel(column(self.controls, margin=10), "footer"), gap=0))
        self.setFixedWidth(max(330, 47 * self.fontMetrics().horizontalAdvance("0")))
