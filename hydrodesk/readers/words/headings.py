"""What a column's heading says, in English, French, Spanish, Portuguese or German."""

import re
from typing import Literal

from hydrodesk.i18n import plain

# Each unit in m³/s.
FLOW_UNITS = {"m3/s": 1.0, "l/s": 0.001, "cfs": 0.3048**3, "ML/day": 1000 / 86400}
FLOW_UNITS |= {"m3/h": 1 / 3600, "m3/day": 1 / 86400, "l/min": 0.001 / 60}
TimePart = Literal["date", "clock", "year", "month", "day", "ordinal", "hour", "minute", "first", "second"]

PER_SECOND = r" ?(?:/ ?(?:s|sec|seg|seconds?|seconde)|[. ·]?s(?:\^|\*\*)?-1|p?s| s)"
_UNITS = {
    "m3/s": rf"m\^?3{PER_SECOND}|cms|cumecs?|cubic met(?:er|re)s(?: per |/)sec(?:ond)?",
    "l/s": rf"(?:l|lts?|lit(?:er|re|ro)s?){PER_SECOND}|lit(?:er|re)s per second",
    # USGS names discharge in cubic feet per second by its parameter code.
    "cfs": rf"cfs|ft\^?3{PER_SECOND}|cusecs?|cubic feet per second|(?<=\d )00060",
    "ML/day": r"ml ?/ ?(?:d|day)|ml day|megalit(?:er|re)s per day",
    "m3/h": r"m\^?3 ?/ ?(?:hr?|hour|heure)",
    "m3/day": r"m\^?3 ?/ ?(?:d|day|j|jour|dia)",
    "l/min": r"l ?/ ?(?:min|mn)",
}
# A multiple of a unit, or a flow per area, is not that unit.
_SCALED = r"10+|1,000|10\^?-?\d|x10+|thousands?|milliers|km\^?-?2|ha"
FLOW = (
    r"q|qj|qmj|qmnj|qmean|qmoy|qmed|qobs|mq|flows?|streamflow|discharges?|debits?|caudal(?:es)?|gasto|vaz(?:ao|oes)"
    r"|abfluss(?:e|menge)?|durchfluss"
)
MEAN = r"mean|average|avg|ave|moy|moyen(?:ne)?s?|medi[oa]s?|promedio|(?:tages)?mittel(?:wert)?|mittlere[rs]?"
NEUTRAL = (
    rf"{MEAN}|daily|monthly|hourly|journaliers?|mensuel(?:le)?s?|diari[oa]s?|mensal|mensual|taglich|river|observed|obs"
    r"|values?|valeurs?|valor(?:es)?|werte?|in|en|em|column|\d+"
)
_LEVEL = r"h|w|levels?|stage|height|hauteurs?|niveaux?|cotes?|nivel|cotas?|altura|wasserstand|pegel|(?<=\d )00065"
EXTREME = r"q?(?:max|min)(?:i|im[aeo]|imum|imal|imale|flow|q)?|peak|pointe|(?<=\d{5} )0000[12]"
_REMARK = (
    r"(?:cd|q?code|flags?|sym|quality|qualite|calidad|qualidade|qualification|(?:pruf)?status|statut|methode|continuite"
    r"|remarks?|comments?|attributes|source)$|site no|uncert|^qn \d|^qualitaets|^(?:record|index|no|n|nr|row)$"
    r"|^(?:lat|lon|long|latitude|longitude|elevation|altitude)$"
)
_STATION = (
    r"^(?:(?:code|nom|codigo|id) (?:de la |du )?)?(?:stations?|site|gauge|gage|estacion|estacao|messstelle"
    r"|monitoring location)"
    r"(?: ?(?:no|nr|id|name|number|code|codigo))?$|^id$"
)
_UNIT_COLUMN = r"^(?:units?(?: of measure)?|unites?|unidad(?:e|es)?|einheit)$"
_LABEL = r"^(?:param(?:eter|etre|etro)?(?: code)?|variable|statistic id|grandeur(?: hydro(?: elab)?)?)$"
_TIME_PARTS: dict[TimePart, str] = {
    "ordinal": (
        r"doy|jday|yday|day of (?:the )?year|julian(?: day)?|jour (?:julien|de l.annee)|quantieme"
        r"|dia (?:juliano|del? ano|do ano)|tag (?:des|im) jahr(?:es)?"
    ),
    "year": r"(?:water |hydro\w* )?(?:year|yr|yy|yyyy|an|annees?|an[ih]?os?|agno|aaaa|jahre?)(?: nu| hydro\w*)?",
    "month": r"months?|month nu|mo|mon|mm|mois|mes|meses|monate?",
    "day": r"days?|day nu|dy|dd|jours?|jj|dias?|tage?",
    "hour": r"hour|hr|hh|hhmm|hrmn|heure|hora|stunde|uhrzeit",
    "minute": r"minutes?|mn|minuto",
    "date": (
        r"(?:\w+ )?(?:date|dates|datetime|date ?/ ?time|time ?stamp|fecha|datum)(?: .*)?|data|time|temps"
        r"|valid time|period[eo]?"
    ),
}
_STATISTICS = rf"{MEAN}|{EXTREME}|smp|std|tot|wvc|ts|rn|\d+[sdn]"
_SHORT_UNITS = r"m|cm|mm|ft|k?w|mw|c|f|k|[hk]?pa|mbar|inhg|atm|v|volts?|deg(?:rees)?|mph|kn|kts?|knots|eur|usd|utc"


