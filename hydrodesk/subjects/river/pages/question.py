"""“What do you have?”, which leads to a method."""

from functools import partial

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QWidget

from hydrodesk.i18n import tr
from hydrodesk.subjects.river.inputs import FlowSource
from hydrodesk.subjects.river.ungauged.methods import METHODS
from hydrodesk.ui.widgets.basics import STRETCH, column, label, panel, scrolling
from hydrodesk.ui.widgets.tile import Tile


class QuestionDialog(QDialog):
    def __init__(self, parent: QWidget, current: FlowSource) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("What do you have?"))
        self._chosen: FlowSource | None = None
        self.tiles = {
            source: Tile(tr(method.have), tr(method.needs), partial(self._choose, source), tr(method.error))
            for source, method in METHODS.items()
        }
        grid = QGridLayout()
        for index, tile in enumerate(self.tiles.values()):
            tile.setMinimumHeight(max(each.sizeHint().height() for each in self.tiles.values()))
            grid.addWidget(tile, *divmod(index, 2))
        text = tr(
            "Choose the first that fits. Under each is the usual error of the yearly energy: one site in two is "
            "further off. A reading is one flow that you have measured at the site."
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        heading = label(tr("What do you have?"), scale=1.3, bold=True)
        body = panel(column(heading, label(text, "muted", wrap=True), grid, STRETCH))
        self.setLayout(column(scrolling(body), buttons, margin=14))
        wanted = body.sizeHint().grownBy(self.layout().contentsMargins())  # type: ignore[union-attr]
        wanted.setHeight(wanted.height() + 2 * buttons.sizeHint().height())
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.94))
        self.tiles[current].setFocus()

    def _choose(self, source: FlowSource) -> None:
        self._chosen = source
        self.accept()

    def run(self) -> FlowSource | None:
        self.exec()
        self.deleteLater()
        return self._chosen
