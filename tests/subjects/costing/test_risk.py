import numpy as np
import pytest

from hydrodesk.project.examples import open_example
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.risk import RiskModel
from hydrodesk.subjects.costing.risk_result import describe_risk
from hydrodesk.subjects.plant.automatic import with_design_fixed
from hydrodesk.subjects.plant.energy import delivered_mwh
from hydrodesk.subjects.plant.energy_result import describe_energy
from tests.builders import changed, figures, messages, plain, village

NEUMUEHLE = open_example("neumuehle")
CERTAIN = changed(
    NEUMUEHLE,
    risk__ranges="typed",
    **{f"risk__{name}_pct": 0 for name in ("equipment", "engineering", "waterway", "civil", "energy", "tariff")},
)


def test_real_costs_give_the_thesis_ranges_and_its_red_verdict():
    ranges = [100 * each.error_range for each in RiskModel(NEUMUEHLE).costs.values()]
    assert ranges == pytest.approx([15, 197, 277, 54], abs=0.8)
    result = describe_risk(NEUMUEHLE)
    assert result.figures[3].alarm and "more than 50 % off" in messages(result)
    assert not describe_risk(CERTAIN).figures[3].alarm


def test_without_uncertainty_every_draw_is_the_costing_tabs_npv():
    project = changed(CERTAIN, finance__tax_pct=30, finance__debt_pct=60)
    assert RiskModel(project).simulate().npv == pytest.approx(figures(describe_costing(project))["npv"])


def test_one_uniform_quantity_gives_the_exact_quantiles():
    values = figures(describe_risk(changed(CERTAIN, risk__tariff_pct=20, risk__draws=100_000)))
    npv, swing = figures(describe_costing(CERTAIN))["npv"], 0.2 * 491_918.4 * 0.0967 * (1 - 1.045**-30) / 0.045
    quantiles = [values[f"npv_p{share}"] for share in (90, 50, 10)]
    assert quantiles == pytest.approx([npv - 0.8 * swing, npv, npv + 0.8 * swing], abs=0.01 * swing)
    assert values["loss_pct"] == pytest.approx(50 * (1 - npv / swing), abs=0.5)


def test_fully_correlated_groups_act_as_one():
    ranges = {f"risk__{name}_pct": 40 for name in ("equipment", "engineering", "waterway", "civil")}
    values = figures(describe_risk(changed(CERTAIN, risk__correlation=1, **ranges)))
    assert [values[f"within_{band}_pct"] for band in (10, 25, 50)] == pytest.approx([25, 62.5, 100], abs=1.5)


def test_the_tornado_is_sorted_and_each_end_is_that_case_worked_out():
    chart = describe_risk(NEUMUEHLE).charts[2]
    low, high = (series.x for series in chart.series)
    assert (np.diff(np.abs(high - low)) >= 0).all()
    cheap_power = figures(describe_costing(changed(NEUMUEHLE, finance__tariff=0.9 * 0.0967)))["npv"]
    assert 1000 * low[chart.y.names.index("Tariff")] == pytest.approx(cheap_power)


@pytest.mark.parametrize("water", [0.3, 0.55, 0.8, 1.4])
def test_on_an_isolated_grid_less_energy_means_less_water(water):
    project = with_design_fixed(plain(changed(village(), site__residual_flow_m3s=0.02, costs__regional_factor=1)))
    usual, other = (figures(describe_energy(changed(project, site__transfer_factor=each))) for each in (1, water))
    sold = delivered_mwh(changed(project, site__transfer_factor=water))
    factor = other["annual_energy_mwh"] / usual["annual_energy_mwh"]
    assert RiskModel(project).outcome({"energy": factor}).sold_mwh == pytest.approx(sold, rel=0.01)


def test_histograms_hold_every_draw():
    for chart in describe_risk(NEUMUEHLE).charts[:2]:
        assert sum(series.y.sum() for series in chart.series if series.style == "bars") == pytest.approx(100)


def test_a_real_overrun_that_its_range_cannot_reach_is_pointed_out():
    doubled = changed(NEUMUEHLE, risk__real_costs=[{"estimate": 100, "real": 200}] * 4)
    assert "understate that overrun" in messages(describe_risk(doubled))
    assert "understate that overrun" not in messages(describe_risk(NEUMUEHLE))
