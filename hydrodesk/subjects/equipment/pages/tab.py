"""The Hydro cost tab."""

from collections.abc import Callable, Sequence

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, Severity
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.studies.staleness import stale_notices
from hydrodesk.subjects.equipment.calibration import (
    CalibrationSearch,
    calibration_inputs,
    with_calibration,
    with_correlation,
)
from hydrodesk.subjects.equipment.calibration_result import describe_calibration
from hydrodesk.subjects.equipment.estimate_result import describe_estimate
from hydrodesk.subjects.equipment.pages.calibration_pages import CalibratePage, ErrorsPage
from hydrodesk.subjects.equipment.pages.estimate_pages import CorrelationsPage, EstimatePage
from hydrodesk.subjects.equipment.pages.plants_page import PlantsPage
from hydrodesk.subjects.equipment.plant_to_price import wanted_plant
from hydrodesk.subjects.equipment.real_plants_result import describe_plants
from hydrodesk.subjects.equipment.saved import CalibrationResult
from hydrodesk.subjects.equipment.use_in_costing import carried_notices, suppliers_price, with_equipment_cost
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import SearchTab, keys_of
from hydrodesk.ui.widgets.basics import STRETCH, button, panel, row
from hydrodesk.ui.widgets.dialogs import Role, ask, ask_new_name
from hydrodesk.ui.widgets.form import Group

ESTIMATE, CORRELATIONS, PLANTS, CALIBRATE, ERRORS = range(5)


class EquipmentTab(SearchTab):
    name = "equipment"

    def __init__(self, document: Document) -> None:
        self.estimate, self.correlations, self.plants = EstimatePage(), CorrelationsPage(), PlantsPage(document)
        self.calibrate, self.errors = CalibratePage(), ErrorsPage()
        self.forget = button(tr("Remove this correlation"), self._forget, role="link")
        calibration = keys_of("calibration")
        search = calibration.index("calibration.population")
        to_price = ["site.continent", *keys_of("estimate")]
        groups = [
            Group(tr("Plant to price"), [*to_price, panel(row(STRETCH, self.forget))], folded=False),
            Group(tr("Calibration"), calibration[:search], folded=False),
            Group(tr("Search"), calibration[search:]),
            Group(tr("Real plants"), ["plants.published", "plants.own"]),
            Group(tr("Money"), keys_of("money")),
        ]
        titles = (tr("Estimate"), tr("Correlations"), tr("Plants"), tr("Calibrate"), tr("Errors"))
        pages = (self.estimate, self.correlations, self.plants, self.calibrate, self.errors)
        super().__init__(document, groups, dict(zip(titles, pages, strict=True)), tr("Calibrate"))
        self.runner.progressed.connect(self._show_progress)
        for page in (self.estimate, self.correlations):
            page.cost_chosen.connect(self._carry)
        for switch in (self.correlations.scope, self.calibrate.picks):
            switch.changed.connect(self.refresh)
        self.plants.edit_wanted.connect(lambda: self.form.edit_table("plants.own"))
        self.calibrate.keep_wanted.connect(self._keep_correlation)
        self.calibrate.clear_wanted.connect(
            lambda: document.edit(document.project.with_results(runs=()), tr("Clear earlier runs"))
        )

    def show_opening_page(self) -> None:
        self.pages.setCurrentIndex(ESTIMATE)

    def describe(self, project: Project) -> Result:
        self.forget.setVisible(project.estimate.method in project.correlations)
        return describe_estimate(project)

    def subject(self, project: Project) -> str:
        wanted = wanted_plant(project)
        text = tr("Typed in: {plant}") if wanted.is_typed else tr("The project's plant: {plant}")
        return text.format(plant=wanted.summary)

    def page_shares_notices(self) -> bool:
        return self.pages.currentIndex() < PLANTS

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        page = self.pages.currentIndex()
        if page == ESTIMATE:
            self.estimate.show_project(project)
            return [*carried_notices(project), *(each for each in study().notices if each.severity == Severity.INFO)]
        if page == CORRELATIONS:
            return self.correlations.show_project(project).notices
        if page == PLANTS:
            self.plants.show_result(plants := describe_plants(project))
            return plants.notices
        if search := self.runner.search:
            if page == ERRORS:
                self.explain(tr("Calibrating…"), tr("Each plant's error comes when the search ends."))
            return stale_notices(search.inputs, calibration_inputs(project), project)
        if result := project.results.calibration:
            return self._show_calibration(result, project)
        text = tr(
            "A search fits a cost equation to the real plants. Then each plant is left out in turn, "
            "to measure the error on a plant that the fit has not seen."
        )
        self.explain(tr("Calibrate your own correlation"), text, self.begin)
        return []

    def _show_calibration(self, result: CalibrationResult, project: Project) -> Sequence[Notice]:
        described = describe_calibration(result, project, self.calibrate.solution_index(result))
        if self.pages.currentIndex() == ERRORS:
            self.errors.show_result(described)
        else:
            is_stale = bool(stale_notices(result.inputs, calibration_inputs(project), project))
            self.calibrate.show_result(result, described, project, is_stale=is_stale)
        return described.notices

    def explain_need(self, heading: str, text: str, key: str | None) -> None:
        is_empty = key in ("estimate.head_m", "estimate.flow_m3s")
        super().explain_need(tr("Which plant is to be priced?") if is_empty else heading, text, key)

    def has_input(self, key: str) -> bool:
        return key in ("plants", "plants.marks") or super().has_input(key)

    def reveal(self, key: str) -> None:
        if key in ("plants", "plants.marks", "plants.own"):
            self.pages.setCurrentIndex(PLANTS)
            self.plants.edit.setFocus()
        else:
            super().reveal(key)

    def usual_kind(self) -> str:
        return "plants"

    def begin_search(self, project: Project) -> tuple[CalibrationSearch, int]:
        search = CalibrationSearch(project)
        self.calibrate.begin_run(search, project)
        return search, CALIBRATE

    def _show_progress(self) -> None:
        assert isinstance(self.runner.search, CalibrationSearch)
        self.calibrate.show_progress(self.runner.search, self.runner.history)

    def keep(self, result: CalibrationResult) -> None:
        self.document.edit(with_calibration(self.document.project, result), tr("Calibrate"))

    def _carry(self, cost: float) -> None:
        try:
            project = with_equipment_cost(self.document.project, cost)
            quoted = suppliers_price(self.document.project)
        except InputError as error:
            self.refuse(error)
            return
        if quoted is not None:
            text = tr("The equipment has a quotation, of {cost} {money}. Replace it with this estimate?")
            answers = {Role.RejectRole: tr("Cancel"), Role.AcceptRole: tr("Replace")}
            if ask(self, text.format(cost=rounded(quoted), money=project.money_unit), answers) != Role.AcceptRole:
                return
        self.document.edit(project, tr("Use in Costing"))
        self.input_wanted.emit("equipment")

    def _keep_correlation(self) -> None:
        if not (result := self.document.project.results.calibration):
            return
        fit, kept = result.solutions[self.calibrate.solution_index(result)].fit, self.document.project.correlations
        if name := ask_new_name(self.window(), tr("Name this correlation:"), tr("My correlation {number}"), kept):
            self.document.edit(with_correlation(self.document.project, name, fit), tr("Keep a correlation"))
            self.pages.setCurrentIndex(ESTIMATE)

    def _forget(self) -> None:
        project = self.document.project
        self.document.edit(with_correlation(project, project.estimate.method, None), tr("Remove this correlation"))
