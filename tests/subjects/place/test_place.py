"""One latitude and one altitude serve every subject, also in a project that was saved with several."""

import json

import pytest

import hydrodesk
from hydrodesk.models.air import density_at
from hydrodesk.project.origin import Origin, StatedPlace
from hydrodesk.project.storage import open_project, opened
from hydrodesk.report.compose import compose
from hydrodesk.studies.inputs import effective
from tests.builders import changed, daily_rain
from tests.released.record import HERE

SAVED = HERE / "0.2.0" / "rainy-village.hydrodesk"


def test_the_altitude_thins_the_wind_and_lowers_the_turbine():
    low = changed(hydrodesk.example("neumuehle"), wind__mean_m_s=5, plant__turbine="kaplan")
    high = changed(low, site__altitude_m=3000)
    # The standard atmosphere: 0.9091 kg/m³ and 70.1 kPa, which is 3.2 m of water less than at sea level.
    assert hydrodesk.run("wind", high)["air_density_kg_m3"] == pytest.approx(0.9091, rel=1e-3)
    settings = [hydrodesk.run("waterway", project)["setting_m"] for project in (low, high)]
    assert settings[0] - settings[1] == pytest.approx(3.2, abs=0.05)


def test_the_latitude_gives_the_evaporation_and_the_sun():
    village = hydrodesk.change(
        hydrodesk.example("river-village"),
        {"rain": daily_rain(2), "site.flow_source": "rain", "ungauged.temperature_c": 19},
    )
    near, far = (changed(village, site__latitude_deg=latitude) for latitude in (5, 35))
    assert effective(near, "ungauged.yearly_pet_mm") > 1.1 * effective(far, "ungauged.yearly_pet_mm")
    assert [effective(project, "minigrid.tilt_deg") for project in (near, far)] == [10, 35]


def test_a_latitude_that_the_rains_file_states_serves_the_sun_too():
    project = changed(open_project(SAVED), site__latitude_deg=None)
    project = project.with_rain(
        project.rain.model_copy(update={"origin": Origin(place=StatedPlace(latitude_deg=-16.0))})
    )
    assert effective(project, "minigrid.tilt_deg") == 16


def test_the_sun_is_refused_in_the_arctic():
    with pytest.raises(hydrodesk.InputError, match="not worked out beyond") as refusal:
        hydrodesk.run("minigrid", changed(hydrodesk.example("clinic"), site__latitude_deg=80))
    assert refusal.value.key == "site.latitude_deg"


def test_the_report_gives_the_place():
    project = changed(hydrodesk.example("minna"), site__country="Nigeria", site__longitude_deg=6.55)
    rows = {row[1]: row[2] for row in compose(project).appendix[0].result.tables[0].rows}
    assert (rows["Country"], rows["Longitude"], rows["Altitude"]) == ("Nigeria", 6.55, 0)


@pytest.mark.parametrize("old", ["wind.altitude_m", "minigrid.latitude_deg", "ungauged.latitude_deg"])
def test_an_old_key_is_answered_with_the_new_one(old):
    with pytest.raises(hydrodesk.InputError, match=f"nearest is site.{old.partition('.')[2]}"):
        hydrodesk.change(hydrodesk.Project(), {old: 5})


def saved_with(tmp_path, values):
    """The project of 0.2.0, with these values. None is the default, not entered."""
    file = json.loads(SAVED.read_text(encoding="utf-8"))
    for key, value in values.items():
        section, name = key.split(".")
        file["project"][section][name] = value
        if value is None:
            del file["project"][section][name]
            file["project"]["entered"].remove(key)
    (path := tmp_path / "old.hydrodesk").write_text(json.dumps(file), encoding="utf-8")
    project, notices = opened(path)
    return project, " ".join(notice.message for notice in notices if notice.key)


@pytest.mark.parametrize("left_out", ["site.altitude_m", "minigrid.latitude_deg", "ungauged.latitude_deg"])
def test_what_was_entered_once_becomes_the_places(tmp_path, left_out):
    assert saved_with(tmp_path, {left_out: None}) == (open_project(SAVED), "")


def test_a_wind_left_at_sea_level_is_raised_to_the_site_and_that_is_said(tmp_path):
    project, said = saved_with(tmp_path, {"wind.altitude_m": None})
    assert project == open_project(SAVED)
    assert "one altitude, 1480 m. The wind was taken at sea level" in said.replace("\N{NARROW NO-BREAK SPACE}", "")


def test_a_wind_on_a_hill_of_its_own_keeps_its_air(tmp_path):
    project, said = saved_with(tmp_path, {"wind.altitude_m": 3000})
    assert project.site.altitude_m == 1480
    assert hydrodesk.run("wind", project)["air_density_kg_m3"] == pytest.approx(0.9091, rel=1e-3)
    assert "keeps the air's density" in said


@pytest.mark.parametrize(("altitude", "celsius"), [(5500, 45), (-450, -30)])
def test_the_thinnest_and_the_thickest_air_can_be_kept(tmp_path, altitude, celsius):
    project, _ = saved_with(tmp_path, {"wind.altitude_m": altitude, "wind.temperature_c": celsius})
    assert project.wind.air_density_kg_m3 == density_at(altitude, celsius)


def test_a_winds_altitude_that_was_not_in_use_is_named(tmp_path):
    project, said = saved_with(tmp_path, {"wind.altitude_m": 900, "wind.air": "fixed"})
    assert project.wind.air_density_kg_m3 == open_project(SAVED).wind.air_density_kg_m3
    assert "900 m was not in use" in said


def test_of_two_latitudes_the_suns_is_kept_and_the_other_is_named(tmp_path):
    project, said = saved_with(tmp_path, {"ungauged.latitude_deg": 6.25})
    assert project.site.latitude_deg == 5.5
    assert "6.25°" in said


@pytest.mark.parametrize("value", ["high", [], {}, 1e308, 50_000])
def test_a_damaged_old_altitude_is_refused(tmp_path, value):
    with pytest.raises(hydrodesk.InputError, match="is damaged"):
        saved_with(tmp_path, {"wind.altitude_m": value})
