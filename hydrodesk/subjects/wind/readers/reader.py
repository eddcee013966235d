"""Wind from a file: a series, twelve monthly means, or a histogram, in m/s."""

from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.air import density_of
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import natures, temperature
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.records.place import stated_place
from hydrodesk.readers.records.record import Account, Record, twelve_months
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables import bikram_sambat
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.timing import Timing, straddling_months
from hydrodesk.readers.words import wind_headings
from hydrodesk.readers.words.headings import is_share, says
from hydrodesk.readers.words.wind_headings import SPEED_UNITS
from hydrodesk.subjects.wind.readers.climates import Histogram, read_histogram
from hydrodesk.subjects.wind.readers.columns import (
    Speed,
    choose_speed,
    companion,
    is_gust_or_deviation,
    mean_speeds,
    stated_height,
    stated_unit,
)
from hydrodesk.subjects.wind.records import DAY_MINUTES, MAX_SPEED_M_S

# A typical year's months come from different years. They are laid on this one.
_TYPICAL_YEAR = np.datetime64("2001-01", "M")
_PRESSURE_UNITS_PA = {"Pa": 1, "hPa": 100, "kPa": 1000, "inHg": 3386.39, "atm": 101_325}
_CALM = {"calm", "calme", "calma", "calmo", "calmaria", "windstille"}


@dataclass(frozen=True, eq=False)
class Series:
    """The valid readings in order of time, in `minutes` since 1970. A direction or density may be NaN.

    `other_heights` give, for each, the ratio of its mean speed to this one's over the times that both have.
    """

    speeds_m_s: Floats
    minutes: Ints | None
    directions_deg: Floats | None
    densities_kg_m3: Floats | None
    other_heights: dict[float, float]
    is_typical_year: bool


@dataclass(frozen=True, eq=False)
class Months:
    means_m_s: Floats
    deviations_m_s: Floats | None


@dataclass(frozen=True, eq=False)
class WindReading:
    wind: Series | Months | Histogram
    height_m: float
    stated_height_m: float | None
    account: Account


def read_wind(source: Source, answers: Answers) -> WindReading:
    """Raises a Question where the file and the answers leave something open."""
    if histogram := read_histogram(source.text(answers), answers):
        account = Account(source.name, answers.value("column") or "", "m/s", "m/s", tuple(answers.assumed))
        return WindReading(histogram, histogram.height_m, None, account)
    record = Record(source, answers)
    table, (speed, height) = record.table, choose_speed(record, answers)
    name, stated = " + ".join(table.names[index] for index in speed.columns), stated_unit(record, speed)
    unit = answers.unit("unit", {unit: unit for unit in SPEED_UNITS}, stated, name)

    companions = _Companions(record, speed, height, answers)
    timing = record.timing([*speed.columns, *companions.columns])
    written = record.numbers(speed.column, answers, most=999)
    speeds = _speeds(record, speed, answers) * SPEED_UNITS[unit]
    is_calm = table.column(speed.column).where(lambda cell: plain(cell) in _CALM, np.isnan(written))
    written[is_calm] = speeds[is_calm] = 0
    rows = np.isfinite(written) & np.isfinite(timing.days) & record.kept_rows()
    coded, negative = rows & np.isnan(speeds), rows & (speeds < 0)
    rows = without_other_series(record, timing, rows & ~coded & ~negative, speeds, answers)
    speeds = screened(np.where(rows, speeds, np.nan), timing, table.lines, natures.WIND, answers, unit)
    coded |= _impossible(speeds, rows := np.isfinite(speeds), table.lines)
    if not (rows := rows & ~coded).any():
        cause = tr("“{name}” has no valid reading.")
        raise InputError(cause.format(name=name), cure=tr("Check the column and its dates."))
    if timing.kind == "undated" and any(map(is_share, table.names)) and np.all(np.diff(speeds[rows]) > 0):
        raise InputError(tr("This is a frequency table, not a record. Work out its mean speed, and type that instead."))

    account = Account(
        *(source.name, name, unit, stated, tuple(answers.assumed)),
        negative_readings=int(negative.sum()),
        missing_codes=int(coded.sum()),
        station=record.station,
        corrections=tuple(answers.corrections),
        place=stated_place(record, answers.text),
        **record.skipped(speed.column, written, timing),
    )
    wind: Series | Months
    if timing.kind in ("season", "months"):
        if answers.value("calendar") == bikram_sambat.NAME:
            raise straddling_months()
        wind = _months(timing, rows, speeds, companions.deviations() * SPEED_UNITS[unit])
    else:
        order, minutes, conflicts = _in_order(record, timing, rows, speeds)
        typical = None if minutes is None else _on_one_year(minutes)
        if typical is not None:
            order, minutes = order[typical.argsort(kind="stable")], np.sort(typical)
        directions, densities = (
            values[order] if np.isfinite(values[order]).mean() > 0.5 else None
            for values in (companions.directions(), companions.densities())
        )
        ratios = companions.ratios(np.where(rows, speeds, np.nan), unit)
        is_typical = typical is not None or record.hints.is_hourly_year
        wind = Series(speeds[order], minutes, directions, densities, ratios, is_typical)
        account = replace(account, conflicting_readings=conflicts)
    return WindReading(wind, height, stated_height(record, speed), account)


