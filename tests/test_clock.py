"""A new project follows the calendar. Nothing that ships does."""

import subprocess
import sys
import time

import pytest

import hydrodesk
from hydrodesk.clock import today
from hydrodesk.project.document import Project
from hydrodesk.project.examples import EXAMPLES, open_example
from tests.lessons import State


def test_a_user_has_the_computers_date(monkeypatch):
    monkeypatch.delenv("HYDRODESK_TODAY")
    before, found, after = time.strftime("%Y-%m-%d"), today().isoformat(), time.strftime("%Y-%m-%d")
    assert found in (before, after)


def test_another_process_has_the_tests_date(monkeypatch):
    monkeypatch.setenv("HYDRODESK_TODAY", "2031-05-06")
    code = "from hydrodesk.clock import today; print(today())"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "2031-05-06"


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_the_same_in_another_year(name, monkeypatch):
    project = open_example(name)
    monkeypatch.setenv("HYDRODESK_TODAY", "2041-06-01")
    assert open_example(name).model_dump() == project.model_dump()


def test_a_new_project_is_in_this_years_prices_and_says_that_its_exchange_rate_is_old(monkeypatch):
    monkeypatch.setenv("HYDRODESK_TODAY", "2060-06-01")
    project = Project().with_flows(open_example("yeripao").flows)
    project = hydrodesk.change(project, {"site.gross_head_m": 100, "money.currency": "NPR"})
    assert project.money_unit == "NPR 2060"
    assert State(project).says("costing", "There is no NPR rate for 2060")
