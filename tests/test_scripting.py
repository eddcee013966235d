import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import hydrodesk
from hydrodesk.paths import MANUAL
from hydrodesk.studies.listing import STUDIES
from tests.builders import csv_text, daily, monthly, quick, seasonal_river
from tests.released.record import HERE, printed


def with_flows(flows):
    return hydrodesk.change(hydrodesk.Project(), {"flows": flows}).flows


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks, made = re.findall(r"```python\n(.*?)```", (MANUAL / "python.md").read_text(encoding="utf-8"), re.S), {}
    for block in blocks:
        exec(block, made)
    assert len(made["ranking"]) == 20 and made["ranking"].lcoe.is_monotonic_increasing
    assert len(hydrodesk.load("site.hydrodesk").results.sizing.front) == len(made["front"])
    french = re.findall(r"```python\n(.*?)```", (MANUAL / "fr" / "python.md").read_text(encoding="utf-8"), re.S)
    assert french and set(french) <= set(blocks)


@pytest.mark.parametrize("study", STUDIES)
def test_a_run_gives_what_json_gives(study, tmp_path):
    with pytest.warns(UserWarning, match="saved by an older HydroDesk"):
        project = hydrodesk.load(HERE / "0.1.0" / "monthly-series.hydrodesk")
    if study in ("minigrid", "mix"):
        project = hydrodesk.change(project, {"demand.mills": 9, "minigrid.population": 12, "minigrid.generations": 2})
    hydrodesk.save(project, path := tmp_path / "new.hydrodesk")
    found, expected = hydrodesk.run(study, hydrodesk.load(path)), json.loads(printed("run", study, path, "--json")[1])
    assert found == expected
    assert all(len(table) for table in found.tables.values())


def test_it_loads_no_qt_and_is_typed():
    code = (
        "import sys, hydrodesk as h; assert 'numpy' not in sys.modules; h.run('costing', h.example('yeripao')).tables"
    )
    subprocess.run([sys.executable, "-c", f"{code}; assert 'PySide6' not in sys.modules"], check=True)
    assert (Path(hydrodesk.__file__).parent / "py.typed").exists()


@pytest.mark.parametrize(
    "index",
    [
        lambda days: days,
        lambda days: days.tz_localize("Africa/Lagos"),
        lambda days: days.to_period("D"),
        lambda days: days.date,
        lambda days: days + pd.Timedelta(hours=9),
    ],
)
def test_a_series_keeps_its_days_flows_and_gaps(index):
    flows = 100 * seasonal_river(400)
    flows[[0, 1, 50]] = 1.25, 1500.0, np.nan
    read = with_flows(pd.Series(flows, index(pd.date_range("2001-01-01", periods=400))))
    assert read.first_day == daily(flows).first_day
    assert np.array(read.flows_m3s, dtype=float) == pytest.approx(flows, nan_ok=True, rel=1e-9)


def test_monthly_flows_are_known_for_what_they_are(tmp_path):
    means = np.arange(1.0, 13)
    for flows in (list(means), pd.Series(means, range(1, 13)), pd.Series(means, range(1, 13))[::-1]):
        assert with_flows(flows).months == monthly(means).months
    for step in ("MS", "ME"):
        assert with_flows(pd.Series([*means] * 2, pd.date_range("2001-01", periods=24, freq=step))).origin.monthly_means
    (path := tmp_path / "river.csv").write_text(csv_text([1, 2, 3]))
    assert with_flows(path).flows_m3s == (1, 2, 3)


@pytest.mark.parametrize(
    ("values", "cure"),
    [
        ({"site.gros_head": 3}, "nearest is site.gross_head_m"),
        ({"plant.units": 9}, "plant.units: Enter a value from 1 to 6"),
        ({"site.continent": "Atlantis"}, "africa"),
        ({"flows": [1, 2, 3]}, "dates as its index"),
        ({"flows": pd.DataFrame({"a": [1], "b": [2]})}, "Series"),
        ({"wind_data": [5] * 12}, "path"),
    ],
)
def test_bad_input_names_its_cure(values, cure):
    with pytest.raises(hydrodesk.InputError, match=cure):
        hydrodesk.change(hydrodesk.Project(), values)


def test_unknown_names_list_the_known():
    with pytest.raises(hydrodesk.InputError, match="yeripao"):
        hydrodesk.example("nile")
    with pytest.raises(hydrodesk.InputError, match="costing"):
        hydrodesk.run("cost", hydrodesk.Project())


def test_an_amount_is_in_the_currency_beside_it_and_an_idle_input_warns():
    values = {"finance.tariff": np.float32(80), "money.currency": "XOF", "plant.units": np.int64(2)}
    assert hydrodesk.change(hydrodesk.Project(), values).finance.tariff == 80
    with pytest.warns(UserWarning, match="finance.debt_years has no effect"):
        hydrodesk.change(hydrodesk.Project(), {"finance.debt_years": 5})


def test_saving_replaces_only_a_project(tmp_path):
    (path := tmp_path / "river.csv").write_text("flows")
    with pytest.raises(hydrodesk.InputError, match="another name"):
        hydrodesk.save(hydrodesk.Project(), path)
    for project in (hydrodesk.Project(), quick(hydrodesk.example("yeripao"))):
        hydrodesk.save(project, str(tmp_path / "site.hydrodesk"))
    assert path.read_text() == "flows" and hydrodesk.load(tmp_path / "site.hydrodesk") == project
