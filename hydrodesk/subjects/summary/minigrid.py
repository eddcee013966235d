"""The mini-grid's Summary: whether the load is met, the tariff that covers it, and whether it can pay its loan."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.results import Result, keyed, money_figure, with_range
from hydrodesk.studies.study import Values
from hydrodesk.subjects.minigrid.charts import monthly_chart, shortfall_map
from hydrodesk.subjects.minigrid.cost_result import describe_costs
from hydrodesk.subjects.minigrid.design import Design, covering_tariff, design_of, falls_short, sold_kwh
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.notices import terms_left_out
from hydrodesk.subjects.minigrid.result import describe_minigrid, diesel_beside
from hydrodesk.subjects.minigrid.site import sells_nothing
from hydrodesk.subjects.minigrid.text import mix_summary, reliance_text, shortfall_text
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import tariff_of
from hydrodesk.subjects.money.notices import tariff_notices
from hydrodesk.subjects.river.ungauged.advice import measuring_advice
from hydrodesk.subjects.summary.minigrid_cases import cases_of, lean_years
from hydrodesk.subjects.summary.minigrid_doubts import minigrid_steps
from hydrodesk.subjects.summary.minigrid_draws import cost_draws, counted_grant, drawn_worth, npv_of
from hydrodesk.subjects.summary.next_steps import ranked
from hydrodesk.subjects.summary.outlook import p10_p90, verdict_of
from hydrodesk.subjects.summary.result import Summary, cover_reasons, tariff_reasons


def _own_use_reasons(loss_chance: float) -> list[str]:
    dearer = tr("The chance that it costs more over its life is {share} %.").format(share=round(100 * loss_chance))
    if loss_chance < 0.01:
        dearer = tr("The chance that it costs more over its life is under 1 %.")
    elif loss_chance > 0.99:
        dearer = tr("The chance that it costs more over its life is over 99 %.")
    return [tr("Nothing is sold, so the mix is judged against diesel alone."), dearer]


def minigrid_summary(project: Project) -> Summary:
    design, money, grant = design_of(project), project.money_unit, project.finance.grant_pct
    if (even := covering_tariff(project, design, grant)) is None:
        cause = tr("Nothing supplies the load yet.")
        raise InputError(cause, "minigrid.solar_kwp", cure=tr("Enter a size, or let the search find the cheapest mix."))
    headline, alone = describe_minigrid(project), diesel_beside(project)
    shown = keyed(headline) | keyed(describe_costs(project))
    cases = cases_of(project, design)
    investment, npc, sold = cost_draws(project, design, cases)
    to_pay = np.maximum(npc - counted_grant(project) * investment, 0)
    npvs = drawn_worth(project, cases["load"]) * sold - to_pay
    spans = list(map(p10_p90, (investment, to_pay / np.maximum(sold, 1e-12), npvs)))
    loss_chance = float((npvs < 0).mean())
    # Seasonal tariffs do not enter here, so they cannot stand in for the plain one.
    is_undecided = project.is_assumed("finance.tariff") and not sells_nothing(project)
    cover = _cover_of(project, design, lean_years(project, design, cases)) if project.finance.debt_pct else None
    breach = cover_reasons(project, cover.lowest_dscr, cover.p90_lowest_dscr) if cover and not is_undecided else []
    has_flaw = falls_short(project, design) or bool(breach)
    verdict = "undecided" if is_undecided else verdict_of(project, loss_chance, has_flaw)
    unmet_ends = [end.unmet_pct for each in cases.values() for end in each.ends]
    unmet = with_range(shown["unmet_pct"], min(unmet_ends), max(unmet_ends))
    npv = replace(money_figure("npv", tr("NPV"), npv_of(project), money, ""), digits=2)
    if sells_nothing(project):
        spans[1] = p10_p90((npc - investment) / design.prices.annuity)
        to_find, reasons = shown["running_cost"], _own_use_reasons(loss_chance)
        npv = replace(npv, label=tr("NPV against diesel"), help=tr("What it saves over its life, before any grant."))
    else:
        to_find = replace(shown["tariff"], key="break_even_tariff", value=even)
        reasons = tariff_reasons(project, verdict, even, spans[1], loss_chance)
        reasons[1:1] = [tr("Enter 0 if nothing is sold.", on_paper="")] * is_undecided
    figures = [
        replace(unmet, help=tr("Its range is for the load, the river or the wind, whichever moves it most.")),
        shown["lcoe"],
        with_range(replace(shown["investment"], digits=2), *spans[0]),
        with_range(replace(to_find, digits=2), *spans[1]),
        with_range(npv, *spans[2]),
    ]
    values: Values = {key: each.value for key, each in shown.items()} | {"loss_probability": loss_chance}
    ends = ("investment_low", "investment_high", f"{to_find.key}_low", f"{to_find.key}_high", "npv_p90", "npv_p10")
    values |= dict(zip(ends, (end for span in spans for end in span), strict=True))
    # A warning already tells a shortfall beyond the limit.
    supply = tr("The mix cannot meet the demand all year.") if falls_short(project, design) else shortfall_text(design)
    reliance = "" if design.unmet_kwh else reliance_text(design)
    sentences = [supply, *filter(None, [reliance]), *reasons, *breach]
    sentences += [tr("Some of your financial terms are not counted here.", on_paper="")] * len(terms_left_out(project))
    sentences += measuring_advice(project) if uses_river(project) else []
    charts = [monthly_chart(design), *([shortfall_map(design)] if design.unmet_kwh else [])]
    notices = [*headline.notices, *([] if sells_nothing(project) else tariff_notices(project))]
    return Summary(
        title=tr("Mini-grid"),
        subject=mix_summary(project),
        verdict=verdict,
        sentences=sentences,
        result=Result(figures, charts, notices=notices),
        steps=ranked(minigrid_steps(project, design, cases)),
        values=values | {"diesel_alone_lcoe": alone.lcoe} | (asdict(cover) if cover else {}),
    )


@dataclass(frozen=True)
class _Cover:
    """What upkeep, fuel and saving for renewals leave of the income, over the largest payment. Named as in JSON."""

    lowest_dscr: float
    p90_lowest_dscr: float
    max_debt_pct: float


def _cover_of(project: Project, design: Design, lean_years: Sequence[Design]) -> _Cover | None:
    """None without a loan, or where nothing is sold. The cost and the NPV do not depend on it."""
    finance = project.finance
    terms = Appraiser(project, years=max(design.prices.years, finance.debt_years)).terms
    payment = terms.debt * (1 - terms.grant) * design.investment * float(terms.loan.payment.max())
    if not payment or sells_nothing(project):
        return None
    covers = [
        (tariff_of(project) * sold_kwh(project, each) - each.running_cost) / payment for each in (design, *lean_years)
    ]
    most_pct = finance.debt_pct * min(covers) / finance.target_dscr
    return _Cover(float(covers[0]), float(min(covers)), float(min(max(most_pct, 0), 100)))
