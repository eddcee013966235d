"""Using a search's design, and the project that a search starts from.

A value that a search put in is not the user's word. So the searches go on as if it were not there, and stay current.
"""

from collections.abc import Mapping

from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.saved import AdoptedKey


def adopting(project: Project, flow_m3s: float, values: Mapping[AdoptedKey, object]) -> Project:
    """With this design flow and these values entered, and a note of what the user had in their place."""
    before = {key: project.adopted.get(key, project.value(key)) for key in values}
    for key, value in values.items():
        project = project.with_value(key, value)
    changed = {key: was for key, was in before.items() if was != values[key]}
    project = project.with_value("plant.design_flow_m3s", flow_m3s)
    return project.model_copy(update={"adopted": project.adopted | changed})


def as_searched(project: Project, *sections: str) -> Project:
    """Without a design flow, and with the user's own machines and pipe loss, and values in these `sections`."""
    sections = ("plant.", "losses.", *sections)
    for key, was in [each for each in project.adopted.items() if each[0].startswith(sections)]:
        project = project.with_value(key, was)
    return project if project.plant.design_flow_m3s is None else project.with_value("plant.design_flow_m3s", None)
