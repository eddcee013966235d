"""The import dialog: the file's rows, what was understood, and the result, before anything enters the project."""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QFontDatabase, QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QProgressBar, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.document import Project
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.readers.answers import Answers, Option, Question, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.results import Chart, Result
from hydrodesk.studies.doubt_chart import doubt_chart
from hydrodesk.studies.imported import Imported, read_file
from hydrodesk.ui.importing.parts import PartsForm
from hydrodesk.ui.importing.reading import Reading
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, column, label, panel, row, scrolling, stretched
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.dialogs import Standard, button_box, run_once
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.notices import NoticePanel
from hydrodesk.ui.widgets.table import TableView

_PREVIEW_LINES = 500
# Any other answer may change the values that these were about.
_DOUBTS: tuple[Option, ...] = ("changes", "spikes", "zeros")
# An answer about one table or column does not hold for another.
_OUTDATES: dict[str, tuple[Option, ...]] = {
    "station": ("series", "repeats", "catchment_km2"),
    "series": ("unit", "repeats", "statistic"),
    "column": ("unit", "power_unit", "decimal", "statistic", "unreadable"),
    "flow_column": ("unit",),
    "readings_column": ("readings_unit",),
    "level_column": ("level_unit", "statistic", "unreadable"),
    "rain_column": ("rain_unit",),
    "power_column": ("power_unit",),
    "speed_column": ("speed_unit",),
    "cost_column": ("currency", "price_year", "cost_unit"),
}


class ImportDialog(QDialog):
    def __init__(
        self, parent: QWidget, title: str, kind: str, open_source: Callable[[], Source], project: Project
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._kind, self._project, self._source = kind, project, cache(open_source)
        self._given: dict[str, str] = {}
        self._answers = Answers(ReadOptions())
        self._reading: Reading | None = None
        self._text = ""
        self.imported: Imported | None = None

        self.rows = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        # A file's columns line up only in a fixed-width font, which is the system's. The box does not follow its size.
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        fixed.setPointSizeF(0.9 * self.font().pointSizeF())
        self.rows.setFont(fixed)
        self.rows.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.rows.setFixedHeight(9 * self.fontMetrics().height())
        self.parts, self.notices = PartsForm(), NoticePanel(plain=True)
        self.figures, self.chart, self.table = FigureBar(), ChartView(160), TableView()
        self.summary, self.progress = label("", "muted"), QProgressBar(textVisible=False)
        buttons = button_box(self, Standard.Cancel)
        self.import_button = buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setDefault(True)
        self.as_other_kind = buttons.addButton("", QDialogButtonBox.ButtonRole.ActionRole)
        self.as_other_kind.clicked.connect(self._read_as_other_kind)

        file = column(label(tr("The file"), bold=True), self.rows, STRETCH, gap=4)
        options = column(label(tr("How it is read"), bold=True), self.parts, STRETCH, gap=4)
        top, shown = stretched(row(file, options, gap=16), 1), stretched(row(self.table, self.chart), 5, 2)
        body = stretched(column(top, self.notices, self.figures, shown), 0, 0, 0, 1)
        foot = stretched(row(self.summary, self.progress, buttons), 0, 1)
        self.setLayout(column(scrolling(panel(body)), foot, margin=12))
        self.resize(self.screen().availableSize().boundedTo(QSize(1060, 660) * theme.zoom) * 0.96)

        self.parts.answered.connect(self._answer)
        self._watch = QTimer(self, interval=30)
        self._watch.timeout.connect(self._poll)
        self._show(Result(), tr("Reading…"))
        self._read()

    def run(self) -> Imported | None:
        """None if the user cancels."""
        return self.imported if run_once(self) else None

    @property
    def is_reading(self) -> bool:
        return self._reading is not None

    def _answer(self, option: Option, value: str) -> None:
        if self.is_reading:
            return
        outdated = list(_OUTDATES.get(option, ()))
        if option not in _DOUBTS:
            outdated += _DOUBTS
        heights = self._answers.heights_of_columns
        if heights and (option == "column" or (option == "height" and value in map(exact, heights))):
            # The height and the column are one choice.
            outdated += ["height", "column"]
        if option in ("member", "sheet", "separator"):
            outdated = list(self._answers.parts)[list(self._answers.parts).index(option) :]
        self._given = {name: given for name, given in self._given.items() if name not in outdated} | {option: value}
        self._read()

    def _read_as_other_kind(self) -> None:
        self._kind = self._answers.other_kind
        self._given = {name: given for name, given in self._given.items() if name not in ("column", "unit")}
        self._read()

    def _read(self) -> None:
        self._answers = answers = Answers(ReadOptions(**self._given))
        kind, project, source = self._kind, self._project, self._source
        self.imported, self._reading = None, Reading(lambda: read_file(kind, source(), answers, project))
        self._reading.start()
        self._set_busy(True)
        self._watch.start()

    def _set_busy(self, is_busy: bool) -> None:
        self.parts.setEnabled(not is_busy)
        self.progress.setVisible(is_busy)
        other = None if is_busy else FILE_KINDS.get(self._answers.other_kind)
        self.as_other_kind.setVisible(other is not None)
        self.as_other_kind.setText(tr(other.offer) if other else "")
        self.summary.setText(tr("Reading…") if is_busy else self.imported.summary if self.imported else "")
        self.import_button.setEnabled(self.imported is not None)

    def _poll(self) -> None:
        reading = self._reading
        assert reading
        if reading.is_alive():
            self.progress.setValue(round(100 * reading.share))
            return
        self._watch.stop()
        self._reading, self.imported, error = None, reading.outcome, reading.error
        asked = error.option if isinstance(error, Question) else None
        self.parts.show_parts(self._answers.parts, asked)
        self._show_rows(self._answers.text)
        charts = [doubt_chart(self._answers.doubt)] if self._answers.doubt else []
        problem = Result(charts=charts, notices=[error.notice] if isinstance(error, InputError) else [])
        waiting = tr("The data appear here once the file can be read.")
        self._show(self.imported.preview if self.imported else problem, waiting)
        self._set_busy(False)
        (self.parts.combos[asked] if asked else self.import_button).setFocus()
        if error and not isinstance(error, InputError):
            # Raised here, it is logged and shown like any other unexpected error.
            raise error

    def _show_rows(self, text: str) -> None:
        lines = [line[:400] for line in text[:500_000].split("\n")[:_PREVIEW_LINES]]
        if (shown := "\n".join(f"{number:3} | {line}" for number, line in enumerate(lines, 1) if text)) != self._text:
            self.rows.setPlainText(shown)
            self._text = shown
            self.rows.verticalScrollBar().setValue(max(0, self._answers.first_line - 5))

    def _show(self, result: Result, waiting: str) -> None:
        self.notices.show_notices(result.notices)
        self.figures.show_figures(result.figures)
        self.chart.show_chart(result.charts[0] if result.charts else Chart.blank(waiting))
        self.table.setVisible(bool(result.tables))
        for table in result.tables:
            self.table.show_table(table)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter in a typed box answers its question. It does not import a result that the user has not seen.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or not self.parts.isAncestorOf(self.focusWidget()):
            super().keyPressEvent(event)

    def accept(self) -> None:
        self.parts.commit_typing()
        if self.imported:
            super().accept()

    def done(self, result: int) -> None:
        self._watch.stop()
        self.parts.blockSignals(True)
        if self._reading:
            self._reading.cancel()
        super().done(result)
