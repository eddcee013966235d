"""Every subject's manifest, and what they bring together."""

from typing import Any

from hydrodesk.project.manifest import Subject, load
from hydrodesk.subjects import NAMES

SUBJECTS: list[Subject] = [load(f"{name}.subject:SUBJECT") for name in NAMES]
AS_LISTED = sorted(SUBJECTS, key=lambda subject: not subject.leads)
TABS = {tab.name: tab for subject in AS_LISTED for tab in subject.tabs}
FILE_KINDS = {kind.name: kind for subject in SUBJECTS for kind in subject.file_kinds}


def loaded(field: str, subjects: list[Subject] = SUBJECTS) -> list[Any]:
    """What each subject's manifest points to there."""
    return [load(ref) for subject in subjects if (ref := getattr(subject, field))]


def merged(field: str) -> dict[str, Any]:
    """The manifests' tables of that name, as one."""
    return {key: value for subject in SUBJECTS for key, value in getattr(subject, field).items()}