def whole(words: str) -> str:
    # Nothing may be divided further: l/s/km² is not l/s.
    return rf"(?<![a-z0-9/])(?:{words})(?![a-z0-9/])"


def says(text: str, words: str) -> bool:
    return re.search(whole(words), plain(text)) is not None


def says_only(text: str, *words: str) -> bool:
    return re.search("[a-z]", re.sub(whole("|".join(words)), "", plain(text))) is None


def time_part(heading: str) -> TimePart | None:
    name = re.sub(r"[(\[].*|, (?:gmt|utc).*|[#.:]", "", plain(heading)).strip()
    return next((part for part, words in _TIME_PARTS.items() if re.fullmatch(words, name)), None)


def is_time(heading: str) -> bool:
    return time_part(heading) is not None


def is_unit_or_statistic(cell: str) -> bool:
    """Whether a cell belongs under a name rather than being one."""
    text = plain(cell)
    is_unit = re.fullmatch(r"[(\[].*[)\]]|[^ ]{0,10}[/°%€$][^ ]{0,8}|[ymdja]{2,4}[-/.].*", text) is not None
    return is_unit or says_only(text, _STATISTICS, _SHORT_UNITS, *_UNITS.values(), "in|en")


def units_named(text: str) -> list[str]:
    return [unit for unit, words in _UNITS.items() if says(text, words)]


def unit_of(heading: str) -> str | None:
    """The one flow unit that a heading gives."""
    units = units_named(heading)
    is_usgs = says(heading, r"(?<=\d )00060")
    return units[0] if len(units) == 1 and (is_usgs or not says(heading, _SCALED)) else None


def is_flow(heading: str) -> bool:
    return says(heading, FLOW) or (bool(units_named(heading)) and not is_level(heading))


def says_no_more_than_flow(heading: str) -> bool:
    """True for “Mean flow (m³/s)” or “Value”; false for “Residual flow” or “flow_mgd”."""
    return says_only(heading, *_UNITS.values(), FLOW, NEUTRAL)


def is_level(heading: str) -> bool:
    is_length = re.search(r"[(\[](?:en |in )?(?:[cm]?m|ft)[)\]]| (?:[cm]?m|ft)$", plain(heading)) and says_only(
        heading, NEUTRAL, "[cm]?m|ft"
    )
    return bool(says(heading, _LEVEL) or is_length) and not says(heading, FLOW)


def is_extreme(heading: str) -> bool:
    return says(heading, EXTREME)


def is_share(heading: str) -> bool:
    return "%" in heading or says(heading, r"exce\w+|depass\w+|freq\w+|frecuencia|haufigkeit|prob\w*")


def is_remark(heading: str) -> bool:
    return says(heading, _REMARK)


def is_station(heading: str) -> bool:
    return says(heading, _STATION)


def is_unit_column(heading: str) -> bool:
    return says(heading, _UNIT_COLUMN)


def is_label(heading: str) -> bool:
    """Whether the column says what each row holds, so that it must say one thing only."""
    return says(heading, _LABEL) or is_unit_column(heading)
