"""A release's projects open whole, and programs written against it keep working."""

import json
import re
from pathlib import Path

import pytest

from hydrodesk.notices import InputError
from hydrodesk.project.document import INPUTS
from hydrodesk.project.storage import open_project, opened, save_project
from hydrodesk.studies.inputs import key_named
from hydrodesk.studies.listing import STUDIES
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.plant.energy import energy_of
from tests.builders import plain
from tests.released.record import HERE, printed

RELEASES = sorted(path.parent for path in HERE.glob("*/commands.json"))
PROJECTS = [path for release in RELEASES for path in sorted(release.glob("*.hydrodesk"))]
# The figures that a corrected method has changed. With the defaults of their day typed in, all others must stay.
_EVERYWHERE = r".*(p90|npv_p|_low|_high|loss_p|next_steps|max_debt_pct|canal_|flow_error_pct|month_to_measure|notices)"
_SPREAD = r".*(energy|mwh|m3s|power_kw|_factor_pct|npv|irr|lcoe|payback|ratio|co2|met_pct|hydro_|dry_season|tariff|net)"
_ONLY_THE_PLANT = r"(?!capacity_kw|design_flow_m3s|net_head_m|turbines|lowest_lcoe)"
CORRECTED = {
    "0.1.0/grid-plant": "weibull_|lowest_dscr",
    # Its regional factor was worked out, and the formulas are as printed only with a factor of 1.
    "0.2.0/grid-plant": r"(?!.*(kw$|mwh|kwh|m3s|_m$|turbines))|.*per_kw",
    # Its flows are weighted by season, and its line is another.
    "0.1.0/gappy": "(?!missing_days)",
    "0.2.0/gappy": r"(?!.*(kw$|mwh|m3s|_m$))|.*per_kw",
    **dict.fromkeys(["0.1.0/monthly-series", "0.2.0/monthly-series"], _SPREAD),
    # A village is one project with its network, and these have monthly means or rain too.
    **dict.fromkeys(["0.1.0/village", "0.2.0/village", "0.2.0/rainy-village"], _ONLY_THE_PLANT),
}
# Their line of 400 V would lose all the power.
REFUSED = {"0.1.0/gappy": "works.line_kv", "0.2.0/gappy": "works.line_kv"}
# Fixed defaults that now follow the plant, where nobody entered them.
AUTOMATIC = [f"works.{name}" for name in ("road_km", "line_km", "line_kv", "penstocks", "crest_m")]
AUTOMATIC += [f"losses.{name}_pct" for name in ("penstock", "generator_efficiency", "transformer")]
AUTOMATIC += ["plant.units", "waterway.material", "waterway.canal_slope", "sizing.max_units"]
# The changelog gives the upgrade step for each.
RENAMED = {"wind.altitude_m": "site.altitude_m"}
RENAMED |= dict.fromkeys(["ungauged.latitude_deg", "minigrid.latitude_deg"], "site.latitude_deg")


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
    """A file's latitude is now part of its origin."""
    return re.sub(r"^(rain|weather)\.latitude_deg", r"\1.origin.place.latitude_deg", RENAMED.get(place, place))


def is_now_automatic(place, saved):
    """In the project, or in one of its alternatives."""
    key = ".".join(place.split(".")[-2:])
    holder = saved["alternatives"][place.split(".")[1]] if place.startswith("alternatives.") else saved
    return key in AUTOMATIC and key not in holder["entered"] and not place.startswith("results.")


