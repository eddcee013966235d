"""The hour loop against the rules as they are written, and the purchases against a plain sum."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk.models.dispatch import Machines, Mixes, Year, run_hours, run_year
from hydrodesk.models.lifetime_cost import PartCost

HOURS = 240
SIZES = st.one_of(st.just(0.0), st.floats(0.01, 80))
MIXES = st.lists(
    st.tuples(SIZES, st.integers(0, 3), SIZES, SIZES, st.booleans(), st.integers(0, 1)), min_size=1, max_size=14
)
EFFICIENCY = st.floats(0.3, 1)
MACHINES = st.builds(
    Machines,
    st.floats(0, 0.95),
    st.floats(0.01, 10),
    EFFICIENCY,
    EFFICIENCY,
    st.floats(0, 1),
    st.just(0.08),
    st.just(0.25),
)


def any_year(seed):
    load, hydro, wind, solar = np.maximum(np.random.default_rng(seed).normal(1, 1, (4, HOURS)), 0)
    return Year(15 * load, np.column_stack([0 * hydro, 6 * hydro]), 2 * wind, solar / 3)


def by_the_rules(year, mix, machines):
    solar, turbines, battery, diesel, is_cycling, plant = mix
    usable, most, least = (
        battery * (1 - machines.battery_min),
        battery * machines.c_rate,
        diesel * machines.diesel_min_load,
    )
    stored = usable
    for net in (
        year.load_kw - year.hydro_kw[:, plant] - turbines * year.wind_kw_per_turbine - solar * year.solar_kw_per_kwp
    ):
        can_give, can_take = min(most, stored * machines.discharge), min(most, (usable - stored) / machines.charge)
        runs = diesel > 0 and net - can_give > 1e-6
        made = min(max(net + can_take if is_cycling else net - can_give, least), diesel) if runs else 0
        taken = min(max(made - net, -can_give), can_take)
        stored += taken * machines.charge if taken > 0 else taken / machines.discharge
        yield made, taken, net + taken - made, runs


@settings(max_examples=60)
@given(st.integers(0, 10**6), MIXES, MACHINES)
def test_energy_balances_in_every_hour_and_follows_the_rules(seed, rows, machines):
    year, mixes = any_year(seed), Mixes.of(rows)
    hours, totals = run_hours(year, mixes, machines), run_year(year, mixes, machines)
    for index, mix in enumerate(rows):
        solar, turbines, battery, diesel, _, plant = mix
        made, taken, lacking, stored = (
            each[:, index] for each in (hours.diesel_kw, hours.battery_kw, hours.deficit_kw, hours.stored_kwh)
        )
        charge, discharge, unmet, surplus = (np.maximum(each, 0) for each in (taken, -taken, lacking, -lacking))
        renewable = year.hydro_kw[:, plant] + turbines * year.wind_kw_per_turbine + solar * year.solar_kw_per_kwp
        usable = battery * (1 - machines.battery_min)
        np.testing.assert_allclose(renewable + made + discharge + unmet, year.load_kw + charge + surplus, atol=1e-9)
        gained = charge * machines.charge - discharge / machines.discharge
        np.testing.assert_allclose(np.diff(stored, prepend=usable), gained, atol=1e-9)
        assert stored.min() >= 0 and stored.max() <= usable and np.abs(taken).max() <= battery * machines.c_rate + 1e-9
        assert made.max() <= diesel and np.all(made[made > 0] >= diesel * machines.diesel_min_load)
        assert np.all(unmet <= year.load_kw + 1e-9)
        *expected, runs = np.array(list(by_the_rules(year, mix, machines))).T
        np.testing.assert_allclose([made, taken, lacking], expected, atol=1e-8)
        assert totals.fuel_l[index] == pytest.approx(0.08 * diesel * runs.sum() + 0.25 * expected[0].sum())
        assert totals.unmet_kwh[index] == pytest.approx(unmet.sum(), abs=2e-6)


@given(st.floats(0.3, 60), st.integers(1, 60), st.sampled_from([0, 1e-300, 0.03, 0.08, 0.5]))
def test_purchases_are_those_of_each_life_less_the_salvage(life, years, rate):
    count = math.ceil(years / life)
    expected = (
        sum((1 + rate) ** (-index * life) for index in range(count)) - (count - years / life) / (1 + rate) ** years
    )
    assert PartCost.of(1, life, 0, years, rate).present[0] == pytest.approx(expected, abs=1e-8)
