"""One reading of the field book: its measurements, a sketch, and the flow as they are typed."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QWidget

from hydrodesk.i18n import day_text, titled, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import checked
from hydrodesk.subjects.river.pages.diagram import Diagram
from hydrodesk.subjects.river.pages.measurement_form import DeclaredForm, form_grid
from hydrodesk.subjects.river.readers.field.readings import day_example, parse_day
from hydrodesk.subjects.river.records.readings import MEASUREMENTS, Measurement, Reading, Salt
from hydrodesk.subjects.river.ungauged.charts import measurement_chart
from hydrodesk.subjects.river.ungauged.limits import ADVICE, broken_limits
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, ComboBox, button, column, label, panel, row, scrolling, set_state
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.dialogs import Role, ask
from hydrodesk.units import flow_text

_KINDS = list(MEASUREMENTS)


class ReadingDialog(QDialog):
    """It edits `reading`, or starts a new one. Each method keeps its fields while another is in view."""

    def __init__(self, parent: QWidget, document: Document, reading: Reading | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Field book"))
        self._reading: Reading | None = None
        self._is_changed = False
        self._logger = Importer(self, document, "salt")
        self.day = QLineEdit(placeholderText=tr("Such as {example}").format(example=day_example()))
        self.kind = ComboBox()
        self.kind.addItems([tr(name) for name in MEASUREMENTS.values()])
        grid = form_grid(top := QWidget())
        for line, (name, editor) in enumerate(((tr("Date"), self.day), (tr("Method"), self.kind))):
            editor.setAccessibleName(name)
            grid.addWidget(label(name), line, 0)
            grid.addWidget(editor, line, 1)
        self.forms = {kind: DeclaredForm(kind) for kind in _KINDS}
        self.more = DeclaredForm(Reading)
        # Beside a weir's head, it would be taken for one of the measurements.
        self.more.editors["level_m"].setProperty("placeholderText", tr("Only for a rating curve"))
        self.import_wave = button(tr("Import a logger's file…"), self._import_wave, "import")
        self.diagram, self.advice, self.chart = Diagram(), label("", "muted", wrap=True), ChartView(170)
        self.flow, self.message = label(scale=1.6, bold=True), label(wrap=True)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

        fields = column(top, *self.forms.values(), row(self.import_wave, STRETCH), self.more, STRETCH, gap=5)
        sketch = column(self.diagram, self.advice, self.chart, STRETCH)
        sketch.setStretch(2, 10)
        body, foot = row(fields, sketch, gap=16), row(self.flow, self.message, self.buttons, gap=14)
        body.setStretch(0, 1)
        body.setStretch(1, 1)
        foot.setStretch(1, 1)
        self.setLayout(column(scrolling(panel(body)), foot, margin=12))
        self.resize((QSize(880, 520) * theme.zoom).boundedTo(self.screen().availableSize() * 0.94))

        # The next reading is most likely taken as the last one was.
        if model := reading or (document.project.readings or (None,))[-1]:
            self.kind.setCurrentIndex(_KINDS.index(type(model.measurement)))
        if reading:
            self.day.setText(day_text(reading.day))
            self._form.show_values(reading.measurement)
            self.more.show_values(reading)
        for signal in (self.day.textEdited, *(form.changed for form in (*self.forms.values(), self.more))):
            signal.connect(self._edited)
        self.kind.currentIndexChanged.connect(self._show_kind)
        self._show_kind()
        self.day.setFocus()

    def run(self) -> Reading | None:
        """None if the user cancels."""
        self.exec()
        self.deleteLater()
        return self._reading

    @property
    def _model(self) -> type[Measurement]:
        return _KINDS[self.kind.currentIndex()]

    @property
    def _form(self) -> DeclaredForm:
        return self.forms[self._model]

    def _show_kind(self) -> None:
        for form in self.forms.values():
            form.setVisible(form is self._form)
        self.import_wave.setVisible(self._model is Salt)
        name = self._model.model_fields["kind"].default
        self.diagram.show_kind(name)
        self.advice.setText(tr(ADVICE[name]))
        self._work_out()

    def _edited(self) -> None:
        self._is_changed = True
        self._work_out()

    def _measurement(self, *, point_out: bool = False) -> Measurement:
        return checked(self._model, "", **self._form.values(point_out=point_out))

    def _work_out(self) -> None:
        chart = None
        try:
            taken = self._measurement()
        except InputError as error:
            self.flow.clear()
            self._say(str(error), "muted")
        else:
            self.flow.setText(flow_text(taken.flow_m3s))
            self._say(" ".join(broken_limits(taken)), "warning")
            chart = measurement_chart(taken)
        self.chart.setVisible(chart is not None)
        if chart:
            self.chart.show_chart(chart)

    def _say(self, text: str, role: str) -> None:
        self.message.setText(text)
        set_state(self.message, "role", role)

    def _import_wave(self) -> None:
        if imported := self._logger.chosen():
            for name in ("step_s", "conductivities_us_cm"):
                self.forms[Salt].set_value(name, imported.facts[name])
            self._edited()

    def accept(self) -> None:
        try:
            try:
                day = parse_day(self.day.text())
            except InputError as error:
                self.day.setFocus()
                raise InputError(titled(tr("Date"), str(error))) from error
            taken = self._measurement(point_out=True)
            self._reading = checked(Reading, "", day=day, measurement=taken, **self.more.values(point_out=True))
        except InputError as error:
            self._say(str(error), "error")
            return
        super().accept()

    def reject(self) -> None:
        answers = {Role.RejectRole: tr("Keep editing"), Role.DestructiveRole: tr("Discard")}
        if not self._is_changed or ask(self, tr("Discard what you have entered?"), answers) == Role.DestructiveRole:
            super().reject()
