"""What clock a file says that its times are in."""

import re
from collections.abc import Iterable

from hydrodesk.i18n import plain
from hydrodesk.readers.records.record import Record

_OFFSET = r"(?P<sign>[-+−]) ?(?P<hours>\d\d?)(?:[:.h]?(?P<minutes>\d\d))?"
_NAMED = re.compile(rf"(?<![a-z])(?:utc|gmt|universal time|temps universel|ut(?=\))|tu(?=\)))(?![a-z])(?: ?{_OFFSET})?")
_AFTER_A_TIME = re.compile(rf"\d:?\d\d(?:\.\d+)? ?(?:z|{_OFFSET})(?:/.*)?$")
_ABOUT_TIMES = r"time|date|stamp|hour|heure|hora|zeit|fuseau"
_ZONE = r"(?:data )?(?:time ?zone|tz|utc offset|fuseau horaire|zona horaria|fuso horario)"
_LOCAL_ZONE = r"(?:local|site) time ?zone"
# Computers count their seconds in UTC.
_UNIX_SECONDS = re.compile(r"1\d{9}(?:\d{3})?(?:\.\d*)?")


def stated_clock(record: Record, statements: list[tuple[str, str]]) -> dict[str, float | None]:
    """The hours by which the file's times, and the place's own clock, are ahead of UTC."""
    table, parts = record.table, record.time_columns
    columns = [parts[part] for part in ("date", "clock", "hour") if part in parts]
    statements = [(name.strip(), value) for name, value in statements]
    headings = [plain(table.said(index)) for index in columns]
    cells = [plain(cell) for index in columns for cell in table.sample(index) if cell]
    # In summer time a clock has two offsets. The standard one is the smaller.
    stamped = [hours for cell in cells if (hours := _stamped(cell)) is not None]
    lines = (line for line in plain(record.introduction()).split("\n") if _is_about_the_rows(line))
    found = _first(
        [
            min(stamped) if len(stamped) > len(cells) / 4 else None,
            *map(_named, headings),
            *(_seconds(value) for name, value in statements if name == "utc offset seconds"),
            *(_hours(value) for name, value in statements if re.fullmatch(_ZONE, name)),
            *map(_named, lines),
            0.0 if record.hints.is_utc else None,
        ]
    )
    local = _first(_hours(value) for name, value in statements if re.fullmatch(_LOCAL_ZONE, name))
    if any(re.search(r"\b(?:local|lst)", heading) for heading in headings) and not stamped:
        found = None
    return {"clock_h": found, "time_zone_h": local if local is not None else found or None}


def _first(hours: Iterable[float | None]) -> float | None:
    return next((each for each in hours if each is not None and -12 <= each <= 14), None)


def _is_about_the_rows(line: str) -> bool:
    """Not the time of the download, nor a choice among clocks."""
    is_other = re.search(r"\d:\d\d(?!.*\b(?:through|to)\b)|\blocal|\blst\b", _NAMED.sub("", line))
    return re.search(_ABOUT_TIMES, line) is not None and not is_other


def _offset(match: re.Match[str] | None) -> float | None:
    if not match:
        return None
    hours = int(match["hours"] or 0) + int(match["minutes"] or 0) / 60
    return hours if match["sign"] in (None, "+") else -hours


def _named(text: str) -> float | None:
    return _offset(_NAMED.search(text))


def _stamped(cell: str) -> float | None:
    if _UNIX_SECONDS.fullmatch(cell) and not cell.startswith("19"):
        return 0.0
    return _first([_named(cell), _offset(_AFTER_A_TIME.search(cell)) if ":" in cell or cell.endswith("z") else None])


def _hours(text: str) -> float | None:
    if number := re.match(r"[-+]?\d\d?(?:\.\d+)?(?![\d:])", text):
        return float(number[0])
    return _first([_named(text), _offset(re.match(_OFFSET, text))])


def _seconds(text: str) -> float | None:
    return int(text) / 3600 if re.fullmatch(r"-?\d{1,5}", text) else None
