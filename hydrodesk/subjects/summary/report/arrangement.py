"""The order of a report: which plant speaks on page one, and how the others stand beside it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import Severity
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Annex, Arrangement, Chapter, Contribution, parts_of
from hydrodesk.report.content import Part, Section, Topic
from hydrodesk.results import Cell, Column, Table
from hydrodesk.subjects.minigrid.site import judges_wind_alone
from hydrodesk.subjects.money.inputs.rates import EURO, nearest_rate, rate_date
from hydrodesk.subjects.plant.cost_model import model_money
from hydrodesk.subjects.summary.report.page_one import summaries_of, summary_section
from hydrodesk.subjects.summary.report.risks import risks_section
from hydrodesk.subjects.summary.result import Summary
from hydrodesk.subjects.summary.studies import SUMMARY
from hydrodesk.subjects.wind.report import WIND_IN_A_MIX

# A warning on one of these is of a plant's appraisal alone. It stays in its chapter when page one is the mini-grid's.
_ALONE = ("costs.added", "demand.", "finance.", "risk.", "wind.losses_pct")


def arranged(project: Project, dossiers: Mapping[str, Sequence[Chapter]]) -> Arrangement | None:
    """None where there is nothing to report."""
    if not judges_wind_alone(project):
        dossiers = {**dossiers, "wind": [WIND_IN_A_MIX]}
    summaries = summaries_of(project)
    lead = next(iter(summaries), None)
    by_kind = {kind: parts_of(project, dossiers[kind]) for kind in sorted(dossiers, key=lambda kind: kind != lead)}
    parts = [part for its_parts in by_kind.values() for part in its_parts]
    if not any(part.sections for part in parts):
        return None
    decisions, sections, warnings = _decisions(project, by_kind, summaries), [], []
    in_the_mix = list(summaries)[1:] if lead == "minigrid" else []
    # Beside a hydro plant, a warning on the wind must say that it is one.
    titles = {kind: each.title for kind, each in list(decisions.items())[1:]}
    for kind, its_parts in by_kind.items():
        own = [section for part in its_parts for section in part.sections]
        found = [each for part in its_parts for each in part.warnings if each.severity != Severity.INFO]
        if kind in in_the_mix:
            own = _alone(decisions.pop(kind), own, decisions["minigrid"])
            found = [each for each in found if not (each.key or "").startswith(_ALONE)]
        sections += own
        warnings.append((titles.get(kind, ""), found))
    if lead:
        case = next((part.cash.content for part in by_kind[lead] if part.cash), None)
        sections.append(risks_section(project, summaries[lead], case))
        parts.insert(0, Part(methods=[tr(SUMMARY.method)]))
    return Arrangement(list(decisions.values()), warnings, sections, parts)


def _decisions(
    project: Project, by_kind: Mapping[str, list[Part]], summaries: Mapping[str, Summary]
) -> dict[str, Section]:
    found: dict[str, Section] = {}
    for kind, parts in by_kind.items():
        if kind in summaries:
            found[kind] = summary_section(project, kind, summaries[kind])
        elif decision := next((part.decision for part in reversed(parts) if part.decision), None):
            found[kind] = decision
    return found


def _alone(summary: Section, chapters: Sequence[Section], mix: Section) -> list[Section]:
    """Where the mini-grid speaks for the project, one plant's own money must not be taken for the project's."""
    name = tr("{plant} alone").format(plant=summary.title)
    why = tr("For comparison only: this plant by itself, without the rest of the mini-grid on page one.")
    if any(each.key == "Supply" for each in summary.topics):
        why += " " + tr("It is set against the mean day, so its peak load is that day's and not the year's.")
    topics = [Topic(tr("Scope"), why), *(each for each in summary.topics if each.key not in ("Flows", "Wind"))]
    result = replace(summary.result, drawing=None if mix.result.drawing else summary.result.drawing)
    return [
        replace(summary, title=name, result=result, topics=topics),
        *(replace(each, title=titled(name, each.title)) if each.is_of_money else each for each in chapters),
    ]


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
