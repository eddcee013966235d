"""Readings and series that a script holds."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import checked
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.subjects.river.importing import import_flows
from hydrodesk.subjects.river.readers.flow.series import series_source
from hydrodesk.subjects.river.records.readings import Reading
from hydrodesk.subjects.river.ungauged.importing import import_levels, import_rain, with_more_readings


def with_flow_series(project: Project, values: Any) -> Project:
    return import_flows(series_source(values), Answers(ReadOptions()), project).enter(project)


def with_rain_series(project: Project, values: Any) -> Project:
    return import_rain(_dated_source(values, "rain (mm)"), Answers(ReadOptions()), project).enter(project)


def with_level_series(project: Project, values: Any) -> Project:
    return import_levels(_dated_source(values, "level (m)"), Answers(ReadOptions()), project).enter(project)


def with_typed_readings(project: Project, values: Any) -> Project:
    return with_more_readings(project, _readings(values))


def _readings(values: Any) -> list[Reading]:
    """Flows in m³/s by date, as a Series, a dict or pairs. Or a list of dicts with the fields of the project's file."""
    try:
        rows = values.items() if hasattr(values, "items") else values
        return [_reading(row, tr("Row {number}").format(number=number)) for number, row in enumerate(rows, 1)]
    except InputError:
        raise
    except (TypeError, ValueError) as error:
        raise InputError(cure=tr("Give a file's path, flows in m³/s by date, or a list of readings.")) from error


def _reading(row: Any, where: str) -> Reading:
    if isinstance(row, Reading):
        return row
    fields = dict(row) if isinstance(row, Mapping) else dict(zip(("day", "flow_m3s"), row, strict=True))
    if "flow_m3s" in fields:
        fields["measurement"] = {"kind": "typed", "flow_m3s": fields.pop("flow_m3s")}
    try:
        fields["day"] = date.fromisoformat(str(fields.get("day"))[:10])
    except ValueError as error:
        raise InputError(titled(where, tr("Give its “day”, like 2025-03-31."))) from error
    return checked(Reading, where, **fields)


def _dated_source(values: Any, heading: str) -> Source:
    """A pandas Series or DataFrame with dates as its index, written out so that it gets a file's checks."""
    import pandas as pd

    if not isinstance(values, pd.Series | pd.DataFrame) or values.index.inferred_type not in ("date", "datetime64"):
        raise InputError(cure=tr("Give a file's path, or a pandas Series with dates as its index."))
    table = values.to_frame(heading) if isinstance(values, pd.Series) else values
    table = table.set_axis(pd.DatetimeIndex(table.index).tz_localize(None))
    return Source("Python", table.to_csv(index_label="date", float_format="%.16e").encode())
