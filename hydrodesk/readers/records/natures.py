"""How each quantity can behave, so that the checks can tell what it cannot."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from hydrodesk.i18n import N_
from hydrodesk.readers.words.headings import FLOW_UNITS
from hydrodesk.readers.words.wind_headings import SPEED_UNITS

LENGTH_UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}


@dataclass(frozen=True)
class Nature:
    name: str
    # That of the values which are checked.
    unit: str
    _: KW_ONLY
    # Those that a part of the record may be in, each in SI.
    units: Mapping[str, float] = field(default_factory=dict)
    # The smallest factor that passes for a change of unit, by the number of days over which it is measured.
    least_factors: Mapping[int, float] = field(default_factory=dict)
    # A gauge's zero is arbitrary. So it may move, and a reading may lie below it.
    least_offset: float = math.inf
    # The swings from one reading to the next tell a wind's unit better than its mean, which the seasons move more.
    is_turbulent: bool = False
    # A spike stands this many times further from the median than any other value.
    spike_ratio: float
    # After a flood, a river takes more than one reading to fall.
    recedes: bool = False
    # What tells that so many days of zeros are not real.
    zeros: Literal["recession", "duration", "season"]
    zero_days: float
    is_never_off: bool = False
    # For rows without dates.
    rows_a_day: int = 1

    @property
    def has_datum(self) -> bool:
        return math.isfinite(self.least_offset)


FLOW = Nature(
    N_("Flow"),
    "m³/s",
    units=FLOW_UNITS,
    least_factors={1: 6},
    spike_ratio=10,
    recedes=True,
    zeros="recession",
    zero_days=2,
)
LEVEL = Nature(
    N_("Water level"),
    "m",
    units=LENGTH_UNITS,
    least_factors={1: 2.8},
    least_offset=0.2,
    spike_ratio=4,
    zeros="recession",
    zero_days=2,
)
WIND = Nature(
    N_("Wind speed"),
    "m/s",
    units={unit: size for unit, size in SPEED_UNITS.items() if not unit[0].isdigit()},
    least_factors={1: 6, 10: 1.6},
    is_turbulent=True,
    spike_ratio=3,
    zeros="duration",
    zero_days=8,
    is_never_off=True,
    rows_a_day=24,
)
LOAD = Nature(N_("Load"), "kW", least_factors={1: 7}, spike_ratio=10, zeros="duration", zero_days=2, rows_a_day=24)
SUN = Nature(
    N_("Sun"),
    "",
    least_factors={5: 2.8},
    spike_ratio=2,
    zeros="duration",
    zero_days=2,
    is_never_off=True,
    rows_a_day=24,
)
RAIN = Nature(
    N_("Daily rain"),
    "mm",
    units={"mm": 1, "in": 25.4},
    least_factors={20: 7},
    spike_ratio=8,
    zeros="season",
    zero_days=60,
)
