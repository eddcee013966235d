"""The waterway of the current design: its pipe among the others on sale, the civil sheet, and the drawing."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import InputSection
from hydrodesk.project.manifest import Page, Subject
from hydrodesk.subjects.plant.inputs.plant import MATERIAL_KEYS
from hydrodesk.subjects.waterway.inputs import Waterway


class WaterwayFields(ProjectBase):
    waterway: Annotated[Waterway, InputSection(N_("Waterway"))] = Waterway()


SUBJECT = Subject(
    fields=WaterwayFields,
    # `Project()` keeps the typed loss, as files and scripts without a material expect.
    new_project={"waterway": {"material": "suited"}},
    defaults="waterway.defaults:DEFAULTS",
    studies="waterway.studies:STUDIES",
    report="waterway.report:REPORT",
    pages=[Page("sizing", N_("Waterway"), "waterway.pages:WaterwayPage")],
    # A pipe's wall or price is meant for the material on show.
    before_entry=dict.fromkeys(MATERIAL_KEYS, "waterway.defaults:with_material_fixed"),
    guides=["waterway"],
    methods=["methods-waterway"],
)
