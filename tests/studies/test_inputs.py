"""What follows from an input's declaration alone."""

import subprocess
import sys

import pytest

from hydrodesk.paths import RESOURCES
from hydrodesk.project.declare import Name
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.storage import open_project
from hydrodesk.project.subjects import loaded
from hydrodesk.report.chapters import parts_of
from hydrodesk.studies.inputs import options
from hydrodesk.studies.listing import STUDIES
from hydrodesk.studies.staleness import changed_keys
from tests.builders import changed
from tests.released.record import HERE


@pytest.fixture(scope="module")
def project():
    project = open_project(HERE / "0.1.0" / "grid-plant.hydrodesk")
    for name in ("sizing", "optimum"):
        project = STUDIES[name](project).project
    return project


def test_every_input_has_its_place_in_the_report(project):
    projects, contributions = (project, changed(project, demand__clinics=1)), loaded("report")
    parts = [part for one in projects for each in contributions for part in parts_of(one, each.chapters)]
    parts += [each.annex(project, []) for each in contributions]
    listed = tuple(key for part in parts for key in part.input_keys)
    assert [key for key in INPUTS if not key.startswith((*listed, "report."))] == []


def test_every_name_has_options():
    assert all(options(Project(), key) for key, spec in INPUTS.items() if isinstance(spec, Name))


def test_only_searched_inputs_put_a_search_out_of_date(project):
    unsearched = changed(project, site__name="Other", plant__frequency_hz=60, risk__draws=500, finance__co2_kg_kwh=1)
    for name in ("sizing", "optimum"):
        assert STUDIES[name].is_current(unsearched)
        assert not STUDIES[name].is_current(changed(project, losses__downtime_pct=9))


def test_an_input_newer_than_a_result_counts_only_once_it_is_changed():
    then = {"losses.other_pct": 1.0}
    assert changed_keys(then, then | {"losses.downtime_pct": Project().losses.downtime_pct}) == []
    assert changed_keys(then, then | {"losses.downtime_pct": 9.0}) == ["losses.downtime_pct"]


def test_a_script_that_imports_one_module_gets_every_subjects_defaults():
    script = (
        "from hydrodesk.project.examples import open_example;"
        "from hydrodesk.studies.inputs import effective, options;"
        "project = open_example('yeripao');"
        "assert round(effective(project, 'works.penstock_m'), 1) == 377.4 and options(project, 'calibration.train')"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=RESOURCES.parent)
