"""What is still in doubt about a mini-grid."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.design import Design
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.site import sells_nothing
from hydrodesk.subjects.plant.investment import current_investment
from hydrodesk.subjects.summary.hydro_doubts import WORKS_DOUBTS, measuring_step
from hydrodesk.subjects.summary.minigrid_cases import Cases
from hydrodesk.subjects.summary.minigrid_draws import (
    FUEL_SPREAD,
    counted_grant,
    following_the_price,
    is_quoted,
    npv_of,
    price_factors,
)
from hydrodesk.subjects.summary.next_steps import Doubt, Step, load_step, multiples, steps_of

_PRICE_STEPS: dict[Part, str] = {
    "hydro": N_("Get quotations for the hydro plant"),
    "wind": N_("Get a quotation for the turbine and its tower"),
    "solar": N_("Get a price for the solar panels"),
    "battery": N_("Get a price for the battery"),
    "diesel": N_("Get a price for the generator"),
    "network": N_("Price the village's network"),
}
_DOUBTS = [
    Doubt("finance.tariff", N_("Ask what each kWh will earn ({value}?)"), multiples("finance.tariff", 0.5, 2)),
    Doubt(
        "minigrid.fuel_price",
        N_("Ask the fuel's price in the village ({value}?)"),
        multiples("minigrid.fuel_price", 1 / FUEL_SPREAD, FUEL_SPREAD),
    ),
    Doubt("minigrid.battery_life_years", N_("Ask how long the battery will last ({value}?)"), (6, 15)),
    Doubt(
        "minigrid.discount_pct",
        N_("Settle the return that the owner asks ({value}?)"),
        lambda project: (5, 14) if project.is_assumed("finance.discount_pct") else (),
    ),
]


def minigrid_steps(project: Project, design: Design, cases: dict[str, Cases]) -> Iterator[Step]:
    swings = {name: float(np.ptp([npv_of(project, end) for end in each.ends])) for name, each in cases.items()}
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
        if project.is_assumed(key := f"minigrid.{part}_price") and not is_quoted(project, part):
            first, later = following_the_price(design, part)
            spread = float(np.ptp(price_factors(project, part, np.array([-Z_P90, Z_P90]))))
            key = "costs.items" if part == "hydro" and uses_river(project) else key
            yield Step(key, tr(message), spread * (first * (1 - counted_grant(project)) + later))
    yield from steps_of(project, _DOUBTS, npv_of)
    if uses_river(project) and project.minigrid.hydro_price is None:
        first, later = following_the_price(design, "hydro")
        # They move only the plant's price, so the year is not run again.
        share = 1 - counted_grant(project) + (later / first if first else 0)
        yield from steps_of(project, WORKS_DOUBTS, lambda varied: share * current_investment(varied))
