import math
from datetime import date

import numpy as np
import pytest

from hydrodesk.models.energy_uncertainty import EnergyUncertainty, year_to_year
from hydrodesk.models.spread import factors
from hydrodesk.project.origin import Origin
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.river.defaults import flow_uncertainty_of
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.result import describe_river
from tests.benchmarks import real_rivers
from tests.builders import changed, daily, duration, messages, monthly, project_with, seasonal_river

MEANS = [1, 0.8, 1, 2, 4, 7, 9, 10, 8, 5, 3, 1.5]
CURVE = duration([(0, 9), (30, 3), (60, 1.5), (100, 0.5)])


@pytest.mark.parametrize(("sigma", "ends"), [(0.5, (0.3064, 2.5731)), (0.8, (0.1349, 4.0617)), (1.1, (0.0550, 5.9403))])
def test_the_worked_spreads(sigma, ends):
    assert factors(sigma)[[0, -1]] == pytest.approx(ends, abs=5e-5)


def test_spreading_keeps_the_water_and_a_flashier_river_gives_less():
    projects = [
        project_with(monthly(MEANS), plant__design_flow_m3s=5, site__regime=regime)
        for regime in ("steady", "typical", "flashy")
    ]
    steady, typical, flashy = (energy_of(each).annual_mwh for each in projects)
    assert steady > typical > flashy
    for project in projects:
        assert describe_river(project).charts[2].series[0].y == pytest.approx(MEANS)


def test_a_known_low_flow_sets_the_spread():
    low = float(river_of(project_with(monthly(MEANS), site__regime="steady")).duration.at(95))
    project = project_with(monthly(MEANS), site__low_flow_m3s=low, site__regime="flashy")
    assert river_of(project).sigma == pytest.approx(0.6, abs=1e-3) and not project.applies("site.regime")
    assert "above the driest month" in messages(describe_river(changed(project, site__low_flow_m3s=400)))
    assert "falls lower" in messages(describe_river(changed(project, site__low_flow_m3s=0)))


def test_a_monthly_series_is_spread_less_and_shown_as_given():
    flows = daily([2.0] * 30 + [4.0] * 31, date(2001, 4, 1)).model_copy(update={"origin": Origin(monthly_means=True)})
    project = project_with(flows)
    assert river_of(project).flows_m3s[:30] == pytest.approx(2 * factors(0.7 * 0.8))
    assert set(describe_river(project).charts[0].series[0].y) == {2, 4}


def test_gaps_in_the_dry_season_do_not_raise_the_mean_or_the_quantiles():
    days = np.arange("2001-01-01", "2005-01-01", dtype="datetime64[D]")
    flows = np.where(days.astype("datetime64[M]").astype(int) % 12 < 6, 1.0, 9.0)
    whole, gappy = (
        river_of(project_with(daily(each)))
        for each in (flows, np.where((flows == 1) & (days >= days[365]), np.nan, flows))
    )
    assert gappy.mean_m3s == pytest.approx(whole.mean_m3s, rel=0.002)
    assert gappy.duration.at([25, 45, 55, 75]).tolist() == whole.duration.at([25, 45, 55, 75]).tolist() == [9, 9, 1, 1]


def test_the_worked_p90():
    worked = EnergyUncertainty(0.32, 0.30, 10)
    assert (worked.p90_share(1), worked.p90_share(10)) == pytest.approx((0.5087, 0.6036), abs=5e-5)
    energy = energy_of(project_with(monthly(MEANS)))
    assert energy.uncertainty == worked and energy.p90_long_term_mwh == pytest.approx(
        0.6036 * energy.annual_mwh, rel=1e-4
    )
    assert year_to_year([80, 100, 120]) == pytest.approx(1.2 * math.sqrt((4 * 0.25**2 + 2 * 0.2**2) / 6))


@pytest.mark.parametrize(
    ("flows", "inputs", "error"),
    [
        (daily(seasonal_river(730)), {}, 10),
        (daily(seasonal_river(730)), {"site__transfer_factor": 0.4}, 25),
        (daily(seasonal_river(100)), {}, 32),
        (daily(seasonal_river(100), None), {}, 32),
        (CURVE, {}, 10),
        (CURVE, {"site__curve_is_measured": False}, 32),
        (monthly(MEANS), {"site__low_flow_m3s": 0.5}, 20),
        (monthly(MEANS), {"site__flow_uncertainty_pct": 7}, 7),
    ],
)
def test_the_error_follows_the_kind_of_data(flows, inputs, error):
    assert flow_uncertainty_of(project_with(flows, **inputs)) == pytest.approx(error)


@pytest.mark.parametrize(("typed", "warns"), [(None, False), (20, False), (8, True)])
def test_a_typed_error_far_under_the_usual_one_is_questioned(typed, warns):
    said = messages(describe_energy(project_with(monthly(MEANS), site__flow_uncertainty_pct=typed)))
    assert ("usually err by 32 %" in said) == warns


def test_only_the_sites_own_long_record_gives_p90_from_its_years():
    project = project_with(daily(seasonal_river(3653)))
    others = [{"site__transfer_factor": 0.9}, {"site__energy_uncertainty_pct": 10}]
    assert energy_of(project).p90_is_from_record
    assert not any(energy_of(changed(project, **inputs)).p90_is_from_record for inputs in others)


@pytest.mark.parametrize("kind", ["Twelve monthly means", "The same, with the lowest usual flow", "Daily, 1 year"])
def test_p90_holds_on_real_rivers(samples, kind):
    found = real_rivers.measure(real_rivers.cases_of(kind, real_rivers.rivers(samples / "rivers")))
    assert found["error"] < 16 and 85 <= found["year"] <= 95 and 85 <= found["long"] <= 95
