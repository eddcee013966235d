"""What is still in doubt about a wind turbine."""

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.monte_carlo import MonteCarlo
from hydrodesk.subjects.summary.grid_ledger import grid_ledger
from hydrodesk.subjects.summary.next_steps import Doubt, Step, finance_doubts, ranked, steps_of
from hydrodesk.subjects.wind.ranking import Comparison, comparison_of, wind_appraiser

_DOUBTS = [
    Doubt("wind.measured_height_m", N_("Confirm the height that the wind was measured at ({value}?)"), (5, 30)),
    Doubt("wind.shape_k", N_("Find out how steady the wind is (k = {value}?)"), (1.6, 3.5)),
    Doubt("wind.shear_exponent", N_("Measure the wind nearer the hub (shear {value}?)"), (0.1, 0.25)),
    Doubt(
        "site.altitude_m",
        N_("Enter the site's altitude ({value}?)", on_paper="Confirm the site's altitude ({value}?)"),
        (0, 1500),
    ),
    Doubt("wind.losses_pct", N_("Work out the turbine's losses ({value}?)"), (5, 25)),
    *finance_doubts("wind", (2, 6), (10, 25)),
]


def wind_steps(project: Project, model: MonteCarlo) -> list[Step]:
    chosen = comparison_of(project).chosen

    def npv(varied: Project) -> float:
        [option] = Comparison(varied).options([(chosen.turbine, chosen.hub_m)])
        return float(wind_appraiser(varied, option).cash_flows(option.investment, option.annual_kwh / 1000).npv[0])

    return ranked([*turbine_steps(project, model, "energy", "investment"), *steps_of(project, _DOUBTS, npv)])


def whole_wind_steps(project: Project, model: MonteCarlo) -> list[Step]:
    """For turbines with their line and own items. The turbine stays the chosen one while the wind is varied."""
    chosen = comparison_of(project).chosen

    def npv(varied: Project) -> float:
        [option] = Comparison(varied).options([(chosen.turbine, chosen.hub_m)])
        return grid_ledger(varied, option)[0].npv

    return [*turbine_steps(project, model, "speed", "wind"), *steps_of(project, _DOUBTS, npv)]


def turbine_steps(project: Project, model: MonteCarlo, speed: str, price: str) -> list[Step]:
    """`speed` and `price` are their names in the model."""
    steps = [Step("wind_data", tr("Measure the wind at the site for a year"), float(np.ptp(model.swing(speed))))]
    if comparison_of(project).chosen.price.is_assumed:
        message = tr("Get a quotation for the turbine and its tower")
        steps.append(Step("wind.prices", message, float(np.ptp(model.swing(price)))))
    return steps
