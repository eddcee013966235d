"""A short list that runs across the page, turned to run down."""

from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.cells import Row, Sample, rows_of, separator_of
from hydrodesk.readers.tables.values import is_blank, is_number


def upright(text: str, answers: Answers) -> str:
    """A maker's leaflet has the speeds along one row, and the powers along the next. Other texts stay as they are."""
    sample = Sample(text)
    rows = rows_of(sample.head, separator_of(sample, Answers(answers.given), may_be_one_column=False))
    long = [row.cells for row in rows if sum(map(is_number, row.cells)) > 4]
    if not 2 <= len(long) <= 4 or len(rows) > 12 or not _is_across(rows, long):
        return text
    # Where spaces part the cells, they also part the words of a row's name.
    starts = [
        [is_number(cell) or (index > 0 and is_blank(cell)) for index, cell in enumerate(cells)].index(True)
        for cells in long
    ]
    named = [[" ".join(cells[:start]), *cells[start:]] for cells, start in zip(long, starts, strict=True)]
    width = max(map(len, named))
    titles = ["# " + " ".join(row.cells) for row in rows if row.cells not in long]
    turned = ("\t".join(cells[index] if index < len(cells) else "" for cells in named) for index in range(width))
    return "\n".join([*titles, *turned])


def _is_across(rows: list[Row], long: list[list[str]]) -> bool:
    """A short curve with many columns has a name over each."""
    return not any(sum(map(bool, row.cells)) >= len(long[0]) and not any(map(is_number, row.cells)) for row in rows)
