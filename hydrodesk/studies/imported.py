"""A file that has been read: what to show of it first, and how it enters a project."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import cast

from hydrodesk.project.document import Project
from hydrodesk.project.manifest import load
from hydrodesk.project.origin import Origin
from hydrodesk.project.subjects import FILE_KINDS, merged
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words.quantities import Wanted
from hydrodesk.results import Result


@dataclass(frozen=True)
class Imported:
    """`facts` are for `hydrodesk inspect`. `enter` gives any project with the data in it."""

    summary: str
    preview: Result
    facts: dict[str, object]
    enter: Callable[[Project], Project]
    # What was read, for a dialog that shows it before it enters.
    content: object = None
    # The kind of file that it was read as.
    kind: str = ""


def facts_of(origin: Origin, count: int, mean: float, **more: object) -> dict[str, object]:
    facts = {"count": count, "first": None, "last": None, "mean": mean, "unit": origin.unit, "height_m": None}
    facts |= {"station": origin.station or None, "catchment_km2": origin.catchment_km2}
    return facts | origin.model_dump(include={"column", "skipped_rows", "first_skipped_line"}) | more


def read_file(kind: str, source: Source, answers: Answers, project: Project) -> Imported:
    """Raises a Question where the file and the answers leave something open."""
    answers.wanted = cast(Wanted, FILE_KINDS[kind].holds) or None
    imported: Imported = load(FILE_KINDS[kind].read)(source, answers, project)
    if also := merged("also_takes").get(kind):
        imported = load(also)(source, answers, project, imported)
    return replace(imported, kind=kind)
