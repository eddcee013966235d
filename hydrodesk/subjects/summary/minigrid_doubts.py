"""What is still in doubt about a village's project."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.lifetime_cost import Part
from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.defaults import plant_price
from hydrodesk.subjects.minigrid.design import Design, design_of, diesel_beside, prices_of, sells_the_records_mean
from hydrodesk.subjects.minigrid.hydro import uses_river
from hydrodesk.subjects.minigrid.ledger import ledger_of
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.monte_carlo import MonteCarlo
from hydrodesk.subjects.plant.automatic import with_design_fixed
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.summary.hydro_doubts import RIVER_DOUBTS, WORKS_DOUBTS, measuring_step
from hydrodesk.subjects.summary.minigrid_risk import is_price_known
from hydrodesk.subjects.summary.next_steps import Doubt, Step, finance_doubts, load_step, steps_of, value_text

_PRICE_STEPS: dict[Part, str] = {
    "hydro": N_("Get quotations for the hydro plant"),
    "wind": N_("Get a quotation for the turbine and its tower"),
    "solar": N_("Get a price for the solar panels"),
    "battery": N_("Get a price for the battery"),
    "diesel": N_("Get a price for the generator"),
    "network": N_("Price the village's network"),
}
_BATTERY = Doubt("minigrid.battery_life_years", N_("Ask how long the battery will last ({value}?)"), (6, 15))
_FINANCE = finance_doubts("finance", (1.5, 4), (15, 30))


def minigrid_steps(project: Project, model: MonteCarlo) -> Iterator[Step]:
    def swing(*names: str) -> float:
        return float(np.ptp(model.outcome({name: model.uncertain[name].ends for name in names}).npv))

    step = load_step(project, swing("load"))
    yield replace(step, key="series") if project.series else step
    if "energy" in model.uncertain:
        yield measuring_step(project, swing("energy"))
    if "speed" in model.uncertain:
        yield Step("wind_data", tr("Measure the wind at the site for a year"), swing("speed"))
    if "fuel" in model.uncertain and project.is_assumed(key := "minigrid.fuel_price"):
        message = tr("Ask the fuel's price at the site ({value}?)")
        yield Step(key, message.format(value=value_text(project, key)), swing("fuel"))
    design = design_of(project)
    for part, message in _PRICE_STEPS.items():
        # Diesel alone needs the same network.
        is_common = part == "network" and sells_nothing(project)
        if design.costs[part].investment[0] and not is_price_known(project, part) and not is_common:
            names = [part] if part in model.costs else [name for name in model.costs if name not in design.costs]
            key = "costs.items" if part == "hydro" and uses_river(project) else f"minigrid.{part}_price"
            yield Step(key, tr(message), swing(*names))
    yield from _input_steps(project, design)


def _input_steps(project: Project, design: Design) -> Iterator[Step]:
    """They move prices, terms or a lone plant's sales, so the year's hours are not run again."""
    alone = diesel_beside(project)

    def npv(
        varied: Project, hydro: float = float(design.prices.hydro[0]), sold_share: float = design.sold_share
    ) -> float:
        prices = prices_of(varied, np.array([hydro]), design.prices.prices["wind"], design.prices.prices["network"])
        other = alone.but(prices=replace(prices, hydro=alone.prices.hydro, prices=alone.prices.prices))
        return ledger_of(varied, design.but(prices=prices, sold_share=sold_share), other).npv

    def with_its_plant(varied: Project) -> float:
        price = plant_price(varied) if project.minigrid.hydro_price is None else project.minigrid.hydro_price
        is_resold = sells_the_records_mean(project) and design.served_kwh
        return npv(varied, price, 1000 * delivered_mwh(varied) / design.served_kwh if is_resold else design.sold_share)

    doubts = [*_FINANCE, *[_BATTERY] * bool(design.battery_cycles)]
    yield from steps_of(project, doubts, npv)
    if uses_river(project):
        of_plant = [*WORKS_DOUBTS, *RIVER_DOUBTS * sells_the_records_mean(project)]
        yield from steps_of(with_design_fixed(project), of_plant, with_its_plant)
