"""Equations for the cost of electromechanical equipment, and their errors, after Hounnou et al.

As in the papers, P is in kW, H is the net head in m and Q is in l/s.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hydrodesk.models.arrays import Floats

Form = Literal["power", "power_flow", "additive", "regional"]
Measure = Literal["msre", "usre", "mape"]
Labels = NDArray[np.str_]


@dataclass(frozen=True, eq=False)
class Sample:
    """Plants, an entry each. The cost is NaN where it is still to be estimated."""

    power_kw: Floats
    head_m: Floats
    flow_l_s: Floats
    cost: Floats
    region: Labels
    turbine: Labels

    @classmethod
    def of(
        cls,
        power_kw: ArrayLike,
        head_m: ArrayLike,
        flow_l_s: ArrayLike,
        cost: ArrayLike = np.nan,
        region: ArrayLike = "",
        turbine: ArrayLike = "pelton",
    ) -> Self:
        numbers = (np.atleast_1d(np.asarray(each, dtype=np.float64)) for each in (power_kw, head_m, flow_l_s, cost))
        return cls(*np.broadcast_arrays(*numbers, np.asarray(region, np.str_), np.asarray(turbine, np.str_)))

    def __len__(self) -> int:
        return len(self.cost)

    def __getitem__(self, chosen: NDArray[np.bool_]) -> Self:
        return type(self)(*(column[chosen] for column in vars(self).values()))

    @property
    def sizes(self) -> Floats:
        """Power, head and flow, a row for each plant."""
        return np.column_stack([self.power_kw, self.head_m, self.flow_l_s])


@dataclass(frozen=True)
class Equation:
    """`coefficients` are a, b, c and so on in:

    power        a P^b H^c                          Hounnou et al., eq. 1
    power_flow   a P^b H^c Q^d + e                  the bacterial swarm paper (2017), recovered from its results
    additive     a H^b + c Q^d + e P^f + g          Cavazzini et al. (2016), as Hounnou et al.'s eq. 2
    regional     (a H^b + c Q^d + e P^f) K + g      Hounnou et al., eq. 5, with K from `factors`
    """

    form: Form
    coefficients: tuple[float, ...]
    factors: Mapping[str, float] = field(default_factory=dict)

    def factor(self, region: str) -> float:
        """A region without a factor of its own gets the geometric mean of the others."""
        if not self.factors:
            return 1.0
        return self.factors.get(region) or float(np.exp(np.log(list(self.factors.values())).mean()))

    def cost(self, plants: Sample) -> Floats:
        """An additive form turns negative far below its plants. That is no cost, and the caller must say so."""
        power, head, flow = plants.power_kw, plants.head_m, plants.flow_l_s
        if self.form in ("power", "power_flow"):
            a, b, c, d, e = (*self.coefficients, 0.0, 0.0)[:5]
            return np.asarray(a * power**b * head**c * flow**d + e)
        a, b, c, d, e, f, g = self.coefficients
        factors = np.array([self.factor(region) for region in plants.region])
        return np.asarray((a * head**b + c * flow**d + e * power**f) * factors + g)


def measured(measure: Measure, errors: Floats) -> Floats:
    """A measure of the relative errors, estimate / real − 1, along their last axis. MSRE is Hounnou et al.'s eq. 6."""
    match measure:
        case "msre":
            return np.asarray((errors**2).sum(axis=-1) / max(errors.shape[-1] - 1, 1))
        case "usre":
            return np.asarray((errors**2).max(axis=-1))
        case "mape":
            return np.asarray(np.abs(errors).mean(axis=-1))


@dataclass(frozen=True)
class Statistics:
    """Fractions. `lsre` is the smallest squared error. Pearson's coefficient needs costs that differ."""

    msre: float
    usre: float
    lsre: float
    mape: float
    ppmcc: float | None


def statistics(estimate: Floats, real: Floats) -> Statistics:
    errors = estimate / real - 1
    return Statistics(
        msre=float(measured("msre", errors)),
        usre=float(measured("usre", errors)),
        lsre=float((errors**2).min()),
        mape=float(measured("mape", errors)),
        ppmcc=float(np.corrcoef(estimate, real)[0, 1]) if np.ptp(estimate) and np.ptp(real) else None,
    )
