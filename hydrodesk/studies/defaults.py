"""The values that stand in for inputs left empty. Each subject works out its own, in its `defaults`."""

from collections.abc import Callable
from functools import cache, wraps
from importlib import import_module
from typing import Any, TypeVar

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project, label
from hydrodesk.studies.remembered import for_latest_project

Value = TypeVar("Value")
_WORKED_OUT: dict[str, Callable[[Project], Any]] = {}


def default_for(key: str) -> Callable[[Callable[[Project], Value]], Callable[[Project], Value]]:
    """Declare how an empty input is worked out. The function then gives the value in force, typed or not."""

    def declare(work_out: Callable[[Project], Value]) -> Callable[[Project], Value]:
        _WORKED_OUT[key] = for_latest_project(work_out)
        return wraps(work_out)(lambda project: effective(project, key))

    return declare


@cache
def load_declarations() -> None:
    """A subject declares its defaults and options as it is imported, and a script may have imported only some."""
    import_module("hydrodesk.studies.inputs")


def effective(project: Project, key: str) -> Any:
    """The input's value, or the one worked out for it. Raises an InputError if that needs something missing."""
    if (value := project.value(key)) is not None:
        return value
    load_declarations()
    return _WORKED_OUT[key](project) if key in _WORKED_OUT else None


def bounds(project: Project, low_key: str, high_key: str) -> tuple[float, float]:
    low, high = effective(project, low_key), effective(project, high_key)
    if low > high:
        message = tr("“{low_name}”, {low}, is above “{high_name}”, {high}. Change one of them.")
        texts = {"low_name": label(low_key), "low": rounded(low), "high_name": label(high_key), "high": rounded(high)}
        raise InputError(message.format(**texts), low_key)
    return low, high
