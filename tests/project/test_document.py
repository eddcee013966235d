import pytest

from hydrodesk.notices import InputError
from hydrodesk.project.document import INPUTS, Project
from tests.builders import changed, duration


def test_an_edit_makes_a_new_project_and_ends_the_assumption():
    before = Project()
    after = before.with_value("losses.downtime_pct", 4)
    assert (before.is_assumed("losses.downtime_pct"), after.is_assumed("losses.downtime_pct")) == (True, False)
    assert after.with_value("losses.downtime_pct", None) == before


@pytest.mark.parametrize(
    ("key", "value"),
    [("plant.units", 7), ("plant.units", 1.5), ("site.gross_head_m", float("nan")), ("plant.turbine", "wheel")],
)
def test_a_bad_value_is_refused_with_its_key(key, value):
    with pytest.raises(InputError) as error:
        Project().with_value(key, value)
    assert error.value.key == key


def test_every_default_passes_its_own_declaration():
    project = Project()
    for key, spec in INPUTS.items():
        assert project.with_value(key, project.value(key)).value(key) == project.value(key)
        assert spec.help.endswith(".")


def test_an_input_counts_only_while_those_it_depends_on_do():
    with_canal = changed(Project(), works__soil_canal_m=100)
    assert with_canal.applies("works.soil_slope_deg")
    assert not Project().applies("works.soil_slope_deg")
    assert Project().applies("works.road_difficulty")
    assert not changed(Project(), costs__model="power_laws").applies("works.road_difficulty")


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([(5, 1), (50, 2), (95, 3)], "must be lower"),
        ([(0.05, 3), (0.5, 2), (0.95, 1)], "in percent"),
        ([(5, 3), (5, 2), (95, 1)], "twice"),
        ([(5, 3), (95, 1)], "three points"),
        ([(12, 5), (9, 10), (4, 50), (1, 95)], "columns' order"),
    ],
)
def test_a_duration_curve_that_cannot_be_one_is_refused(points, cause):
    with pytest.raises(ValueError, match=cause):
        duration(points)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([(20, 0.6), (100, 85)], "not 0.85"),
        ([(20, 70), (100, 90), (110, 60)], "less power above 100"),
        ([(0.2, 60), (1, 85)], "100 %"),
        ([(100, 85)], "two points"),
    ],
)
def test_a_makers_curve_in_the_wrong_form_is_refused(points, cause):
    rows = [{"flow_pct": flow, "efficiency_pct": efficiency} for flow, efficiency in points]
    with pytest.raises(InputError, match=cause):
        Project().with_value("plant.maker_curve", rows)
