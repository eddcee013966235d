"""The examples that ship with the product."""

from hydrodesk.i18n import tr
from hydrodesk.paths import RESOURCES
from hydrodesk.project.document import Project
from hydrodesk.project.manifest import Example
from hydrodesk.project.storage import SUFFIX, open_project
from hydrodesk.project.subjects import merged

# Whole jobs come before those that repeat a paper, since a newcomer is offered them first.
EXAMPLES: dict[str, Example] = dict(sorted(merged("examples").items(), key=lambda pair: pair[1].is_from_paper))
FROM_PAPERS = [name for name, example in EXAMPLES.items() if example.is_from_paper]


def open_example(name: str) -> Project:
    project = open_project(RESOURCES / "examples" / f"{name}{SUFFIX}")
    return project.with_value("site.name", tr(project.site.name))
