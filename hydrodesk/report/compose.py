"""A project's whole report, for the parts that are filled in."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from hydrodesk.i18n import for_a_reader, tr
from hydrodesk.notices import InputError, Notice
from hydrodesk.project.document import Project
from hydrodesk.project.subjects import loaded
from hydrodesk.report.appendix import appendix, glossary
from hydrodesk.report.chapters import Arrangement, Chapter, Contribution, parts_of
from hydrodesk.report.content import Report, Section
from hydrodesk.results import NO_VALUE, most_serious_first
from hydrodesk.results.flow_units import shown_result, shown_table
from hydrodesk.units import flows_shown_in


def compose(project: Project) -> Report:
    contributions: list[Contribution] = loaded("report")
    dossiers: dict[str, list[Chapter]] = {}
    for chapter in (chapter for each in contributions for chapter in each.chapters):
        dossiers.setdefault(chapter.dossier.name, []).append(chapter)
    [arrange] = loaded("arranges_report")
    with flows_shown_in(project.site.flow_unit):
        with for_a_reader():
            arranged = arrange(project, dossiers)
            report = arranged and _report(project, arranged, contributions)
        if report is None:
            raise InputError(_why_nothing(project, dossiers.values()))
        groups = (report.decision, report.sections, report.appendix)
        decision, sections, annexed = (list(map(_shown, group)) for group in groups)
    return replace(report, decision=decision, sections=sections, appendix=annexed)


def _why_nothing(project: Project, dossiers: Iterable[Sequence[Chapter]]) -> str:
    """This is for the user, so it keeps its cure."""
    warnings = (each.message for chapters in dossiers for part in parts_of(project, chapters) for each in part.warnings)
    return next(warnings, tr("There is nothing to report yet. Enter a river, a plant to price, or a wind."))


def _report(project: Project, arranged: Arrangement, contributions: Sequence[Contribution]) -> Report:
    caveats = _Caveats(arranged.decision[:1])
    warnings = caveats.unsaid(arranged.warnings)
    caveats.add([*arranged.decision, *arranged.sections])
    sections = [_on_paper(section, caveats.unsaid(section.result.notices)) for section in arranged.sections]
    terms = glossary([*arranged.decision, *sections], contributions)
    return Report(
        decision=arranged.decision,
        warnings=warnings,
        sections=[*sections, terms] if terms.topics else sections,
        appendix=appendix(project, arranged.parts, contributions),
        cash=[part.cash for part in arranged.parts if part.cash],
    )


def _shown(section: Section) -> Section:
    whole = section.whole_tables and list(map(shown_table, section.whole_tables))
    return replace(section, result=shown_result(section.result), whole_tables=whole)


class _Caveats:
    """Each caveat is said once: in the prose, or else where it is first asked for."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self._said = ""
        self.add(sections)

    def add(self, sections: Sequence[Section]) -> None:
        self._said += "".join(f"\n{text}" for section in sections for text in section.prose)

    def unsaid(self, notices: Sequence[Notice]) -> list[Notice]:
        """Without their cures, which are for whoever holds the project."""
        found = []
        for notice in most_serious_first(notices):
            if (cause := notice.cause.strip()) not in self._said:
                self._said += f"\n{cause}"
                found.append(replace(notice, cause=cause, cure=""))
        return found


def _on_paper(section: Section, notices: Sequence[Notice]) -> Section:
    """A screen keeps a place for what is missing. A page does not."""
    result = section.result
    figures = [figure for figure in result.figures if figure.shown()[0] != NO_VALUE]
    charts = [chart for chart in result.charts if chart.series]
    return replace(section, result=replace(result, figures=figures, charts=charts, notices=notices))
