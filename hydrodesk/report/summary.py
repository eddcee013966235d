"""The report's opening section: each plant's verdict, and what to find out next."""

from contextlib import suppress
from dataclasses import replace

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.report.content import Part, Section
from hydrodesk.studies.summary.plants import summarisers
from hydrodesk.studies.summary.result import steps_table
from hydrodesk.studies.summary.studies import SUMMARY


def summary_parts(project: Project) -> list[Part]:
    """None for a plant whose inputs are not complete. Its own part says why."""
    parts = []
    for summarise in summarisers(project).values():
        with suppress(InputError):
            summary = summarise(project)
            result = replace(
                summary.result, tables=[steps_table(summary.steps, project.money_unit)], notices=[], drawing=None
            )
            section = Section(titled(tr("Verdict"), summary.title), result, [summary.text])
            parts.append(Part(sections=[section], methods=[tr(SUMMARY.method)]))
    return parts
