"""A release's projects open whole, and programs written against it keep working."""

import json
from pathlib import Path

import pytest

from hydrodesk.project.document import INPUTS
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.report.compose import compose
from tests.released import names
from tests.released.record import HERE, printed

RELEASES = sorted(path.parent for path in HERE.glob("*/names.txt"))
PROJECTS = [path for release in RELEASES for path in sorted(release.glob("*.hydrodesk"))]


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def named(path):
    return f"{path.parent.name}/{path.stem}" if isinstance(path, Path) and path.suffix == ".hydrodesk" else None


def leaves(value, place=""):
    """Each plain value by its place, such as front.3.npv."""
    if not isinstance(value, dict | list) or not value:
        return {place: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {at: leaf for key, part in parts for at, leaf in leaves(part, f"{place}.{key}".lstrip(".")).items()}


def keys(value):
    """The places of the values, whatever the lengths of the lists."""
    return {".".join(part for part in place.split(".") if not part.isdecimal()) for place in leaves(value)}


@pytest.mark.parametrize("path", PROJECTS, ids=named)
def test_a_released_project_opens_whole_and_saves_again(path, tmp_path):
    project, saved = open_project(path), leaves(read(path)["project"])
    now = leaves(json.loads(project.model_dump_json()))
    assert {place: now.get(place, "lost") for place in saved} == saved
    save_project(project, tmp_path / path.name)
    assert open_project(tmp_path / path.name) == project


@pytest.mark.parametrize("path", PROJECTS, ids=named)
def test_its_saved_searches_are_not_out_of_date(path):
    assert not [each.message for each in compose(open_project(path)).warnings if "is left out" in each.message]


@pytest.mark.parametrize(
    ("path", "study"), [(path, study) for path in PROJECTS for study in read(path.with_suffix(".json"))], ids=named
)
def test_its_results_keep_their_keys_and_figures(path, study):
    status, out = printed("run", study, path, "--json")
    assert status == 0
    then, now = read(path.with_suffix(".json"))[study], json.loads(out)
    assert all(notice.keys() >= {"severity", "message", "key"} for notice in now["notices"])
    del then["notices"]
    assert keys(then) - keys(now) == set()
    # A search's path depends on the last digits, which differ between processors.
    if "seed" not in then or study == "risk":
        figures = {place: value for place, value in leaves(then).items() if isinstance(value, int | float)}
        found = leaves(now)
        assert {place: found[place] for place in figures} == pytest.approx(figures, rel=1e-4)


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_no_released_name_or_parameter_is_lost(release):
    lost = []
    for line in (release / "names.txt").read_text(encoding="utf-8").splitlines():
        module, path, *old = line.split()
        try:
            new = names.parameters(names.reach(module, path))
        except (ImportError, AttributeError):
            lost.append(line)
            continue
        if old and not (new is not None and names.takes(new, list(filter(None, old[0][1:-1].split(","))))):
            lost.append(f"{line} is now {new}")
    assert lost == []


@pytest.mark.parametrize(
    ("new", "is_kept"),
    [("a b= c=", True), ("a= b= :c=", True), ("a b", False), ("b= a", False), ("a b= :c", False), ("a :b=", False)],
)
def test_the_check_of_parameters_sees_a_break(new, is_kept):
    assert names.takes(new.split(), ["a", "b="]) == is_kept


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_no_released_input_or_flag_is_lost(release):
    commands = read(release / "commands.json")
    assert set(commands["inputs"]) <= INPUTS.keys()
    for command, flags in commands["flags"].items():
        assert set(flags) <= set(printed(*command.split(), "--help")[1].split())
    inspected = json.loads(printed("inspect", release / "river.csv", "--as", "flow", "--json")[1])
    assert inspected.keys() >= commands["inspect"].keys()
