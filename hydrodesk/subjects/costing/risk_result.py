"""The Monte Carlo described: the thesis's bands and verdict, the NPV's distribution, and what drives it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.energy_uncertainty import LONG_TERM_YEARS
from hydrodesk.models.risk import FLOOR, error_range, limits
from hydrodesk.notices import InputError, Notice, assumption, info, warning
from hydrodesk.numerals import round_step, rounded
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, money_figure, money_scale
from hydrodesk.subjects.costing.risk import RiskModel, uses_built_range
from hydrodesk.subjects.equipment.use_in_costing import range_notices
from hydrodesk.subjects.money.ledger import whole_of
from hydrodesk.subjects.money.monte_carlo import MonteCarlo, Simulation
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.investment import investment_range

BANDS_PCT = (10, 25, 50)
_BINS = 60
# A typed range under this share of the measured one gets a warning.
_TOO_NARROW = 0.75


def describe_risk(project: Project) -> Result:
    """The first four figures are about the investment, and the rest about the NPV."""
    whole, money = whole_of(project), project.money_unit
    model = whole.risk if whole else RiskModel(project)
    draws = model.simulate()
    swings = {name: model.swing(name) for name in model.uncertain}
    scale = money_scale(money, draws.npv)
    return Result(
        figures=_figures(draws, money, _verdict(project, model, draws)),
        charts=[_overrun_chart(draws), _npv_chart(draws, *scale), _tornado(model, swings, *scale)],
        tables=[_ranges_table(model, swings, *scale)],
        notices=plant_risk_notices(project) if whole else risk_notices(project, model, draws),
    )


def _share_beyond(draws: Simulation) -> float:
    return float(np.mean(np.abs(draws.overrun) > BANDS_PCT[-1] / 100))


def _npv_exceeded(draws: Simulation, share_pct: int) -> float:
    return float(np.percentile(draws.npv, 100 - share_pct))


def _verdict(project: Project, model: MonteCarlo, draws: Simulation) -> Figure:
    """The thesis's test. It says nothing where the ranges settle it beforehand."""
    beyond, limit = _share_beyond(draws), BANDS_PCT[-1] / 100
    ends = model.outcome({name: each.ends for name, each in model.costs.items()}).overrun
    if uses_built_range(project):
        label, help = tr("Beyond ±50 %"), tr("The chance that the real investment is further off than this.")
    elif project.risk.distribution != "normal" and np.abs(ends).max() <= limit:
        label, help = tr("Beyond ±50 %: not tested"), tr("With ranges this narrow, no draw can be that far off.")
    else:
        label = tr("Beyond ±50 %: it fails") if beyond else tr("Beyond ±50 %: it passes")
        help = tr("A pre-feasibility estimate should have no draw more than 50 % off.")
    alarm = beyond > 0 and not uses_built_range(project)
    return Figure("beyond_50_pct", label, 100 * beyond, "%", help=help, alarm=alarm)


def _figures(draws: Simulation, money: str, verdict: Figure) -> list[Figure]:
    within_help = tr("The chance that the real investment lies this close to the estimate.")
    figures = []
    for band in BANDS_PCT:
        label, within_pct = tr("Cost within ±{band} %").format(band=band), 100 * draws.within(band / 100)
        # 99.96 must not read as 100 beside a red verdict.
        digits = 5 if 99.9 < within_pct < 100 else 3
        figures.append(Figure(f"within_{band}_pct", label, within_pct, "%", help=within_help, digits=digits))
    figures.append(verdict)
    for share, name in ((90, tr("NPV P90, cautious")), (50, tr("NPV P50, median")), (10, tr("NPV P10, hopeful"))):
        npv, help = _npv_exceeded(draws, share), tr("The NPV exceeded in {share} % of the draws.").format(share=share)
        figures.append(replace(money_figure(f"npv_p{share}", name, npv, money, help), alarm=npv < 0))
    loss_help = tr("The share of the draws with a negative NPV.")
    return [
        *figures,
        Figure("loss_pct", tr("Chance of a loss"), 100 * draws.loss_chance, "%", help=loss_help, digits=2),
    ]


