"""A row for each day, with its hours, half-hours or quarter-hours across, rewritten with a row for each time."""

import re
from collections.abc import Iterator

from hydrodesk.i18n import plain
from hydrodesk.readers.layouts.hints import Lines, lines_of
from hydrodesk.readers.tables.cells import Row, Sample, is_comment, kind_of, rows_of, split
from hydrodesk.readers.tables.dates import minutes_of
from hydrodesk.readers.words.headings import is_time

# The readings of one day, from hourly to one a minute.
ROWS_A_DAY = (24, 48, 72, 96, 144, 288, 480, 720, 1440)
_CLOCK = re.compile(r"(?<![\d:])\d\d?(?::\d\d(?::\d\d)?(?: ?[ap]m)?| ?[ap]m|h\d\d)")
_NUMBERED = re.compile(r"(\D*)(\d+)(?:[.,]0)?(?: ?h? ?[-–a] ?\d+)?(\D*)")
# Without dates, more rows than this are hours, and the numbered columns are users or years.
_MOST_UNDATED_DAYS = 4000


def by_time(text: str, sample: Sample, separator: str) -> Lines | None:
    rows = rows_of(sample.head[:100], separator)
    if not rows or max(len(row.cells) for row in rows) < ROWS_A_DAY[0]:
        return None
    is_dated = "date" in map(kind_of, rows[-1].cells)
    if not is_dated and text.count("\n") > _MOST_UNDATED_DAYS:
        return None
    for row in rows[:-1]:
        if "date" not in map(kind_of, row.cells) and (times := _clocks(row.cells) or _numbered(row.cells)):
            return _lines(text, separator, row, times)
    # Without headings, a day's values are all that follows its date.
    first = int(is_dated)
    if kind_of(rows[0].cell(first)) == "number" and (count := len(rows[0].cells) - first) in ROWS_A_DAY:
        return _lines(text, separator, Row(0, ["Date"] * first), _from_midnight(first, count))
    return None


def _from_midnight(first: int, count: int) -> dict[int, int]:
    return {first + place: place * 1440 // count for place in range(count)}


def _clocks(cells: list[str]) -> dict[int, int] | None:
    """The minute at which each column starts. From 00:30 to 24:00, they are named by their ends."""
    found = {index: minutes_of(match[0]) for index, cell in enumerate(cells) if (match := _CLOCK.search(plain(cell)))}
    minutes = {index: round(minute) for index, minute in found.items() if minute is not None}
    if len(minutes) not in ROWS_A_DAY:
        return None
    step, order = 1440 // len(minutes), list(minutes.values())
    if sorted(minute % 1440 for minute in order) != list(range(0, 1440, step)):
        return None
    are_ends = 1440 in order or order[0] == step
    return {index: (minute - step * are_ends) % 1440 for index, minute in minutes.items()}


def _numbered(cells: list[str]) -> dict[int, int] | None:
    """Such as 0 to 23, H1 to H24, or 1 to 96."""
    runs: dict[tuple[str, str], dict[int, int]] = {}
    for index, cell in enumerate(cells):
        if match := _NUMBERED.fullmatch(plain(cell)):
            runs.setdefault((match[1], match[3]), {})[index] = int(match[2])
    for (word, _), run in runs.items():
        first = min(run)
        is_run = run[first] <= 1 and list(run.items()) == [(first + n, run[first] + n) for n in range(len(run))]
        is_of_time = re.fullmatch(
            r"(?:[hptqv]|h[erh]|hour\w*|heure|h?ora|stunde|jam|int\w*|per\w*|val\w*|k?wh?)?\W*", word
        )
        if len(run) in ROWS_A_DAY and is_run and is_of_time:
            return _from_midnight(first, len(run))
    return None


def _dates_after(header: Row, last: int) -> list[int]:
    return [index for index in range(last + 1, len(header.cells)) if is_time(header.cell(index))]


def _lines(text: str, separator: str, header: Row, times: dict[int, int]) -> Iterator[tuple[int, str]]:
    """What stands before the times is kept in each row, and so is a date after them. A day's total is dropped."""
    first = min(times)
    clocks = {index: f"{minute // 60:02}:{minute % 60:02}" for index, minute in times.items()}
    keys = [index for index in range(first) if is_time(header.cell(index)) or "tot" not in plain(header.cell(index))]
    keys = keys if any(is_time(header.cell(index)) for index in keys) else [*keys, *_dates_after(header, max(times))]
    unit = re.search(r"(?i)(?<![a-z])[km]?wh?(?![a-z])", header.cell(first))
    names = "\t".join([*map(header.cell, keys), "Start", f"Value ({unit[0]})" if unit else "Value"])
    is_headed = False
    for number, line in lines_of(text):
        cells = [cell.strip() for cell in split(line, separator)]
        if number < header.line:
            yield number, " ".join(filter(None, cells))
        elif not is_headed:
            yield number, names
            is_headed = True
        if number > header.line and not is_comment(line) and any(cells[first:]) and cells != header.cells:
            row = Row(number, cells)
            before = "".join(f"{row.cell(index)}\t" for index in keys)
            yield from ((number, f"{before}{clock}\t{row.cell(index)}") for index, clock in clocks.items())
