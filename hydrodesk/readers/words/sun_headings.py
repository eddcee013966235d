"""What a heading says of the sun: all of it on level ground, a part of it or a decoy, and its unit."""

import re
from typing import Literal

from hydrodesk.i18n import plain
from hydrodesk.readers.words.headings import NEUTRAL, is_extreme, says, says_only, spaced
from hydrodesk.readers.words.wind_headings import is_deviation

# Each unit of power in kW/m², and each amount in kWh/m². A langley is 1 cal/cm².
IRRADIANCES = {"W/m2": 1e-3, "kW/m2": 1.0}
IRRADIATIONS = {"Wh/m2": 1e-3, "kWh/m2": 1.0, "MJ/m2": 1 / 3.6, "kJ/m2": 1 / 3600, "J/m2": 1 / 3.6e6}
IRRADIATIONS |= {"J/cm2": 1 / 360, "cal/cm2": 4.184 / 360}
A_DAY = "/day"

Part = Literal["global", "beam", "diffuse", "tilted", "sunshine", "panels", "other"]

_GLOBAL = r"ghi|glob\w*|[gh]\(h\)|allsky sfc sw dwn|epw 14|ssrd|rsds|swgdn|swdown|sw in|rg|[gh] gh"
SUN = (
    rf"{_GLOBAL}|(?:ir)?radia(?:nc[ei]a?|tions?|cion|cao|zione|si)|irraggiamento|rayonnement|eclairement|\w*strahlung"
    r"|solar ?(?:rad|energy)\w*|s(?:ol)?rad|pyranomet\w+|piranometro|short ?wave"
)
# These may also head hours of sunshine, or a generator's power.
_SUNNY = r"sun|solar\w*|solaire|soleil|sol|insola\w+|ensoleillement|slr\w*|rad|rs|g"
_SUNSHINE = r"sunshine|duration|duree|duracion|duracao|\w*dauer|heliofania|brillo|heliograph\w*"
_TIME = r"h|hrs?|hours?|heures?|horas?|ore|stunden|jam"
_PEAK_HOURS = r"peak sun hours|psh|hsp|horas? (?:de )?sol(?:ar|ares)? pico"
_PANELS = r"pv\w*|kwh?/kw[pc]|kw[pc]|yield|produ[ck]\w+|generation|output"
_NORMAL = r"dni|bni|[gh] bn|normale?|[gh]b\(n\)"
_OTHER = (
    r"clear(?: ?sky\w*)?|cs|ghics|eff|clrsky\w*|ciel clair|cielo (?:despejado|claro)|ceu claro"
    r"|clearness|clarte|kt|kd|index|indice|ratio"
    r"|toa|top of (?:the )?atmosphere|extra[- ]?terr\w+|etrn?|terrestrial|long ?wave|lw|thermal|infra\w+|ir\(h\)"
    r"|net|nette|net[ao]|liquida|up(?:ward|welling)?s?|outgoing|refle[ckx]\w+|reflechi|albedo|uv\w*|photosynth\w+"
    r"|source|uncert\w*|illum\w*|flag|height|elevation|zenith|azimuth|angle|hi|high"
    rf"|gr\(i\)|{_NORMAL}"
)
_TILTED = r"gti|gii|poa|inc|tilt\w*|inclin\w+|geneigt\w*|in[- ]plane|plane of (?:the )?array|[gh][bd]?\(i(?: opt)?\)"
_BEAM = r"bhi|ebh|[gh]b\([hi]\)|beam|dire[ck]?t\w*"
_DIFFUSE = r"dhi|diff?|[gh] dh|[gh]d\([hi]\)|dif+us\w*"
_LEVEL = r"bhi|ebh|[gh]b\(h\)|hor(?:i[zs](?:ontal\w*)?)?"

