"""The mini-grid's studies, declared."""

from dataclasses import replace

from hydrodesk.i18n import N_
from hydrodesk.models.hours import by_month
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.studies.study import Described, Searching, Study, Values, text_table
from hydrodesk.subjects.minigrid.cost_result import billed_kwh, describe_costs, monthly_bill
from hydrodesk.subjects.minigrid.design import design_of, diesel_beside, in_worst_year
from hydrodesk.subjects.minigrid.hydro import hydro_year, uses_river
from hydrodesk.subjects.minigrid.ledger import covering_tariff, shown_grant_pct
from hydrodesk.subjects.minigrid.load_result import load_figures
from hydrodesk.subjects.minigrid.mix_result import describe_mix
from hydrodesk.subjects.minigrid.plants import present_plant
from hydrodesk.subjects.minigrid.result import describe_minigrid, describe_shortfall, describe_supply
from hydrodesk.subjects.minigrid.search import MixSearch, mix_inputs, with_mix
from hydrodesk.subjects.minigrid.site import sizes_of
from hydrodesk.subjects.minigrid.text import mix_summary, shortfall_text, worst_month
from hydrodesk.subjects.plant.automatic import design_flow_of


def _minigrid(project: Project) -> Described:
    headline, design, alone = describe_minigrid(project), design_of(project), diesel_beside(project)
    supply, costs, month = describe_supply(project), describe_costs(project), worst_month(design)
    figures = [*headline.figures, *load_figures(design.year.load_kw), *supply.figures]
    figures += [*describe_shortfall(project).figures, *costs.figures]
    has_river, worst = uses_river(project), in_worst_year(project)
    values: Values = {**sizes_of(project), "dispatch": project.minigrid.dispatch}
    values |= {
        "hydro_kw": present_plant(project).capacity_kw,
        "design_flow_m3s": design_flow_of(project) if has_river else None,
        "river_year": hydro_year(project).year if has_river else None,
        "worst_year": worst and worst[0],
        "worst_month": None if month is None else month + 1,
        "monthly_unmet_pct": design.monthly_unmet_pct.tolist(),
        "monthly_supply_kwh": {part: by_month(kw).tolist() for part, kw in design.supplied_kw.items()},
        "generated_kwh": {part: float(kw.sum()) for part, kw in design.made_kw.items()},
        "years": design.prices.years,
        "grant_pct": shown_grant_pct(project),
        "household_kwh": billed_kwh(project, design),
        "household_bill": monthly_bill(project, design),
        "household_bill_with_grant": monthly_bill(project, design, shown_grant_pct(project)),
        "diesel_alone": {
            "diesel_kw": float(alone.mix.diesel_kw[0]),
            **{name: getattr(alone, name) for name in ("unmet_pct", "fuel_l", "investment", "npc", "lcoe")},
            **{"tariff": covering_tariff(project, alone), "household_bill": monthly_bill(project, alone)},
        },
    }
    tables = [text_table(mix_summary(project), shortfall_text(design)), *supply.tables, *costs.tables]
    return Result(figures, tables=tables, notices=headline.notices), values


def _mix(project: Project) -> Described:
    found = project.results.mix
    assert found
    (result, values), search = _minigrid(with_mix(project, found.best)), describe_mix(found, project)
    feasible = (each for each in (found.best, *found.by_limit) if each.is_feasible)
    reliability = sorted(feasible, key=lambda each: each.limit_pct)
    values |= {"reliability": [each.model_dump() for each in reliability], "seed": project.minigrid.seed}
    values["rival"] = found.rival and found.rival.model_dump()
    values["other_sources"] = [each.model_dump() for each in found.other_sources]
    notices = list(dict.fromkeys([*search.notices, *result.notices]))
    return replace(result, tables=[*result.tables, *search.tables], notices=notices), values


_VILLAGE = {"demand.tier3_homes": 50, "minigrid.diesel_kw": 5.0, "minigrid.max_unmet_pct": 50.0}
_REHEARSALS = [_VILLAGE | {"minigrid.generations": 2, "minigrid.population": 20}]
MINIGRID = Study(
    "minigrid",
    N_("Mini-grid"),
    _minigrid,
    N_(
        "Mini-grid: one bus, balanced in each of a year's 8,760 hours. The renewables serve the load first, then the "
        "battery, then the generator, by load following or cycle charging. The dispatch rules, the fuel curve and the "
        "solar formulas (Bendt; Collares-Pereira and Rabl; Erbs; Hay and Davies) are second-hand. Lifetime cost counts "
        "purchases, renewals, salvage, upkeep and fuel at constant prices, without debt or tax. "
        "The project's cash flow has the same costs by year, with every financial term."
    ),
)
MIX = Study(
    "mix",
    N_("Cheapest mix"),
    _mix,
    N_("Cheapest mix: an elitist genetic algorithm on the sizes and the generator's rule, refined near each limit."),
    Searching(MixSearch, mix_inputs, lambda project, found: project.with_results(mix=found), _REHEARSALS),
    section="minigrid",
)
STUDIES = [MINIGRID, MIX]
