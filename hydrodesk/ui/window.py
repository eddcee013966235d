"""The main window: the start page, or the open project's tabs."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QToolButton, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.storage import SUFFIX
from hydrodesk.project.subjects import TABS
from hydrodesk.ui import settings
from hydrodesk.ui.document import Document
from hydrodesk.ui.files import ProjectFiles
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.menus import Menus
from hydrodesk.ui.start_page import StartPage
from hydrodesk.ui.theme import app_icon, theme
from hydrodesk.ui.widgets.basics import button, column, panel, row, stretched
from hydrodesk.ui.widgets.dialogs import busy, choose_file, run_once, tell
from hydrodesk.ui.widgets.news import NewsBand

# The charts and the studies come with these. They load on first use, to keep the start quick.
if TYPE_CHECKING:
    from hydrodesk.ui.tabs import StudyTabs
    from hydrodesk.ui.teaching.teacher import Teacher


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowIcon(app_icon())
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.files = ProjectFiles(self, self.document)
        self._screens = QStackedWidget()
        self._beside = stretched(row(self._screens, gap=0), 1)
        self.news = NewsBand()
        self.setCentralWidget(panel(column(self.news, self._beside, gap=0)))
        self._build()
        self.statusBar().setSizeGripEnabled(False)

        self.files.opened.connect(self._show_project)
        self.files.upgraded.connect(self.news.tell)
        self.document.replacing.connect(self.news.hide)
        self.files.saved.connect(
            lambda: self.statusBar().showMessage(tr("Saved to {path}").format(path=self.document.path), 8000)
        )
        self.files.autosave.failed.connect(self._warn_of_autosave)
        history = self.document.undo_stack
        for signal in (self.document.changed, history.indexChanged, history.cleanChanged):
            signal.connect(self._show_state)
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._show_help)
        self._show_state()
        self._restore_size()

    def _build(self) -> None:
        self.menus = Menus(
            self,
            self.document,
            self.files,
            choose_import=self._choose_import,
            show_report=self._show_report,
            close_project=self._close_project,
            # Later, since the menu that asks is among what is replaced.
            restyle=lambda change: QTimer.singleShot(0, self, lambda: self._restyle(change)),
            show_manual=lambda page: self.teacher.show_manual(page),
            start_lesson=self._start_lesson,
        )
        self.start_page = StartPage(self.files, self._start_lesson)
        self._screens.addWidget(self.start_page)
        self._tabs: StudyTabs | None = None

    def _restyle(self, change: Callable[[], object]) -> None:
        """Widgets take their texts and sizes when they are built. The project and its history stay."""
        if self._is_searching:
            self.menus.show_settings()
            tell(self, tr("A search is running. Let it end, or stop it, first."))
            return
        with busy():
            had_project, old_tabs = self.has_project, self._tabs
            old = [self.start_page, old_tabs] if old_tabs else [self.start_page]
            for widget in old:
                self._screens.removeWidget(widget)
                widget.setParent(None)
            change()
            theme.apply(settings.theme_name())
            self._build()
            if old_tabs:
                self.tabs.take_view_of(old_tabs)
            self._screens.setCurrentWidget(self.tabs if had_project else self.start_page)
            for widget in old:
                widget.deleteLater()
            self.teacher.rebuild()
            self.statusBar().clearMessage()
            self._show_state()

    @property
    def _is_searching(self) -> bool:
        return any(runner.is_running for runner in self.findChildren(JobRunner))

    @property
    def tabs(self) -> "StudyTabs":
        if self._tabs is None:
            with busy():
                from hydrodesk.ui.tabs import StudyTabs

            self._tabs = StudyTabs(self.document)
            self._tabs.setCornerWidget(self._shortcuts())
            self._screens.addWidget(self._tabs)
        return self._tabs

    @cached_property
    def teacher(self) -> "Teacher":
        with busy():
            from hydrodesk.ui.teaching.teacher import Teacher

        return Teacher(self, self.document, self.files, lambda: self.tabs if self.has_project else None, self._beside)

    @property
    def has_project(self) -> bool:
        return self._screens.currentWidget() is not self.start_page

    def open_file(self, path: Path) -> None:
        """A project opens. Any other file is imported."""
        if path.suffix.lower() == SUFFIX:
            self.files.open(path)
        elif self.has_project or self.files.new():
            self.tabs.import_file(path)

    def _start_lesson(self, path: Path | None) -> None:
        """Without a path, the user chooses a file."""
        if path := path or choose_file(self, tr("Open a lesson"), f"{tr('Lessons')} (*.md *.txt)"):
            self.teacher.start_lesson(path)

    def _choose_import(self, kind: str) -> None:
        if self.has_project or self.files.new():
            self.tabs.importer(kind).choose()

    def _shortcuts(self) -> QWidget:
        buttons = []
        for action in (self.menus.open, self.menus.save, self.menus.undo, self.menus.redo):
            buttons.append(QToolButton())
            buttons[-1].setFocusPolicy(Qt.FocusPolicy.NoFocus)
            buttons[-1].setDefaultAction(action)
            buttons[-1].setIconSize(QSize(16, 16) * theme.zoom)
        self.report_button = button(tr("Report…"), self._show_report, "report")
        self.report_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        layout = row(*buttons, self.report_button, gap=2)
        layout.setContentsMargins(0, 0, 10, 2)
        return panel(layout, "shortcuts")

    def _restore_size(self) -> None:
        geometry = settings.store().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(QSize(1366, 820).boundedTo(room))
            if room.width() <= 1400:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _show_project(self, tab: str) -> None:
        tab = tab or next(each.name for each in TABS.values() if each.suits(self.document.project))
        self.tabs.setCurrentWidget(self.tabs.tab(tab))
        self._screens.setCurrentWidget(self.tabs)
        self.tabs.show_opening_pages()
        self._show_state()

    def _show_report(self) -> None:
        # Loaded only now, to keep the start quick.
        from hydrodesk.report.compose import compose
        from hydrodesk.ui.reporting.dialog import ReportDialog

        try:
            # The report must be of what the user sees in the fields, and must not change under the preview.
            self.tabs.check_fields()
            if self._is_searching:
                raise InputError(tr("A search is running. Let it end, or stop it, first."))
            with busy():
                dialog = ReportDialog(self, self.document, compose(self.document.project))
        except InputError as error:
            tell(self, str(error))
            if error.key:
                self.tabs.reveal(error.key)
            return
        run_once(dialog)

    def _close_project(self) -> None:
        if self.files.may_discard():
            self.teacher.end_lesson()
            self._screens.setCurrentWidget(self.start_page)
            self.document.replace(Project())

    def _show_state(self) -> None:
        # Qt puts its mark for unsaved changes at [*], so a name that holds one doubles it.
        name = self.document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – HydroDesk" if self.has_project else "HydroDesk[*]")
        self.setWindowFilePath(str(self.document.path or ""))
        self.setWindowModified(self.document.is_modified)
        for action in (self.menus.save, self.menus.save_as, self.menus.report, self.menus.close):
            action.setEnabled(self.has_project)
        self.menus.show_history()

    def _show_help(self, old: QWidget | None, new: QWidget | None) -> None:
        """An input's help reaches keyboard users too."""
        if new and new.statusTip():
            self.statusBar().showMessage(new.statusTip())
        elif old and old.statusTip() == self.statusBar().currentMessage():
            self.statusBar().clearMessage()

    def _warn_of_autosave(self) -> None:
        self.statusBar().showMessage(tr("Autosave failed: the disk may be full. Save your project somewhere safe."))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        urls = event.mimeData().urls()
        event.setAccepted(len(urls) == 1 and urls[0].isLocalFile())

    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(event.mimeData().urls()[0].toLocalFile())
        # Later, or the file manager would hang for as long as a dialog is open.
        QTimer.singleShot(0, self, lambda: self.open_file(path))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        for runner in self.findChildren(JobRunner):
            runner.cancel()
        self.document.undo_stack.setClean()
        self.files.autosave.close()
        settings.store().setValue("geometry", self.saveGeometry())
