"""The Summary tab: the verdict first, beside the few inputs that it needs."""

from collections.abc import Callable, Sequence

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.minigrid.site import has_minigrid
from hydrodesk.subjects.place.pages import place_group
from hydrodesk.subjects.river.pages.flows_box import FlowsBox
from hydrodesk.subjects.summary.pages.views import AssumptionsPage, OverviewPage
from hydrodesk.subjects.summary.plants import summary_of
from hydrodesk.subjects.summary.result import VERDICT_NAMES, Summary
from hydrodesk.subjects.summary.whole import kind_of
from hydrodesk.subjects.wind.resource import has_wind
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import StudyTab
from hydrodesk.ui.widgets.basics import label, panel, row, selectable, set_state
from hydrodesk.ui.widgets.form import Group


class SummaryTab(StudyTab):
    name = "summary"
    headline_count = 5

    def __init__(self, document: Document) -> None:
        self.flows, self.overview, self.assumptions = FlowsBox(document), OverviewPage(), AssumptionsPage()
        site = ["site.name", "site.continent", "site.gross_head_m"]
        money = ["money.currency", "finance.tariff", "finance.discount_pct", "finance.grant_pct", "demand.isolated"]
        groups = [
            Group(tr("Site"), [*site, self.flows, "site.regime", "site.low_flow_m3s"], folded=False),
            Group(tr("Money"), money, folded=False),
            place_group(),
        ]
        super().__init__(document, groups, {tr("Overview"): self.overview, tr("Assumptions"): self.assumptions})
        self._summary: Summary | None = None
        # Opening a project or turning a page asks again. A new language builds a new tab, so texts may be kept here.
        self._summary_of = remembered(summary_of)
        self.verdict, self.reasons = label(scale=1.6, bold=True), selectable(label(scale=1.1, wrap=True))
        heading = row(self.verdict, self.reasons, margin=8, gap=16)
        heading.setStretch(1, 1)
        self._heading = panel(heading, "verdict")
        self.results.insertWidget(0, self._heading)
        self.data_buttons = (
            *self.flows.buttons_for(self.empty),
            self.empty.button(tr("Wind instead"), lambda: self.input_wanted.emit("wind_data")),
            self.empty.button(tr("A mini-grid"), lambda: self.input_wanted.emit("minigrid.solar_kwp")),
        )
        self.flows.input_wanted.connect(self.input_wanted)
        self.overview.steps.input_wanted.connect(self.input_wanted)
        self.overview.drawing.input_wanted.connect(self.input_wanted)
        self.assumptions.input_wanted.connect(self.input_wanted)

    def show_opening_page(self) -> None:
        self._soon.start()
        self.pages.setCurrentIndex(0)
        if self.isVisible():
            self.pages.setFocus()

    def describe(self, project: Project) -> Result:
        # A verdict from before a fault must not stay on show.
        self._summary = None
        self.verdict.setText(tr("No verdict yet"))
        self.reasons.clear()
        set_state(self._heading, "verdict", "")
        self._summary = summary = self._summary_of(project)
        self.verdict.setText(tr(VERDICT_NAMES[summary.verdict]))
        self.reasons.setText(" ".join(summary.sentences))
        set_state(self._heading, "verdict", summary.verdict)
        return summary.result

    def subject(self, project: Project) -> str:
        return self._summary.subject if self._summary else ""

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        # It raises what the Summary lacks.
        study()
        assert self._summary
        if self.pages.currentIndex() == 0:
            self.overview.show_summary(self._summary, project.money_unit)
        else:
            self.assumptions.show_summary(self._summary, project, kind_of(project))
        return []

    def usual_kind(self) -> str:
        project = self.document.project
        return "wind" if has_wind(project) and not (project.has_river or has_minigrid(project)) else "flow"

    def explain_need(self, heading: str, text: str, key: str | None) -> None:
        if key == "flows":
            self.explain(heading, text, *self.data_buttons)
        else:
            super().explain_need(heading, text, key)
