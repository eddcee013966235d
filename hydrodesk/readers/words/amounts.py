"""Water given as a volume or a depth for each day or month, or as a flow for each km²."""

import re
from typing import Literal, NamedTuple

from hydrodesk.i18n import plain
from hydrodesk.readers.words.headings import CUBIC_METRES, FLOW, MEAN, MULTIPLES, PER_SECOND, says

Period = Literal["second", "day", "month"]


class Amount(NamedTuple):
    m3: float
    period: Period
    is_per_km2: bool = False


_ACRE_FOOT_M3 = 43_560 * 0.3048**3
AMOUNT_UNITS = {
    "mm/day": Amount(1000, "day", True),
    "mm/month": Amount(1000, "month", True),
    "l/s/km2": Amount(0.001, "second", True),
    "m3/s/km2": Amount(1, "second", True),
    "m3/month": Amount(1, "month"),
    "ML/month": Amount(1e3, "month"),
    "hm3/day": Amount(1e6, "day"),
    "hm3/month": Amount(1e6, "month"),
    "acre-ft/day": Amount(_ACRE_FOOT_M3, "day"),
    "acre-ft/month": Amount(_ACRE_FOOT_M3, "month"),
}
_CUBIC = rf"(?:of |de |di |d.)?(?:m\^?3|{CUBIC_METRES})"
_PER_KM2 = r"(?: ?[/.·* ] ?km\^?2| ?[.·]? ?km\^?-2| (?:per|par|por|pro) km\^?2)"
_PER = r"(?: ?/ ?| (?:per|par|por|pro|a|al|ao|je) | )"
_PERIODS = {
    "day": rf"{_PER}(?:d|day|j|jour|dia|tag|giorno|hari)(?:\^?-1)?",
    "month": rf"{_PER}(?:mo|mon|mth|month|mois|mes|monat|mese|bulan)(?:\^?-1)?",
}
_MILLIONS = r"million\w*|millones|milhoes|milioni|juta|(?:mio|mill|mln)\.?|x?10\^?6|1e6"
_THOUSANDS = r"thousands?|milliers|miles|mil|milhares|migliaia|ribu|tausend|tsd\.?|x?1[ ,.]?000|x?10\^?3|1e3"
# The multiples come before the plain cubic metre, which they contain.
_AMOUNTS = {
    "hm3": rf"[hm]m\^?3|mcm|mmc|gl|gigalit(?:er|re)s|(?:{_MILLIONS}) ?{_CUBIC}",
    "ML": rf"ml|megalit(?:er|re)s|dam\^?3|(?:{_THOUSANDS}) ?{_CUBIC}",
    "acre-ft": r"ac(?:re)?[- .]?f(?:ee|oo)?t",
    "m3": _CUBIC,
    "mm": r"mm",
}
_VOLUME = r"volumes?|volumen(?:es)?|apports?|aportacion(?:es)?|aportes?|\w*(?:menge|summe|volumen|fracht)"
_RUNOFF = r"runoff|lames?|lamina|escorrentia|abflusshohe|defluss[oi]"
# Any figure but a power or a year may be a multiple.
_MULTIPLE = rf"x? ?10+|10\^?\d+|{MULTIPLES}|km\^?-?[23]|ha"
_AREA = re.compile(
    r"(?:catchment|drainage|basin|watershed|bassin|bv\b|cuenca|bacia|drenagem|einzugsgebiet|superficie|bacino|luas das"
    r"|\ba ?eo?\b|(?m:^)[#\" ]*(?:area|surface|flache)(?= ?[:=;,(\[\t]))"
    r"[^\d\n]{0,40}?(?:km\^?2[\W]*(\d[\d., ]*\d|\d)|(\d[\d., ]*?)[\s\",;]*(?:km\^?2|sq\.? ?km))"
)


def is_runoff(text: str) -> bool:
    return says(text, _RUNOFF)


def amount_of(text: str) -> str | None:
    """One of the units, or its first part alone where the rows' step gives the period, as in “Flow (ML)”."""
    for name, words in (("l/s/km2", "l"), ("m3/s/km2", r"m\^?3")):
        if says(text, rf"{words}{PER_SECOND}{_PER_KM2}|{words} ?/ ?\(s[ .·*]?km\^?2\)"):
            return name
    for name, words in _AMOUNTS.items():
        rest = re.sub(words, " ", plain(text))
        if says(rest, _MULTIPLE):
            continue
        for period, per in _PERIODS.items():
            if says(text, f"(?:{words}){per}"):
                return f"{name}/{period}"
        if says(text, rf"(?:{words})(?! ?/|[ .·]?(?:s|sec|h)\b| (?:per|par|por|pro) )"):
            # People write m³ for m³/s, a level is in mm too, and a mean may be of any period.
            is_sure = {"m3": says(text, _VOLUME), "mm": says(text, f"{FLOW}|{_RUNOFF}")}.get(name, True)
            return name if is_sure and not (name == "m3" and says(text, MEAN)) else None
    return None


def area_in(text: str) -> str | None:
    """The catchment's area in km² as it is written, if the text gives one only."""
    areas = {(first or second).strip(" ,") for first, second in _AREA.findall(plain(text))}
    return areas.pop() if len(areas) == 1 else None
