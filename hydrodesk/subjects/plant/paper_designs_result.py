"""A paper's designs beside what the project's own inputs give for them."""

from hydrodesk.i18n import tr
from hydrodesk.models.power import annual_energy_mwh
from hydrodesk.project.document import Project
from hydrodesk.results import Cell, Column, Table, thousands
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.plant.automatic import loss_allowed_of, turbine_of
from hydrodesk.subjects.plant.cost_model import CostModel
from hydrodesk.subjects.plant.design import current_plant
from hydrodesk.subjects.plant.machines import designs_of
from hydrodesk.subjects.plant.saved import Published
from hydrodesk.subjects.river.flows import flowing_river


def published_table(published: Published, project: Project) -> Table:
    papers = published.designs
    units, flows = [paper.units for paper in papers], [paper.units * paper.unit_flow_m3s for paper in papers]
    designs = designs_of(project, units, flows, loss_allowed_of(project) / 100, 1.0)
    plant = current_plant(project)
    energies = annual_energy_mwh(plant, designs, *flowing_river(project).full_record)
    costs = CostModel(project).investment(turbine_of(project), designs, plant.curve.max_ratio)
    costs /= conversion(project.money, published.currency, published.price_year).factor

    money = thousands(published.money)
    columns = [
        Column(tr("Units")),
        Column(tr("Unit flow"), "m³/s", 4),
        Column(tr("Published cost"), money, 4),
        Column(tr("Cost here"), money, 4),
        Column(tr("Published energy"), tr("MWh/yr"), 4),
        Column(tr("Energy here"), tr("MWh/yr"), 4),
        Column(tr("Energy difference"), "%", 2),
    ]
    rows: list[list[Cell]] = []
    for paper, cost, energy in zip(papers, costs.tolist(), energies.tolist(), strict=True):
        both_costs, both_energies = (paper.investment / 1000, cost / 1000), (paper.annual_energy_mwh, energy)
        difference_pct = 100 * (energy / paper.annual_energy_mwh - 1)
        rows.append([paper.units, paper.unit_flow_m3s, *both_costs, *both_energies, difference_pct])
    return Table(published.source, columns, rows)
