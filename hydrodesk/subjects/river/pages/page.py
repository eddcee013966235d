"""The River page: the flows, and beside them, once there is a method, its source and the field book."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QStackedWidget, QWidget

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.project.document import Project
from hydrodesk.results import Chart, Result
from hydrodesk.studies.background import NotReadyError
from hydrodesk.subjects.river.pages.field_book import FieldBook
from hydrodesk.subjects.river.result import describe_river
from hydrodesk.subjects.river.ungauged.advice import next_measurement
from hydrodesk.subjects.river.ungauged.methods import METHODS
from hydrodesk.subjects.river.ungauged.notices import reading_notices
from hydrodesk.subjects.river.ungauged.result import describe_method, field_book
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.theme import set_icon
from hydrodesk.ui.widgets.basics import STRETCH, SideBySide, button, column, label, panel, row, set_state
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.page import ResultPage
from hydrodesk.ui.widgets.switch import Switch

FLOWS, SOURCE = range(2)
# For each method that has a record: its kind of file, its place in the project, and its button.
_RECORDS: dict[str, tuple[str, str, str]] = {
    "gauge": ("flow", "flows", N_("Import the gauge's record…")),
    "rating": ("levels", "levels", N_("Import water levels…")),
    "rain": ("rain", "rain", N_("Import rain…")),
}


class SourceView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.title, self.text = label(bold=True, wrap=True), label("", "muted", wrap=True)
        self.import_button = button("", self._import, "import")
        self.figures, self.book, self.chart = FigureBar(), FieldBook(document), ChartView()
        head = row(column(self.title, self.text, gap=0), self.import_button)
        head.setStretch(0, 1)
        layout = column(head, self.figures, SideBySide(self.book, self.chart, (4, 3), 820))
        layout.setStretch(2, 1)
        self.setLayout(layout)

    def _import(self) -> None:
        Importer(self, self._document, _RECORDS[self._document.project.flow_source][0]).choose()

    def take_focus(self) -> None:
        is_wanted = self.import_button.isVisible() and self.import_button.property("role") == "primary"
        (self.import_button if is_wanted else self.book.add).setFocus()

    def show_method(self, project: Project, result: Result | None) -> None:
        """There is no result while the method lacks something."""
        method, record = METHODS[project.flow_source], _RECORDS.get(project.flow_source)
        self.title.setText(tr(method.have))
        lead = titled(tr("Next step"), next_measurement(project)) + "." if result else tr(method.needs)
        self.text.setText(f"{lead}\n{titled(tr('Usual error of the energy'), tr(method.error))}.")
        self.import_button.setVisible(record is not None)
        if record:
            self.import_button.setText(tr(record[2]))
            is_wanted = not project.value(record[1])
            set_state(self.import_button, "role", "primary" if is_wanted else "")
            set_icon(self.import_button, "import", "white" if is_wanted else "text")
        self.figures.show_figures(result.figures if result else [])
        self.chart.show_chart(result.charts[0] if result else Chart.blank(tr("The flows appear here.")))
        self.book.table.show_table(result.tables[0] if result else field_book(project, None))
        self.book.show_buttons()


class RiverPage(QWidget):
    def __init__(self, document: Document, flows: ResultPage, ask: Callable[[], object]) -> None:
        super().__init__()
        self.flows, self.source = flows, SourceView(document)
        self.view = Switch([tr("Flows"), tr("Source and field book")])
        self.question = button(tr("What do you have?"), ask, role="link")
        self._head, self._views = panel(row(self.view, STRETCH, self.question)), QStackedWidget()
        for view in (flows, self.source):
            self._views.addWidget(view)
        layout = column(self._head, self._views, gap=6)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_river(self, project: Project) -> Sequence[Notice]:
        """A plain record has the flows alone. A method that lacks something shows its source, where that is given."""
        has_method = project.flow_source != "record" or bool(project.readings)
        self._head.setVisible(has_method)
        try:
            river = describe_river(project)
        except InputError as error:
            if not has_method or (isinstance(error, NotReadyError) and self.view.index == FLOWS):
                raise
            self._show_view(SOURCE, has_flows=False)
            self.source.show_method(project, None)
            # What is lacking must come first, and a note would be folded away behind a warning.
            others = reading_notices(project)
            return [(warning if others else info)(error.cause, error.key, cure=error.cure), *others]
        if has_method and self.view.index == SOURCE:
            self._show_view(SOURCE)
            self.source.show_method(project, describe_method(project))
        else:
            self._show_view(FLOWS)
            self.flows.show_result(river)
        return river.notices

    def _show_view(self, index: int, *, has_flows: bool = True) -> None:
        with QSignalBlocker(self.view):
            self.view.choose(index)
        self.view.buttons[FLOWS].setEnabled(has_flows)
        self._views.setCurrentIndex(index)
