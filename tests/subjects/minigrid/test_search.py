"""The search for the cheapest mix."""

import itertools

import numpy as np
import pytest

import hydrodesk
from hydrodesk.notices import InputError
from hydrodesk.subjects.minigrid.mix_result import choices
from hydrodesk.subjects.minigrid.scouts import DIESEL, NPC, UNMET
from hydrodesk.subjects.minigrid.search import MixSpace, with_mix
from hydrodesk.subjects.minigrid.studies import MIX
from tests.builders import changed
from tests.villages import QUICK, SEARCH, project_of


@pytest.fixture(scope="module")
def village():
    return hydrodesk.change(hydrodesk.example("river-village"), QUICK)


@pytest.fixture(scope="module")
def found(village):
    return hydrodesk.run("mix", village)


def test_the_default_search_ends_within_one_percent_of_the_best_known():
    found = hydrodesk.run("mix", project_of(SEARCH))
    assert found["unmet_pct"] <= 2 + 1e-6 and 350_334 < found["npc"] <= 1.01 * SEARCH["expected"]["npc"]
    costs = [each["npc"] for each in found["reliability"]]
    assert len(costs) == 6 and costs == sorted(costs, reverse=True)
    assert all(each["unmet_pct"] <= each["limit_pct"] + 1e-6 for each in found["reliability"])


def test_using_any_mix_gives_its_figures_and_leaves_the_search_current(found, tmp_path):
    result = found.project.results.mix
    assert result.best.has_hydro and result.best.design_flow_m3s == found["design_flow_m3s"]
    assert not result.rival.has_hydro and result.rival.npc > result.best.npc
    for mix in (result.best, result.by_limit[0], result.rival, result.diesel_alone):
        used = with_mix(found.project, mix)
        figures = hydrodesk.run("minigrid", used)
        assert (figures["npc"], figures["unmet_pct"]) == pytest.approx((mix.npc, mix.unmet_pct), rel=1e-9)
        assert MIX.is_current(used)
    hydrodesk.save(found.project, tmp_path / "village.hydrodesk")
    assert hydrodesk.load(tmp_path / "village.hydrodesk") == found.project


@pytest.mark.parametrize(
    "change",
    ["minigrid__fuel_price", "demand__schools", "site__gross_head_m", "minigrid__tilt_deg", "finance__discount_pct"],
)
def test_what_the_search_used_puts_it_out_of_date(found, change):
    assert not MIX.is_current(changed(found.project, **{change: 20}))
    assert MIX.is_current(changed(found.project, finance__tariff=1, finance__grant_pct=20))


def test_a_seed_repeats_whatever_sizes_are_typed(village, found):
    typed = changed(village, minigrid__solar_kwp=1, minigrid__hydro=False, plant__design_flow_m3s=0.5)
    assert hydrodesk.run("mix", typed).project.results.mix == found.project.results.mix


def test_a_dear_plant_is_left_out_unless_it_is_to_be_kept(village):
    dear = changed(village, minigrid__hydro_price=2e6, minigrid__generations=2)
    assert hydrodesk.run("mix", dear)["hydro_kw"] == 0
    kept = hydrodesk.run("mix", changed(dear, minigrid__hydro_search="keep"))
    assert kept["design_flow_m3s"] == village.plant.design_flow_m3s and kept["npc"] > 2e6


def test_a_clinics_mix_is_as_cheap_as_any_on_a_fine_grid():
    clinic = changed(hydrodesk.example("clinic"), minigrid__population=40, minigrid__generations=12)
    grid = itertools.product(np.linspace(1, 5.8, 25), (0, 1), np.linspace(2, 11.5, 20), [0], [0], [0])
    rows = MixSpace(clinic).evaluate(np.array(list(grid)))
    assert hydrodesk.run("mix", clinic)["npc"] <= 1.005 * rows[rows[:, UNMET] <= 2, NPC].min()


def test_a_limit_that_nothing_meets_is_refused_and_a_bound_that_binds_is_named(village):
    few = changed(
        village, minigrid__generations=2, minigrid__max_diesel_kw=0, minigrid__max_battery_kwh=0, demand__mills=0
    )
    with pytest.raises(InputError, match=r"leaves only 2 % of the load unmet: the best leaves \d") as error:
        hydrodesk.run("mix", few)
    assert error.value.key == "minigrid.max_unmet_pct"
    notices = hydrodesk.run("mix", changed(village, minigrid__max_solar_kwp=2, minigrid__generations=30))["notices"]
    assert "minigrid.max_solar_kwp" in [each["key"] for each in notices if each["severity"] == "warning"]


@pytest.fixture(scope="module")
def strict_clinic():
    limits = {"minigrid.max_diesel_kw": None, "minigrid.max_unmet_pct": 0.1, "minigrid.generations": 15}
    return hydrodesk.change(hydrodesk.example("clinic"), QUICK | limits)


@pytest.fixture(scope="module")
def clinics_mix(strict_clinic):
    return hydrodesk.run("mix", strict_clinic).project.results.mix


def test_only_generators_that_are_sold_are_proposed(strict_clinic, clinics_mix):
    assert {mix.diesel_kw for _, mix in choices(clinics_mix)} == {0, 2}
    assert "minigrid.max_diesel_kw" not in clinics_mix.at_bounds
    small = MixSpace(changed(strict_clinic, minigrid__max_diesel_kw=0.9))
    assert small.evaluate(np.array([[3, 0, 6, kw, 0, 0] for kw in (0.1, 0.6)]))[:, DIESEL].tolist() == [0, 0.9]


def test_the_table_prices_a_stricter_limit_and_each_source_taken_or_left(strict_clinic, clinics_mix):
    rows, best = dict(choices(clinics_mix)), clinics_mix.best
    assert rows["Up to 0 % unmet"].unmet_pct < 1e-6 and rows["Up to 0 % unmet"].npc >= best.npc
    assert any(bool(each.diesel_kw) != bool(best.diesel_kw) for each in clinics_mix.other_sources)
    windy = next(mix for name, mix in rows.items() if name.startswith("With wind"))
    grid = itertools.product(np.linspace(0, 4, 11), [1], np.linspace(2, 16, 15), (0, 2), (0, 1), [0])
    tried = MixSpace(strict_clinic).evaluate(np.array(list(grid)))
    assert best.npc < windy.npc <= 1.02 * tried[tried[:, UNMET] <= 0.1, NPC].min()
