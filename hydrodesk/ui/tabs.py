"""The project's tabs. Each is built when it is first wanted, which keeps the start quick."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QTabWidget, QWidget

from hydrodesk.i18n import N_, tr
from hydrodesk.ui.costing.tab import CostingTab
from hydrodesk.ui.document import Document
from hydrodesk.ui.equipment.tab import EquipmentTab
from hydrodesk.ui.sizing.tab import SizingTab
from hydrodesk.ui.study_tab import StudyTab
from hydrodesk.ui.wind.tab import WindTab

Tab = TypeVar("Tab", bound=StudyTab)
_TABS: dict[str, tuple[str, Callable[[Document], StudyTab]]] = {
    "sizing": (N_("Plant sizing"), SizingTab),
    "equipment": (N_("Hydro cost"), EquipmentTab),
    "costing": (N_("Costing"), CostingTab),
    "wind": (N_("Wind turbines"), WindTab),
}
TAB_NAMES = list(_TABS)


class StudyTabs(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("study-tabs")
        self._document = document
        self._built: dict[str, StudyTab] = {}
        for title, _ in _TABS.values():
            self.addTab(QWidget(), tr(title))
        self.currentChanged.connect(lambda index: self.tab(TAB_NAMES[index]))

    @property
    def current_name(self) -> str:
        return TAB_NAMES[self.currentIndex()]

    def tab(self, name: str) -> StudyTab:
        if name not in self._built:
            title, build = _TABS[name]
            self._built[name] = tab = build(self._document)
            tab.input_wanted.connect(self.reveal)
            index, current = TAB_NAMES.index(name), self.currentIndex()
            stand_in = self.widget(index)
            assert stand_in
            self.blockSignals(True)
            self.insertTab(index + 1, tab, tr(title))
            self.setCurrentIndex(current + (current >= index))
            self.removeTab(index)
            self.blockSignals(False)
            stand_in.deleteLater()
            tab.show_opening_page()
        return self._built[name]

    def typed(self, name: str, kind: type[Tab]) -> Tab:
        tab = self.tab(name)
        assert isinstance(tab, kind)
        return tab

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
        """An input may be on several tabs. The one in view is tried first."""
        for tab in map(self.tab, [self.current_name, *TAB_NAMES]):
            if tab.has_input(key):
                self.setCurrentWidget(tab)
                tab.reveal(key)
                return
