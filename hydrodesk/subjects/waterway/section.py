"""The shapes of a scheme in long section. Parts are laid from left to right, and heights follow the head."""

import math
from dataclasses import dataclass

import numpy as np

from hydrodesk.results.drawing import Ink, Kind, Point, Shape

# Heights and widths, in the drawing's own units.
_RIVER_BED = 6.0
_TAILWATER = 13.0
_FLOOR = 18.0
_AXIS = 24.0
_EAVES = 37.0
_HOUSE = 44.0
_TAILRACE = 66.0
_TALLEST_SURGE = 24.0
# The input that a click on each part leads to.
KEYS = {
    "weir": "waterway.weir_head_m", "basin": "waterway.grain_mm", "canal": "waterway.canal_n",
    "tunnel": "works.tunnel_m", "forebay": "waterway.forebay_s", "penstock": "waterway.material",
    "powerhouse": "plant.turbine", "tailrace": "losses.tailwater_m", "line": "works.line_km",
    "head": "site.gross_head_m", "energy": "losses.penstock_pct", "surge": "waterway.closure_s",
}  # fmt: skip


@dataclass(frozen=True)
class Outline:
    """What the shapes depend on. Shares are of the gross head; `other_loss` is what is lost above the penstock."""

    head_m: float
    penstock_m: float
    bore_m: float
    canal_m: float
    tunnel_m: float
    has_line: bool
    is_reaction: bool
    other_loss: float
    pipe_loss: float
    surge: float

    @property
    def is_at_weir(self) -> bool:
        """With no more than a short pipe at a low head, the powerhouse stands at the weir's foot."""
        is_short = not self.penstock_m or (self.head_m <= 8 and self.penstock_m <= 30)
        return is_short and not (self.canal_m or self.tunnel_m)


def _scaled(value: float, least: tuple[float, float], most: tuple[float, float]) -> float:
    """From one pair of a value and its size to the other, by the value's logarithm."""
    return float(np.interp(math.log(value), (math.log(least[0]), math.log(most[0])), (least[1], most[1])))


def _box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


