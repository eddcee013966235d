"""Which of a file's columns hold the load, and in what unit."""

import re
from dataclasses import replace

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import preamble
from hydrodesk.readers.records.quantity import check_quantity, is_other
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.quantities import ENERGY_UNITS, POWER_UNITS
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import number
from hydrodesk.readers.words import loads
from hydrodesk.readers.words.headings import NEUTRAL, is_unit_column, says, says_only
from hydrodesk.readers.words.loads import LOADS, Role
from hydrodesk.subjects.minigrid.readers.hourly import only, value_columns

SUM = "sum"
_NAMES: dict[Role, str] = {
    "generation": N_("generation"),
    "export": N_("what is fed into the grid"),
    "share": N_("one source's share of the supply"),
    "battery": N_("a reading of the battery"),
    "extreme": N_("a maximum or a minimum"),
    "unserved": N_("a loss, a surplus or a shortfall"),
    "apparent": N_("an apparent power"),
    "electrical": N_("a voltage, a current, a reactive power or a ratio"),
    "money": N_("an amount of money"),
    "number": N_("a meter's number or setting"),
}
_CURES: dict[Role, str] = {
    "generation": N_("Give what the users took. If they took all of this and nothing else, head the column “Load”."),
    "apparent": N_("Multiply it by the power factor, and head the column “Load (kW)”."),
}


def best_series(names: list[str]) -> str | None:
    """Of a meter's channels in one column, such as import and export."""
    found = only(loads.surest(names))
    return None if found is None or loads.role_of(names[found]) == "unknown" else names[found]


def load_columns(record: Record, answers: Answers) -> list[int]:
    """One column, or the parts that add up to the load."""
    table, columns = record.table, value_columns(record)
    columns = [index for index in columns if not _counts_rows(table, index)] or columns
    roles = {index: _role(record, index, columns) for index in columns}
    possible = [index for index in columns if roles[index] in LOADS and not is_other(record, index, "power")]
    best = next((role for role in LOADS if role in map(roles.get, possible)), None)
    # Among all the columns, as a generator that seldom runs may be blank in every row that was sampled.
    supplies = [index for index in range(len(table.names)) if loads.is_supply(table.said(index))]
    question, generates = tr("Which column holds the load?"), bool({"generation", "share"} & set(roles.values()))
    if best != "load" and len(supplies) > 1:
        if (chosen := _settle(table, answers, columns, supplies, supplies, question)) == supplies:
            return chosen
    else:
        likely = [index for index in possible if roles[index] == best]
        parts = _parts(table, likely, possible)
        found = _clear(table, likely, possible, parts) if possible else columns[:1]
        if parts:
            question = tr("Which column holds the load? If these are its parts, choose their sum: {columns}.")
            question = question.format(columns=column_text(table, parts))
        if best == "import" and generates:
            found = []
            question = tr(
                "The site also generates, so its import is only part of its load. Choose it if that part is meant."
            )
        chosen = _settle(table, answers, columns, parts, found, question)
    for index in chosen:
        # “Wind speed” is refused as what it is.
        if roles[index] in (*LOADS, "generation") and not loads.unit_in(record.unit_cells()):
            check_quantity(record, index, "power", answers)
        if roles[index] not in LOADS:
            raise _no_load(table.names[index], roles[index], answers, can_choose=bool(possible))
    # A utility's meter calls its import the consumption.
    is_import = roles[chosen[0]] == "import" or not (generates or "import" in roles.values())
    if is_import and _exports(record, roles, chosen[0]):
        answers.assume("net_import")
    return chosen


def _settle(
    table: Table, answers: Answers, columns: list[int], parts: list[int], found: list[int], question: str
) -> list[int]:
    choices = {table.names[index]: f"{table.names[index]} {table.about[index]}"[:70].strip() for index in columns}
    aliases = {alias: table.names[index] for index in columns for alias in (str(index + 1), table.said(index))}
    is_offered = bool(parts) and SUM not in choices
    if is_offered:
        choices = {SUM: tr("The sum: {columns}").format(columns=column_text(table, parts))[:70]} | choices
    name = None if not found else table.names[found[0]] if len(found) == 1 else SUM
    name = answers.settle("column", choices, name, question, aliases)
    return parts if is_offered and name == SUM else [table.names.index(name)]


def column_text(table: Table, columns: list[int]) -> str:
    names = [table.names[index] for index in columns]
    return " + ".join(names if len(names) < 7 else [*names[:2], "…", names[-1]])


def _counts_rows(table: Table, index: int) -> bool:
    rows = [row for row in table.layout.rows if row.line]
    is_whole = len(rows) > 2 and all(row.cell(index).isdecimal() for row in rows)
    steps = np.diff([int(row.cell(index)[:15]) for row in rows]) if is_whole else np.zeros(1)
    # Empty lines may stand among the rows.
    counts = np.all(steps > 0) and np.mean(steps == np.diff([row.line for row in rows])) > 0.9
    return bool(is_whole and counts) and loads.role_of(table.said(index)) == "unknown"


def _role(record: Record, index: int, columns: list[int]) -> Role:
    """By its heading, else its rows' labels, else the lines above the table."""
    table, said = record.table, record.table.said(index)
    # In French a “charge” is a load, but not beside its discharge.
    twins = (re.sub(loads.DISCHARGE, "", loads.in_words(table.said(each))) for each in columns if each != index)
    if says(said, "charge|carga") and re.sub("charge|carga", "", loads.in_words(said)) in twins:
        return "battery"
    role = loads.role_of(said)
    if role not in ("power", "unknown") or (len(columns) > 1 and not _is_value(table, index)):
        return role
    for text in (f"{record.label_cells()} {record.unit_cells()}", preamble.declared(record.introduction())):
        if (labelled := loads.role_of(text)) not in ("power", "unknown", "number"):
            return labelled
    titles = [line for line in record.introduction().splitlines() if not says(line, r"compan\w+|societe|empresa|ltd")]
    titled = set(map(loads.role_of, titles))
    is_produced = any(says(line, loads.PRODUCED) for line in titles) and not titled & {"load", "plant_load", "import"}
    return "generation" if is_produced else "power" if role == "unknown" and _is_value(table, index) else role


