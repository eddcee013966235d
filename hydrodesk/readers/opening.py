"""From a source to its table, whatever the layout."""

from hydrodesk.readers.calendars import is_calendar, rewritten
from hydrodesk.readers.cells import Sample, separator_of, with_whole_cells
from hydrodesk.readers.formats import Hints, recognise, with_header
from hydrodesk.readers.options import Answers
from hydrodesk.readers.source import Source
from hydrodesk.readers.table import Table


def open_record(source: Source, answers: Answers) -> tuple[Table, Hints]:
    """A record of flows or wind, with one row for each time."""
    text = with_whole_cells(source.text(answers))
    sample = Sample(text)
    separator = separator_of(sample, answers, may_be_one_column=True)
    if is_calendar(sample, separator):
        plain, line_numbers = rewritten(text, separator, answers)
        table = Table(plain, "\t", line_numbers)
    else:
        table = Table(with_header(text, sample, separator), separator)
        answers.first_line = table.layout.first_line
    return table, recognise(table)


def open_list(text: str, answers: Answers) -> Table:
    """A table without dates, such as plants or a power curve."""
    text = with_whole_cells(text)
    return Table(text, separator_of(Sample(text), answers, may_be_one_column=False))
