"""What a file says that a column holds. It is heard even where the user has named the column and its unit."""

import re

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers, Option
from hydrodesk.readers.records import preamble
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.words import quantities
from hydrodesk.readers.words.headings import NEUTRAL, says, says_only, spaced
from hydrodesk.readers.words.quantities import Quantity, Wanted

_VALUE = r"value|valeur|valore?|nilai|(?:mess)?wert|result(?:at|ado)?"
_RUNNING = r"\w*[ck]umul\w*|cum|totali[sz]\w+|running|to date|ytd|index|compteur|contador|contatore|zahler\w*"


def is_other(record: Record, column: int, wanted: Wanted) -> bool:
    """By its heading alone."""
    return quantities.named(record.table.said(column), wanted) not in (None, wanted)


def quantity_of(record: Record, column: int, wanted: Wanted) -> Quantity | None:
    """By its heading, else its rows' labels, else the lines above the table, else its sheet's name."""
    table, introduction = record.table, record.introduction()
    found = quantities.named(table.said(column), wanted)
    if found not in (None, wanted):
        return found
    for text in (record.unit_cells(), record.label_cells()):
        if labelled := quantities.named(text, wanted):
            # Beside a heading that names the quantity, a label may be for another column.
            return labelled if not found or len(record.reading_columns) == 1 else found
    # The introduction may speak of any of the columns that do name theirs.
    others = {quantities.named(table.said(index), wanted) for index in record.reading_columns if index != column}
    said = quantities.named(preamble.declared(introduction), wanted) or preamble.titled_quantity(introduction, wanted)
    # A sheet called “temp” is a temporary one.
    if not said and quantities.is_bare(record.sheet) and not says(record.sheet, "temp"):
        said = quantities.named(record.sheet, wanted)
    return found or (None if said in others else said)


def labelled_column(record: Record, wanted: Wanted) -> int | None:
    """The one column called “Value” or the like, in a file which says elsewhere that it holds what is wanted."""
    table = record.table
    found = [index for index in record.reading_columns if says(spaced(table.names[index]), _VALUE)]
    found = [index for index in found if says_only(spaced(table.names[index]), NEUTRAL)]
    said = f"{record.label_cells()} {preamble.declared(record.introduction())}"
    return found[0] if len(found) == 1 and quantities.named(said, wanted) == wanted else None


def unit_texts(record: Record, column: int, wanted: Wanted) -> list[str]:
    """Where a column's unit may be stated, the surest first. A heading with brackets has had its say."""
    said = record.table.said(column)
    if re.search(r"[(\[]", said):
        return [said]
    is_alone = all(is_other(record, index, wanted) for index in record.reading_columns if index != column)
    above = [preamble.on_unit(record.introduction(), wanted)] if is_alone else []
    return [said, record.unit_cells(), record.label_cells(), *above]


def check_not_running(record: Record, column: int, values: Floats, timing: Timing) -> None:
    """A “cumul” may be each day's own total, so the values must also rise and hardly ever fall."""
    if not says(spaced(record.table.said(column)), _RUNNING):
        return
    rows = np.isfinite(values)
    steps = np.diff(values[rows][np.lexsort((timing.minutes[rows], timing.days[rows]))])
    if np.sum(steps > 0) > 5 * (1 + np.sum(steps < 0)):
        raise running_total(record.table.names[column])


def running_total(name: str) -> InputError:
    message = tr("“{name}” is a running total. Subtract each row from the next, and import those amounts.")
    return InputError(message.format(name=name))


def pressure_message(name: str) -> str:
    return tr(
        "“{name}” is a pressure, not a water level. "
        "Compensate it with a barometer's record in the logger's program, and export the level."
    ).format(name=name)


def _check_scale(record: Record, answers: Answers) -> None:
    if words := next(filter(preamble.speaks_of_a_scale, record.introduction().splitlines()), None):
        question = tr(
            "The file says “{words}”. If the values are still to be multiplied or divided, do that in a spreadsheet "
            "and delete these words. Otherwise, choose to read them as written."
        ).format(words=words.strip('#;,"\t ')[:80])
        answers.settle("scale", {"written": tr("Read the values as written")}, None, question)
        answers.assume("scaled")


def check_quantity(record: Record, column: int, wanted: Wanted, answers: Answers, option: Option = "column") -> None:
    if (found := quantity_of(record, column, wanted)) is None or found == wanted:
        _check_scale(record, answers)
        return
    if (found, wanted) == ("level", "flow"):
        answers.other_kind = "levels" if option == "column" else ""
        message = tr("“{name}” is a water level, not a flow. Convert it with the gauge's rating curve first.")
    elif (found, wanted) == ("pressure", "level"):
        message = pressure_message("{name}")
    else:
        message = tr("The file says that “{name}” is {found}, not {wanted}. Choose another column or another file.")
    names = {"found": tr(quantities.NAMES[found]), "wanted": tr(quantities.NAMES[wanted])}
    message = message.format(name=record.table.names[column], **names)
    if answers.value("series"):
        raise answers.question("series", message)
    raise answers.question(option, message) if len(record.reading_columns) > 1 else InputError(message)
