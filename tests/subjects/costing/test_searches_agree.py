"""The automatic design, the sizing search and the optimum answer one question alike."""

import pytest

from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.costing.optimum import OptimumSearch, with_best
from hydrodesk.subjects.costing.optimum_result import describe_optimum
from hydrodesk.subjects.costing.report import REPORT
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.costing.studies import OPTIMUM
from hydrodesk.subjects.plant.sizing import front_worth, with_design
from hydrodesk.subjects.plant.sizing_result import describe_sizing
from hydrodesk.subjects.plant.studies import SIZING
from hydrodesk.subjects.river.importing import flows_from
from tests.builders import changed, daily, figures, messages, project_with, quick, read, run_sizing, seasonal_river

SITE = quick(project_with(daily(seasonal_river(800)), head=42, finance__tariff=0.14, optimum__generations=20))


def searched(project):
    return project.with_results(sizing=run_sizing(project), optimum=run_to_end(OptimumSearch(project)))


def assert_all_agree(flows, head, tariff, region):
    project = searched(
        project_with(flows, head, finance__tariff=tariff, site__continent=region, optimum__generations=30)
    )
    automatic = figures(describe_costing(project))["npv"]
    assert automatic > 0
    assert automatic == pytest.approx(front_worth(project.results.sizing, project).npv.max(), rel=0.02)
    assert automatic == pytest.approx(project.results.optimum.best.npv, rel=0.02)


# From 500 W to 50 MW.
@pytest.mark.parametrize(
    ("median_m3s", "head", "tariff", "region"),
    [
        (0.003, 15, 1.2, "asia"),
        (0.013, 35, 0.5, "africa"),
        (1, 2.2, 0.4, "europe"),
        (0.15, 60, 0.2, "africa"),
        (0.6, 300, 0.08, "europe"),
        (3, 42, 0.12, "asia"),
        (60, 8, 0.14, "asia"),
        (14, 320, 0.07, "asia"),
    ],
)
def test_the_automatic_design_is_within_two_percent_of_each_search(median_m3s, head, tariff, region):
    assert_all_agree(daily(seasonal_river(1100, median_m3s, seed=int(head))), head, tariff, region)


@pytest.mark.parametrize(
    ("name", "head", "tariff"),
    [("usgs-WildcatCreek_03335000.txt", 20, 0.14), ("grdc-9104020.day", 6, 0.16), ("nrfa-1001.csv", 120, 0.1)],
)
def test_so_it_is_on_real_rivers(samples, name, head, tariff):
    assert_all_agree(flows_from(read((samples / "flow" / name).read_bytes())), head, tariff, "europe")


def test_using_one_searchs_design_leaves_the_other_current():
    project = searched(SITE)
    for used in (
        with_best(project, project.results.optimum.best),
        with_design(project, project.results.sizing.front[0]),
    ):
        assert SIZING.is_current(used) and OPTIMUM.is_current(used)


@pytest.mark.parametrize("narrowed", ["sizing", "optimum"])
def test_a_report_has_one_best_npv_and_a_beaten_search_says_so(narrowed):
    project = searched(SITE.with_value(f"{narrowed}.max_flow_m3s", 1))
    front, optimum = (chapter.write(project).sections[0].result for chapter in REPORT.chapters[:2])
    is_on_front = any("Best NPV" in row[0] for row in front.tables[0].rows)
    assert (is_on_front, "npv" in figures(optimum)) == (narrowed == "optimum", narrowed == "sizing")

    describe, saved = (
        {"sizing": describe_sizing, "optimum": describe_optimum}[narrowed],
        getattr(project.results, narrowed),
    )
    assert "The current design is better" in messages(describe(saved, project))
    assert "The current design is better" not in messages(describe(saved, changed(project, plant__design_flow_m3s=0.5)))