class Section:
    """`anchors` has, for each part that is there, the point that its label leads to."""

    def __init__(self, outline: Outline) -> None:
        self._outline, self.anchors = outline, dict[str, Point]()
        self._behind: list[Shape] = []
        self._works: list[Shape] = []
        self._ground: list[Point] = []
        least, most = ((2, 21), (10, 34)) if outline.is_at_weir else ((3, 42), (600, 84))
        self._drop = _scaled(outline.head_m, least, most)
        self._level = _TAILWATER + self._drop
        self._x = 0.0
        intake = self._dam() if outline.is_at_weir else self._headworks()
        self._penstock(intake)
        self._heads(intake[0])
        self._powerhouse()
        self._tailrace()
        ground = Shape("area", "ground", [(0, 0), *self._ground, (self._x, 0)])
        self.shapes = [*self._behind, ground, Shape("line", "grass", self._ground, 0.9), *self._works]
        self.width, self.height = self._x, max(y for shape in self.shapes for _, y in shape.points) + 2

    def _add(self, kind: Kind, ink: Ink, points: list[Point], part: str = "", width: float = 0.5) -> None:
        self._works.append(Shape(kind, ink, points, width, KEYS.get(part, "")))

    def _lined(self, bed: list[Point], part: str) -> None:
        """Water over a concrete bed."""
        ends = [(bed[-1][0], self._level), (bed[0][0], self._level)]
        self._add("area", "concrete", [*((x, y - 2) for x, y in bed), *ends], part)
        self._add("area", "water", [*bed, *ends], part)

    def _rack(self, x: float, bottom: float) -> None:
        self._add("dashed", "metal", [(x - 3, bottom), (x, self._level + 2)], width=0.8)

    def _dam(self) -> Point:
        """A weir that makes the whole head. It gives the point where the water leaves for the turbine."""
        top, face, has_pipe = self._level, 118.0, bool(self._outline.penstock_m)
        self._x = foot = face + (46 if has_pipe else 26)
        bed = [(0.0, top - 9), (30, top - 13), (60, 11), (face, 9)]
        self._ground += [*bed, (foot, _RIVER_BED)]
        self._add("area", "water", [*bed, (face, top), (0, top)], "weir")
        back = [(face + 24, 14), (face + 30, 11), (foot, 11)] if has_pipe else [(face + 16, 31), (foot, 31)]
        crest = [(face, 3), (face, top), (face + 1.5, top + 1.5), (face + 7, top + 1.5), (face + 11, top - 1.5)]
        self._add("solid", "concrete", [*crest, *back, (foot, 3)], "weir")
        self._rack(face - 2, 9)
        self.anchors |= {"weir": (face + 4, top + 1.5), "head": (face - 16, (top + _TAILWATER) / 2)}
        return face, _AXIS

    def _headworks(self) -> Point:
        """From the river to the forebay. It gives the point where the water leaves for the turbine."""
        top, outline = self._level, self._outline
        bed, pool = top - 5, [(0.0, top - 3), (12, top - 7), (28, top - 12)]
        self._ground += [*pool, (34, top - 12), (38, bed)]
        self._add("area", "water", [*pool, (30, top - 12), (30, top), (0, top)], "weir")
        self._lined([(32, bed), (54, bed), (60, top - 11), (88, top - 14), (93, bed), (98, bed)], "basin")
        self._add("area", "silt", [(62, top - 11.2), (88, top - 14), (89.7, top - 11), (76, top - 10.6)], "basin")
        # The weir stands in front of the intake.
        crest = [(27, top - 16), (27, top), (28.5, top + 1.5), (32, top + 1.5), (35, top - 1.5)]
        self._add("solid", "concrete", [*crest, (41, top - 11), (44, top - 13), (49, top - 13), (49, top - 16)], "weir")
        self.anchors |= {"weir": (30, top + 1.5), "basin": (74, top)}
        x = 98.0
        if outline.canal_m:
            end = x + _scaled(outline.canal_m, (50, 36), (5000, 84))
            self._lined([(x - 0.3, bed), (end, bed)], "canal")
            self.anchors["canal"], x = ((x + end) / 2, top), end
        if outline.tunnel_m:
            length = _scaled(outline.tunnel_m, (50, 46), (5000, 84))
            shares = np.linspace(0, 0.999, 19).tolist()
            hill = [(x + 3 + (length - 6) * t, top + 2 + 16 * math.sin(math.pi * t) ** 1.2) for t in shares]
            self._ground += [(x + 3, bed), *hill, (x + length - 3, bed)]
            self._add("area", "concrete", _box(x + 1, bed, x + length - 1, top + 2.2), "tunnel")
            self._lined([(x - 0.3, bed), (x + length, bed)], "tunnel")
            self.anchors["tunnel"], x = (x + length / 2, top + 1), x + length
        wall, floor = x + 30, top - 16
        self._ground += [(wall, bed), (wall + 2, floor)]
        self._lined([(x - 0.3, bed), (x + 4, bed), (x + 9, floor), (wall, floor)], "forebay")
        self._rack(wall - 6, floor)
        self._add("area", "concrete", _box(wall, floor - 2, wall + 2.5, top + 3), "forebay")
        self.anchors |= {"forebay": (x + 14, top), "head": (x + 1.5, (top - 14 + _TAILWATER) / 2)}
        self._x = wall + 2
        return wall, floor + 4.5

    def _penstock(self, intake: Point) -> None:
        outline, (start, top) = self._outline, intake
        route = [(start - 0.5, top)]
        if not outline.is_at_weir:
            # As steep as the real one, within what can be drawn.
            across = math.sqrt(max((outline.penstock_m / outline.head_m) ** 2 - 1, 0))
            run = min(max(0.75 * across * (top - _AXIS), 36), 128) if outline.penstock_m else 14
            route += [(start + 7, top), (start + 7 + run, _AXIS)]
            self._ground += [(start + 7, top - 6), (start + 7 + run, _AXIS - 6)]
            self._x = start + 17 + run
            bends = [(start + 7 + run * share, top + (_AXIS - top) * share) for share in (0, 0.25, 0.5, 0.75, 1)]
            for index, (x, y) in enumerate(bends if outline.penstock_m else []):
                half, above = (1.1, 0) if index % 2 else (3, 3.6)
                self._add("area", "concrete", _box(x - half, y - 9, x + half, y + above), "penstock")
        route.append((self._x + 17, _AXIS))
        bore = _scaled(outline.bore_m, (0.1, 1.6), (4, 5.5)) if outline.penstock_m else 7
        self._route = route, bore
        middle = route[1:3] if len(route) > 2 else [(start + 30, _AXIS), (self._x, _AXIS)]
        if outline.penstock_m:
            self.anchors["penstock"] = tuple(np.average(middle, axis=0, weights=(0.62, 0.38)).tolist())

    def _heads(self, start: float) -> None:
        """The gross head, and the lines of the energy and the surge. They are to scale with each other."""
        outline, top, end, x = self._outline, self._level, self._x - 3, self.anchors["head"][0]
        self._add("dotted", "text", [(x - 4, _TAILWATER), (self._x, _TAILWATER)], width=0.35)
        self._add("measure", "text", [(x, _TAILWATER), (x, top)], "head", 0.45)
        first, last = (top - self._drop * loss for loss in (outline.other_loss, outline.other_loss + outline.pipe_loss))
        peak = top + min(self._drop * outline.surge, _TALLEST_SURGE)
        self._add("dotted", "text", [(start, top), (end, top)], width=0.35)
        self._add("dotted", "text", [(end, _AXIS), (end, peak)], width=0.35)
        if outline.surge:
            self._add("dashed", "surge", [(start, top), (end, peak)], "surge", 0.8)
            self.anchors["surge"] = ((start + 2 * end) / 3, (top + 2 * peak) / 3)
        self._add("line", "energy", [(start, first), (end, last)], "energy", 0.8)
        self.anchors["energy"] = (end, last)

    def _powerhouse(self) -> None:
        left, right, outline = self._x, self._x + _HOUSE, self._outline
        hub, (route, bore) = left + 17, self._route
        self._ground += [(left, self._ground[-1][1]), (left, _RIVER_BED)]
        self._add("solid", "wall", _box(left, _FLOOR, right, _EAVES), "powerhouse")
        roof = [(left - 2, _EAVES), (right + 2, _EAVES), (left + _HOUSE / 2, _EAVES + 8)]
        self._add("solid", "roof", roof, "powerhouse")
        self._add("area", "concrete", _box(left, _RIVER_BED - 3, right, _FLOOR), "powerhouse")
        self._add("area", "wall", _box(hub - 7, _RIVER_BED, right, _FLOOR - 2), "powerhouse")
        self._add("area", "water", _box(hub - 7, _RIVER_BED, right + 0.3, _TAILWATER), "tailrace")
        part = "penstock" if outline.penstock_m else "powerhouse"
        casing: Ink = "metal" if outline.penstock_m else "concrete"
        self._add("line", casing, route, part, bore + (1.3 if outline.penstock_m else 3))
        self._add("line", "water", route, part, bore)
        if outline.is_reaction:
            draft_tube = [(hub - 2, _AXIS), (hub + 2, _AXIS), (hub + 4.5, 9), (hub - 4.5, 9)]
            self._add("solid", "water", draft_tube, "powerhouse")
        else:
            for across in (-2.2, 0, 2.2):
                self._add("dashed", "water", [(hub + across, _AXIS), (hub + 1.6 * across, _TAILWATER)], width=0.9)
        self._add("line", "metal", [(hub, _AXIS), (hub + 12, _AXIS)], "powerhouse", 1.2)
        self._add("solid", "energy", _box(hub + 10, _FLOOR, hub + 22, _AXIS + 5), "powerhouse")
        self._add("disc", "water" if outline.is_reaction else "wall", [(hub, _AXIS)], "powerhouse", 11)
        self._add("disc", "metal", [(hub, _AXIS)], "powerhouse", 5)
        self.anchors["powerhouse"] = (left + 33, _FLOOR - 1)
        self._x = right

    def _tailrace(self) -> None:
        left, right = self._x, self._x + _TAILRACE
        self._ground += [(left, _RIVER_BED), (right, _RIVER_BED - 1)]
        bank = [(left, _FLOOR + 1), (left + 26, _FLOOR + 3), (right, _FLOOR + 6)]
        self._behind.append(Shape("area", "far", [*bank, (right, _RIVER_BED), (left, _RIVER_BED)]))
        water = [(left, _RIVER_BED), (right, _RIVER_BED - 1), (right, _TAILWATER), (left, _TAILWATER)]
        self._add("area", "water", water, "tailrace")
        self.anchors["tailrace"] = (left + 44, _TAILWATER - 4)
        self._x = right
        if not self._outline.has_line:
            return
        held = [(left, _EAVES - 3)]
        for x, foot in ((left + 24, _FLOOR + 2), (left + 54, _FLOOR + 4)):
            self._add("line", "metal", [(x, foot), (x, foot + 26)], "line", 0.9)
            self._add("line", "metal", [(x - 4, foot + 23), (x + 4, foot + 23)], "line", 0.7)
            held.append((x, foot + 23))
        for (x0, y0), (x1, y1) in zip(held, [*held[1:], (right, _FLOOR + 25)], strict=True):
            shares = np.linspace(0, 1, 9).tolist()
            wire = [(x0 + (x1 - x0) * t, y0 + (y1 - y0) * t - (x1 - x0) * t * (1 - t) / 3) for t in shares]
            self._add("line", "metal", wire, "line", 0.35)
        self.anchors["line"] = (left + 54, _FLOOR + 30)
