"""The reference villages, for the tests and the benchmark."""

import json
from functools import cache
from pathlib import Path

import hydrodesk
from hydrodesk.project.document import Project

FOLDER = Path(__file__).parent / "data" / "minigrid"
_FILE = json.loads((FOLDER / "cases.json").read_text())
CASES = [case | {"keys": _FILE["common"] | case["keys"]} for case in _FILE["cases"]]
DESIGNS, SEARCH = CASES[:-1], CASES[-1]
SUN = [5.4, 5.4, 5.4, 5.2, 4.8, 4.3, 4.4, 5.1, 5.9, 6.3, 6.2, 5.7]
QUICK = {"minigrid.population": 40, "minigrid.generations": 8}


@cache
def with_series(name):
    return hydrodesk.change(Project(), {"series": FOLDER / f"{name}.gz"})


def project_of(case):
    return hydrodesk.change(with_series(case["series"]), case["keys"])


def sun_rows(values, temperatures=(None,) * 12):
    return [{"kwh_m2": value, "temperature_c": air} for value, air in zip(values, temperatures, strict=True)]
