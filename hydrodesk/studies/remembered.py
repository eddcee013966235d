"""The form and the page ask about the same project many times for each edit."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from hydrodesk.project.document import Project
from hydrodesk.studies.background import times_missed

Found = TypeVar("Found")
# The project, and a few variants that a study tries beside it.
_KEPT = 5
# The one that was last asked about comes first, each with its answers by function.
_latest: list[tuple[Project, dict[object, Any]]] = []


def _answers_about(project: Project) -> dict[object, Any]:
    kept = _latest.copy()
    if kept and kept[0][0] is project:
        return kept[0][1]
    answers = next((answers for known, answers in kept if known is project), {})
    _latest[:] = [(project, answers), *(each for each in kept if each[0] is not project)][:_KEPT]
    return answers


def for_latest_project(work_out: Callable[[Project], Found]) -> Callable[[Project], Found]:
    """Remember the last answers, which must hold no translated text and never be altered."""

    @wraps(work_out)
    def remembered(project: Project) -> Found:
        if remembered in (answers := _answers_about(project)):
            return cast(Found, answers[remembered])
        missed, found = times_missed(), work_out(project)
        # An answer that made do without something that a worker has yet to finish must not last.
        if times_missed() == missed:
            _answers_about(project)[remembered] = found
        return found

    return remembered
