"""A project's whole report, for the parts that are filled in."""

from dataclasses import replace
from datetime import date

from hydrodesk.i18n import day_text, titled, tr
from hydrodesk.notices import InputError, Notice, Severity
from hydrodesk.project.document import Project
from hydrodesk.report.appendix import appendix
from hydrodesk.report.content import Part, Report, Section
from hydrodesk.report.equipment import equipment_parts
from hydrodesk.report.hydro import hydro_parts
from hydrodesk.report.minigrid import minigrid_parts
from hydrodesk.report.summary import summary_parts
from hydrodesk.report.wind import wind_parts
from hydrodesk.results import most_serious_first
from hydrodesk.results.flow_units import shown_result, shown_table
from hydrodesk.units import flows_shown_in


def compose(project: Project) -> Report:
    with flows_shown_in(project.site.flow_unit):
        report = _compose(project)
        groups = (report.decision, report.sections, report.appendix)
        decision, sections, annexed = (list(map(_shown, group)) for group in groups)
    return replace(report, decision=decision, sections=sections, appendix=annexed)


def _shown(section: Section) -> Section:
    whole = section.whole_tables and list(map(shown_table, section.whole_tables))
    return replace(section, result=shown_result(section.result), whole_tables=whole)


def _compose(project: Project) -> Report:
    parts = [*summary_parts(project), *hydro_parts(project), *equipment_parts(project), *wind_parts(project)]
    parts = [*parts, *minigrid_parts(project)]
    warnings = [notice for part in parts for notice in part.warnings if notice.severity != Severity.INFO]
    if not any(part.sections for part in parts):
        nothing = tr("There is nothing to report yet. Enter a river, a plant to price, or a wind.")
        raise InputError(warnings[0].message if warnings else nothing)
    said: set[str] = set()

    def without_repeats(section: Section) -> Section:
        """A notice stands in the first section that it bears on."""
        notices = [notice for notice in most_serious_first(section.result.notices) if notice.message not in said]
        said.update(notice.message for notice in notices)
        charts = [chart for chart in section.result.charts if chart.series]
        return replace(section, result=replace(section.result, notices=notices, charts=charts))

    sections = [without_repeats(section) for part in parts for section in part.sections]
    return Report(
        decision=[part.decision for part in parts if part.decision],
        warnings=_first_page_warnings(parts, said),
        sections=sections,
        appendix=appendix(project, parts),
        cash=[part.cash for part in parts if part.cash],
    )


def _first_page_warnings(parts: list[Part], in_sections: set[str]) -> list[Notice]:
    """Those that no section repeats come first, since the page may have no room for all."""
    # Beside a hydro plant, a warning on the wind must say that it is one.
    later = [part for part in parts if part.decision][1:]
    titles = {notice: part.decision.title for part in later if part.decision for notice in part.warnings}
    warnings = most_serious_first([each for part in parts for each in part.warnings if each.severity != Severity.INFO])
    return [
        replace(each, message=titled(titles[each], each.message)) if each in titles else each
        for each in sorted(warnings, key=lambda notice: notice.message in in_sections)
    ]


def title_of(project: Project) -> str:
    return project.site.name.strip() or tr("Unnamed site")


def byline(project: Project) -> list[tuple[str, str]]:
    lines = (
        (tr("For"), project.report.client),
        (tr("By"), project.report.author),
        (tr("Date"), day_text(date.today())),
    )
    return [(name, text.strip()) for name, text in lines if text.strip()]
