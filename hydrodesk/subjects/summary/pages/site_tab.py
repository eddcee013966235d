"""The Site tab, on which a new project opens: a few questions, and beside them the verdict as it forms."""

from collections.abc import Callable, Sequence

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.load import users_of
from hydrodesk.subjects.summary.pages.questions import HOMES, Questions, user_of
from hydrodesk.subjects.summary.plants import summary_of
from hydrodesk.subjects.summary.result import VERDICT_NAMES, Summary
from hydrodesk.subjects.summary.subject import lacks_source
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import StudyTab
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, panel, row, selectable, set_state, stretched
from hydrodesk.ui.widgets.drawing import DrawingView
from hydrodesk.ui.widgets.form import Group

_QUESTIONS_PX = 600


class SiteTab(StudyTab):
    name = "site"
    form: Questions

    def __init__(self, document: Document) -> None:
        self.drawing = DrawingView(120)
        # The page is the room for a picture of the site.
        super().__init__(document, [], {tr("Site"): panel(stretched(column(self.drawing, STRETCH), 100))})
        self.pages.hide()
        self._summarise = remembered(summary_of)
        self.verdict, self.reasons = label(scale=1.6, bold=True), selectable(label(wrap=True))
        self.go_on = button(tr("Open the Summary"), lambda: self.tab_wanted.emit("summary"), role="primary")
        self._heading = panel(column(row(self.verdict, STRETCH, self.go_on), self.reasons, margin=8, gap=4), "verdict")
        self.results.insertWidget(0, self._heading)
        self.setTabOrder(self.form.rows["finance.tariff"].editor, self.go_on)
        self.form.input_wanted.connect(self.input_wanted)
        self.drawing.input_wanted.connect(self.input_wanted)

    def new_form(self, groups: Sequence[Group]) -> Questions:
        return Questions(self.document, groups)

    def form_width(self) -> int:
        return theme.px(_QUESTIONS_PX)

    def show_opening_page(self) -> None:
        if self.isVisible():
            self.form.users[user_of(self.document.project) or "grid"].setFocus()

    def describe(self, project: Project) -> Result:
        try:
            summary: Summary = self._summarise(project)
        except Exception:
            self._heading.hide()
            raise
        self.verdict.setText(tr(VERDICT_NAMES[summary.verdict]))
        self.reasons.setText(" ".join(summary.sentences))
        set_state(self._heading, "verdict", summary.verdict)
        self._heading.show()
        return summary.result

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        self.drawing.show_drawing(study().drawing)
        return []

    def explain_need(self, heading: str, text: str, key: str | None) -> None:
        """A question that is still open is no fault."""
        if wanted := self._open_questions(self.document.project):
            self.explain(
                tr("The verdict appears here"), tr("Still to answer: {questions}.").format(questions=", ".join(wanted))
            )
        else:
            super().explain_need(heading, text, key)

    def _open_questions(self, project: Project) -> list[str]:
        if not (project.has_river or lacks_source(project)):
            return []
        demand, user = project.demand, user_of(project)
        is_open = {
            tr("who uses the power"): not user,
            tr("the number of homes"): project.applies(HOMES) and not users_of(project),
            tr("your daily use or your peak"): user == "owner" and not (demand.daily_kwh or demand.peak_kw),
            tr("the fall"): project.site.gross_head_m is None,
            tr("the water"): not project.has_river,
        }
        wanted = [text for text, lacks in is_open.items() if lacks]
        # The grid is assumed, so that question alone is never what keeps a verdict away.
        return wanted if len(wanted) > (not user) else []

    def has_input(self, key: str) -> bool:
        if key == "flows":
            return self.document.project.flow_source in ("record", "balance")
        return self.form.is_asked(key)

    def reveal(self, key: str) -> None:
        if key != "flows":
            super().reveal(key)
        elif self.form.is_asked("site.catchment_km2"):
            super().reveal("site.catchment_km2")
        else:
            self.form.file.setFocus()