def _histogram(values: Floats, step: float) -> tuple[Floats, Floats]:
    """Bin centres and the percentage in each. Edges are multiples of `step`, so that none straddles a band or zero."""
    bins, counts = np.unique(np.floor(values / step), return_counts=True)
    return (bins + 0.5) * step, 100 * counts / len(values)


def _in_view(values: Floats) -> tuple[float, float] | None:
    """A lognormal's few farthest draws would squeeze all the others into a corner of the chart."""
    low, high = np.percentile(values, [10, 90]).tolist()
    span = max(low - (high - low), float(values.min())), min(high + (high - low), float(values.max()))
    return span if span[1] - span[0] < 0.8 * np.ptp(values) else None


def _overrun_chart(draws: Simulation) -> Chart:
    percent = 100 * draws.overrun
    step = next((step for step in (0.5, 1.0, 2.5) if np.ptp(percent) / step < 1.5 * _BINS), 5.0)
    centres, shares = _histogram(percent, step)
    names = [*(f"±{band} %" for band in BANDS_PCT), tr("Beyond")]
    band = np.searchsorted(BANDS_PCT, np.abs(centres))
    series = [
        Series(name, centres[band == index], shares[band == index], "bars", colour, width=step)
        for index, (name, colour) in enumerate(zip(names, (0, 5, 1, 3), strict=True))
    ]
    x = Axis(tr("Real cost against the estimate"), "%", span=_in_view(percent), from_zero=False)
    return Chart(tr("Investment"), x, Axis(tr("Draws"), "%"), series)


def _npv_chart(draws: Simulation, scale: float, unit: str) -> Chart:
    npv = draws.npv / scale
    span = _in_view(npv)
    step = round_step(max(float(np.ptp(span or npv)), 0.1 * float(np.abs(span or npv).max()), 1e-9) / _BINS)
    centres, shares = _histogram(npv, step)
    loss = centres < 0
    marks = np.repeat([_npv_exceeded(draws, share) / scale for share in (90, 50, 10)], 3)
    series = [
        Series(tr("Gain"), centres[~loss], shares[~loss], "bars", 0, width=step),
        Series(tr("Loss"), centres[loss], shares[loss], "bars", 3, width=step),
        Series(tr("P90, P50, P10"), marks, np.tile([0, shares.max(), np.nan], 3), "dashed", None),
    ]
    return Chart(tr("NPV"), Axis(tr("NPV"), unit, span=span, from_zero=False), Axis(tr("Draws"), "%"), series)


def _tornado(model: MonteCarlo, swings: Mapping[str, Floats], scale: float, unit: str) -> Chart:
    base = float(model.outcome({}).npv[0]) / scale
    names = sorted(swings, key=lambda name: float(np.ptp(swings[name])))
    low, high = np.array([swings[name] for name in names]).T / scale
    places = np.arange(len(names), dtype=np.float64)
    series = [
        Series(tr("At its lowest"), low, places, "beams", 0, base=base),
        Series(tr("At its highest"), high, places, "beams", 1, base=base),
    ]
    y = Axis("", names=tuple(model.uncertain[name].name for name in names))
    return Chart(tr("What moves the NPV"), Axis(tr("NPV"), unit, from_zero=False), y, series)


def _ranges_table(model: MonteCarlo, swings: Mapping[str, Floats], scale: float, unit: str) -> Table:
    columns = [Column(tr("Quantity"), digits=None), Column(tr("Low"), "%", 2, False), Column(tr("High"), "%", 2, False)]
    columns += [Column(title, unit) for title in (tr("NPV if low"), tr("NPV if high"))]
    rows: list[list[Cell]] = [
        [each.name, *(100 * (each.ends - 1)).tolist(), *(swings[name] / scale).tolist()]
        for name, each in model.uncertain.items()
    ]
    return Table(tr("One at a time"), columns, rows)


