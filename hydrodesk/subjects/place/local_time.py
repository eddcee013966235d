"""The project's one clock: the place's standard time, to the nearest hour."""

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, assumption, warning
from hydrodesk.numerals import exact
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.subjects.place.defaults import MOST_OFF_SUN_H, ahead_of_sun_h, longitude_of, time_zone_of

KEY = "site.time_zone_h"


def zone_text(hours: float) -> str:
    return f"UTC{'+' if hours > 0 else '−'}{exact(abs(hours))}" if hours else "UTC"


def hours_to_local(project: Project, origin: Origin) -> int:
    """To add to a record's times. Where its file states no clock, they are local."""
    if (clock := origin.place.clock_h) is None:
        return 0
    if (zone := time_zone_of(project)) is None:
        cause = tr("The times of {file} are in UTC, and the site's local time is not known.").format(file=origin.file)
        raise InputError(cause, KEY, cure=tr("Enter its longitude, or its time zone."))
    return round(zone - clock)


def hours_after_sun(project: Project) -> int:
    """To add to solar time. In Dakar, whose clock is an hour ahead of its sun, it is 1."""
    zone, longitude = time_zone_of(project), longitude_of(project)
    if zone is None or longitude is None:
        return 0
    if abs(ahead := ahead_of_sun_h(zone, longitude)) <= MOST_OFF_SUN_H:
        return round(ahead)
    if project.site.longitude_deg is None:
        # The weather is that of another place.
        return 0
    cause = tr("No place at longitude {longitude}° keeps {zone}.").format(
        longitude=exact(longitude), zone=zone_text(zone)
    )
    raise InputError(cause, KEY, cure=tr("Check the signs of both."))


def clock_notices(project: Project, origin: Origin, key: str) -> list[Notice]:
    if (clock := origin.place.clock_h) is None:
        return []
    if (zone := time_zone_of(project)) is None:
        cause = tr("The file's times are in UTC. They will be moved to local time.")
        return [warning(cause, KEY, cure=tr("Enter the site's longitude, or its time zone."))]
    message = tr("The file's times are in {clock}. They were moved by {hours} h to local time, {zone}.")
    texts = {"clock": zone_text(clock), "hours": f"{hours_to_local(project, origin):+}", "zone": zone_text(zone)}
    return [assumption(message.format(**texts), key)] if hours_to_local(project, origin) else []
