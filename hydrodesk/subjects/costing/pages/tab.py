"""The Costing tab."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import Notice
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.studies.staleness import stale_notices
from hydrodesk.subjects.costing.optimum import OptimumSearch, optimum_inputs, with_best
from hydrodesk.subjects.costing.optimum_result import best_design_text, describe_optimum
from hydrodesk.subjects.costing.pages.alternatives_page import AlternativesPage
from hydrodesk.subjects.costing.pages.costs_page import CostsPage
from hydrodesk.subjects.costing.pages.optimum_page import OptimumPage
from hydrodesk.subjects.costing.pages.views import BuiltPlantsPage, DemandPage, FinancePage, RiskPage
from hydrodesk.subjects.costing.result import describe_costing, describe_supplied
from hydrodesk.subjects.costing.risk_result import describe_risk
from hydrodesk.subjects.costing.saved import BestDesign, OptimumResult
from hydrodesk.subjects.plant.built_plants_result import describe_built_plants
from hydrodesk.subjects.plant.design import current_design_text
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import HEADLINE, SearchTab, keys_of
from hydrodesk.ui.widgets.form import Group

COSTS, FINANCE, DEMAND, OPTIMUM, RISK, ALTERNATIVES, BUILT = range(7)


def _groups() -> list[Group]:
    return [
        Group(tr("Finance"), keys_of("finance", last="om_pct"), folded=False),
        Group(tr("Design"), ["site.gross_head_m", *keys_of("plant", last="design_flow_m3s")]),
        Group(tr("Money"), keys_of("money")),
        Group(tr("Grant, debt and tax"), keys_of("finance", "grant_pct", "depreciation_years")),
        Group(tr("Price rises, overhaul and CO₂"), keys_of("finance", "tariff_rise_pct", "co2_kg_kwh")),
        Group(tr("Seasons, charges and construction"), keys_of("finance", "seasons")),
        Group(tr("Isolated grid"), keys_of("demand")),
        Group(tr("Waterway, road and line"), keys_of("works", last="conductor")),
        Group(tr("Dam and terrain"), keys_of("works", "penstocks")),
        # The items are changed on their own page.
        Group(tr("Cost model and local prices"), [key for key in keys_of("costs") if key != "costs.items"]),
        Group(tr("Optimum"), keys_of("optimum")),
        Group(tr("Risk"), keys_of("risk")),
    ]


class CostingTab(SearchTab):
    name = "costing"

    def __init__(self, document: Document) -> None:
        self.costs, self.finance, self.demand = CostsPage(document), FinancePage(), DemandPage()
        self.optimum, self.risk, self.alternatives = OptimumPage(), RiskPage(), AlternativesPage(document)
        self.built = BuiltPlantsPage()
        pages = {
            tr("Costs"): self.costs,
            tr("Finance"): self.finance,
            tr("Demand"): self.demand,
            tr("Optimum"): self.optimum,
            tr("Risk"): self.risk,
            tr("Alternatives"): self.alternatives,
            tr("Built plants"): self.built,
        }
        super().__init__(document, _groups(), pages, tr("Find the optimum"))
        self.keep_first = self.empty.button(
            tr("Keep the current design as…"), self.alternatives.keep_current, "new", "primary"
        )
        self.runner.progressed.connect(lambda: self.optimum.show_progress(self.runner.history))
        self.optimum.design_chosen.connect(self._use)
        self.costs.table_wanted.connect(self.form.edit_table)
        self.costs.input_wanted.connect(self.reveal)

    def show_opening_page(self) -> None:
        self.pages.setCurrentIndex(OPTIMUM if self.document.project.results.optimum else COSTS)

    def describe(self, project: Project) -> Result:
        return describe_costing(project)

    def subject(self, project: Project) -> str:
        return current_design_text(project)

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        page = self.pages.currentIndex()
        if page == COSTS:
            self.costs.show_project(project)
        elif page == FINANCE:
            figures = [each for each in study().figures[HEADLINE:] if not each.key.startswith("investment_")]
            self.finance.show_result(replace(study(), figures=figures))
        elif page == DEMAND and project.demand.isolated:
            self.demand.show_result(describe_supplied(project))
        elif page == DEMAND:
            text = tr(
                "A central grid takes all the energy. If the plant serves its own consumers, "
                "switch on “Isolated grid” and enter their daily load: then only delivered energy earns."
            )
            self.explain_need(tr("On a central grid"), text, "demand.isolated")
        elif page == BUILT:
            self.built.show_result(built := describe_built_plants(project))
            return built.notices
        elif page == RISK:
            self.risk.show_result(risk := describe_risk(project))
            return risk.notices
        elif page == ALTERNATIVES and project.alternatives:
            return self.alternatives.show_project(project).notices
        elif page == ALTERNATIVES and study():
            text = tr(
                "Keep the current design under a name, then change it: two units for one, or a canal for the penstock. "
                "The designs stand side by side, with the same river and finance."
            )
            self.explain(tr("Compare designs"), text, self.keep_first)
        else:
            return self._show_optimum(project, study)
        return []

    def _show_optimum(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        if search := self.runner.search:
            return stale_notices(search.inputs, optimum_inputs(project), project)
        if result := project.results.optimum:
            is_stale = bool(stale_notices(result.inputs, optimum_inputs(project), project))
            design = None if is_stale else best_design_text(result, project)
            self.optimum.show_result(result, described := describe_optimum(result, project), design)
            return described.notices
        # It raises what the search would lack.
        study()
        text = tr("A genetic algorithm tries design flows and heads, for the highest NPV or the lowest LCOE.")
        self.explain(tr("Find the design that pays best"), text, self.begin)
        return []

    def has_input(self, key: str) -> bool:
        return key in ("costs.items", "equipment") or super().has_input(key)

    def reveal(self, key: str) -> None:
        if key in ("costs.items", "equipment"):
            self.pages.setCurrentIndex(COSTS)
            if key == "equipment":
                self.costs.select_item(Item.EQUIPMENT)
            self.costs.table.view.setFocus()
        else:
            super().reveal(key)

    def begin_search(self, project: Project) -> tuple[OptimumSearch, int]:
        search = OptimumSearch(project)
        self.optimum.begin_run(search, project.money_unit)
        return search, OPTIMUM

    def keep(self, result: OptimumResult) -> None:
        self.document.edit(self.document.project.with_results(optimum=result), tr("Find the optimum"))

    def _use(self, best: BestDesign) -> None:
        self.document.edit(with_best(self.document.project, best), tr("Use this design"))
