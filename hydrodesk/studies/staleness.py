"""Whether the inputs have changed since a search was run."""

import hashlib
import math
from collections.abc import Mapping

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, warning
from hydrodesk.project.document import INPUTS, Project, label


def changed_keys(then: Mapping[str, JsonValue], now: Mapping[str, JsonValue]) -> list[str]:
    def same(old: JsonValue, new: JsonValue) -> bool:
        # A value that was worked out may differ in its last digits on another computer.
        return math.isclose(old, new) if isinstance(old, float) and isinstance(new, float) else old == new

    if changed := [key for key in then if key in now and not same(then[key], now[key])]:
        return changed
    # An input that has begun or ceased to count is named only if no other explains it. One that is newer than
    # the result changes nothing while it has its default.
    added = {key for key in now.keys() - then.keys() if now[key] != to_jsonable_python(Project().value(key))}
    return sorted(added | (then.keys() - now.keys()))


def stale_notices(then: Mapping[str, JsonValue], now: Mapping[str, JsonValue], project: Project) -> list[Notice]:
    if not (changed := changed_keys(then, now)):
        return []
    # An input that the user set is the likelier cause; the others only followed it.
    named = [key for key in changed if key not in INPUTS or key in project.entered] or changed
    cause = tr("The search is out of date, because these changed: {inputs}.")
    return [warning(cause.format(inputs=", ".join(map(label, named[:4]))), named[0], cure=tr("Run it again."))]


def stopped_notices(done: int, planned: int) -> list[Notice]:
    message = tr("The search was stopped at generation {done} of {planned}. A full run may do better.")
    return [warning(message.format(done=done, planned=planned))] if done < planned else []


def digest(values: object) -> str:
    # Python's own text for a number is the same in every release, which a library's need not be.
    return hashlib.sha256(repr(values).encode()).hexdigest()
