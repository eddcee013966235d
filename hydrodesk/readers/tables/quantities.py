"""Columns of a list, such as plants or a power curve, found by what their headings say."""

import re
from collections.abc import Callable, Collection

from hydrodesk.readers.answers import Answers, Option
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.words.headings import says

# Each unit in kW.
POWER_UNITS = {"W": 0.001, "kW": 1.0, "MW": 1000.0}
ENERGY_UNITS = {f"{unit}h": kw for unit, kw in POWER_UNITS.items()}
_POWER = r"p|pe|pel|power|output|capacity|puissance|potencia|potenza|daya|leistung|(?:kilo|mega)?watts?|[km]?w"
_NOT_POWER = r"cp|ct|coef\w*|factor|facteur|per|par|density|thrust|spe[cz]if\w*|[km]?w[. ·]h"


def is_power(heading: str) -> bool:
    return says(heading, _POWER) and not says(heading, _NOT_POWER)


def quantity_column(
    table: Table,
    answers: Answers,
    option: Option,
    is_it: Callable[[str], bool],
    question: str,
    taken: Collection[int] = (),
) -> int:
    """The one column that has this heading, else the user's."""
    columns = [index for index in table.number_columns if index not in taken] or table.number_columns
    found = [index for index in columns if is_it(table.said(index))]
    return table.choose(answers, option, columns, found[0] if len(found) == 1 else None, question)


def stated_power_unit(table: Table, column: int) -> str | None:
    return power_unit_in(table.said(column))


def power_unit_in(said: str) -> str | None:
    # An export that parts words at their capitals writes “k W”.
    said = re.sub(r"(?i)(?<![a-z\d])([km])[ _]w(?![a-z])", r"\1w", said)
    words = {"W": "w|watts?", "kW": "kw|kilowatts?", "MW": "mw|megawatts?"}
    stated = [unit for unit, pattern in words.items() if says(said, pattern)]
    return stated[0] if len(stated) == 1 and "%" not in said else None


def power_unit(table: Table, column: int, answers: Answers) -> str:
    found = stated_power_unit(table, column)
    return answers.unit("power_unit", {unit: unit for unit in POWER_UNITS}, found, table.names[column])
