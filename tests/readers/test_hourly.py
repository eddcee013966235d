"""Files of hourly series, load and weather."""

import numpy as np
import pytest

import hydrodesk
from hydrodesk.models import solar
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Question
from hydrodesk.readers.hourly import read_load, read_series, read_weather
from hydrodesk.studies.minigrid.sun import solar_year
from hydrodesk.studies.plant.design import daily_load_kw
from tests.builders import changed, read, with_file
from tests.villages import SUN, sun_rows

HEADER = "hour,load_kw,hydro_kw,wind_kw_per_turbine,solar_kw_per_kwp"


def series(count=8760, header=HEADER, row="{hour},2.5,1,0.5,0.25", **odd):
    return "\n".join([header, *(odd.get(f"at{hour}", row).format(hour=hour) for hour in range(count))])


def dated(header, values, start="2021-01-01T00:00", minutes=60):
    times = np.datetime64(start) + np.arange(len(values)) * np.timedelta64(minutes, "m")
    return "\n".join([header, *(f"{time},{value}" for time, value in zip(times, values, strict=True))])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (series(8759), "8759 rows, but a year has 8760"),
        (series(24), "24 rows"),
        (series(header=HEADER.replace("hydro_kw", "river")), "no column “hydro_kw”"),
        (series(at7="7,-1,0,0,0"), "Line 9, “load_kw”"),
        (series(at7="7,1,,0,0"), "Line 9, “hydro_kw”"),
        (series(at7="9,1,0,0,0"), "line 9 does not follow"),
        (series(row="{hour},0,1,0,0"), "zero in every hour"),
        (series(at7="7,1,0,0,850"), "one kWp gives about 1 kW"),
    ],
    ids=lambda each: each[:20],
)
def test_a_faulty_series_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, read_series)


def test_a_series_may_be_french_have_a_leap_day_and_lack_a_source():
    text = series(8784, "solar_kw_per_kwp;load_kw", "0,5;{hour},25")
    load, hydro, _, sun = read(text, read_series).values
    assert load[[0, 1415, 1416, -1]].tolist() == [0.25, 1415.25, 1440.25, 8783.25] and not hydro.any() and sun[0] == 0.5


def test_a_load_is_averaged_to_hours_and_placed_by_its_dates():
    half_hours = np.tile([1000, 3000], 8760)
    half_hours[:48] = 7000
    reading = read(dated("time,Load (W)", half_hours, "2021-07-01T00:00", 30), read_load)
    assert np.flatnonzero(reading.values != 2).tolist() == list(range(181 * 24, 182 * 24))
    with pytest.raises(InputError, match="too few in Jun"):
        read(dated("time,Load (kW)", [1] * 151 * 24), read_load)
    with pytest.raises(Question, match="unit"):
        read("load\n" + "2\n" * 8760, read_load)


def test_an_hourly_load_is_the_projects_one_demand(tmp_path):
    project = with_file(hydrodesk.example("yeripao"), "load", "Load (kW)\n" + "\n".join(map(str, [*range(24)] * 365)))
    assert daily_load_kw(project).tolist() == list(range(24))
    assert hydrodesk.run("minigrid", project)["peak_load_kw"] == 23
    hydrodesk.save(project, tmp_path / "site.hydrodesk")
    assert hydrodesk.load(tmp_path / "site.hydrodesk") == project


@pytest.mark.parametrize("hours_off", [0, -6, 3])
def test_a_weather_file_gives_the_same_power_by_any_clock(hours_off):
    site = changed(Project(), minigrid__latitude_deg=-16, minigrid__sun=sun_rows(SUN))
    watts = (1000 * solar.sunny_hours(-16, solar.cloudy_days(-16, np.array(SUN)))).round(1)
    project = with_file(site, "weather", dated("time,GHI (W/m2)", np.roll(watts, hours_off)))
    assert project.weather.moved_h == -hours_off
    np.testing.assert_allclose(solar_year(project), solar_year(site), atol=1e-3)
    with pytest.raises(InputError, match="peaks near 1000 W/m²"):
        read(dated("time,GHI", watts * 0.0036), read_weather)
