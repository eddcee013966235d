"""The mini-grid's Summary: whether the load is met, the tariff that covers it, and what is still in doubt."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models import risk as chance
from hydrodesk.models.arrays import Floats
from hydrodesk.models.built_plants import cost_factors
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.models.hours import normal_draws
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.results import Result, keyed, money_figure, with_range
from hydrodesk.studies.base.defaults import effective
from hydrodesk.studies.base.study import Values
from hydrodesk.studies.minigrid.charts import monthly_chart, shortfall_map
from hydrodesk.studies.minigrid.cost_result import describe_costs
from hydrodesk.studies.minigrid.design import Design, covering_tariff, design_of, diesel_alone, falls_short, sold_kwh
from hydrodesk.studies.minigrid.hydro import uses_river
from hydrodesk.studies.minigrid.notices import terms_left_out
from hydrodesk.studies.minigrid.result import describe_minigrid, diesel_beside
from hydrodesk.studies.minigrid.site import has_wind, sells_nothing
from hydrodesk.studies.minigrid.text import mix_summary, reliance_text, shortfall_text
from hydrodesk.studies.minigrid.wind import wind_year
from hydrodesk.studies.money.defaults import tariff_of
from hydrodesk.studies.money.notices import tariff_notices
from hydrodesk.studies.plant.investment import current_investment, quoted_share
from hydrodesk.studies.river.ungauged.advice import measuring_advice
from hydrodesk.studies.summary.hydro_doubts import WORKS_DOUBTS, measuring_step
from hydrodesk.studies.summary.minigrid_cases import Cases, cases_of, lean_years
from hydrodesk.studies.summary.minigrid_loan import cover_of
from hydrodesk.studies.summary.next_steps import Doubt, Step, load_step, ranked, steps_of
from hydrodesk.studies.summary.outlook import verdict_of
from hydrodesk.studies.summary.result import Summary, cover_reasons, tariff_reasons

# Four times in five a figure lies within these factors of the one in use. HydroDesk's own judgement.
_ASSUMED_PRICE, _TYPED_PRICE, _FUEL = 1.6, 1.15, 1.4
_DRAWS = 2000


def _around(key: str, factor: float) -> Callable[[Project], list[float]]:
    return lambda project: [effective(project, key) * each for each in (1 / factor, factor)]


_PRICE_STEPS: dict[Part, str] = {
    "hydro": N_("Get quotations for the hydro plant"),
    "wind": N_("Get a quotation for the turbine and its tower"),
    "solar": N_("Get a price for the solar panels"),
    "battery": N_("Get a price for the battery"),
    "diesel": N_("Get a price for the generator"),
    "network": N_("Price the village's network"),
}
_DOUBTS = [
    Doubt("finance.tariff", N_("Ask what each kWh will earn ({value}?)"), _around("finance.tariff", 2)),
    Doubt(
        "minigrid.fuel_price",
        N_("Ask the fuel's price in the village ({value}?)"),
        _around("minigrid.fuel_price", _FUEL),
    ),
    Doubt("minigrid.battery_life_years", N_("Ask how long the battery will last ({value}?)"), (6, 15)),
    Doubt(
        "minigrid.discount_pct",
        N_("Settle the return that the owner asks ({value}?)"),
        lambda project: (5, 14) if project.is_assumed("finance.discount_pct") else (),
    ),
]


def _grant(project: Project) -> float:
    """Against diesel it does not count: the donor's money is spent too."""
    return 0.0 if sells_nothing(project) else project.finance.grant_pct / 100


def _npv(project: Project, design: Design | None = None) -> float:
    """Where nothing is sold, a kWh is worth what it would cost from diesel alone."""
    design, worth = design or design_of(project), tariff_of(project)
    if sells_nothing(project):
        worth = covering_tariff(project, diesel_alone(project, design.year.load_kw)) or 0.0
    income = design.prices.annuity * worth * sold_kwh(project, design)
    return income + _grant(project) * design.investment - design.npc


def _drawn_worth(project: Project, loads: Cases) -> Floats:
    """Of a kWh. Diesel alone meets the same loads and prices as the mix."""
    if not sells_nothing(project):
        risk, deviates = project.risk, normal_draws(12 * _DRAWS, project.risk.seed)[-_DRAWS:]
        return np.asarray(tariff_of(project) * chance.factors(deviates, risk.tariff_pct / 100, risk.distribution))
    alone = [diesel_alone(project, each.year.load_kw) for each in loads.designs]
    _, npc, sold = _draws(project, alone[2], {"load": Cases(alone)})
    return np.divide(npc, sold, out=np.zeros(_DRAWS), where=sold > 0)


