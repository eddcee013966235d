"""The main window: the start page, or the open project's tabs."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QToolButton, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.storage import SUFFIX
from hydrodesk.studies.imports import Kind
from hydrodesk.ui import settings
from hydrodesk.ui.costing.tab import CostingTab
from hydrodesk.ui.document import Document
from hydrodesk.ui.equipment.tab import EquipmentTab
from hydrodesk.ui.files import ProjectFiles
from hydrodesk.ui.importing.importer import WIND_SUFFIXES, Importer
from hydrodesk.ui.jobs import JobRunner
from hydrodesk.ui.menus import Menus
from hydrodesk.ui.sizing.tab import SizingTab
from hydrodesk.ui.start_page import StartPage
from hydrodesk.ui.tabs import StudyTabs
from hydrodesk.ui.teaching.teacher import Teacher
from hydrodesk.ui.theme import app_icon, theme
from hydrodesk.ui.widgets.basics import button, panel, row
from hydrodesk.ui.widgets.dialogs import busy, tell
from hydrodesk.ui.widgets.form import Form
from hydrodesk.ui.wind.tab import WindTab


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowIcon(app_icon())
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.files = ProjectFiles(self, self.document)
        self._screens = QStackedWidget()
        self.setCentralWidget(panel(beside := row(self._screens, gap=0)))
        beside.setStretch(0, 1)
        self.teacher = Teacher(self, self.document, self.files, lambda: self.tabs if self.has_project else None, beside)
        self._build()
        self.statusBar().setSizeGripEnabled(False)

        self.files.opened.connect(self._show_project)
        self.files.saved.connect(
            lambda: self.statusBar().showMessage(tr("Saved to {path}").format(path=self.document.path), 8000)
        )
        self.files.autosave.failed.connect(self._warn_of_autosave)
        for signal in (
            self.document.changed,
            self.document.undo_stack.indexChanged,
            self.document.undo_stack.cleanChanged,
        ):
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
            choose_import=lambda kind: self._importer(kind).choose(),
            show_report=self._show_report,
            close_project=self._close_project,
            # Later, since the menu that asks is among what is replaced.
            restyle=lambda change: QTimer.singleShot(0, self, lambda: self._restyle(change)),
            teacher=self.teacher,
        )
        self.start_page, self.tabs = StartPage(self.files, self.teacher.start_lesson), StudyTabs(self.document)
        self.tabs.setCornerWidget(self._shortcuts())
        self._screens.addWidget(self.start_page)
        self._screens.addWidget(self.tabs)

    def _restyle(self, change: Callable[[], object]) -> None:
        """Widgets take their texts and sizes when they are built. The project and its history stay."""
        if self._is_searching:
            self.menus.show_settings()
            tell(self, tr("A search is running. Let it end, or stop it, first."))
            return
        with busy():
            old, had_project = (self.start_page, self.tabs), self.has_project
            for widget in old:
                self._screens.removeWidget(widget)
                widget.setParent(None)
            change()
            theme.apply(settings.theme_name())
            self._build()
            self.tabs.take_view_of(old[1])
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
    def sizing(self) -> SizingTab:
        return self.tabs.typed("sizing", SizingTab)

    @property
    def equipment(self) -> EquipmentTab:
        return self.tabs.typed("equipment", EquipmentTab)

    @property
    def costing(self) -> CostingTab:
        return self.tabs.typed("costing", CostingTab)

    @property
    def wind(self) -> WindTab:
        return self.tabs.typed("wind", WindTab)

    @property
    def has_project(self) -> bool:
        return self._screens.currentWidget() is self.tabs

    def open_file(self, path: Path) -> None:
        """A project opens. Any other file is taken for the data of the tab in view."""
        if path.suffix.lower() == SUFFIX:
            self.files.open(path)
            return
        tab = self.tabs.current_name if self.has_project else ""
        kind: Kind = "plants" if tab == "equipment" else "flow"
        if tab == "wind" or path.suffix.lower() in WIND_SUFFIXES:
            kind = "curve" if self.wind.turbines.isVisible() else "wind"
        self._importer(kind).open(path)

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
        """Unless told otherwise, a project opens at its river, or at its wind if it has no river."""
        project = self.document.project
        is_wind = project.flows is None and (project.wind_data or project.wind.mean_m_s)
        self.tabs.setCurrentWidget(self.tabs.tab(tab or ("wind" if is_wind else "sizing")))
        self._screens.setCurrentWidget(self.tabs)
        self.tabs.show_opening_pages()
        self._show_state()

    def _show_report(self) -> None:
        # Loaded only now, to keep the start quick.
        from hydrodesk.report.compose import compose
        from hydrodesk.ui.reporting.dialog import ReportDialog

        try:
            # The report must be of what the user sees in the fields, and must not change under the preview.
            for problem in (problem for form in self.findChildren(Form) for problem in form.problems(now=True)):
                raise InputError(problem.message, problem.key)
            if self._is_searching:
                raise InputError(tr("A search is running. Let it end, or stop it, first."))
            with busy():
                dialog = ReportDialog(self, self.document, compose(self.document.project))
        except InputError as error:
            tell(self, str(error))
            if error.key:
                self.tabs.reveal(error.key)
            return
        dialog.exec()
        dialog.deleteLater()

    def _close_project(self) -> None:
        if self.files.may_discard():
            self.teacher.end_lesson()
            self._screens.setCurrentWidget(self.start_page)
            self.document.replace(Project())

    def _importer(self, kind: Kind) -> Importer:
        """The importer for this kind of file, with the place in view where its data go."""
        if not self.has_project:
            self.files.new()
        self.tabs.reveal({"flow": "flows", "wind": "wind_data", "plants": "plants", "curve": "wind.own"}[kind])
        match kind:
            case "flow":
                return self.sizing.flows.importer
            case "plants":
                return self.equipment.plants.importer
        return self.wind.data.importer if kind == "wind" else self.wind.turbines.importer

    def _show_state(self) -> None:
        # Qt puts its mark for unsaved changes at [*], so a name that holds one doubles it.
        name = self.document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – HydroDesk" if self.has_project else "HydroDesk[*]")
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
