import math
from datetime import date
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk.models.energy_uncertainty import Z_P90, FlowUncertainty, year_to_year
from hydrodesk.models.spread import SIGMAS, Spread
from hydrodesk.notices import InputError
from hydrodesk.project.origin import Origin
from hydrodesk.subjects.costing.risk import uncertain_energy
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.energy_result import describe_energy
from hydrodesk.subjects.river.defaults import flow_uncertainty_of, river_uncertainty
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.result import describe_river
from tests.benchmarks import real_rivers
from tests.builders import changed, daily, duration, figures, messages, monthly, project_with, seasonal_river

MEANS = [1, 0.8, 1, 2, 4, 7, 9, 10, 8, 5, 3, 1.5]
CURVE = duration([(0, 9), (30, 3), (60, 1.5), (100, 0.5)])


def series(means):
    """Of the months from January 2001 on."""
    days = np.arange("2001-01", np.datetime64("2001-01") + len(means), dtype="datetime64[D]")
    months = (days.astype("datetime64[M]") - np.datetime64("2001-01")).astype(int)
    return daily(np.array(means, float)[months]).model_copy(update={"origin": Origin(monthly_means=True)})


def plant_on(flows, flow_m3s, **inputs):
    plant = {"plant__turbine": "kaplan", "plant__units": 1, "plant__design_flow_m3s": flow_m3s}
    return project_with(flows, **plant | {"site__residual_flow_m3s": 0.2} | inputs)


@pytest.mark.parametrize("sigma", [0.5, 1.0, 1.4])
def test_a_spread_keeps_a_base_and_has_a_lognormals_water_above_the_mean(sigma):
    factors = Spread(sigma).factors(20_000)
    assert factors[0] == pytest.approx(0.5 * (1.5 - sigma), abs=0.01)
    assert np.maximum(factors - 1, 0).mean() == pytest.approx(math.erf(sigma / 8**0.5), rel=0.01)


@pytest.mark.parametrize(("runoff_mm", "sigma"), [(100, 1.43), (400, 1.05), (2000, 0.87)])
def test_a_typical_river_is_flashier_in_a_dry_catchment(runoff_mm, sigma):
    project = project_with(monthly([1] * 12), site__catchment_km2=31_557.6 / runoff_mm)
    assert river_of(project).sigma == pytest.approx(sigma)


def test_means_give_a_firm_power():
    assert energy_of(plant_on(monthly([3, 2, 2, 2, 3, 4, 5, 5, 4, 4, 3, 3]), 3)).firm_power_kw > 0


def test_spreading_keeps_the_water_and_a_flashier_river_gives_less():
    projects = [
        project_with(monthly(MEANS), plant__design_flow_m3s=5, site__regime=regime)
        for regime in ("steady", "typical", "flashy")
    ]
    steady, typical, flashy = (energy_of(each).annual_mwh for each in projects)
    assert steady > typical > flashy
    for project in projects:
        assert describe_river(project).charts[2].series[0].y == pytest.approx(MEANS)


@pytest.mark.parametrize("flows", [monthly(MEANS), series(MEANS * 3)])
@pytest.mark.parametrize("low", [0, 0.01, 0.3, 0.7, 0.9])
def test_a_typed_low_flow_is_the_q95_shown(flows, low):
    project = project_with(flows, site__low_flow_m3s=low)
    assert figures(describe_river(project))["q95_m3s"] == pytest.approx(low, abs=1e-4)
    assert river_of(project).mean_m3s == pytest.approx(river_of(project_with(flows)).mean_m3s, rel=0.02)


def test_a_low_flow_far_above_the_driest_month_is_refused():
    with pytest.raises(InputError, match="above the driest month"):
        river_of(project_with(monthly(MEANS), site__low_flow_m3s=400))


def test_a_monthly_series_is_spread_less_and_shown_as_given():
    flows = daily([2.0] * 30 + [4.0] * 31, date(2001, 4, 1)).model_copy(update={"origin": Origin(monthly_means=True)})
    project = project_with(flows)
    assert river_of(project).flows_m3s[:30] == pytest.approx(2 * Spread(1, "dated month").factors(30))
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


def without(*months):
    days = np.arange("2001-01-01", "2004-01-01", dtype="datetime64[D]")
    month = days.astype("datetime64[M]").astype(int) % 12
    return daily(np.where(np.isin(month + 1, months), np.nan, np.array(MEANS)[month]))


@pytest.mark.parametrize("months", [(1, 2, 3), (12, 1, 2), (1, 2, 5, 6), (1, 2, 3, 4, 11, 12)])
def test_a_record_that_lacks_a_season_is_refused_with_its_cure(months):
    with pytest.raises(InputError, match=r"no flows for Jan.*twelve monthly means"):
        energy_of(plant_on(without(*months), 5))


def test_two_missing_months_follow_their_neighbours_and_add_to_the_error():
    whole, filled = plant_on(without(), 5), plant_on(without(1, 2), 5)
    assert energy_of(filled).annual_mwh == pytest.approx(energy_of(whole).annual_mwh, rel=0.03)
    assert flow_uncertainty_of(filled) == 25
    assert "Jan, Feb, so the months on either side stand in" in messages(describe_river(filled))


