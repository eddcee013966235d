"""No order that is meant for the user of the window reaches the reader of a report."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

import hydrodesk
from hydrodesk import i18n
from hydrodesk.i18n import for_a_reader, tr, tr_n
from hydrodesk.notices import InputError
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.report.compose import compose
from tests.builders import changed, everything

# Written apart from the product's own list of verbs. In French every order ends in -ez.
ON_SCREEN = {
    "en": r"\b(you|your|click|press|tabs?|typed|choose|enter|import|tick|button)\b|\bthe (?!first)\w+ page\b|\s--[a-z]"
    r"|(^|[.:,] )(check|try|ask|add|use|get|set|raise|widen|leave|empty|run|see|switch|select|clear) .*\.$",
    "fr": r"\b(vous|votre|vos|onglets?|bouton|saisir|choisir|cliquer|importer)\b|\b(?!assez|chez)\w+ez\b|\s--[a-z]",
}
_NEVER_IN_A_REPORT = {"pages", "readers", "records", "inputs", "scripted", "importing", "weather_importing"}


def orders(texts, language):
    return [text for text in texts if re.search(ON_SCREEN[language], text.replace("{typed}", ""), re.I)]


def outside_cures(node):
    """The node and all within it, but for what is given as a cure or assigned to `cure`."""
    if isinstance(node, ast.keyword) and node.arg == "cure":
        return []
    parts = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Assign) and "cure" in (names := ast.unparse(node.targets[0]).strip("()").split(", ")):
        values = node.value.elts if isinstance(node.value, ast.Tuple) else [node.value]
        parts = [value for name, value in zip(names, values, strict=True) if name != "cure"]
    return [node, *(each for part in parts for each in outside_cures(part))]


@cache
def causes():
    """Every text but the cures in a function that gives notices or refuses a study, met by an example or not."""
    found = []
    for path in sorted(Path(hydrodesk.__file__).parent.glob("s*/**/*.py")):
        if _NEVER_IN_A_REPORT & {*path.parts[-4:], path.stem}:
            continue
        for function in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            # That one only answers a button.
            if not isinstance(function, ast.FunctionDef) or function.name == "with_equipment_cost":
                continue
            gives_notices = function.returns and re.search("Notice|InputError", ast.unparse(function.returns))
            statements = (each for each in ast.walk(function) if isinstance(each, ast.Raise | ast.Assign))
            refusals = [each for each in statements if re.match("raise InputError|cause =", ast.unparse(each))]
            nodes = [each for part in ([function] if gives_notices else refusals) for each in outside_cures(part)]
            found += [call for call in nodes if is_translation(call)]
    return found


def is_translation(node):
    return getattr(getattr(node, "func", None), "id", "") in ("tr", "tr_n") and isinstance(node.args[0], ast.Constant)


def for_the_reader(call):
    on_paper = {each.arg: each.value.value for each in call.keywords}
    texts = [each.value for each in call.args[:2]]
    return tr(*texts, **on_paper) if call.func.id == "tr" else tr_n(*texts, 2, **on_paper)


@pytest.mark.parametrize("language", ON_SCREEN)
def test_no_notice_gives_the_reader_an_order(language):
    calls = causes()
    i18n.set_language([language])
    with for_a_reader():
        texts = list(map(for_the_reader, calls))
    assert len(texts) > 200
    assert orders(texts, language) == [], "Give the order as the cure, or give the text its words on_paper."


def test_the_cause_stays_and_the_window_keeps_the_cure():
    project = open_example("yeripao")
    [notice] = [each for each in hydrodesk.run("costing", project)["notices"] if "assumed lengths" in each["cause"]]
    assert notice["cure"] == "Enter the site's own."
    assert notice["message"] == f"{notice['cause']} {notice['cure']}"
    page = " ".join(compose(project).decision[0].prose)
    assert notice["cause"] in page
    assert notice["cure"] not in page


@pytest.mark.parametrize("language", ON_SCREEN)
@pytest.mark.parametrize("name", [*EXAMPLES, "everything"])
def test_a_report_gives_no_order_and_says_each_caveat_once(name, language):
    project = everything() if name == "everything" else open_example(name)
    i18n.set_language([language])
    report = compose(project)
    sections = [*report.decision, *report.sections, *report.appendix]
    texts = [*(text for section in sections for text in section.texts()), *(each.message for each in report.warnings)]
    assert orders(texts, language) == []
    for notice in (*report.warnings, *(each for section in sections for each in section.result.notices)):
        assert sum(notice.message in text for text in texts) == 1, notice.message
    assert [section.title for section in report.sections if not section.prose] == []


def test_users_own_words_are_left_alone():
    charge = {"name": "Land. Check with the chief.", "amount": 1000}
    [page] = compose(changed(open_example("grid-plant"), finance__charges=[charge])).decision
    assert any("Land. Check with the chief." in text for text in page.prose)


def test_where_there_is_no_report_the_user_still_gets_the_cure():
    with pytest.raises(InputError, match=r"not complete\. .*\. [A-Z]"):
        compose(changed(open_example("minna"), wind__turbine="No such turbine"))
