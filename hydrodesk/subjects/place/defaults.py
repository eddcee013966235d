"""What the place is when left empty."""

from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Defaults, default_for


@default_for("site.latitude_deg")
def latitude_of(project: Project) -> float | None:
    """That of an imported record which states one. The later subject's is taken, as it is the nearer to a point."""
    stated = (getattr(record, "latitude_deg", None) for _, record in reversed(list(project)))
    return next((latitude for latitude in stated if latitude is not None), None)


DEFAULTS = Defaults(latitude_of)
