"""The frame that every tab stands in: inputs on the left, and results that follow them on the right."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Self, cast

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QScrollArea, QStackedWidget, QTabBar, QWidget

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError, Notice, Severity
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.manifest import load
from hydrodesk.project.subjects import FILE_KINDS, SUBJECTS, merged
from hydrodesk.results import Result
from hydrodesk.studies.background import NotReadyError, without_waiting
from hydrodesk.studies.search import Search
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import column, label, panel, row, scrolling, sidebar_width
from hydrodesk.ui.widgets.dialogs import tell
from hydrodesk.ui.widgets.empty import EmptyState
from hydrodesk.ui.widgets.figures import FigureBar
from hydrodesk.ui.widgets.form import ASK_AGAIN_MS, Form, Group
from hydrodesk.ui.widgets.notices import NoticePanel
from hydrodesk.ui.widgets.run_controls import RunControls
from hydrodesk.ui.widgets.switch import Switch

# The first of a study's figures stand above every page.
HEADLINE = 4
_LEAST_HEIGHT_PX = 320
_ATTENTION = N_("One input needs your attention")


def keys_of(section: str, first: str = "", last: str = "") -> list[str]:
    """A section's inputs as they are declared: all, or from the first named to the last."""
    keys = [key for key in INPUTS if key.startswith(f"{section}.")]
    return keys[
        keys.index(f"{section}.{first}") if first else 0 : keys.index(f"{section}.{last}") + 1 if last else None
    ]


