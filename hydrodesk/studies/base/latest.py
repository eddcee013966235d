"""The form and the page ask about the same project many times for each edit."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from hydrodesk.project.document import Project
from hydrodesk.studies.base.background import times_missed

Found = TypeVar("Found")
# The project, and a variant or two that a study tries beside it.
_KEPT = 3


def for_latest_project(work_out: Callable[[Project], Found]) -> Callable[[Project], Found]:
    """Remember the last answers, which must hold no translated text and never be altered."""
    latest: list[tuple[Project, Found]] = []

    @wraps(work_out)
    def remembered(project: Project) -> Found:
        for known, found in latest.copy():
            if known is project:
                return found
        missed, found = times_missed(), work_out(project)
        # An answer that made do without something that a worker has yet to finish must not last.
        if times_missed() == missed:
            latest[:] = [(project, found), *latest][:_KEPT]
        return found

    return remembered
