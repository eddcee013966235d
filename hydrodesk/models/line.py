"""The power line that each plant gets: its voltage, conductor and transformers, with their price and losses.

The rules and prices are HydroDesk's own, in euros of 2026, and unverified. docs/methods-line.md has their sources.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.models.by_size import usual_line_km

ConductorName = Literal[
    "abc16", "abc25", "abc35", "abc50", "abc70", "abc95",
    "acsr15", "acsr24", "acsr48", "acsr94", "acsr184", "acsr305", "acsr490", "acsr980",
]  # fmt: skip

LINE_MONEY = ("EUR", 2026)
POWER_FACTOR = 0.9
# Above this a line needs transformers.
LOW_VOLTAGE_KV = 1.0
HIGH_VOLTAGE_KV = 69
TRANSFORMER_LOSS = 0.01
# A kW lost all year, at 0.10 a kWh for ten years' worth. It is the same in every project, so that a new tariff does
# not change the line or the canal. The best of either is so flat that this costs little.
LOST_KW_EUR = 8760.0
# The mean of the power's square over the peak's, for a usual run-of-river plant.
USUAL_LOSS_FACTOR = 0.4

_VOLTAGES_KV = (0.23, 0.4, 11.0, 22.0, 33.0, 66.0, 132.0, 220.0, 400.0)
_SINGLE_PHASE_KV = 0.3
_MOST_DROP = 0.1
# Where the voltage is given, the transformers' taps may make up as much again.
_MOST_DROP_WITH_TAPS = 0.2
# From 20 to 50 °C.
_WARM = 1.12
_BARE_OHM_KM = 0.38


@dataclass(frozen=True)
class Conductor:
    """Resistance is at 20 °C, and reactance at low voltage. Poles below `least_kv` do not bear it."""

    area_mm2: float
    ohm_km: float
    reactance_ohm_km: float
    amperes: float
    is_bare: bool = False
    least_kv: float = 0.0


# Bundled aluminium is from IEC 60228, unverified. The bare ones are pandapower's standard types, second-hand.
CONDUCTORS: dict[ConductorName, Conductor] = {
    "abc16": Conductor(16, 1.91, 0.1, 75),
    "abc25": Conductor(25, 1.2, 0.1, 95),
    "abc35": Conductor(35, 0.868, 0.1, 120),
    "abc50": Conductor(50, 0.641, 0.1, 145),
    "abc70": Conductor(70, 0.443, 0.1, 185),
    "abc95": Conductor(95, 0.32, 0.1, 225),
    "acsr15": Conductor(15, 1.8769, 0.35, 105, True),
    "acsr24": Conductor(24, 1.2012, 0.335, 140, True),
    "acsr48": Conductor(48, 0.5939, 0.3, 210, True),
    "acsr94": Conductor(94, 0.306, 0.29, 350, True),
    "acsr184": Conductor(184, 0.1571, 0.29, 535, True),
    "acsr305": Conductor(305, 0.0949, 0.29, 740, True, 60),
    "acsr490": Conductor(490, 0.059, 0.29, 960, True, 60),
    "acsr980": Conductor(980, 0.0295, 0.29, 1920, True, 200),
}


@dataclass(frozen=True, eq=False)
class Lines:
    """One entry per plant. `conductor` indexes CONDUCTORS. One that is not sound is the nearest to it.

    At P kW it loses `loss_per_kw` × P² kW, without the transformers. `drop` and `amperes` are at its peak.
    """

    is_sound: NDArray[np.bool_]
    length_km: Floats
    kv: Floats
    conductor: Ints
    transformers: Floats
    amperes: Floats
    drop: Floats
    loss_per_kw: Floats
    eur_per_km: Floats
    transformer_eur: Floats


@dataclass(frozen=True)
class Route:
    """What is fixed of the line. Each plant sizes what is None. With `load_kw`, all get the line for that peak."""

    length_km: float | None = None
    kv: float | None = None
    conductor: ConductorName | None = None
    # Toward a grid there is one transformer, and toward a village one at each end.
    ends: int = 1
    terrain: float = 1.0
    load_kw: float | None = None
    loss_factor: float = USUAL_LOSS_FACTOR

    def lines(self, peak_kw: Floats) -> Lines:
        """Of those within their current and their drop, the lowest price plus present value of the losses."""
        return _cheapest_lines(self, np.full(len(peak_kw), self.load_kw or peak_kw, np.float64).tobytes())


def span(kv: Floats, ohms: Floats, reactance_ohms: Floats, sent_kw: Floats, power_factor: float) -> tuple[Floats, ...]:
    """The current in amperes, the drop as a share, and the loss in kW, for the power and voltage at the sending end.

    Three phases are balanced. A single phase carries its load out and back.
    """
    is_single = kv < _SINGLE_PHASE_KV
    amperes = sent_kw / (power_factor * kv * np.where(is_single, 1, np.sqrt(3)))
    per_ohm = np.where(is_single, 2, 1) * sent_kw / (1000 * kv**2)
    tangent = np.sqrt(power_factor**-2 - 1)
    along, across = per_ohm * (ohms + reactance_ohms * tangent), per_ohm * (reactance_ohms - ohms * tangent)
    # Far beyond its limit the formula would find the voltage rising again.
    drop = np.where(along < 0.5, 1 - np.hypot(1 - along, across), along)
    return amperes, drop, per_ohm * ohms * sent_kw / power_factor**2


def _eur_per_km(kv: float, conductor: Conductor) -> float:
    if kv <= LOW_VOLTAGE_KV:
        cores = 2 if kv < _SINGLE_PHASE_KV else 4
        return 5000 + 10_000 * (0.4 + 0.6 * cores * conductor.area_mm2 / 200)
    # RETScreen's price, taken to be for 48 mm². It goes as the voltage, but poles do not shrink so far below 25 kV.
    priced_kv = max(kv, (25 * max(kv, 11)) ** 0.5)
    return float(1265 * (0.85 if kv < HIGH_VOLTAGE_KV else 1) * priced_kv + 75 * (conductor.area_mm2 - 48))


@lru_cache(maxsize=16)
def _on_offer(kv: float | None, name: ConductorName | None) -> Floats:
    """Columns of the voltage, the conductor's index, Ω/km, its reactance, its amperes and its price."""

    def suits(voltage: float, conductor: Conductor) -> bool:
        is_high = voltage > LOW_VOLTAGE_KV
        if name:
            return conductor is CONDUCTORS[name] and (conductor.is_bare or bool(kv) or not is_high)
        return conductor.is_bare == is_high and voltage >= conductor.least_kv

    rows = []
    for voltage in (kv,) if kv else _VOLTAGES_KV:
        for index, each in enumerate(CONDUCTORS.values()):
            if suits(voltage, each):
                reactance = _BARE_OHM_KM if voltage > LOW_VOLTAGE_KV else each.reactance_ohm_km
                rows.append((voltage, index, _WARM * each.ohm_km, reactance, each.amperes, _eur_per_km(voltage, each)))
    return np.array(rows).T


