"""What a heading in a wind file says: a mean speed or a decoy, its unit and its height."""

import re

from hydrodesk.i18n import plain
from hydrodesk.readers.words.headings import A_SECOND, EXTREME, MEAN, MULTIPLES, PER_SECOND, says

FOOT_M = 0.3048
# Each unit in m/s.
SPEED_UNITS = {"m/s": 1.0, "km/h": 1 / 3.6, "kn": 1852 / 3600, "mph": 0.44704, "0.1 m/s": 0.1, "ft/s": FOOT_M}

_UNITS = {
    "0.1 m/s": rf"0[.,]1 ?m{PER_SECOND}|(?:tenths of|dixiemes de|decim[ao]s de|1/10) (?:m/s|meters per second)|dm/s",
    "m/s": rf"m{PER_SECOND}|met(?:er|re|ro)s?{A_SECOND}",
    "km/h": r"km ?/ ?(?:hr?|jam)|km ?h(?:-1)?|kph|kmph|(?:kilo|quilo)met\w+ (?:p[eao]r|pro) (?:hour|heure|hora|stunde)",
    "kn": r"kn|sknt|kts?|knots?|noeuds?|nœuds?|nudos?|nodi|knoten|(?<=\()nos|em nos",
    "mph": r"mph|mi/h|miles(?:/| per )hour",
    "ft/s": rf"ft{PER_SECOND}|fps",
}
_SPEED = (
    r"(?:wind ?)?(?:speed|spd|velocity)\w*|w(?:s|spd|dsp)(?:\d+m?)?|wind|anem\w*|vitesses?|vent|velocidade?|viento"
    r"|vento|vel(?:media)?|sknt|velocita|kecepatan"
    r"|(?:wind)?geschwindigkeit|ff|v(?:\d+m?|moy|mean|avg)?|awnd"
)
_DIRECTION = (
    r"\w*dir(?:ection|eccion|ecao|ezione)?(?:\d+m?)?|wd(?:\d+m?)?|vane|(?:wind)?richtung|dd|rumbo|deg(?:rees?|res)?"
    r"|arah"
)
_GUST = (
    r"\w*gust\w*|rafales?|rafagas?|rachas?|rajadas?|(?:wind)?bo(?:e|en|een)|\w*spitze|wpgt|mxspd|hi|highest"
    r"|instantanee?s?|(?:[vw]s?|wind|vent|\w*speed|\w*spd)(?:max|min)|max(?:wind|speed|spd)\w*|raffic(?:a|he)"
)
_DEVIATION = (
    r"sd|std|stdev|stddev|sig|sigma|σ|deviations?|ecarts?(?:[- ]types?)?|desviacion|desvio|\w*abweichung|deviazione"
)
_NOT_SPEED = (
    r"chill|run|power|energy|turbulence|ti|range|vertical|sound|rotor|components?|eastward|northward|pluie|rain"
)
_TEMPERATURE = r"(?:air ?|luft)?temp\w*|t(?:2m|avg|air|moy|mean)?|airt[cf]|dry[- ]bulb"
_PRESSURE = r"\w*press\w*|presion|luftdruck|ps|bp|baro\w*"
_NOT_AIR = r"dew\w*|rosee|panel|soil|sol|water|eau|wet|sea|mer|msl|slp|qnh|vapou?r|erdb|skin|logger"
_HEIGHT = re.compile(r"(?<![\d.,])(\d+(?:[.,]\d+)?) ?(m|met(?:er|re|ro)s?|ft|feet)(?![a-z0-9]| ?/|[. ·]s\W{0,2}-1)")
_HEIGHT_LINE = (
    # Alone, “altura” and “Höhe” are as often the site's altitude.
    r"height|hauteur|messhohe|(?:altura|hohe)\b.{0,12}(?:anem|medi|mess|sensor|mastil|torre|(?:ueber|uber) grund)\w*|"
    r"above (?:the )?ground|agl|au-dessus du sol|sobre el suelo|acima do solo|(?:ueber|uber) grund|"
    r"(?:speed|wind|vent|vitesse|viento|vento|anemomet\w+|measured|mesuree?s?)\b.{0,30} (?:at|a|in)"
)
_OTHER_HEIGHT = (
    r"elevation|altitude?|sea|a\.?m?\.?s\.?l|m?\.?s\.?n\.?m|msl|nh?n|mer|mar|hub|moyeu|station\w*"
    r"|therm\w+|temp\w*|baro\w+|press\w+|rain\w*|pluvio\w+|obstacles?|trees?"
)