def _is_value(table: Table, index: int) -> bool:
    said = loads.in_words(table.said(index))
    return says(said, "values?|valeur|valore?|nilai|(?:mess)?wert|reading") and says_only(said, NEUTRAL, "read|meter")


def _parts(table: Table, likely: list[int], possible: list[int]) -> list[int]:
    """The columns in one unit that may add up to the load: kinds of user, phases, feeders or tariffs."""
    said = {index: loads.in_words(table.said(index)) for index in possible}
    if loads.are_phases([said[index] for index in likely]):
        return likely
    # “Mill (kW)” beside “Street light load (kW)” is a load too, but “AC output (kW)” is no further part.
    named = [index for index in possible if not loads.is_plain_load(said[index])]
    users = [index for index in named if loads.role_of(said[index]) != "import"]
    for columns in (users if set(likely) <= set(users) else [], likely):
        columns = [index for index in columns if not says(said[index], loads.TOTAL)]
        if len(columns) > 1 and len({loads.unit_in(said[index]) for index in columns}) == 1:
            return columns
    return []


def _clear(table: Table, likely: list[int], possible: list[int], parts: list[int]) -> list[int]:
    """What the headings leave no doubt about."""
    said = {index: loads.in_words(table.said(index)) for index in possible}
    if len(likely) == 1 and not parts:
        with_unit = [index for index in possible if loads.unit_in(said[index]) and loads.is_plain_load(said[index])]
        energies = [index for index in with_unit if loads.unit_in(said[index]) in ENERGY_UNITS]
        # Beside the energy, a meter's “demand” may be its highest power, and a “charge” without a unit its bill.
        if len(energies) == 1 and says(said[likely[0]], r"^demand[ae]?\W*[km]?w\W*$"):
            return energies
        return [] if with_unit and not loads.unit_in(said[likely[0]]) else likely
    unit = loads.unit_in(said[(parts or likely)[0]])
    totals = [index for index in (possible if parts else likely) if says(said[index], loads.TOTAL)]
    totals = [index for index in totals if index not in parts and loads.unit_in(said[index]) in (unit, *POWER_UNITS)]
    if len(totals) == 1:
        return totals
    headings = [said[index] for index in parts]
    if not totals and (loads.are_phases(headings) or loads.are_tariffs(headings)):
        return parts
    # The same thing as a power and as an energy.
    for same in (likely, totals):
        powers = [index for index in same if loads.unit_in(said[index]) in POWER_UNITS]
        if len(powers) == 1 < len(same) and len({loads.subject_of(said[index]) for index in same}) == 1:
            return powers
    return []


def _exports(record: Record, roles: dict[int, Role], column: int) -> bool:
    """By a column, or by rows that are so labelled."""
    table = record.table
    cells = [cell for index, role in roles.items() if role == "export" for cell in table.sample(index)]
    for index in set(range(len(table.names))) - {*table.number_columns, *record.time_columns.values()}:
        if len(labels := set(table.sample(index))) < 20 and "export" in map(loads.role_of, labels):
            cells += [row.cell(column) for row in table.layout.rows if loads.role_of(row.cell(index)) == "export"]
    return any(number(cell.replace(",", "."), ".") > 0 for cell in cells)


def _no_load(name: str, role: Role, answers: Answers, *, can_choose: bool) -> InputError:
    cause = tr("The file says that “{name}” is {found}, not the load.").format(name=name, found=tr(_NAMES[role]))
    if can_choose or answers.value("series"):
        return answers.question("column" if can_choose else "series", f"{cause} {tr('Choose another.')}")
    return InputError(cause, cure=tr(_CURES.get(role, N_("Give a file with the users' mean power or their energy."))))


def load_unit(record: Record, column: int, answers: Answers) -> tuple[str, str | None]:
    """The unit that counts, and the one that the file states."""
    said, is_alone = record.table.said(column), len(record.reading_columns) == 1
    above = preamble.on_unit(record.introduction(), "power")
    others = {loads.unit_in(record.table.said(index)) for index in record.reading_columns} - {None}
    texts = [said]
    if not re.search(r"[(\[]", said):
        texts += [record.unit_cells(), record.label_cells(), *([above] if is_alone or not others else [])]
    stated = next(filter(None, map(loads.unit_in, texts)), None)
    units = next((each for each in (POWER_UNITS, ENERGY_UNITS) if stated in each), POWER_UNITS | ENERGY_UNITS)
    answers.given = replace(answers.given, power_unit=answers.given.power_unit or answers.given.unit)
    return answers.unit("power_unit", {each: each for each in units}, stated, record.table.names[column]), stated


def row_scales(record: Record, stated: str | None) -> Floats | float:
    """Where each row has its own unit, such as W and then kW: how many of the stated one that is."""
    table, sizes = record.table, POWER_UNITS | ENERGY_UNITS
    found = only([index for index, name in enumerate(table.names) if is_unit_column(name)])
    if found is None or stated is None or loads.unit_in(record.unit_cells()) != stated:
        return 1.0
    column = table.column(found)
    return np.array([sizes[loads.unit_in(text) or stated] / sizes[stated] for text in column.texts])[column.codes]
