"""Where the site is. Every subject reads the one latitude and the one altitude that stand here."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.declare import Frozen, Name, Number, Text

HEAD_RANGE_M = (0.5, 2000)

# fmt: off


class Place(Frozen):
    name: Annotated[str, Text(
        N_("Name"), N_("The name of the site or project."), assumption=False, searched=False)] = ""
    gross_head_m: Annotated[float | None, Number(
        N_("Gross head"), N_("The drop from the water level at the intake to the tailwater."),
        *HEAD_RANGE_M, "m", assumption=False)] = None
    continent: Annotated[str, Name(
        N_("Region"),
        N_("The site's continent, or a region of your own plants. Prices differ twofold between regions."),
        searched=False)] = ""
    country: Annotated[str, Text(
        N_("Country"), N_("The report names it."), assumption=False, searched=False)] = ""
    latitude_deg: Annotated[float | None, Number(
        N_("Latitude"),
        N_("Negative south of the equator. It gives the sun's path and the evaporation. "
           "Left empty, that of a weather, wind or rain file."),
        -90, 90, "°", assumption=False, searched=False)] = None
    longitude_deg: Annotated[float | None, Number(
        N_("Longitude"), N_("Negative west of Greenwich. It gives the time zone. Left empty, that of a file."),
        -180, 180, "°", assumption=False, searched=False)] = None
    time_zone_h: Annotated[float | None, Number(
        N_("Time zone"),
        N_("The hours by which local time is ahead of UTC. The load, the wind and the sun are all put on this clock. "
           "Left empty, that of an imported file, or else the longitude's."),
        -12, 14, "h", assumption=False, searched=False)] = None
    altitude_m: Annotated[float | None, Number(
        N_("Altitude"),
        N_("Of the site, above the sea. In thinner air a wind turbine gives less, and a reaction turbine must stand "
           "lower. Left empty, that of an imported file, or else 0."),
        -500, 6000, "m", searched=False)] = None
