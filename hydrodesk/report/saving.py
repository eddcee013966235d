"""A report to a file."""

from contextlib import suppress
from pathlib import Path

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.disk import is_vacant, read_bytes, write_atomically
from hydrodesk.project.document import Project
from hydrodesk.report.compose import compose
from hydrodesk.report.content import Report
from hydrodesk.report.seal import is_sealed, sealed_pdf, sealed_workbook
from hydrodesk.report.workbook import workbook


def check_target(path: Path) -> None:
    """Where nobody is asked, a report replaces only a report that is still as HydroDesk wrote it."""
    if path.suffix.lower() not in (".pdf", ".xlsx"):
        cause = tr("“{name}”: a report is a .pdf or an .xlsx file.")
        raise InputError(cause.format(name=path.name), cure=tr("Change the name's ending."))
    with suppress(InputError):
        if is_vacant(path) or (path.is_file() and is_sealed(read_bytes(path))):
            return
    cause = tr("The report would replace “{name}”, which HydroDesk did not write, or which has been changed since.")
    raise InputError(cause.format(name=path.name), cure=tr("Give another name, or delete that file first."))


def save_report(project: Project, path: Path, report: Report | None = None) -> None:
    """The name's ending chooses the form. The caller has asked the user, or `check_target`."""
    report = report or compose(project)
    if path.suffix.lower() == ".xlsx":
        write_atomically(path, sealed_workbook(workbook(report, project)))
        return
    # Qt loads only now, so that a workbook can be made where it cannot.
    from hydrodesk.report.pdf.output import pdf

    write_atomically(path, sealed_pdf(pdf(report, project)))
