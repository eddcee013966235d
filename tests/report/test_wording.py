"""No order that is meant for the user of the window reaches the reader of a report."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

import hydrodesk
from hydrodesk import i18n
from hydrodesk.i18n import tr, tr_n, worded_by
from hydrodesk.notices import InputError
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.report.compose import compose
from hydrodesk.report.wording import REWORDED, for_reader
from tests.builders import changed, everything
from tests.catalogue import messages

# Written apart from the product's own list of verbs. In French every order ends in -ez.
ON_SCREEN = {
    "en": r"\b(you|your|click|press|tabs?|typed|choose|enter|import|tick|button)\b|\bthe (?!first)\w+ page\b|\s--[a-z]"
    r"|(^|[.:,] )(check|try|ask|add|use|get|set|raise|widen|leave|empty|run|see|switch|select|clear) .*\.$",
    "fr": r"\b(vous|votre|vos|onglets?|bouton|saisir|choisir|cliquer|importer)\b|\b(?!assez|chez)\w+ez\b|\s--[a-z]",
}


def orders(texts, language):
    return [text for text in texts if re.search(ON_SCREEN[language], text.replace("{typed}", ""), re.I)]


@cache
def notice_texts():
    """Every sentence in a study's function that gives notices, whether or not an example meets it."""
    found = []
    for path in sorted(Path(hydrodesk.__file__).parent.glob("s*/**/*.py")):
        for function in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(function, ast.FunctionDef) and function.returns and "Notice" in ast.unparse(function.returns):
                for call in ast.walk(function):
                    name = getattr(getattr(call, "func", None), "id", "")
                    if name in ("tr", "tr_n") and isinstance(call.args[0], ast.Constant):
                        found.append((call.args[0].value, call.args[1].value if name == "tr_n" else ""))
    return found


def reader_texts(language):
    i18n.set_language([language])
    with worded_by(for_reader):
        return {one: tr_n(one, many, 2) if many else tr(one) for one, many in notice_texts()}


@pytest.mark.parametrize("language", ON_SCREEN)
def test_no_notice_gives_the_reader_an_order(language):
    texts = reader_texts(language)
    assert len(texts) > 150
    assert orders(texts.values(), language) == [], "End the message with its cure, or list it in report/wording.py."


def test_french_keeps_the_same_facts():
    def fields(texts):
        return {key: (bool(text), sorted(re.findall(r"\{\w+\}", text))) for key, text in texts.items()}

    assert fields(reader_texts("fr")) == fields(reader_texts("en"))


def test_each_rewording_is_of_a_text_in_use():
    assert set(REWORDED) - set(messages()) == set()


def test_the_cause_stays_and_the_window_keeps_the_cure():
    text = "The investment rests on assumed lengths: {lengths}. Enter the site's own."
    assert reader_texts("en")[text] == "The investment rests on assumed lengths: {lengths}."
    assert tr(text) == text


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
