"""The Waterway page: the scheme, the diameters to choose from, and the civil sheet."""

from collections.abc import Callable, Sequence
from typing import Self

from PySide6.QtCore import QSignalBlocker

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.subjects.plant.design import current_pipe
from hydrodesk.subjects.waterway.civil_result import describe_civil, not_designed
from hydrodesk.subjects.waterway.diameters import Option, current_option, options_of, with_diameter
from hydrodesk.subjects.waterway.result import SHOWN, describe_diameters, describe_waterway
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import GuestPage, keys_of
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, SideBySide, button, column, label, row
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.drawing import DrawingView
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.form import Group
from hydrodesk.ui.widgets.switch import Switch
from hydrodesk.ui.widgets.table import TableView

SCHEME, DIAMETERS, CIVIL = range(3)


class WaterwayPage(GuestPage):
    def __init__(self, document: Document) -> None:
        penstock = ["waterway.material", "works.penstocks", *keys_of("waterway", "diameter_m", "corrosion_mm")]
        canal = keys_of("waterway", "canal_n", "canal_side")
        civil = [key for key in keys_of("waterway", "flood_m3s") if key not in canal]
        groups = [Group(tr("Penstock"), penstock), Group(tr("Canal"), canal), Group(tr("Civil sheet"), civil)]
        super().__init__(document, groups)
        self._options: list[Option] = []
        self.figures, self.drawing = FigureBar(), DrawingView()
        self.chart, self.table, self.civil = ChartView(220), TableView(), TableView()
        self.views = Switch([tr("Scheme"), tr("Diameters"), tr("Civil sheet")])
        self.design = button(tr("Design the pipe"), self._design, role="primary")
        self.automatic = button(tr("Back to the automatic diameter"), self._automatic, role="link")
        self.use = button(tr("Use this pipe"), lambda: self._choose(self.table.selected_row), "check", "primary")
        self.table.add_to_heading(self.use)
        self.table.setMinimumHeight(theme.px(200))
        self._views = (self.drawing, SideBySide(self.chart, self.table, (3, 7), 900), self.civil)
        top = row(self.views, STRETCH, self.automatic, self.design)
        # The figures follow the view, which a small screen then shows whole.
        layout = column(top, *self._views, self.figures, label(not_designed(), "muted", wrap=True), gap=6)
        for view in self._views:
            layout.setStretchFactor(view, 1)
        self.setLayout(layout)
        self.automatic.hide()

        self.views.changed.connect(self.view_changed)
        self.drawing.input_wanted.connect(self.input_wanted)
        self.chart.plot.row_clicked.connect(self._choose)
        self.table.view.activated.connect(self.use.click)
        self.table.row_selected.connect(self._show_selection)

    def take_view_of(self, old: Self) -> None:
        self.views.choose(old.views.index)

    def show_project(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        """Only the view in sight is worked out."""
        # It raises what the plant lacks.
        study()
        result, civil, has_pipe = describe_waterway(project), describe_civil(project), bool(current_pipe(project))
        notices = [*result.notices, *civil.notices]
        self.views.buttons[DIAMETERS].setEnabled(has_pipe)
        shown = SCHEME if self.views.index == DIAMETERS and not has_pipe else self.views.index
        with QSignalBlocker(self.views):
            self.views.choose(shown)
        self.design.setVisible(project.waterway.material == "none")
        self.automatic.setVisible(has_pipe and project.waterway.diameter_m is not None)
        self.figures.show_figures(result.figures[:SHOWN] if has_pipe and shown != CIVIL else [])
        self.figures.setVisible(has_pipe and shown != CIVIL)
        self.drawing.show_drawing(result.drawing)
        self.civil.show_table(civil.tables[0])
        if shown == DIAMETERS:
            # What speaks against the best pipe must not be folded away.
            notices = [*self._show_diameters(project), *notices]
        for index, view in enumerate(self._views):
            view.setVisible(index == shown)
        return notices

    def _show_diameters(self, project: Project) -> Sequence[Notice]:
        self._options = options_of(project)
        described = describe_diameters(project, self._options)
        self.chart.show_chart(described.charts[0])
        self.table.show_table(described.tables[0])
        if (current := current_option(project, self._options)) is not None:
            self.table.select_row(current)
        self._show_selection()
        return described.notices

    def _show_selection(self) -> None:
        self.use.setEnabled(self.table.selected_row is not None)
        self.chart.plot.highlight(self.table.selected_row)

    def _choose(self, line: int | None) -> None:
        if line is not None:
            project = with_diameter(self.document.project, self._options[line].pipe.diameter_m)
            self.document.edit(project, tr("Use this pipe"))

    def _design(self) -> None:
        self.document.edit(self.document.project.with_value("waterway.material", "suited"), tr("Design the pipe"))
        self.input_wanted.emit("waterway.material")

    def _automatic(self) -> None:
        self.document.edit(self.document.project.with_value("waterway.diameter_m", None), self.automatic.text())