def plant_risk_notices(project: Project) -> list[Notice]:
    """For a hydro plant that is one of several parts. Only ranges that the user has typed need its own draws."""
    if project.has_river and not (uses_built_range(project) and project.risk.energy_pct is None):
        with suppress(InputError):
            return risk_notices(project, model := RiskModel(project), model.simulate())
    return []


def risk_notices(project: Project, model: MonteCarlo, draws: Simulation) -> list[Notice]:
    notices = range_notices(project, model.costs["equipment"].error_range) if "equipment" in model.costs else []
    notices += _narrow_notices(project, model, draws)
    if (beyond := _share_beyond(draws)) and not uses_built_range(project):
        cause = tr(
            "In {share} % of the draws the investment is more than 50 % off, too much for a pre-feasibility estimate."
        ).format(share=rounded(100 * beyond))
        notices.append(info(cause, cure=tr("Narrow the widest ranges with quotations or a survey.")))
    real_costs = project.risk.real_costs if project.applies("risk.real_costs") else ()
    if any(row.real > row.estimate * limits(error_range(row.estimate, row.real))[1] * 1.1 for row in real_costs):
        cause = tr(
            "A real cost overran its estimate by more than the range derived from it, so the draws understate that "
            "overrun."
        )
        notices.insert(0, warning(cause, "risk.ranges", cure=tr("Type the ranges instead.")))
    ranges = [key for key in INPUTS if key.startswith("risk.") and key.endswith("_pct")]
    if assumed := [key for key in ranges if project.applies(key) and project.is_assumed(key)]:
        cause = tr("Some error ranges are assumed.", on_paper="Some of these ranges are assumed.")
        notices.append(assumption(cause, assumed[0], cure=tr("Enter or confirm them.")))
    if any(each.cost and not each.own_factors and each.error_range > 1 - FLOOR for each in model.costs.values()):
        message = tr("A range over 90 % reaches further up than down, so the median NPV lies below the estimate's.")
        notices.append(info(message))
    if project.applies("risk.correlation") and not project.risk.correlation:
        cause = tr("Independent draws understate the risk that all costs overrun together.")
        notices.append(info(cause, "risk.correlation", cure=tr("Try a correlation.")))
    return notices


def _narrow_notices(project: Project, model: MonteCarlo, draws: Simulation) -> list[Notice]:
    """Typed ranges that promise more than real plants and rivers allow."""
    notices = []
    (low, high), (drawn_low, drawn_high) = investment_range(project), np.percentile(draws.overrun, [10, 90])
    if not uses_built_range(project) and (drawn_high - drawn_low) * model.estimate < _TOO_NARROW * (high - low):
        texts = {"drawn": rounded(100 * drawn_high, 2), "built": rounded(100 * (high / model.estimate - 1), 2)}
        key = "risk.ranges" if project.costs.model == "formula" else "risk.investment_pct"
        cause = tr(
            "The draws put the investment within {drawn} % above its estimate nine times in ten, but built plants say "
            "{built} %. The project looks surer than it is."
        )
        notices.append(warning(cause.format(**texts), key, cure=tr("Use the range from built plants.")))
    energy, typed = energy_of(project), project.risk.energy_pct
    if typed is not None and typed / 100 < _TOO_NARROW * (short := 1 - energy.uncertainty.p90_share(LONG_TERM_YEARS)):
        cause = tr("The draws take the energy as known to ±{typed} %, but its long-term P90 is {short} % lower.")
        cause = cause.format(typed=rounded(typed), short=rounded(100 * short, 2))
        cure = tr("Empty the range, and the draws follow the flow data.")
        notices.append(warning(cause, "risk.energy_pct", cure=cure))
    return notices
