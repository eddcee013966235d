"""Add or change one of the user's own wind turbines."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLineEdit, QWidget

from hydrodesk.i18n import tr, tr_n
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.declare import Number, checked, declared, rows_of
from hydrodesk.studies.imported import Imported
from hydrodesk.subjects.wind.inputs.turbines import CurvePoint, OwnTurbine, check_own
from hydrodesk.ui.document import Document
from hydrodesk.ui.importing.importer import Importer
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, row, tooltip
from hydrodesk.ui.widgets.fields import dialog_field
from hydrodesk.ui.widgets.rows_dialog import RowsDialog
from hydrodesk.ui.widgets.switch import Switch

_THREE_SPEEDS_ONLY = ("cut_in_m_s", "rated_m_s")


class CurveImporter(Importer):
    """A curve goes to a turbine that is being described, not straight into the project."""

    def __init__(self, parent: QWidget, document: Document, take: Callable[[OwnTurbine], object]) -> None:
        super().__init__(parent, document, "curve")
        self._take = take

    def enter(self, imported: Imported) -> None:
        assert isinstance(imported.content, OwnTurbine)
        self._take(imported.content)


class TurbineDialog(QDialog):
    """`others` are the user's other turbines, whose names are taken."""

    def __init__(
        self, parent: QWidget, document: Document, turbine: OwnTurbine | None, others: Sequence[OwnTurbine]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Your turbine", on_paper="The author's turbine"))
        self._others, self._curve = others, turbine.curve if turbine else ()
        self._turbine: OwnTurbine | None = None
        self.kind = Switch([tr("By its power curve"), tr("By three speeds")])
        self.kind.choose(int(turbine is not None and not turbine.curve))
        self.name = QLineEdit(turbine.name if turbine else "", maxLength=80)
        self.name.setAccessibleName(tr("Name"))

        grid = QGridLayout()
        grid.addWidget(label(tr("Name")), 0, 0)
        grid.addWidget(self.name, 0, 1, 1, 2)
        specs = {name: spec for name, spec in declared(OwnTurbine).items() if isinstance(spec, Number)}
        self.fields = {name: dialog_field(OwnTurbine, name, getattr(turbine, name, None)) for name in specs}
        self._lines: dict[str, list[QWidget]] = {}
        for line, (name, spec) in enumerate(specs.items(), 1):
            self._lines[name] = [label(tr(spec.label)), self.fields[name], label(spec.unit, "muted")]
            for index, widget in enumerate(self._lines[name]):
                widget.setToolTip(tooltip(tr(spec.help)))
                grid.addWidget(widget, line, index)

        importer = CurveImporter(self, document, self._take)
        self.points = button("", self._edit_curve, "table")
        self.import_button = button(tr("Import…"), importer.choose, "import")
        self.paste = button(tr("Paste…"), importer.paste)
        curve_row = row(label(tr("Power curve")), STRETCH, self.import_button, self.paste, self.points, gap=4)
        self._curve_row = QWidget()
        self._curve_row.setLayout(curve_row)
        self.message = label("", "error", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        kinds = row(self.kind, STRETCH)
        self.setLayout(column(kinds, grid, self._curve_row, self.message, STRETCH, buttons, margin=14, gap=10))
        self.setMinimumSize(theme.px(460), theme.px(400))
        self.kind.changed.connect(self._refresh)
        self._refresh()
        self.name.setFocus()

    def run(self) -> OwnTurbine | None:
        """None if the user cancels."""
        self.exec()
        self.deleteLater()
        return self._turbine

    def _refresh(self) -> None:
        self._curve_row.setVisible(not self.kind.index)
        for widget in (widget for name in _THREE_SPEEDS_ONLY for widget in self._lines[name]):
            widget.setVisible(bool(self.kind.index))
        for name in self.fields:
            is_needed = self.kind.index and name not in ("diameter_m", "hub_height_m")
            self.fields[name].setPlaceholderText("" if is_needed else tr("optional"))
        count = tr_n("{count} point…", "{count} points…", len(self._curve)).format(count=len(self._curve))
        self.points.setText(count if self._curve else tr("Type…"))

    def _take(self, read: OwnTurbine) -> None:
        self._set_curve(read.curve)
        self.name.setText(self.name.text() or read.name)
        if read.diameter_m and not self.fields["diameter_m"].text():
            self.fields["diameter_m"].setText(exact(read.diameter_m))

    def _edit_curve(self) -> None:
        if (points := RowsDialog(self, rows_of(OwnTurbine), self._curve).run()) is not None:
            self._set_curve(points)

    def _set_curve(self, points: tuple[CurvePoint, ...]) -> None:
        self._curve = points
        self.message.clear()
        self._refresh()

    def accept(self) -> None:
        try:
            used = (name for name in self.fields if self.kind.index or name not in _THREE_SPEEDS_ONLY)
            values = {name: self.fields[name].required_value() for name in used if self.fields[name].text().strip()}
            curve = () if self.kind.index else self._curve
            turbine = checked(OwnTurbine, "", name=self.name.text().strip(), curve=curve, **values)
            check_own([*self._others, turbine])
        except InputError as error:
            self.message.setText(str(error))
            return
        self._turbine = turbine
        super().accept()
