"""What a column's heading says: a flow or something else, and in what unit."""

import re

from hydrodesk.i18n import plain

# Each unit in m³/s.
FLOW_UNITS = {"m3/s": 1.0, "l/s": 0.001, "cfs": 0.3048**3, "ML/day": 1000 / 86400}

_PER_SECOND = r" ?(?:/ ?(?:s|sec|seg)|[. ]?s-1|p?s| s)"
_UNITS = {
    "m3/s": rf"m\^?3{_PER_SECOND}|cms|cumecs?|cubic met(?:er|re)s per second",
    "l/s": rf"l{_PER_SECOND}|lit(?:er|re)s per second",
    # USGS names discharge in cubic feet per second by its parameter code.
    "cfs": rf"cfs|ft\^?3{_PER_SECOND}|cusecs?|cubic feet per second|(?<=\d )00060",
    "ML/day": r"ml ?/ ?(?:d|day)|ml day|megalit(?:er|re)s per day",
}
# A multiple of a unit, or a flow per area, is not that unit.
_SCALED = r"10+|1,000|10\^?-?\d|x10+|thousands?|milliers|km\^?-?2|ha"
_FLOW = r"q|qj|qmj|qmean|qmoy|qobs|flows?|streamflow|discharge|debits?|caudal|vazao|abfluss|durchfluss"
_NEUTRAL = r"mean|average|avg|daily|river|observed|obs|value|valeur|moyens?|journaliers?|medio|in|en|column|\d+"
_LEVEL = r"h|level|stage|height|hauteur|niveau|cote|nivel|cota|wasserstand|pegel|(?<=\d )00065"
_EXTREME = r"q?(?:max|min)(?:i|imum|imal|flow|q)?|peak|pointe|(?<=\d{5} )0000[12]"
_REMARK = r"(?:cd|code|flags?|quality|qualite|remarks?|comments?)$|site no"
_STATION = r"^(?:code |nom )?(?:station|site|gauge|gage)(?: ?(?:no|id|name|number|code))?$"


def _whole(words: str) -> str:
    # Nothing may be divided further: l/s/km² is not l/s.
    return rf"(?<![a-z0-9/])(?:{words})(?![a-z0-9/])"


def _says(text: str, words: str) -> bool:
    return re.search(_whole(words), plain(text)) is not None


def units_named(text: str) -> list[str]:
    return [unit for unit, words in _UNITS.items() if _says(text, words)]


def unit_of(heading: str) -> str | None:
    """The one flow unit that a heading gives."""
    units = units_named(heading)
    is_usgs = _says(heading, r"(?<=\d )00060")
    return units[0] if len(units) == 1 and (is_usgs or not _says(heading, _SCALED)) else None


def is_flow(heading: str) -> bool:
    return _says(heading, _FLOW) or (bool(units_named(heading)) and not is_level(heading))


def says_no_more_than_flow(heading: str) -> bool:
    """True for “Mean flow (m³/s)” or “Value”; false for “Residual flow” or “flow_mgd”."""
    known = _whole("|".join([*_UNITS.values(), _FLOW, _NEUTRAL]))
    return re.search("[a-z]", re.sub(known, "", plain(heading))) is None


def is_level(heading: str) -> bool:
    return _says(heading, _LEVEL) and not _says(heading, _FLOW)


def is_extreme(heading: str) -> bool:
    return _says(heading, _EXTREME)


def is_remark(heading: str) -> bool:
    return _says(heading, _REMARK)


def is_station(heading: str) -> bool:
    return _says(heading, _STATION)
