"""A wind turbine's power curve, in m/s and kW."""

import re
from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.to_table import open_list
from hydrodesk.readers.records.preamble import without_quantities
from hydrodesk.readers.records.record import Account
from hydrodesk.readers.tables.across import upright
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.quantities import POWER_UNITS, is_power, power_unit, quantity_column, stated_power_unit
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.words import quantities, wind_headings
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.wind_headings import SPEED_UNITS
from hydrodesk.subjects.wind.inputs.turbines import MAX_POWER_KW, check_curve
from hydrodesk.subjects.wind.readers.turbine_files import curve_text

# A curve in another unit would run past this, or it would end long before its turbine cuts out.
_USUAL_END_M_S = 32
_YEARLY = r"annual|yearly|annuel(?:le)?s?|anual|jahr\w*|monthly|mensuel(?:le)?|mensual|mensal"
_OUTPUT = r"output|yield|production|produccion|producao|generation|generacion|geracao|\w*produktion|\w*erzeugung"
_CURVE = r"power|puissance|potencia|leistung\w*"
_NO_POWER = r"c[pt]|coef\w*|\w*beiwert|thrust|poussee|empuje|torque|couple|pitch|noise|bruit|db|efficiency|rendement"
_RANGE = re.compile(r"[\d.,]+ ?(?:[-–]|to|à|a|bis) ?[\d.,]+|[>≥] ?[\d.,]+")


@dataclass(frozen=True, eq=False)
class CurveReading:
    """By rising speed. The rotor's diameter is known where the lines above the curve give it."""

    speeds_m_s: Floats
    powers_kw: Floats
    diameter_m: float | None
    account: Account


def read_curve(source: Source, answers: Answers) -> CurveReading:
    table = open_list(upright(curve_text(source, answers), answers), answers)
    if len(table.number_columns) < 2:
        cause = tr("A power curve needs a column of wind speeds and a column of powers.")
        raise InputError(cause, cure=tr("Add the missing one."))
    is_pair = len(table.number_columns) == 2
    is_bare = is_pair and not any(table.is_named)
    question = tr("Which column holds the wind speed?")
    if is_bare:
        speed = table.choose(answers, "speed_column", table.number_columns, _rising(table), question)
    else:
        speed = quantity_column(table, answers, "speed_column", _is_speed, question)

    def may_be_power(said: str) -> bool:
        return is_bare or (is_pair if _is_energy(said) else is_power(said))

    power = quantity_column(table, answers, "power_column", may_be_power, tr("Which column holds the power?"), [speed])
    _check_quantities(table, speed, power, answers)
    if (found := quantities.named(table.said(speed), "wind")) in ("machine", "flow"):
        message = tr("The file says that “{name}” is {found}, not {wanted}. Choose another column or another file.")
        names = {"found": tr(quantities.NAMES[found]), "wanted": tr(quantities.NAMES["wind"])}
        raise answers.question("speed_column", message.format(name=table.names[speed], **names))
    unit = power_unit(table, power, answers)
    speeds = table.numbers(speed, answers, most=200)
    powers = table.numbers(power, answers, most=MAX_POWER_KW / POWER_UNITS[unit])
    _check_whole(table, speed, np.isfinite(powers))
    rows = np.isfinite(speeds) & np.isfinite(powers)
    unpaired = _unpaired(table, speed, power, speeds, powers)
    speeds = speeds[rows] * SPEED_UNITS[_speed_unit(table, speed, speeds[rows], answers)]
    points = np.unique(np.column_stack([speeds, powers[rows] * POWER_UNITS[unit]]), axis=0)
    _check_one_curve(speeds, len(points), table.lines[rows])
    check_curve(points[:, 0], points[:, 1])

    skipped = table.lines[~rows].tolist()
    account = Account(source.name, table.names[power], unit, stated_power_unit(table, power), tuple(answers.assumed))
    first = min(skipped, default=None)
    account = replace(account, skipped_rows=len(skipped), first_skipped_line=first, unpaired=unpaired)
    return CurveReading(points[:, 0], points[:, 1], _diameter(table.preamble), account)


def _is_energy(said: str) -> bool:
    is_named = (says(said, _YEARLY) and says(said, _OUTPUT)) or says(said, quantities.ENERGY)
    return says(said, quantities.ENERGY_UNITS) or (is_named and not says(said, "[km]?w"))


