"""The Python interface, which `import hydrodesk` gives. It loads no Qt."""

import json
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError
from hydrodesk.project import manifest
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.project.storage import check_replaceable, opened, save_project
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.readers.answers import OPTION_NAMES, Answers, Question, ReadOptions
from hydrodesk.readers.layouts.twelve import twelve_in
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.typed_months import monthly_rows
from hydrodesk.studies.imported import read_file
from hydrodesk.studies.inputs import FIRST_KEYS, key_named, nearest_key, with_names_spelt, without_effect
from hydrodesk.studies.listing import STUDIES
from hydrodesk.studies.study import Outcome, by_key
from hydrodesk.units import flows_shown_in

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Findings", "InputError", "Project", "change", "data", "example", "load", "run", "save"]


_RECORDS = {kind.key: kind for kind in FILE_KINDS.values() if kind.key in Project.model_fields}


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


@dataclass(frozen=True)
class Data:
    source: Any
    answers: ReadOptions = field(default_factory=ReadOptions)


def data(source: Any, **answers: str | float) -> Data:
    """A file's path or a Series for `change`, with the answers to its questions, such as `unit="l/s"`."""
    given = {_one_of(name, OPTION_NAMES): str(answer) for name, answer in answers.items()}
    return Data(source, ReadOptions(**given))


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

    A record, such as "flows", takes a file's path. docs/python.md says which also take a Series or a list.
    """
    values = {key_named(key): value for key, value in values.items()}
    if unknown := [key for key in values if key not in INPUTS and key not in _RECORDS]:
        message = tr("There is no input {key}. The nearest is {nearest}.")
        raise InputError(message.format(key=unknown[0], nearest=nearest_key(str(unknown[0]))))
    for key in dict.fromkeys(key for key in (*FIRST_KEYS, *_RECORDS, *values) if key in values):
        try:
            project = _with(project, key, values[key])
        except InputError as error:
            raise InputError(titled(key, str(error)), key) from error
    for notice in without_effect(project, [key for key, value in values.items() if value is not None]):
        warnings.warn(notice.message, stacklevel=2)
    return with_names_spelt(project, (key for key in values if key in INPUTS))


def run(study: str, project: Project) -> Findings:
    """Run one of the studies of `hydrodesk run`. Its warnings are under "notices": read them."""
    with flows_shown_in(project.site.flow_unit):
        return Findings(STUDIES[_one_of(study, STUDIES)](project))


def _with(project: Project, key: str, value: Any) -> Project:
    if key in INPUTS:
        value = value.item() if isinstance(value, np.generic) else monthly_rows(INPUTS[key], value)
        return project.with_value(key, value)
    kind = _RECORDS[key]
    if value is None or kind.loss:
        project = kind.clear(project) if kind.clear else project.with_record(key, None)
    if value is None:
        return project
    try:
        return _with_data(project, kind, value if isinstance(value, Data) else Data(value))
    except Question as question:
        cure = tr("Give the data as hydrodesk.data(…, {name}=…).").format(name=question.option)
        listed = tr("The choices are: {choices}.").format(choices=question.listed) if question.choices else ""
        raise InputError(f"{question} {cure} {listed}".strip()) from question


def _with_data(project: Project, kind: manifest.FileKind, given: Data) -> Project:
    answers = Answers(given.answers)
    if isinstance(value := given.source, str | PathLike):
        is_typed = isinstance(value, str) and twelve_in(value)
        source = Source("Python", str(value).encode()) if is_typed else Source.open(Path(value))
        return read_file(kind.name, source, answers, project).enter(project)
    if not kind.enter_value:
        raise InputError(cure=tr("Give the path of a file."))
    return cast(Project, manifest.load(kind.enter_value)(project, value, answers))


def _one_of(name: str, names: Iterable[str]) -> str:
    if name not in names:
        raise InputError(tr("There is no “{name}”. Choose one of: {names}.").format(name=name, names=", ".join(names)))
    return name
