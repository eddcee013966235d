import pytest

from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.studies.input_text import input_status, input_text
from hydrodesk.subjects.costing.alternatives import using, with_alternative
from hydrodesk.subjects.costing.alternatives_result import describe_alternatives
from hydrodesk.subjects.costing.result import describe_costing
from tests.builders import changed, figures


def test_each_design_is_appraised_as_if_it_were_the_current_one(tmp_path):
    one = changed(open_example("yeripao"), plant__units=1, plant__design_flow_m3s=0.5, losses__penstock_pct=4)
    two = changed(with_alternative(one, "One"), plant__units=2, works__penstock_m=900)
    project = changed(with_alternative(two, "Two"), finance__tariff=0.2)
    save_project(project, path := tmp_path / "site.hydrodesk")
    assert open_project(path) == project

    compared, differences = describe_alternatives(project).tables
    assert [row[0] for row in compared.rows] == ["One", "Two (current)"]
    for row, alone in zip(compared.rows, (one, two), strict=True):
        assert row[-2] == pytest.approx(figures(describe_costing(changed(alone, finance__tariff=0.2)))["irr_pct"])
    assert {"Units", "Penstock length"} <= {row[0] for row in differences.rows}

    back = using(project, project.alternatives["One"])
    assert (back.plant.units, back.finance.tariff, back.is_assumed("works.penstock_m")) == (1, 0.2, True)


def test_a_project_of_last_year_is_described_as_it_was():
    project = open_example("yeripao")
    old = {"money": project.money.model_copy(update={"price_year": 2020})}
    project = with_alternative(project.model_copy(update=old), "A")
    project = project.model_copy(update={"costs": project.costs.model_copy(update={"power_law_year": 2020})})
    assert [row[0] for row in describe_alternatives(project).tables[0].rows] == ["A (current)"]
    assert input_status(project, "money.price_year") == "Assumed"


def test_one_year_is_written_in_the_singular():
    projects = [changed(open_example("yeripao"), finance__construction_years=years) for years in (1, 2)]
    assert [input_text(each, "finance.construction_years") for each in projects] == ["1 year", "2 years"]
