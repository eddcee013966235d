"""Which column of a record holds the flow, and in what unit."""

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import preamble as introduction
from hydrodesk.readers.records.record import Record, extremes_question
from hydrodesk.readers.words import headings


def flow_column(record: Record, answers: Answers) -> int:
    table, columns = record.table, record.reading_columns
    if not columns:
        raise InputError(tr("The file has no column of readings. Add a column of flows."))
    found, question = _evident(record), tr("Which column holds the river's mean flow?")
    if found is not None and record.may_be_extremes(found):
        found, question = None, extremes_question()
    column = table.choose(answers, "column", columns, found, question)
    said = table.said(column)
    is_named_a_level = headings.is_level(record.label_cells()) or introduction.speaks_of_levels(record.introduction())
    if headings.is_level(said) or (headings.says_only(said, headings.NEUTRAL) and is_named_a_level):
        message = tr("“{name}” is a water level, not a flow. Convert it with the gauge's rating curve first.")
        message = message.format(name=table.names[column])
        raise answers.question("column", message) if len(columns) > 1 else InputError(message)
    return column


def _means(record: Record) -> list[int]:
    return [index for index in record.reading_columns if not headings.is_extreme(record.table.said(index))]


def _evident(record: Record) -> int | None:
    """The only reading, or among several the only mean flow, provided that it is plainly named."""
    table, columns, means = record.table, record.reading_columns, _means(record)
    if record.hints.column in table.names and table.names.index(record.hints.column) in columns:
        return table.names.index(record.hints.column)
    # A column of flows that is empty still counts: the reading beside it is something else.
    named = [index for index in range(len(table.names)) if index not in record.time_columns.values()]
    named = [
        index
        for index in named
        if not headings.is_extreme(table.said(index)) and not headings.is_remark(table.names[index])
    ]
    flows = [index for index in named if headings.is_flow(table.said(index))]
    if (
        len(means) == 1
        and set(flows) <= set(means)
        and (len(columns) == 1 or headings.says_no_more_than_flow(table.said(means[0])))
    ):
        return means[0]
    if len(flows) == 1 and flows[0] in columns and headings.says_no_more_than_flow(table.said(flows[0])):
        return flows[0]
    return None


def stated_unit(record: Record, column: int) -> str | None:
    """The one unit that the column's name gives or, for a lone and plainly named column, the rest of the file."""
    said = record.table.said(column)
    if headings.units_named(said):
        return headings.unit_of(said)
    others = [index for index in _means(record) if index != column]
    if any(not headings.is_level(record.table.said(index)) for index in others) or not headings.says_no_more_than_flow(
        said
    ):
        return None
    if cells := record.unit_cells():
        return headings.unit_of(cells)
    lines = introduction.without_quantities(record.introduction()).splitlines()
    lines = [line for line in lines if headings.units_named(line)]
    labelled = [line for line in lines if headings.says(line, r"units?|unites?|unidade?|einheit")]
    return headings.unit_of("\n".join(labelled or lines))
