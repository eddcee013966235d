"""Changes of unit or datum, spikes, zeros and codes, in every kind of record."""

import numpy as np
import pandas as pd
import pytest

import hydrodesk
from hydrodesk.readers.answers import Question
from tests.readers.files import imported

HEADINGS = {
    "flow": "flow (m3/s)",
    "levels": "level (m)",
    "wind": "Wind speed 10m (m/s)",
    "load": "Load (kW)",
    "rain": "rain (mm)",
    "weather": "GHI (kW/m2)",
}
HOURS = np.arange(8760)


def river(seed=1, count=1461):
    """Floods that recede, over a base that follows the seasons."""
    random, days = np.random.default_rng(seed), np.arange(count)
    rain = random.exponential(3, count) * (random.random(count) < 0.12 + 0.08 * np.sin(days / 58.1))
    return 1 + 0.4 * np.sin(days / 58.1 - 0.7) + np.convolve(rain, 0.75 ** np.arange(40))[:count]


def wind(seed=1):
    draws = np.random.default_rng(seed).normal(size=(2, 8760))
    east, north = (np.convolve(each, 0.93 ** np.arange(99), "same") for each in draws)
    return 1.5 * np.hypot(east, north)


def sound(kind, seed=1):
    random = np.random.default_rng(seed)
    return {
        "flow": lambda: river(seed),
        "levels": lambda: 0.5 * river(seed) ** 0.4,
        "wind": lambda: wind(seed),
        "load": lambda: (3 + 6 * (HOURS % 24 > 17)) * random.uniform(0.8, 1.2, 8760),
        "rain": lambda: random.exponential(9, 1461) * (random.random(1461) < 0.45),
        "weather": lambda: np.maximum(-np.cos((HOURS + 0.5) * np.pi / 12), 0) * random.uniform(0.5, 1, 8760),
    }[kind]().round(3)


def text(kind, values):
    times = pd.date_range("2001-01-01", periods=len(values), freq="h" if len(values) == 8760 else "D")
    return pd.Series(values, times, name=HEADINGS[kind]).to_csv(index_label="time", float_format="%.4f")


def read(kind, values, **answers):
    return imported(text(kind, values), kind, **answers)


def asked(kind, values):
    with pytest.raises(Question) as caught:
        read(kind, values)
    return caught.value


def said(result):
    return " ".join(notice.message for notice in result.preview.notices)


def with_part(values, part, factor=1, offset=0):
    values = values.copy()
    values[part] = values[part] * factor + offset
    return values


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", HEADINGS)
def test_a_sound_record_is_read_as_it_stands(kind, seed):
    values = sound(kind, seed)
    assert read(kind, values).facts["mean"] == pytest.approx(values.mean(), rel=1e-3)


CHANGES = [
    ("flow", np.s_[1000:], 35.3147, "cfs", "from 2003-09-28 to 2004-12-31"),
    ("flow", np.s_[1000:], 10, "x10", "from 2003-09-28 to 2004-12-31"),
    ("flow", np.s_[:400], 0.1, "x0.1", "from 2001-01-01 to 2002-02-04"),
    ("flow", np.s_[400:410], 1000, "l/s", "from 2002-02-05 to 2002-02-14"),
    ("levels", np.s_[1000:], 100, "cm", "from 2003-09-28 to 2004-12-31"),
    ("levels", np.s_[1000:], 1 / 0.3048, "ft", "from 2003-09-28 to 2004-12-31"),
    ("wind", np.s_[5000:], 1 / 0.514444, "kn", "to 2001-12-31"),
    ("wind", np.s_[5000:], 3.6, "km/h", "from 2001-07-28 to 2001-12-31"),
    ("wind", np.s_[3000:4000], 10, "x10", "from 2001-05-06 to 2001-06-16"),
    ("load", np.s_[3000:5200], 1000, "x1000", "from 2001-05-06 to 2001-08-05"),
    ("weather", np.s_[6000:], 1000, "x1000", "from 2001-09-08 to 2001-12-31"),
    ("rain", np.s_[1095:], 1 / 25.4, "in", "to 2004-12-31"),
]


@pytest.mark.parametrize(("kind", "part", "factor", "unit", "dates"), CHANGES)
def test_a_change_of_unit_is_dated_asked_and_mended(kind, part, factor, unit, dates):
    values = with_part(right := sound(kind), part, factor)
    question = asked(kind, values)
    assert question.option == "changes"
    assert dates in str(question)
    mended = read(kind, values, changes=unit)
    assert mended.facts["mean"] == pytest.approx(right.mean(), rel=0.01)
    assert "were converted" in said(mended)


@pytest.mark.parametrize(("answer", "count"), [("leave_out", 1000), ("keep_only", 461), ("keep", 1461)])
def test_the_stretch_may_be_left_out_or_kept(answer, count):
    assert read("flow", with_part(river(), np.s_[1000:], 10), changes=answer).facts["count"] == count


def test_a_month_in_litres_each_year_is_no_season():
    values = with_part(river(), np.arange(1461) % 365 < 30, 1000)
    assert read("flow", with_part(values, np.s_[1460:], 0.001), changes="l/s").facts["mean"] == pytest.approx(
        river().mean(), rel=1e-4
    )


