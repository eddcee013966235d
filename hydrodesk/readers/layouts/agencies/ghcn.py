"""NOAA's daily Global Historical Climatology Network, and its exports from Climate Data Online.

The network's own files have whole tenths of mm and °C: a column for each element, a row for each, or `.dly`'s row for
each month. The exports look alike, but have mm and °C with one decimal, or inches with two and °F.
"""

import re
from collections.abc import Iterator

from hydrodesk.readers.layouts.hints import MISSING, Hints, Lines, has, introduces, lines_of
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table

_TITLE = "GHCN-Daily"
_ELEMENTS = ("PRCP", "TAVG", "TMAX", "TMIN", "AWND")
_STATION = r"[A-Z]{2}[0-9A-Z]{9}"
# After the value come the flags of measurement and of quality. Any of the second means that it failed a check.
_LONG = re.compile(
    rf"({_STATION})([,;\t])(\d{{4}})-?(\d\d)-?(\d\d)\2([A-Z][A-Z0-9]{{3}})\2(-?\d+)(?:\2[A-Z]?\2([A-Z]?)|\2?$)"
)
_DLY = re.compile(rf"({_STATION})(\d{{4}})(\d\d)([A-Z][A-Z0-9]{{3}})(?=[ -][ \d-]{{3}}\d)")

# A line's number, its station and date, its element and its value.
Values = Iterator[tuple[int, str, str, str]]


def converted(text: str, sample: Sample) -> Lines | None:
    top = [_unquoted(line) for _, line in sample.head[:20]]
    if any(map(_DLY.match, top)):
        return _lines(_from_dly(text))
    return _lines(_from_long(text)) if sum(bool(_LONG.match(line)) for line in top) > len(top) / 2 else None


def _unquoted(line: str) -> str:
    return line.replace('"', "").strip()


def _from_long(text: str) -> Values:
    for number, line in lines_of(text):
        if match := _LONG.match(_unquoted(line).replace(" ", "")):
            station, _, year, month, day, element, value, failed = match.groups()
            yield number, f"{station}\t{year}-{month}-{day}", element, MISSING if failed else value
        elif re.match(_STATION, _unquoted(line)):
            yield number, "?", "PRCP", ""


def _from_dly(text: str) -> Values:
    for number, line in lines_of(text):
        if match := _DLY.match(line := _unquoted(line)):
            station, year, month, element = match.groups()
            for day, start in enumerate(range(match.end(), len(line), 8), 1):
                if (value := line[start : start + 5].strip()) != "-9999":
                    failed = line[start + 6 : start + 7].strip()
                    yield number, f"{station}\t{year}-{month}-{day:02}", element, MISSING if failed else value


def _lines(values: Values) -> Lines:
    rows: dict[str, tuple[int, dict[str, str]]] = {}
    for number, key, element, value in values:
        if element in _ELEMENTS:
            rows.setdefault(key, (number, {}))[1][element] = value
    yield 0, f"# {_TITLE}"
    yield 0, "\t".join(["Station", "Date", *_ELEMENTS])
    for key, (number, cells) in rows.items():
        yield number, "\t".join([key, *(cells.get(element, "") for element in _ELEMENTS)])


def hints(table: Table) -> Hints | None:
    names = [name.upper() for name in table.names]
    if not has(table, "STATION", "DATE", "PRCP"):
        return None
    if not re.fullmatch(rf"(?:GHCND:)?{_STATION}", table.sample(names.index("STATION"))[0]):
        return None
    if not (units := _units(table, names)):
        return None
    about = {"prcp": f"({units[0]})"} | dict.fromkeys(("tavg", "tmax", "tmin"), f"({units[1]})")
    about |= {"awnd": "mean wind speed (0.1 m/s)"} if introduces(table, _TITLE) else {}
    return Hints(about, no_rain={"prcp_attributes": r"[A-Z]?,[A-Z],.*"} if _is_daily(table, names) else {})


def _is_daily(table: Table, names: list[str]) -> bool:
    """The monthly summaries have other flags."""
    return len(table.sample(names.index("DATE"))[0]) > len("2001-01")


def _units(table: Table, names: list[str]) -> tuple[str, str] | None:
    """A spreadsheet drops the zeros at a number's end, so only the other decimals tell."""
    cells = table.sample(names.index("PRCP"))
    decimals = max(len(re.sub(r"^[^.,]*[.,]?|0+$", "", cell)) for cell in cells)
    if decimals:
        return {1: ("mm", "°C"), 2: ("in", "°F")}.get(decimals)
    # An export has the name before the date.
    is_export = "NAME" in names[: names.index("DATE")] or any(set(cell) & set(".,") for cell in cells)
    return None if is_export else ("0.1mm", "0.1 °C")