def speed_unit(text: str) -> str | None:
    """The one unit of speed that a text names."""
    units = [unit for unit, words in _UNITS.items() if says(text, words)]
    if says(text, r"[x*] ?10+") or ("0.1 m/s" not in units and says(text, MULTIPLES)):
        return None
    return units[0] if len(units) == 1 or units == ["0.1 m/s", "m/s"] else None


def height_of(text: str) -> float | None:
    stated = _HEIGHT.findall(plain(text))
    heights = {float(value.replace(",", ".")) * (FOOT_M if unit[0] == "f" else 1) for value, unit in stated}
    return round(heights.pop(), 2) or None if len(heights) == 1 else None


def height_in(preamble: str) -> float | None:
    """The one height that the introduction gives for the measurement. An elevation is none."""
    lines = [part for part in re.split(r"\n|, (?=\D)", preamble) if says(part, _HEIGHT_LINE)]
    lines = [re.sub(r"[(\[](m|ft)[)\]]\W*([\d.,]*\d)", r"\2 \1", line) for line in lines]
    lines = [line for line in lines if not says(line, _OTHER_HEIGHT)]
    return height_of(" ".join(re.sub(r"(?<=\d)[;,\t](?=m\b|ft\b)", " ", line) for line in lines))


def is_gust(heading: str) -> bool:
    """Or any other extreme. A mean over 10 min is none."""
    without_period = re.sub(r"\b(?:[125]|1[05]|30)[- ]?min\b", "", heading)
    if says(heading, MEAN):
        without_period = re.sub(r"\d+[- ]?min\b", "", plain(heading))
    return says(heading, _GUST) or says(without_period, EXTREME)


def is_deviation(heading: str) -> bool:
    return says(heading, _DEVIATION)


def is_direction(heading: str) -> bool:
    is_thermal = says(heading, r"deg(?:rees?)? ?[cfk]|celsius") or is_temperature(heading)
    return says(heading, _DIRECTION) and not is_thermal and not speed_unit(heading)


def is_mean_speed(heading: str) -> bool:
    is_decoy = is_gust(heading) or is_deviation(heading) or is_direction(heading) or says(heading, _NOT_SPEED)
    is_volts = says(heading, r"volts?|batt\w*") or "(v)" in heading.lower()
    is_speed = says(heading, _SPEED) or speed_unit(heading) is not None
    return is_speed and not is_decoy and not is_volts and not component(heading)


def component(heading: str) -> str | None:
    """“u” for the wind towards the east, “v” for that towards the north."""
    is_named = says(heading, r"components?|composante|eastward|northward|zonal|meridional")
    if not is_named and not re.match(r"[uv](?:\d+m?)? ?(?:[(\[]|$)", plain(heading)):
        return None
    if says(heading, r"u(?:\d+m?)?|eastward|zonal"):
        return "u"
    is_plain_v = re.match(r"v(?:\d+m?)? ?(?:[(\[]|$)", plain(heading))
    return "v" if says(heading, r"v(?:\d+m?)?|northward|meridional") and not is_plain_v else None


def _is_air(heading: str) -> bool:
    return not (says(heading, _NOT_AIR) or is_gust(heading) or is_deviation(heading))


def is_temperature(heading: str) -> bool:
    return (says(heading, _TEMPERATURE) or says(heading, r"avg [cf]$")) and _is_air(heading)


def is_pressure(heading: str) -> bool:
    return says(heading, rf"{_PRESSURE}|[hk]pa|mbar") and _is_air(heading)
