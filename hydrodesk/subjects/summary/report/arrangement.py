"""The order of a report: one first page, each part's chapters, and then the whole project's money."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError, Notice, Severity
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Annex, Arrangement, Chapter, Contribution, parts_of
from hydrodesk.report.content import Part, Section
from hydrodesk.results import Cell, Column, Table
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.site import has_minigrid
from hydrodesk.subjects.money.inputs.rates import EURO, nearest_rate, rate_date
from hydrodesk.subjects.plant.cost_model import model_money
from hydrodesk.subjects.summary.plants import summary_of
from hydrodesk.subjects.summary.report.money import whole_parts
from hydrodesk.subjects.summary.report.page_one import summary_section
from hydrodesk.subjects.summary.report.risks import risks_section
from hydrodesk.subjects.summary.studies import SUMMARY
from hydrodesk.subjects.summary.whole import kind_of
from hydrodesk.subjects.wind.report import WIND_IN_A_MIX


def arranged(project: Project, dossiers: Mapping[str, Sequence[Chapter]]) -> Arrangement | None:
    """None where there is nothing to report. The project's money follows all its parts."""
    kind, summary = kind_of(project), None
    with suppress(InputError):
        summary = summary_of(project)
    if kind != "wind" and (summary or kind != "hydro"):
        dossiers = {**dossiers, "wind": [WIND_IN_A_MIX]}
    by_name = {name: parts_of(project, dossiers[name]) for name in sorted(dossiers, key=lambda name: name != kind)}
    if kind in ("grid", "minigrid"):
        by_name["hydro"] = [_as_a_part(project, part) for part in by_name["hydro"]]
        by_name["whole"] = whole_parts(project) if summary else []
    parts = [part for its_parts in by_name.values() for part in its_parts]
    if not (sections := [section for part in parts for section in part.sections]):
        return None
    found = [*(summary.result.notices if summary else ()), *(each for part in parts for each in part.warnings)]
    warnings = [each for each in found if each.severity != Severity.INFO]
    if summary is None:
        decisions = [
            next((part.decision for part in reversed(each) if part.decision), None) for each in by_name.values()
        ]
        return Arrangement(list(filter(None, decisions)), warnings, sections, parts)
    case = next(part.cash.content for part in parts if part.cash)
    sections.append(risks_section(project, summary, case))
    return Arrangement(
        [summary_section(project, summary)], warnings, sections, [Part(methods=[tr(SUMMARY.method)]), *parts]
    )


def _as_a_part(project: Project, part: Part) -> Part:
    """The hydro plant's own costs are a breakdown, and only the whole project's supply can fall short."""

    def kept(notices: Sequence[Notice]) -> list[Notice]:
        return [each for each in notices if each.key != "demand.load"]

    def named(section: Section) -> Section:
        title = titled(tr("Hydro plant alone"), section.title) if section.is_of_money else section.title
        return replace(section, title=title, result=replace(section.result, notices=kept(section.result.notices)))

    is_built = not has_minigrid(project) or uses_river(project)
    return replace(part, sections=list(map(named, part.sections)), warnings=kept(part.warnings) * is_built)


def _rates(project: Project, keys: Sequence[str]) -> Table:
    """The exchange rates of the project's money, the cost model's, and each amount's that the user entered."""
    money, costs = project.money, project.costs
    quotations = (each.quotation for each in costs.items if each.quotation)
    amounts: list[Any] = [*costs.added, *quotations, *project.wind.prices, *project.plants.own]
    wanted = [(money.currency, money.price_year), *([model_money(project)] if "costs.model" in keys else [])]
    wanted += [(each.currency, each.year) for each in amounts]
    rates = {each: nearest_rate(money.rates, *each) for each in wanted if each[0] != EURO and "money.rates" in keys}
    rows: list[list[Cell]] = [
        [currency, year, rate_date(rate), rate.per_euro] for (currency, year), rate in rates.items()
    ]
    columns = [Column(tr("Currency"), digits=None), Column(tr("Year")), Column(tr("Rate's date"), digits=None)]
    columns.append(Column(tr("For one euro"), digits=6, zeros=False))
    return Table(tr("Exchange rates"), columns, rows)


REPORT = Contribution(annex=lambda project, keys: Annex(method_tables=[_rates(project, keys)]))
