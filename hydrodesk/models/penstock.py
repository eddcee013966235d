"""The pipe that each design gets: its size, wall, losses, surge and mass. The sizing rules are HydroDesk's own."""

import math
from dataclasses import dataclass, fields, replace
from enum import IntEnum
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from hydrodesk.models import pipe_flow
from hydrodesk.models.arrays import Designs, Floats, Ints
from hydrodesk.models.pipe_flow import G
from hydrodesk.models.pipe_materials import Material

PENSTOCK_PER_HEAD = 3.0
FASTEST_M_S = 5.0
# An entrance, four bends, a valve and a reducer.
FITTINGS_K = 1.5
MOST_LOSS = 0.5
MOST_PIPES = 16
# Enough to tell how many of the widest pipes are needed: their friction factor, and the head with its surge.
_WIDE_FRICTION = 0.014
_WITH_SURGE = 1.3


class Fault(IntEnum):
    NONE = 0
    NO_SIZE = 1
    NO_WALL = 2
    LOSES_HALF = 3


@dataclass(frozen=True, eq=False)
class Pipes:
    """One entry per design, at its full flow. `material` indexes the penstock's.

    A design with a `fault` has the widest pipe, so that every number is finite. `mass_t` is for all its pipes.
    """

    material: Ints
    fault: Ints
    count: Ints
    diameter_m: Floats
    wall_mm: Floats
    top_wall_mm: Floats
    velocity_m_s: Floats
    friction_loss_m: Floats
    fittings_loss_m: Floats
    wave_speed_m_s: Floats
    surge_m: Floats
    held_head_m: Floats
    mass_t: Floats
    eur_per_kg: Floats

    @property
    def loss_m(self) -> Floats:
        return self.friction_loss_m + self.fittings_loss_m

    def where(self, kept: NDArray[np.bool_], other: "Pipes") -> "Pipes":
        names = (each.name for each in fields(self))
        return Pipes(*(np.where(kept, getattr(self, name), getattr(other, name)) for name in names))


@dataclass(frozen=True)
class Penstock:
    """What is fixed of the pipe. Each design takes the cheapest of the `materials`, and sizes what is None."""

    materials: tuple[Material, ...]
    # None makes it PENSTOCK_PER_HEAD times as long as each design's head.
    length_m: float | None
    # None is one, or as many of the first material's widest as the flow needs.
    count: int | None
    diameter_m: float | None
    wall_mm: float | None = None
    fittings_k: float = FITTINGS_K
    closure_s: float = 10.0
    measured_at_m: float = math.inf

    def pipes(self, designs: Designs, max_ratio: float = 1.0) -> Pipes:
        """A design's `penstock_loss` is the most that its pipe may lose, at `max_ratio` times its design flow."""
        asked = np.array([designs.design_flow_m3s * max_ratio, designs.gross_head_m, designs.penstock_loss])
        return _cheapest_pipes(self, asked.tobytes())

    def lengths_m(self, head_m: Floats) -> Floats:
        return penstock_lengths_m(self.length_m, self.measured_at_m, head_m)

    def catalogue(self, material: Material) -> tuple[Floats, Floats]:
        """As the material's own, with what is typed."""
        if self.diameter_m is None:
            return material.catalogue(self.wall_mm)
        diameter = np.array([self.diameter_m])
        walls = material.walls_mm(diameter) if self.wall_mm is None else np.array([[self.wall_mm]])
        return np.array([[self.diameter_m]]), walls


def penstock_lengths_m(length_m: float | None, measured_at_m: float, head_m: Floats) -> Floats:
    """The usual one, or the given one, which goes on down the same slope for more head than it was measured at."""
    return PENSTOCK_PER_HEAD * head_m if length_m is None else length_m * np.maximum(head_m / measured_at_m, 1)


