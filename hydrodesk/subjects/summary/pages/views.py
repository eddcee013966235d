"""The Summary's pages: what to find out next, and all that is assumed."""

from dataclasses import replace

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QProgressBar, QSizePolicy, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import Severity
from hydrodesk.project.document import Project
from hydrodesk.results import money_figure
from hydrodesk.subjects.summary.assumptions_result import assumed_keys, assumptions_table
from hydrodesk.subjects.summary.next_steps import Step
from hydrodesk.subjects.summary.result import Summary
from hydrodesk.subjects.summary.whole import Kind
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, row, set_progress
from hydrodesk.ui.widgets.chart.view import ChartView
from hydrodesk.ui.widgets.drawing import DrawingView
from hydrodesk.ui.widgets.notices import NoticePanel
from hydrodesk.ui.widgets.table import TableView

_STEPS_SHOWN = 5
_PAUSE_MS = 250


class _StepRow:
    def __init__(self, steps: "NextSteps", grid: QGridLayout, number: int) -> None:
        self.key = ""
        self.text, self.amount = label(wrap=True), label("", "muted")
        self.go = button(tr("Go"), lambda: steps.input_wanted.emit(self.key), role="link")
        self.bar = QProgressBar(textVisible=False, maximum=1000)
        self.bar.setObjectName("swing")
        self.widgets = (label(str(number), "muted"), self.text, self.go, self.bar, self.amount)
        for index, widget in enumerate(self.widgets):
            grid.addWidget(widget, number, index)

    def show_step(self, step: Step, largest: float, money: str) -> None:
        self.key = step.key
        self.text.setText(step.message)
        self.go.setAccessibleName(step.message)
        set_progress(self.bar, max(round(1000 * step.npv_swing / largest), 10))
        self.amount.setText(" ".join(replace(money_figure("", "", step.npv_swing, money, ""), digits=2).shown()))


class NextSteps(QFrame):
    input_wanted = Signal(str)

    def __init__(self, most: int | None = None) -> None:
        super().__init__()
        self._most, self._is_filled = most, False
        self._wanted: tuple[Summary, str] | None = None
        self._later = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._later.timeout.connect(self._fill)
        self.setObjectName("card")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(10, 6, 10, 6)
        grid.setVerticalSpacing(2)
        grid.addWidget(label(tr("What to find out next"), bold=True), 0, 0, 1, 3)
        grid.addWidget(label(tr("NPV could move by"), "muted"), 0, 3, 1, 2)
        grid.setColumnStretch(1, 3)
        grid.setColumnStretch(3, 1)
        self.rows: list[_StepRow] = []

    def show_steps(self, summary: Summary, money: str) -> None:
        """After an edit the old ones are greyed until the typing pauses, so that the verdict is not held up."""
        is_edit = self._is_filled and self._wanted and self._wanted[0] is not summary
        self._wanted = summary, money
        if is_edit:
            self.setEnabled(False)
            self._later.start()
        else:
            self._fill()

    def hideEvent(self, event: QHideEvent) -> None:
        self._is_filled = False
        self._later.stop()

    def _fill(self) -> None:
        assert self._wanted
        steps, money = self._wanted[0].steps[: self._most], self._wanted[1]
        self._is_filled = True
        self.setEnabled(True)
        while len(self.rows) < len(steps):
            self.rows.append(_StepRow(self, self._grid, len(self.rows) + 1))
        for index, each in enumerate(self.rows):
            if index < len(steps):
                each.show_step(steps[index], steps[0].npv_swing, money)
            for widget in each.widgets:
                widget.setVisible(index < len(steps))


class OverviewPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.charts, self.steps = [ChartView(200), ChartView(200)], NextSteps(_STEPS_SHOWN)
        self.drawing = DrawingView(210)
        pictures = row(self.drawing, *self.charts)
        for index, share in enumerate((7, 3, 3)):
            pictures.setStretch(index, share)
        layout = column(pictures, self.steps)
        layout.setStretch(0, 1)
        self.setLayout(layout)

    def show_summary(self, summary: Summary, money: str) -> None:
        drawing = summary.result.drawing
        self.drawing.show_drawing(drawing)
        # Beside the drawing there is room for one chart. Costing has the built plants too.
        charts = summary.result.charts[: 1 if drawing else None]
        for index, view in enumerate(self.charts):
            if index < len(charts):
                view.show_chart(charts[index])
            view.setVisible(index < len(charts))
        self.steps.show_steps(summary, money)


class AssumptionsPage(QWidget):
    input_wanted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._keys: list[str] = []
        self.steps, self.notes, self.table = NextSteps(), NoticePanel(unfolded=True), TableView()
        self.go = button(tr("Go to input"), self._go, role="link")
        self.table.add_to_heading(self.go)
        self.setLayout(column(self.steps, self.notes, self.table, STRETCH))
        self.steps.input_wanted.connect(self.input_wanted)
        self.notes.input_requested.connect(self.input_wanted)
        self.table.view.activated.connect(self._go)
        self.table.row_selected.connect(self._show_selection)

    def show_summary(self, summary: Summary, project: Project, kind: Kind) -> None:
        self._keys = assumed_keys(project, kind)
        self.steps.show_steps(summary, project.money_unit)
        self.notes.show_notices([each for each in summary.result.notices if each.severity == Severity.INFO])
        self.table.show_table(assumptions_table(project, self._keys))
        self.table.fit_height()
        self._show_selection()

    def _show_selection(self) -> None:
        self.go.setEnabled(self.table.selected_row is not None)

    def _go(self) -> None:
        if (selected := self.table.selected_row) is not None:
            self.input_wanted.emit(self._keys[selected])
