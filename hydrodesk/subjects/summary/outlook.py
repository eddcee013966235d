"""Whether a plant is worth a full study, for any kind of plant."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats
from hydrodesk.models.cover import lowest_dscr
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import tariff_is_assumed
from hydrodesk.subjects.money.monte_carlo import MonteCarlo, Simulation

Verdict = Literal["promising", "marginal", "unpromising", "undecided"]
# Chances of a loss, in percent.
_PROMISING_UP_TO = 25
_UNPROMISING_FROM = 75
# Enough for the break-even tariff's range, which takes many cash flows a draw.
_BREAK_EVEN_DRAWS = 2000


@dataclass(frozen=True)
class Outlook:
    """Each range holds four draws in five. The break-even tariff is infinite where none pays."""

    verdict: Verdict
    draws: Simulation
    npv_range: tuple[float, float]
    break_even: float
    break_even_range: tuple[float, float]
    usual_cover: float | None
    lean_cover: float | None


def outlook_of(
    project: Project,
    model: MonteCarlo,
    p90_sold_mwh: float,
    *,
    falls_short: bool,
    lean: Appraiser | None = None,
    sells: bool = True,
) -> Outlook:
    """`p90_sold_mwh` is what a lean year sells. A plant that `falls_short` of its demand is never promising.

    `lean` has that year's costs, if they differ. Only a project that `sells` must cover its loan from its income.
    """
    draws, base, appraiser = model.simulate(), model.outcome({}), model.appraiser
    cover = lowest_dscr((lean or appraiser).cash_flows(model.estimate, p90_sold_mwh))
    usual_cover = lowest_dscr(appraiser.cash_flows(model.estimate, base.sold_mwh))
    some = slice(_BREAK_EVEN_DRAWS)
    tariffs = appraiser.break_even_tariff(
        model.estimate * (1 + draws.overrun[some]), draws.sold_mwh[some], draws.more_fuel[some]
    )
    return Outlook(
        verdict=verdict_of(project, draws.loss_chance, falls_short or (sells and misses_target(project, cover))),
        draws=draws,
        npv_range=p10_p90(draws.npv),
        break_even=float(appraiser.break_even_tariff(model.estimate, base.sold_mwh)[0]),
        # Between an infinite tariff and its neighbour nothing can be interpolated.
        break_even_range=p10_p90(tariffs, "nearest"),
        usual_cover=usual_cover,
        lean_cover=cover,
    )


def misses_target(project: Project, lean_cover: float | None) -> bool:
    """The largest debt, typed in, must not miss it by rounding."""
    return lean_cover is not None and lean_cover < max(project.finance.target_dscr, 1) - 1e-9


def loss_percent(loss_chance: float) -> int:
    """The verdict goes by the figure that the reader sees. The draws are no more exact than that."""
    return round(100 * loss_chance)


def verdict_of(project: Project, loss_chance: float, has_flaw: bool) -> Verdict:
    if tariff_is_assumed(project):
        return "undecided"
    if (percent := loss_percent(loss_chance)) >= _UNPROMISING_FROM:
        return "unpromising"
    return "promising" if percent <= _PROMISING_UP_TO and not has_flaw else "marginal"


def p10_p90(values: Floats, method: Literal["linear", "nearest"] = "linear") -> tuple[float, float]:
    low, high = np.percentile(values, [10, 90], method=method).tolist()
    return low, high
