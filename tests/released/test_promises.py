"""A release's projects open whole, and programs written against it keep working."""

import json
import re
from pathlib import Path

import pytest

from hydrodesk.project.document import INPUTS
from hydrodesk.project.storage import open_project, opened, save_project
from hydrodesk.studies.inputs import key_named
from hydrodesk.studies.listing import STUDIES
from tests.released.record import HERE, printed

RELEASES = sorted(path.parent for path in HERE.glob("*/commands.json"))
PROJECTS = [path for release in RELEASES for path in sorted(release.glob("*.hydrodesk"))]
# The figures that a corrected method has changed, by project. All others must stay as they were.
_SPREAD = r".*(energy|mwh|m3s|power_kw|_factor_pct|npv|irr|lcoe|payback|ratio|loss_p|co2|met_pct|hydro_|dry_season)"
_VILLAGE = r".*(unmet|shortfall|worst_month|household|tariff|npv|loss_p)"
CORRECTED = {
    "0.1.0/grid-plant": "p90_energy_mwh|weibull_|lowest_dscr",
    "0.2.0/grid-plant": ".*(dscr|llcr|max_debt_pct)",
    "0.1.0/mill": "p90_energy_mwh",
    "0.1.0/undated": "p90_energy_mwh",
    "0.1.0/village": _SPREAD,
    # Their automatic design flows follow the river, and the whole plant with them.
    "0.1.0/monthly-series": "(?!turbines|lowest_lcoe|mean_)",
    "0.1.0/gappy": "(?!missing_days)",
    # Planned stops are no shortage, and a village is one project with its network.
    **dict.fromkeys(["0.2.0/village", "0.2.0/rainy-village"], _VILLAGE),
}
# The changelog gives the upgrade step for each.
RENAMED = {"wind.altitude_m": "site.altitude_m"}
RENAMED |= dict.fromkeys(["ungauged.latitude_deg", "minigrid.latitude_deg"], "site.latitude_deg")
# The searches that used such a method.
OUTDATED = {"0.1.0/village": 2, "0.1.0/gappy": 1}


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


def as_renamed(place):
    """A mix's search held the latitude that the project did."""
    place = place.replace("results.mix.inputs.minigrid.latitude_deg", "site.latitude_deg")
    return next((place.replace(old, new) for old, new in RENAMED.items() if place.endswith(old)), place)


def keys(value):
    """The places of the values, whatever the lengths of the lists."""
    return {".".join(part for part in place.split(".") if not part.isdecimal()) for place in leaves(value)}


@pytest.mark.parametrize("path", PROJECTS, ids=named)
def test_a_released_project_opens_whole_and_saves_again(path, tmp_path):
    project, saved = open_project(path), leaves(read(path)["project"])
    now = leaves(json.loads(project.model_dump_json()))
    if read(path)["version"] == 1:
        # An automatic class is now named, and the default uncertainty, which was too low, is now worked out.
        assert {now[place] for place in saved if place.endswith("costs.costing_class")} <= {"micro", "mini"}
        saved = {place: value for place, value in saved.items() if value or not place.endswith("costs.costing_class")}
        if "site.energy_uncertainty_pct" not in project.entered:
            saved["site.energy_uncertainty_pct"] = None
    # A factor of 1 that nobody typed is now empty.
    if "site.transfer_factor" not in project.entered:
        saved["site.transfer_factor"] = None
    # A typed day now names itself as the load's source.
    if project.demand.load and not saved.get("demand.source"):
        saved["demand.source"] = "day"
    # Unless the user said otherwise, only turbines on sale are ranked.
    if "wind.compared" not in project.entered:
        saved["wind.compared"] = "production"
    # So is a count of turbines, and a mini-grid's life and discount rate are the project's.
    if "minigrid.wind_turbines" not in project.entered:
        saved["minigrid.wind_turbines"] = None
    for name in ("years", "discount_pct"):
        if (own := saved.pop(f"minigrid.{name}", None)) is not None:
            saved[f"finance.{name}"] = own
        if f"results.mix.inputs.minigrid.{name}" in saved:
            saved[f"results.mix.inputs.finance.{name}"] = saved.pop(f"results.mix.inputs.minigrid.{name}")
    saved = {as_renamed(place): value for place, value in saved.items() if not place.startswith("entered.")}
    assert {place: now.get(place, "lost") for place in saved} == saved
    assert set(project.entered) == {key_named(RENAMED.get(key, key)) for key in read(path)["project"]["entered"]}
    save_project(project, tmp_path / path.name)
    assert open_project(tmp_path / path.name) == project


@pytest.mark.parametrize("path", PROJECTS, ids=named)
def test_its_saved_searches_are_out_of_date_only_after_a_correction(path):
    project = open_project(path)
    outdated = [name for name, study in STUDIES.items() if study.saved(project) and not study.is_current(project)]
    assert len(outdated) == OUTDATED.get(named(path), 0), outdated


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("village", ["Monthly means", "Line losses", "P90"], ["gaps", "low-voltage"]),
        ("gappy", ["gaps", "low-voltage"], ["Monthly means", "Line losses"]),
    ],
)
def test_what_has_been_corrected_is_said_once(name, said, unsaid, tmp_path):
    project, [notice] = opened(HERE / "0.1.0" / f"{name}.hydrodesk")
    assert all(words in notice.message for words in said) and not any(words in notice.message for words in unsaid)
    save_project(project, tmp_path / "again.hydrodesk")
    assert opened(tmp_path / "again.hydrodesk") == (project, [])


def test_what_a_version_1_file_leaves_out_takes_the_default_of_its_day(tmp_path):
    (path := tmp_path / "bare.hydrodesk").write_text('{"format": "hydrodesk", "version": 1, "project": {}}')
    project = open_project(path)
    assert (project.plant.min_flow_pct, project.costs.regional_factor, project.risk.ranges) == (10, 1, "typed")


@pytest.mark.parametrize(
    ("path", "study"), [(path, study) for path in PROJECTS for study in read(path.with_suffix(".json"))], ids=named
)
def test_its_results_keep_their_keys_and_figures(path, study):
    status, out = printed("run", study, path, "--json")
    assert status == 0
    then, now = read(path.with_suffix(".json"))[study], json.loads(out)
    assert all(notice.keys() >= {"severity", "message", "key"} for notice in now["notices"])
    del then["notices"]
    # A project has one Summary. The changelog gives the upgrade step.
    then = {key: value for key, value in then.items() if study != "summary" or key not in ("hydro", "wind", "minigrid")}
    assert keys(then) - keys(now) == set()
    # A search's path depends on the last digits, which differ between processors.
    if "seed" not in then or study == "risk":
        figures = {place: value for place, value in leaves(then).items() if isinstance(value, int | float)}
        figures = {
            place: value for place, value in figures.items() if not re.match(CORRECTED.get(named(path), "$^"), place)
        }
        # A wind's P90 took 1.28 for 1.2816, and notices have no fixed order.
        figures = {place: value for place, value in figures.items() if not re.search("p90_energy_kwh|notices", place)}
        found = leaves(now)
        assert {place: found[place] for place in figures} == pytest.approx(figures, rel=1e-4)


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_no_released_input_or_flag_is_lost(release):
    commands = read(release / "commands.json")
    assert set(map(key_named, commands["inputs"])) - INPUTS.keys() <= RENAMED.keys()
    for command, flags in commands["flags"].items():
        assert set(flags) <= set(printed(*command.split(), "--help")[1].split())
    inspected = json.loads(printed("inspect", release / "river.csv", "--as", "flow", "--json")[1])
    assert inspected.keys() >= commands["inspect"].keys()
