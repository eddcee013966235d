"""The buttons that drive a job runner, and the slider that replays its generations."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QProgressBar, QSlider, QWidget

from hydrodesk.i18n import N_, tr
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.theme import set_icon
from hydrodesk.ui.widgets.basics import ComboBox, add_shortcut, button, column, label, row, set_progress, stretched

_PACES_S = {N_("Full speed"): 0.0, N_("Brisk"): 0.05, N_("Slow"): 0.25, N_("Very slow"): 1.0}


class RunControls(QWidget):
    """`start_requested` carries whether the run should begin paused."""

    start_requested = Signal(bool)

    def __init__(self, runner: JobRunner, start_text: str) -> None:
        super().__init__()
        self._runner = runner
        self.start = button(start_text, lambda: self.start_requested.emit(False), "play", "primary")
        self.pause = button("", lambda: runner.set_paused(not runner.is_paused), "pause")
        self.step = button("", self._step, "step")
        self.stop = button("", runner.stop, "stop")
        for control, name, key in (
            (self.start, start_text, "F5"),
            (self.pause, tr("Pause or resume"), "F6"),
            (self.step, tr("Step one generation"), "F7"),
            (self.stop, tr("Stop and keep the best so far"), "F8"),
        ):
            add_shortcut(control, key)
            control.setToolTip(f"{name} ({key})")
            control.setAccessibleName(name)

        self.pace = ComboBox()
        self.pace.setAccessibleName(tr("Pace"))
        self.pace.setToolTip(tr("Slow the search down to watch it. The result is the same."))
        for name, seconds in _PACES_S.items():
            self.pace.addItem(tr(name), seconds)
        self.pace.currentIndexChanged.connect(lambda: runner.set_pace(self.pace.currentData()))
        self.progress = QProgressBar(textVisible=False)

        buttons = stretched(row(self.start, self.pause, self.step, self.stop, gap=4), 1)
        status = stretched(row(label(tr("Pace"), "muted"), self.pace, self.progress), 0, 0, 1)
        self.setLayout(column(buttons, status, gap=6))
        runner.state_changed.connect(self._refresh)
        runner.progressed.connect(self._show_progress)
        self._refresh()

    def _step(self) -> None:
        if self._runner.is_running:
            self._runner.step()
        else:
            self.start_requested.emit(True)

    def _refresh(self) -> None:
        running = self._runner.is_running
        on, off = ([self.pause, self.stop], [self.start]) if running else ([self.start], [self.pause, self.stop])
        for control in on:
            control.setEnabled(True)
        for control in off:
            # Qt would hand the focus to Step, where a stray space bar starts a new run.
            if control.hasFocus():
                on[0].setFocus()
            control.setEnabled(False)
        set_icon(self.pause, "play" if self._runner.is_paused else "pause")
        self._show_progress()

    def _show_progress(self) -> None:
        search = self._runner.search
        self.progress.setRange(0, search.generations + 1 if search else 1)
        set_progress(self.progress, len(self._runner.history))


class ReplaySlider(QWidget):
    """It follows the latest generation until the user drags it back."""

    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName(tr("Generation"))
        self.slider.setToolTip(tr("Drag to replay the search."))
        self.count = label()
        self._planned = 0
        self.setLayout(row(label(tr("Generation"), "muted"), self.slider, self.count))
        self.slider.valueChanged.connect(self._moved)

    @property
    def generation(self) -> int:
        return self.slider.value()

    @property
    def at_latest(self) -> bool:
        return self.slider.value() == self.slider.maximum()

    def set_latest(self, latest: int, planned: int, *, follow: bool = False) -> None:
        follow = follow or self.at_latest
        self._planned = planned
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(latest)
            if follow:
                self.slider.setValue(latest)
        self.count.setMinimumWidth(self.count.fontMetrics().horizontalAdvance(f"{planned} / {planned} "))
        self._show_count()

    def _moved(self) -> None:
        self._show_count()
        self.moved.emit()

    def _show_count(self) -> None:
        self.count.setText(f"{self.generation} / {self._planned}")
