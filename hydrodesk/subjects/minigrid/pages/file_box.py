"""An hourly file in the form: what the project holds, and the buttons that import and remove it."""

from PySide6.QtWidgets import QWidget

from hydrodesk.i18n import tr
from hydrodesk.project.document import label as input_label
from hydrodesk.subjects.minigrid.site import weather_of
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.widgets.basics import button, column, icon_button, label, row, tooltip


class FileBox(QWidget):
    def __init__(self, document: Document, key: str, kind: str, help: str) -> None:
        super().__init__()
        self._document, self._key = document, key
        self.importer = Importer(self, document, kind)
        self.import_button = button(tr("Import…"), self.importer.choose, "import")
        self.import_button.setAccessibleName(input_label(key))
        self.remove, self.summary = icon_button("close", tr("Remove")), label("", "muted")
        self.remove.clicked.connect(self._remove)
        self.setToolTip(tooltip(help))
        buttons = row(label(input_label(key), wrap=True), self.import_button, gap=4)
        buttons.setStretch(0, 1)
        held = row(self.summary, self.remove, gap=4)
        held.setStretch(0, 1)
        self.summary.setMinimumWidth(1)
        layout = column(buttons, held, gap=0)
        layout.setContentsMargins(0, 2, 27, 2)
        self.setLayout(layout)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        project = self._document.project
        record = weather_of(project) if self._key == "weather" else project.value(self._key)
        self.summary.setText(record.origin.file or tr("A year, hour by hour") if record else "")
        self.summary.setVisible(record is not None)
        # The sun of a wind record goes with that record.
        self.remove.setVisible(project.value(self._key) is not None)

    def _remove(self) -> None:
        project = self._document.project.with_record(self._key, None)
        if self._key == "hourly_load" and project.demand.source == "file":
            project = project.with_value("demand.source", None)
        self.import_button.setFocus()
        self._document.edit(project, input_label(self._key))
