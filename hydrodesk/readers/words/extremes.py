"""Whether a title, or a sheet's name, says that a table holds maxima or minima."""

import re

from hydrodesk.i18n import plain
from hydrodesk.readers.words import headings, quantities
from hydrodesk.readers.words.headings import MEAN, says

_GUSTS = r"gusts?|rafales?|rachas?|rajadas?|boen"
_YEARLY = r"annual|yearly|annuel(?:le)?s?|anual(?:es)?|anuais|annu(?:al)?[aei]|jahrlich\w*|tahunan"
_MONTHLY = r"monthly|mensuel(?:le)?s?|mensual(?:es)?|mensa(?:l|is)"
THRESHOLD = r"pot (?:values|data|series)|peaks?[- ]over[- ](?:a |the )?threshold"
_HIGHEST = r"highest|lowest|plus (?:fort|faible|haut|bas)(?:s?e)?s?"
# With the sections of NRFA's .am and .pt files.
_FLOODS = (
    r"annual floods?|flood series|crues annuelles|(?:avenidas|crecidas) anuales|cheias anuais|jahreshochwasser"
    rf"|{THRESHOLD}|am values|flood peaks|debits? de crues|(?:debits?|cotes?|hauteurs?) de pointe"
)
# In a title, the shortest words are as often minutes or the names of places.
_SPOKEN = rf"(?!(?:min|pointes?|picos?|[hn]q|mx)\b)(?:{headings.EXTREME})|de pointe|{_FLOODS}|{_HIGHEST}"
# Alone, these may be a name, or a row of a yearbook's statistics.
_LOOSE = (
    r"(?:max|min)(?:i|im[aeo]s?|imums?|imal(?:e[nrs]?)?|imaux)?|peaks?|massim[aeio]|minimi|maks\w*|de pointe"
    rf"|{_HIGHEST}"
)
_SERIES = (
    rf"{headings.FLOW}|{headings.WATER_LEVEL}|levels?|cotes?|hauteurs?|niveaux?|nivel|wind|vents?|viento|vento"
    rf"|{quantities.SPEED}|{headings.PERIODIC}|{_YEARLY}|day|month|year"
)
_BETWEEN = rf"[ .-](?:(?:of|the|des?|del|du|instant\w*|{MEAN}) ){{0,3}}"
_AND = r"\b(?:and|et|y|e|und|dan|with|avec|con|com|mit)\b|&"
_LISTED = rf"(?:{MEAN}|{_LOOSE}) ?[,/] ?(?:{MEAN}|{_LOOSE})"
_ALONE = (
    r"pot|floods?|crues?|etiages?|(?:low|high) flows?|avenidas|crecidas|cheias|hochwasser|niedrigwasser|extrem[eo]s?"
)


def _without_minutes(text: str) -> str:
    return re.sub(r"\d[- ]?min\b|(?:/|per|par|por) ?min\b", "", plain(text))


def speaks_of(title: str, *, with_gusts: bool = False) -> bool:
    title = _without_minutes(title)
    is_short = says(title, rf"(?:{headings.FLOW}|day|month)[ .]min")
    return is_short or says(title, _SPOKEN) or (with_gusts and says(title, _GUSTS))


def names(title: str) -> bool:
    """Beyond doubt: “Annual maximum flows”, but neither “Peak District” nor “Means and maxima”."""
    title = _without_minutes(title)
    if (re.search(_AND, title) or says(title, _LISTED)) and says(title, f"{MEAN}|their|leurs|sus|seus"):
        return False
    is_beside = says(title, rf"(?:{_LOOSE}){_BETWEEN}(?:{_SERIES})|(?:{_SERIES}){_BETWEEN}(?:{_LOOSE})")
    return is_beside or says(title, _FLOODS) or speaks_of(re.sub(headings.whole(_LOOSE), " ", title), with_gusts=True)


def are_of_longer_periods(title: str) -> bool:
    """A year's or a month's, which is no row beneath a table of daily means."""
    periods = f"{_YEARLY}|{_MONTHLY}"
    return says(title, rf"(?:{periods}) (?:{_SPOKEN})|(?:{_SPOKEN}) (?:{periods})|{_FLOODS}")


def is_plain_series(title: str) -> bool:
    """Such as “Daily mean flows”."""
    is_series = says(title, f"{MEAN}|{headings.PERIODIC}") and says(title, _SERIES)
    return is_series and not speaks_of(title, with_gusts=True) and not is_name(title)


def is_heading(said: str) -> bool:
    return headings.is_extreme(said) or is_name(said)


def is_name(name: str) -> bool:
    """Of a sheet or a column: “AMAX”, “POT” or “Max 2001”, but not “Pointe-Noire”."""
    name = re.sub(r"[(\[].*", "", _without_minutes(headings.spaced(name)))
    words = f"{headings.EXTREME}|{_ALONE}|{_GUSTS}"
    fillers = (_SERIES, headings.NEUTRAL, "data|series?|donnees|des?|instant\\w*")
    is_listed = says(name, MEAN) and not names(name)
    return names(name) or (says(name, words) and headings.says_only(name, words, *fillers) and not is_listed)
