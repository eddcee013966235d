"""Which of a workbook's sheets is read."""

import re

from hydrodesk.i18n import tr
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.contents import first_unlike, of_sheet

ALL_SHEETS = "all"
# A sheet of notes has hardly a line with a number in a cell of its own.
_NUMBERS = re.compile(r"(?:^|\t)-?\d[\d.,]*(?:\t.*)?$", re.MULTILINE)


def chosen_text(sheets: dict[str, str], answers: Answers) -> str:
    """The one sheet that may hold what is wanted, or the user's, or all of them in turn."""
    if len(sheets) < 2:
        answers.sheet_name = "".join(sheets)
        return "".join(_titled(name, text) for name, text in sheets.items())
    filled = [name for name, text in sheets.items() if _has_numbers(text)]
    held = {name: of_sheet(name, sheets[name], answers.wanted) for name in filled if answers.wanted}
    likely = [name for name, found in held.items() if found.quantity in (None, answers.wanted)] or filled
    choices = {ALL_SHEETS: tr("All, one after another"), **{name: name for name in sheets}}
    question = tr("The workbook has several sheets with numbers. Which one is to be read?")
    name = answers.settle("sheet", choices, likely[0] if len(likely) == 1 else None, question)
    answers.sheet_name = name if name in sheets else ""
    if name not in sheets and (unlike := first_unlike(held.items())):
        (first, one), (second, other) = unlike
        message = tr("“{first}” holds {one}, and “{second}” holds {other}. They cannot be joined: choose one sheet.")
        del choices[ALL_SHEETS]
        raise answers.question("sheet", message.format(first=first, one=one.text(), second=second, other=other.text()))
    return "\n".join(_titled(each, text) for each, text in sheets.items() if each == name or name not in sheets)


def _has_numbers(text: str) -> bool:
    rows = _NUMBERS.findall(text[:100_000])
    return len(rows) > 2 or any(row.count("\t") >= 11 for row in rows)


def _titled(name: str, text: str) -> str:
    """A yearbook may give its year only as the sheet's name. It replaces a first line that is empty."""
    if not re.fullmatch(r"\D*(?:18|19|20)\d\d\D*", name):
        return text
    first, _, rest = text.partition("\n")
    return f"# {name}\n{text if first.strip() else rest}"
