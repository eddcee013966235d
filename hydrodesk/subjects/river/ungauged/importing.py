"""Files of readings, rain, levels and conductivity, previewed and entered."""

import math
from collections.abc import Iterable
from datetime import timedelta

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.gauging import salt_base
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant, whole
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.project.packed import Packed
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.dates import EPOCH
from hydrodesk.readers.tables.source import Source
from hydrodesk.results import Axis, Chart, Figure, Result, Series, dated_series
from hydrodesk.studies.imported import Imported, facts_of
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.river.readers.field.levels import read_levels
from hydrodesk.subjects.river.readers.field.rain import read_rain
from hydrodesk.subjects.river.readers.field.readings import read_readings
from hydrodesk.subjects.river.readers.field.salt import read_salt
from hydrodesk.subjects.river.records.levels import Levels
from hydrodesk.subjects.river.records.rain import Rain
from hydrodesk.subjects.river.records.readings import MAX_READINGS, Reading, Typed
from hydrodesk.subjects.river.ungauged.charts import normals_chart, wave_chart
from hydrodesk.subjects.river.ungauged.climate import YEAR_DAYS, mean_rain_mm
from hydrodesk.subjects.river.ungauged.notices import rain_notices
from hydrodesk.subjects.river.ungauged.rating import daily_levels
from hydrodesk.subjects.river.ungauged.result import (
    field_book,
    levels_summary,
    rain_summary,
    readings_summary,
    values_summary,
)


def with_more_readings(project: Project, readings: Iterable[Reading]) -> Project:
    """One that is already in the book is not counted twice."""
    book = dict.fromkeys([*project.readings, *readings])
    if len(book) > MAX_READINGS:
        cause = tr("The field book takes from 1 to {limit} readings.").format(limit=whole(MAX_READINGS))
        raise InputError(cause, "readings", cure=tr("Import a longer series as a flow record."))
    return project.with_readings(book)


def import_readings(source: Source, answers: Answers, project: Project) -> Imported:
    book = read_readings(source, answers)
    origin, flows = Origin.of(book.account), book.flows_m3s
    readings = []
    for day, flow, level in zip(book.days, flows.tolist(), book.levels_m.tolist(), strict=True):
        level_m = None if math.isnan(level) else significant(level, 12)
        readings.append(Reading(day=day, measurement=Typed(flow_m3s=significant(flow, 12)), level_m=level_m))
    # Too many are refused now, while the dialog can say so.
    with_more_readings(project, readings)
    days = np.array([day.toordinal() - EPOCH for day in book.days], dtype=np.float64)
    chart = Chart(tr("Readings"), _dates(), Axis(tr("Flow"), "m³/s"), [Series("", days, flows, "points")])
    table = field_book(Project().with_readings(readings), None)
    preview = Result([], [chart], [table], origin_notices(origin, "readings"))
    facts = facts_of(origin, len(flows), float(flows.mean()), first=str(min(book.days)), last=str(max(book.days)))
    return Imported(readings_summary(len(flows)), preview, facts, lambda into: with_more_readings(into, readings))


def import_rain(source: Source, answers: Answers, project: Project) -> Imported:
    read = read_rain(source, answers)
    rain = Rain(
        origin=Origin.of(read.account),
        first_day=read.first_day,
        period=read.period,
        rain_mm=tuple(None if math.isnan(value) else value for value in read.rain_mm.round(4).tolist()),
        pet_mm=tuple(read.pet_mm.round(4).tolist()),
        temperatures_c=tuple(read.temperatures_c.round(2).tolist()),
    )
    yearly_pet = YEAR_DAYS * _mean(rain.pet_mm) if rain.pet_mm else None
    gaps, mean = rain.rain_mm.count(None), float(np.nanmean(read.rain_mm))
    figures = [
        Figure("yearly_rain_mm", tr("Yearly rain"), mean_rain_mm(rain), "mm"),
        Figure("yearly_pet_mm", tr("Yearly evaporation"), yearly_pet, "mm"),
        Figure("temperature_c", tr("Mean temperature"), _mean(rain.temperatures_c) or None, "°C"),
        Figure("latitude_deg", tr("Latitude"), rain.origin.place.latitude_deg, "°"),
        Figure("missing_days", tr("Days missing"), gaps, digits=6),
    ]
    days = rain.first_day.toordinal() - EPOCH + np.arange(len(rain.rain_mm), dtype=np.float64)
    title = tr("Daily rain") if rain.period == "day" else tr("Mean rain a day")
    chart = Chart(title, _dates(), Axis(title, "mm"), dated_series(title, days, read.rain_mm, mean, tr("Missing days")))
    span = {"first": str(rain.first_day), "last": str(rain.first_day + timedelta(len(days) - 1))}
    if rain.period == "normal":
        chart, span = normals_chart(rain), {}
    preview = Result(figures, [chart], notices=list(rain_notices(rain)))
    facts = facts_of(rain.origin, len(days) - gaps, mean, period=rain.period, **span)
    return Imported(rain_summary(rain), preview, facts, lambda into: into.with_rain(rain))


def import_levels(source: Source, answers: Answers, project: Project) -> Imported:
    read = read_levels(source, answers)
    series = Packed.of([read.days, read.levels_m])
    levels = Levels(origin=Origin.of(read.account), first_day=read.first_day, series=series)
    daily, mean = daily_levels(levels), float(read.levels_m.mean())
    figures = [
        Figure("lowest_m", tr("Lowest"), float(read.levels_m.min()), "m", digits=5),
        Figure("highest_m", tr("Highest"), float(read.levels_m.max()), "m", digits=5),
        Figure("missing_days", tr("Days missing"), int(np.isnan(daily).sum()), digits=6),
    ]
    days = levels.first_day.toordinal() - EPOCH + np.arange(len(daily), dtype=np.float64)
    y = Axis(tr("Water level"), "m", from_zero=False)
    chart = Chart(tr("Water levels"), _dates(), y, dated_series(tr("Water level"), days, daily, mean, "")[:2])
    span = {"first": str(levels.first_day), "last": str(levels.first_day + timedelta(len(days) - 1))}
    preview = Result(figures, [chart], notices=origin_notices(levels.origin, "levels"))
    facts = facts_of(levels.origin, len(read.days), mean, **span)
    return Imported(levels_summary(levels), preview, facts, lambda into: into.with_levels(levels))


def import_salt(source: Source, answers: Answers, project: Project) -> Imported:
    """It enters no project: a reading of salt dilution takes the wave from the facts."""
    wave = read_salt(source, answers)
    values = tuple(wave.conductivities_us_cm.round(4).tolist())
    origin = Origin(column=answers.value("column") or "", unit=answers.value("unit") or "")
    facts = facts_of(origin, len(values), _mean(values), step_s=wave.step_s, conductivities_us_cm=values)
    preview = Result(charts=[wave_chart(wave.step_s, values, salt_base(values))])
    return Imported(values_summary(len(values)), preview, facts, lambda into: into)


def _dates() -> Axis:
    return Axis(tr("Date"), scale="days")


def _mean(values: tuple[float, ...]) -> float:
    return sum(values) / max(len(values), 1)
