"""Keystrokes in the window's forms, in any order, give the project that Python and the command line do."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from hydrodesk.numerals import exact
from hydrodesk.project.declare import Choice, Currency, Flag, Number
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.studies.inputs import options
from hydrodesk.units import CUBIC
from tests.doors import FLOWS, by_python, one_by_one, quietly_changed, some_inputs, summary_of
from tests.ui.user import choose, click, dialogs, new_site, paste, press, settle, type_into

_ISOLATED, _FORMULA = {"demand.isolated": True}, {"costs.model": "formula"}
# A form hides what does not count, so a user first makes these choices. By the start of the key; the first fits.
_WAYS = {
    "demand.source": _ISOLATED,
    ("demand.daily", "demand.peak"): _ISOLATED | {"demand.source": "own"},
    "demand.": _ISOLATED | {"demand.source": "users"},
    "risk.ranges": _FORMULA,
    "risk.": _FORMULA | {"risk.ranges": "typed"},
    "finance.tariff": {"demand.isolated": False},
    "finance.": {"finance.debt_pct": 50},
    "site.regime": {"site.low_flow_m3s": None},
}


def set_row(window, key, value):
    window.tabs.reveal(key)
    settle()
    spec, row = INPUTS[key], window.tabs.currentWidget().form.rows[key]
    assert row.editor.isVisible()
    match spec:
        case Number():
            type_into(window, key, "" if value is None else exact(value) + " m3/s" * (spec.unit == CUBIC))
        case Flag():
            for _ in range(1 + (row.editor.isChecked() == value)):
                QTest.keyClick(row.editor, Qt.Key.Key_Space)
        case Choice() if value is None:
            QTest.keyClick(row.editor, Qt.Key.Key_Home)
        case Choice():
            choose(row.editor, spec.options[value])
        case Currency():
            choose(row.editor, value)
        case _:
            choose(row.editor, options(window.document.project, key)[value])


def enter(window, key, value, wanted, chosen):
    """Each choice that opened the way is then put to its `wanted` value, and noted in `chosen`."""
    spec, way = INPUTS[key], {}
    if not window.document.project.applies(key):
        way = next((way for start, way in _WAYS.items() if key.startswith(start)), None) or {spec.when[0]: spec.selects}
    for other, opening in way.items():
        enter(window, other, opening, wanted, chosen)
    set_row(window, key, value)
    for other in reversed(way):
        is_empty = isinstance(INPUTS[other], Number) and other not in wanted.entered
        chosen[other] = None if is_empty else wanted.value(other)
        enter(window, other, chosen[other], wanted, chosen)


@pytest.mark.parametrize("seed", range(3))
def test_the_window_gives_what_python_does(window, seed):
    inputs, chosen = some_inputs(seed), {}
    tab, wanted = new_site(window), by_python(inputs)
    for key, value in one_by_one(inputs, seed).items():
        if key in ("site.low_flow_m3s", "site.regime", "site.gross_head_m"):
            give_flows(window, tab)
        enter(window, key, value, wanted, chosen)
    project = window.document.project
    # Only the note of where the flows came from differs.
    expected = quietly_changed(Project().with_flows(project.flows), inputs | chosen)
    assert project == expected
    assert summary_of(project) == summary_of(by_python(inputs | chosen))


def give_flows(window, tab):
    if not window.document.project.flows:
        window.tabs.setCurrentWidget(tab)
        with dialogs(paste("\n".join(f"{flow} m3/s" for flow in FLOWS))):
            click(tab.form.months)


def test_a_price_that_selected_its_model_can_be_emptied_and_typed_anew(window):
    window.document.replace(by_python({"site.gross_head_m": 80, "costs.price_per_kw": 2500}))
    window.files.opened.emit("sizing")
    field = type_into(window, "costs.price_per_kw", "", finish=False)
    assert window.document.project.costs.model == "formula"
    for key in (Qt.Key.Key_9, Qt.Key.Key_0, Qt.Key.Key_0):
        press(window, key)
    assert field.isVisible()
    assert (window.document.project.costs.model, window.document.project.costs.price_per_kw) == ("per_kw", 900)