class GuestPage(QWidget):
    """A page that a subject adds to another's tab. Its `groups` of inputs join that tab's form."""

    input_wanted = Signal(str)
    view_changed = Signal()

    def __init__(self, document: Document, groups: Sequence[Group] = ()) -> None:
        super().__init__()
        self.document, self.groups = document, groups

    def show_project(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        """As `StudyTab.show_page`."""
        raise NotImplementedError

    def take_view_of(self, old: Self) -> None:
        """Show what that one did."""


class StudyTab(QWidget):
    """A tab fills in `name`, as in its manifest, and `describe`, `show_page` and `show_opening_page`.

    `input_wanted` asks the window for an input, which may be on another tab, and `tab_wanted` for a tab by its name.
    """

    input_wanted = Signal(str)
    tab_wanted = Signal(str)
    name: str
    headline_count = HEADLINE

    def __init__(
        self,
        document: Document,
        groups: Sequence[Group],
        pages: Mapping[str, QWidget],
        last_groups: Sequence[Group] = (),
    ) -> None:
        """The groups of other subjects' pages come before the `last_groups`."""
        super().__init__()
        self.document = document
        self._needed_key = ""
        invited = (page for subject in SUBJECTS for page in subject.pages if page.tab == self.name)
        self.guests: dict[str, GuestPage] = {page.title: load(page.widget)(document) for page in invited}
        guest_groups = [group for guest in self.guests.values() for group in guest.groups]
        self.form = self.new_form([*groups, *guest_groups, *last_groups])
        self._side = column(self.form, gap=0)
        sidebar = panel(self._side, "sidebar")
        sidebar.setFixedWidth(self.form_width())

        self.headline, self.notices, self.empty = FigureBar(1.8), NoticePanel(), EmptyState()
        self._go = self.empty.button(
            tr("Go to input"), lambda: self.input_wanted.emit(self._needed_key), role="primary"
        )
        self.pages, self._stack = QTabBar(expanding=False), QStackedWidget()
        for title, page in (*pages.items(), *((tr(title), page) for title, page in self.guests.items())):
            self.pages.addTab(title)
            self._stack.addWidget(scrolling(page))
        self._stack.addWidget(scrolling(self.empty))
        self._stack.setMinimumHeight(1)
        self.design = label("", "muted", wrap=True)
        self.design.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        heading = row(self.pages, self.design)
        heading.setStretch(1, 1)
        # The notices come below the page tabs, which would otherwise jump from under the pointer.
        self.results = results = column(self.headline, heading, self.notices, self._stack, margin=10, gap=6)
        results.setStretch(3, 1)
        self.setLayout(row(sidebar, results, gap=0))

        # Several changes in one event give one recalculation.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self.refresh)
        self._again = QTimer(self, singleShot=True, interval=ASK_AGAIN_MS)
        self._again.timeout.connect(self.refresh)
        for signal in (document.changed, self.form.problems_changed):
            signal.connect(self._soon.start)
        document.replacing.connect(self._fold_notices)
        self.pages.currentChanged.connect(self.refresh)
        self.notices.input_requested.connect(self.input_wanted)
        for guest in self.guests.values():
            guest.input_wanted.connect(self.input_wanted)
            guest.view_changed.connect(self.refresh)

    def new_form(self, groups: Sequence[Group]) -> Form:
        return Form(self.document, groups)

    def form_width(self) -> int:
        return sidebar_width(self)

    def _fold_notices(self) -> None:
        self.notices.more.setChecked(False)

    def describe(self, project: Project) -> Result:
        """The study of the current design, which gives the headline and the notices common to all pages."""
        raise NotImplementedError

    def show_page(self, project: Project, study: Callable[[], Result]) -> Sequence[Notice]:
        """Draw the page in view and give its own notices. `study` gives `describe`'s result, or raises its error."""
        raise NotImplementedError

    def subject(self, project: Project) -> str:
        """What the headline is about."""
        return ""

    def page_shares_notices(self) -> bool:
        """Whether the page in view has anything to do with the headline's notices."""
        return True

    def show_opening_page(self) -> None:
        raise NotImplementedError

    def has_input(self, key: str) -> bool:
        return key in self.form.rows

    def reveal(self, key: str) -> None:
        self.form.reveal(key)

    def shown_for(self, key: str) -> str:
        """The input to lead to, which may be another where this one has a stand-in."""
        stand_in = merged("stand_ins").get(key)
        return load(stand_in)(self.document.project) if stand_in else key

    def importer(self, kind: str) -> Importer:
        return Importer(self, self.document, kind)

    def kind_of(self, path: Path) -> str:
        """What a file that is dropped here is taken for."""
        known = (kind.name for kind in FILE_KINDS.values() if path.suffix.lower() in kind.suffixes)
        return next(known, None) or self.usual_kind()

    def usual_kind(self) -> str:
        """For a dropped file whose ending says nothing."""
        return next(kind.name for kind in FILE_KINDS.values() if kind.menu)

    def take_view_of(self, old: Self) -> None:
        self.form.unfold(old.form.unfolded)
        for title, guest in self.guests.items():
            guest.take_view_of(old.guests[title])
        self.pages.setCurrentIndex(old.pages.currentIndex())

    @property
    def page_area(self) -> QScrollArea:
        return cast(QScrollArea, self._stack.widget(self.pages.currentIndex()))

    def hold_above_inputs(self, widget: QWidget) -> None:
        """It takes the column's height, but for a few rows of the form."""
        self._side.insertWidget(0, widget, 3)
        self._side.setStretchFactor(self.form, 1)

    def lead_to(self, place: str) -> QWidget | None:
        """Bring an input, a page such as 5, or a page's view such as 5.2 into sight, and give what to point at."""
        page, _, view = place.partition(".")
        if page.isdecimal() and 1 <= int(page) <= self.pages.count():
            self.pages.setCurrentIndex(int(page) - 1)
            if not view:
                return self.pages
            switch = self.page_area.findChild(Switch)
            if not (switch and view.isdecimal() and 1 <= int(view) <= len(switch.buttons)):
                return None
            switch.buttons[int(view) - 1].click()
            return switch.buttons[int(view) - 1]
        if place not in self.form.rows:
            return None
        self.form.reveal(place)
        return self.form.rows[place].editor

    def explain(self, heading: str, text: str, *offered: QPushButton) -> None:
        """Show this in the page's place."""
        self.empty.explain(heading, text, *offered)

    def explain_need(self, heading: str, text: str, key: str | None) -> None:
        self._needed_key = key or ""
        self.explain(heading, text, *([self._go] if key else []))

    def minimumSizeHint(self) -> QSize:
        """Many notices on a projector must squeeze the page, and not push the window off the screen."""
        return super().minimumSizeHint().boundedTo(QSize(self.maximumWidth(), theme.px(_LEAST_HEIGHT_PX)))

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_design()

    def _fit_design(self) -> None:
        """Squeezed beside many pages, it would stand a word a line and take the charts' height."""
        room = self.width() - self.form_width() - self.pages.sizeHint().width() - 30
        lines = self.design.heightForWidth(max(room, 1)) / self.design.fontMetrics().lineSpacing()
        self.design.setVisible(bool(self.design.text()) and room > theme.px(80) and lines < 2.5)

    def refresh(self) -> None:
        """Only what is in view is worked out."""
        self._soon.stop()
        if not self.isVisible():
            return
        self.empty.is_wanted = False
        try:
            with without_waiting() as missed:
                self._show(self.document.project)
            if missed:
                self._again.start()
        except Exception:
            # Numbers from before the fault must not stay on show.
            self.headline.show_figures([])
            self.notices.show_notices([])
            self.explain(tr("No result"), tr("The calculation failed. Undo the last change, or save and restart."))
            raise
        finally:
            self._stack.setCurrentIndex(self.pages.count() if self.empty.is_wanted else self.pages.currentIndex())

    def _show(self, project: Project) -> None:
        lacking = None
        try:
            result = self.describe(project)
        except InputError as error:
            result, lacking = Result(notices=[error.notice]), error

        def study() -> Result:
            if lacking:
                raise lacking
            return result

        self.headline.show_figures(result.figures[: self.headline_count])
        self.design.setText("" if lacking else self.subject(project))
        self._fit_design()
        # A band that is always there is never read, so the Summary has the headline's notes and every assumption.
        shared = [each for each in result.notices if each.severity != Severity.INFO and self.page_shares_notices()]
        notices = self.form.problems()
        page = self.page_area.widget()
        try:
            notices += [
                *(page.show_project if isinstance(page, GuestPage) else self.show_page)(project, study),
                *shared,
            ]
        except NotReadyError as error:
            self.explain(tr("One moment"), str(error))
        except InputError as error:
            self.explain_need(tr(merged("beginnings").get(error.key or "", _ATTENTION)), str(error), error.key)
            notices += [] if lacking else shared
        self.notices.show_notices([each for each in notices if not each.is_assumption])

    def refuse(self, error: InputError) -> None:
        tell(self.window(), str(error))
        self.input_wanted.emit(error.key or "")


class SearchTab(StudyTab):
    """A tab with a search also fills in `begin_search` and `keep`."""

    def __init__(
        self,
        document: Document,
        groups: Sequence[Group],
        pages: Mapping[str, QWidget],
        start_text: str,
        last_groups: Sequence[Group] = (),
    ) -> None:
        super().__init__(document, groups, pages, last_groups)
        self.runner = JobRunner(self)
        self.controls = RunControls(self.runner, start_text)
        # The form scrolls; the run buttons stay in view.
        self._side.addWidget(panel(column(self.controls, margin=10), "footer"))
        self.begin = self.empty.button(start_text, self._start, "play", "primary")
        document.replacing.connect(self.runner.cancel)
        self.controls.start_requested.connect(self._start)
        self.runner.state_changed.connect(self._soon.start)
        self.runner.finished.connect(self.keep)
        self.runner.refused.connect(self.refuse)

    def begin_search(self, project: Project) -> tuple[Search[Any, Any], int]:
        """The search to run, and the page that shows it."""
        raise NotImplementedError

    def keep(self, result: Any) -> None:
        """Put a finished search's result in the project."""
        raise NotImplementedError

    def take_view_of(self, old: Self) -> None:
        super().take_view_of(old)
        self.controls.pace.setCurrentIndex(old.controls.pace.currentIndex())

    def lead_to(self, place: str) -> QWidget | None:
        controls = self.controls
        buttons = {"start": controls.start, "pause": controls.pause, "step": controls.step, "pace": controls.pace}
        return buttons.get(place) or super().lead_to(place)

    def _start(self, paused: bool = False) -> None:
        try:
            for problem in self.form.problems(now=True):
                raise InputError(problem.message, problem.key)
            search, page = self.begin_search(self.document.project)
        except InputError as error:
            self.refuse(error)
            return
        self.runner.start(search, paused=paused)
        self.pages.setCurrentIndex(page)
