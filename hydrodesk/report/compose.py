"""A project's whole report, for the parts that are filled in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from hydrodesk.i18n import day_text, titled, tr, worded_by
from hydrodesk.notices import InputError, Notice, Severity
from hydrodesk.project.document import Project
from hydrodesk.report.appendix import appendix
from hydrodesk.report.content import Part, Report, Section, Topic
from hydrodesk.report.glossary import glossary
from hydrodesk.report.wording import for_reader
from hydrodesk.results import NO_VALUE, most_serious_first
from hydrodesk.results.flow_units import shown_result, shown_table
from hydrodesk.subjects.costing.report import hydro_parts
from hydrodesk.subjects.equipment.report import equipment_parts
from hydrodesk.subjects.minigrid.report import minigrid_parts
from hydrodesk.subjects.summary.report.page_one import summaries_of, summary_section
from hydrodesk.subjects.summary.report.risks import risks_section
from hydrodesk.subjects.summary.result import Summary
from hydrodesk.subjects.summary.studies import SUMMARY
from hydrodesk.subjects.wind.report import wind_parts
from hydrodesk.units import flows_shown_in

_SUBJECTS: dict[str, Callable[[Project], list[Part]]] = {
    "hydro": hydro_parts,
    "equipment": equipment_parts,
    "wind": wind_parts,
    "minigrid": minigrid_parts,
}
# A warning on one of these is of a plant's appraisal alone. It stays in its chapter when page one is the mini-grid's.
_ALONE = ("costs.added", "demand.", "finance.", "risk.", "wind.losses_pct")


def compose(project: Project) -> Report:
    with flows_shown_in(project.site.flow_unit):
        with worded_by(for_reader):
            report = _compose(project)
        if report is None:
            raise InputError(_why_nothing(project))
        groups = (report.decision, report.sections, report.appendix)
        decision, sections, annexed = (list(map(_shown, group)) for group in groups)
    return replace(report, decision=decision, sections=sections, appendix=annexed)


def _why_nothing(project: Project) -> str:
    """This is for the user, so it keeps its cure."""
    warnings = (notice.message for parts in _SUBJECTS.values() for part in parts(project) for notice in part.warnings)
    return next(warnings, tr("There is nothing to report yet. Enter a river, a plant to price, or a wind."))


def _shown(section: Section) -> Section:
    whole = section.whole_tables and list(map(shown_table, section.whole_tables))
    return replace(section, result=shown_result(section.result), whole_tables=whole)


def _compose(project: Project) -> Report | None:
    summaries = summaries_of(project)
    lead = next(iter(summaries), None)
    subjects = {kind: _SUBJECTS[kind](project) for kind in sorted(_SUBJECTS, key=lambda kind: kind != lead)}
    parts = [part for its_parts in subjects.values() for part in its_parts]
    if not any(part.sections for part in parts):
        return None
    decisions, sections = _decisions(project, subjects, summaries), []
    in_the_mix = list(summaries)[1:] if lead == "minigrid" else []
    titles = {kind: each.title for kind, each in list(decisions.items())[1:]}
    for kind, its_parts in subjects.items():
        own = [section for part in its_parts for section in part.sections]
        sections += _alone(decisions.pop(kind), own, decisions["minigrid"]) if kind in in_the_mix else own
    if lead:
        case = next((part.cash for part in subjects[lead] if part.cash), None)
        sections.append(risks_section(project, summaries[lead], case))
        parts.insert(0, Part(methods=[tr(SUMMARY.method)]))
    unsaid = _Unsaid(list(decisions.values())[:1])
    warnings = []
    for kind, its_parts in subjects.items():
        found = [each for part in its_parts for each in part.warnings if each.severity != Severity.INFO]
        found = unsaid.of([each for each in found if not (kind in in_the_mix and (each.key or "").startswith(_ALONE))])
        # Beside a hydro plant, a warning on the wind must say that it is one.
        title = titles.get(kind)
        warnings += [replace(each, message=titled(title, each.message)) if title else each for each in found]
    unsaid.add([*decisions.values(), *sections])
    sections = [_on_paper(section, unsaid.of(section.result.notices)) for section in sections]
    terms = glossary([*decisions.values(), *sections])
    return Report(
        decision=list(decisions.values()),
        warnings=warnings,
        sections=[*sections, terms] if terms.topics else sections,
        appendix=appendix(project, parts),
        cash=[part.cash for part in parts if part.cash],
    )


def _decisions(
    project: Project, subjects: Mapping[str, list[Part]], summaries: Mapping[str, Summary]
) -> dict[str, Section]:
    found: dict[str, Section] = {}
    for kind, parts in subjects.items():
        if kind in summaries:
            found[kind] = summary_section(project, kind, summaries[kind])
        elif decision := next((part.decision for part in parts if part.decision), None):
            found[kind] = decision
    return found


def _alone(summary: Section, chapters: Sequence[Section], mix: Section) -> list[Section]:
    """Where the mini-grid speaks for the project, one plant's own money must not be taken for the project's."""
    name = tr("{plant} alone").format(plant=summary.title)
    why = tr("For comparison only: this plant by itself, without the rest of the mini-grid on page one.")
    if any(each.name == tr("Supply") for each in summary.topics):
        why += " " + tr("It is set against the mean day, so its peak load is that day's and not the year's.")
    topics = [Topic(tr("Scope"), why), *(each for each in summary.topics if each.name not in (tr("Flows"), tr("Wind")))]
    result = replace(summary.result, drawing=None if mix.result.drawing else summary.result.drawing)
    money = (tr("Demand"), tr("Costs"), tr("Finance"), tr("Risk"), tr("Wind economics"))
    return [
        replace(summary, title=name, result=result, topics=topics),
        *(replace(each, title=titled(name, each.title)) if each.title in money else each for each in chapters),
    ]


class _Unsaid:
    """Each caveat is said once: in the prose, or else where it is first asked for."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self._said = ""
        self.add(sections)

    def add(self, sections: Sequence[Section]) -> None:
        self._said += "".join(f"\n{text}" for section in sections for text in section.prose)

    def of(self, notices: Sequence[Notice]) -> list[Notice]:
        found = []
        for notice in most_serious_first(notices):
            if (message := notice.message.strip()) not in self._said:
                self._said += f"\n{message}"
                found.append(replace(notice, message=message))
        return found


def _on_paper(section: Section, notices: Sequence[Notice]) -> Section:
    """A screen keeps a place for what is missing. A page does not."""
    result = section.result
    figures = [figure for figure in result.figures if figure.shown()[0] != NO_VALUE]
    charts = [chart for chart in result.charts if chart.series]
    return replace(section, result=replace(result, figures=figures, charts=charts, notices=notices))


def title_of(project: Project) -> str:
    return project.site.name.strip() or tr("Unnamed site")


def byline(project: Project) -> list[tuple[str, str]]:
    lines = (
        (tr("For"), project.report.client),
        (tr("By"), project.report.author),
        (tr("Date"), day_text(date.today())),
    )
    return [(name, text.strip()) for name, text in lines if text.strip()]
