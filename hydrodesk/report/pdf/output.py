"""Pages to a PDF or a printer."""

import sys
from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QFontDatabase, QGuiApplication, QPagedPaintDevice, QPainter, QPdfWriter

from hydrodesk import __version__, fonts
from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.report.content import Report
from hydrodesk.report.pdf.pages import Pages


@cache
def _application() -> object:
    """Fonts need one. On Linux it is kept off the screen, of which there may be none."""
    platform = ["-platform", "offscreen"] if sys.platform == "linux" else []
    return QGuiApplication.instance() or QGuiApplication(["hydrodesk", *platform])


def pdf(report: Report, project: Project) -> bytes:
    _application()
    fonts.load()
    if not QFontDatabase.families():
        message = tr("This computer has no fonts, so a PDF would be blank. Install one, such as fonts-dejavu-core.")
        raise InputError(message)
    pages, file = Pages(report, project), QBuffer()
    file.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(file)
    writer.setTitle(pages.title)
    writer.setAuthor(pages.author)
    writer.setCreator(f"HydroDesk {__version__}")
    writer.setPageSize(pages.paper)
    writer.setPageMargins(QMarginsF())
    print_pages(pages, writer, range(len(pages)))
    return bytes(file.data().data())


def print_pages(pages: Pages, device: QPagedPaintDevice, indices: Sequence[int]) -> None:
    """They shrink to fit a printer's paper."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError(tr("The printer cannot be used."), cure=tr("Check it, or save a PDF and print that."))
    try:
        scale = min(device.width() / pages.size.width(), device.height() / pages.size.height())
        for count, index in enumerate(indices):
            if count:
                device.newPage()
            painter.resetTransform()
            painter.scale(scale, scale)
            pages.draw(painter, index)
    finally:
        painter.end()
