"""The project's tabs. Each is loaded and built when it is first wanted, which keeps the start quick."""

from pathlib import Path

from PySide6.QtWidgets import QTabWidget, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.manifest import load
from hydrodesk.project.subjects import FILE_KINDS, SUBJECTS, TABS
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.study_tab import StudyTab

TAB_NAMES = list(TABS)
# A leading subject's tabs only repeat the inputs of these.
_HOMES = [tab.name for subject in SUBJECTS if not subject.leads for tab in subject.tabs]


class StudyTabs(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("study-tabs")
        self._document = document
        self._built: dict[str, StudyTab] = {}
        for tab in TABS.values():
            self.addTab(QWidget(), tr(tab.title))
        self.currentChanged.connect(lambda index: self.tab(TAB_NAMES[index]))

    @property
    def current_name(self) -> str:
        return TAB_NAMES[self.currentIndex()]

    def tab(self, name: str) -> StudyTab:
        if name not in self._built:
            self._built[name] = tab = load(TABS[name].widget)(self._document)
            tab.input_wanted.connect(self.reveal)
            tab.tab_wanted.connect(self.open)
            index, current = TAB_NAMES.index(name), self.currentIndex()
            stand_in = self.widget(index)
            assert stand_in
            self.blockSignals(True)
            self.insertTab(index + 1, tab, tr(TABS[name].title))
            self.setCurrentIndex(current + (current >= index))
            self.removeTab(index)
            self.blockSignals(False)
            stand_in.deleteLater()
            tab.show_opening_page()
        return self._built[name]

    def open(self, name: str) -> None:
        self.setCurrentWidget(tab := self.tab(name))
        tab.show_opening_page()

    def importer(self, kind: str) -> Importer:
        """The importer for this kind of file, with the place in view where its data go."""
        self.reveal(FILE_KINDS[kind].key)
        return self.tab(self.current_name).importer(kind)

    def import_file(self, path: Path) -> None:
        self.importer(self.tab(self.current_name).kind_of(path)).open(path)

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
        if name not in TABS:
            return None
        self.setCurrentWidget(tab := self.tab(name))
        return tab.lead_to(within)

    def reveal(self, key: str) -> None:
        """An input may be on several tabs. The one in view is tried first."""
        key = self.tab(self.current_name).shown_for(key)
        for tab in map(self.tab, [self.current_name, *_HOMES]):
            if tab.has_input(key):
                self.setCurrentWidget(tab)
                tab.reveal(key)
                return
