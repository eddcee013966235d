"""The report's parts on the mini-grid."""

from collections.abc import Sequence
from dataclasses import replace

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.models.hours import mean_day
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project, label
from hydrodesk.report.chapters import Annex, Chapter, Contribution, Dossier, source_text
from hydrodesk.report.content import Part, Section
from hydrodesk.report.prose import amount, joined, listed, said
from hydrodesk.results import Result, keyed, marked_out_of_date
from hydrodesk.subjects.minigrid.charts import hardest_week, week_charts
from hydrodesk.subjects.minigrid.cost_result import describe_costs
from hydrodesk.subjects.minigrid.design import design_of
from hydrodesk.subjects.minigrid.load_result import describe_load
from hydrodesk.subjects.minigrid.mix_result import describe_mix, mix_text
from hydrodesk.subjects.minigrid.result import (
    describe_minigrid,
    describe_shortfall,
    describe_supply,
    hours_table,
)
from hydrodesk.subjects.minigrid.site import has_minigrid, sizes_of, weather_of
from hydrodesk.subjects.minigrid.studies import MINIGRID, MIX
from hydrodesk.subjects.minigrid.text import beside_diesel_text, sources_of, stops_text
from hydrodesk.subjects.money.defaults import sells_nothing

_KEYS = ("minigrid.", "demand.", "losses.line_pct", "money.", "finance.", "costs.added")


def _minigrid(project: Project) -> Part:
    design, headline, load = design_of(project), describe_minigrid(project), describe_load(project)
    daily, peak, _ = map(said, load.figures)
    wanted = tr(
        "The load is {energy} a day. It peaks at {peak} in the year's busiest hour, and at {usual} kW on the mean day."
    )
    wanted = wanted.format(energy=daily, peak=peak, usual=rounded(mean_day(design.year.load_kw).max()))
    origin = {
        "users": tr("It is built up from the number of users and the appliances of each, so it is a forecast."),
        "day": tr("It follows one typical day, given by the author."),
        "own": tr("It is the owner's own, laid out over a usual day."),
    }.get("" if project.series else project.demand.source_in_use, tr("It follows an hourly series."))
    sections = [Section(tr("Mini-grid load"), load, [joined(wanted, origin)])]
    if not design.has_source:
        return Part(sections=sections, warnings=headline.notices, input_keys=_KEYS)
    supply, shortfall, costs = describe_supply(project), describe_shortfall(project), describe_costs(project)
    mix = tr("A year was worked through hour by hour, with {mix}.").format(mix=listed(sources_of(project)))
    served = tr("The mini-grid supplies {share} % of the load.").format(
        share=rounded(100 * design.served_kwh / design.load_kwh, 4)
    )
    gaps = keyed(shortfall)
    met = tr(
        "On {days} days of the year, part of the load goes unmet for a time. The longest such spell lasts {hours} h. "
        "The charts show when they fall; a real year will differ."
    ).format(days=gaps["unmet_days"].value, hours=gaps["longest_shortfall_hours"].value)
    trust = tr("Prices that the author has not entered are rough, and can be far out at a remote site.")
    money, week = keyed(costs), week_charts(design, hardest_week(design))
    investment, methods = amount(project, design.investment, 3), [tr(MINIGRID.method)]
    if sells_nothing(project):
        paid = tr("It takes {investment} to build, and {amount} a year to run and renew.")
        paid = paid.format(investment=investment, amount=amount(project, design.running_cost, 3))
        methods.append(
            tr("Where nothing is sold, the NPV values each kWh at its cost from diesel alone, and counts no grant.")
        )
    else:
        paid = tr("It takes {investment} to build. A tariff of {tariff} covers all its costs, without a grant.")
        paid = paid.format(investment=investment, tariff=said(money["tariff"]))
    # A report has one cost for a kWh, at the meter.
    figures = [each for each in (*headline.figures, *supply.figures) if each.key != "lcoe"]
    supplied = Result(figures, [*supply.charts, *week], supply.tables, headline.notices)
    text = joined(mix, served, stops_text(design), tr("The week shown is the year's hardest."))
    sections.append(Section(tr("Mini-grid supply"), supplied, [text], [*supply.tables, hours_table(design)]))
    if design.unmet_kwh:
        sections.append(Section(tr("Mini-grid shortfall"), shortfall, [met]))
    sections.append(Section(tr("Mini-grid costs"), costs, [joined(paid, trust)]))
    return Part(sections=sections, warnings=headline.notices, input_keys=_KEYS, methods=methods)


def _search(project: Project) -> Part:
    if (found := project.results.mix) is None:
        return Part()
    result, is_current = describe_mix(found, project), MIX.is_current(project)
    text = tr("The cheapest mix found that leaves at most {limit} % of the load unmet has {mix}.")
    opening = text.format(limit=rounded(found.best.limit_pct), mix=mix_text(found.best))
    beside = beside_diesel_text(found.best.lcoe, found.diesel_alone.lcoe, found.money)
    if any(getattr(found.best, name) != size for name, size in sizes_of(project).items()):
        beside = joined(beside, tr("The rest of this report is for another mix, which the author chose."))
    result = replace(result, charts=result.charts[:1])
    section = Section(tr(MIX.title), result if is_current else marked_out_of_date(result), [joined(opening, beside)])
    seed = found.inputs.get("minigrid.seed")
    seeds = [(tr(MIX.title), seed)] if isinstance(seed, int) else []
    return Part(sections=[section], warnings=result.notices, methods=[tr(MIX.method)], seeds=seeds)


def _annex(project: Project, _: Sequence[str]) -> Annex:
    records = {"hourly_load": project.hourly_load, "weather": weather_of(project), "series": project.series}
    return Annex(origins=[titled(label(key), source_text(each.origin)) for key, each in records.items() if each])


_DOSSIER = Dossier("minigrid", has_minigrid, N_("The mini-grid study is not complete. {reason}"), _KEYS)
_TERMS = {
    N_("kWp"): N_("The power of solar panels in full sun, in kilowatts."),
    N_("Lifetime cost"): N_("Purchases, renewals, upkeep and fuel over the project's life, in today's money."),
}
REPORT = Contribution([Chapter(_DOSSIER, _minigrid), Chapter(_DOSSIER, _search, stands_alone=True)], _annex, _TERMS)