def test_a_curve_that_stops_early_goes_on_falling():
    shares = range(5, 100, 5)
    lognormal = [(share, math.exp(-NormalDist().inv_cdf(share / 100))) for share in shares]
    assert river_of(project_with(duration(lognormal[:14]))).duration.at(95) == pytest.approx(lognormal[-1][1])


def test_the_worked_uncertainty():
    flows = energy_of(project_with(monthly(MEANS))).uncertainty.flows
    assert flows == FlowUncertainty(0.45, 1.2 * 0.33, 10)
    assert (flows.factors(-Z_P90, 1), flows.factors(-Z_P90)) == pytest.approx((0.456, 0.538), abs=5e-4)
    years = [np.array([root**2]) for root in (9, 10, 11)]
    assert year_to_year(years) == pytest.approx(1.2 * math.sqrt((4 * 0.33**2 + 2 * 0.2**2) / 6))


def test_p90_is_nearer_the_mean_the_smaller_the_plant():
    energies = [energy_of(plant_on(monthly(MEANS), flow, site__residual_flow_m3s=0)) for flow in (0.1, 1, 5)]
    small, middle, large = (each.p90_mwh / each.annual_mwh for each in energies)
    assert 0.98 > small > 0.93
    assert small > middle > large


def test_a_plant_that_always_runs_full_has_only_its_outages_to_fear():
    project = plant_on(monthly([50] * 12), 1)
    draws = energy_of(project).uncertainty.factors(np.random.default_rng(0).standard_normal(100_000), 1)
    assert draws.mean() == pytest.approx(1, abs=0.005)
    assert np.mean(draws < 0.5) == pytest.approx(0.045, abs=0.003)
    sure = energy_of(changed(project, losses__downtime_pct=0))
    assert sure.p90_mwh == pytest.approx(sure.annual_mwh)


def test_a_plant_that_always_runs_full_keeps_its_p90_on_a_long_record_too():
    energy = energy_of(plant_on(daily(seasonal_river(3653)), 0.05, site__residual_flow_m3s=0))
    assert energy.p90_mwh / energy.annual_mwh == pytest.approx(0.94, abs=0.005)


@pytest.mark.parametrize("flows", [monthly(MEANS), series(MEANS * 3), CURVE, daily(seasonal_river(3653))])
@pytest.mark.parametrize("flow", [0.05, 0.5, 5])
@pytest.mark.parametrize("typed", [{}, {"site__energy_uncertainty_pct": 0}, {"site__flow_uncertainty_pct": 0}])
def test_one_years_p90_is_never_above_the_long_terms(flows, flow, typed):
    energy = energy_of(plant_on(flows, flow, site__residual_flow_m3s=0, **typed))
    assert energy.p90_mwh <= energy.p90_long_term_mwh <= energy.annual_mwh


@pytest.mark.parametrize("flows", [monthly([1] * 12), monthly(np.array(MEANS) / 4), series(MEANS * 3)])
@pytest.mark.parametrize("plant", [{}, {"plant__turbine": "francis", "plant__units": 1, "plant__design_flow_m3s": 0.9}])
def test_a_steadier_river_has_a_higher_p90(flows, plant):
    projects = (project_with(flows, 80, site__regime=regime, **plant) for regime in SIGMAS)
    steady, typical, flashy = (energy_of(each).p90_mwh for each in projects)
    assert steady > typical > flashy


@pytest.mark.parametrize(
    ("inputs", "sigma"),
    [
        ({"site__regime": "steady"}, 0.5),
        ({"site__regime": "flashy"}, 1.4),
        ({"site__low_flow_m3s": 0.9}, 0.5),
        ({"site__low_flow_m3s": 0}, 1.4),
        ({"site__catchment_km2": 10}, 1),
    ],
)
def test_the_years_differ_as_much_as_the_days_are_said_to(inputs, sigma):
    assert river_uncertainty(project_with(monthly([1] * 12), **inputs)).year == pytest.approx(1.2 * 0.33 * sigma)


def test_the_risk_studys_draws_give_the_long_term_p90():
    energy = energy_of(project := plant_on(monthly(MEANS), 3))
    assert uncertain_energy(project).ends[0] == pytest.approx(energy.p90_long_term_mwh / energy.annual_mwh)


def test_a_typed_change_between_years_is_the_energys_own():
    typed = {"site__energy_uncertainty_pct": 20, "site__flow_uncertainty_pct": 0, "losses__downtime_pct": 0}
    energy = energy_of(plant_on(monthly(MEANS), 3, **typed))
    assert energy.p90_mwh / energy.annual_mwh == pytest.approx(math.exp(-Z_P90 * 0.2 * 1.1**0.5), rel=1e-4)


def test_an_arid_river_has_a_lower_p90():
    wet, arid = (energy_of(plant_on(daily(seasonal_river(730)), 3, site__catchment_km2=km2)) for km2 in (100, 1000))
    assert arid.p90_mwh < 0.9 * wet.p90_mwh


