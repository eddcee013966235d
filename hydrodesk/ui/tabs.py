"""The project's tabs. Each is loaded and built when it is first wanted, which keeps the start quick."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, cast

from PySide6.QtWidgets import QTabWidget, QWidget

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Kind
from hydrodesk.subjects.plant.load import load_key
from hydrodesk.subjects.summary.plants import summarisers
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import CURVE_SUFFIXES, WIND_SUFFIXES, Importer
from hydrodesk.ui.study_tab import StudyTab

if TYPE_CHECKING:
    from hydrodesk.subjects.costing.pages.tab import CostingTab
    from hydrodesk.subjects.equipment.pages.tab import EquipmentTab
    from hydrodesk.subjects.minigrid.pages.tab import MinigridTab
    from hydrodesk.subjects.plant.pages.tab import SizingTab
    from hydrodesk.subjects.summary.pages.tab import SummaryTab
    from hydrodesk.subjects.wind.pages.tab import WindTab

_TABS = {
    "summary": N_("Summary"),
    "sizing": N_("Plant sizing"),
    "equipment": N_("Hydro cost"),
    "costing": N_("Costing"),
    "wind": N_("Wind turbines"),
    "minigrid": N_("Mini-grid"),
}
TAB_NAMES = list(_TABS)


def _class_of(name: str) -> Callable[[Document], StudyTab]:
    """Spelt out, so that the installers' builder finds each module."""
    match name:
        case "summary":
            from hydrodesk.subjects.summary.pages.tab import SummaryTab

            return SummaryTab
        case "sizing":
            from hydrodesk.subjects.plant.pages.tab import SizingTab

            return SizingTab
        case "equipment":
            from hydrodesk.subjects.equipment.pages.tab import EquipmentTab

            return EquipmentTab
        case "costing":
            from hydrodesk.subjects.costing.pages.tab import CostingTab

            return CostingTab
        case "wind":
            from hydrodesk.subjects.wind.pages.tab import WindTab

            return WindTab
        case "minigrid":
            from hydrodesk.subjects.minigrid.pages.tab import MinigridTab

            return MinigridTab
    raise KeyError(name)


class StudyTabs(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("study-tabs")
        self._document = document
        self._built: dict[str, StudyTab] = {}
        for title in _TABS.values():
            self.addTab(QWidget(), tr(title))
        self.currentChanged.connect(lambda index: self.tab(TAB_NAMES[index]))

    @property
    def current_name(self) -> str:
        return TAB_NAMES[self.currentIndex()]

    def tab(self, name: str) -> StudyTab:
        if name not in self._built:
            self._built[name] = tab = _class_of(name)(self._document)
            tab.input_wanted.connect(self.reveal)
            index, current = TAB_NAMES.index(name), self.currentIndex()
            stand_in = self.widget(index)
            assert stand_in
            self.blockSignals(True)
            self.insertTab(index + 1, tab, tr(_TABS[name]))
            self.setCurrentIndex(current + (current >= index))
            self.removeTab(index)
            self.blockSignals(False)
            stand_in.deleteLater()
            tab.show_opening_page()
        return self._built[name]

    @property
    def summary(self) -> "SummaryTab":
        return cast("SummaryTab", self.tab("summary"))

    @property
    def sizing(self) -> "SizingTab":
        return cast("SizingTab", self.tab("sizing"))

    @property
    def equipment(self) -> "EquipmentTab":
        return cast("EquipmentTab", self.tab("equipment"))

    @property
    def costing(self) -> "CostingTab":
        return cast("CostingTab", self.tab("costing"))

    @property
    def wind(self) -> "WindTab":
        return cast("WindTab", self.tab("wind"))

    @property
    def minigrid(self) -> "MinigridTab":
        return cast("MinigridTab", self.tab("minigrid"))

    def importer(self, kind: Kind) -> Importer:
        """The importer for this kind of file, with the place in view where its data go."""
        if key := {"load": "hourly_load", "weather": "weather", "series": "series"}.get(kind):
            self.reveal(key)
            return self.minigrid.files[key].importer
        self.reveal({"flow": "flows", "wind": "wind_data", "plants": "plants", "curve": "wind.own"}[kind])
        match kind:
            case "flow":
                return self.sizing.flows.importer
            case "plants":
                return self.equipment.plants.importer
        return self.wind.data.importer if kind == "wind" else self.wind.turbines.importer

    def import_file(self, path: Path) -> None:
        """The file is taken for the data of the tab in view, unless its suffix says what it is."""
        kind: Kind = "plants" if self.current_name == "equipment" else "flow"
        project = self._document.project
        is_wind_summary = self.current_name == "summary" and list(summarisers(project)) == ["wind"]
        if path.suffix.lower() in CURVE_SUFFIXES:
            kind = "curve"
        elif path.suffix.lower() in WIND_SUFFIXES:
            kind = "wind"
        elif self.current_name == "wind" or is_wind_summary:
            kind = "curve" if self.wind.turbines.isVisible() else "wind"
        if self.current_name == "minigrid":
            kind = self.minigrid.kind_of(path)
        self.importer(kind).open(path)

    def check_fields(self) -> None:
        """Raises the problem of the first field whose text has not entered the project."""
        for tab in self._built.values():
            for problem in tab.form.problems(now=True):
                raise InputError(problem.message, problem.key)

    def show_opening_pages(self) -> None:
        for tab in sorted(self._built.values(), key=QWidget.isVisible):
            tab.show_opening_page()

    def take_view_of(self, old: "StudyTabs") -> None:
        """The same tab, pages and open groups."""
        for name, tab in old._built.items():
            self.tab(name).take_view_of(tab)
        self.setCurrentWidget(self.tab(old.current_name))

    def lead_to(self, place: str) -> QWidget | None:
        """`place` is a lesson's link, such as sizing/site.gross_head_m."""
        name, _, within = place.partition("/")
        if name not in _TABS:
            return None
        self.setCurrentWidget(tab := self.tab(name))
        return tab.lead_to(within)

    def reveal(self, key: str) -> None:
        """An input may be on several tabs. The one in view is tried first. The Summary only repeats others'."""
        if key == "demand.load" and self.current_name != "minigrid" and not self._document.project.applies(key):
            # A shortfall has this key however the load was given.
            key = load_key(self._document.project)
        for tab in map(self.tab, [self.current_name, *TAB_NAMES[1:]]):
            if tab.has_input(key):
                self.setCurrentWidget(tab)
                tab.reveal(key)
                return
