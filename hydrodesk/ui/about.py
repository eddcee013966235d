"""About HydroDesk, and the licences that it leads to."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QListWidget, QMessageBox, QPlainTextEdit, QStackedWidget, QWidget

from hydrodesk import __version__
from hydrodesk.i18n import tr
from hydrodesk.ui.errors import log_path
from hydrodesk.ui.licences import licence_files
from hydrodesk.ui.teaching.manual import page_text
from hydrodesk.ui.teaching.reader import Reader
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import column, row
from hydrodesk.ui.widgets.dialogs import Role, Standard, button_box, message_box, run_once


class LicencesDialog(QDialog):
    """The manual's page, then each text."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Licences"))
        self._files = licence_files()
        self.contents, self.overview, self.text = QListWidget(), Reader(), QPlainTextEdit(readOnly=True)
        self.contents.addItems([tr("Overview"), *self._files])
        self.contents.setWordWrap(True)
        self.contents.setFixedWidth(theme.px(240))
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.overview.show_text(page_text("licences"))
        self._pages = QStackedWidget()
        self._pages.addWidget(self.overview)
        self._pages.addWidget(self.text)
        self.setLayout(column(row(self.contents, self._pages), button_box(self, Standard.Close), margin=12))
        self.resize((QSize(1000, 720) * theme.zoom).boundedTo(self.screen().availableSize() * 0.88))

        self.contents.currentRowChanged.connect(self._show)
        self.contents.setCurrentRow(0)

    def _show(self, index: int) -> None:
        path = list(self._files.values())[index - 1] if index > 0 else None
        self._pages.setCurrentWidget(self.text if path else self.overview)
        if path:
            try:
                self.text.setPlainText(path.read_text(encoding="utf-8", errors="replace"))
            except OSError:
                self.text.setPlainText(tr("{path} cannot be read. Install HydroDesk again.").format(path=path))


def show_about(parent: QWidget) -> None:
    text = tr(
        "HydroDesk {version}\n\n"
        "Pre-feasibility studies for small hydro and small wind. Its figures are estimates for deciding "
        "whether a site deserves a full study. It works offline and sends nothing anywhere.\n\n"
        "Efficiency and cost formulas are RETScreen's, as published in Tuhtan (2007). HydroDesk is not "
        "affiliated with RETScreen. Sizing and equipment costs follow Hounnou et al., and the wind "
        "study Argungu et al. The wind turbines' curves are NREL's, under the BSD licence.\n\n"
        "© The HydroDesk contributors. It is free software under the BSD 3-clause licence, without warranty. "
        "It is built on Qt and Qt for Python (© The Qt Company and others), DEAP and moocore, which are under "
        "the LGPL.\n\n"
        "The French translation was written by a language model.\n\n"
        "Log: {log}"
    )
    box = message_box(parent, text.format(version=__version__, log=log_path()), QMessageBox.Icon.Information)
    licences = box.addButton(tr("&Licences…"), Role.ActionRole)
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Ok))
    box.setEscapeButton(QMessageBox.StandardButton.Ok)
    run_once(box)
    if box.clickedButton() is licences:
        run_once(LicencesDialog(parent))
