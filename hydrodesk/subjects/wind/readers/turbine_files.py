"""The files that other programs keep a turbine in."""

from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.text import is_wtg
from hydrodesk.subjects.wind.readers.pow import pow_table
from hydrodesk.subjects.wind.readers.wtg import wtg_table


def curve_text(source: Source, answers: Answers) -> str:
    """The source's text, with a turbine file's curve as a plain table."""
    text = source.text(answers)
    table = wtg_table(text, answers) if is_wtg(text) else pow_table(text, answers.value("member") or source.name)
    answers.text = table or text
    return answers.text
