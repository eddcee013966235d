"""The report's parts on the mini-grid."""

from dataclasses import replace

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.content import Part, Section
from hydrodesk.results import Figure, Result, keyed, marked_out_of_date
from hydrodesk.studies.minigrid.charts import hardest_week, week_charts
from hydrodesk.studies.minigrid.cost_result import describe_costs
from hydrodesk.studies.minigrid.design import design_of
from hydrodesk.studies.minigrid.load_result import describe_load
from hydrodesk.studies.minigrid.mix_result import describe_mix, mix_text
from hydrodesk.studies.minigrid.result import (
    describe_minigrid,
    describe_shortfall,
    describe_supply,
    diesel_beside,
    hours_table,
)
from hydrodesk.studies.minigrid.site import has_minigrid
from hydrodesk.studies.minigrid.studies import MINIGRID, MIX
from hydrodesk.studies.minigrid.text import beside_diesel_text, mix_summary, shortfall_text

_KEYS = ("minigrid.", "demand.", "losses.line_pct", "money.", "finance.grant_pct", "finance.tariff")


def minigrid_parts(project: Project) -> list[Part]:
    if not has_minigrid(project):
        return []
    try:
        return [_minigrid(project), *_search(project)]
    except InputError as error:
        message = tr("The mini-grid study is not complete. {reason}").format(reason=error)
        return [Part(warnings=[warning(message)], input_keys=_KEYS), *_search(project)]


def _said(figure: Figure) -> str:
    return " ".join(figure.shown())


def _minigrid(project: Project) -> Part:
    design, headline, load = design_of(project), describe_minigrid(project), describe_load(project)
    daily, peak, _ = map(_said, load.figures)
    wanted = tr("The load is {energy} a day, with a peak of {peak}.").format(energy=daily, peak=peak)
    sections = [Section(tr("Mini-grid load"), load, [wanted])]
    if not design.has_source:
        return Part(sections=sections, warnings=headline.notices, input_keys=_KEYS)
    supply, shortfall, costs = describe_supply(project), describe_shortfall(project), describe_costs(project)
    mix, met = titled(tr("The mix"), mix_summary(project)) + ".", shortfall_text(design)
    beside = beside_diesel_text(design.lcoe, diesel_beside(project).lcoe, project.money_unit)
    money, week = keyed(costs), week_charts(design, hardest_week(design))
    paid = tr("It takes {investment} to build. A tariff of {tariff} covers all its costs, without a grant.").format(
        investment=_said(money["investment"]), tariff=_said(money["tariff"])
    )
    sections += [
        Section(
            tr("Mini-grid supply"),
            Result([*headline.figures, *supply.figures], [*supply.charts, *week], supply.tables, headline.notices),
            [f"{mix} {met}", tr("The week shown is the year's hardest.")],
            [*supply.tables, hours_table(design)],
        ),
        *([Section(tr("Mini-grid shortfall"), shortfall, [met])] if design.unmet_kwh else []),
        Section(tr("Mini-grid costs"), costs, [f"{paid} {beside}".strip()]),
    ]
    figures = [*headline.figures, *load.figures[:2], money["investment"], money["tariff"]]
    return Part(
        decision=Section(tr("Mini-grid"), Result(figures), [f"{wanted} {mix}", f"{met} {beside}".strip()]),
        sections=sections,
        warnings=headline.notices,
        input_keys=_KEYS,
        methods=[tr(MINIGRID.method)],
    )


def _search(project: Project) -> list[Part]:
    if (found := project.results.mix) is None:
        return []
    result, is_current = describe_mix(found, project), MIX.is_current(project)
    text = tr("The cheapest mix found that leaves at most {limit} % of the load unmet has {mix}.")
    opening = text.format(limit=rounded(found.best.limit_pct), mix=mix_text(found.best))
    beside = beside_diesel_text(found.best.lcoe, found.diesel_alone.lcoe, found.money)
    result = replace(result, charts=result.charts[:1])
    section = Section(
        tr(MIX.title), result if is_current else marked_out_of_date(result), [f"{opening} {beside}".strip()]
    )
    seed = found.inputs.get("minigrid.seed")
    seeds = [(tr(MIX.title), seed)] if isinstance(seed, int) else []
    return [Part(sections=[section], warnings=result.notices, methods=[tr(MIX.method)], seeds=seeds)]
