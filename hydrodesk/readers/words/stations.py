"""The words by which a column or a title names a station."""

import re
from collections.abc import Iterable

from hydrodesk.i18n import plain
from hydrodesk.readers.words.headings import STATION, names_one, says
from hydrodesk.readers.words.months import month_of

_RIVER = r"river|stream|riviere|cours d.eau|fleuve|rio|corriente|fluss|gewasser|fiume|corso d.acqua|sungai|khola"
# These may name the station where nothing else does.
_PLACE = (
    rf"{_RIVER}|pegel|catchment|basin|bassin|cuenca|bacia|sezione|localita|comune|provincia|lokasi"
    r"|location|place|lieu|localite|ville|city|lugar|localidade?|local|cidade|ort|standort|mast|tower|mat|torre|point"
    r"|punto|ponto|airport|icao|wmo|usaf|name|nom|nombre|nome"
)
_COORDINATE = r"^(?:lat|lon|long|latitude?|longitude?)$"
# What changes once or twice in the life of one station.
_NO_PLACE = (
    r"observ\w+|operat\w+|operador|beobachter|season|saison|instrument\w*|sensor|capteur|logger|rating|tarage|version"
    r"|method\w*|metodo|source|fuente|fonte|quelle|origine?|type|tipo|typ|note?s?|notas|bemerkung\w*|tz|zone|period\w*"
    r"|mod[eo]|appareil|aparato|gerat|lecteur|lector|leitor|medicion|medicao|mesure|regimen?|courbe|curv[ae]"
    r"|week|semaine|semana|woche|quarter|quartal|trimestre|semestre|decad[ea]|page"
)
_STATUS = (
    r"(?:un|non |no |nao |pre-?)?(?:approv|aprob|aprov|provis|prelimin|valid|defini|estim|measur|mesur|medid|observ"
    r"|check|verif|revis|gepruft|corrig|correct|calcul|simul|model|interpol|consist|reconst|suspect|dout|dud|duv)\w*|raw|brut[eo]?s?"
    r"|roh\w*|good|fair|poor|bonne|final|missing|true|false|wet|dry|manu[ae]l\w*|automati\w+|continu\w+|suite|fortsetzung"
)
# A title such as “Station: Mefou” or “Site no. 123”: its key, and what follows.
TITLE = re.compile(
    r"\n(?!\d)[#\" \t]*((?:(?:code|nom|c[oó]digo|nombre|nome|nama) (?:de la |du |de |da )?"
    r"|(?:gau?ging|hydrometric|weather) )?"
    r"(?:stations?|site|gau?ge|estaci[oó]n|esta[cç][aã]o|post[eo]|messstelle\w*|pegel(?:name)?|river|rivi[eè]re"
    r"|r[ií]o(?= ?:)|cours d.eau|gew[aä]sser|location"
    r"|stazione|stasiun|pos(?: duga air| hujan|(?= ?:))|fiume|sungai)"
    r"(?: (?:h[iy]dro|fluvio|pluvio|m[eé]t[eé]o)\w+| de (?:aforos?|mesure|jaugeage))?"
    r"(?:[ _-]?(?:no|nr|n°|id|name|number|code|nummer)\b\.?)?|\w+-(?:no|nr|nummer)\b\.?)"
    r"(?:[\" ]*[:=;,\t][\":;,\t ]*| +(?:d[eaoi] +)?(?=(?-i:[A-Z\d])))(.{1,200})",
    re.IGNORECASE,
)


def is_place(heading: str) -> bool:
    return names_one(heading, f"{STATION}|{_PLACE}")


def is_river(heading: str) -> bool:
    return names_one(heading, _RIVER)


def is_coordinate(heading: str) -> bool:
    return says(heading, _COORDINATE)


def may_be_places(heading: str, cells: set[str], *, shortest: int = 3) -> bool:
    """Whether these texts, under a heading that says nothing, are neither flags nor states such as “provisional”."""
    return not says(heading, _NO_PLACE) and all(len(cell) >= shortest and not says(cell, _STATUS) for cell in cells)


def are_sheets_of_places(names: Iterable[str]) -> bool:
    """The parts of one record are named by their years, months or numbers."""
    part = rf"\D*(?:(?:18|19|20)\d\d|\d\d?(?:er|st|nd|s)?)|{_STATUS}"
    return not any(month_of(name) or says(name, part) for name in names)


def name_in_title(rest: str) -> str:
    """Without the year or the other facts that share its line."""
    name = re.split(r'\s{2,}|[\t;"]|,(?! \D)| \S+ ?:', rest.strip())[0]
    year = r"(?<=\w)(?<!\bno)(?<!\bnr)\W+(?:(?:year|ann[eé]e|an?[nñ]o|jahr|tahun)\W+)?(?:19|20)\d\d(?:[-/]\d+)?\b.*"
    undated = re.sub(year, "", name, flags=re.IGNORECASE)
    return "" if re.match(r"\d+[-/.]\d+[-/.]\d|date\b", plain(name)) else undated.strip()
