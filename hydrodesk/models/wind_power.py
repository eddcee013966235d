"""A turbine's mean power in a wind. Speeds are in m/s and powers in kW.

A wind is a few groups, such as months. Between two points of a curve the power is a straight line, so its mean needs
only the time spent there and the mean speed. That is exact, and a long record is sorted once for all turbines.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from hydrodesk.models.air import STANDARD_DENSITY
from hydrodesk.models.arrays import Floats, Ints

BETZ_LIMIT = 16 / 27
_LOOK_UPS_KEPT = 1000


@dataclass(frozen=True, eq=False)
class Weibulls:
    """One for each group."""

    k: Floats
    c: Floats
    share: float = 1.0

    def scaled(self, factor: float) -> Self:
        return replace(self, c=self.c * factor)

    def below(self, speeds: Floats) -> tuple[Floats, Floats]:
        """For each group, the share of the time at or below each speed, and what that time adds to the mean speed."""
        from scipy.special import gamma, gammainc

        k, c = self.k[:, None], self.c[:, None]
        reduced = (np.maximum(speeds, 0) / c) ** k
        return 1 - self.share * np.exp(-reduced), self.share * c * gamma(1 + 1 / k) * gammainc(1 + 1 / k, reduced)


@dataclass(frozen=True, eq=False)
class Readings:
    """Each group's speeds in rising order, with running sums of their shares, and of shares times speeds."""

    speeds: Sequence[Floats]
    shares: Sequence[Floats]
    moments: Sequence[Floats]
    factor: float = 1.0
    # Shared with the scaled copies.
    _known: dict[bytes, Floats] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, speeds: Floats, weights: Floats, groups: Ints) -> Self:
        members = [np.flatnonzero(groups == group) for group in np.unique(groups)]
        members = [rows[np.argsort(speeds[rows])] for rows in members]
        shares = [np.append(0, np.cumsum(weights[rows]) / weights[rows].sum()) for rows in members]
        return cls([speeds[rows] for rows in members], shares, []).mapped(lambda same: same)

    def mapped(self, rising: Callable[[Floats], Floats]) -> Self:
        """With every speed put through a function that keeps their order."""
        speeds = [rising(each * self.factor) for each in self.speeds]
        moments = [
            np.append(0, np.cumsum(each * np.diff(shares))) for each, shares in zip(speeds, self.shares, strict=True)
        ]
        return type(self)(speeds, self.shares, moments)

    def scaled(self, factor: float) -> Self:
        return replace(self, factor=self.factor * factor)

    def below(self, speeds: Floats) -> tuple[Floats, Floats]:
        shares, moments = self._looked_up((speeds / self.factor).tobytes())
        return shares.copy(), moments * self.factor

    def _looked_up(self, speeds: bytes) -> Floats:
        """An edit changes few of the turbines and towers, and a long record is slow to search."""
        if (found := self._known.get(speeds)) is None:
            wanted = np.frombuffer(speeds)
            found = np.empty((2, len(self.speeds), len(wanted)))
            for group, each in enumerate(self.speeds):
                counts = each.searchsorted(wanted, "right")
                found[0, group], found[1, group] = self.shares[group][counts], self.moments[group][counts]
            if len(self._known) >= _LOOK_UPS_KEPT:
                self._known.clear()
            self._known[speeds] = found
        return found


Wind = Weibulls | Readings


def mean_speeds(wind: Wind) -> Floats:
    return wind.below(np.array([1e4]))[1][:, 0]


@dataclass(frozen=True, eq=False)
class PowerCurve:
    """Straight between its points, and zero outside them. A negative standby power counts."""

    speeds: Floats
    powers: Floats

    def held_to(self, cut_out: float) -> Self:
        if cut_out <= self.speeds[-1]:
            return self
        return type(self)(np.append(self.speeds, cut_out), np.append(self.powers, self.powers[-1]))

    def ended_at(self, cut_out: float) -> Self:
        if not self.speeds[0] < cut_out < self.speeds[-1]:
            return self
        speeds = np.append(self.speeds[self.speeds < cut_out], cut_out)
        return type(self)(speeds, np.interp(speeds, self.speeds, self.powers))

    @cached_property
    def _pieces(self) -> tuple[Floats, Floats, Floats]:
        """The edges of the straight pieces, and each one's intercept and slope."""
        # A reading that stands on the first or the last point is on the curve, also in single precision.
        edges = np.concatenate([self.speeds[:1] - 1e-5, self.speeds[1:-1], self.speeds[-1:] + 1e-5])
        slopes = np.diff(self.powers) / np.diff(self.speeds)
        return edges, self.powers[:-1] - slopes * self.speeds[:-1], slopes

    def mean_power(self, wind: Wind) -> Floats:
        edges, intercepts, slopes = self._pieces
        shares, moments = (each[:, 1:] - each[:, :-1] for each in wind.below(edges))
        return np.asarray(shares @ intercepts + moments @ slopes)

    def power_coefficients(self, diameter_m: float) -> Floats:
        """The share of the wind's power that is taken at each point. A trickle near cut-in is only rounding."""
        wind_kw = STANDARD_DENSITY * np.pi * diameter_m**2 / 8 * np.maximum(self.speeds, 0.1) ** 3 / 1000
        return np.where(self.powers > 0.05 * self.powers.max(), self.powers / wind_kw, 0)


@dataclass(frozen=True)
class ThreeSpeeds:
    """Argungu et al. (2019), eq. 12. From cut-in to rated speed the power rises as v^k, with the wind's own k."""

    rated_kw: float
    cut_in: float
    rated: float
    cut_out: float

    def curve(self, k: float) -> PowerCurve:
        speeds = np.linspace(self.cut_in, self.rated, 81)
        powers = self.rated_kw * (speeds**k - self.cut_in**k) / (self.rated**k - self.cut_in**k)
        return PowerCurve(speeds, powers).held_to(self.cut_out)

    def mean_power(self, wind: Weibulls) -> Floats:
        start, full, end = ((speed / wind.c) ** wind.k for speed in (self.cut_in, self.rated, self.cut_out))
        rising = -np.exp(-start) * np.expm1(start - full) / (full - start)
        return np.asarray(self.rated_kw * wind.share * (rising - np.exp(-end)))
