"""Reach every library and resource once, so that a piece missing from an installation shows at once."""

import io
import os
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QFont, QImageReader, QRawFont
from PySide6.QtWidgets import QApplication

from hydrodesk import __version__, fonts, i18n
from hydrodesk.i18n import N_, titled, tr
from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.project.document import Project
from hydrodesk.project.examples import EXAMPLES, FROM_PAPERS, open_example
from hydrodesk.project.manifest import Ref, load
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.project.subjects import merged
from hydrodesk.report.saving import save_report
from hydrodesk.studies.listing import STUDIES
from hydrodesk.ui import settings
from hydrodesk.ui.app import prepare
from hydrodesk.ui.language import apply_language
from hydrodesk.ui.licences import licence_files
from hydrodesk.ui.tabs import TAB_NAMES
from hydrodesk.ui.teaching.manual import PAGES, page_text
from hydrodesk.ui.widgets.switch import Switch
from hydrodesk.ui.window import MainWindow
from hydrodesk.validation.table import all_checks


def require(holds: object, what: object) -> None:
    if not holds:
        raise RuntimeError(what)


def _show_each_view(window: MainWindow) -> None:
    QApplication.processEvents()
    window.grab()
    for switch in window.findChildren(Switch):
        for view in [each for each in switch.buttons if each.isVisible() and not each.isChecked()]:
            view.click()
            QApplication.processEvents()
            window.grab()


class _Trial:
    """Each step builds on the project that those before it have made."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._project = folder, Project()

    def examples(self) -> None:
        self._project, *_ = map(open_example, EXAMPLES)

    def font(self) -> None:
        require(not fonts.load(), fonts.load())
        font = QApplication.font()
        for (weight, is_italic), path in fonts.FILES.items():
            font.setWeight(QFont.Weight(weight))
            font.setItalic(is_italic)
            # This table holds the checksum of the file that Qt has picked.
            head = QRawFont.fromFont(font).fontTable("head").data()
            require(head and head in path.read_bytes(), path.name)

    def of_a_subject(self, step: Ref) -> None:
        self._project = load(step)(self._project, self._folder)

    def searches(self) -> None:
        rehearsals = [(study, each) for study in STUDIES.values() if study.search for each in study.search.rehearsals]
        for study, inputs in rehearsals:
            for key, value in inputs.items():
                self._project = self._project.with_value(key, value)
            self._project = study(self._project).project

    def saving(self) -> None:
        save_project(self._project, path := self._folder / "site.hydrodesk")
        require(open_project(path) == self._project, path)

    def tabs(self) -> None:
        # Qt reports an error in a slot to this hook, and goes on.
        errors: list[BaseException] = []
        hook, sys.excepthook = sys.excepthook, lambda _, error, __: errors.append(error)
        window = MainWindow()
        window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        try:
            window.show()
            window.files.open(self._folder / "site.hydrodesk")
            for tab in map(window.tabs.tab, TAB_NAMES):
                window.tabs.setCurrentWidget(tab)
                for page in range(tab.pages.count()):
                    tab.pages.setCurrentIndex(page)
                    _show_each_view(window)
                require(tab.headline.texts() and not errors, errors)
            for name in (name for name in EXAMPLES if name not in FROM_PAPERS):
                window.files.open_example(name)
                _show_each_view(window)
                require(window.tabs.tab(EXAMPLES[name].tab).headline.texts() and not errors, errors)
        finally:
            window.close()
            sys.excepthook = hook

    def translations(self) -> None:
        try:
            for language in i18n.languages():
                apply_language(language)
                is_translated = (
                    tr("Costing") != "Costing" and QCoreApplication.translate("QPlatformTheme", "Cancel") != "Cancel"
                )
                require(is_translated or language == i18n.ENGLISH, language)
                require(list(map(read_lesson, shipped_lessons())) and all(map(page_text, PAGES)), language)
            require("fr" in i18n.languages(), "fr")
        finally:
            apply_language(settings.language())

    def report(self) -> None:
        from PySide6.QtPrintSupport import QPrinter  # noqa: F401

        formats = {bytes(name.data()) for name in QImageReader.supportedImageFormats()}
        require(formats >= {b"png", b"jpeg", b"svg"}, formats)
        for name in ("report.pdf", "report.xlsx"):
            save_report(self._project, self._folder / name)

    def validation(self) -> None:
        failing = [check.name for group in all_checks().values() for check in group if not check.ok]
        require(not failing, failing)

    def licences(self) -> None:
        files = licence_files()
        lost = [title for title, path in files.items() if not (path.is_file() and path.stat().st_size)]
        lost += [title for title in ("GPL-3.0", "LGPL-2.1", "LGPL-3.0") if title not in files]
        require(not lost, lost)


_STEPS: dict[str, Callable[[_Trial], None]] = {
    N_("Examples"): _Trial.examples,
    N_("Font"): _Trial.font,
    **{title: partial(_Trial.of_a_subject, step=step) for title, step in merged("self_test").items()},
    N_("Searches"): _Trial.searches,
    N_("Saving and opening"): _Trial.saving,
    N_("Tabs"): _Trial.tabs,
    N_("Translations, lessons and manual"): _Trial.translations,
    N_("Report"): _Trial.report,
    N_("Validation"): _Trial.validation,
    N_("Licences"): _Trial.licences,
}


def run(write: Callable[[str], None], *, has_screen: bool) -> int:
    """Print a line for each step. It leaves the user's settings and recovery copies alone."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        # The Help menu reads this, and on Windows a pipe would get a code page.
        sys.stdout.reconfigure(encoding="utf-8")
    app = QApplication.instance() or QApplication(["hydrodesk", *([] if has_screen else ["-platform", "offscreen"])])
    assert isinstance(app, QApplication)
    language, failures = settings.language(), 0
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["HYDRODESK_HOME"] = folder
        settings.set_language(language)
        collector, trial = prepare(app), _Trial(Path(folder))
        for name, step in _STEPS.items():
            try:
                step(trial)
                outcome = tr("passed")
            except Exception as error:
                outcome, failures = f"{tr('FAILS')}: {error!r}", failures + 1
            write(titled(tr(name), outcome) + "\n")
        collector.stop()
    passed = tr("HydroDesk {version} is complete.")
    failed = tr("HydroDesk {version} is incomplete. Install it again, and check that no antivirus has removed a file.")
    write((failed if failures else passed).format(version=__version__) + "\n")
    return int(failures > 0)
