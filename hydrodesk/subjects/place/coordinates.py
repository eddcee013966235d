"""A latitude and a longitude on one line, as a GPS, a map or a person writes them."""

import re

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact

_NUMBER = r"\d+(?:\.\d*)?"
_SPELT = rf"({_NUMBER})\s*°?(?:(?<=°)\s*({_NUMBER})\s*'(?:\s*({_NUMBER})\s*\")?)?"
_SPACED = rf"(\d+)\s+({_NUMBER})(?:\s+({_NUMBER}))?"
# O is west in French.
_SIDE = "([NSEWO])"
# A line keeps to one of these forms: the side after the angle, before it, or as a sign.
_FORMS = (
    rf"()(?:{_SPELT}|{_SPACED})\s*{_SIDE}",
    rf"{_SIDE}\s*(?:{_SPELT}|{_SPACED})()",
    rf"([+-]?){_SPELT}()",
)
_MARKS = str.maketrans("º\N{PRIME}’\N{DOUBLE PRIME}”−", "°''\"\"-")


def parse_coordinates(text: str) -> tuple[float | None, float | None]:
    """In degrees north and east. The longitude may be left out, and both are None for an empty line."""
    if not (text := text.strip().upper().translate(_MARKS).replace("''", '"')):
        return None, None
    if "." not in text:
        text = re.sub(r"(\d+),(\d+)", r"\1.\2", text)
    for form in _FORMS:
        if match := re.fullmatch(rf"{form}(?:(?:[\s,;/]+|(?<=[NSEWO])|(?=[NSEWO])){form})?[\s,;]*", text, re.ASCII):
            groups = match.groups()
            halves = groups[: len(groups) // 2], groups[len(groups) // 2 :]
            return _placed([_angle(half) for half in halves if any(half)])
    raise _unreadable()


def _angle(groups: tuple[str | None, ...]) -> tuple[str, float]:
    side, parts = f"{groups[0]}{groups[-1]}", [float(part) for part in groups[1:-1] if part]
    if any(part >= 60 for part in parts[1:]):
        raise _unreadable()
    degrees = round(sum(part / 60**place for place, part in enumerate(parts)), 6)
    return side, -degrees if side in ("S", "W", "O", "-") else degrees


def _placed(angles: list[tuple[str, float]]) -> tuple[float, float | None]:
    (side, latitude), *others = sorted(angles, key=lambda angle: angle[0] in ("E", "W", "O"))
    other_side, longitude = others[0] if others else ("", None)
    if side in ("E", "W", "O") or other_side in ("N", "S"):
        raise _unreadable()
    if abs(latitude) > 90 or abs(longitude or 0) > 180:
        raise InputError(tr("A latitude is at most 90°, and a longitude 180°."), cure=tr("Give the latitude first."))
    return latitude, longitude


def _unreadable() -> InputError:
    return InputError(cure=tr("Type the latitude, then the longitude, such as {example}.").format(example=example()))


def coordinates_text(latitude: float | None, longitude: float | None) -> str:
    sides = ((latitude, "N", "S"), (longitude, "E", "W"))
    return "  ".join(
        f"{exact(abs(angle))} {minus if angle < 0 else plus}" for angle, plus, minus in sides if angle is not None
    )


def example() -> str:
    return coordinates_text(5.48, 10.21)
