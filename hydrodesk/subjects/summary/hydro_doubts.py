"""What is still in doubt about a hydro plant."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.built_plants import UNQUOTED_SPREAD
from hydrodesk.models.energy_uncertainty import Z_P90
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.breakdown import cost_lines
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.plant.appraisal import hydro_appraiser
from hydrodesk.subjects.plant.automatic import with_design_fixed
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.cost_model import is_pipe_priced
from hydrodesk.subjects.plant.design import current_pipe, road_of
from hydrodesk.subjects.plant.energy import delivered_mwh, energy_of
from hydrodesk.subjects.plant.investment import current_investment, firm_quotations
from hydrodesk.subjects.plant.pipe_notices import typed_loss_notices
from hydrodesk.subjects.river.defaults import is_own_daily_record
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.records.flows import DailyFlows
from hydrodesk.subjects.river.ungauged.advice import next_measurement
from hydrodesk.subjects.summary.next_steps import Doubt, Step, finance_doubts, load_step, multiples, ranked, steps_of
from hydrodesk.subjects.waterway.defaults import price_per_kg_of
from hydrodesk.subjects.waterway.diameters import with_material_fixed

_FOR_EVER = 1000


def _residual_flows(project: Project) -> list[float]:
    return [share * river_of(project).mean_m3s for share in (0.05, 0.3)]


def _roads(project: Project) -> tuple[float, ...]:
    return 0, 0.5 + 6 * road_of(project)


def _canals(project: Project) -> tuple[float, ...]:
    return () if project.works.rock_canal_m or project.works.tunnel_m else (0, min(1500, 30 * head_of(project)))


WORKS_DOUBTS = [
    Doubt("works.penstock_m", N_("Measure the penstock's route ({value}?)"), multiples("works.penstock_m", 0.6, 3)),
    Doubt("works.soil_canal_m", N_("Find out whether a canal is needed, and how long"), _canals),
    Doubt("works.road_km", N_("Confirm the access road's length ({value}?)"), _roads),
    Doubt("works.line_km", N_("Confirm the power line's length ({value}?)"), multiples("works.line_km", 0.25, 6)),
]
RIVER_DOUBTS = [
    Doubt(
        "site.regime",
        N_(
            "Say how flashy the river is, or enter its lowest usual flow",
            on_paper="Find out the river's lowest usual flow",
        ),
        ("steady", "flashy"),
    ),
    Doubt("site.residual_flow_m3s", N_("Ask what flow must stay in the river ({value}?)"), _residual_flows),
]
_DOUBTS = [
    *RIVER_DOUBTS,
    Doubt(
        "site.continent",
        N_("Choose the site's region", on_paper="Compare the cost with plants built in the site's region"),
        ("asia", "africa"),
    ),
    *WORKS_DOUBTS,
    Doubt(
        "losses.line_pct",
        N_("Work out the line losses ({value}?)"),
        lambda project: (3, 15) if project.demand.isolated else (),
    ),
    Doubt("losses.downtime_pct", N_("Ask how often the plant and the grid will be down ({value}?)"), (2, 12)),
    *finance_doubts("finance", (1.5, 4), (20, 40)),
]
_PIPE_DOUBTS = [
    Doubt(
        "waterway.price_per_kg",
        N_("Ask for the pipe's local price ({value}?)"),
        lambda project: multiples("waterway.price_per_kg", 0.5, 1.5)(project) if price_per_kg_of(project) else (),
    ),
    Doubt("waterway.closure_s", N_("Ask how fast the turbine shuts ({value}?)"), (3, 30)),
]


def hydro_steps(project: Project, model: RiskModel) -> list[Step]:
    # The plant stays as it is while the river is varied.
    project = with_design_fixed(project)
    steps = [*steps_of(project, _DOUBTS, _npv), *_pipe_steps(project)]
    steps += [load_step(project, float(np.ptp(model.swing("load"))))] if "load" in model.uncertain else []
    return ranked([*steps, *_cost_steps(project, model), measuring_step(project, _flows_swing(project, model))])


def _pipe_steps(project: Project) -> Iterator[Step]:
    if typed_loss_notices(project):
        with suppress(InputError):
            swing = abs(_npv(project.with_value("waterway.material", "suited")) - _npv(project))
            message = tr(
                "Design the penstock: it would lose more than is typed",
                on_paper="Design the penstock: it would lose more head than is assumed",
            )
            yield Step("waterway.material", message, swing)
    elif current_pipe(project) and is_pipe_priced(project):
        yield from steps_of(with_material_fixed(project), _PIPE_DOUBTS, _npv)


def _npv(project: Project) -> float:
    return float(hydro_appraiser(project).cash_flows(current_investment(project), delivered_mwh(project)).npv[0])


def _cost_steps(project: Project, model: RiskModel) -> Iterator[Step]:
    def swing(low: float, high: float) -> float:
        return float(np.ptp(model.appraiser.cash_flows([low, high], delivered_mwh(project)).npv))

    firm, lines = firm_quotations(project), cost_lines(project)
    unquoted = [line for line in lines if line.cost and line.item not in firm and line.key != "costs.added"]
    cost = sum(line.cost for line in unquoted)
    ends = (model.estimate + cost * (factor - 1) for factor in (1 / UNQUOTED_SPREAD, UNQUOTED_SPREAD))
    if unquoted:
        largest = max(unquoted, key=lambda line: line.cost)
        message = tr("Get quotations, first for “{item}”") if largest.item else tr("Ask builders for the plant's price")
        yield Step(largest.key, message.format(item=largest.name), swing(*ends))


def measuring_step(project: Project, npv_swing: float) -> Step:
    if project.flow_source != "record":
        message = next_measurement(project)
    elif isinstance(project.flows, DailyFlows) and project.flows.origin.synthetic:
        message = tr("Replace the synthetic flows with measured ones")
    elif is_own_daily_record(project):
        message = tr("Lengthen the flow record")
    else:
        message = tr("Measure the flow at the site, above all in the dry season")
    return Step("flows", message, npv_swing)


def _flows_swing(project: Project, model: RiskModel) -> float:
    # The change between the coming years is left out, since no measuring removes it.
    ends = energy_of(project).uncertainty.of_the_river([-Z_P90, Z_P90], _FOR_EVER)
    return float(np.ptp(model.outcome({"energy": ends}).npv))
