"""Penstock materials, and the sizes and walls that they are sold in. Most figures are unverified."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from hydrodesk.models.arrays import Floats

MaterialName = Literal["steel", "hdpe", "pvc", "grp", "ductile_iron"]
_OUTSIDE_MM = (40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560, 630)
_WIDE_MM = (710, 800, 900, 1000, 1200)
_INSIDE_MM = (50, 75, *range(100, 1000, 50), *range(1000, 4001, 100))
_THICKEST_MM = 60


@dataclass(frozen=True)
class Material:
    """A material with `sdrs`, its ratios of outside diameter to wall, is sold by the outside diameter."""

    name: MaterialName
    roughness_mm: float
    modulus_gpa: float
    stress_mpa: float
    corrosion_mm: float
    density_kg_m3: float
    eur_per_kg: float
    sizes_mm: tuple[int, ...]
    sdrs: tuple[float, ...] = ()

    def walls_mm(self, diameter_m: Floats) -> Floats:
        """For each inside diameter a row of the walls on offer, thinnest first. A row may repeat a wall."""
        inside = diameter_m[:, None]
        if self.sdrs:
            return np.asarray(1000 * inside / (np.array(self.sdrs) - 2))
        if self.name == "ductile_iron":
            return np.asarray(np.maximum(np.array([9, 10, 12, 14]) * (0.5 + inside), 6))
        handling = 2.5 * inside + 1.27 if self.name == "steel" else 1000 * inside / 70
        # The margin keeps rounding from lifting a whole number to the next.
        return np.asarray(np.maximum(np.arange(3.0, _THICKEST_MM + 1), np.ceil(handling - 1e-9)))

    def catalogue(self, wall_mm: float | None = None) -> tuple[Floats, Floats]:
        """Inside diameters in m and walls in mm: a row for each size, and a column for each wall, or for this one."""
        sizes = np.array(self.sizes_mm, dtype=np.float64)[:, None]
        if wall_mm is not None:
            walls = np.full_like(sizes, wall_mm)
        else:
            walls = sizes / np.array(self.sdrs) if self.sdrs else self.walls_mm(sizes[:, 0] / 1000)
        inside = (sizes - 2 * walls * bool(self.sdrs)) / 1000
        # A typed wall can be too thick for the small sizes.
        has_bore = inside[:, 0] >= 0.01
        return inside[has_bore], walls[has_bore]


def _inside(least: int, most: int) -> tuple[int, ...]:
    return tuple(size for size in _INSIDE_MM if least <= size <= most)


MATERIALS: dict[MaterialName, Material] = {
    each.name: each
    for each in (
        Material("steel", 0.6, 206, 126, 1.5, 7850, 4, _inside(50, 4000)),
        Material("hdpe", 0.03, 1.1, 8, 0, 960, 3.5, (*_OUTSIDE_MM, *_WIDE_MM), (26, 21, 17, 13.6, 11, 9, 7.4)),
        Material("pvc", 0.03, 3, 10, 0, 1400, 2.5, _OUTSIDE_MM, (33, 26, 21, 17, 13.6)),
        Material("grp", 0.03, 20, 60, 0, 2000, 6, _inside(300, 3000)),
        Material("ductile_iron", 0.1, 170, 140, 2.5, 7050, 2, _inside(100, 2000)),
    )
}
