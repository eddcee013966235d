import json
from dataclasses import replace

import pytest

from hydrodesk.cli import main
from hydrodesk.paths import MANUAL
from hydrodesk.validation.table import all_checks, as_markdown


@pytest.fixture(scope="module")
def checks():
    return all_checks()


def test_every_published_figure_is_met_or_explained(checks):
    flat = [check for group in checks.values() for check in group]
    assert len(flat) >= 40
    assert [check for check in flat if not check.ok] == []
    assert all(
        check.reason for check in flat if check.tolerance > 0.02 * abs(check.published) and check.unit in ("EUR", "kW")
    )
    assert not any(replace(check, computed=check.computed + 2.1 * check.tolerance).ok for check in flat)


def test_the_manual_has_todays_table(checks):
    page = (MANUAL / "validation.md").read_text(encoding="utf-8")
    assert page == as_markdown(checks), "python -m hydrodesk.validation > docs/validation.md"


def test_the_command_fails_if_a_figure_does(checks, capsys, monkeypatch):
    assert main(["validate", "--json"]) == 0
    first = next(each for each in json.loads(capsys.readouterr().out)["checks"] if "Yeripao" in each["name"])
    assert (first["name"], first["published"], first["ok"]) == ("Yeripao (Hounnou et al.): Mean flow", 0.491, True)
    wrong = {source: [replace(group[0], computed=-1.0)] for source, group in checks.items()}
    monkeypatch.setattr("hydrodesk.cli.commands.all_checks", lambda: wrong)
    assert main(["validate"]) == 1 and "FAILS" in capsys.readouterr().out