def _values(record: Record, index: int | None, answers: Answers, most: float = 999) -> Floats:
    """Without missing-value codes."""
    if index is None:
        return np.full(len(record.table.lines), np.nan)
    values = record.numbers(index, answers, most=most)
    return np.where(record.codes(values, index), np.nan, values)


def _speeds(record: Record, speed: Speed, answers: Answers) -> Floats:
    first = _values(record, speed.column, answers)
    if speed.north is not None:
        return np.asarray(np.hypot(first, _values(record, speed.north, answers)))
    # Even in km/h, these are codes unless other readings come near them.
    is_code = np.isin(first, (99, 99.9, 99.99, 999))
    return np.where(is_code & (first > 1.25 * np.nanmax(first[~is_code & (first < 300)], initial=0)), np.nan, first)


def _impossible(speeds: Floats, rows: Rows, lines: Ints) -> Rows:
    """A few are codes of some logger. Many mean another unit or another quantity."""
    found = rows & (speeds > MAX_SPEED_M_S)
    if found.sum() > rows.sum() / 100 and len(np.unique(speeds[found])) > 1:
        cause = tr("Line {line} and others give more than {limit} m/s, which no mean wind reaches.")
        cure = tr("Check the unit and the column.")
        raise InputError(cause.format(line=lines[found][0], limit=MAX_SPEED_M_S), cure=cure)
    return np.asarray(found)


