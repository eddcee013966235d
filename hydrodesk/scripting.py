"""The Python interface, which `import hydrodesk` gives. It loads no Qt."""

import json
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.project.storage import check_replaceable, save_project
from hydrodesk.readers.answers import Answers, Kind, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imports import read_file
from hydrodesk.studies.inputs import FIRST_KEYS, nearest_key, with_names_spelt, without_effect
from hydrodesk.studies.listing import STUDIES
from hydrodesk.studies.study import Outcome, by_key
from hydrodesk.subjects.river.readers.flow.series import series_source
from hydrodesk.subjects.river.ungauged.importing import with_more_readings
from hydrodesk.subjects.river.ungauged.scripted import readings_from, table_source
from hydrodesk.subjects.summary.corrections import opened
from hydrodesk.subjects.wind.resource import with_wind

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Findings", "InputError", "Project", "change", "example", "load", "run", "save"]

_RECORDS: dict[str, Kind] = {"readings": "readings", "rain": "rain", "levels": "levels"}
_RECORDS |= {"flows": "flow", "wind_data": "wind"}
_RECORDS |= {"hourly_load": "load", "weather": "weather", "series": "series"}
_CLEAR: dict[str, Callable[[Project, None], Project]] = {"flows": Project.with_flows, "wind_data": with_wind}
_CLEAR |= {"rain": Project.with_rain, "levels": Project.with_levels}


class Findings(dict[str, Any]):
    """A study's values, by the keys of `--json`. `project` holds the result of any search, ready to save."""

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(json.loads(json.dumps(by_key(outcome.result, outcome.values))))
        self.project, self._result = outcome.project, outcome.result

    @cached_property
    def tables(self) -> "dict[str, pd.DataFrame]":
        """By title, unrounded. A column's name ends in its unit."""
        import pandas as pd

        return {
            table.title: pd.DataFrame(list(table.rows), columns=[column.heading for column in table.columns])
            for table in self._result.tables
            if table.title
        }


def load(path: str | PathLike[str]) -> Project:
    """The project in a `.hydrodesk` file. A warning says which figures differ from an older HydroDesk's."""
    project, notices = opened(Path(path))
    for notice in notices:
        warnings.warn(notice.message, stacklevel=2)
    return project


def save(project: Project, path: str | PathLike[str]) -> None:
    """Write a file that the window opens. It replaces another project, but no other kind of file."""
    check_replaceable(Path(path))
    save_project(project, Path(path))


def example(name: str) -> Project:
    """One of the examples on the start page, such as "yeripao"."""
    return open_example(_one_of(name, EXAMPLES))


def change(project: Project, values: Mapping[str, Any]) -> Project:
    """A copy with these inputs, by the keys that `hydrodesk inputs` lists. None puts one back to its default.

    "flows" takes a pandas Series in m³/s, twelve monthly means, or a file's path. "wind_data" takes a path, as do
    "hourly_load", "weather" and "series".
    "readings" takes a path, flows by date, or a list of readings; "rain" and "levels" a path, or a Series in mm or m.
    """
    if unknown := [key for key in values if key not in INPUTS and key not in _RECORDS]:
        message = tr("There is no input {key}. The nearest is {nearest}.")
        raise InputError(message.format(key=unknown[0], nearest=nearest_key(str(unknown[0]))))
    for key in dict.fromkeys(key for key in (*FIRST_KEYS, *_RECORDS, *values) if key in values):
        try:
            project = _with(project, key, values[key])
        except InputError as error:
            raise InputError(titled(key, str(error)), key) from error
    keys = [key for key in values if key in INPUTS]
    for notice in without_effect(project, (key for key in keys if values[key] is not None)):
        warnings.warn(notice.message, stacklevel=2)
    return with_names_spelt(project, keys)


def run(study: str, project: Project) -> Findings:
    """Run one of the studies of `hydrodesk run`. Its warnings are under "notices": read them."""
    return Findings(STUDIES[_one_of(study, STUDIES)](project))


def _with(project: Project, key: str, value: Any) -> Project:
    if key in INPUTS:
        return project.with_value(key, value.item() if isinstance(value, np.generic) else value)
    if key == "readings":
        project = project.with_readings(())
        if not isinstance(value, str | PathLike):
            return with_more_readings(project, () if value is None else readings_from(value))
    if value is None:
        return _CLEAR[key](project, None) if key in _CLEAR else project.model_copy(update={key: None})
    if isinstance(value, str | PathLike):
        source = Source.open(Path(value))
    elif key == "flows":
        source = series_source(value)
    elif key in ("rain", "levels"):
        source = table_source(value, "rain (mm)" if key == "rain" else "level (m)")
    else:
        raise InputError(tr("Give the path of a file."))
    return read_file(_RECORDS[key], source, Answers(ReadOptions()), project).enter(project)


def _one_of(name: str, names: Iterable[str]) -> str:
    if name not in names:
        raise InputError(tr("There is no “{name}”. Choose one of: {names}.").format(name=name, names=", ".join(names)))
    return name
