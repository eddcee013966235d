"""Import a flow record: the file's rows, what was understood, and the result, before it enters the project."""

from dataclasses import asdict
from pathlib import Path

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QPlainTextEdit, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.flows import DailyFlows
from hydrodesk.readers.flow import read_flows
from hydrodesk.readers.flow_columns import reading_columns
from hydrodesk.readers.headings import FLOW_UNITS
from hydrodesk.readers.options import Option, Question, ReadOptions
from hydrodesk.readers.table import DatedTable, read_dated_table
from hydrodesk.readers.text import decode, read_bytes
from hydrodesk.studies.results import Axis, Chart, Figure
from hydrodesk.studies.river import river_from
from hydrodesk.studies.river_notices import flow_notices
from hydrodesk.studies.river_result import flows_summary, hydrograph, river_figures
from hydrodesk.ui.widgets.basics import STRETCH, ComboBox, column, label, row, set_state
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.dialogs import busy, tell
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.notices import NoticePanel

_PREVIEW_LINES = 200


def import_flows(parent: QWidget, path: Path) -> DailyFlows | None:
    """The record, or None if the file is refused or the user cancels."""
    try:
        with busy():
            text = decode(read_bytes(path))
            dialog = ImportDialog(parent, path.name, text, read_dated_table(text))
    except InputError as error:
        tell(parent, str(error))
        return None
    accepted = dialog.exec()
    dialog.deleteLater()
    return dialog.flows if accepted else None


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, text: str, table: DatedTable) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import flows from {name}").format(name=name))
        self._name, self._table = name, table
        self.flows: DailyFlows | None = None
        self._chosen: dict[str, str | None] = {}
        self.combos: dict[Option, ComboBox] = {}

        self._form = QFormLayout()
        self._add("column", tr("Flow column"), {name: name for name in reading_columns(table)})
        self._add("unit", tr("Unit"), {unit: unit.replace("m3", "m³") for unit in FLOW_UNITS})
        self._add("date_order", tr("Dates"), {"dmy": tr("Day first: 31/12/2024"), "mdy": tr("Month first: 12/31/2024")})
        self._add("decimal", tr("Decimal mark"), {"point": tr("Point: 12.5"), "comma": tr("Comma: 12,5")})
        self.summary = label("", "muted")
        self.figures, self.chart, self.notices = FigureBar(), ChartView(170), NoticePanel(plain=True)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self.buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.import_button.setDefault(True)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

        top = row(
            column(label(tr("The file"), bold=True), _preview(text, table.rows[0].line), gap=4),
            column(label(tr("How it is read"), bold=True), self._form, STRETCH, gap=4),
            gap=16,
        )
        top.setStretch(0, 3)
        top.setStretch(1, 2)
        layout = column(top, self.notices, self.figures, self.chart, row(self.summary, self.buttons), margin=12)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        self.resize(860, 560)
        self._read()

    def _add(self, option: Option, title: str, choices: dict[str, str]) -> None:
        self.combos[option] = combo = ComboBox()
        combo.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        combo.setMinimumContentsLength(18)
        for value, text in choices.items():
            combo.addItem(text, value)
        combo.activated.connect(lambda: self._choose(option))
        self._form.addRow(title, combo)

    def _choose(self, option: Option) -> None:
        if option == "column":
            # Another column may be in another unit.
            self._chosen.pop("unit", None)
        self._chosen[option] = self.combos[option].currentData()
        with busy():
            self._read()

    def _read(self) -> None:
        self.flows, asked = None, None
        try:
            reading = read_flows(self._table, ReadOptions(**self._chosen))
        except InputError as error:
            asked = error.option if isinstance(error, Question) else None
            self._show_options(self._chosen, asked)
            self._show_problem(error)
        else:
            self.flows = DailyFlows.from_reading(reading, self._name)
            self._show_options(asdict(reading.understood), None)
            self._show_record(self.flows)
        self.import_button.setEnabled(self.flows is not None)
        (self.combos[asked] if asked else self.import_button).setFocus()

    def _show_options(self, values: dict[str, str | None], asked: Option | None) -> None:
        for option, combo in self.combos.items():
            combo.setPlaceholderText(tr("Choose…") if option == asked else tr("As the file says"))
            combo.setCurrentIndex(-1 if option == asked else combo.findData(values.get(option)))
            set_state(combo, "invalid", option == asked)
        # Dates that start with the year leave nothing to choose.
        self._form.setRowVisible(self.combos["date_order"], bool(values.get("date_order")) or asked == "date_order")

    def _show_problem(self, error: InputError) -> None:
        self.notices.show_notices([error.notice])
        self.figures.show_figures([])
        self.summary.clear()
        waiting = tr("The record appears here once the file can be read.")
        self.chart.show_chart(Chart(tr("Hydrograph"), Axis(""), Axis(""), empty=waiting))

    def _show_record(self, flows: DailyFlows) -> None:
        river = river_from(flows)
        mean, *_, missing = river_figures(river)
        highest = Figure("", tr("Highest day"), float(river.flows_m3s.max()), "m³/s")
        days = Figure("", tr("Days with a flow"), len(river.flows_m3s), digits=6)
        self.figures.show_figures([mean, highest, days, missing])
        self.chart.show_chart(hydrograph(river))
        self.notices.show_notices(flow_notices(flows, river))
        self.summary.setText(flows_summary(flows))


def _preview(text: str, first_data_line: int) -> QPlainTextEdit:
    lines = [line[:300] for line in text[:200_000].splitlines()[: first_data_line + _PREVIEW_LINES]]
    view = QPlainTextEdit("\n".join(lines), readOnly=True, tabChangesFocus=True)
    view.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
    view.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
    view.setFixedHeight(8 * view.fontMetrics().height())
    view.verticalScrollBar().setValue(max(0, first_data_line - 3))
    return view
