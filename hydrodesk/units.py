"""Units that a typed number may carry, and the one in which flows are shown. Inside, a flow is always in m³/s."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from hydrodesk.i18n import plain, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import parse_typed, rounded, significant

CUBIC, LITRES = "m³/s", "l/s"
_FAMILIES: tuple[dict[str, float], ...] = (
    {CUBIC: 1, LITRES: 0.001, "l/min": 0.001 / 60, "m³/h": 1 / 3600, "cfs": 0.3048**3},
    {"m": 1, "cm": 0.01, "mm": 0.001, "km": 1000, "ft": 0.3048, "in": 0.0254},
    {"km²": 1, "ha": 0.01, "m²": 1e-6, "mi²": 1.609344**2},
    {"kW": 1, "W": 0.001, "MW": 1000},
    {"kWh": 1, "Wh": 0.001, "MWh": 1000, "GWh": 1e6},
    {"m/s": 1, "cm/s": 0.01, "km/h": 1 / 3.6, "kn": 1852 / 3600, "mph": 0.44704},
    {"kV": 1, "V": 0.001},
    {"l": 1, "ml": 0.001, "m³": 1000},
    {"g": 1, "kg": 1000},
    {"s": 1, "min": 60},
    {"µS/cm": 1, "mS/cm": 1000},
)
_SPELLINGS = {"lps": "l/s", "ls": "l/s", "lt/s": "l/s", "m3s": "m3/s", "cumecs": "m3/s", "ft3/s": "cfs", "c": "°c"}
_WITH_UNIT = re.compile(r"(.*?[\d.,])\s*(?![eE][+-]?\d)((?:[^\W\d]|[%°]).*)", re.DOTALL)

_flow_unit = CUBIC


def set_flow_unit(unit: str) -> None:
    global _flow_unit
    _flow_unit = LITRES if unit == LITRES else CUBIC


@contextmanager
def flows_shown_in(unit: str) -> Iterator[None]:
    before = _flow_unit
    set_flow_unit(unit)
    try:
        yield
    finally:
        set_flow_unit(before)


def shown_unit(unit: str) -> str:
    return _flow_unit if unit == CUBIC else unit


def shown_value(value: float, unit: str) -> float:
    return converted(value, unit, shown_unit(unit))


def flow_text(flow_m3s: float, digits: int = 3) -> str:
    return f"{rounded(shown_value(flow_m3s, CUBIC), digits)} {_flow_unit}"


def _family(unit: str) -> dict[str, float]:
    return next((family for family in _FAMILIES if unit in family), {unit: 1})


def converted(value: float, unit: str, wanted: str) -> float:
    # The rounding keeps 90 l/s from becoming 0.09000000000000001.
    return value if unit == wanted else significant(value * _family(unit)[unit] / _family(unit)[wanted], 14)


def split_unit(text: str) -> tuple[str, str]:
    """The number's text, and whatever follows it."""
    match = _WITH_UNIT.fullmatch(text.strip())
    return (match[1], match[2]) if match else (text, "")


def _spelt(unit: str) -> str:
    text = re.sub(r"[\s^]", "", plain(unit)).replace("\N{GREEK SMALL LETTER MU}", "u")
    text = re.sub(r"/sec$", "/s", re.sub(r"^lit(?:re|er)s?", "l", text))
    return _SPELLINGS.get(text, text)


def parse_quantity(text: str, unit: str, bare_unit: str | None = None) -> float:
    """A typed number, in `unit`. One without a unit of its own is in `bare_unit`, if that is given."""
    number, typed = split_unit(text)
    if not typed or not unit or "{" in unit:
        return converted(parse_typed(text), bare_unit or unit, unit)
    known = {_spelt(tr(unit)): unit} | {_spelt(each): each for each in _family(unit)}
    if _spelt(typed) not in known:
        message = tr("“{text}” is not a number in a unit that fits here. Type digits, alone or with: {units}.")
        raise InputError(message.format(text=text.strip(), units=", ".join(map(tr, _family(unit)))))
    return converted(parse_typed(number), known[_spelt(typed)], unit)
