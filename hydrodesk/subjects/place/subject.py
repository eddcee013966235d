"""Where the site is: its region, country, latitude, longitude and altitude."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import InputSection
from hydrodesk.project.manifest import Subject
from hydrodesk.subjects.place.inputs import Place


class PlaceFields(ProjectBase):
    site: Annotated[Place, InputSection(N_("Site"))] = Place()


SUBJECT = Subject(fields=PlaceFields, defaults="place.defaults:DEFAULTS", report="place.report:REPORT")
