"""A wind turbine's power curve, in m/s and kW."""

import re
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.readers import wind_headings
from hydrodesk.readers.cells import Sample, rows_of, separator_of
from hydrodesk.readers.opening import open_list
from hydrodesk.readers.options import Answers
from hydrodesk.readers.quantities import POWER_UNITS, is_power, power_unit, quantity_column
from hydrodesk.readers.record import Account
from hydrodesk.readers.source import Source
from hydrodesk.readers.table import Table
from hydrodesk.readers.values import is_number
from hydrodesk.readers.wind_headings import SPEED_UNITS

MAX_POINTS = 1000
MAX_POWER_KW = 20_000
MAX_SPEED_M_S = 60
# A curve in another unit would run past this, or it would end long before its turbine cuts out.
_USUAL_END_M_S = 32


@dataclass(frozen=True, eq=False)
class CurveReading:
    """By rising speed. The rotor's diameter is known where the lines above the curve give it."""

    speeds_m_s: Floats
    powers_kw: Floats
    diameter_m: float | None
    account: Account


def read_curve(source: Source, answers: Answers) -> CurveReading:
    table = open_list(_upright(source.text(answers), answers), answers)
    if len(table.number_columns) < 2:
        raise InputError(tr("A power curve needs a column of wind speeds and a column of powers. Add the missing one."))
    is_bare = len(table.number_columns) == 2 and not any(table.is_named)
    if is_bare:
        speed = table.choose(
            answers, "speed_column", table.number_columns, _rising(table), tr("Which column holds the wind speed?")
        )
    else:
        speed = quantity_column(table, answers, "speed_column", _is_speed, tr("Which column holds the wind speed?"))
    power = quantity_column(
        table,
        answers,
        "power_column",
        lambda said: is_bare or is_power(said),
        tr("Which column holds the power?"),
        [speed],
    )
    unit = power_unit(table, power, answers)
    speeds = table.numbers(speed, answers, most=200)
    powers = table.numbers(power, answers, most=MAX_POWER_KW / POWER_UNITS[unit])
    rows = np.isfinite(speeds) & np.isfinite(powers)
    speeds = speeds[rows] * SPEED_UNITS[_speed_unit(table, speed, speeds[rows], answers)]
    points = np.unique(np.column_stack([speeds, powers[rows] * POWER_UNITS[unit]]), axis=0)
    check_curve(points[:, 0], points[:, 1])

    skipped = table.lines[~rows].tolist()
    account = Account(
        source.name,
        table.names[power],
        unit,
        unit,
        tuple(answers.assumed),
        skipped_rows=len(skipped),
        first_skipped_line=min(skipped, default=None),
    )
    lines = " ".join(line for line in table.preamble if re.search("diam|durchmesser", line, re.IGNORECASE))
    return CurveReading(points[:, 0], points[:, 1], wind_headings.height_of(lines), account)


def check_curve(speeds_m_s: Floats, powers_kw: Floats) -> None:
    """What holds for any curve, typed or read. The speeds are in rising order."""
    if not 3 <= len(speeds_m_s) <= MAX_POINTS:
        raise InputError(tr("A power curve has from 3 to {limit} points. Check its rows.").format(limit=MAX_POINTS))
    if (twice := np.diff(speeds_m_s) == 0).any():
        message = tr("The curve has two powers at {speed} m/s. Keep one, or move the cut-out's zero a little higher.")
        raise InputError(message.format(speed=rounded(speeds_m_s[1:][twice][0], 4)))
    if speeds_m_s[0] < 0 or speeds_m_s[-1] > MAX_SPEED_M_S:
        message = tr("The speeds must lie from 0 to {limit} m/s. Check their unit, and the order of the columns.")
        raise InputError(message.format(limit=MAX_SPEED_M_S))
    if powers_kw.max() > MAX_POWER_KW:
        message = tr("The curve reaches {power} kW, more than any wind turbine. Its powers are probably in W.")
        raise InputError(message.format(power=rounded(powers_kw.max())))
    if powers_kw.max() <= 0 or powers_kw.min() < -0.2 * powers_kw.max():
        raise InputError(
            tr(
                "The curve gives no power, or draws far more than a standby load. "
                "Check its signs and any missing-value codes."
            )
        )


def _is_speed(heading: str) -> bool:
    return wind_headings.is_mean_speed(heading) and not is_power(heading)


def _rising(table: Table) -> int | None:
    """Of two columns without names the first is the speed, provided that it moves one way."""
    first = table.number_columns[0]
    steps = np.diff(
        [float(cell.replace(",", ".")) for cell in table.sample(first) if re.fullmatch(r"\d+([.,]\d+)?", cell)]
    )
    return first if np.all(steps > 0) or np.all(steps < 0) else None


def _speed_unit(table: Table, column: int, speeds: Floats, answers: Answers) -> str:
    found = wind_headings.speed_unit(table.said(column))
    if found is None and answers.given.speed_unit is None and speeds.max(initial=0) <= _USUAL_END_M_S:
        answers.assume("speed_unit")
        found = "m/s"
    question = tr("The file does not say what unit “{name}” is in. Which is it?").format(name=table.names[column])
    return answers.settle("speed_unit", {unit: unit for unit in SPEED_UNITS}, found, question)


def _upright(text: str, answers: Answers) -> str:
    """A maker's leaflet has the speeds along one row, and the powers along the next."""
    sample = Sample(text)
    rows = rows_of(sample.head, separator_of(sample, Answers(answers.given), may_be_one_column=False))
    long = [row.cells for row in rows if sum(map(is_number, row.cells)) > 4]
    if not 2 <= len(long) <= 4 or len(rows) > 12:
        return text
    # Where spaces part the cells, they also part the words of a row's name.
    named = [[" ".join(cells[: (first := list(map(is_number, cells)).index(True))]), *cells[first:]] for cells in long]
    width = max(map(len, named))
    return "\n".join("\t".join(cells[index] if index < len(cells) else "" for cells in named) for index in range(width))
