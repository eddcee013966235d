"""The Plant sizing tab."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Self

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice
from hydrodesk.project.document import Project
from hydrodesk.results import Chart, Result
from hydrodesk.studies.staleness import changed_keys, stale_notices
from hydrodesk.subjects.place.pages import place_group
from hydrodesk.subjects.plant.design import current_design_text
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy, reliability_notices
from hydrodesk.subjects.plant.pages.head_slider import HeadSlider
from hydrodesk.subjects.plant.pages.optimise_page import OptimisePage
from hydrodesk.subjects.plant.pages.views import ChartsPage, TurbinePage
from hydrodesk.subjects.plant.paper_designs_result import published_table
from hydrodesk.subjects.plant.saved import Design, SizingResult
from hydrodesk.subjects.plant.sizing import SizingSearch, first_choice, no_energy, sizing_inputs, with_design
from hydrodesk.subjects.plant.sizing_charts import preview_chart
from hydrodesk.subjects.plant.sizing_result import current_point, describe_sizing
from hydrodesk.subjects.plant.turbine_result import describe_turbine
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.pages.flows_box import FlowsBox
from hydrodesk.subjects.river.pages.page import FLOWS, SOURCE, RiverPage
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import HEADLINE, SearchTab, keys_of
from hydrodesk.ui.widgets.form import Group

RIVER, TURBINE, ENERGY, OPTIMISE = range(4)
_RECORDS = ("flows", "readings", "rain", "levels")
_CATCHMENT = "site.catchment_km2"


def _groups(head: HeadSlider, flows: FlowsBox) -> list[Group]:
    """Few inputs first, the rest folded away."""
    flow_keys = [*keys_of("site", "regime", "residual_flow_m3s"), "site.flow_unit"]
    method_keys = [*keys_of("site", "flow_source", "gauge_catchment_km2"), *keys_of("ungauged")]
    return [
        Group(tr("Site"), ["site.name", "site.continent", "site.gross_head_m", head, flows, *flow_keys], folded=False),
        place_group(),
        Group(tr("Catchment and method"), method_keys),
        Group(tr("Plant"), keys_of("plant", last="design_flow_m3s"), folded=False),
        Group(tr("Waterway, road and line"), keys_of("works", last="conductor")),
    ]


def _last_groups() -> list[Group]:
    cost_model = ("costs.model", "costs.price", "costs.regional", "costs.costing", "costs.power")
    return [
        Group(tr("Isolated grid"), keys_of("demand")),
        Group(tr("Turbine details"), [*keys_of("plant", "curve"), *keys_of("quadratic")]),
        Group(tr("Losses"), keys_of("losses")),
        Group(tr("Firm power and P90"), keys_of("site", "firm_exceedance_pct", "energy_uncertainty_pct")),
        Group(tr("Cost model"), [key for key in keys_of("costs") if key.startswith(cost_model)]),
        Group(tr("Search"), keys_of("sizing")),
    ]


def _has_flows(project: Project) -> bool:
    with suppress(InputError):
        return bool(river_of(project))
    return False


class SizingTab(SearchTab):
    name = "sizing"

    def __init__(self, document: Document) -> None:
        self.flows = flows = FlowsBox(document)
        self.head = HeadSlider(document)
        self.river, self.energy = ChartsPage(wide_first=True), ChartsPage(wide_first=False)
        self.turbine, self.optimise = TurbinePage(), OptimisePage()
        self._source = "record"
        self.river_page = RiverPage(document, self.river, flows.ask)
        pages = {
            tr("River"): self.river_page,
            tr("Turbine"): self.turbine,
            tr("Energy"): self.energy,
            tr("Optimise"): self.optimise,
        }
        super().__init__(document, _groups(self.head, flows), pages, tr("Optimise"), _last_groups())
        self.flow_buttons = flows.buttons_for(self.empty)
        flows.input_wanted.connect(self.input_wanted)
        self.river_page.view.changed.connect(self.refresh)
        self.runner.progressed.connect(lambda: self.optimise.show_progress(self.runner.history))
        self.optimise.design_chosen.connect(self._use)

    def show_opening_page(self) -> None:
        project = self.document.project
        self.river_page.view.choose(FLOWS if project.flow_source == "record" else SOURCE)
        self.pages.setCurrentIndex(OPTIMISE if project.results.sizing else RIVER)
        self.refresh()
        if project.site.gross_head_m is None:
            self.form.reveal("site.gross_head_m")
        elif self.isVisible():
            self.pages.setFocus()

    def take_view_of(self, old: Self) -> None:
        super().take_view_of(old)
        self.river_page.view.choose(old.river_page.view.index)

    def describe(self, project: Project) -> Result:
        return describe_energy(project)

    def subject(self, project: Project) -> str:
        return current_design_text(project)

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        page = self.pages.currentIndex()
        if page == RIVER:
            notices = self.river_page.show_river(project)
            if project.flow_source != self._source:
                # A method's inputs unfold when it is taken up, by whatever way.
                self._source = project.flow_source
                self.form.fold_group_of(_CATCHMENT, folded=self._source == "record" and not project.site.catchment_km2)
            return notices
        if page == TURBINE:
            self.turbine.show_result(describe_turbine(project))
            return []
        if page == ENERGY:
            self.energy.show_result(replace(study(), figures=study().figures[HEADLINE:]))
            return reliability_notices(project, energy_of(project))
        return self._show_front(project, study)

    def page_shares_notices(self) -> bool:
        # While a method lacks something, the River page says so itself, as a next step and not as an error.
        return self.pages.currentIndex() != RIVER or _has_flows(self.document.project)

    def _show_front(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        if search := self.runner.search:
            return stale_notices(search.inputs, sizing_inputs(project), project)
        if result := project.results.sizing:
            return self._show_saved(result, project)
        # It raises what the plant lacks.
        study()
        self.optimise.show_preview(self._preview_chart(project))
        return []

    def _show_saved(self, result: SizingResult, project: Project) -> Sequence[Notice]:
        described, published = describe_sizing(result, project), None
        with suppress(InputError):
            published = published_table(project.published, project) if project.published else None
        first = None
        if changed_keys(result.inputs, sizing_inputs(project)):
            # The preview takes the old front's place.
            with suppress(InputError):
                described = replace(described, charts=[self._preview_chart(project), *described.charts[1:]])
        else:
            first = first_choice(result, project)
        self.optimise.show_result(result, described, published, first)
        return described.notices

    def _preview_chart(self, project: Project) -> Chart:
        """Raises what a search would lack."""
        if not (preview := (search := SizingSearch(project)).preview()):
            raise no_energy()
        current, shown = current_point(project), self.optimise.front.chart
        return preview_chart(preview, project.money_unit, search.inputs, current, project.results.sizing, shown)

    def explain_need(self, heading: str, text: str, key: str | None) -> None:
        if key == "flows":
            if not self.document.project.has_river:
                text = tr(
                    "What do you have? Flows at the site are best. Without them, a neighbour's gauge, "
                    "water levels or the rain will do, with a few readings of your own."
                )
            self.explain(heading, text, *self.flow_buttons)
        else:
            super().explain_need(heading, text, key)

    def has_input(self, key: str) -> bool:
        return key in _RECORDS or super().has_input(key)

    def reveal(self, key: str) -> None:
        project = self.document.project
        if key not in _RECORDS:
            super().reveal(key)
        elif project.flow_source == "record" and key == "flows":
            super().reveal("site.name")
            self.flows.import_button.setFocus()
        else:
            self.river_page.view.choose(SOURCE)
            self.pages.setCurrentIndex(RIVER)
            self.refresh()
            self.river_page.source.take_focus()

    def begin_search(self, project: Project) -> tuple[SizingSearch, int]:
        search = SizingSearch(project)
        self.optimise.begin_run(search, project.money_unit, published=project.published is not None)
        return search, OPTIMISE

    def keep(self, result: SizingResult) -> None:
        self.document.edit(self.document.project.with_results(sizing=result), tr("Optimise"))

    def _use(self, design: Design) -> None:
        self.document.edit(with_design(self.document.project, design), tr("Use this design"))
