"""Tuhtan's thesis on Neumühle."""

from collections.abc import Iterator

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.finance import Terms, cash_flows
from hydrodesk.models.formula_costs import Item
from hydrodesk.models.risk import correlated_deviates, factors
from hydrodesk.project.examples import open_example
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.optimum import OptimumSearch
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.investment import current_items
from hydrodesk.validation.check import Check

# The ranges in percent, the group costs that stand in for the thesis's own, and the shares within 25 and 50 %.
_MONTE_CARLO = (
    ((15, 197, 277, 54), (98_710, 47_328, 59_129, 149_342), (0.505, 0.844)),
    ((15, 197, 26, 17), (120_874, 53_389, 13_181, 179_328), (0.881, 1)),
    ((30, 25, 30, 25), (120_874, 53_389, 13_181, 179_328), (1, 1)),
)


def _retscreen() -> Iterator[Check]:
    project = open_example("neumuehle")
    items, canal = current_items(project), current_items(open_example("neumuehle-canal"))
    civil, canal_civil = (sum(each[Item(number)] for number in (5, 9, 10, 12)) for each in (items, canal))
    above = tr("RETScreen's software stands 3 to 5 % above its published formulas.")
    for name, published, computed in (
        (tr("Equipment"), 172_800, items[Item(4)]),
        (tr("Engineering"), 66_240, items[Item(3)]),
        (tr("Penstock"), 73_656, items[Item(11)]),
        (tr("Civil works"), 256_320, civil),
        (tr("Canal"), 14_400, canal[Item(13)]),
        (tr("Civil works, with a canal"), 195_120, canal_civil),
    ):
        yield Check(name, published, computed, 0.055 * published, "EUR", above)
    yield Check(tr("Substation"), 2160, items[Item(8)], 360, "EUR", tr("RETScreen rounds to 1,000 CAD."))
    energy = energy_of(project)
    apart = tr("The cause is not known. The detailed design, below, lies nearer in energy.")
    yield Check(tr("Capacity"), 103, energy.capacity_kw, 2, "kW", apart)
    yield Check(tr("Annual energy"), 458, energy.annual_mwh, 36, tr("MWh/yr"), apart)


def _detailed_design() -> Iterator[Check]:
    energy = energy_of(open_example("neumuehle"))
    other = tr("The detailed design is another engineer's, by other methods.")
    yield Check(tr("Capacity"), 105, energy.capacity_kw, 5, "kW", other)
    yield Check(tr("Annual energy"), 489, energy.annual_mwh, 5, tr("MWh/yr"), other)
    flows = cash_flows(Terms(30, 0.045, running_cost=0.015), 358_687, 47_280, 1)
    yield Check(tr("NPV"), 323_805, flows.npv[0], 32, "EUR")
    yield Check(tr("(NPV + equity) / equity"), 1.9, 1 + flows.npv[0] / 358_687, 0.05)


def _search() -> Iterator[Check]:
    project = open_example("neumuehle-simplified")
    best = run_to_end(OptimumSearch(project)).best
    yield Check(tr("Best design flow"), 1.6, best.design_flow_m3s, 0.005, "m³/s")
    yield Check(tr("Best head"), 5, best.gross_head_m, 0.005, "m")
    yield Check(tr("Its NPV"), 206_089, best.npv, 200, "EUR")
    # The thesis puts item 13, unconverted, in place of the two penstock terms.
    canal = {"coefficient": 20 * ((1.5 + 0.01 * 45**1.5) * 150) ** 0.9, "flow_exponent": 0.9, "head_exponent": 0}
    laws = [law for law in project.costs.power_laws if law.head_exponent > 0]
    best = run_to_end(OptimumSearch(project.with_value("costs.power_laws", [*laws, canal]))).best
    own = tr("The thesis's own inputs give another figure.")
    yield Check(tr("Best design flow, with a canal"), 2, best.design_flow_m3s, 0.005, "m³/s", own, corrected=1.9)
    first = laws[0]
    term = first.coefficient * 5**first.flow_exponent * 5**first.head_exponent
    yield Check(tr("The first cost term at 5 m³/s and 5 m"), 87_566, term, 1, "EUR")
    for name, investment, published, corrected in (
        (tr("NPV on RETScreen's costs"), 571_176, -19_236, 10_099),
        (tr("The same, with a canal"), 450_720, 136_839, 159_986),
    ):
        npv = cash_flows(Terms(30, 0.045, running_cost=0.015), investment, 458_000, 0.0967).npv[0]
        # The energy is printed to the MWh, which is worth 1,600 euros.
        yield Check(name, published, npv, 800, "EUR", own, corrected)


def _monte_carlo() -> Iterator[Check]:
    deviates = correlated_deviates(np.random.default_rng(1), 4, 200_000, 0)
    unprinted = tr("The thesis does not print the group costs that it used.")
    for ranges, costs, shares in _MONTE_CARLO:
        groups = zip(costs, ranges, deviates, strict=True)
        drawn = np.sum([cost * factors(z, pct / 100, "uniform") for cost, pct, z in groups], axis=0)
        errors = np.abs(drawn / sum(costs) - 1)
        for band, share in zip((25, 50), shares, strict=True):
            name = tr("Within {band} %, ranges {ranges}").format(band=band, ranges=" / ".join(map(str, ranges)))
            yield Check(name, 100 * share, 100 * np.mean(errors <= band / 100).item(), 2.5, "%", unprinted)


CHECKS = {
    N_("Neumühle by RETScreen (Tuhtan 2007)"): _retscreen,
    N_("Neumühle's detailed design (Tuhtan 2007)"): _detailed_design,
    N_("Neumühle's optimum (Tuhtan 2007)"): _search,
    N_("Monte Carlo (Tuhtan 2007)"): _monte_carlo,
}
