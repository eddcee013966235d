"""The waterway of the current design: its pipe among the others on sale, the civil sheet, and the drawing."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import InputSection
from hydrodesk.project.manifest import Page, Subject
from hydrodesk.subjects.waterway.inputs import Waterway


class WaterwayFields(ProjectBase):
    waterway: Annotated[Waterway, InputSection(N_("Waterway"))] = Waterway()


SUBJECT = Subject(
    fields=WaterwayFields,
    defaults="waterway.defaults:DEFAULTS",
    studies="waterway.studies:STUDIES",
    report="waterway.report:REPORT",
    pages=[Page("sizing", N_("Waterway"), "waterway.pages:WaterwayPage")],
    guides=["waterway"],
    methods=["methods-waterway"],
)