_AREA = r"(?: ?/ ?|[ .·*]|(?: p[eao]r ))?(?:{0}(?:\^|\*\*)?\(?-?2|sq\.? ?{0}|square {1}met(?:er|re))"
_M2, _CM2 = _AREA.format("m", ""), _AREA.format("cm", "centi")
_HOURS = r"[-. ·]?h(?:rs?|ours?)?"
_UNITS = {
    "W/m2": rf"w(?:atts?)?{_M2}",
    "kW/m2": rf"kw{_M2}",
    "Wh/m2": rf"w{_HOURS}(?:{_M2})?",
    "kWh/m2": rf"kw{_HOURS}(?:{_M2})?|{_PEAK_HOURS}",
    "MJ/m2": rf"(?:mj|megajoules?)(?:{_M2})?",
    "kJ/m2": rf"kj(?:{_M2})?",
    "J/m2": rf"(?:j|joules?|ws){_M2}",
    "J/cm2": rf"(?:j|joules?){_CM2}",
    "cal/cm2": rf"cal{_CM2}|langleys?|ly",
}
_DAY = r"(?<![a-z])(?:d|days?|daily|j|jour|journali\w+|dia|diari[oa]|tag|giorno|hari)(?![a-z])"


def unit_in(text: str) -> str | None:
    """The one unit that a text names, whatever period follows it."""
    # An export that parts words at their capitals writes “k Wh”.
    text = re.sub(r"\b([km]) (?=[wj]h?\b)", r"\1", plain(text))
    found = [unit for unit, words in _UNITS.items() if re.search(rf"(?<![a-z\d/])(?:{words})(?![a-z\d])", text)]
    return found[0] if len(found) == 1 else None


def is_for_a_day(text: str) -> bool:
    """As in kWh/m²/day."""
    return re.search(rf"2\)?(?:[ /.·]| p[eao]r ){_DAY}", plain(text)) is not None


def part_of(heading: str) -> Part | None:
    """None where it is not plainly about the sun."""
    text = spaced(heading)
    has_unit = bool(re.search(r"m\W{0,3}2|lang|mj", plain(text)) and unit_in(text)) or says(text, _PEAK_HOURS)
    is_radiation = says(text, SUN) or (has_unit and says(text, f"{_SUNNY}|{_PEAK_HOURS}"))
    if not has_unit and (says(text, _SUNSHINE) or (says(text, _SUNNY) and says(text, _TIME) and not is_radiation)):
        return "sunshine"
    is_named = is_radiation or says(text, f"{_TILTED}|{_LEVEL}|{_DIFFUSE}|dni|bni|toa|etrn?|gb\\(n\\)")
    if not (is_named or has_unit):
        return "panels" if says(text, _PANELS) else None
    is_statistic = is_deviation(text) or is_extreme(re.sub(r"(?i)peak sun", "", text))
    # In small letters, “par” is French.
    if says(text, _OTHER) or is_statistic or re.search(r"(?<![A-Z])PAR(?![A-Z]| [JHM])", text):
        return "other"
    if says(text, _DIFFUSE) != says(text, _BEAM):
        return "diffuse" if says(text, _DIFFUSE) else "beam"
    return "tilted" if is_tilted(text) else "global" if is_radiation or (is_named and has_unit) else None


def says_no_more_than_a_unit(heading: str) -> bool:
    """True for “Value” or “Mean (W/m²)”."""
    return says_only(re.sub(r"[(\[].*[)\]]", "", heading) if unit_in(heading) else heading, NEUTRAL, *_UNITS.values())


def is_tilted(heading: str) -> bool:
    return says(heading, _TILTED)


def is_level(heading: str, others: list[str]) -> bool:
    """A direct sun that does not say so is as often measured facing the sun, unless another column has that."""
    return says(heading, _LEVEL) or any(says(each, _NORMAL) for each in others)


def is_global(heading: str) -> bool:
    return says(heading, _GLOBAL)


def slope_in(introduction: str) -> float | None:
    found = re.search(r"\b(?:slope|tilt|inclina\w+|pente|neigung)[^\d\n-]{0,20}(\d+(?:[.,]\d+)?)", plain(introduction))
    return float(found[1].replace(",", ".")) if found else None
