"""Van Essen's Diver (.mon) and Solinst's Levelogger (.lev), whose columns are named in sections above the data."""

import re

from hydrodesk.readers.layouts.hints import Hints, first_line, introduces, with_lines
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table

_TITLE = "Data file for DataLogger"
_CHANNEL = re.compile(r"^\W*\[channel (\d+)[^\n]*\n((?:[^\[\n][^\n]*\n)*)", re.IGNORECASE | re.MULTILINE)
_NAME = re.compile(r"identification *=(.*)", re.IGNORECASE)
# A Diver gives the unit only after its range.
_UNIT = re.compile(r"(?:unit *=|(?:range|reference level) *= *-?[\d.,]+) *([^\s\d.,].*)", re.IGNORECASE)


def rewritten(text: str, sample: Sample, separator: str) -> str | None:
    """Where there is no header, the count of rows beneath [Data] makes way for one."""
    if not first_line(sample, re.compile(rf"\W*{_TITLE}")):
        return None
    text = text[:-200] + re.sub(r"END OF DATA.*", "", text[-200:])
    lines = [line.strip() for _, line in sample.head]
    count = lines.index("[Data]") + 1 if "[Data]" in lines[:-2] else 0
    if separator != " " or not lines[count].isdecimal() or not lines[count + 1][0].isdigit():
        return text
    # The later sections are those of the series itself.
    channels = {int(number): body for number, body in _CHANNEL.findall("\n".join(lines[:count]))}
    names = [_heading(channels[number]) for number in sorted(channels)]
    return with_lines(text, {sample.head[count][0]: " ".join(["Date", "Time", *names])})


def _heading(channel: str) -> str:
    name, unit = (match[1].strip(' "') if (match := each.search(channel)) else "" for each in (_NAME, _UNIT))
    return f'"{name} [{unit}]"' if unit else f'"{name}"'


def hints(table: Table) -> Hints | None:
    return Hints(decimal_marks=".,") if introduces(table, _TITLE) else None
