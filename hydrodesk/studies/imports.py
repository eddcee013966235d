"""Any kind of file, read by its subject."""

from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, Kind
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import Imported
from hydrodesk.subjects.equipment.importing import import_plants
from hydrodesk.subjects.minigrid.importing import import_load, import_series, import_weather
from hydrodesk.subjects.river.importing import import_flows
from hydrodesk.subjects.river.ungauged.importing import import_levels, import_rain, import_readings, import_salt
from hydrodesk.subjects.wind.importing import import_curve, import_wind


def read_file(kind: Kind, source: Source, answers: Answers, project: Project) -> Imported:
    """Raises a Question where the file and the answers leave something open."""
    importers = {"flow": import_flows, "wind": import_wind, "plants": import_plants, "curve": import_curve}
    importers |= {"readings": import_readings, "rain": import_rain, "levels": import_levels, "salt": import_salt}
    importers |= {"load": import_load, "weather": import_weather, "series": import_series}
    return importers[kind](source, answers, project)
