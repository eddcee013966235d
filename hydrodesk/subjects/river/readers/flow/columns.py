"""Which column of a record holds the flow, and in what unit."""

import re

from hydrodesk.i18n import plain, tr
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import preamble as introduction
from hydrodesk.readers.records.extremes import check_means, only_extremes
from hydrodesk.readers.records.quantity import check_quantity, is_other, labelled_column
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words import amounts, extremes, headings, quantities
from hydrodesk.readers.words.headings import says_no_more_than_flow

# What may be a unit that is not known.
_STRANGE_UNIT = r"mgd|gp[mdh]|kcfs|[kt]?af|ml|mm|mcm|[hm]?m3|l|spec\w*|log|norm\w*|anom\w*|pct"


def flow_column(record: Record, answers: Answers) -> int:
    table, columns = record.table, record.reading_columns
    if not columns:
        raise InputError(tr("The file has no column of readings."), cure=tr("Add a column of flows."))
    found = _evident(record)
    found = only_extremes(record, "flow") if found is None else found
    column = table.choose(answers, "column", columns, found, tr("Which column holds the river's mean flow?"))
    check_quantity(record, column, "flow", answers)
    check_means(record, column, "flow", answers)
    return column


def _means(record: Record) -> list[int]:
    return [index for index in record.reading_columns if not extremes.is_heading(record.table.said(index))]


def _evident(record: Record) -> int | None:
    """The only reading, or among several the only mean flow, provided that it is plainly named."""
    table, columns, means = record.table, record.reading_columns, _means(record)
    if record.hints.column in table.names and table.names.index(record.hints.column) in columns:
        return table.names.index(record.hints.column)
    # A column of flows that is empty still counts: the reading beside it is something else.
    named = [index for index in range(len(table.names)) if index not in record.time_columns.values()]
    named = [index for index in named if not extremes.is_heading(table.said(index)) and not record.is_remark(index)]
    flows = [index for index in named if headings.is_flow(table.said(index)) and not is_other(record, index, "flow")]
    # The same water as a depth or a volume is no second flow.
    flows = [index for index in flows if not amounts.amount_of(table.said(index))] or flows
    is_only_mean = len(means) == 1 and set(flows) <= set(means)
    if is_only_mean and (len(columns) == 1 or says_no_more_than_flow(table.said(means[0]))):
        return means[0]
    is_alone = all(is_other(record, index, "flow") for index in means if index not in flows)
    if len(flows) == 1 and flows[0] in columns and (is_alone or _is_plain(table.said(flows[0]))):
        return flows[0]
    return None if flows else labelled_column(record, "flow")


def _is_plain(said: str) -> bool:
    return says_no_more_than_flow(re.sub(r"[(\[].*", "", said) if amounts.amount_of(said) else said)


def _unit_in(text: str) -> str | None:
    return headings.unit_of(text) or amounts.amount_of(text)


def stated_unit(record: Record, column: int) -> str | None:
    """The one unit that the column's name gives or, where it hints at none, the rest of the file.

    An amount such as ML may come without its period.
    """
    said = record.table.said(column)
    if headings.units_named(said) or amounts.amount_of(said):
        return _unit_in(said)
    if not says_no_more_than_flow(said) and (re.search(r"[/(\[%]", said) or headings.says(said, _STRANGE_UNIT)):
        return None
    rivals = [index for index in _means(record) if index != column and not is_other(record, index, "flow")]
    # Among other readings, a unit is for the one that is called a flow, unless another has it in its name.
    is_called = headings.is_flow(said) or column == labelled_column(record, "flow")
    # Stations side by side have only their names above them, and one title for all.
    is_called |= all(
        record.table.is_named[index] and not quantities.named(record.table.said(index), "flow")
        for index in record.reading_columns
    ) and quantities.names_flow_alone(record.introduction())
    is_called |= all(record.table.names[index].isdecimal() for index in record.reading_columns)
    if rivals and not (is_called and not any(_unit_in(record.table.said(index)) for index in rivals)):
        return None
    for cells in (record.unit_cells(), record.label_cells()):
        if headings.units_named(cells) or amounts.amount_of(cells) or (cells and cells == record.unit_cells()):
            return _unit_in(cells) or amounts.amount_of(f"{said} {record.label_cells()}")
    return _unit_above(record, said)


def _unit_above(record: Record, said: str) -> str | None:
    lines = introduction.without_quantities(record.introduction()).splitlines()
    if with_flows := [line for line in lines if headings.units_named(line)]:
        labelled = [line for line in with_flows if headings.says(line, introduction.UNIT_KEY)]
        return _unit_in("\n".join(labelled or with_flows))
    # Rain is in mm too, and a reservoir holds hm³.
    clauses = [clause for line in lines for clause in re.split(r"[,;] ", line)]
    found = {
        amounts.amount_of(f"{plain(said)} {clause}")
        for clause in clauses
        if headings.says(clause, f"{headings.FLOW}|{introduction.UNIT_KEY}|volumes?")
        and quantities.named(f"{said} {clause}", "flow") == "flow"
        and not re.search(r"\d ?(?:[hm]?m|ml|mcm|million)", clause)
    } - {None}
    return found.pop() if len(found) == 1 else None
