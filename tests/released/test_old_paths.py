import subprocess
import sys
from importlib import import_module

import pytest


def test_a_script_with_the_old_imports_runs_in_a_fresh_process():
    script = """
from hydrodesk.studies.automatic import effective
from hydrodesk.project.examples import open_example
assert effective(open_example("yeripao"), "optimum.max_head_m") == 125.8
import hydrodesk.studies.wind_ranking
from hydrodesk.studies import energy
from hydrodesk.studies.river import *
from hydrodesk.studies.options import in_force
from hydrodesk.cli.studies import STUDIES
project, result, values = STUDIES["energy"](open_example("yeripao"))
assert values["residual_flow_m3s"] == river_of(project).residual_m3s == in_force(project, "site.residual_flow_m3s")
assert energy.describe_energy(project).figures[0] == result.figures[0]
assert hydrodesk.studies.wind_ranking.comparison_of
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_module_that_moved_whole_is_the_same_module():
    assert import_module("hydrodesk.project.origin") is import_module("hydrodesk.project.records.origin")


def test_what_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("hydrodesk.studies.nothing")
    assert not hasattr(import_module("hydrodesk.studies.river"), "nothing")
