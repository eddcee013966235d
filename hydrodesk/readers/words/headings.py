"""What a column's heading says, in English, French, Spanish, Portuguese, German, Italian or Indonesian."""

import re
from functools import lru_cache
from typing import Literal

from hydrodesk.i18n import plain

# Each unit in m³/s.
FLOW_UNITS = {"m3/s": 1.0, "l/s": 0.001, "cfs": 0.3048**3, "ML/day": 1000 / 86400}
FLOW_UNITS |= {"m3/h": 1 / 3600, "m3/day": 1 / 86400, "l/min": 0.001 / 60}
TimePart = Literal["date", "clock", "year", "month", "day", "ordinal", "hour", "minute", "dekad", "first", "second"]

PER_SECOND = r" ?(?:/ ?(?:s|se[cgk]|sg|seconds?|seconde|det|detik|dtk?)|[. ·]?s(?:\^|\*\*)?-1|p?s| s)"
CUBIC_METRES = r"cubic met(?:er|re)s?|met(?:re|ro|ri)s? cub\w+|kubikmeter"
A_SECOND = r"(?: p[eao]r | pro | al |/)(?:se[cgk]\w*|detik)"
_UNITS = {
    "m3/s": rf"m\^?3{PER_SECOND}|(?:cbm|mc) ?/ ?s|cms|cumecs?|(?:{CUBIC_METRES}){A_SECOND}",
    "l/s": rf"(?:l|lts?|dm\^?3|lit(?:er|re|ro|ri)s?){PER_SECOND}|lit(?:er|re|ro|ri)s?{A_SECOND}",
    # USGS names discharge in cubic feet per second by its parameter code.
    "cfs": rf"cfs|ft\^?3{PER_SECOND}|cusecs?|cubic feet per second|(?<=\d )00060",
    "ML/day": r"ml ?/ ?(?:d|day)|ml day|megalit(?:er|re)s per day",
    "m3/h": r"m\^?3 ?/ ?(?:hr?|hour|heure)",
    "m3/day": r"m\^?3 ?/ ?(?:d|day|j|jour|dia|giorno|hari)",
    "l/min": r"l ?/ ?(?:min|mn)",
}
# The short ones are also parts of names, and count only just before a unit.
MULTIPLES = (
    r"hundreds?|thousands?|[mb]illion\w*|milliards?|centaines?|milliers?|millones|milhoes|milhares|milioni|migliaia"
    r"|tausend|lakhs?|crores?|hundredths|centiemes|(?:tenths|dixiemes|decim[aio]s?) (?:of|de|di)|zehntel"
    r"|(?:mil|miles|mio|mill|mln|tsd|juta|ribu|1e\d|(?<![\d.,])0[.,]0*1)\.?"
    r"(?= (?:of |de )?(?:m\^?3|l ?/|lit|cfs|cu|kn|kt))"
)
# A multiple of a unit, or a flow per area, is not that unit.
_SCALED = rf"10+|1,000|10\^?-?\d|x10+|{MULTIPLES}|km\^?-?2|ha|hectares?"
FLOW = (
    r"q|qj|qmj|qmnj|qmm|qmean|qmoy|qmed|qobs|mq|(?:in|out|stream)?flows?|discharges?|runoff|debits?|apports?|ecoulement"
    r"|caudal(?:es)?|caudais|gasto|descarga|escorrentia|aportacion(?:es)?|vaz(?:ao|oes)|escoamento|defluvio"
    r"|(?:ab|zu|durch)flu(?:ss|ß)(?:e|menge)?|portat[ae]|defluss[oi]|vattenforing|vannf[oø]ring"
)
MEAN = (
    r"means?|average|avg|ave|moy|moyen(?:ne)?s?|medi[oa]s?|promedio|(?:tages|monats)?mittel(?:werte?)?|mittlere[rs]?"
    r"|medie|rata[- ]rata|rerata"
)
PERIODIC = (
    r"daily|monthly|hourly|journaliere?s?|quotidien(?:ne)?s?|mensuel(?:le)?s?|horaires?|diari[oa]s?|mensa(?:l|is)"
    r"|mensual(?:es)?|horari[oa]s?|(?:tag|monat|stund)lich\w*|(?:tages|monats|stunden)werte?"
    r"|giornalier[aeio]|mensil[ei]|orari[aeo]|harian|bulanan"
)
NEUTRAL = (
    rf"{MEAN}|{PERIODIC}|river|observed|observe|observad[oa]|obs|measured|mesure|medid[oa]|jour|day|dia|elab"
    r"|values?|valeurs?|valor(?:es)?|(?:mess)?werte?|result(?:at|ado)?|readings?|datos?|in|en|em|column|colonne|\d+"
    r"|valor[ei]|nilai"
)
# With the codes of the USGS and of Hub'Eau.
WATER_LEVEL = (
    r"(?:water|river|lake|reservoir) ?levels?|stage|(?:gau?ge|staff) (?:height|ht|reading)s?|00065|hix(?:nj|m)"
    r"|hauteurs? (?:d.eau|limni\w+|a l.echelle)|niveaux? d.eau|(?:lectures?|cotes?) (?:d.|a l.)echelle"
    r"|niveles|niveis|nivel (?:del? |d[ao] |d.)(?:agua|rio)|cotas|alturas? (?:hidro|limni)\w+"
    r"|cotes(?![- ]d.armor)|staff gau?ge|water (?:surface )?elevations?|water depths?"
    r"|(?:lectura|leitura)s? (?:de |da )?(?:la )?(?:mira|escala|regua)|(?:wasser|pegel)stand(?:e?s|e)?"
    r"|tirants? d.eau|limnimetrie|wasser(?:spiegel\w*|tiefe)"
    r"|(?:livell[oi]|altezz[ae]) idrometric\w+|(?:tinggi |elevasi )?muka air|(?:vann|vatten|water)stand"
)
_LEVEL = rf"h|w|wl|gh|levels?|height|hauteurs?|niveaux?|cote|nivel|cota|altura|pegel|livell[oi]|altezza|{WATER_LEVEL}"
# Alone in a heading, these are the water's.
_DEPTH = r"depth|profondeur|profundidade?|calado|tirante|escala|regua|mira|echelle|tiefe"
EXTREME = (
    r"q?(?:max|min)(?:i|im[aeo]s?|imums?|imal(?:e[nrs]?)?|imaux|flow|q)?|peaks?|pointes?|picos?|amax|qi[xn](?:nj|m)"
    r"|q[ijm]{1,2}(?:x|xa|na)|vc[xn]\d*"
    r"|hi[xn](?:nj|m)|[hwn](?:max|min)|q(?:peak|pointe|crue)|(?:q|nv|nivel) m[xn]|pot[- ](?:flow|stage|level)s?"
    # In a file from DOS or an old Mac, the accent of “máximo” may have become a sign.
    r"|(?:day|month|year)m(?:ax|in)|m\W[xn]im[ao]s?"
    r"|[hm]?hq|[mn]?nq|(?:tages|monats|jahres)?(?:hochst|niedrigst|scheitel)\w*|(?:tages|monats|jahres)m(?:ax|in)im\w+"
    r"|(?<=\d{5} )0000[12]|(?:flood|highest|lowest) (?:flow|discharge)s?|debits? (?:de crue|d.etiage)"
    r"|caudal(?:es)? (?:de )?(?:punta|crecida|avenida|estiaje)|vaz(?:ao|oes) de (?:cheia|estiagem)"
    r"|(?:hochwasser|niedrigwasser|spitzen)abfluss\w*"
    r"|massim[aeio]|minimi|al colmo|maks(?:imum|imal)?|debit (?:puncak|banjir)"
)
_REMARK = (
    r"(?:cd|q?code|flags?|sym|symbole?|qual|qc|qf|quality|qualite|calidad|qualidade|qualitat|qualifi\w+|calificador"
    r"|grade|grado|(?:pruf)?status|statut|estado|approval|aprobacion|validation|methode|continuite"
    r"|remarks?|comments?|attributes|source|(?<!ecart.)type|symbol \w\w)$|^(?:code|codigo) \w+$"
    r"|^(?:qualita|stato|keterangan|korrigert|kontrollert|s[lr]?\.? ?no)$"
    r"|site no|uncert|^qn \d|^qualitaets|^(?:record|index|no|n|nr|row)$"
    r"|^(?:quality|qc|flag) |^(?:rank|rang|rango|ordem|lat|lon|long|latitude?|longitude?|elevation|alti|altitude?)$"
)
STATION = (
    r"stations?|stn|site|gauge|gage|estacion|estacao|post[eo]|messstellen?|monitoring location|pegel(?=\w| \w)"
    r"|stazione|stasiun|nama pos|pos (?:duga air|hujan)"
)
_IDENTIFIER = (
    r"no|nr|n|num|id|name|number|code|cod|cd|ref|reference|label|identifier|nom|numero|libelle|codigo|clave|nombre"
    r"|nome|nummer|wmo|omm|usgs|gauging|weather|(?:h[iy]dro|meteo|fluvio|clima)\w*|de aforos?|de mesure"
    r"|codice|nama|kode"
)
_UNIT_COLUMN = (
    r"^(?:\w+ )?(?:units?(?: of measure| name| symbol)?|unites?|unidad(?:e|es)?(?: de medida| medida)?|einheit)$"
    r"|^(?:unita(?: di misura)?|satuan)$"
)
_LABEL = (
    r"^(?:(?:id|code|codigo|nom|libelle) )?(?:param(?:eter|etre|etro)?(?: ?type)?|variable|variavel|statistics?"
    r"|stat(?= cd)|grandeur(?: hydro(?: elab)?)?|grandeza|magnitud|(?:mess|kenn)gro(?:ss|ß)e|element|etiqueta"
    r"|descripcion serie|quantity|observed property|measure|descripcion sensor|grandezza|variabile)"
    r"(?: (?:id|code|cd|name))?$"
)
_TIME_PARTS: dict[TimePart, str] = {
    "ordinal": (
        r"doy|jday|yday|day of (?:the )?year|julian(?: day)?|jour (?:julien|de l.annee)|quantieme"
        r"|dia (?:juliano|del? ano|do ano)|tag (?:des|im) jahr(?:es)?"
    ),
    "year": (
        r"(?:water |hydro\w* )?(?:year|yr|yy|yyyy|an|annees?|an[ihn]?os?|agno|aaaa|jahre?|tahun)(?: nu| hydro\w*| bs)?"
    ),
    "month": r"months?|month nu|mo|mon|mm|mois|mes|meses|monate?|mes[ei]|bulan",
    "day": r"days?|day nu|dy|dd|jours?|jj|dias?|tage?|giorn[oi]|hari",
    "dekad": r"de[ck]ades?|dekads?|dek|decadia|decendio|dasarian",
    "hour": r"hour|hr|hh|hhmm|hrmn|heure|hora|stunde|uhrzeit|ora|jam",
    "minute": r"minutes?|mn|minuto",
    "date": (
        r"(?:\w+ )?(?:date|dates|datetime|date ?/ ?time|time ?stamp|fecha|datum|miti|tanggal|tgl)(?: .*)?"
        r"|data|time|temps|valid time|(?:observation )?period[eo]?|(?:yyyymmdd|aaaammjj)(?:hh)?"
    ),
}
_STATISTICS = rf"{MEAN}|{EXTREME}|smp|std|tot|wvc|ts|rn|\d+[sdn]"
_SHORT_UNITS = (
    r"m|cm|mm|ft|met(?:er|re)s|k?w|mw|c|f|k|[hk]?pa|mbar|inhg|atm|v|volts?|deg(?:rees|[cf])?|mph|kn|kts?|knots"
    r"|eur|usd|utc"
)


