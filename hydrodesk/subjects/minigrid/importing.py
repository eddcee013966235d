"""A file of hourly load, or of all four series, previewed and entered."""

from collections.abc import Callable
from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.hours import HOURS
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.results import Result
from hydrodesk.studies.imported import Imported, facts_of
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.minigrid.load_result import days_chart, load_figures, source_figures
from hydrodesk.subjects.minigrid.notices import load_file_notices
from hydrodesk.subjects.minigrid.readers.load import read_load
from hydrodesk.subjects.minigrid.readers.series import SERIES, read_series
from hydrodesk.subjects.minigrid.records import HourlySeries, LoadYear


def _kept(values: Floats) -> tuple[float, ...]:
    return tuple(values.tolist())


def _imported(origin: Origin, values: Floats, preview: Result, enter: Callable[[Project], Project]) -> Imported:
    return Imported(tr("A year, hour by hour"), preview, facts_of(origin, HOURS, float(values.mean())), enter)


def _load_preview(load_kw: Floats) -> Result:
    return Result(load_figures(load_kw), [days_chart(tr("Load of each day"), tr("Energy"), "kWh", load_kw)])


def import_series(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_series(source, answers)
    powers = dict(zip(SERIES, map(_kept, reading.values), strict=True))
    series = HourlySeries(origin=Origin.of(reading.account), **powers)
    load, *sources = reading.values
    preview = replace(_load_preview(load), figures=[*load_figures(load)[:2], *source_figures(*sources)])
    preview = replace(preview, notices=origin_notices(series.origin, "series"))
    return _imported(series.origin, load, preview, lambda project: project.model_copy(update={"series": series}))


def import_load(source: Source, answers: Answers, project: Project) -> Imported:
    reading = read_load(source, answers)
    year = LoadYear(
        origin=Origin.of(reading.account),
        load_kw=_kept(reading.values),
        filled_hours=reading.filled_hours,
        coverage=reading.coverage,
    )

    def enter(project: Project) -> Project:
        return project.with_record("hourly_load", year)

    preview = replace(_load_preview(reading.values), notices=load_file_notices(enter(project), year))
    imported = _imported(year.origin, reading.values, preview, enter)
    first, last = year.coverage.days or (None, None)
    return replace(imported, facts=imported.facts | {"first": first, "last": last})