def test_rows_without_dates_are_named_by_their_lines():
    lines = "\n".join(f"{flow:.4f}" for flow in with_part(river(), np.s_[1000:], 1000))
    with pytest.raises(Question, match="from line 1001 to line 1461"):
        imported(lines, unit="m3/s")


@pytest.mark.parametrize("offset", [1, -0.4, 612])
def test_a_new_datum_is_dated_and_can_be_undone(offset):
    calm = 990 + np.abs(np.diff(right := sound("levels"), 2)[990:1010]).argmin() + 1
    values = with_part(right, np.s_[calm:], offset=offset)
    assert f"from {np.datetime64('2001-01-01') + calm}" in str(asked("levels", values))
    assert read("levels", values, changes="shift").facts["mean"] == pytest.approx(right.mean(), abs=0.01)


@pytest.mark.parametrize(("kind", "value"), [("flow", 900), ("levels", 65), ("load", 400), ("rain", 900)])
def test_a_spike_is_asked_about(kind, value):
    values = with_part(sound(kind), 200, 0, value)
    assert asked(kind, values).option == "spikes"
    assert read(kind, values, spikes="leave_out").facts["mean"] == pytest.approx(sound(kind).mean(), rel=2e-3)


def test_a_spike_beyond_all_doubt_is_left_out_and_told():
    found = read("load", with_part(sound("load"), 200, 0, 24_000))
    assert found.facts["mean"] == pytest.approx(sound("load").mean(), rel=1e-4)
    assert "on 2001-01-09 are spikes" in said(found)


@pytest.mark.parametrize("code", [-28316.8, -28.289, -0.999, 283.14, 2831.66])
def test_a_code_in_another_unit_is_a_gap(code):
    assert read("flow", with_part(river(), np.s_[400:900], 0, code)).facts["count"] == 961


def test_zeros_in_a_river_that_never_dries_are_asked_about():
    values = with_part(river(), np.s_[400:900], 0)
    assert "from 2002-02-05 to 2003-06-19 are all zero" in str(asked("flow", values))
    assert read("flow", values, zeros="leave_out").facts["count"] == 961
    assert read("flow", values, zeros="keep").facts["count"] == 1461


def test_a_river_that_dries_keeps_its_zeros():
    assert read("flow", np.maximum(river() - 1.1, 0)).facts["count"] == 1461


def test_a_wadis_floods_are_neither_spikes_nor_another_unit():
    random = np.random.default_rng(1)
    for _ in range(20):
        rain = random.exponential(30, 2000) * (random.random(2000) < 0.01)
        flows = np.convolve(rain, 0.85 ** np.arange(99))[:2000] + random.uniform(0, 0.004, 2000)
        assert read("flow", flows.round(3)).facts["count"] == 2000


@pytest.mark.parametrize(("kind", "part"), [("load", np.s_[2000:4200]), ("wind", np.s_[:900]), ("weather", np.s_[:96])])
def test_long_zeros_where_there_is_always_something_are_gaps(kind, part):
    found = read(kind, with_part(sound(kind), part, 0))
    assert found.facts["mean"] == pytest.approx(sound(kind).mean(), rel=0.02)
    assert "They count as gaps" in said(found)


def test_a_mill_that_rests_at_night_is_asked_about_its_long_stop():
    load = sound("load") * (HOURS % 24 > 8) * (HOURS // 24 % 7 < 5)
    assert read("load", load).facts["mean"] == pytest.approx(load.mean())
    assert asked("load", with_part(load, np.s_[2000:4200], 0)).option == "zeros"


def test_a_wet_season_without_rain_is_asked_about_and_a_dry_season_is_not():
    rain = sound("rain") * (np.arange(1461) % 365 < 200)
    assert read("rain", rain).facts["count"] == 1461
    assert asked("rain", with_part(rain, np.s_[365:600], 0)).option == "zeros"


def test_python_is_told_how_to_answer():
    flows = pd.Series(with_part(river(), np.s_[1000:], 1000), pd.date_range("2001-01-01", periods=1461))
    with pytest.raises(hydrodesk.InputError, match=r"hydrodesk.data\(…, changes=…\).*l/s"):
        hydrodesk.change(hydrodesk.Project(), {"flows": flows})
    project = hydrodesk.change(hydrodesk.Project(), {"flows": hydrodesk.data(flows, changes="l/s")})
    assert project.flows.flows_m3s == pytest.approx(river())


def test_what_was_done_stays_with_the_project(tmp_path):
    (path := tmp_path / "river.csv").write_text(text("flow", with_part(river(), np.s_[1000:], 10)), encoding="utf-8")
    inputs = {"flows": hydrodesk.data(path, changes="keep"), "site.gross_head_m": 40}
    hydrodesk.save(hydrodesk.change(hydrodesk.Project(), inputs), saved := tmp_path / "site.hydrodesk")
    notices = hydrodesk.run("energy", hydrodesk.load(saved))["notices"]
    assert any("from 2003-09-28" in each["message"] for each in notices if each["severity"] == "warning")