# The energy and the costs ask about the same designs in turn.
@lru_cache(maxsize=8)
def _cheapest_pipes(penstock: Penstock, asked: bytes) -> Pipes:
    flow, head, loss = np.frombuffer(asked).reshape(3, -1)
    count = _counts(penstock, flow, head, loss)
    pipes = _sized(penstock, count, flow, head, loss)
    # The count is an estimate, which a long or a rough pipe can prove too low.
    while not (penstock.count or penstock.diameter_m or penstock.wall_mm):
        if not (is_short := (pipes.fault != Fault.NONE) & (count < MOST_PIPES)).any():
            break
        count = np.where(is_short, np.minimum(count + 1 + count // 2, MOST_PIPES), count)
        pipes = _sized(penstock, count, flow, head, loss)
    return pipes


def _sized(penstock: Penstock, count: Ints, flow: Floats, head: Floats, loss: Floats) -> Pipes:
    best, *others = (_Sizer(penstock, at, count, flow, head, loss).pipes() for at in range(len(penstock.materials)))
    for other in others:
        is_cheaper = other.mass_t * other.eur_per_kg < best.mass_t * best.eur_per_kg
        best = other.where((other.fault == Fault.NONE) & (is_cheaper | (best.fault != Fault.NONE)), best)
    return best


def _counts(penstock: Penstock, flow_m3s: Floats, head_m: Floats, loss: Floats) -> Ints:
    if penstock.count or penstock.diameter_m:
        return np.full(len(flow_m3s), penstock.count or 1)
    diameters, _, _, held = _rated(replace(penstock, wall_mm=None), penstock.materials[0])
    widest = np.where(held[:, -1] >= _WITH_SURGE * head_m[:, None], diameters[:, -1], diameters.min()).max(axis=1)
    resistance = _WIDE_FRICTION * penstock.lengths_m(head_m) / widest + penstock.fittings_k
    speed = np.clip(np.sqrt(2 * G * loss * head_m / resistance), 0.1, FASTEST_M_S)
    return np.asarray(np.minimum(np.ceil(pipe_flow.velocity_m_s(flow_m3s, widest) / speed), MOST_PIPES), np.int64)


@lru_cache(maxsize=16)
def _rated(penstock: Penstock, material: Material) -> tuple[Floats, Floats, Floats, Floats]:
    """The catalogue's diameters and walls, with the wave speed in each pipe and the head that it holds."""
    diameters, walls = np.broadcast_arrays(*penstock.catalogue(material))
    speeds = pipe_flow.wave_speed_m_s(diameters, walls, material.modulus_gpa)
    return diameters, walls, speeds, pipe_flow.held_head_m(diameters, walls, material.stress_mpa, material.corrosion_mm)


class _Sizer:
    """The pipes of one material."""

    def __init__(
        self, penstock: Penstock, index: int, count: Ints, flow_m3s: Floats, head_m: Floats, loss: Floats
    ) -> None:
        self._penstock, self._index, self._material = penstock, index, penstock.materials[index]
        self._flow, self._head, self._allowed_m = flow_m3s / count, head_m, loss * head_m
        self._count, self._length = count, penstock.lengths_m(head_m)
        self._diameters, self._walls, self._speeds, self._held = _rated(penstock, self._material)

    def pipes(self) -> Pipes:
        penstock, material, everyone = self._penstock, self._material, np.arange(len(self._head))
        size, is_found = self._smallest()
        wall, holds = self._thinnest(everyone, size)
        diameter, wall_mm, speed = self._diameters[size, wall], self._walls[size, wall], self._speeds[size, wall]
        velocity, friction, fittings = self._losses(everyone, diameter)
        surge = pipe_flow.surge_m(velocity, speed, self._length, penstock.closure_s)
        # Steel is rolled thinner towards the top, where it bears the surge alone.
        top = np.minimum((self._held[size] >= surge[:, None]).argmax(axis=1), wall)
        top_mm = self._walls[size, top] if material.name == "steel" else wall_mm
        mean_m = (wall_mm + top_mm) / 2000
        mass_t = self._count * material.density_kg_m3 * np.pi * (diameter + mean_m) * mean_m * self._length / 1000

        fault = np.where(friction + fittings > MOST_LOSS * self._head, Fault.LOSES_HALF, Fault.NONE)
        if penstock.diameter_m is None:
            fault[~is_found] = Fault.NO_SIZE
        # A pipe that is far too narrow has a vast surge too, but its cure is not a stronger wall.
        fault[~holds & ((fault != Fault.LOSES_HALF) | (self._held[size, -1] < self._head))] = Fault.NO_WALL
        return Pipes(
            *(np.full(len(size), self._index), fault, self._count, diameter, wall_mm, top_mm, velocity, friction),
            *(fittings, speed, surge, self._held[size, wall], mass_t, np.full(len(size), float(material.eur_per_kg))),
        )

    def _smallest(self) -> tuple[Ints, NDArray[np.bool_]]:
        """Each design's smallest size that will do, or the widest, and whether there is one."""
        count, last = len(self._head), len(self._diameters) - 1
        size, is_found = np.full(count, last), np.zeros(count, dtype=np.bool_)
        if self._penstock.diameter_m is not None:
            return size, is_found
        untried = self._worth_trying()
        rows = np.flatnonzero(untried.any(axis=1))
        while len(rows):
            tried = untried[rows].argmax(axis=1)
            wall, holds = self._thinnest(rows, tried)
            will_do = holds & self._is_wide_enough(rows, self._diameters[tried, wall])
            size[rows[will_do]], is_found[rows[will_do]], untried[rows, tried] = tried[will_do], True, False
            rows = rows[~will_do & untried[rows].any(axis=1)]
        return size, is_found

    def _worth_trying(self) -> NDArray[np.bool_]:
        """Designs by sizes: those not ruled out by the least friction that their roughness allows, nor by the head."""
        widest = self._diameters[:, 0]
        rough = (2 * np.log10(max(self._material.roughness_mm, 1e-12) / 3700 / widest)) ** -2
        least_k = self._length[:, None] * (np.minimum(rough, 64 / pipe_flow.LAMINAR_BELOW) / widest)
        velocity = pipe_flow.velocity_m_s(self._flow[:, None], widest)
        is_within = (least_k + self._penstock.fittings_k) * velocity**2 <= 2 * G * self._allowed_m[:, None]
        return np.asarray(is_within & (velocity <= FASTEST_M_S) & (self._held[:, -1] >= self._head[:, None]))

    def _thinnest(self, rows: Ints, size: Ints) -> tuple[Ints, NDArray[np.bool_]]:
        """The thinnest wall that holds, or the thickest, and whether it does."""
        velocity = pipe_flow.velocity_m_s(self._flow[rows, None], self._diameters[size])
        surge = pipe_flow.surge_m(velocity, self._speeds[size], self._length[rows, None], self._penstock.closure_s)
        holding = self._held[size] >= self._head[rows, None] + surge
        holds = np.asarray(holding.any(axis=1))
        return np.where(holds, holding.argmax(axis=1), holding.shape[1] - 1), holds

    def _losses(self, rows: Ints, diameter_m: Floats) -> tuple[Floats, Floats, Floats]:
        """The velocity, and the heads lost to friction and in the fittings."""
        velocity = pipe_flow.velocity_m_s(self._flow[rows], diameter_m)
        friction = pipe_flow.friction_loss_m(velocity, diameter_m, self._length[rows], self._material.roughness_mm)
        return velocity, friction, self._penstock.fittings_k * velocity**2 / (2 * G)

    def _is_wide_enough(self, rows: Ints, diameter_m: Floats) -> NDArray[np.bool_]:
        velocity, friction, fittings = self._losses(rows, diameter_m)
        return (velocity <= FASTEST_M_S) & (friction + fittings <= self._allowed_m[rows])
