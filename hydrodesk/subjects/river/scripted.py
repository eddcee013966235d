"""Readings and series that a script holds. A series is written out as a table, so that it gets a file's checks."""

from collections.abc import Mapping
from datetime import date
from typing import Any

import numpy as np

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import checked
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.subjects.river.importing import import_flows
from hydrodesk.subjects.river.records.readings import Reading
from hydrodesk.subjects.river.ungauged.importing import import_levels, import_rain, with_more_readings


def with_flow_series(project: Project, values: Any, answers: Answers) -> Project:
    return import_flows(_flow_table(values), answers, project).enter(project)


def with_rain_series(project: Project, values: Any, answers: Answers) -> Project:
    return import_rain(_rain_table(values), answers, project).enter(project)


def with_level_series(project: Project, values: Any, answers: Answers) -> Project:
    return import_levels(_dated_table(values, "level (m)"), answers, project).enter(project)


def with_typed_readings(project: Project, values: Any, _: Answers) -> Project:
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


def _dated_table(values: Any, heading: str) -> Source:
    """From a pandas Series or DataFrame with dates as its index."""
    import pandas as pd

    if not isinstance(values, pd.Series | pd.DataFrame) or values.index.inferred_type not in ("date", "datetime64"):
        raise InputError(cure=tr("Give a file's path, or a pandas Series with dates as its index."))
    table = values.to_frame(heading) if isinstance(values, pd.Series) else values
    table = table.set_axis(pd.DatetimeIndex(table.index).tz_localize(None))
    return Source("Python", table.to_csv(index_label="date", float_format="%.16e").encode())


def _rain_table(values: Any) -> Source:
    """Totals in mm by date, or those of the twelve months."""
    import pandas as pd

    if isinstance(values, list | tuple | np.ndarray) and np.shape(values) == (12,):
        values = pd.Series(values, range(1, 13))
    if isinstance(values, pd.Series | pd.DataFrame) and isinstance(values.index, pd.PeriodIndex):
        values = values.to_timestamp()
    if not isinstance(values, pd.Series | pd.DataFrame) or list(values.index) != list(range(1, 13)):
        return _dated_table(values, "rain (mm)")
    table = values.to_frame("rain (mm)") if isinstance(values, pd.Series) else values
    return Source("Python", table.to_csv(index_label="month", float_format="%.16e").encode())


def _flow_table(flows: Any) -> Source:
    """From a pandas Series in m³/s with dates as its index, or from twelve monthly means."""
    import pandas as pd

    message = tr(
        "Give a pandas Series of flows in m³/s with dates as its index, or twelve monthly means from January on."
    )
    try:
        series = pd.Series(flows).astype("Float64").astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(message) from error
    index, heading = series.index, "date"
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    elif index.inferred_type in ("date", "datetime"):
        index = pd.DatetimeIndex(index)
    if isinstance(index, pd.DatetimeIndex):
        # A day is the river's own, whatever the time zone.
        index = index.tz_localize(None)
        labels = list(index.strftime("%Y-%m-%d" if (index == index.normalize()).all() else "%Y-%m-%d %H:%M"))
    elif list(index) == list(range(12)) or set(index) == set(range(1, 13)):
        labels, heading = [str(month + (0 in index)) for month in index], "month"
    else:
        raise InputError(message)
    # With an exponent, 1.250 cannot be taken for a thousand and more.
    cells = ("" if np.isnan(flow) else f"{flow:.16e}" for flow in series)
    lines = [f"{heading},flow (m3/s)", *(f"{label},{cell}" for label, cell in zip(labels, cells, strict=True))]
    return Source(str(series.name or "Python"), "\n".join(lines).encode())
