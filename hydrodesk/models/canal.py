"""The canal that each design gets: its slope, its fall and its size. The rule for the slope is HydroDesk's own."""

import math
from dataclasses import dataclass

import numpy as np

from hydrodesk.models.arrays import Floats, to_two_digits
from hydrodesk.models.line import LOST_KW_EUR

# Slower, it silts up. Faster, it scours.
CANAL_M_S = (0.3, 2.0)
# RETScreen's cost formula digs 1.5 m² for each m³/s.
_FORMULA_M_S = 1 / 1.5
# Euros of 2026 for each of the formula's dollars, with the shares that come on top and the upkeep.
_EUR_PER_CAD = 1.7
# The mean kW that a metre of head gives, for each m³/s of design flow.
_MEAN_KW = 4.5
# The section goes as slope^-0.375, and its price as the section^0.9.
_PRICE_POWER = 0.375 * 0.9


@dataclass(frozen=True)
class Headrace:
    """The hillsides are in degrees, and `side` is the banks' run over their rise.

    A `slope` of None is chosen for each flow. One of 0 says that the fall is counted elsewhere.
    """

    soil_m: float = 0.0
    soil_hillside: float = 0.0
    rock_m: float = 0.0
    rock_hillside: float = 0.0
    slope: float | None = None
    manning_n: float = 0.02
    side: float = 0.0

    @property
    def length_m(self) -> float:
        return self.soil_m + self.rock_m

    def price_cad(self, flow_m3s: Floats) -> Floats:
        """RETScreen's item 13 (Tuhtan 2007, appendix A), in Canadian dollars of 2006."""
        soil = 20 * ((1.5 + 0.01 * self.soil_hillside**1.5) * flow_m3s * self.soil_m) ** 0.9
        return np.asarray(soil + 100 * ((1.5 + 0.016 * self.rock_hillside**2) * flow_m3s * self.rock_m) ** 0.9)

    def _steep_m_s(self, flow_m3s: Floats) -> Floats:
        """Manning's speed in the best section at a slope of 1. It goes as slope^0.375."""
        shape = 2 * math.hypot(1, self.side) - self.side
        return np.asarray(flow_m3s / (shape * (2 ** (2 / 3) * flow_m3s * self.manning_n / shape) ** 0.75))

    def slopes(self, flow_m3s: Floats) -> Floats:
        """The given one, or that whose digging and lost head cost least together, without silting or scouring."""
        if self.slope:
            return np.full_like(flow_m3s, self.slope)
        steep = self._steep_m_s(flow_m3s)
        if not self.length_m:
            return to_two_digits((_FORMULA_M_S / steep) ** (8 / 3))
        price = _EUR_PER_CAD * self.price_cad(flow_m3s * _FORMULA_M_S / steep)
        best = (_PRICE_POWER * price / (LOST_KW_EUR * _MEAN_KW * flow_m3s * self.length_m)) ** (1 / (1 + _PRICE_POWER))
        # A little inside the limits, so that the slope holds when it is rounded.
        slowest, fastest = 1.05 * CANAL_M_S[0], 0.95 * CANAL_M_S[1]
        return to_two_digits(np.clip(best, (slowest / steep) ** (8 / 3), (fastest / steep) ** (8 / 3)))

    def fall_m(self, flow_m3s: Floats) -> Floats:
        return self.length_m * self.slopes(flow_m3s) if self.length_m and self.slope != 0 else np.zeros_like(flow_m3s)

    def speed_m_s(self, flow_m3s: Floats) -> Floats:
        """Where the slope would scour it, the canal is laid flatter and falls in steps."""
        return np.asarray(np.minimum(self._steep_m_s(flow_m3s) * self.slopes(flow_m3s) ** 0.375, CANAL_M_S[1]))

    def bed_slopes(self, flow_m3s: Floats) -> Floats:
        """Between any steps."""
        return np.minimum(self.slopes(flow_m3s), (CANAL_M_S[1] / self._steep_m_s(flow_m3s)) ** (8 / 3))

    def priced_flow_m3s(self, flow_m3s: Floats) -> Floats:
        """The flow for which the formula digs this canal's section."""
        return flow_m3s * _FORMULA_M_S / self.speed_m_s(flow_m3s)
