"""The report before it leaves: its preview, who it is by and for, and the ways to save and print it."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QWidget

from hydrodesk.i18n import tr
from hydrodesk.report.content import Report
from hydrodesk.report.pdf.logo import kept_logo
from hydrodesk.report.pdf.output import print_pages
from hydrodesk.report.pdf.pages import Pages
from hydrodesk.report.saving import save_report
from hydrodesk.ui.document import Document
from hydrodesk.ui.reporting.logo import read_logo
from hydrodesk.ui.reporting.preview import Preview
from hydrodesk.ui.study_tab import keys_of
from hydrodesk.ui.widgets.basics import (
    STRETCH,
    add_shortcut,
    button,
    column,
    label,
    panel,
    row,
    scrolling,
    sidebar_width,
)
from hydrodesk.ui.widgets.dialogs import busy, choose_file, choose_target, run_once, telling_refusals
from hydrodesk.ui.widgets.form import Form, Group

_PAUSE_MS = 250


class ReportDialog(QDialog):
    """What is typed here goes straight into the project, and can be undone there."""

    def __init__(self, parent: QWidget, document: Document, report: Report) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Report"))
        self._document, self._report = document, report
        self.choose_logo = button(tr("Choose…"), self._choose_logo)
        self.remove_logo = button(tr("Remove"), partial(self._set_logo, ""))
        self.logo_problem = label(tr("The project's logo is damaged, and is left out. Choose it again."), wrap=True)
        logo_buttons = row(label(tr("Logo")), STRETCH, self.remove_logo, self.choose_logo, gap=4)
        logo = panel(column(logo_buttons, self.logo_problem))
        logo.setContentsMargins(0, 0, 26, 0)
        *short, remarks = keys_of("report")
        self.form = Form(document, [Group(tr("On the first page"), ["site.name", *short, logo, remarks], folded=False)])
        self.pdf = button(tr("Save as PDF…"), partial(self._save, ".pdf"), "save", "primary")
        self.workbook = button(tr("Save as workbook…"), partial(self._save, ".xlsx"), "table")
        self.print_button = button(tr("Print…"), self._print)
        add_shortcut(self.print_button, "Ctrl+P")
        self.status = label("", "muted", wrap=True)
        last_row = row(self.print_button, button(tr("Close"), self.accept))
        actions = column(self.status, self.pdf, self.workbook, last_row, margin=10, gap=6)
        sidebar = panel(column(self.form, panel(actions, "footer"), gap=0), "sidebar")
        sidebar.setFixedWidth(sidebar_width(self))
        self.preview = Preview()
        self.view = scrolling(panel(column(self.preview)))
        self.view.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setLayout(row(sidebar, self.view, gap=0))
        self.resize(parent.size().boundedTo(self.screen().availableSize()) * 0.94)

        self._soon = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._soon.timeout.connect(self._refresh)
        document.changed.connect(self._soon.start)
        self._refresh()

    def _refresh(self) -> None:
        self.preview.show_pages(Pages(self._report, self._document.project))
        self.remove_logo.setVisible(bool(logo := self._document.project.report.logo))
        self.logo_problem.setVisible(bool(logo) and kept_logo(logo).isNull())

    def _choose_logo(self) -> None:
        if path := choose_file(self, tr("Choose a logo"), f"{tr('Pictures')} (*.png *.jpg *.jpeg *.svg *.bmp *.gif)"):
            with telling_refusals(self):
                self._set_logo(read_logo(path))

    def _set_logo(self, logo: str) -> None:
        project = self._document.project
        report = project.report.model_copy(update={"logo": logo})
        self._document.edit(project.model_copy(update={"report": report}), tr("Logo"))

    def _save(self, suffix: str) -> None:
        if path := choose_target(self, tr("Save the report"), self._document.title, suffix):
            with telling_refusals(self), busy():
                save_report(self._document.project, path, self._report)
                self.status.setText(tr("Saved to {path}").format(path=path.name))

    def _print(self) -> None:
        pages, printer = Pages(self._report, self._document.project), QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setDocName(pages.title)
        printer.setPageSize(pages.paper)
        # The pages have their own margins.
        printer.setFullPage(True)
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, len(pages))
        if run_once(dialog):
            ranges = printer.pageRanges()
            wanted = [index for index in range(len(pages)) if ranges.isEmpty() or ranges.contains(index + 1)]
            with telling_refusals(self), busy():
                print_pages(pages, printer, wanted * (1 if printer.supportsMultipleCopies() else printer.copyCount()))
