"""The wind data in the form."""

from PySide6.QtCore import Signal

from hydrodesk.i18n import titled, tr
from hydrodesk.project.declare import rows_of
from hydrodesk.project.document import label
from hydrodesk.subjects.wind.records import WindMonths
from hydrodesk.subjects.wind.resource import with_wind
from hydrodesk.subjects.wind.resource_result import wind_summary
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.record_box import RecordBox
from hydrodesk.ui.widgets.rows_dialog import RowsDialog


class WindBox(RecordBox):
    mean_wanted = Signal()

    def __init__(self, document: Document) -> None:
        typed = {tr("Monthly means…"): self.type_months, tr("One mean speed"): self.type_mean}
        super().__init__(tr("Wind"), document, "wind", typed)
        self._document = document
        document.changed.connect(self._refresh)
        self._refresh()

    def type_months(self) -> None:
        data = self._document.project.wind_data
        old = data.months if isinstance(data, WindMonths) else ()
        if months := RowsDialog(self.window(), rows_of(WindMonths), old).run():
            # Means that are only corrected keep the height that they were imported for.
            height = self._document.project.wind.measured_height_m if old and data and data.origin.file else None
            self._document.edit(with_wind(self._document.project, WindMonths(months=months), height), tr("Wind"))

    def type_mean(self) -> None:
        self._document.edit(with_wind(self._document.project, None), tr("Wind"))
        self.mean_wanted.emit()

    def _refresh(self) -> None:
        data = self._document.project.wind_record
        summary = wind_summary(data) if data else tr("No record: one mean speed serves")
        if self._document.project.weather_wind:
            summary = titled(label("weather"), summary)
        self.show_record(summary, data.origin if data else None)
