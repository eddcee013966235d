"""A report to a file."""

from pathlib import Path

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.disk import write_atomically
from hydrodesk.project.document import Project
from hydrodesk.report.compose import compose
from hydrodesk.report.content import Report
from hydrodesk.report.workbook import workbook


def check_target(path: Path) -> None:
    if path.suffix.lower() not in (".pdf", ".xlsx"):
        raise InputError(
            tr("“{name}”: a report is a .pdf or an .xlsx file. Change the name's ending.").format(name=path.name)
        )


def save_report(project: Project, path: Path, report: Report | None = None) -> None:
    """The name's ending chooses the form."""
    check_target(path)
    report = report or compose(project)
    if path.suffix.lower() == ".xlsx":
        write_atomically(path, workbook(report, project))
        return
    # Qt loads only now, so that a workbook can be made where it cannot.
    from hydrodesk.report.pdf.output import pdf

    write_atomically(path, pdf(report, project))
