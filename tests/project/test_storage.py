import errno
import json
import os
import subprocess
import sys

import pytest

from hydrodesk.notices import InputError
from hydrodesk.paths import RESOURCES
from hydrodesk.project.disk import KeptElsewhere
from hydrodesk.project.document import Project
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.studies.staleness import changed_keys
from hydrodesk.subjects.plant.sizing import sizing_inputs
from tests.builders import daily, duration, hold, monthly, project_with, quick, run_sizing


@pytest.fixture
def path(tmp_path):
    return tmp_path / "Bétérou site.hydrodesk"


@pytest.fixture(scope="module")
def finished():
    project = quick(open_example("yeripao-paper"))
    return project.with_results(sizing=run_sizing(project))


@pytest.mark.parametrize(
    "flows", [daily([0.1 + 0.2, None, 0, 7] * 92), duration([(5, 3), (50, 2), (95, 1)]), monthly(range(1, 13))]
)
def test_a_project_and_its_result_come_back_the_same_and_current(path, flows):
    project = quick(project_with(flows, site__name='=1+1 <b>"é', works__tunnel_m=50))
    project = project.with_results(sizing=run_sizing(project))
    save_project(project, path)
    opened = open_project(path)
    assert opened == project
    assert changed_keys(opened.results.sizing.inputs, sizing_inputs(opened)) == []
    assert [each.name for each in path.parent.iterdir()] == [path.name]


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_open_and_synthetic_flows_say_so(name):
    flows = open_example(name).flows
    assert flows is None or flows.kind != "daily" or flows.origin.synthetic


def test_defaults_are_written_out_so_that_a_later_default_cannot_change_a_saved_project(path):
    save_project(Project(), path)
    assert json.loads(path.read_text())["project"]["losses"]["downtime_pct"] == 4


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: "\0" * 500, "damaged"),
        (lambda text: "[1, 2]", "not a HydroDesk project"),
        (lambda text: text.replace('"version": 3', '"version": 4'), "newer HydroDesk"),
        (lambda text: text.replace('"version": 3,', ""), "no format version"),
        (lambda text: text.replace('"gross_head_m": 119.5', '"gross_head_m": -5'), "site.gross_head_m"),
        (lambda text: text.replace('"gross_head_m": 119.5', '"gross_head_m": NaN'), "site.gross_head_m"),
        (lambda text: text.replace('"gross_head_m": 119.5', '"gross_head_m": true'), "site.gross_head_m"),
        (lambda text: text.replace('"downtime_pct"', '"downtame_pct"'), "downtame_pct"),
        (lambda text: text.replace('"site.name"', '"site.nom"'), "site.nom"),
        (lambda text: text.replace('"data": "', '"data": "AAAA'), "replay"),
    ],
)
def test_a_damaged_or_newer_file_is_refused_and_left_untouched(path, finished, spoil, cause):
    save_project(finished, path)
    spoilt = spoil(path.read_text(encoding="utf-8")).encode()
    path.write_bytes(spoilt)
    with pytest.raises(InputError, match=cause):
        open_project(path)
    assert path.read_bytes() == spoilt


def test_a_full_disk_leaves_the_old_file_and_no_litter(path, finished, monkeypatch):
    save_project(Project(), path)

    def full(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        save_project(finished, path)
    assert open_project(path) == Project()
    assert list(path.parent.iterdir()) == [path]


def test_a_read_only_file_is_not_replaced(path, finished, monkeypatch):
    save_project(Project(), path)
    # Permissions do not stop an administrator, who may be running the tests.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(InputError, match="could not be saved"):
        save_project(finished, path)
    assert open_project(path) == Project()


def test_a_file_held_for_a_moment_is_replaced(path, finished, monkeypatch):
    save_project(Project(), path)
    hold(monkeypatch, times=3)
    save_project(finished, path)
    assert open_project(path) == finished
    assert list(path.parent.iterdir()) == [path]


def test_while_a_file_stays_held_the_work_goes_under_a_free_name(path, finished, monkeypatch):
    save_project(Project(), path)
    (taken := path.with_name("Bétérou site (2).hydrodesk")).write_text("another project")
    hold(monkeypatch)
    with pytest.raises(KeptElsewhere, match=r"saved beside it as “Bétérou site \(3\).hydrodesk”") as kept:
        save_project(finished, path)
    assert open_project(kept.value.path) == finished
    assert (open_project(path), taken.read_text()) == (Project(), "another project")
    assert set(path.parent.iterdir()) == {path, taken, kept.value.path}


def test_a_missing_folder_or_file_gets_a_message(tmp_path):
    gone = tmp_path / "stick" / "site.hydrodesk"
    with pytest.raises(InputError, match="save somewhere else"):
        save_project(Project(), gone)
    with pytest.raises(InputError, match="cannot be read"):
        open_project(gone)


KILLED_SAVES = """
import itertools, os, random, signal, sys, time
from pathlib import Path
from hydrodesk.project.storage import open_project, save_project
from tests.builders import daily, project_with, seasonal_river

path, chance, seen = Path(sys.argv[1]), random.Random(0), set()
projects = [project_with(daily(seasonal_river(days))) for days in (3000, 9000)]
save_project(projects[0], path)
for turn in range(100):
    started, tell = os.pipe()
    if not (child := os.fork()):
        for step in itertools.count(turn):
            save_project(projects[step % 2], path)
            os.write(tell, b".")
    # A busy computer might not let it start at all.
    os.read(started, 1)
    time.sleep(chance.uniform(0, 0.02))
    os.kill(child, signal.SIGKILL)
    os.wait()
    os.close(started), os.close(tell)
    seen.add(projects.index(open_project(path)))
assert seen == {0, 1}
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it forks")
def test_killed_a_hundred_times_while_saving_the_file_is_the_old_or_the_new(tmp_path):
    (folder := tmp_path / "work").mkdir()
    subprocess.run([sys.executable, "-c", KILLED_SAVES, folder / "site.hydrodesk"], check=True, cwd=RESOURCES.parent)
    litter = list(folder.glob("*.tmp"))
    assert litter, "some kills fell within a write"
    for path in litter:
        os.utime(path, (0, 0))
    save_project(open_example("minna"), folder / "site.hydrodesk")
    assert [path.name for path in folder.iterdir()] == ["site.hydrodesk"]
