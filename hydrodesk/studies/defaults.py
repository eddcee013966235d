"""The values that stand in for inputs left empty. Each subject lists its own, in its `defaults`."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import INPUTS, Project, label
from hydrodesk.studies.remembered import remembered

Value = TypeVar("Value")


class Default(Generic[Value]):
    """How an empty input is worked out. Calling it gives the value in force, typed or not."""

    def __init__(self, key: str, work_out: Callable[[Project], Value]) -> None:
        self.key, self._work_out = key, remembered(work_out)

    def __call__(self, project: Project) -> Value:
        typed: Value | None = project.value(self.key)
        return self._work_out(project) if typed is None else typed


def default_for(key: str) -> Callable[[Callable[[Project], Value]], Default[Value]]:
    return lambda work_out: Default(key, work_out)


class Defaults:
    """A subject's table: its own defaults, joined to the tables of the subjects before it."""

    def __init__(self, *entries: "Defaults | Default[Any]") -> None:
        self.by_key: dict[str, Default[Any]] = {}
        for entry in entries:
            for default in entry.by_key.values() if isinstance(entry, Defaults) else [entry]:
                if default.key not in INPUTS or self.by_key.setdefault(default.key, default) is not default:
                    raise ValueError(f"{default.key} is no input, or has two defaults")

    def value(self, project: Project, key: str) -> Any:
        """The input's value, or the one worked out for it. Raises an InputError if that needs something missing."""
        return self.by_key[key](project) if key in self.by_key else project.value(key)

    def bounds(self, project: Project, low_key: str, high_key: str) -> tuple[float, float]:
        low, high = self.value(project, low_key), self.value(project, high_key)
        if low > high:
            names = {"low_name": label(low_key), "high_name": label(high_key)}
            cause = tr("“{low_name}”, {low}, is above “{high_name}”, {high}.")
            cure = tr("Change one of them.")
            raise InputError(cause.format(**names, low=rounded(low), high=rounded(high)), low_key, cure=cure)
        return low, high
