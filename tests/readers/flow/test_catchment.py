"""A depth of runoff and the project share one area."""

import json

import pytest

import hydrodesk
from hydrodesk.cli import main
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.notices import river_notices
from tests.builders import changed, with_file
from tests.readers.files import days, table

# 2 mm a day from 86.4 km² are 2 m³/s.
DEPTHS = table("Date;Runoff (mm/day)", "{day};2", days(365))


def doubts(project):
    return [each.key for each in river_notices(project) if "imported for a catchment" in each.message]


def test_the_sites_area_serves_the_command_line_and_python(tmp_path, capsys):
    (path := tmp_path / "runoff.csv").write_text(DEPTHS)
    sets = ["--set", "site.gross_head_m=40", "--set", "site.catchment_km2=86.4"]
    assert main(["run", "energy", "--flows", str(path), *sets, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["mean_flow_m3s"] == pytest.approx(2)
    project = hydrodesk.change(Project(), {"flows": path, "site.catchment_km2": 43.2})
    assert project.flows.flows_m3s[0] == pytest.approx(1)


def test_a_neighbours_depths_are_scaled_to_the_site_once():
    site = changed(Project(), site__gross_head_m=40, site__catchment_km2=43.2, site__gauge_catchment_km2=86.4)
    project = with_file(site, "flow", DEPTHS)
    assert hydrodesk.run("energy", project)["mean_flow_m3s"] == pytest.approx(1) and not doubts(project)


@pytest.mark.parametrize("title", ["Bassin versant : 86,4 km²", "AEo: 86,4 km²", "Area: 86.4 km2"])
def test_the_files_area_enters_the_project_and_the_flows_follow_another(title):
    project = with_file(Project(), "flow", f"{title}\n{DEPTHS}")
    assert project.site.catchment_km2 == 86.4 and not doubts(project)
    assert doubts(changed(project, site__catchment_km2=12)) == ["site.catchment_km2"]
    assert river_of(changed(project, site__catchment_km2=43.2)).mean_m3s == pytest.approx(1)
    kept = with_file(changed(Project(), site__catchment_km2=12), "flow", f"{title}\n{DEPTHS}")
    assert kept.site.catchment_km2 == 12 and kept.flows.flows_m3s[0] == pytest.approx(2) and doubts(kept)
