"""The form and the page ask about the same project many times for each edit."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from hydrodesk.project.document import Project

Found = TypeVar("Found")


def for_latest_project(work_out: Callable[[Project], Found]) -> Callable[[Project], Found]:
    """Remember the last answer, which must hold no translated text."""
    latest: list[tuple[Project, Found]] = []

    @wraps(work_out)
    def remembered(project: Project) -> Found:
        for known, found in latest.copy():
            if known is project:
                return found
        latest[:] = [(project, found := work_out(project))]
        return found

    return remembered
