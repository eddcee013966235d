"""Where a record came from and what was done to it, so that its notices travel with the project."""

from dataclasses import asdict
from typing import Annotated, Any, Literal, Self

from pydantic import Field, NonNegativeInt, PositiveFloat

from hydrodesk.i18n import tr
from hydrodesk.project.corrections import Correction
from hydrodesk.project.declare import Frozen

# The years that a record may lie in.
YEARS = range(1700, 2200)

# What a reader may take for granted, provided that it says so. A project keeps the key.
Assumption = Literal[
    "sun_moved", "all_moved",
    "register", "interval_ends", "net_import", "typical_days",
    "density", "no_temperature", "summed", "tips", "running_rain",
    "century", "water_year", "flags", "height", "roughness", "speed_unit", "alphabet", "currency", "price_year",
    "extremes", "joined", "future", "bikram_sambat", "volumes", "not_exceeded", "scaled",
]  # fmt: skip


_Hours = Annotated[float, Field(ge=-12, le=14)]


class StatedPlace(Frozen):
    """What a file says. Its times are `clock_h` ahead of UTC, and the place's own clock `time_zone_h`."""

    latitude_deg: Annotated[float, Field(ge=-90, le=90)] | None = None
    longitude_deg: Annotated[float, Field(ge=-180, le=180)] | None = None
    altitude_m: Annotated[float, Field(ge=-500, le=6000)] | None = None
    clock_h: _Hours | None = None
    time_zone_h: _Hours | None = None


class Origin(Frozen):
    file: str = ""
    column: str = ""
    unit: str = ""
    stated_unit: str | None = None
    stated_height_m: float | None = None
    assumed: tuple[Assumption, ...] = ()
    negative_readings: NonNegativeInt = 0
    dry_readings: NonNegativeInt = 0
    missing_codes: NonNegativeInt = 0
    conflicting_readings: NonNegativeInt = 0
    skipped_rows: NonNegativeInt = 0
    first_skipped_line: int | None = None
    station: str = ""
    catchment_km2: PositiveFloat | None = None
    corrections: tuple[Correction, ...] = ()
    place: StatedPlace = StatedPlace()
    unpaired: tuple[int, int] | None = None
    synthetic: bool = False
    monthly_means: bool = False

    @classmethod
    def of(cls, account: Any, **more: Any) -> Self:
        """From a reader's `Account`."""
        return cls(**asdict(account), **more)

    def text(self) -> str:
        if self.station:
            return tr("From {file}, station {station}, column “{column}”, in {unit}.").format(**self.model_dump())
        return tr("From {file}, column “{column}”, in {unit}.").format(**self.model_dump())
