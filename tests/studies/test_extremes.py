"""Every study at once, over the whole range of the inputs and at its edges."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk.notices import InputError
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.report.compose import compose
from hydrodesk.report.workbook import workbook
from hydrodesk.studies.listing import STUDIES
from hydrodesk.subjects.costing.breakdown import cost_lines
from hydrodesk.subjects.plant.turbine_result import describe_turbine
from hydrodesk.ui.document import Document
from tests.builders import changed, daily, figures, messages, project_with, quick, wind_csv, with_file
from tests.strategies import ANY_INPUTS

SITES = st.builds(
    lambda flows, head, inputs: changed(project_with(daily(flows), head, wind__mean_m_s=6), **dict(inputs)),
    st.lists(st.floats(0, 2000), min_size=1, max_size=12),
    st.floats(0.5, 2000),
    ANY_INPUTS,
)


def sound_report(project):
    report = compose(project)
    for section in (*report.decision, *report.sections, *report.appendix):
        values = [figure.value for figure in section.result.figures]
        values += [cell for table in section.result.tables for row in table.rows for cell in row]
        assert all(math.isfinite(value) for value in values if isinstance(value, float)), section.title
        words = " ".join([*section.text, messages(section.result)]).lower().split()
        assert not {"nan", "inf", "infinity"} & set(words), section.title
    return report


@settings(max_examples=60)
@given(SITES)
def test_no_nan_negative_cost_or_impossible_efficiency_reaches_a_report(project):
    try:
        sound_report(project)
        efficiencies = describe_turbine(project).charts[-1].series
        assert all(line.cost >= 0 for line in cost_lines(project))
    except InputError as error:
        assert str(error).endswith(".")
        return
    assert not any((series.y > 100).any() for series in efficiencies)


@settings(max_examples=60)
@given(SITES, ANY_INPUTS)
def test_save_then_open_and_do_then_undo_change_nothing(qapp, tmp_path_factory, project, edits):
    save_project(project, path := tmp_path_factory.getbasetemp() / "any.hydrodesk")
    (document := Document()).replace(open_project(path))
    for key, value in edits:
        document.edit(document.project.with_value(key, value), key)
    edited = document.project
    document.undo_stack.setIndex(0)
    assert document.project == project and not document.is_modified
    document.undo_stack.setIndex(document.undo_stack.count())
    assert document.project == edited


HYDRO = ("energy", "sizing", "costing", "optimum", "risk")


def run(study, project):
    return STUDIES[study](changed(quick(project), optimum__generations=5))[1]


@pytest.mark.parametrize("study", HYDRO)
@pytest.mark.parametrize(
    ("project", "cause"),
    [
        (project_with(daily([0] * 400)), "river is dry"),
        (project_with(daily([1, 2, 3] * 200), site__residual_flow_m3s=3.5), "takes all the water"),
    ],
    ids=["dry", "all residual"],
)
def test_without_water_each_study_says_why(study, project, cause):
    with pytest.raises(InputError, match=cause) as error:
        run(study, project)
    assert error.value.key in (*INPUTS, "flows")
    assert any(cause in notice.message for notice in sound_report(project).warnings)


@pytest.mark.parametrize(
    ("flows", "head", "turbine", "warning"),
    [
        ([3] * 330, 30, "kaplan", "no flows for"),
        ([0.002] * 400, 60, "pelton", "under 20 l/s"),
        ([900] * 400, 20, "kaplan", "no small hydro"),
    ],
    ids=["eleven months", "2 l/s", "900 m³/s"],
)
def test_a_steady_river_of_any_size_gives_its_waters_energy_with_a_warning(flows, head, turbine, warning):
    project = project_with(daily(flows), head, site__residual_flow_m3s=0, plant__turbine=turbine)
    project = changed(project, plant__design_flow_m3s=flows[0], plant__make="printed")
    energy = run("energy", project)
    capacity = figures(energy)["capacity_kw"]
    assert 0.6 < capacity / (9.81 * flows[0] * head) < 0.86
    assert figures(energy)["annual_energy_mwh"] == pytest.approx(capacity * 8.76 * 0.96)
    for study in HYDRO:
        assert warning in messages(run(study, project)) or study in ("sizing", "optimum"), study
    assert workbook(sound_report(project), project)


def test_without_wind_there_is_no_energy_and_no_lcoe():
    project = with_file(Project(), "wind", wind_csv([0] * 9000))
    result = run("wind", project)
    assert (figures(result)["annual_energy_kwh"], figures(result)["lcoe"]) == (0, None)
    assert "gives nothing" in messages(result) and workbook(sound_report(project), project)


@pytest.mark.parametrize(
    ("study", "energy", "kwh", "years", "upkeep"),
    [("costing", "delivered_energy_mwh", 1000, 30, 0.025), ("wind", "annual_energy_kwh", 1, 20, 0.03)],
)
def test_without_discounting_the_npv_is_a_plain_sum(study, energy, kwh, years, upkeep):
    project = changed(
        project_with(daily([1, 2, 3] * 200)), wind__mean_m_s=6, finance__discount_pct=0, finance__tariff=0.1
    )
    values = figures(run(study, project))
    costs, sold = values["investment"] * (1 + years * upkeep), years * kwh * values[energy]
    assert (values["npv"], values["lcoe"]) == pytest.approx((0.1 * sold - costs, costs / sold))
