"""What the place is when left empty."""

from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Defaults, default_for

# No country's clock is further from its sun.
MOST_OFF_SUN_H = 3.5


def _stated(project: Project, name: str) -> list[float]:
    """By the imported records. The later subject's comes first, as it is the nearer to a point."""
    origins = (getattr(record, "origin", None) for _, record in reversed(list(project)))
    return [value for origin in origins if origin and (value := getattr(origin.place, name)) is not None]


@default_for("site.latitude_deg")
def latitude_of(project: Project) -> float | None:
    return next(iter(_stated(project, "latitude_deg")), None)


@default_for("site.longitude_deg")
def longitude_of(project: Project) -> float | None:
    return next(iter(_stated(project, "longitude_deg")), None)


@default_for("site.altitude_m")
def altitude_of(project: Project) -> float:
    return next(iter(_stated(project, "altitude_m")), 0.0)


def ahead_of_sun_h(time_zone_h: float, longitude_deg: float) -> float:
    return (time_zone_h - longitude_deg / 15 + 12) % 24 - 12


@default_for("site.time_zone_h")
def time_zone_of(project: Project) -> float | None:
    """A file's zone may be that of the office where it was downloaded, so it must suit the longitude."""
    zones, longitude = _stated(project, "time_zone_h"), longitude_of(project)
    if longitude is None:
        return next(iter(zones), None)
    suited = (zone for zone in zones if abs(ahead_of_sun_h(zone, longitude)) <= MOST_OFF_SUN_H)
    return next(suited, float(round(longitude / 15)))


DEFAULTS = Defaults(latitude_of, longitude_of, altitude_of, time_zone_of)