def with_defaults_of_its_day(path):
    """The project with the design and the defaults that it had, and RETScreen's formulas as printed."""
    project, saved = open_project(path), read(path)["project"]
    if key := REFUSED.get(named(path)):
        project = project.with_value(key, None)
    design = read(path.with_suffix(".json")).get("energy", {})
    then = {f"plant.{name}": design.get(name) for name in ("turbine", "design_flow_m3s")}
    then |= {"costs.regional_factor": 1, "waterway.canal_slope": 0}
    for key in (key for key in then if project.value(key) is None):
        project = project.with_value(key, then[key])
    return plain(project).with_value("waterway.material", saved.get("waterway", {}).get("material") or "none")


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
    # So is an altitude of 0 that nobody typed. An origin lists what the checks found, where it had an empty field.
    if not saved.get("site.altitude_m") and "site.altitude_m" not in project.entered:
        saved["site.altitude_m"] = None
    saved = {place: value for place, value in saved.items() if value or not place.endswith(".odd_stretch")}
    saved = {place: value for place, value in saved.items() if not is_now_automatic(place, read(path)["project"])}
    assert {place: now.get(place, "lost") for place in saved} == saved
    assert set(project.entered) == {key_named(RENAMED.get(key, key)) for key in read(path)["project"]["entered"]}
    save_project(project, tmp_path / path.name)
    assert open_project(tmp_path / path.name) == project


@pytest.mark.parametrize("path", PROJECTS, ids=named)
def test_its_searches_for_a_plant_are_out_of_date_and_no_other(path):
    project = open_project(path)
    saved = {name for name, study in STUDIES.items() if study.saved(project)}
    assert {name for name in saved if not STUDIES[name].is_current(project)} == saved & {"sizing", "optimum", "mix"}


@pytest.mark.parametrize(("name", "key"), REFUSED.items())
def test_what_cannot_work_is_now_refused_with_its_cure(name, key):
    with pytest.raises(InputError, match="cannot carry") as refused:
        energy_of(open_project(HERE / f"{name}.hydrodesk"))
    assert refused.value.key == key


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("0.1.0/village", ["Monthly means", "one project", "P90"], ["gaps", "Debt"]),
        ("0.1.0/gappy", ["gaps", "line's losses"], ["Monthly means", "village"]),
        ("0.2.0/grid-plant", ["automatic design", "Debt cover", "on sale"], ["Monthly means", "village"]),
    ],
)
def test_what_has_been_corrected_is_said_once(name, said, unsaid, tmp_path):
    project, [notice] = opened(HERE / f"{name}.hydrodesk")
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
def test_its_results_keep_their_keys_and_figures(path, study, tmp_path):
    save_project(with_defaults_of_its_day(path), tmp_path / path.name)
    status, out = printed("run", study, tmp_path / path.name, "--json")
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
        corrected = f"{_EVERYWHERE}|{CORRECTED.get(named(path), '$^')}"
        figures = {place: value for place, value in figures.items() if not re.match(corrected, place)}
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


def opened_as_version_2(tmp_path, **project):
    content = {"format": "hydrodesk", "version": 2, "project": project}
    (path := tmp_path / "old.hydrodesk").write_text(json.dumps(content))
    return open_project(path)


def test_a_loss_or_a_canals_fall_that_was_typed_is_not_counted_twice(tmp_path):
    typed = {"losses": {"penstock_pct": 4, "other_pct": 9}, "entered": ["losses.other_pct", "losses.penstock_pct"]}
    project = opened_as_version_2(tmp_path, works={"soil_canal_m": 600}, **typed)
    assert (project.waterway.material, project.losses.penstock_pct, project.waterway.canal_slope) == ("none", 4, 0)
    project = opened_as_version_2(tmp_path, works={"soil_canal_m": 600})
    assert (project.waterway.material, project.losses.penstock_pct, project.waterway.canal_slope) == (
        "suited",
        None,
        None,
    )


def test_a_typed_design_flow_keeps_its_one_unit(tmp_path):
    assert opened_as_version_2(tmp_path, plant={"units": 1, "design_flow_m3s": 2}).plant.units == 1
    assert opened_as_version_2(tmp_path, plant={"units": 1}).plant.units is None


def test_a_stretch_in_another_unit_keeps_its_warning(tmp_path):
    saved = read(HERE / "0.2.0" / "gauged.hydrodesk")
    saved["project"]["flows"]["origin"]["odd_stretch"] = ["2014-01-01", "2014-12-31", 1000]
    (path := tmp_path / "odd.hydrodesk").write_text(json.dumps(saved), encoding="utf-8")
    warned = [
        each.message for each in origin_notices(open_project(path).flows.origin, None) if each.severity == "warning"
    ]
    assert re.search("from 2014-01-01 to 2014-12-31 are about 1.000 times larger", warned[0])