def _own_use_reasons(loss_chance: float) -> list[str]:
    dearer = tr("The chance that it costs more over its life is {share} %.").format(share=round(100 * loss_chance))
    if loss_chance < 0.01:
        dearer = tr("The chance that it costs more over its life is under 1 %.")
    elif loss_chance > 0.99:
        dearer = tr("The chance that it costs more over its life is over 99 %.")
    return [tr("Nothing is sold, so the mix is judged against diesel alone."), dearer]


def _is_quoted(project: Project, part: Part) -> bool:
    """On the Wind tab, with its tower."""
    is_used = part == "wind" and project.minigrid.wind_turbines > 0 and has_wind(project)
    return is_used and not wind_year(project).option.price.is_assumed


def _price_factors(project: Project, part: Part, deviates: Floats) -> Floats:
    is_typed = project.value(f"minigrid.{part}_price") is not None or _is_quoted(project, part)
    if part == "hydro" and not is_typed and uses_river(project):
        return cost_factors(deviates, quoted_share(project))
    return np.asarray((_TYPED_PRICE if is_typed else _ASSUMED_PRICE) ** (deviates / Z_P90))


def _following_the_price(design: Design, part: Part) -> tuple[float, float]:
    """The investment, and the later costs that rise with it."""
    cost = design.costs[part]
    upkeep = 0.0 if part == "diesel" else design.prices.annuity * cost.upkeep[0]
    return float(cost.investment[0]), float(cost.renewals[0] + upkeep)


def _draws(project: Project, design: Design, cases: dict[str, Cases]) -> tuple[Floats, Floats, Floats]:
    """The investment, the lifetime cost, and the present value of the energy sold."""
    common, fuel, load, *own, river, wind = normal_draws(11 * _DRAWS, project.risk.seed).reshape(11, _DRAWS)
    drawn = {"load": load, "river": river, "wind": wind}

    def varied(of: Callable[[Design], float]) -> Floats:
        """The effects of the load, the river and the wind are added."""
        changes = (each.at(drawn[name], of) - of(design) for name, each in cases.items())
        return np.asarray(np.maximum(of(design) + sum(changes), 0))

    annuity, investment, npc = design.prices.annuity, np.zeros(_DRAWS), varied(lambda each: each.npc)
    npc += varied(lambda each: annuity * each.prices.fuel * each.fuel_l) * (_FUEL ** (fuel / Z_P90) - 1)
    for part, deviates in zip(design.costs, own, strict=True):
        # Prices at one remote site tend to overrun together.
        factors = _price_factors(project, part, (common + deviates) / np.sqrt(2))
        first, later = _following_the_price(design, part)
        investment += first * factors
        npc += (first + later) * (factors - 1)
    return investment, npc, annuity * varied(lambda each: sold_kwh(project, each))


def _steps(project: Project, design: Design, cases: dict[str, Cases]) -> Iterator[Step]:
    swings = {name: float(np.ptp([_npv(project, end) for end in each.ends])) for name, each in cases.items()}
    step = load_step(project, swings["load"])
    yield replace(step, key="series") if project.series else step
    if "river" in swings:
        yield measuring_step(project, swings["river"])
    if "wind" in swings:
        yield Step("wind_data", tr("Measure the wind at the site for a year"), swings["wind"])
    for part, message in _PRICE_STEPS.items():
        # Diesel alone needs the same network.
        if part == "network" and sells_nothing(project):
            continue
        if project.is_assumed(key := f"minigrid.{part}_price") and not _is_quoted(project, part):
            first, later = _following_the_price(design, part)
            spread = float(np.ptp(_price_factors(project, part, np.array([-Z_P90, Z_P90]))))
            key = "costs.items" if part == "hydro" and uses_river(project) else key
            yield Step(key, tr(message), spread * (first * (1 - _grant(project)) + later))
    yield from steps_of(project, _DOUBTS, _npv)
    if uses_river(project) and project.minigrid.hydro_price is None:
        first, later = _following_the_price(design, "hydro")
        # They move only the plant's price, so the year is not run again.
        share = 1 - _grant(project) + (later / first if first else 0)
        yield from steps_of(project, WORKS_DOUBTS, lambda varied: share * current_investment(varied))


