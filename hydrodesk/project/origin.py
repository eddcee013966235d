"""Where a record came from and what was done to it, so that its notices travel with the project."""

from dataclasses import asdict
from typing import Any, Literal, Self

from pydantic import NonNegativeInt, PositiveFloat

from hydrodesk.i18n import N_, tr
from hydrodesk.project.declare import Frozen

# The years that a record may lie in.
YEARS = range(1700, 2200)

# What a reader may take for granted, provided that it says so. A project keeps the key.
Assumption = Literal[
    "density",
    "century", "water_year", "flags", "height", "roughness", "speed_unit", "alphabet", "currency", "price_year",
    "extremes", "joined", "future", "bikram_sambat", "volumes", "not_exceeded", "scaled",
]  # fmt: skip
ASSUMPTIONS: dict[Assumption, str] = {
    "density": N_("The file's curve is not for standard air, of 1.225 kg/m³. Its speeds were converted to that."),
    "century": N_("The file's years have two digits. They were read as lying within the last hundred years."),
    "water_year": N_("The table's year does not start in January. Each was taken as the year of its first month."),
    "flags": N_("Some values carry a letter, a star or brackets, as estimates do. They were read like the rest."),
    "height": N_("The file states no height. It was taken as 10 m, the standard for this kind of file."),
    "roughness": N_("The atlas was read for open farmland, of roughness 0.03 m. Choose another column for other land."),
    "speed_unit": N_("The curve states no unit of speed. It was read in m/s, which its range fits."),
    "alphabet": N_("The file does not say what alphabet it is in. If names look wrong, import it with another."),
    "currency": N_("The file states no currency. The costs were taken as euros, like the published ones."),
    "price_year": N_("The file gives no price year. The costs were taken as those of 2016, like the published ones."),
    "extremes": N_(
        "The file says that its values are maxima, peaks or minima, not means. "
        "The energy will be far off: import means if you can get them."
    ),
    "scaled": N_(
        "The file speaks of multiplying or dividing its values. They were read as written: "
        "check them against the mean that you expect."
    ),
    "joined": N_("The file names several stations, which were read as one. Import it again if that is wrong."),
    "future": N_(
        "The dates lie in the future. If they are of another calendar, such as Bikram Sambat, "
        "the seasons are wrong: import the file again and choose it."
    ),
    "bikram_sambat": N_("The dates were converted from Bikram Sambat to the Gregorian calendar."),
    "volumes": N_("Each value was taken as the water that passed in its day or month, and turned into a mean flow."),
    "not_exceeded": N_("The flows rise with the share of time, so that share was taken as the time not exceeded."),
}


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
    odd_stretch: tuple[str, str, PositiveFloat] | None = None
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
