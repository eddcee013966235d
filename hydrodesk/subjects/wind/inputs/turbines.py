"""Wind turbines: the user's own, and the catalogue."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.wind_power import BETZ_LIMIT, PowerCurve, ThreeSpeeds
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.paths import RESOURCES
from hydrodesk.project.declare import Frozen, Number, Rows, Text

MAX_POINTS = 1000
MAX_POWER_KW = 20_000
MAX_CURVE_SPEED_M_S = 60

HUB_RANGE_M = (2, 250)
Status = Literal["own", "paper", "production", "discontinued", "reference", "unknown"]
STATUS_NAMES: dict[Status, str] = {
    "own": N_("Yours"),
    "paper": N_("Minna paper"),
    "production": N_("In production"),
    "discontinued": N_("Discontinued"),
    "reference": N_("Reference design"),
    "unknown": N_("Unknown"),
}


@dataclass(frozen=True, eq=False)
class WindTurbine:
    """`towers_m` are the hub heights that its maker lists."""

    id: str
    name: str
    status: Status
    rated_kw: float
    model: PowerCurve | ThreeSpeeds
    diameter_m: float | None = None
    cut_out_m_s: float | None = None
    towers_m: tuple[float, ...] = ()

    def is_named(self, text: str) -> bool:
        return text.strip().casefold() in (self.id.casefold(), self.name.casefold())

    @property
    def peak_kw(self) -> float:
        """Many small turbines exceed their rated power."""
        return float(self.model.powers.max() if isinstance(self.model, PowerCurve) else self.rated_kw)

    @property
    def usual_tower_m(self) -> float | None:
        return self.towers_m[(len(self.towers_m) - 1) // 2] if self.towers_m else None


class CurvePoint(Frozen):
    speed_m_s: Annotated[float, Number(N_("Wind speed"), N_("At the hub."), 0, MAX_CURVE_SPEED_M_S, "m/s")]
    power_kw: Annotated[
        float,
        Number(
            N_("Power"), N_("At standard air density. A standby load is negative."), -MAX_POWER_KW, MAX_POWER_KW, "kW"
        ),
    ]


def _curve_of(points: Sequence[CurvePoint]) -> PowerCurve:
    return PowerCurve(*np.array(sorted((point.speed_m_s, point.power_kw) for point in points)).T)


def check_curve(speeds_m_s: Floats, powers_kw: Floats) -> None:
    """What holds for any curve, typed or read. The speeds are in rising order."""
    if not 3 <= len(speeds_m_s) <= MAX_POINTS:
        cause = tr("A power curve has from 3 to {limit} points.")
        raise InputError(cause.format(limit=MAX_POINTS), cure=tr("Check its rows."))
    if (twice := np.diff(speeds_m_s) == 0).any():
        cause = tr("The curve has two powers at {speed} m/s.").format(speed=rounded(speeds_m_s[1:][twice][0], 4))
        raise InputError(cause, cure=tr("Keep one, or move the cut-out's zero a little higher."))
    if speeds_m_s[0] < 0 or speeds_m_s[-1] > MAX_CURVE_SPEED_M_S:
        cause = tr("The speeds must lie from 0 to {limit} m/s.").format(limit=MAX_CURVE_SPEED_M_S)
        raise InputError(cause, cure=tr("Check their unit, and the order of the columns."))
    if powers_kw.max() > MAX_POWER_KW:
        message = tr("The curve reaches {power} kW, more than any wind turbine. Its powers are probably in W.")
        raise InputError(message.format(power=rounded(powers_kw.max())))
    if powers_kw.max() <= 0 or powers_kw.min() < -0.2 * powers_kw.max():
        cause = tr("The curve gives no power, or draws far more than a standby load.")
        raise InputError(cause, cure=tr("Check its signs and any missing-value codes."))


def _check_points(points: Sequence[CurvePoint]) -> None:
    if points:
        curve = _curve_of(points)
        check_curve(curve.speeds, curve.powers)


class OwnTurbine(Frozen):
    """It has either a curve, or its three speeds."""

    name: Annotated[str, Text(N_("Name"), N_("The maker and the model."))]
    rated_kw: Annotated[
        float | None, Number(N_("Rated power"), N_("Left empty, the curve's highest."), 0.001, MAX_POWER_KW, "kW")
    ] = None
    diameter_m: Annotated[
        float | None,
        Number(N_("Rotor diameter"), N_("With it, the power is checked against the Betz limit."), 0.2, 300, "m"),
    ] = None
    hub_height_m: Annotated[
        float | None,
        Number(N_("Hub height"), N_("Left empty, the height that the wind was measured at."), *HUB_RANGE_M, "m"),
    ] = None
    cut_in_m_s: Annotated[
        float | None, Number(N_("Cut-in speed"), N_("Where it starts to give power."), 0, 15, "m/s")
    ] = None
    rated_m_s: Annotated[
        float | None, Number(N_("Rated speed"), N_("Where it reaches its rated power."), 2, 30, "m/s")
    ] = None
    cut_out_m_s: Annotated[
        float | None, Number(N_("Cut-out speed"), N_("Where it stops for the storm."), 3, MAX_CURVE_SPEED_M_S, "m/s")
    ] = None
    curve: Annotated[
        tuple[CurvePoint, ...],
        Rows(
            N_("Power curve"), N_("The power at each wind speed. It is zero past the last."), CurvePoint, _check_points
        ),
    ] = ()

    @model_validator(mode="after")
    def _can_exist(self) -> Self:
        if not self.name.strip():
            raise InputError(cure=tr("Give the turbine a name."))
        turbine = self.turbine()
        curve = turbine.model if isinstance(turbine.model, PowerCurve) else None
        if curve and not 0.3 < (ratio := curve.powers.max() / turbine.rated_kw) < 3:
            message = tr(
                "The curve's highest power is {ratio} times the rated power. One of them may be in W and not kW."
            )
            raise InputError(message.format(ratio=rounded(ratio)))
        # The shape between three speeds is a convention, so only the rated point can be held to physics.
        curve = curve or PowerCurve(np.array([self.rated_m_s]), np.array([turbine.rated_kw]))
        if self.diameter_m and (shares := curve.power_coefficients(self.diameter_m)).max() > BETZ_LIMIT:
            cause = tr(
                "At {speed} m/s this turbine would take {share} % of the wind's power, above the Betz limit of 59 %."
            ).format(speed=rounded(curve.speeds[shares.argmax()]), share=rounded(100 * shares.max()))
            raise InputError(cause, cure=tr("Check the diameter, and that the power is in kW and not W."))
        return self

    def turbine(self) -> WindTurbine:
        model: PowerCurve | ThreeSpeeds
        if self.curve:
            model = curve = _curve_of(self.curve).ended_at(self.cut_out_m_s or MAX_CURVE_SPEED_M_S)
            if curve.powers.max() <= 0:
                cause = tr("The turbine cuts out before it gives any power.")
                raise InputError(cause, cure=tr("Check the cut-out speed."))
            rated_kw = self.rated_kw or float(curve.powers.max())
        elif self.rated_kw and self.cut_in_m_s is not None and self.rated_m_s and self.cut_out_m_s:
            if not self.cut_in_m_s < self.rated_m_s <= self.cut_out_m_s:
                cause = tr("The speeds must rise from cut-in through rated to cut-out.")
                raise InputError(cause, cure=tr("Check their order."))
            model = ThreeSpeeds(rated_kw := self.rated_kw, self.cut_in_m_s, self.rated_m_s, self.cut_out_m_s)
        else:
            raise InputError(cure=tr("Give the turbine a power curve, or else its rated power and its three speeds."))
        towers = (self.hub_height_m,) if self.hub_height_m else ()
        return WindTurbine(self.name, self.name, "own", rated_kw, model, self.diameter_m, self.cut_out_m_s, towers)


def check_own(turbines: Sequence[OwnTurbine]) -> None:
    taken = {name.casefold() for each in catalogue() for name in (each.id, each.name)}
    for turbine in turbines:
        if turbine.name.casefold() in taken:
            cause = tr("There is already a turbine named “{name}”.")
            raise InputError(cause.format(name=turbine.name), cure=tr("Choose another name."))
        taken.add(turbine.name.casefold())


@cache
def catalogue() -> tuple[WindTurbine, ...]:
    """The three of Argungu et al., and NREL's distributed turbines."""
    paper = (
        ("e3001", ThreeSpeeds(1, 2.5, 10.5, 25), 15),
        ("GE 1.5SL", ThreeSpeeds(1.5, 3, 11.8, 25), 10),
        ("GV-3kW", ThreeSpeeds(3, 2, 12, 25), 8),
    )
    found = [
        WindTurbine(name, name, "paper", model.rated_kw, model, None, model.cut_out, (hub,))
        for name, model, hub in paper
    ]
    for each in json.loads((RESOURCES / "data" / "wind-turbines.json").read_text(encoding="utf-8")):
        curve = PowerCurve(np.array(each.pop("speeds_m_s")), np.array(each.pop("powers_kw")))
        found.append(WindTurbine(**each | {"towers_m": tuple(each["towers_m"])}, model=curve))
    return tuple(found)
