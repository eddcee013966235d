"""Hounnou et al.'s sizing of Yeripao."""

from collections.abc import Iterator

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.numerals import exact
from hydrodesk.project.examples import open_example
from hydrodesk.subjects.plant.paper_designs_result import published_table
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.result import river_figures
from hydrodesk.validation.check import Check

_FLOWS_M3S = {"mean_flow_m3s": 0.491, "q75_m3s": 0.06275, "q50_m3s": 0.15, "q25_m3s": 0.485}


def yeripao() -> Iterator[Check]:
    project = open_example("yeripao-paper")
    fitted = tr("The synthetic flows were fitted to this figure.")
    for figure in river_figures(river_of(project)):
        if published := _FLOWS_M3S.get(figure.key):
            yield Check(figure.label, published, figure.value or 0, 0.002 * published, "m³/s", fitted, is_fitted=True)
    assert project.published
    rows = np.array(published_table(project.published, project).rows).tolist()
    synthetic = tr("The paper's flows and curve are unpublished; ours are synthetic and unverified.")
    recovered = tr("The cost law was worked back from these figures.")
    for units, flow, paper_cost, cost, paper_energy, energy, _ in rows:
        design = f"{units:.0f} × {exact(flow)} m³/s"
        name = tr("Energy, {design}").format(design=design)
        yield Check(name, paper_energy, energy, 0.08 * paper_energy, tr("MWh/yr"), synthetic)
        name = tr("Investment, {design}").format(design=design)
        yield Check(name, paper_cost, cost, 0.001 * paper_cost, "k EUR", recovered, is_fitted=True)


CHECKS = {N_("Yeripao (Hounnou et al.)"): yeripao}
