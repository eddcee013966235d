"""Any kind of file, read by its subject."""

from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, Kind
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.base.imported import Imported
from hydrodesk.studies.equipment.importing import import_plants
from hydrodesk.studies.river.importing import import_flows
from hydrodesk.studies.wind.importing import import_curve, import_wind


def read_file(kind: Kind, source: Source, answers: Answers, project: Project) -> Imported:
    """Raises a Question where the file and the answers leave something open."""
    return {"flow": import_flows, "wind": import_wind, "plants": import_plants, "curve": import_curve}[kind](
        source, answers, project
    )
