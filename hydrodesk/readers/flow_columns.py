"""Which column of a table holds the flow, in what unit, and whether the table can be trusted with it."""

import re

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers import headings
from hydrodesk.readers.dates import is_date
from hydrodesk.readers.options import Question
from hydrodesk.readers.table import DatedTable, cut_in_two

# A column of quality codes has no more different values than this.
_MOST_CODES = 8


def reading_columns(table: DatedTable) -> tuple[str, ...]:
    names = (table.names[index] for index in table.number_columns)
    return tuple(name for name in names if not headings.is_remark(name) and not headings.is_station(name))


def flow_column(table: DatedTable, chosen: str | None) -> int:
    columns = reading_columns(table)
    if not columns:
        raise InputError(tr("The file has dates but no column of readings. Add a column of flows."))
    name = _evident(table, columns) if chosen is None else _named(table, chosen, columns)
    if headings.is_level(name):
        message = tr("“{name}” is a water level, not a flow. Convert it with the gauge's rating curve first.")
        if len(columns) > 1:
            raise Question(message.format(name=name), "column", columns)
        raise InputError(message.format(name=name))
    column = table.names.index(name)
    _check_one_record(table, column)
    _check_whole_numbers(table, column)
    return column


def _evident(table: DatedTable, columns: tuple[str, ...]) -> str:
    """The only reading, or among several the only mean flow, provided that it is plainly named."""
    means = [name for name in table.names if not headings.is_extreme(name) and not headings.is_remark(name)]
    flows = [name for name in means if headings.is_flow(name)]
    if len(columns) == 1 and columns[0] in means and set(flows) <= set(columns):
        return columns[0]
    if len(flows) == 1 and flows[0] in columns and headings.says_no_more_than_flow(flows[0]):
        return flows[0]
    raise Question(tr("Which column holds the river's mean flow?"), "column", columns)


def _named(table: DatedTable, chosen: str, columns: tuple[str, ...]) -> str:
    """The column with this name, or with this number counted from 1."""
    for name in columns:
        if chosen.casefold() in (name.casefold(), str(table.names.index(name) + 1)):
            return name
    message = tr("The file has no column of readings named “{name}”. Choose another.")
    raise Question(message.format(name=chosen), "column", columns)


def _check_one_record(table: DatedTable, column: int) -> None:
    """Two rivers averaged, or one river on another's dates, would give a believable, wrong record."""
    for index, name in enumerate(table.names):
        if headings.is_station(name) and len(stations := sorted(set(table.column(index)) - {""})) > 1:
            message = tr("The file holds several stations ({first}, {second}). Keep the rows of one only.")
            raise InputError(message.format(first=stations[0], second=stations[1]))
    if any(map(is_date, table.rows[0].cells[table.date_column + 2 : column])):
        raise InputError(tr("The file has series side by side, each with its own dates. Keep only one of them."))


def _check_whole_numbers(table: DatedTable, column: int) -> None:
    """In 1,200,A under “flow,flag”, the comma inside the number has pushed its end into the next column."""
    if table.separator != "," or column + 1 >= len(table.names) or not headings.is_remark(table.names[column + 1]):
        return
    split = [row for row in table.rows if row.cell(column).isdigit() and row.cell(column + 1).isdigit()]
    shortest = min(len(row.cells) for row in table.rows)
    ragged = any(len(row.cells) > shortest and len(row.cell(column + 1)) == 3 for row in split)
    if ragged or len({row.cell(column + 1) for row in split}) > _MOST_CODES:
        raise cut_in_two(split[0])


def stated_unit(table: DatedTable, column: int) -> str | None:
    """The one unit that the column's name gives or, for a lone and plainly named column, the lines above."""
    name = table.names[column]
    if headings.units_named(name) or table.is_rdb:
        return headings.unit_of(name)
    if len(reading_columns(table)) > 1 or not headings.says_no_more_than_flow(name):
        return None
    above = "\n".join(line for line in table.preamble if headings.units_named(line))
    return None if re.search("conver|original", above, re.IGNORECASE) else headings.unit_of(above)
