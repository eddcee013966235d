"""A paper's designs beside what the project's own inputs give for them."""

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs
from hydrodesk.models.money import escalation
from hydrodesk.models.power import annual_energy_mwh
from hydrodesk.project.cost_inputs import CURRENCY
from hydrodesk.project.document import Project
from hydrodesk.project.sizing import Published
from hydrodesk.studies.automatic import effective, flowing_river
from hydrodesk.studies.investment import CostModel
from hydrodesk.studies.plant import current_plant
from hydrodesk.studies.results import Cell, Column, Table


def published_table(published: Published, project: Project) -> Table:
    papers = published.designs
    designs = Designs.of(
        [paper.units for paper in papers],
        [paper.units * paper.unit_flow_m3s for paper in papers],
        project.losses.penstock_pct / 100,
    )
    plant, money = current_plant(project), project.money
    energies = annual_energy_mwh(plant, designs, *flowing_river(project).full_record)
    costs = CostModel(project).investment(effective(project, "plant.turbine"), designs, plant.curve.max_ratio)
    costs *= escalation(money.escalation_pct / 100, money.price_year, published.price_year)

    thousands = tr("k {money}").format(money=f"{CURRENCY} {published.price_year}")
    columns = [
        Column(tr("Units")),
        Column(tr("Unit flow"), "m³/s", 4),
        Column(tr("Published cost"), thousands, 4),
        Column(tr("Cost here"), thousands, 4),
        Column(tr("Published energy"), tr("MWh/yr"), 4),
        Column(tr("Energy here"), tr("MWh/yr"), 4),
        Column(tr("Energy difference"), "%", 2),
    ]
    rows: list[list[Cell]] = [
        [
            paper.units,
            paper.unit_flow_m3s,
            paper.investment / 1000,
            cost / 1000,
            paper.annual_energy_mwh,
            energy,
            100 * (energy / paper.annual_energy_mwh - 1),
        ]
        for paper, cost, energy in zip(papers, costs.tolist(), energies.tolist(), strict=True)
    ]
    return Table(published.source, columns, rows)
