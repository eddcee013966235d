"""A village's Summary: whether the load is met, and whether the whole project pays."""

from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Figure, Result, keyed, with_range
from hydrodesk.studies.study import Values
from hydrodesk.subjects.costing.risk_result import plant_risk_notices
from hydrodesk.subjects.minigrid.charts import monthly_chart, shortfall_map
from hydrodesk.subjects.minigrid.cost_result import cost_figures
from hydrodesk.subjects.minigrid.design import Design, design_of, diesel_beside, falls_short
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.ledger import metered_lcoe
from hydrodesk.subjects.minigrid.result import blackout_figure, describe_minigrid
from hydrodesk.subjects.minigrid.site import is_a_mix
from hydrodesk.subjects.minigrid.text import (
    blackout_text,
    mix_summary,
    reliance_text,
    shortfall_text,
    starting_text,
    stops_text,
)
from hydrodesk.subjects.money.cash_result import describe_cash
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.ledger import Whole
from hydrodesk.subjects.money.notices import finance_notices
from hydrodesk.subjects.plant.design import design_summary
from hydrodesk.subjects.river.defaults import is_own_daily_record
from hydrodesk.subjects.summary.minigrid_cases import cases_of
from hydrodesk.subjects.summary.minigrid_doubts import minigrid_steps
from hydrodesk.subjects.summary.next_steps import ranked
from hydrodesk.subjects.summary.outlook import Outlook, loss_percent, outlook_of, p10_p90
from hydrodesk.subjects.summary.result import Summary, money_figures, plant_sentences, reasons
from hydrodesk.subjects.summary.values import hydro_values, whole_values
from hydrodesk.subjects.summary.whole import minigrid_whole
from hydrodesk.subjects.waterway.scheme import scheme_drawing

# A whole night. HydroDesk's own judgement of what a clinic's vaccines and emergencies can bear.
_CLINIC_HOURS = 12
_OF_A_LOAN = ("lowest_dscr", "p90_lowest_dscr", "llcr", "max_debt_pct")


def _flaws(project: Project, design: Design) -> list[str]:
    """Each bars "promising"."""
    flaws = []
    if falls_short(project, design):
        flaws.append(tr("The project cannot meet the demand all year."))
    elif (drier := _unmeasured_dry_case(project)) and falls_short(project, drier):
        text = tr("The river's dry season is not measured: one time in ten, {share} % of the load or more goes unmet.")
        flaws.append(text.format(share=rounded(drier.unmet_pct, 2)))
    if _fails_a_clinic(project, design):
        text = tr(
            "A clinic should never go over {hours} h without power: add a battery or a generator.",
            on_paper="A clinic should never go over {hours} h without power.",
        )
        flaws.append(text.format(hours=_CLINIC_HOURS))
    return [*flaws, *filter(None, [starting_text(project, design)])]


def _unmeasured_dry_case(project: Project) -> Design | None:
    """The dry end of the range, for a river whose dry spells were never measured. They decide the unmet load."""
    return cases_of(project)["energy"].ends[0] if uses_river(project) and not is_own_daily_record(project) else None


def _fails_a_clinic(project: Project, design: Design) -> bool:
    has_clinic = project.applies("demand.clinics") and project.demand.clinics and not project.series
    return bool(has_clinic) and design.longest_hours_with_stops > _CLINIC_HOURS


def _own_use_reasons(loss_chance: float) -> list[str]:
    dearer = tr("The chance that it costs more over its life is {share} %.").format(share=loss_percent(loss_chance))
    if loss_chance < 0.01:
        dearer = tr("The chance that it costs more over its life is under 1 %.")
    elif loss_chance > 0.99:
        dearer = tr("The chance that it costs more over its life is over 99 %.")
    return [tr("Nothing is sold, so the project is judged against diesel alone."), dearer]


def _running_range(design: Design, whole: Whole, outlook: Outlook) -> tuple[float, float]:
    fuel, draws = whole.ledger.appraiser.terms.fuel, outlook.draws
    return p10_p90((design.running_cost - fuel) * (1 + draws.overrun) + fuel + draws.more_fuel)


def _unmet_figure(project: Project, unmet: Figure) -> Figure:
    ends = [end.unmet_pct for each in cases_of(project).values() for end in each.ends]
    help = tr("Its range is for the load, the river or the wind, whichever moves it most.")
    return replace(with_range(unmet, min(ends), max(ends)), help=help)


def minigrid_summary(project: Project) -> Summary:
    if not (design := design_of(project)).has_source:
        cause = tr("Nothing supplies the load yet.")
        raise InputError(cause, "minigrid.solar_kwp", cure=tr("Enter a size, or let the search find the cheapest mix."))
    whole, headline, flaws = minigrid_whole(project), describe_minigrid(project), _flaws(project, design)
    cash, sells = describe_cash(project, *whole.case), not sells_nothing(project)
    outlook = outlook_of(
        project, whole.risk, whole.lean.sold_mwh, falls_short=bool(flaws), lean=whole.case[0].lean, sells=sells
    )
    own = {figure.key: figure for figure in (*headline.figures, *cost_figures(project))}
    # The project's one cost for a kWh is the ledger's.
    del own["lcoe"]
    investment, to_find, npv = money_figures(keyed(cash) | own, outlook, whole.risk.investment_range)
    values: Values = whole_values(whole, cash, outlook) | {key: each.value for key, each in own.items()}
    if sells:
        sentences = reasons(project, outlook, flaws)
        sentences[1:1] = [tr("Enter 0 if nothing is sold.", on_paper="")] * (outlook.verdict == "undecided")
        notices = [*cash.notices, *finance_notices(project)]
    else:
        to_find = with_range(replace(own["running_cost"], digits=2), *(span := _running_range(design, whole, outlook)))
        npv = replace(npv, label=tr("NPV against diesel"), help=tr("What it saves over its life, before any grant."))
        values = {
            key: value for key, value in values.items() if not key.startswith("break_even") and key not in _OF_A_LOAN
        }
        values |= {"running_cost_low": span[0], "running_cost_high": span[1]}
        sentences, notices = [*_own_use_reasons(outlook.draws.loss_chance), *flaws], []
    unmet = _unmet_figure(project, own["unmet_pct"])
    blackout = replace(blackout_figure(design), alarm=_fails_a_clinic(project, design))
    # A warning already tells a shortfall beyond the limit.
    supply = ["" if falls_short(project, design) else shortfall_text(design), blackout_text(design), stops_text(design)]
    sentences += filter(None, [*supply, "" if design.unmet_kwh else reliance_text(design)])
    if uses_river(project):
        sentences += plant_sentences(project)
        values |= hydro_values(project)
        notices += plant_risk_notices(project)
    values |= {"diesel_alone_lcoe": metered_lcoe(project, diesel_beside(project)), "stopped_kwh": design.stopped_kwh}
    is_one_plant = uses_river(project) and not is_a_mix(project)
    return Summary(
        title=tr("Mini-grid"),
        subject=design_summary(project) if is_one_plant else mix_summary(project),
        verdict=outlook.verdict,
        sentences=sentences,
        result=Result(
            [unmet, blackout, investment, to_find, npv],
            [monthly_chart(design), *([shortfall_map(design)] if design.unmet_kwh else [])],
            notices=list(dict.fromkeys([*headline.notices, *notices])),
            drawing=scheme_drawing(project) if is_one_plant else None,
        ),
        find_steps=lambda: ranked(minigrid_steps(project, whole.risk)),
        values=values,
    )
