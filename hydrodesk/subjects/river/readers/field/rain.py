"""Daily rain in mm, from a gauge or from NASA POWER, with any evaporation or temperature beside it."""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.flows import monthly_means
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.quantity import check_not_running, unit_texts
from hydrodesk.readers.records.readings import account_of, choose, impossible, saying, values_of
from hydrodesk.readers.records.record import Account, Record
from hydrodesk.readers.records.repeats import without_other_series
from hydrodesk.readers.tables.dates import EPOCH
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.quantities import RAIN
from hydrodesk.subjects.river.records.rain import MAX_DAYS, MAX_PET_MM, MAX_RAIN_MM, MIN_DAYS, too_little_rain

_UNITS = {"mm": 1.0, "in": 25.4, "0.1mm": 0.1}
_RAIN = rf"pp?|rr|{RAIN}"
_PET = r"pet|etp|et[o0]|evapotranspira\w+|evaporation"
_TEMPERATURE = r"t2m|tm|tmean|tavg|tmoy|tmax|tmin|temp|\w*temperatur\w*"
_MILLIMETRES = r"(?<![a-z])mm(?![a-z])"


@dataclass(frozen=True, eq=False)
class RainReading:
    """One value a day, NaN in a gap of the rain. The evaporation and the twelve temperatures may be empty."""

    first_day: date
    rain_mm: Floats
    pet_mm: Floats
    temperatures_c: Floats
    latitude_deg: float | None
    account: Account


def read_rain(source: Source, answers: Answers) -> RainReading:
    record = Record(source, answers)
    table, question = record.table, tr("Which column holds the rain?")
    named = saying(record, _RAIN)
    # Beside the depth may stand the days that it fell in.
    named = [index for index in named if not says(table.said(index), r"(?<=[(\[])(?:days|jours|dias|tage)")]
    column = choose(record, answers, "rain_column", "rain", named, question)
    stated = next(filter(None, map(_stated_unit, unit_texts(record, column, "rain"))), None)
    unit = answers.unit("rain_unit", {each: each for each in _UNITS}, stated, table.names[column])
    timing = record.timing([column])
    rain = values_of(record, column, timing, answers)[0] * _UNITS[unit]
    # A trace is a dry day, not a gap.
    is_trace = table.column(column).where(lambda cell: plain(cell) in ("t", "tr", "trace", "traces", "ip", "tracce"))
    rain[is_trace & np.isfinite(timing.days) & record.kept_rows()] = 0
    rows = without_other_series(record, timing, np.isfinite(rain), rain, answers)
    check_not_running(record, column, np.where(rows, rain, np.nan), timing)
    days = timing.days[rows].astype(np.int64)
    if timing.kind != "days" or len(np.unique(days)) < MIN_DAYS:
        raise too_little_rain()
    if np.ptp(days) >= MAX_DAYS:
        cause = tr("The rain spans over a hundred years.")
        raise InputError(cause, cure=tr("Check its dates, or keep the latest years."))
    if len(np.unique(days * 1440 + timing.minutes[rows])) > 1.1 * len(np.unique(days)):
        raise InputError(tr("The file has several values a day."), cure=tr("Import daily totals of rain."))
    if (wrong := rows & ((rain < 0) | (rain > MAX_RAIN_MM))).any():
        raise impossible(table.lines[wrong][0])
    daily = _by_day(days, rain[rows])
    if np.nanmean(daily == 0) < 0.001 and np.nanmin(daily) >= 0.1 and np.isnan(daily).mean() > 0.2:
        cause = tr("The file seems to list only the rainy days.")
        raise InputError(cause, cure=tr("Enter 0 for each dry day, and import it again."))
    months = np.arange(days.min(), days.max() + 1).astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) % 12

    def beside(index: int) -> Floats:
        return _by_day(days, values_of(record, index, timing, answers)[0][rows])

    pet = [beside(index) for index in _pet_columns(record, column)]
    temperatures = [_monthly(beside(index), months) for index in _temperature_columns(record)]
    return RainReading(
        date.fromordinal(int(days.min()) + EPOCH),
        daily,
        _checked(np.maximum(filled(pet[0], months), 0), 0, MAX_PET_MM) if pet else np.empty(0),
        _checked(np.mean(temperatures, axis=0), -60, 50) if temperatures else np.empty(0),
        _latitude("\n".join(table.preamble)),
        account_of(source.name, record, column, (unit, stated), timing, answers),
    )


def filled(values: Floats, months: Ints) -> Floats:
    """Each gap takes its calendar month's mean."""
    return np.where(np.isnan(values), _monthly(values, months)[months], values)


def _monthly(values: Floats, months: Ints) -> Floats:
    known = np.isfinite(values)
    return monthly_means(values[known], months[known])


def _checked(values: Floats, low: float, high: float) -> Floats:
    """A column with a month missing, or in another unit, is left out. The project then asks for what it lacks."""
    return values if ((values >= low) & (values <= high)).all() else np.empty(0)


def _by_day(days: Ints, values: Floats) -> Floats:
    counts = np.bincount(days - days.min())
    sums = np.bincount(days - days.min(), values)
    return np.asarray(np.divide(sums, counts, out=np.full(len(counts), np.nan), where=counts > 0))


def _stated_unit(said: str) -> str | None:
    # A day's mean rate is not its total.
    if re.search(r"(?:mm|in) ?(?:/ ?(?:hr?|hour|heure|s)|[. ](?:hr?|s)-1)\b", text := plain(said)):
        return None
    if re.search(r"0[.,]1 ?mm|1/10|tenths|dixiemes", text):
        return "0.1mm"
    if re.search(_MILLIMETRES, text) or says(said, r"prectot\w*|millimet\w+"):
        return "mm"
    return "in" if re.search(r"inch|[(\[]in[)\]]| in$", text) else None


def _pet_columns(record: Record, rain: int) -> list[int]:
    found = [index for index in saying(record, _PET) if index != rain]
    found = [index for index in found if not says(record.table.said(index), "actual|reelle|pan|bac|land")]
    # Without a unit of its own it is in the rain's, which must then be stated as mm or not at all.
    units = {_stated_unit(record.table.said(index)) for index in (*found, rain)}
    return found if len(found) == 1 and units <= {"mm", None} else []


def _temperature_columns(record: Record) -> list[int]:
    """The air's mean, or else its highest and its lowest."""
    said = {index: plain(record.table.said(index)) for index in saying(record, _TEMPERATURE)}
    other = r"dew|wet|range|soil|skin|water|rosee|\bsol\b|\beau\b|fahrenheit|[(° ]f\)?$"
    said = {index: text for index, text in said.items() if not re.search(other, text)}
    highs, lows = ([index for index, text in said.items() if word in text] for word in ("max", "min"))
    means = [index for index in said if index not in highs + lows]
    return means[:1] or (highs + lows if len(highs) == len(lows) == 1 else [])


def _latitude(introduction: str) -> float | None:
    match = re.search(r"\blatitude\s*[:=]?\s*(-?\d{1,2}\.\d+)(?:\s*°?\s*(s)\b)?", introduction.lower())
    return float(match[1]) * (-1 if match[2] else 1) if match and abs(float(match[1])) <= 90 else None
