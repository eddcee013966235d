"""The form and the page ask about the same project many times for each edit."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import TypeVar, cast

from hydrodesk.project.document import Project
from hydrodesk.studies.background import times_missed

Found = TypeVar("Found")


def remembered(work_out: Callable[[Project], Found]) -> Callable[[Project], Found]:
    """Keep the answer on the project. It must hold no translated text, and never be altered."""

    @wraps(work_out)
    def recall(project: Project) -> Found:
        with suppress(KeyError):
            return cast(Found, project.answers[recall])
        missed, found = times_missed(), work_out(project)
        # An answer that made do without something that a worker has yet to finish must not last.
        if times_missed() == missed:
            project.answers[recall] = found
        return found

    return recall
