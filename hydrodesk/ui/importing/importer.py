"""Choosing a file or taking the clipboard, and putting what is read into the project."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from hydrodesk.i18n import titled, tr
from hydrodesk.project.document import Project, label
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import Imported
from hydrodesk.studies.input_text import input_text
from hydrodesk.ui.document import Document
from hydrodesk.ui.widgets.dialogs import Role, ask, choose_file, tell

_TABLES = (".csv", ".txt", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".dat", ".rdb", ".day", ".mon", ".zrx")
_SUFFIXES = (*_TABLES, ".zip", ".gz", ".bz2", ".xz", *(end for kind in FILE_KINDS.values() for end in kind.suffixes))


class Importer:
    def __init__(self, parent: QWidget, document: Document, kind: str) -> None:
        self._parent, self._document, self._kind = parent, document, kind

    def choose(self) -> None:
        if imported := self.chosen():
            self.enter(imported)

    def chosen(self) -> Imported | None:
        """A file that the user picks and accepts, not yet entered."""
        patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in _SUFFIXES)
        filters = f"{tr('Tables, spreadsheets and archives')} ({patterns})"
        path = choose_file(self._parent, tr(FILE_KINDS[self._kind].title), filters)
        return self._read(path.name, partial(Source.open, path)) if path else None

    def open(self, path: Path) -> None:
        self._run(path.name, partial(Source.open, path))

    def paste(self) -> None:
        if (text := QApplication.clipboard().text()).strip():
            self._run(name := tr("Clipboard"), partial(Source, name, text.encode(errors="replace")))
        else:
            text = tr("The clipboard holds no table. Copy the cells, with their headings, in your spreadsheet first.")
            tell(self._parent.window(), text)

    def _run(self, name: str, open_source: Callable[[], Source]) -> None:
        if imported := self._read(name, open_source):
            self.enter(imported)

    def _read(self, name: str, open_source: Callable[[], Source]) -> Imported | None:
        # Loaded only now, to keep the start quick.
        from hydrodesk.ui.importing.dialog import ImportDialog

        title = f"{tr(FILE_KINDS[self._kind].title)} – {name}"
        return ImportDialog(self._parent.window(), title, self._kind, open_source, self._document.project).run()

    def enter(self, imported: Imported) -> None:
        project = with_data_in_use(self._parent, imported.enter(self._document.project), imported.kind)
        self._document.edit(project, tr(FILE_KINDS[self._kind].title))


def with_data_in_use(parent: QWidget, project: Project, kind: str) -> Project:
    """New data overrule no choice unasked, and are not left unused in silence."""
    if not (needed := FILE_KINDS[kind].overruled_by(project)):
        return project
    choices = "; ".join(titled(label(key), input_text(project, key)) for key in needed)
    text = tr("The new data do not count while the project has “{choice}”. Use them instead?").format(choice=choices)
    answers = {Role.AcceptRole: tr("Use them"), Role.RejectRole: tr("Only keep them")}
    if ask(parent.window(), text, answers) == Role.AcceptRole:
        for key, value in needed.items():
            project = project.with_value(key, value)
    return project