class _Companions:
    """The columns that go with the speed. One that cannot be read is done without."""

    def __init__(self, record: Record, speed: Speed, height_m: float, answers: Answers) -> None:
        self._record, self._speed, self._answers = record, speed, answers

        def is_mean_direction(said: str) -> bool:
            return wind_headings.is_direction(said) and not is_gust_or_deviation(said)

        def is_speeds_deviation(said: str) -> bool:
            return wind_headings.is_deviation(said) and not wind_headings.is_direction(said)

        kinds = (is_mean_direction, wind_headings.is_temperature, wind_headings.is_pressure, is_speeds_deviation)
        self._direction, self._temperature, self._pressure, self._deviation = (
            companion(record, kind, height_m) for kind in kinds
        )
        others = {each.height_m: each for each in reversed(mean_speeds(record)) if each.height_m and speed.height_m}
        # The two nearest heights are enough for the shear.
        apart = [each for height, each in others.items() if height and not 0.83 < height / height_m < 1.2]
        self._others = sorted(apart, key=lambda each: abs(np.log((each.height_m or 1) / height_m)))[:2]
        air = [] if None in (self._temperature, self._pressure) else [self._temperature, self._pressure]
        wanted = [self._direction, *air, *(index for each in self._others for index in each.columns)]
        self.columns = [index for index in wanted if index is not None]

    def _read(self, index: int | None, most: float = 999) -> Floats:
        try:
            return _values(self._record, index, self._apart(), most)
        except InputError:
            return _values(self._record, None, self._answers)

    def _apart(self) -> Answers:
        """Answers of their own, so that these columns raise no question."""
        return Answers(replace(self._answers.given, decimal=self._answers.value("decimal")))

    def deviations(self) -> Floats:
        return _values(self._record, self._deviation, self._answers)

    def directions(self) -> Floats:
        if self._speed.north is not None:
            east, north = (self._read(index) for index in self._speed.columns)
            return np.asarray(np.degrees(np.arctan2(-east, -north)) % 360)
        values = self._read(self._direction)
        # Compass points numbered to 8, 16, 32 or 36 are no degrees.
        is_degrees = np.nanmax(np.where(values <= 360, values, 0), initial=0) > 37
        return np.where((values >= 0) & (values <= 360) & is_degrees, values % 360, np.nan)

    def densities(self) -> Floats:
        if self._temperature is None or self._pressure is None:
            return self._read(None)
        degrees, pressure = self._read(self._temperature), self._read(self._pressure, np.inf)
        if np.isnan(degrees).all() or np.isnan(pressure).all():
            return self._read(None)
        table = self._record.table
        # Labels of pressure are often wrong, but only one unit fits the values.
        factors = [133.322] if says(table.said(self._pressure), "mmhg|torr") else _PRESSURE_UNITS_PA.values()
        factor = next((each for each in factors if 55_000 < np.nanmedian(pressure) * each < 108_000), np.nan)
        if (celsius := temperature.air_c(self._record, {self._temperature: degrees}, self._apart())) is None:
            return self._read(None)
        is_real = np.isfinite(celsius) & (pressure * factor > 45_000) & (pressure * factor < 110_000)
        return np.where(is_real, density_of(pressure * factor, np.where(is_real, celsius, 0)), np.nan)

    def ratios(self, speeds: Floats, unit: str) -> dict[float, float]:
        ratios = {}
        for each in self._others:
            try:
                factor = SPEED_UNITS[stated_unit(self._record, each) or unit]
                other = _speeds(self._record, each, self._apart()) * factor
            except InputError:
                continue
            both = np.isfinite(speeds) & (other >= 0) & (other <= MAX_SPEED_M_S)
            overlaps = both.sum() > np.isfinite(speeds).sum() / 4
            if each.height_m and overlaps and speeds[both].any() and other[both].any():
                ratios[each.height_m] = float(other[both].sum() / speeds[both].sum())
        return ratios


def _months(timing: Timing, rows: Rows, speeds: Floats, deviations: Floats) -> Months:
    """The spread of monthly means says nothing of the wind's own, so several years are averaged to twelve means."""
    months = timing.days[rows].astype(np.int64)
    if timing.kind != "season":
        months = months.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) % 12 + 1
    present = np.unique(months)
    means, spreads = (
        twelve_months(present, np.array([each[rows][months == month].mean() for month in present]))
        for each in (speeds, deviations)
    )
    if timing.kind == "season":
        twelve_months(months, speeds[rows])
    return Months(means, spreads if np.all(spreads > 0) else None)


def _in_order(record: Record, timing: Timing, rows: Rows, speeds: Floats) -> tuple[Ints, Ints | None, int]:
    """The rows to keep in order of time, their minutes, and the count of times that have two different speeds."""
    order = np.flatnonzero(rows)
    if timing.kind == "undated":
        is_year = record.hints.is_hourly_year and len(rows) == 8760
        return order, _TYPICAL_YEAR.astype("datetime64[m]").astype(np.int64) + 60 * order if is_year else None, 0
    minutes = (timing.days[order] * DAY_MINUTES + np.floor(timing.minutes[order])).astype(np.int64)
    by_time = np.argsort(minutes, kind="stable")
    order, minutes = order[by_time], minutes[by_time]
    is_again = np.diff(minutes, prepend=minutes[0] - 1) == 0
    is_copy = is_again & (np.diff(speeds[order], prepend=-1) == 0)
    # Where times go unstated, equal readings in a row are no copies.
    if (is_again & ~is_copy).sum() > len(order) / 4:
        is_copy[:] = False
    return order[~is_copy], minutes[~is_copy], int((is_again & ~is_copy).sum())


def _on_one_year(minutes: Ints) -> Ints | None:
    """The same times within one year, if they are twelve different months from several years."""
    months = minutes.astype("datetime64[m]").astype("datetime64[M]")
    found = np.unique(months).astype(np.int64)
    if len(found) != 12 or len(set((found % 12).tolist())) != 12 or np.ptp(found) < 12:
        return None
    moved = _TYPICAL_YEAR + months.astype(np.int64) % 12
    starts = [each.astype("datetime64[m]").astype(np.int64) for each in (months, moved)]
    return np.asarray(minutes - starts[0] + starts[1])
