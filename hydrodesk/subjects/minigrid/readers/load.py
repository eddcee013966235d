"""A load, as a year of hours."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.hours import DAYS
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.quantity import check_quantity, unit_texts
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.quantities import POWER_UNITS, is_power, power_unit_in
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.quantities import LOAD
from hydrodesk.subjects.minigrid.readers.hour_rows import HourRows
from hydrodesk.subjects.minigrid.readers.hourly import (
    HourlyReading,
    check_powers,
    check_some_load,
    filled_year,
    only,
    value_columns,
)
from hydrodesk.subjects.minigrid.records import MAX_KW

_ENERGY_UNITS = {f"{unit}h": kw for unit, kw in POWER_UNITS.items()}


def read_load(source: Source, answers: Answers) -> HourlyReading:
    record = Record(source, answers)
    table, columns = record.table, value_columns(record)
    found = [index for index in columns if says(table.said(index), LOAD)]
    found = found or [index for index in columns if is_power(table.said(index))] or columns
    column = table.choose(answers, "column", columns, only(found), tr("Which column holds the load?"))
    check_quantity(record, column, "power", answers)
    units = (_energy_unit(text) or power_unit_in(text) for text in unit_texts(record, column, "power"))
    stated = next(filter(None, units), None)
    energy = stated in _ENERGY_UNITS
    choices = {each: each for each in (_ENERGY_UNITS if energy else POWER_UNITS)}
    unit = answers.unit("power_unit", choices, stated, table.names[column])
    rows = HourRows(record, [column], answers)
    values = rows.values(column) * (_ENERGY_UNITS[unit] / rows.step_h() if energy else POWER_UNITS[unit])
    check_powers(table, column, (values < 0) | (values > MAX_KW))
    steps = np.diff(values[np.isfinite(values)])
    if (steps > 0).sum() > max(DAYS, 100 * (steps < 0).sum()):
        cause = tr("“{name}” only rises, as a meter's total does.")
        raise InputError(cause.format(name=table.names[column]), cure=tr("Give what was used in each hour."))
    load, filled = filled_year(rows.as_year(values))
    check_some_load(load)
    return HourlyReading(load, rows.account(source.name, unit, stated), filled)


def _energy_unit(said: str) -> str | None:
    stated = [unit for unit in _ENERGY_UNITS if says(said, f"{unit[:-1].lower()}[.· ]?h")]
    return stated[0] if len(stated) == 1 else None