def whole(words: str) -> str:
    # Nothing may be divided further: l/s/km² is not l/s.
    return rf"(?<![a-z0-9/])(?:{words})(?![a-z0-9/])"


@lru_cache(maxsize=4096)
def says(text: str, words: str) -> bool:
    return re.search(whole(words), plain(text)) is not None


def says_only(text: str, *words: str) -> bool:
    return re.search("[a-z]", re.sub(whole("|".join(words)), "", plain(text))) is None


def spaced(text: str) -> str:
    """“PowerKW” as two words, but not “kW”."""
    return re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", text)


def _in_words(heading: str) -> str:
    """“CodigoEstacion” and “station.id” as two words."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)))


def names_one(heading: str, things: str) -> bool:
    """Whether the heading is one of these things, or its name or code. “Station 2” heads that station's values."""
    around = rf"(?:{_IDENTIFIER}|de|del|du|da|do|la|of)"
    return says(_in_words(heading), rf"^(?:{around} ?)*(?:{things})(?: ?(?:{_IDENTIFIER}))*$")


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
    return says_only(spaced(heading), *_UNITS.values(), FLOW, NEUTRAL)


def is_level(heading: str) -> bool:
    has_length_unit = re.search(r"[(\[](?:en |in )?(?:[cm]?m|ft)[)\]]| (?:[cm]?m|ft)$", plain(heading))
    is_length = has_length_unit and says_only(heading, NEUTRAL, "[cm]?m|ft")
    is_depth = says(heading, _DEPTH) and says_only(heading, _DEPTH, NEUTRAL, "[cm]?m|ft")
    return bool(says(heading, _LEVEL) or is_length or is_depth) and not says(heading, FLOW)


def is_extreme(heading: str) -> bool:
    """A mean over 15 min is no minimum."""
    return says(re.sub(r"(?<!\d)\d\d?[- ]?min\b|(?:/|per|par|por) min\b", "", plain(spaced(heading))), EXTREME)


def is_share(heading: str) -> bool:
    words = (
        r"(?:non)?exce\w+|depass\w+|freq\w*|frecuencia|\w*haufigkeit|prob\w*|percent\w*|pct|pourcent\w*|porcent\w*"
        r"|prozent|permanencia|(?:uber|ueber|unter)schr\w+|quantile?s?"
    )
    return "%" in heading or says(heading, words)


def is_remark(heading: str) -> bool:
    return says(heading, _REMARK) or says(_in_words(heading), _REMARK)


def is_station(heading: str) -> bool:
    return names_one(heading, STATION) or says(heading, "^(?:id|nom usuel|(?:adm\\d )?pcode)$")


def is_unit_column(heading: str) -> bool:
    return says(_in_words(heading), _UNIT_COLUMN)


def is_label(heading: str) -> bool:
    """Whether the column says what each row holds, so that it must say one thing only."""
    return says(_in_words(heading), _LABEL) or is_unit_column(heading)
