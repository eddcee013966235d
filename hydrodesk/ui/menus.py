"""The main window's menus."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar

from hydrodesk.i18n import languages, tr
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.project.examples import EXAMPLES, FROM_PAPERS
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.ui import settings
from hydrodesk.ui.about import show_about
from hydrodesk.ui.document import Document
from hydrodesk.ui.files import ProjectFiles
from hydrodesk.ui.language import SYSTEM, apply_language, language_name
from hydrodesk.ui.self_test_dialog import SelfTestDialog
from hydrodesk.ui.theme import set_icon, theme


def _add(menu: QMenu, text: str, run: Callable[[], object], keys: str = "", icon: str = "") -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(lambda: run())
    action.setShortcuts([QKeySequence(key) for key in keys.split()])
    if icon:
        set_icon(action, icon)
    return action


def _add_choices(menu: QMenu, names: Mapping[str, str], choose: Callable[[str], object]) -> dict[str, QAction]:
    group, actions = QActionGroup(menu), {name: _add(menu, text, partial(choose, name)) for name, text in names.items()}
    for action in actions.values():
        action.setCheckable(True)
        group.addAction(action)
    return actions


class Menus:
    def __init__(
        self,
        window: QMainWindow,
        document: Document,
        files: ProjectFiles,
        *,
        choose_import: Callable[[str], object],
        show_report: Callable[[], object],
        close_project: Callable[[], object],
        restyle: Callable[[Callable[[], object]], object],
        show_manual: Callable[[str], object],
        start_lesson: Callable[[Path | None], object],
    ) -> None:
        """`restyle` makes a change of language or size, and builds the window anew."""
        self._files = files
        window.setMenuBar(bar := QMenuBar())

        file = bar.addMenu(tr("&File"))
        self.new = _add(file, tr("&New site"), files.new, "Ctrl+N", "new")
        self.open = _add(file, tr("&Open…"), files.choose_and_open, "Ctrl+O", "open")
        self.recent = file.addMenu(tr("Open &recent"))
        file.aboutToShow.connect(self._list_recent)
        file.addSeparator()
        self.save = _add(file, tr("&Save"), files.save, "Ctrl+S", "save")
        self.save_as = _add(file, tr("Save &as…"), files.save_as, "Ctrl+Shift+S")
        file.addSeparator()
        for index, kind in enumerate(kind for kind in FILE_KINDS.values() if kind.menu):
            _add(file, tr(kind.menu), partial(choose_import, kind.name), *(() if index else ("Ctrl+I", "import")))
        file.addSeparator()
        self.report = _add(file, tr("Report and &workbook…"), show_report, "Ctrl+P", "report")
        file.addSeparator()
        self.close = _add(file, tr("&Close project"), close_project, "Ctrl+W")
        _add(file, tr("&Quit"), window.close, "Ctrl+Q")

        edit = bar.addMenu(tr("&Edit"))
        self._stack = stack = document.undo_stack
        self.undo = _add(edit, "", stack.undo, "Ctrl+Z", "undo")
        self.redo = _add(edit, "", stack.redo, "Ctrl+Y Ctrl+Shift+Z", "redo")
        self.show_history()

        view = bar.addMenu(tr("&View"))
        names = {"system": tr("&System theme"), "light": tr("&Light theme"), "dark": tr("&Dark theme")}
        self.themes = _add_choices(view, names, self._set_theme)
        view.addSeparator()
        self.projector = _add(view, tr("&Projector mode"), partial(restyle, self._toggle_projector), "F9")
        self.projector.setCheckable(True)
        # In both languages, so that it can be found from either.
        menu = view.addMenu(" / ".join(dict.fromkeys([tr("Language"), "Language", "Langue"])))
        names = {SYSTEM: tr("As the system"), **{code: language_name(code) for code in languages()}}
        self.languages = _add_choices(menu, names, lambda code: restyle(partial(self._set_language, code)))
        self.show_settings()

        examples = bar.addMenu(tr("E&xamples"))
        for keys in ([key for key in EXAMPLES if key not in FROM_PAPERS], FROM_PAPERS):
            examples.addSeparator()
            for key in keys:
                action = _add(examples, tr(EXAMPLES[key].title), partial(files.open_example, key))
                action.setStatusTip(tr(EXAMPLES[key].summary))

        menu = bar.addMenu(tr("&Lessons"))
        self.lessons = [
            _add(menu, f"&{number}  {title}", partial(start_lesson, path))
            for number, (path, title) in enumerate(shipped_lessons().items(), 1)
        ]
        menu.addSeparator()
        self.own_lesson = _add(menu, tr("&Open a lesson…"), partial(start_lesson, None))

        menu = bar.addMenu(tr("&Help"))
        _add(menu, tr("&Manual"), partial(show_manual, ""), "F1")
        self.validation = _add(menu, tr("&Validation"), partial(show_manual, "validation"))
        self.self_test = _add(menu, tr("&Self-test"), lambda: SelfTestDialog(window).exec())
        menu.addSeparator()
        self.about = _add(menu, tr("&About HydroDesk"), partial(show_about, window))

    def show_settings(self) -> None:
        self.projector.setChecked(theme.zoom > 1)
        for actions, chosen in ((self.themes, settings.theme_name()), (self.languages, settings.language())):
            actions.get(chosen, actions[SYSTEM]).setChecked(True)

    def show_history(self) -> None:
        stack = self._stack
        self.undo.setEnabled(stack.canUndo())
        self.redo.setEnabled(stack.canRedo())
        self.undo.setText(tr("&Undo: {edit}").format(edit=stack.undoText()) if stack.canUndo() else tr("&Undo"))
        self.redo.setText(tr("&Redo: {edit}").format(edit=stack.redoText()) if stack.canRedo() else tr("&Redo"))

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in settings.recent_projects():
            _add(self.recent, path.name.replace("&", "&&"), partial(self._files.open, path)).setStatusTip(str(path))
        self.recent.setEnabled(not self.recent.isEmpty())

    def _set_theme(self, name: str) -> None:
        settings.set_theme_name(name)
        theme.apply(name)

    def _toggle_projector(self) -> None:
        theme.set_projector(theme.zoom == 1)

    def _set_language(self, code: str) -> None:
        settings.set_language(code)
        apply_language(code)
