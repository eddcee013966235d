"""Argungu et al. on Minna, and two certified ratings."""

from collections.abc import Iterator

import numpy as np

from hydrodesk.i18n import MONTHS, N_, tr
from hydrodesk.project.document import Project
from hydrodesk.project.examples import open_example
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.resource_result import describe_fits
from hydrodesk.validation.check import Check

# Table 4, by month: k, c and the mean at 8, 15 and 18 m.
_TABLE_4 = """
2.06 5.11 4.53 2.18 5.88 5.21 2.22 6.12 5.42
1.94 5.13 4.55 2.05 5.90 5.23 2.09 6.14 5.44
2.03 4.82 4.27 2.14 5.56 4.92 2.18 5.79 5.13
2.05 4.76 4.22 2.17 5.50 4.87 2.21 5.73 5.08
1.77 4.41 3.92 1.87 5.11 4.54 1.90 5.33 4.73
1.91 4.22 3.75 2.02 4.91 4.35 2.05 5.12 4.54
1.88 4.28 3.80 1.99 4.96 4.40 2.02 5.18 4.59
1.89 3.99 3.54 2.00 4.65 4.12 2.04 4.86 4.31
1.87 3.67 3.26 1.98 4.29 3.80 2.01 4.49 3.98
1.87 3.34 2.97 1.98 3.93 3.48 2.01 4.12 3.65
1.73 3.59 3.20 1.83 4.21 3.74 1.86 4.40 3.91
1.87 4.87 4.32 1.98 5.61 4.97 2.02 5.84 5.18
"""


def _minna() -> Iterator[Check]:
    project, published = open_example("minna"), np.loadtxt(_TABLE_4.splitlines()).T
    for index, hub in enumerate((8, 15, 18)):
        ours = np.array([row[4:] for row in describe_fits(project.with_value("wind.hub_height_m", hub)).tables[0].rows])
        reason = tr("The paper's heading gives another height for this column.") if index else ""
        for column, (quantity, unit) in enumerate((("k", ""), ("c", "m/s"), (tr("Mean"), "m/s"))):
            theirs = published[3 * index + column]
            worst = int(np.abs(ours[:, column] - theirs).argmax())
            name = tr("{quantity} at {height} m, in the month that differs most ({month})")
            name = name.format(quantity=quantity, height=hub, month=tr(MONTHS[worst]))
            yield Check(name, theirs[worst], ours[worst, column], 0.02, unit, reason)

    found = {each.turbine.name: each for each in comparison_of(project).ranking}
    abstract = tr("The abstract contradicts the paper's own tables.")
    for name, rated_kw, factor, abstract_mwh in (
        ("e3001", 1, 18.8, 1.37),
        ("GE 1.5SL", 1.5, 11.2, 1.23),
        ("GV-3kW", 3, 12.0, 2.53),
    ):
        yield Check(f"{tr('Capacity factor')}, {name}", factor, found[name].capacity_factor_pct, 0.05, "%")
        mwh, by_tables = found[name].annual_kwh / 1000, round(rated_kw * 8.76 * factor / 100, 3)
        yield Check(f"{tr('Annual energy')}, {name}", abstract_mwh, mwh, 0.01, tr("MWh/yr"), abstract, by_tables)
    months = found["GV-3kW"].monthly_kwh
    assert months is not None
    yield Check(f"{tr('Poorest month')}, GV-3kW", 143.7, months.min(), 0.06, "kWh")
    yield Check(f"{tr('Richest month')}, GV-3kW", 350.5, months.max(), 0.06, "kWh")


def _ratings() -> Iterator[Check]:
    project = Project()
    for name, value in {"mean_m_s": 5, "hub_height_m": 10, "losses_pct": 0, "air_density_kg_m3": 1.225}.items():
        project = project.with_value(f"wind.{name}", value)
    for turbine, kwh in (("BergeyExcel10_8.9kW_7", 13_800), ("BergeyExcel15_15.6kW_9.6", 29_800)):
        chosen = comparison_of(project.with_value("wind.turbine", turbine)).chosen
        yield Check(f"{tr('Annual energy')}, {chosen.turbine.name}", kwh, chosen.annual_kwh, kwh / 100, tr("kWh/yr"))


CHECKS = {N_("Minna (Argungu et al.)"): _minna, N_("Certified ratings at 5 m/s"): _ratings}
