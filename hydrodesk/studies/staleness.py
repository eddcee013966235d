"""The inputs that a saved result was made from, to tell when it is out of date."""

import hashlib
import math
from collections.abc import Iterable, Mapping
from functools import lru_cache

from pydantic import JsonValue
from pydantic_core import to_jsonable_python

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, warning
from hydrodesk.project.declare import Frozen
from hydrodesk.project.document import INPUTS, Project, label, section_of
from hydrodesk.studies.defaults import effective

_SEARCHED = [key for key, spec in INPUTS.items() if spec.searched and section_of(key).searched]
_MADE_FROM = {
    "gauge": ("site.catchment_km2", "site.gauge_catchment_km2"),
    "rating": ("levels",),
    "rain": ("rain", "site.catchment_km2"),
    "mip": (),
    "balance": ("rain", "site.catchment_km2"),
}


def record_inputs(project: Project, *, without: Iterable[str]) -> dict[str, JsonValue]:
    """The values in force, and a digest of the flows. A name in `without` that ends in a dot leaves out its section."""
    values: dict[str, JsonValue] = {"flows": _record_digest(project.flow_record)} | _ungauged(project)
    left_out = tuple(without)
    for key in (key for key in _SEARCHED if not key.startswith(left_out) and project.applies(key)):
        try:
            values[key] = to_jsonable_python(project.value(key) if INPUTS[key].per_design else effective(project, key))
        except InputError:
            values[key] = None
    if project.demand.isolated and project.demand.source == "file" and project.hourly_load:
        values["hourly_load"] = digest(project.hourly_load.load_kw)
    return values


def _ungauged(project: Project) -> dict[str, JsonValue]:
    """What makes the flows where they are not simply the record's."""
    if (source := project.flow_source) == "record":
        return {}
    values: dict[str, JsonValue] = {"flow_source": source}
    if source != "balance":
        values["readings"] = digest(
            [(str(each.day), f"{each.flow_m3s:.9g}", each.level_m) for each in project.readings]
        )
    return values | {
        key: _record_digest(project.value(key)) if "." not in key else project.value(key) for key in _MADE_FROM[source]
    }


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
    message = tr("The search is out of date, because these changed: {inputs}. Run it again.")
    return [warning(message.format(inputs=", ".join(map(label, named[:4]))), named[0])]


def stopped_notices(done: int, planned: int) -> list[Notice]:
    message = tr("The search was stopped at generation {done} of {planned}. A full run may do better.")
    return [warning(message.format(done=done, planned=planned))] if done < planned else []


@lru_cache(maxsize=4)
def _record_digest(record: Frozen | None) -> str | None:
    return digest(record.model_dump(exclude={"origin"})) if record else None


def digest(values: object) -> str:
    # Python's own text for a number is the same in every release, which a library's need not be.
    return hashlib.sha256(repr(values).encode()).hexdigest()
