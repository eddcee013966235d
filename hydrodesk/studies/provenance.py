"""The inputs that a saved result was made from, to tell when it is out of date."""

import hashlib
import math
from collections.abc import Iterable, Mapping
from functools import lru_cache

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.flows import Flows
from hydrodesk.studies.automatic import effective


def record_inputs(project: Project, keys: Iterable[str]) -> dict[str, JsonValue]:
    """The values in force for those of `keys` that count, and a digest of the flows."""
    values: dict[str, JsonValue] = {"flows": _digest(project.flows) if project.flows else None}
    for key in filter(project.applies, keys):
        try:
            values[key] = to_jsonable_python(effective(project, key))
        except InputError:
            values[key] = None
    return values


def changed_keys(then: Mapping[str, JsonValue], now: Mapping[str, JsonValue]) -> list[str]:
    def same(old: JsonValue, new: JsonValue) -> bool:
        # A value that was worked out may differ in its last digits on another computer.
        return math.isclose(old, new) if isinstance(old, float) and isinstance(new, float) else old == new

    # An input that has begun or ceased to count is named only if no other explains it.
    return [key for key in then if key in now and not same(then[key], now[key])] or sorted(then.keys() ^ now.keys())


@lru_cache(maxsize=4)
def _digest(flows: Flows) -> str:
    values = flows.model_dump(exclude={"origin"})
    # Python's own text for a number is the same in every release, which a library's need not be.
    return hashlib.sha256(repr(values).encode()).hexdigest()
