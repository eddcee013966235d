"""Where a file says that it was measured."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from hydrodesk.i18n import plain
from hydrodesk.project.origin import StatedPlace
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.records.time_zone import stated_clock

_NAMES = {
    "latitude_deg": r"lat|latitud(?:e|ine)?|(?:geo(?:gr)?\.? ?)?breite|lintang",
    "longitude_deg": r"lon|long|lng|longitud(?:e|ine)?|(?:geo(?:gr)?\.? ?)?la?e?nge|bujur",
    "altitude_m": r"alt|elev|elevation|altitude?|elevacion|altitudine|stationsho?e?he",
}
_LIMITS = {"latitude_deg": (-90, 90), "longitude_deg": (-180, 360), "altitude_m": (-500, 6000)}
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
# Degrees, or degrees, minutes and seconds, with the hemisphere before or after them. Or a height.
_VALUE = re.compile(
    rf"(?P<before>[nsewo] ?)?(?P<whole>{_NUMBER}) ?(?:deg\w*|[°º])? ?(?:(?P<minutes>[\d.]+) ?' ?)?"
    r"(?:(?P<seconds>[\d.]+) ?(?:\"|'') ?)?(?P<after>[nsewo]|north|south|east|west|sud|ouest|ft|feet)?(?![a-z\d])"
)
# First lines whose fields have no names: EPW, TMY3, and SAM's wind resource.
_BY_POSITION = (
    r"location(?:,[^,]*){5},(?P<lat>[^,]+),(?P<lon>[^,]+),(?P<timezone>[^,]+),(?P<alt>[^,]+)",
    r'\d+,"?[^",]*"?,\w*,(?P<timezone>[-\d.]+),(?P<lat>[-\d.]+),(?P<lon>[-\d.]+),(?P<alt>[-\d.]+)',
    r"\w+(?:,[^,]*){3},(?:\d{4}|year\?*),(?P<lat>[-\d.]+),(?P<lon>[-\d.]+),(?P<alt>[-\d.]+),",
)
_HEAD_CHARACTERS = 10_000


def stated_place(record: Record, text: str) -> StatedPlace:
    """In columns of the chosen station's rows, or else above the table."""
    above = [] if record.has_other_stations else list(_statements(plain(text[:_HEAD_CHARACTERS]), record))
    table, found = record.table, {}
    for index, name in enumerate(table.names):
        key = next((key for key, words in _NAMES.items() if _is_named(plain(name), words)), None)
        if key and (record.has_other_stations or len(set(table.sample(index)) - {""}) == 1):
            above.insert(0, (plain(name), plain(record.cell(index))))
    for key, words in _NAMES.items():
        values = (_value(key, name, value) for name, value in above if _is_named(name, words))
        found[key] = next((value for value in values if value is not None), None)
    if found["latitude_deg"] == found["longitude_deg"] == 0:
        # A logger's fields that nobody filled in.
        found = {}
    return StatedPlace(**found, **stated_clock(record, above))


def _is_named(name: str, words: str) -> bool:
    return (
        re.fullmatch(rf"\W*(?:(?:site|station)[ _])?(?:{words})(?:[ _.]*[(\[].*|_?(?:deg|dd|m)| from .*)?\W*", name)
        is not None
    )


def _statements(head: str, record: Record) -> Iterator[tuple[str, str]]:
    """Names with their values, however the lines above the table pair them."""
    lines = [line[:1000] for line in head.split("\n")[: max(record.table.layout.first_line - 1, 1)]]
    for pattern in _BY_POSITION:
        if match := re.match(pattern, lines[0]):
            yield from match.groupdict().items()
    rows = [
        [cell.strip('#" ') for cell in re.split(r"[;\t]" if re.search(r"[;\t]", line) else r",(?![^(]*\))", line)]
        for line in lines
    ]
    for names, values in pairwise(rows):
        if len(names) > 2 and not any(re.fullmatch(_NUMBER, name) for name in names):
            yield from zip(names, values, strict=False)
    for line, cells in zip(lines, rows, strict=True):
        yield from re.findall(r"([a-z][^:=]{1,99}) ?[:=][^=]*= ?(.+)", line)
        yield from re.findall(r"(?=\b([a-z][a-z _.]{1,30}(?:\([^)]*\)|\[[^\]]*\])?) ?\"?[:=][\s;\"]*(.{1,60}))", line)
        yield from pairwise(cells)
        yield from re.findall(r"(?=\b([a-z]+) +(-?\d+\.\d.{0,30}))", line)


def _cells(line: str) -> list[str]:
    between = r"[;\t]" if re.search(r"[;\t]", line) else r",(?![^(]*\))"
    return [cell.strip('#" ') for cell in re.split(between, line)]


def _value(key: str, name: str, text: str) -> float | None:
    with suppress(ValueError):
        if match := _VALUE.match(text.strip().replace("\N{PRIME}", "'")):
            whole, side = match["whole"].replace(",", "."), (match["before"] or match["after"] or "").strip()
            value = abs(float(whole)) + float(match["minutes"] or 0) / 60 + float(match["seconds"] or 0) / 3600
            if key == "altitude_m" and (side in ("ft", "feet") or re.search(r"\b(?:ft|feet)\b", name)):
                value *= 0.3048
            is_negative = whole.startswith("-") or (key != "altitude_m" and side[:1] in ("s", "w", "o"))
            value = -value if is_negative else value
            if _LIMITS[key][0] <= value <= _LIMITS[key][1]:
                return round(value - 360 if key == "longitude_deg" and value > 180 else value, 5)
    return None
