"""One import of a weather file gives its sun and its wind, and changes nothing that did not ask for them."""

import json
from functools import reduce
from itertools import permutations

import numpy as np
import pytest

import hydrodesk
from hydrodesk.cli import main
from hydrodesk.project.document import Project
from hydrodesk.studies.staleness import changed_keys
from hydrodesk.subjects.minigrid.saved import Mix
from hydrodesk.subjects.minigrid.search import mix_inputs, with_mix
from hydrodesk.subjects.minigrid.sun import solar_year
from hydrodesk.subjects.minigrid.wind import wind_year
from hydrodesk.subjects.wind.resource import resource_of
from tests.readers.files import imported
from tests.readers.weather_files import AIR_C, WATTS, WIND_M_S, hours

HEAD = "Latitude: -13.4\ntime,GHI (W/m2)"
VILLAGE = {"demand.tier2_homes": 100, "risk.draws": 200}


def with_wind(t, g, c, w):
    return f"{t:%F %R},{g:.1f},{w:.2f},{1.25 * w:.2f}"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    texts = {
        "both": hours(HEAD + ",WS10M (m/s),WS50M (m/s)", with_wind),
        "late": hours(HEAD + ",WS10M (m/s),WS50M (m/s)", with_wind, sun=np.roll(WATTS, 3)),
        "sun": hours(HEAD, lambda t, g, c, w: f"{t:%F %R},{g:.1f}"),
        "dull": hours(HEAD, lambda t, g, c, w: f"{t:%F %R},{0.8 * g:.1f}"),
        "mast": hours("time,Wind speed 20 m (m/s)", lambda t, g, c, w: f"{t:%F %R},{w / 2:.2f}"),
    }
    paths = {name: tmp_path_factory.mktemp(name) / "weather.csv" for name in texts}
    for name, text in texts.items():
        paths[name].write_text(text)
    return paths


def project_of(inputs, project=None):
    return reduce(lambda each, pair: hydrodesk.change(each, dict([pair])), inputs.items(), project or Project())


def test_the_wind_study_is_that_of_the_file_imported_as_wind(files, capsys):
    found = []
    for flags in (["--weather", str(files["both"])], ["--wind", str(files["both"]), "--height", "50"]):
        assert main(["run", "wind", *flags, "--json"]) == 0
        found.append(json.loads(capsys.readouterr().out))
    assert found[0]["turbines"] == found[1]["turbines"]


@pytest.mark.parametrize(
    ("example", "inputs"),
    [(None, VILLAGE | {"minigrid.solar_kwp": 10}), ("yeripao", {"risk.draws": 200})],
)
def test_a_project_gains_nothing_because_its_weather_has_wind(files, example, inputs):
    start = project_of(inputs, example and hydrodesk.example(example))
    windy, calm = (project_of({"weather": files[name]}, start) for name in ("both", "sun"))
    assert hydrodesk.run("summary", windy) == hydrodesk.run("summary", calm)
    assert example or mix_inputs(windy) == mix_inputs(calm)


def test_a_village_without_a_source_is_not_given_a_turbine(files):
    with pytest.raises(hydrodesk.InputError, match="Nothing supplies the load"):
        hydrodesk.run("summary", project_of(VILLAGE | {"weather": files["both"]}))


def test_the_wind_counts_once_turbines_are_entered(files):
    inputs = VILLAGE | {"weather": files["both"], "minigrid.wind_turbines": 1, "wind.max_rated_kw": 20}
    assert hydrodesk.run("minigrid", project_of(inputs))["generated_kwh"]["wind"] > 1000


def test_a_mix_without_turbines_leaves_its_search_current(files):
    project = project_of(VILLAGE | {"weather": files["both"], "minigrid.wind_turbines": 1, "wind.max_rated_kw": 20})
    sizes = {"solar_kwp": 10, "wind_turbines": 0, "battery_kwh": 20, "diesel_kw": 0, "design_flow_m3s": None}
    mix = Mix.model_construct(**sizes, dispatch="load_following", has_hydro=False)
    assert changed_keys(mix_inputs(project), mix_inputs(with_mix(project, mix))) == []


@pytest.mark.parametrize(("key", "height"), [("wind_data", 20), ("wind.mean_m_s", 10)])
def test_the_users_own_wind_goes_first_in_any_order(files, key, height):
    own = files["mast"] if key == "wind_data" else WIND_M_S.mean() / 2
    first, second = (project_of(dict(order)) for order in permutations([(key, own), ("weather", files["both"])]))
    assert first == second
    assert resource_of(first).mean_m_s == pytest.approx(WIND_M_S.mean() / 2, rel=1e-3)
    assert first.wind.measured_height_m == height
    assert first.wind.shear == "fixed"
    assert project_of({key: None}, first) == project_of({"weather": files["both"]})


def test_removing_a_file_removes_what_it_brought(files):
    text = hours(HEAD + ",Wind speed 20 m (m/s)", lambda t, g, c, w: f"{t:%F %R},{g:.1f},{w:.2f}")
    assert project_of({"wind_data": None}, imported(text, "wind").enter(Project())) == Project()
    assert project_of({"weather": None}, project_of({"weather": files["both"]})) == Project()


def test_a_project_is_saved_with_its_weathers_wind(files, tmp_path):
    hydrodesk.save(project := project_of({"weather": files["both"]}), path := tmp_path / "site.hydrodesk")
    assert hydrodesk.load(path) == project


def test_the_wind_is_moved_with_the_suns_clock(files):
    on_time, late = (wind_year(project_of({"weather": files[name]})).power_kw for name in ("both", "late"))
    assert late == pytest.approx(np.roll(on_time, -3))


def test_a_wind_record_brings_its_sun_but_overrules_no_other(files):
    wind = imported(files["both"].read_text(), "wind", height="10")
    sun, dull = (project_of({"weather": files[name]}) for name in ("sun", "dull"))
    assert solar_year(wind.enter(Project())) == pytest.approx(solar_year(sun))
    assert solar_year(wind.enter(dull)) == pytest.approx(solar_year(dull))
    assert wind.enter(dull) == project_of({"weather": files["dull"]}, wind.enter(Project()))
    typed = project_of({"site.latitude_deg": -13.4, "minigrid.sun": [{"kwh_m2": 4}] * 12})
    assert solar_year(wind.enter(typed)) == pytest.approx(solar_year(typed))


def test_a_question_about_the_wind_does_not_hold_up_the_sun():
    result = imported(hours(HEAD + ",Wind speed (m/s)", lambda t, g, c, w: f"{t:%F %R},{g},{w}"), "weather")
    assert result.enter(Project()).weather.wind is None
    assert any("wind was not read" in notice.message for notice in result.preview.notices)


def test_the_winds_air_is_as_dense_in_any_unit_of_temperature():
    def densities(unit, size, zero):
        head = f"time,Wind speed 10 m (m/s),Pressure (hPa),Temperature ({unit})"
        text = hours(head, lambda t, g, c, w: f"{t:%F %R},{w},900,{size * c + zero}")
        return imported(text, "wind").enter(Project()).wind_data.densities_kg_m3.array()

    for unit in (("°F", 1.8, 32), ("K", 1, 273.15)):
        assert densities(*unit) == pytest.approx(90_000 / 287.05 / (AIR_C + 273.15), rel=1e-3)
