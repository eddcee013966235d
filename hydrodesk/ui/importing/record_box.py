"""A record in the form: what the project holds, and the ways to give it."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QMenu, QWidget

from hydrodesk.i18n import tr
from hydrodesk.project.origin import Origin
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.widgets.basics import button, column, label, row, stretched, tooltip


class RecordBox(QWidget):
    def __init__(self, title: str, document: Document, kind: str, typed: Mapping[str, Callable[[], object]]) -> None:
        super().__init__()
        self.importer = Importer(self, document, kind)
        self.summary = label("", "muted", wrap=True)
        self.import_button = button(tr("Import…"), self.importer.choose, "import")
        self.type_button = button(tr("Type in"), icon="table")
        self.menu = QMenu(self)
        for text, action in (*typed.items(), (tr("Paste a record…"), self.importer.paste)):
            self.menu.addAction(text, action)
        self.type_button.setMenu(self.menu)
        buttons = stretched(row(label(title), self.import_button, self.type_button, gap=4), 1)
        self.lines = column(buttons, self.summary, gap=2)
        self.lines.setContentsMargins(0, 2, 27, 2)
        self.setLayout(self.lines)

    def show_record(self, summary: str, origin: Origin | None) -> None:
        self.summary.setText(summary)
        self.summary.setToolTip(tooltip(origin.text()) if origin and origin.file else "")
