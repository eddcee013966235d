"""Choosing a file or taking the clipboard, and putting what is read into the project."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from hydrodesk.i18n import N_, tr
from hydrodesk.readers.answers import Kind
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import Imported
from hydrodesk.ui.document import Document
from hydrodesk.ui.widgets.dialogs import choose_file, tell

TITLES: dict[Kind, str] = {
    "flow": N_("Import flows"),
    "wind": N_("Import wind"),
    "plants": N_("Import plants"),
    "curve": N_("Import a power curve"),
    "readings": N_("Import readings"),
    "rain": N_("Import daily rain"),
    "levels": N_("Import water levels"),
    "salt": N_("Import a wave of salt"),
    "load": N_("Import an hourly load"),
    "weather": N_("Import a weather file"),
    "series": N_("Import hourly series"),
}
WIND_SUFFIXES = (".epw", ".srw", ".tab", ".lib")
CURVE_SUFFIXES = (".wtg", ".pow")
_SUFFIXES = (
    ".csv",
    ".txt",
    ".tsv",
    ".xlsx",
    ".xlsm",
    ".xlsb",
    ".xls",
    ".ods",
    ".zip",
    ".gz",
    ".bz2",
    ".xz",
    ".dat",
    ".rdb",
    ".day",
    ".mon",
    ".zrx",
    *WIND_SUFFIXES,
    *CURVE_SUFFIXES,
)


class Importer:
    def __init__(self, parent: QWidget, document: Document, kind: Kind) -> None:
        self._parent, self._document, self._kind = parent, document, kind

    def choose(self) -> None:
        if imported := self.chosen():
            self.enter(imported)

    def chosen(self) -> Imported | None:
        """A file that the user picks and accepts, not yet entered."""
        patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in _SUFFIXES)
        if path := choose_file(
            self._parent, tr(TITLES[self._kind]), f"{tr('Tables, spreadsheets and archives')} ({patterns})"
        ):
            return self._read(path.name, partial(Source.open, path))
        return None

    def open(self, path: Path) -> None:
        self._run(path.name, partial(Source.open, path))

    def paste(self) -> None:
        if not (text := QApplication.clipboard().text()).strip():
            tell(
                self._parent.window(),
                tr("The clipboard holds no table. Copy the cells, with their headings, in your spreadsheet first."),
            )
            return
        self._run(name := tr("Clipboard"), partial(Source, name, text.encode(errors="replace")))

    def _run(self, name: str, open_source: Callable[[], Source]) -> None:
        if imported := self._read(name, open_source):
            self.enter(imported)

    def _read(self, name: str, open_source: Callable[[], Source]) -> Imported | None:
        # Loaded only now, to keep the start quick.
        from hydrodesk.ui.importing.dialog import ImportDialog

        title = f"{tr(TITLES[self._kind])} – {name}"
        return ImportDialog(self._parent.window(), title, self._kind, open_source, self._document.project).run()

    def enter(self, imported: Imported) -> None:
        self._document.edit(imported.enter(self._document.project), tr(TITLES[self._kind]))
