import re

import polib
import pytest

from hydrodesk import i18n
from hydrodesk.cli import main
from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.numerals import rounded, set_decimal_mark
from hydrodesk.project.document import Project, label
from hydrodesk.results import Column, Table
from hydrodesk.subjects.equipment.real_plants import listed_plants, with_use
from hydrodesk.subjects.equipment.real_plants_result import describe_plants
from tests.builders import changed, with_file
from tests.catalogue import messages, path_of

LANGUAGES = i18n.languages()[1:]


def fields(text):
    return sorted(re.findall(r"\{[^}]*\}", text))


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_translation_is_missing_or_left_over(language):
    catalogue = polib.pofile(str(path_of(language)))
    translated = {entry.msgid: entry.msgid_plural for entry in catalogue.translated_entries()}
    assert translated == messages(), f"python -m tests.catalogue {language}"
    for entry in catalogue:
        texts = list(entry.msgstr_plural.values()) or [entry.msgstr]
        assert all(fields(text) == fields(entry.msgid) and ("&" in text) == ("&" in entry.msgid) for text in texts)


@pytest.mark.parametrize(
    ("wanted", "language"),
    [(["fr-BJ"], "fr"), (["yo_NG", "fr_FR.UTF-8"], "fr"), (["en-GB", "fr"], "en"), (["C"], "en")],
)
def test_the_first_language_that_is_spoken_wins(wanted, language):
    i18n.set_language(wanted)
    assert i18n.language() == language


@pytest.mark.parametrize("language", i18n.languages())
def test_lessons_ask_the_same_and_call_inputs_by_their_labels(language):
    def plan():
        return [[(step.places, step.answer) for step in read_lesson(path).steps] for path in shipped_lessons()]

    english = plan()
    i18n.set_language([language])
    assert plan() == english and len(english) == 9
    for path in shipped_lessons():
        assert path.parent.name == language
        for text, key in re.findall(r"\[([^\]]*)\]\(go:\w+/([a-z]+\.\w+)\)", path.read_text(encoding="utf-8")):
            assert text == label(key)


def test_the_command_line_follows_the_system_but_reads_a_script_alike(monkeypatch, capsys):
    monkeypatch.setenv("LANGUAGE", "fr_BJ")
    assert main(["run", "energy", "--example", "yeripao", "--set", "plant.design_flow_m3s=1.125"]) == 0
    assert "1 groupe Pelton, 1,125 m³/s" in capsys.readouterr().out


def test_copies_are_for_the_systems_spreadsheet_whatever_the_language():
    set_decimal_mark(",", spreadsheets=".")
    assert (rounded(1.25), Table("", [Column("a"), Column("b")], [[1.25, 2]]).delimited()) == ("1,25", "a,b\n1.25,2\n")


def test_plants_exported_in_french_come_back_the_same():
    i18n.set_language(["fr"])
    set_decimal_mark(",")
    project = with_use(Project(), [3], "test")
    text = describe_plants(project).tables[0].delimited()
    back = with_file(changed(Project(), plants__published=False), "plants", text)
    for ours, theirs in zip(listed_plants(project), listed_plants(back), strict=True):
        assert (ours.plant.key, ours.plant.cost, ours.use) == (theirs.plant.key, theirs.plant.cost, theirs.use)
        assert ours.subsets - {"published"} == theirs.subsets - {"own"}
