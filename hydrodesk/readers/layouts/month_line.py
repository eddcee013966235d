"""Twelve values on one line, rewritten with a row for each month."""

from itertools import chain

from hydrodesk.readers.layouts.hints import Lines
from hydrodesk.readers.layouts.yearbook_header import across
from hydrodesk.readers.tables.cells import Sample, is_comment, rows_of, split
from hydrodesk.readers.tables.values import is_number


def by_month(sample: Sample, separator: str) -> Lines | None:
    """They run from January, unless months stand above them. The words before them are their heading."""
    rows = rows_of(sample.head[:100], separator)
    headers = {row.line: found.months for row in rows if (found := across(row.cells))}
    numbered = [row for row in rows if row.line not in headers and any(map(is_number, row.cells[1:]))]
    if len(long := [row for row in numbered if len(row.cells) >= 12]) != 1 or long[0] != rows[-1] or sample.spread:
        return None
    line, cells = long[0].line, [cell for cell in long[0].cells if cell]
    words, values = cells[:-12], cells[-12:]
    months = list(next(iter(headers.values())).values()) if headers else list(range(1, 13))
    # Under a corner and the months, such a line is a yearbook's.
    is_yearbook = any(0 not in each for each in headers.values())
    if is_yearbook or len(months) != 12 or sum(map(is_number, values)) != 12 or any(map(is_number, words)):
        return None
    above = [(number, text) for number, text in sample.head if number < line and number not in headers]
    titles = [(number, text if is_comment(text) else "# " + " ".join(split(text, separator))) for number, text in above]
    pairs = (f"{month}\t{value}" for month, value in zip(months, values, strict=True))
    return chain(titles, ((line, text) for text in (f"Month\t{' '.join(words) or 'Value'}", *pairs)))
