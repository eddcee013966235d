"""The keys that the commands really give are those that the files json_keys.toml declare."""

import json
from functools import reduce

import pandas as pd
import pytest

import hydrodesk
from hydrodesk import change, example
from hydrodesk.cli import main
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.studies.listing import STUDIES
from tests.json_reference import commands_in, declared_tables

TABLES = declared_tables()
DAYS = pd.date_range("2021-01-01", "2022-12-31")
SEASONS = pd.Series(1.0 + abs(DAYS.month - 7), DAYS)
GRANT_AND_LOAN = {"finance.tariff": 0.3, "finance.grant_pct": 20, "finance.debt_pct": 50}
NOTHING_SOLD = {"finance.tariff": 0}
VILLAGE = {"demand.isolated": True, "demand.tier3_homes": 100}
FREE_HYDRO = {"minigrid.hydro_search": "keep", "minigrid.hydro_price": 0}
WIND = {"wind.mean_m_s": 6, "wind.compared": "paper"}
NSGA2_WITH_TEST = {"calibration.algorithm": "nsga2", "calibration.train": "europe", "calibration.test": "rest"}
MIX = {**WIND, "minigrid.wind_turbines": 1, "minigrid.diesel_kw": 5}


def declared_keys(name):
    keys = set().union(*map(declared_keys, TABLES[name].get("also", ())))
    for key, (_, _, *inner) in TABLES[name]["keys"].items():
        keys |= {key, *(f"{key}.{each}" for table in inner for each in declared_keys(table))}
    return keys


def given_keys(values, wildcards, prefix=""):
    """`wildcards` has the keys such as `factors.REGION`, by prefix."""
    for name, value in values.items():
        is_list = isinstance(value, list)
        yield (key := wildcards.get(prefix, prefix + name) + "[]" * is_list)
        for each in value if is_list else [value]:
            if isinstance(each, dict):
                yield from given_keys(each, wildcards, f"{key}.")


def assert_as_declared(command, outputs):
    declared = declared_keys(command)
    wildcards = {key[: key.rfind(".") + 1]: key for key in declared if key.rpartition(".")[2].isupper()}
    given = {key for output in outputs for key in given_keys(output, wildcards)}
    # A list may be null, and there may be no notice to look into.
    undeclared = {key for key in given - declared if f"{key}[]" not in declared}
    never_given = {key for key in declared - given if key.removesuffix("[]") not in given and "notices[]." not in key}
    assert undeclared == set()
    assert never_given == set()


def site(*changes):
    return reduce(change, [{"flows": SEASONS / 20, "site.gross_head_m": 40}, *changes], hydrodesk.Project())


def ungauged(values):
    readings = {day: 0.3 * SEASONS[day] ** 2 for day in ("2021-01-15", "2021-03-15", "2021-05-15", "2021-07-15")}
    return change(hydrodesk.Project(), {"site.gross_head_m": 40, "readings": readings, **values})


def short(section):
    return {f"{section}.population": 20, f"{section}.generations": 2}


# Between them, a study's projects must reach each of its optional keys.
PROJECTS = {
    "summary": lambda: [
        site(VILLAGE, WIND, GRANT_AND_LOAN),
        site(VILLAGE, NOTHING_SOLD),
        site(VILLAGE, MIX, GRANT_AND_LOAN),
        site(VILLAGE, MIX, NOTHING_SOLD),
        change(example("minna"), GRANT_AND_LOAN),
    ],
    "energy": lambda: [
        site(VILLAGE),
        example("ungauged"),
        ungauged({"levels": SEASONS}),
        ungauged({"ungauged.yearly_rain_mm": 1500, "ungauged.yearly_pet_mm": 900, "site.catchment_km2": 20}),
    ],
    "sizing": lambda: [site(short("sizing"))],
    "waterway": lambda: [site({"waterway.material": "hdpe"})],
    "estimate": lambda: [site()],
    "calibration": lambda: [site(short("calibration"), NSGA2_WITH_TEST)],
    "costing": lambda: [site(), site(VILLAGE, GRANT_AND_LOAN)],
    "optimum": lambda: [site(short("optimum"))],
    "risk": lambda: [site()],
    "wind": lambda: [
        change(example("minna"), {"flows": SEASONS, "site.gross_head_m": 40, **GRANT_AND_LOAN}),
        change(example("minna"), {"works.line_km": 1}),
    ],
    "minigrid": lambda: [site(VILLAGE), site(VILLAGE, NOTHING_SOLD)],
    "mix": lambda: [site(VILLAGE, short("minigrid"), values) for values in (WIND, NOTHING_SOLD | FREE_HYDRO)],
}


def daily(heading):
    return SEASONS.rename(heading).to_csv(index_label="date")


def hourly(header, cells_at):
    hours = pd.date_range("2021-01-01", periods=8760, freq="h")
    return "\n".join([f"time,{header}", *(f"{time},{cells_at(time.hour)}" for time in hours)])


FILES = {
    "flow": lambda: daily("flow (m3/s)"),
    "readings": lambda: "date,flow (m3/s)\n2021-01-15,2\n2021-03-15,1",
    "rain": lambda: daily("rain (mm)"),
    "levels": lambda: daily("level (m)"),
    "salt": lambda: "Time,EC (uS/cm)\n" + "\n".join(f"10:00:{10 + n},{140 - abs(n - 10) * 10}" for n in range(21)),
    "plants": lambda: "name,power (kW),head (m),flow (m3/s),cost (EUR),year\nMill,100,50,0.25,90000,2020",
    "wind": lambda: daily("speed 10 m (m/s)"),
    "curve": lambda: "speed (m/s),power (kW)\n3,0\n6,1\n9,3\n12,5\n20,5",
    "load": lambda: hourly("load (kW)", lambda hour: 1 + hour),
    "weather": lambda: hourly("GHI (W/m2)", lambda hour: 800 * (8 <= hour < 16)),
    "series": lambda: "hour,load_kw,hydro_kw\n" + "\n".join(f"{hour},2,3" for hour in range(8760)),
}


def printed(capsys, *arguments):
    status = main([*arguments, "--json"])
    output = capsys.readouterr()
    assert status == 0, output.err
    return json.loads(output.out)


def test_every_command_is_declared():
    commands = {"validate", *(f"run {name}" for name in STUDIES), *(f"inspect --as {name}" for name in FILE_KINDS)}
    assert set(commands_in(TABLES)) == commands


def test_every_shared_group_is_used():
    included = {name for table in TABLES.values() for name in table.get("also", ())}
    nested = {name for table in TABLES.values() for entry in table["keys"].values() for name in entry[2:]}
    assert included | nested | set(commands_in(TABLES)) == TABLES.keys()


@pytest.mark.parametrize("study", STUDIES)
def test_a_study_gives_the_declared_keys(study):
    assert_as_declared(f"run {study}", [hydrodesk.run(study, project) for project in PROJECTS[study]()])


@pytest.mark.parametrize("kind", FILE_KINDS)
def test_inspect_gives_the_declared_keys(kind, tmp_path, capsys):
    (path := tmp_path / "file.csv").write_text(FILES[kind](), encoding="utf-8")
    assert_as_declared(f"inspect --as {kind}", [printed(capsys, "inspect", str(path), "--as", kind)])


def test_validate_gives_the_declared_keys(capsys):
    assert_as_declared("validate", [printed(capsys, "validate")])


def test_a_notice_has_the_declared_keys():
    notices = hydrodesk.run("energy", site())["notices"]
    assert set(given_keys({"notices": notices}, {})) == declared_keys("Notices")