# The energy and the costs ask about the same plants in turn.
@lru_cache(maxsize=8)
def _cheapest_lines(route: Route, asked: bytes) -> Lines:
    peaks, plants = np.unique(np.frombuffer(asked), return_inverse=True)
    peak = peaks[:, None]
    length = usual_line_km(peak) if route.length_km is None else np.full_like(peak, route.length_km)
    kv, conductor, ohm_km, reactance, most_amperes, eur_per_km = _on_offer(route.kv, route.conductor)
    amperes, drop, loss_kw = span(kv, ohm_km * length, reactance * length, peak, POWER_FACTOR)
    transformers = route.ends * (kv > LOW_VOLTAGE_KV)
    # RETScreen's substation for one unit, and switchgear that does not shrink with it.
    transformer_eur = 4000 + 7850 * (peak / 1000) ** 0.9 * kv**0.3
    lost_kw = route.loss_factor * (loss_kw + transformers * TRANSFORMER_LOSS * peak)
    cost = route.terrain * eur_per_km * length + transformers * transformer_eur + LOST_KW_EUR * lost_kw
    most_drop = np.where(bool(route.kv) & (transformers > 0), _MOST_DROP_WITH_TAPS, _MOST_DROP)
    # A line of no length has no conductor to overload.
    strain = np.maximum(amperes / most_amperes * (not route.kv or route.length_km != 0), drop / most_drop)
    is_sound = (strain <= 1).any(axis=1)
    best = np.where(is_sound, np.where(strain <= 1, cost, np.inf).argmin(axis=1), strain.argmin(axis=1))[plants]
    return Lines(
        is_sound=is_sound[plants],
        length_km=length[plants, 0],
        kv=kv[best],
        conductor=conductor[best].astype(np.int64),
        transformers=transformers[best],
        amperes=amperes[plants, best],
        drop=drop[plants, best],
        loss_per_kw=loss_kw[plants, best] / peaks[plants] ** 2,
        eur_per_km=route.terrain * eur_per_km[best],
        transformer_eur=transformer_eur[plants, best],
    )