KINDS = {
    "days": lambda scale: daily(scale * seasonal_river(730)),
    "means": lambda scale: monthly(scale * np.array(MEANS)),
    "series": lambda scale: series(scale * np.array(MEANS * 2)),
    "curve": lambda scale: duration([(0, 9 * scale), (30, 3 * scale), (70, scale)]),
}


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    kind=st.sampled_from(list(KINDS)),
    turbine=st.sampled_from(["kaplan", "francis", "pelton", "crossflow", "propeller"]),
    units=st.integers(1, 3),
    flow=st.floats(0.2, 20),
    residual=st.floats(0, 2),
    more=st.floats(1.001, 3),
    area=st.none() | st.floats(50, 1500),
)
def test_more_water_or_less_residual_flow_never_gives_a_plant_less(kind, turbine, units, flow, residual, more, area):
    def energy(scale, residual_m3s):
        plant = {"plant__turbine": turbine, "plant__units": units, "site__catchment_km2": area}
        return energy_of(plant_on(KINDS[kind](scale), flow, site__residual_flow_m3s=residual_m3s, **plant))

    usual = energy(1, residual)
    for better in (energy(more, residual), energy(1, residual / more)):
        assert better.annual_mwh >= usual.annual_mwh * (1 - 1e-9)
        assert better.firm_power_kw >= usual.firm_power_kw * (1 - 1e-9)
        # P90 is read off a hundred flows, of which one more or less may turn a unit.
        assert better.p90_mwh >= usual.p90_mwh - 0.02 * usual.annual_mwh


@pytest.mark.parametrize(
    ("flows", "inputs", "error"),
    [
        (daily(seasonal_river(730)), {}, 15),
        (daily(seasonal_river(730)), {"site__transfer_factor": 0.4}, 35),
        (daily(seasonal_river(100), None), {}, 45),
        (duration((share, 11 - share / 10) for share in range(0, 101, 10)), {}, 15),
        (CURVE, {}, 35),
        (CURVE, {"site__curve_is_measured": False}, 45),
        (monthly(MEANS), {"site__low_flow_m3s": 0.5}, 25),
        (monthly(MEANS), {"site__regime": "steady"}, 25),
        (monthly(MEANS), {"site__flow_uncertainty_pct": 7}, 7),
    ],
)
def test_the_error_follows_the_kind_of_data(flows, inputs, error):
    assert flow_uncertainty_of(project_with(flows, **inputs)) == pytest.approx(error)


@pytest.mark.parametrize(("typed", "warns"), [(None, False), (25, False), (8, True)])
def test_a_typed_error_far_under_the_usual_one_is_questioned(typed, warns):
    said = messages(describe_energy(project_with(monthly(MEANS), site__flow_uncertainty_pct=typed)))
    assert ("usually err by 45 %" in said) == warns


def test_only_the_sites_own_long_record_gives_p90_from_its_years():
    project = project_with(daily(seasonal_river(3653)))
    others = [{"site__transfer_factor": 0.9}, {"site__energy_uncertainty_pct": 10}]
    assert energy_of(project).p90_is_from_record
    assert not any(energy_of(changed(project, **inputs)).p90_is_from_record for inputs in others)


@pytest.mark.parametrize("kind", [kind for kind in real_rivers.KINDS if "mean" in kind or "series" in kind])
def test_means_have_no_bias_and_p90_holds_for_any_size_on_real_rivers(samples, kind):
    found = real_rivers.measure(real_rivers.cases_of(kind, real_rivers.rivers(samples / "rivers")))
    # Three kinds are a coarse scale: a river that is only just steady is overstated.
    assert np.abs(found["bias"]).max() <= (7 if "kind of river" in kind else 4)
    assert found["year"] == pytest.approx(90, abs=5)
    assert found["long"].min() > 85


def test_a_village_lacks_as_much_from_means_as_from_days_on_real_rivers(samples):
    cases = real_rivers.cases_of("Twelve monthly means", real_rivers.rivers(samples / "rivers"))
    made_pct, real_pct, made_days, real_days, held_pct = real_rivers.village(cases, 50)
    assert made_pct == pytest.approx(real_pct, rel=0.15)
    assert made_days == pytest.approx(real_days, rel=0.25)
    assert held_pct > 80


def test_a_steady_rivers_p90_from_means_holds_nine_years_in_ten_on_real_rivers(samples):
    cases = real_rivers.cases_of("Twelve means and the kind of river", real_rivers.rivers(samples / "rivers"))
    found = real_rivers.measure(case for case in cases if case[0].site.regime == "steady")
    assert found["year"] == pytest.approx(90, abs=4)


@pytest.mark.parametrize("tariff", [0.1, None])
def test_the_automatic_design_from_means_has_no_bias_on_real_rivers(samples, tariff):
    found = real_rivers.automatic(real_rivers.rivers(samples / "rivers"), 80, tariff)
    assert max(abs(found["stated"]), abs(found["same"])) <= 4
    assert abs(found["firm flow"]) <= 2
