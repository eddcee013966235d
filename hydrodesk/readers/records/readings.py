"""Finding a column by what its heading says, and reading its values."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers, Option
from hydrodesk.readers.records.quantity import check_quantity, is_other, labelled_column
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.words import headings
from hydrodesk.readers.words.quantities import Wanted


def saying(record: Record, words: str) -> list[int]:
    return [index for index in record.reading_columns if headings.says(record.table.said(index), words)]


def choose(record: Record, answers: Answers, option: Option, wanted: Wanted, named: list[int], question: str) -> int:
    """The one column that is so named, or a lone one, or else the user's. It must not hold another quantity."""
    columns = record.reading_columns
    if not columns:
        raise InputError(tr("The file has no column of readings."))
    named = [index for index in named if not is_other(record, index, wanted)] or columns
    found = named[0] if len(named) == 1 else labelled_column(record, wanted)
    column = record.table.choose(answers, option, columns, found, question)
    check_quantity(record, column, wanted, answers, option)
    return column


def impossible(line: int) -> InputError:
    return InputError(tr("Line {line} has an impossible value.").format(line=line), cure=tr("Check it, and the unit."))


def values_of(record: Record, column: int, timing: Timing, answers: Answers) -> tuple[Floats, int]:
    """NaN wherever a row does not count, and the number of missing-value codes."""
    values = record.numbers(column, answers)
    values = np.where(np.isfinite(timing.days) & record.kept_rows(), values, np.nan)
    coded = record.codes(values, column)
    return np.where(coded, np.nan, values), int(coded.sum())


def account_of(
    file: str,
    record: Record,
    column: int,
    units: tuple[str, str | None],
    timing: Timing,
    answers: Answers,
    dry: Rows | bool = False,
) -> Account:
    """The `dry` rows have a word for zero, so they are not skipped."""
    codes, skipped = values_of(record, column, timing, answers)[1], np.where(dry, 0, record.numbers(column, answers))
    name, assumed = record.table.names[column], tuple(answers.assumed)
    lost = record.skipped(column, skipped, timing)
    account = Account(file, name, *units, assumed, missing_codes=codes, station=record.station, **lost)
    return replace(account, dry_readings=int(np.sum(dry)), corrections=tuple(answers.corrections))