def _middle(values: Floats) -> tuple[float, float]:
    low, high = np.percentile(values, [10, 90]).tolist()
    return low, high


def minigrid_summary(project: Project) -> Summary:
    design, money, grant = design_of(project), project.money_unit, project.finance.grant_pct
    if (even := covering_tariff(project, design, grant)) is None:
        message = tr("Nothing supplies the load yet. Enter a size, or let the search find the cheapest mix.")
        raise InputError(message, "minigrid.solar_kwp")
    headline, alone = describe_minigrid(project), diesel_beside(project)
    shown = keyed(headline) | keyed(describe_costs(project))
    cases = cases_of(project, design)
    investment, npc, sold = _draws(project, design, cases)
    to_pay = np.maximum(npc - _grant(project) * investment, 0)
    npvs = _drawn_worth(project, cases["load"]) * sold - to_pay
    spans = list(map(_middle, (investment, to_pay / np.maximum(sold, 1e-12), npvs)))
    loss_chance = float((npvs < 0).mean())
    # Seasonal tariffs do not enter here, so they cannot stand in for the plain one.
    is_undecided = project.is_assumed("finance.tariff")
    cover = cover_of(project, design, lean_years(project, design, cases)) if project.finance.debt_pct else None
    breach = cover_reasons(project, cover.lowest_dscr, cover.p90_lowest_dscr) if cover and not is_undecided else []
    has_flaw = falls_short(project, design) or bool(breach)
    verdict = "undecided" if is_undecided else verdict_of(project, loss_chance, has_flaw)
    unmet_ends = [end.unmet_pct for each in cases.values() for end in each.ends]
    unmet = with_range(shown["unmet_pct"], min(unmet_ends), max(unmet_ends))
    npv = replace(money_figure("npv", tr("NPV"), _npv(project), money, ""), digits=2)
    if sells_nothing(project):
        spans[1] = _middle((npc - investment) / design.prices.annuity)
        to_find, reasons = shown["running_cost"], _own_use_reasons(loss_chance)
        npv = replace(npv, label=tr("NPV against diesel"), help=tr("What it saves over its life, before any grant."))
    else:
        to_find = replace(shown["tariff"], key="break_even_tariff", value=even)
        reasons = tariff_reasons(project, verdict, even, spans[1], loss_chance)
        reasons[1:1] = [tr("Enter 0 if nothing is sold.")] * is_undecided
    figures = [
        replace(unmet, help=tr("Its range is for the load, the river or the wind, whichever moves it most.")),
        shown["lcoe"],
        with_range(replace(shown["investment"], digits=2), *spans[0]),
        with_range(replace(to_find, digits=2), *spans[1]),
        with_range(npv, *spans[2]),
    ]
    values: Values = {key: each.value for key, each in shown.items()} | {"loss_probability": loss_chance}
    ends = (
        "investment_low",
        "investment_high",
        f"{to_find.key}_low",
        f"{to_find.key}_high",
        "npv_p90",
        "npv_p10",
    )
    values |= dict(zip(ends, (end for span in spans for end in span), strict=True))
    # A warning already tells a shortfall beyond the limit.
    supply = tr("The mix cannot meet the demand all year.") if falls_short(project, design) else shortfall_text(design)
    reliance = "" if design.unmet_kwh else reliance_text(design)
    sentences = [supply, *filter(None, [reliance]), *reasons]
    sentences += breach
    sentences += [tr("Some of your financial terms are not counted here.")] * len(terms_left_out(project))
    sentences += measuring_advice(project) if uses_river(project) else []
    charts = [monthly_chart(design), *([shortfall_map(design)] if design.unmet_kwh else [])]
    notices = [*headline.notices, *([] if sells_nothing(project) else tariff_notices(project))]
    return Summary(
        title=tr("Mini-grid"),
        subject=mix_summary(project),
        verdict=verdict,
        sentences=sentences,
        result=Result(figures, charts, notices=notices),
        steps=ranked(_steps(project, design, cases)),
        values=values | {"diesel_alone_lcoe": alone.lcoe} | (asdict(cover) if cover else {}),
    )
