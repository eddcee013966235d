"""Any input by its key, whatever its subject: its value in force, its options, and entering it.

A subject's own calculation reads its own tables, and never these, which load every subject.
"""

import difflib
from collections.abc import Collection, Iterable
from functools import cache
from typing import Any

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, warning
from hydrodesk.project.declare import Name
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.subjects import FILE_KINDS, SUBJECTS, loaded, merged
from hydrodesk.studies.choices import Options
from hydrodesk.studies.defaults import Defaults

FIRST_KEYS = tuple(key for subject in SUBJECTS for key in subject.entered_first)


@cache
def all_defaults() -> Defaults:
    return Defaults(*loaded("defaults"))


def effective(project: Project, key: str) -> Any:
    return all_defaults().value(project, key)


@cache
def _options_of(key: str) -> Options:
    tables: list[Options] = loaded("options")
    return next(table for table in tables if key in table.listers)


def options(project: Project, key: str) -> dict[str, str]:
    return _options_of(key).listers[key](project)


def chosen(project: Project, key: str) -> str:
    return _options_of(key).chosen(project, key)


def key_named(name: str) -> str:
    return str(merged("other_names").get(name, name))


def nearest_key(key: str) -> str:
    """One of the same name in another section is the likeliest."""
    namesakes = [other for other in INPUTS if other.partition(".")[2] == key.rpartition(".")[2]]
    return difflib.get_close_matches(key, namesakes or INPUTS, 1, 0)[0]


def with_names_spelt(project: Project, keys: Iterable[str]) -> Project:
    """A name is kept as the project spells it. Raises an InputError for one that it does not know."""
    for key in keys:
        if isinstance(INPUTS[key], Name) and key in project.entered:
            project = project.with_value(key, chosen(project, key))
    return project


def without_effect(project: Project, keys: Collection[str]) -> list[Notice]:
    """For those of these inputs and records that do not count."""
    message = tr("{key} has no effect with this project's {other}.")
    obstacles = {key: _obstacle(project, key) for key in keys if not project.applies(key)}
    for kind in (kind for kind in FILE_KINDS.values() if kind.key in keys):
        if choices := kind.overruled_by(project):
            obstacles[kind.key] = next(iter(choices))
    return [warning(message.format(key=key, other=other), key) for key, other in obstacles.items()]


def _obstacle(project: Project, key: str) -> str:
    """What keeps this input from counting. That may lie further up a chain of conditions."""
    when = INPUTS[key].when
    assert when
    return when[0] if project.applies(when[0]) else _obstacle(project, when[0])
