"""The sentences that open the chapters on the hydro plant, its waterway and its cost."""

import math
from collections.abc import Mapping

import numpy as np

from hydrodesk.i18n import MONTH_NAMES, tr, tr_n
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.prose import amount, joined, listed, said
from hydrodesk.results import Figure, Result, keyed
from hydrodesk.subjects.costing.breakdown import cost_lines
from hydrodesk.subjects.plant.automatic import design_flow_of, head_of, penstock_of, turbine_of
from hydrodesk.subjects.plant.design import current_pipe
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.investment import current_investment, investment_range
from hydrodesk.subjects.river.flows import flowing_river
from hydrodesk.units import flow_text

_LARGEST_ITEMS = 3
_BAR_PER_M = 0.0981


def plant_text(project: Project, shown: Mapping[str, Figure]) -> str:
    plant = project.plant
    text = tr_n(
        "A run-of-river plant of {power}: {units} {turbine} unit takes up to {flow} through a fall of {head} m.",
        "A run-of-river plant of {power}: {units} {turbine} units take up to {flow} through a fall of {head} m.",
        plant.units,
    )
    if project.applies("plant.small_unit_pct") and plant.small_unit_pct < 100:
        text = joined(text, tr("One unit is smaller, at {share} % of the others' size."))
    return text.format(
        power=said(shown["capacity_kw"]),
        units=plant.units,
        turbine=tr(TURBINE_NAMES[turbine_of(project)]),
        flow=flow_text(design_flow_of(project)),
        head=rounded(head_of(project)),
        share=rounded(plant.small_unit_pct),
    )


def plant_opening(project: Project, shown: Mapping[str, Figure]) -> str:
    river, energy, months = flowing_river(project), energy_of(project), ""
    design = tr("The river gives that full flow on about {days} days a year.").format(
        days=round(365 * float(river.weights[river.available_m3s >= design_flow_of(project)].sum())),
    )
    found = tr(
        "After all losses the plant yields {energy}, which is {share} % of what it would give at full power all year."
    ).format(energy=said(shown["annual_energy_mwh"]), share=rounded(energy.capacity_factor_pct, 2))
    if energy.monthly_mwh is not None and energy.monthly_mwh.min() < 0.8 * energy.monthly_mwh.max():
        share = round(100 * energy.monthly_mwh.min() / energy.monthly_mwh.max())
        text = tr("The poorest month, {month}, gives {share} % as much as the best.")
        text = text if share else tr("The poorest month, {month}, gives next to nothing.")
        months = text.format(month=tr(MONTH_NAMES[int(np.argmin(energy.monthly_mwh))]), share=share)
    trust = tr("A lender would count on {year} for any one year, and on {long} over ten years (P90).").format(
        year=said(shown["p90_energy_mwh"]), long=said(shown["p90_long_term_energy_mwh"])
    )
    return joined(plant_text(project, shown), design, found, months, trust)


def demand_opening(shown: Mapping[str, Figure]) -> str:
    text = tr(
        "The plant's power is set against the consumers' day, hour by hour. It delivers {delivered} and leaves "
        "{unmet} unmet, while {surplus} finds no use. The load is that of the mean day, in every season."
    )
    keys = {"delivered": "delivered_energy_mwh", "unmet": "unmet_demand_mwh", "surplus": "surplus_energy_mwh"}
    return text.format(**{name: said(shown[key]) for name, key in keys.items()})


def waterway_opening(project: Project, shown: Mapping[str, Figure]) -> str:
    if pipe := current_pipe(project):
        penstock = tr(
            "The penstock is {length} m long and {diameter} m wide inside ({material}). It loses {loss} m of head at "
            "full flow. Its wall bears {held} m, and a sudden stop adds a surge of {surge} m to the head."
        ).format(
            length=rounded(penstock_of(project)),
            diameter=rounded(pipe.diameter_m),
            material=pipe.name,
            loss=rounded(pipe.loss_m, 2),
            held=rounded(pipe.held_head_m),
            surge=rounded(pipe.surge_m, 2),
        )
        if pipe.sdr:
            text = tr("It is sold by its outside diameter, {size} mm, in SDR {ratio}, and must bear {pressure} bar.")
            bar = math.ceil(10 * _BAR_PER_M * (head_of(project) + pipe.surge_m)) / 10
            sold = text.format(size=pipe.outside_mm, ratio=rounded(pipe.sdr), pressure=rounded(bar))
            penstock = joined(penstock, sold)
    else:
        text = tr("The penstock has not been designed. It is taken to lose {share} % of the head.")
        penstock = "" if project.waterway.material else text.format(share=rounded(project.losses.penstock_pct))
    head = tr("Of the {gross} m of gross head, {net} m reach the turbine.").format(
        gross=rounded(head_of(project)), net=rounded(shown["net_head_m"].value or 0)
    )
    trust = tr("The works below are sized by rules of thumb, to show their scale. They are not for building from.")
    return joined(head, penstock, trust)


def costs_opening(project: Project) -> str:
    total, lines = current_investment(project), sorted(cost_lines(project), key=lambda line: -line.cost)
    basis = {
        "formula": tr("Where there is no quotation, each item is priced by a published formula."),
        "per_kw": tr("The plant is priced as a whole, at one price per kW."),
    }.get(project.costs.model, tr("The plant is priced as a whole, by the author's own formulas."))
    found = tr("The investment comes to {total}, or {per_kw} a kW.").format(
        total=amount(project, total, 3), per_kw=amount(project, total / energy_of(project).capacity_kw, 3)
    )
    shares = [
        tr("“{item}” ({share} %)").format(item=line.name, share=round(100 * line.cost / total))
        for line in lines[:_LARGEST_ITEMS]
        if line.cost > 0 and total
    ]
    largest = tr("The largest items are {items}.").format(items=listed(shares)) if len(shares) > 1 else ""
    low, high = (amount(project, end) for end in investment_range(project))
    trust = tr("At this stage, a real cost from {low} to {high} would be no surprise.").format(low=low, high=high)
    return joined(basis, found, largest, trust)


def built_opening(project: Project, built: Result) -> str:
    nearest = [cost for *_, cost in built.tables[0].rows if isinstance(cost, float)]
    low, high = (keyed(built)[f"built_{end}_per_kw"].value or 0 for end in ("low", "high"))
    per_kw = current_investment(project) / energy_of(project).capacity_kw
    place = tr("This design, at {cost}, lies within that band.")
    if not low <= per_kw <= high:
        place = tr("This design, at {cost}, lies outside that band.")
    text = tr("As a check on the estimate: plants of this size have usually cost {low} to {high} a kW.")
    return joined(
        text, place, tr("The plants in the table, which are the nearest in size, cost {least} to {most} a kW.")
    ).format(
        least=amount(project, min(nearest)),
        most=amount(project, max(nearest)),
        low=amount(project, low),
        high=amount(project, high),
        cost=amount(project, per_kw, 3),
    )
