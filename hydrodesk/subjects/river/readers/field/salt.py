"""A conductivity logger's file: the wave of salt, in µS/cm at an even step."""

import re
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import whole
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.quantity import unit_texts
from hydrodesk.readers.records.readings import choose, saying
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.quantities import CONDUCTIVITY

_MAX_VALUES = 20_000
_UNITS = {"uS/cm": 1.0, "mS/cm": 1000.0}
_CLOCK = re.compile(r"(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)")


@dataclass(frozen=True, eq=False)
class SaltWave:
    step_s: float
    conductivities_us_cm: Floats


def read_salt(source: Source, answers: Answers) -> SaltWave:
    record = Record(source, answers)
    table, question = record.table, tr("Which column holds the conductivity at 25 °C?")
    column = choose(record, answers, "column", "conductivity", saying(record, CONDUCTIVITY), question)
    texts = map(plain, unit_texts(record, column, "conductivity"))
    said = next((text for text in texts if re.search(r"\b[muμ]s\b", text)), "")
    stated = "mS/cm" if re.search(r"\bms\b", said) else "uS/cm" if re.search(r"\b[uμ]s\b", said) else None
    choices = {unit: unit.replace("u", "µ") for unit in _UNITS}
    unit = answers.unit("unit", choices, stated, table.names[column])
    values = table.numbers(column, answers) * _UNITS[unit]
    times = _seconds(record, column, answers)
    rows = (values >= 0) & record.kept_rows() & (True if times is None else np.isfinite(times))
    if not 5 <= rows.sum() <= _MAX_VALUES:
        cause = tr("A wave of salt takes from 5 to {limit} readings.")
        raise InputError(cause.format(limit=whole(_MAX_VALUES)), cure=tr("Keep the rows of one wave."))
    steps = np.empty(0) if times is None else np.diff(times[rows])
    found = round(float(np.median(steps)), 3) if len(steps) and steps.min() > 0 else None
    step = answers.number("step_s", (0.01, 600), found, tr("How many seconds lie between two readings?"))
    read_at = (times if times is not None and step == found else step * np.arange(len(values)))[rows]
    if np.ptp(read_at) > _MAX_VALUES * step:
        raise InputError(tr("The readings have a long break."), cure=tr("Keep the rows of one wave."))
    # A reading that the logger dropped must not shorten the wave.
    even = np.arange(read_at[0], read_at[-1] + step / 2, step)
    return SaltWave(step, np.interp(even, read_at, values[rows]))


def _seconds(record: Record, column: int, answers: Answers) -> Floats | None:
    """From a clock with seconds, or a column that says that it counts them."""
    table = record.table
    for index in (index for index in range(len(table.names)) if index != column):
        if _CLOCK.search(table.sample(index)[0]):
            cells = table.column(index)
            clocks = [match.groups() if (match := _CLOCK.search(text)) else ("nan",) * 3 for text in cells.texts]
            parts = np.array([[float(part.replace(",", ".")) for part in clock] for clock in clocks])
            return np.asarray((parts @ [3600, 60, 1])[cells.codes])
        if index in table.number_columns and says(table.said(index), r"s|secs?|seconds?|secondes?"):
            return table.numbers(index, answers)
    return None
