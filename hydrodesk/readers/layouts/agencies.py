"""What agencies and loggers leave unsaid in their files. The general reader does the rest.

A rewriter gives a file the header that it lacks. A recogniser says in plain words what its codes mean.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from hydrodesk.i18n import plain
from hydrodesk.readers.tables.cells import Row, Sample, rows_of
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.values import is_number
from hydrodesk.readers.words.headings import unit_of
from hydrodesk.readers.words.wind_headings import is_mean_speed, speed_unit

# The description of a column that must not be taken for what its name suggests.
UNUSED = "unused"


@dataclass(frozen=True)
class Hints:
    """`about` describes columns, by name. `height_m` is a standard height that the file does not state.

    `decimal_marks` are those that never group thousands in this format.
    Only rows with this value count in the column that `only` names. Of rows for one day, the highest `rank` wins.
    """

    about: Mapping[str, str] = field(default_factory=dict)
    column: str | None = None
    decimal_marks: str = ""
    date_order: str | None = None
    height_m: float | None = None
    only: tuple[str, str] | None = None
    rank: str | None = None
    is_hourly_year: bool = False


_EPW_NAMES = {
    0: "Year", 1: "Month", 2: "Day", 3: "Hour", 6: "Temperature (C)", 9: "Pressure (Pa)",
    20: "Wind direction", 21: "Wind speed (m/s)",
}  # fmt: skip


def with_header(text: str, sample: Sample, separator: str) -> str:
    """The text with a row of names in place of a line that nobody needs, so that the others keep their numbers."""
    rows = rows_of(sample.head[:12], separator)
    changes: dict[int, list[str]] = {}
    for index, row in enumerate(rows[:-1]):
        below = rows[index + 1 :]
        if row.cells[0] == "DATA PERIODS" and rows[0].cells[0] == "LOCATION":
            changes = {row.line: [_EPW_NAMES.get(column, f"EPW {column + 1}") for column in range(len(below[0].cells))]}
        elif index == 2 and len(below) > 2 and _is_sam_header(row, *below[:2]):
            stacked = zip(row.cells, below[0].cells, below[1].cells, strict=False)
            names = [f"{what} {height} m ({unit})" for what, unit, height in stacked if what]
            changes = {rows[0].line: ["# SAM wind resource"], row.line: [], below[0].line: [], below[1].line: names}
    if not changes:
        return text
    lines = text.split("\n", max(changes))
    return "\n".join(
        separator.join(changes[number]) if number in changes else line for number, line in enumerate(lines, 1)
    )


def _is_sam_header(quantities: Row, units: Row, heights: Row) -> bool:
    are_heights = all(is_number(cell) for cell in heights.cells if cell)
    return (
        {"speed", "direction"} <= {cell.lower() for cell in quantities.cells} and "m/s" in units.cells and are_heights
    )


def _has(table: Table, *names: str) -> bool:
    return {name.lower() for name in names} <= {name.lower() for name in table.names}


def _introduces(table: Table, words: str) -> bool:
    return any(words in line for line in table.preamble)


def _usgs(table: Table) -> Hints | None:
    return Hints(decimal_marks=".") if _has(table, "agency_cd") else None


def _grdc(table: Table) -> Hints | None:
    if not _introduces(table, "GRDC"):
        return None
    unit = unit_of("\n".join(line for line in table.preamble if "Unit" in line)) or ""
    original = "Original" if _has(table, "Original") else None
    return Hints(dict.fromkeys(("original", "calculated", "value"), unit), original, ".,")


def _canada(table: Table) -> Hints | None:
    """Parameter 1 is the flow, and 2 the level."""
    if not _has(table, "ID", "PARAM"):
        return None
    return Hints({"flow": "m3/s", "value": "m3/s", "param": UNUSED}, decimal_marks=".", only=("PARAM", "1"))


def _brazil(table: Table) -> Hints | None:
    if not _has(table, "NivelConsistencia"):
        return None
    return Hints({"vazao": "m3/s", "nivelconsistencia": UNUSED}, decimal_marks=",", rank="NivelConsistencia")


def _austria(table: Table) -> Hints | None:
    return Hints(decimal_marks=".,", date_order="dmy") if _introduces(table, "HZB-Nummer") else None


def _typical_years(table: Table) -> Hints | None:
    if _introduces(table, "SAM wind resource"):
        return Hints(is_hourly_year=True)
    return Hints(height_m=10) if _has(table, "EPW 6") or _has(table, "Wspd (m/s)", "Wspd source") else None


def _gsod(table: Table) -> Hints | None:
    """Its station pressure drops the thousands."""
    about = {"wdsp": "mean wind speed (kn)", "mxspd": "maximum wind speed (kn)", "stp": UNUSED}
    return Hints(about, height_m=10) if _has(table, "WDSP", "MXSPD") else None


def _dwd(table: Table) -> Hints | None:
    if not _has(table, "STATIONS_ID", "MESS_DATUM"):
        return None
    about = dict.fromkeys(("f", "fm", "ff", "ff_10", "windgeschwindigkeit"), "wind speed (m/s)")
    about |= dict.fromkeys(("d", "dd", "dd_10"), "wind direction") | dict.fromkeys(("fx", "fx_10", "fx_911"), "gust")
    about |= {"tmk": "temperature (C)", "pm": "pressure"}
    # The older layout, with names in full, is from before the heights were brought to the standard.
    return Hints(about, decimal_marks=".", height_m=None if _has(table, "WINDGESCHWINDIGKEIT") else 10)


def _meteostat(table: Table) -> Hints | None:
    """Its pressure is at sea level. Its unit of speed depends on a setting, and is stated nowhere."""
    return Hints({"pres": UNUSED, "wpgt": "gust"}, height_m=10) if _has(table, "wspd", "wpgt") else None


def _era5(table: Table) -> Hints | None:
    about = {
        name.lower(): f"{match[1]} component at {match[2]} m (m/s)"
        for name in table.names
        if (match := re.fullmatch(r"([uv])(10|100)", name.lower()))
    }
    about |= {name.lower(): "(m/s)" for name in table.names if "component of wind" in plain(name)}
    return Hints(about | {"sp": "pressure", "t2m": "temperature"}) if len(about) > 1 else None


def _nrg(table: Table) -> Hints | None:
    """The Wind Explorer describes its anemometer above the table, in feet where its units are English."""
    text = "\n".join(table.preamble).replace('"', "")
    channel = re.search(r"\[Channel0?1\](?s:.*?)^Height\W+([\d.,]*\d)(?s:.*?)^Units\W+([\w/]+)", text, re.MULTILINE)
    if not channel or not _has(table, "Average Speed"):
        return None
    length = "ft" if re.search(r"^Units\W+English", text, re.MULTILINE) else "m"
    return Hints({"average speed": f"at {channel[1]} {length} ({channel[2]})"})


def _windographer(table: Table) -> Hints | None:
    """Only its threshold for calms shows the unit of speed."""
    threshold = re.search(r"Calm threshold = [\d.,]+ ?([\w/]+)", "\n".join(table.preamble))
    speeds = [name for name in table.names if is_mean_speed(name) and not speed_unit(name)]
    return Hints({name.lower(): f"({threshold[1]})" for name in speeds}) if threshold else None


_RECOGNISERS: list[Callable[[Table], Hints | None]] = [
    _usgs, _grdc, _canada, _brazil, _austria, _typical_years, _gsod, _dwd, _meteostat, _era5, _nrg, _windographer,
]  # fmt: skip


def recognise(table: Table) -> Hints:
    """The hints for this table, whose columns get their descriptions."""
    hints = next(filter(None, (recogniser(table) for recogniser in _RECOGNISERS)), Hints())
    for index, name in enumerate(table.names):
        if about := hints.about.get(name.lower()):
            table.about[index] = about
    return hints
