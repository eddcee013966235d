"""The place in a form."""

from PySide6.QtCore import QTimer

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.subjects.place.coordinates import coordinates_text, example, parse_coordinates
from hydrodesk.ui.document import Document
from hydrodesk.ui.study_tab import keys_of
from hydrodesk.ui.widgets.basics import set_state, tooltip
from hydrodesk.ui.widgets.fields import COMPLAINT_DELAY_MS, TextField
from hydrodesk.ui.widgets.form import Group
from hydrodesk.ui.widgets.input_rows import InputRow

_Point = tuple[float | None, float | None]


def place_group() -> Group:
    return Group(tr("Place"), keys_of("site", "country", "altitude_m"))


class CoordinatesRow(InputRow):
    """The latitude and the longitude in one field, so that both can be pasted from a map."""

    def __init__(self, document: Document) -> None:
        self.field = TextField(maxLength=80, placeholderText=tr("Such as {example}").format(example=example()))
        super().__init__("site.latitude_deg", document, self.field)
        self.label.setText(name := tr("Latitude and longitude"))
        self.field.setAccessibleName(name)
        self.field.setStatusTip(
            hint := tr("Optional, but the rain and the sun need the latitude. Degrees and minutes will do.")
        )
        for widget in (self.label, self.field):
            widget.setToolTip(tooltip(hint))
        self._shown: _Point = (None, None)
        self._before_typing: _Point | None = None
        self._pending_problem = ""
        self._complaint = QTimer(self, singleShot=True, interval=COMPLAINT_DELAY_MS)
        self._complaint.timeout.connect(self.complain)
        self.field.textEdited.connect(self._typed)
        self.field.editingFinished.connect(self._finish)

    @property
    def problem(self) -> str:
        return self.message.text()

    def complain(self) -> None:
        if self.problem != self._pending_problem:
            self.message.setText(self._pending_problem)
            set_state(self.field, "invalid", bool(self.problem))
            self._show_message()
            self.problem_changed.emit()

    def forget_typing(self) -> None:
        super().forget_typing()
        self._before_typing, self._pending_problem = None, ""
        self.field.setText(coordinates_text(*self._shown))
        self.complain()

    def _finish(self) -> None:
        """The place is shown as it was understood."""
        if self._pending_problem:
            self.complain()
        else:
            self.forget_typing()

    def _typed(self, text: str) -> None:
        site = self._document.project.site
        self._before_typing = before = self._before_typing or (site.latitude_deg, site.longitude_deg)
        try:
            self._shown, self._pending_problem = parse_coordinates(text), ""
            self.complain()
        except InputError as error:
            self._shown, self._pending_problem = before, str(error)
            self._complaint.start()
        project = self._document.project.with_value(self.key, self._shown[0])
        self._document.edit(project.with_value("site.longitude_deg", self._shown[1]), self.label.text(), self._burst)

    def _show(self, value: float | None) -> None:
        if (point := (value, self._document.project.site.longitude_deg)) != self._shown:
            self._shown = point
            self.forget_typing()
