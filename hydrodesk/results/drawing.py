"""A drawing, as data: shapes on a canvas, and labels that the painter keeps apart."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]
Kind = Literal["area", "solid", "line", "dashed", "dotted", "disc", "measure"]
Ink = Literal["ground", "far", "grass", "water", "silt", "concrete", "metal", "wall", "roof", "energy", "surge", "text"]


@dataclass(frozen=True)
class Shape:
    """y runs upwards. A `disc` has one point and is `width` across. A `measure` has an arrow at each end.

    `key` is the input that a click on it leads to.
    """

    kind: Kind
    ink: Ink
    points: Sequence[Point]
    width: float = 0.5
    key: str = ""


@dataclass(frozen=True)
class Label:
    """It stands in a row above or below the canvas, with a leader to `at`, or on the canvas to the left of `at`."""

    title: str
    lines: Sequence[str]
    at: Point
    place: Literal["above", "below", "left"]
    key: str = ""
    ink: Ink = "text"

    @property
    def text(self) -> str:
        return ", ".join([self.title, *self.lines])


@dataclass(frozen=True)
class Drawing:
    """Later shapes cover earlier ones. `note` stands beside the title."""

    title: str
    width: float
    height: float
    shapes: Sequence[Shape]
    labels: Sequence[Label]
    note: str = ""


def spread(centres: Sequence[float], widths: Sequence[float], room: float) -> list[float]:
    """The left edges of boxes in a row: in order, apart, within the room, and as near their centres as can be."""
    # Boxes that touch move as one run. Each run is the left edges that its boxes wish for it, and its width.
    runs: list[tuple[list[float], float]] = []

    def left(run: tuple[list[float], float]) -> float:
        return max(min(sum(run[0]) / len(run[0]), room - run[1]), 0.0)

    for centre, width in zip(centres, widths, strict=True):
        run = [centre - width / 2], width
        while runs and left(runs[-1]) + runs[-1][1] > left(run):
            wishes, before = runs.pop()
            run = [*wishes, *(wish - before for wish in run[0])], before + run[1]
        runs.append(run)
    edges: list[float] = []
    for run in runs:
        first = len(edges)
        edges += [left(run) + sum(widths[first : first + index]) for index in range(len(run[0]))]
    return edges
