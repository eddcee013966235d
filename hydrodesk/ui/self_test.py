"""Reach every library and resource once, so that a piece missing from an installation shows at once."""

import io
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QFont, QImageReader, QRawFont
from PySide6.QtWidgets import QApplication, QWidget

from hydrodesk import __version__, fonts, i18n
from hydrodesk.i18n import N_, titled, tr
from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.project.document import Project
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.report.saving import save_report
from hydrodesk.studies.imports import read_file
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.optimum import OptimumSearch
from hydrodesk.subjects.equipment.calibration import CalibrationSearch, with_calibration
from hydrodesk.subjects.equipment.inputs.estimate import ALGORITHM_NAMES
from hydrodesk.subjects.minigrid.search import MixSearch
from hydrodesk.subjects.plant.sizing import SizingSearch
from hydrodesk.ui import settings
from hydrodesk.ui.app import prepare
from hydrodesk.ui.language import apply_language
from hydrodesk.ui.licences import licence_files
from hydrodesk.ui.tabs import TAB_NAMES
from hydrodesk.ui.teaching.manual import PAGES, page_text
from hydrodesk.ui.widgets.switch import Switch
from hydrodesk.ui.window import MainWindow
from hydrodesk.validation.table import all_checks


def _require(holds: object, what: object) -> None:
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
        self._project = {name: open_example(name) for name in EXAMPLES}["yeripao"].with_value(
            "site.continent", "africa"
        )
        self._project = self._project.with_value("waterway.material", "suited")

    def font(self) -> None:
        _require(not fonts.load(), fonts.load())
        font = QApplication.font()
        for (weight, is_italic), path in fonts.FILES.items():
            font.setWeight(QFont.Weight(weight))
            font.setItalic(is_italic)
            # This table holds the checksum of the file that Qt has picked.
            head = QRawFont.fromFont(font).fontTable("head").data()
            _require(head and head in path.read_bytes(), path.name)

    def spreadsheet(self) -> None:
        import xlsxwriter

        with xlsxwriter.Workbook(path := self._folder / "wind.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["Date", "Wind speed at 10 m (m/s)"])
            for hour in range(8760):
                sheet.write_row(hour + 1, 0, [45_292 + hour / 24, 1 + hour * 7 % 100 / 10])
        imported = read_file("wind", Source.open(path), Answers(ReadOptions()), self._project)
        _require(imported.facts["count"] == 8760, imported.facts)
        self._project = imported.enter(self._project)

    def field_book(self) -> None:
        from hydrodesk.subjects.river.pages.question import QuestionDialog
        from hydrodesk.subjects.river.pages.reading_dialog import ReadingDialog
        from hydrodesk.subjects.river.records.readings import MEASUREMENTS
        from hydrodesk.ui.document import Document

        dialog = ReadingDialog(parent := QWidget(), Document(parent))
        # The first, a known flow, has no sketch.
        for index in range(1, len(MEASUREMENTS)):
            dialog.kind.setCurrentIndex(index)
            _require(not dialog.diagram.isHidden() and not dialog.grab().isNull(), dialog.kind.currentText())
        _require(not QuestionDialog(parent, "gauge").grab().isNull(), "question")

    def searches(self) -> None:
        # The simplest form reaches the same libraries, several times sooner.
        project = self._project.with_value("calibration.form", "power")
        for name in ("sizing", "optimum", "calibration"):
            project = project.with_value(f"{name}.generations", 3)
        # A swarm comes last, so that its chart is drawn with the tabs.
        for algorithm in ALGORITHM_NAMES:
            project = project.with_value("calibration.algorithm", algorithm)
            project = with_calibration(project, run_to_end(CalibrationSearch(project)))
        village = {"demand.tier3_homes": 50, "minigrid.diesel_kw": 5.0, "minigrid.generations": 2}
        for key, value in {**village, "minigrid.population": 20, "minigrid.max_unmet_pct": 50.0}.items():
            project = project.with_value(key, value)
        project = project.with_results(mix=run_to_end(MixSearch(project)))
        self._project = project.with_results(
            sizing=run_to_end(SizingSearch(project)), optimum=run_to_end(OptimumSearch(project))
        )

    def saving(self) -> None:
        save_project(self._project, path := self._folder / "site.hydrodesk")
        _require(open_project(path) == self._project, path)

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
                _require(tab.headline.texts() and not errors, errors)
            window.files.open_example("ungauged")
            _show_each_view(window)
            _require(window.tabs.sizing.headline.texts() and not errors, errors)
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
                _require(is_translated or language == i18n.ENGLISH, language)
                _require(list(map(read_lesson, shipped_lessons())) and all(map(page_text, PAGES)), language)
            _require("fr" in i18n.languages(), "fr")
        finally:
            apply_language(settings.language())

    def report(self) -> None:
        from PySide6.QtPrintSupport import QPrinter  # noqa: F401

        formats = {bytes(name.data()) for name in QImageReader.supportedImageFormats()}
        _require(formats >= {b"png", b"jpeg", b"svg"}, formats)
        for name in ("report.pdf", "report.xlsx"):
            save_report(self._project, self._folder / name)

    def validation(self) -> None:
        failing = [check.name for group in all_checks().values() for check in group if not check.ok]
        _require(not failing, failing)

    def licences(self) -> None:
        files = licence_files()
        lost = [title for title, path in files.items() if not (path.is_file() and path.stat().st_size)]
        lost += [title for title in ("GPL-3.0", "LGPL-2.1", "LGPL-3.0") if title not in files]
        _require(not lost, lost)


_STEPS: dict[str, Callable[[_Trial], None]] = {
    N_("Examples"): _Trial.examples,
    N_("Font"): _Trial.font,
    N_("Reading a spreadsheet"): _Trial.spreadsheet,
    N_("Field book"): _Trial.field_book,
    N_("Searches"): _Trial.searches,
    N_("Saving and opening"): _Trial.saving,
    N_("Tabs"): _Trial.tabs,
    N_("Translations, lessons and manual"): _Trial.translations,
    N_("Report"): _Trial.report,
    N_("Validation"): _Trial.validation,
    N_("Licences"): _Trial.licences,
}


def run(*, has_screen: bool) -> int:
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
            print(titled(tr(name), outcome), flush=True)
        collector.stop()
    passed = tr("HydroDesk {version} is complete.")
    failed = tr("HydroDesk {version} is incomplete. Install it again, and check that no antivirus has removed a file.")
    print((failed if failures else passed).format(version=__version__))
    return int(failures > 0)