def _check_quantities(table: Table, speed: int, power: int, answers: Answers) -> None:
    """Leaflets print the year's energy against the site's mean speed, which looks much like a power curve."""
    said, titles = table.said(power), "\n".join(line for line in table.preamble if not re.search(r"\d ?\w?Wh", line))
    is_silent = stated_power_unit(table, power) is None
    is_share = "%" in said and not says(said, "[km]?w")
    # A maker's name may have “Energy” in it.
    lines = [line for line in titles.splitlines() if says(line, f"{_YEARLY}|{_OUTPUT}|{quantities.ENERGY_UNITS}")]
    is_titled = is_silent and not says(f"{titles} {said}", _CURVE) and any(map(_is_energy, lines))
    if _is_energy(said) or is_titled or says(table.said(speed), _YEARLY):
        message = tr(
            "“{name}” is a year's energy or output by mean wind speed, not a power curve. "
            "Import the power at each wind speed."
        )
    elif is_silent and (is_share or says(said, _NO_POWER) or quantities.named(said, "wind") not in (None, "power")):
        message = tr("“{name}” is not a power. Choose the column in W, kW or MW, or another file.")
    else:
        return
    message = message.format(name=table.names[power])
    raise answers.question("power_column", message) if len(table.number_columns) > 2 else InputError(message)


def _unpaired(table: Table, speed: int, power: int, speeds: Floats, powers: Floats) -> tuple[int, int] | None:
    """Where one list ends before the other, its first values may have been left out and the rest have slid."""
    has_speed, has_power = np.isfinite(speeds), np.isfinite(powers)
    last = np.flatnonzero(has_speed | has_power)[-1:]
    is_short = any(table.column(index).cell(row) == "" for index in (speed, power) for row in last.tolist())
    counts = int(has_speed.sum()), int(has_power.sum())
    return counts if is_short and counts[0] != counts[1] else None


def _is_speed(heading: str) -> bool:
    return wind_headings.is_mean_speed(heading) and not is_power(heading)


def _rising(table: Table) -> int | None:
    """Of two columns without names the first is the speed, provided that it moves one way."""
    first = table.number_columns[0]
    cells = (cell for cell in table.sample(first) if re.fullmatch(r"\d+([.,]\d+)?", cell))
    steps = np.diff([float(cell.replace(",", ".")) for cell in cells])
    return first if np.all(steps > 0) or np.all(steps < 0) else None


def _speed_unit(table: Table, column: int, speeds: Floats, answers: Answers) -> str:
    titles = without_quantities("\n".join(table.preamble))
    found = wind_headings.speed_unit(table.said(column)) or wind_headings.speed_unit(titles)
    if found is None and answers.given.speed_unit is None and speeds.max(initial=0) <= _USUAL_END_M_S:
        answers.assume("speed_unit")
        found = "m/s"
    return answers.unit("speed_unit", {unit: unit for unit in SPEED_UNITS}, found, table.names[column])


def _diameter(preamble: list[str]) -> float | None:
    """From the word to the next other word, which may be the hub's height."""
    found = re.search(r"(?:diam|durchmesser)\D*[\d.,]+\W*\w*", " ".join(preamble), re.IGNORECASE)
    return wind_headings.height_of(re.sub(r"(?<=\d)[;,\t](?=\D)", " ", found[0])) if found else None


def _check_one_curve(speeds: Floats, points: int, lines: Ints) -> None:
    """Two turbines, one beneath the other, would be sorted into one curve. The same one twice does no harm."""
    falls = np.flatnonzero(np.diff(speeds) < 0) + 1
    if not 0 < len(falls) < len(speeds) / 5 or not 3 <= (first := int(falls[0])) <= len(speeds) - 3:
        return
    overlap = min(speeds[first - 1], speeds[first:].max()) - max(speeds[0], speeds[first])
    if points > first and overlap > np.ptp(speeds) / 2:
        cause = tr("The speeds start again at line {line}, so the file holds several curves.")
        raise InputError(cause.format(line=lines[first]), cure=tr("Keep only one."))


def _check_whole(table: Table, speed: int, has_power: Rows) -> None:
    """Part of a curve would pass for one that cuts out early."""
    if table.said(speed) and table.layout.header.count(table.layout.header[speed]) > 1:
        others = [index for index, name in enumerate(table.layout.header) if name == table.layout.header[speed]]
        if len({table.sample(index)[0] for index in others}) > 1:
            cause = tr("The curve is in several parts.")
            raise InputError(cause, cure=tr("Put all its points in one pair of columns or rows."))
    if (ranges := table.column(speed).where(lambda cell: bool(_RANGE.fullmatch(cell)), has_power)).any():
        cause = tr("Line {line} gives a range of speeds.").format(line=table.lines[ranges][0])
        raise InputError(cause, cure=tr("Write a row for its first speed and one for its last."))
