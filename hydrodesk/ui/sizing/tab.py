"""The Plant sizing tab: inputs on the left, and results that follow them on the right."""

from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QPushButton, QStackedWidget, QTabBar, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice
from hydrodesk.project.document import Project
from hydrodesk.project.sizing import Design, SizingResult
from hydrodesk.studies.energy import describe_energy
from hydrodesk.studies.plant import design_summary
from hydrodesk.studies.published import published_table
from hydrodesk.studies.results import Result
from hydrodesk.studies.river_result import describe_river
from hydrodesk.studies.sizing import SizingSearch, with_design
from hydrodesk.studies.sizing_result import describe_sizing, stale_notices
from hydrodesk.studies.turbine import describe_turbine
from hydrodesk.ui.document import Document
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.sizing.optimise_page import OptimisePage
from hydrodesk.ui.sizing.pages import ChartsPage, TurbinePage
from hydrodesk.ui.sizing.sidebar import Sidebar
from hydrodesk.ui.widgets.basics import button, column, label, row, scrolling
from hydrodesk.ui.widgets.dialogs import tell
from hydrodesk.ui.widgets.empty import EmptyState
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.notices import NoticePanel

RIVER, TURBINE, ENERGY, OPTIMISE = range(4)
# The first of the energy study's figures stand above every page.
_HEADLINE = 4


class SizingTab(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._needed_key: str | None = None
        self.runner = JobRunner(self)
        self.sidebar = Sidebar(document, self.runner)
        self.form, flows = self.sidebar.form, self.sidebar.flows
        self.headline, self.notices = FigureBar(1.8), NoticePanel()
        self.river, self.energy = ChartsPage(wide_first=True), ChartsPage(wide_first=False)
        self.turbine, self.optimise = TurbinePage(), OptimisePage()

        self.flow_buttons = (
            button(tr("Import a flow record…"), flows.choose_record, "import", "primary"),
            button(tr("Flow-duration curve…"), flows.type_curve, "table"),
            button(tr("Monthly means…"), flows.type_months, "table"),
        )
        self._go = button(tr("Go to input"), lambda: self._reveal(self._needed_key), role="primary")
        self._begin = button(tr("Optimise"), self._start, "play", "primary")
        self.empty = EmptyState(*self.flow_buttons, self._go, self._begin)

        self.pages = QTabBar(expanding=False)
        self.design = label("", "muted", wrap=True)
        self.design.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._stack = QStackedWidget()
        titles = (tr("River"), tr("Turbine"), tr("Energy"), tr("Optimise"))
        for title, page in zip(titles, (self.river, self.turbine, self.energy, self.optimise), strict=True):
            self.pages.addTab(title)
            self._stack.addWidget(scrolling(page))
        self._stack.addWidget(self.empty)
        heading = row(self.pages, self.design)
        heading.setStretch(1, 1)
        results = column(self.headline, self.notices, heading, self._stack, margin=10, gap=6)
        results.setStretch(3, 1)
        self.setLayout(row(self.sidebar, results, gap=0))

        # Several changes in one event give one recalculation.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._refresh)
        for signal in (document.changed, self.form.problems_changed, self.runner.state_changed):
            signal.connect(self._soon.start)
        document.replacing.connect(self._leave_project)
        self.pages.currentChanged.connect(self._refresh)
        self.notices.input_requested.connect(self._reveal)
        self.sidebar.controls.start_requested.connect(self._start)
        self.runner.progressed.connect(lambda: self.optimise.show_progress(self.runner.history))
        self.runner.finished.connect(self._keep)
        self.runner.refused.connect(self._refuse)
        self.optimise.design_chosen.connect(self._use)

    def show_opening_page(self) -> None:
        project = self._document.project
        self.pages.setCurrentIndex(OPTIMISE if project.results.sizing else RIVER)
        self._refresh()
        if project.site.gross_head_m is None:
            self.form.reveal("site.gross_head_m")
        else:
            self.pages.setFocus()

    def _leave_project(self) -> None:
        self.runner.cancel()
        self.notices.more.setChecked(False)

    def _refresh(self) -> None:
        self._soon.stop()
        try:
            self._show(self._document.project)
        except Exception:
            # Numbers from before the fault must not stay on show.
            self.headline.show_figures([])
            self.notices.show_notices([])
            self._explain(tr("No result"), tr("The calculation failed. Undo the last change, or save and restart."))
            raise

    def _show(self, project: Project) -> None:
        notices = self.form.problems()
        lacking = None
        try:
            energy = describe_energy(project)
        except InputError as error:
            energy, lacking = Result(), error
        self.headline.show_figures(energy.figures[:_HEADLINE])
        self.design.setText("" if lacking else tr("Current design: {design}").format(design=design_summary(project)))
        try:
            notices += self._show_page(project, energy, lacking)
            notices += [lacking.notice] if lacking else energy.notices
        except InputError as error:
            self._explain_need(error)
        self.notices.show_notices(notices)

    def _show_page(self, project: Project, energy: Result, lacking: InputError | None) -> list[Notice]:
        """Only the page in view is drawn. Gives the notices that are its own."""
        page = self.pages.currentIndex()
        notices: list[Notice] = []
        if page == RIVER:
            self.river.show_result(river := describe_river(project))
            notices += river.notices if lacking else []
        elif page == TURBINE:
            self.turbine.show_result(describe_turbine(project))
        elif page == OPTIMISE and isinstance(search := self.runner.search, SizingSearch):
            notices += stale_notices(search, project)
        elif page == OPTIMISE and (result := project.results.sizing):
            published = None
            with suppress(InputError):
                published = published_table(project.published, project) if project.published else None
            self.optimise.show_result(result, described := describe_sizing(result, project), published)
            notices += described.notices
        elif lacking:
            raise lacking
        elif page == ENERGY:
            self.energy.show_result(replace(energy, figures=energy.figures[_HEADLINE:]))
        else:
            text = tr(
                "NSGA-II tries numbers of units and design flows, and keeps the designs "
                "that give the most energy for their investment."
            )
            self._explain(tr("Find the best size"), text, self._begin)
            return []
        self._stack.setCurrentIndex(page)
        return notices

    def _explain(self, heading: str, text: str, *offered: QPushButton) -> None:
        self.empty.explain(heading, text, *offered)
        self._stack.setCurrentWidget(self.empty)

    def _explain_need(self, error: InputError) -> None:
        self._needed_key = error.key
        if error.key == "flows":
            self._explain(tr("Start with the river"), str(error), *self.flow_buttons)
        else:
            self._explain(tr("One input needs your attention"), str(error), self._go)

    def _reveal(self, key: str | None) -> None:
        if key in self.form.rows:
            self.form.reveal(key)
        elif key == "flows":
            self.form.reveal("site.name")
            self.sidebar.flows.import_button.setFocus()

    def _start(self, paused: bool = False) -> None:
        project = self._document.project
        try:
            for problem in self.form.problems(now=True):
                raise InputError(problem.message, problem.key)
            search = SizingSearch(project)
        except InputError as error:
            self._refuse(error)
            return
        self.optimise.begin_run(search.generations, project.money_unit, published=project.published is not None)
        self.runner.start(search, paused=paused)
        self.pages.setCurrentIndex(OPTIMISE)

    def _refuse(self, error: InputError) -> None:
        tell(self, str(error))
        self._reveal(error.key)

    def _keep(self, result: SizingResult) -> None:
        self._document.edit(self._document.project.with_results(sizing=result), tr("Optimise"))

    def _use(self, design: Design) -> None:
        self._document.edit(with_design(self._document.project, design), tr("Use this design"))
