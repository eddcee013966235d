"""Which quantity a heading, a label or a title names, so that one is not read as another."""

import re
from typing import Literal

from hydrodesk.i18n import N_, plain
from hydrodesk.readers.words import amounts, headings, wind_headings
from hydrodesk.readers.words.headings import says
from hydrodesk.readers.words.sun_headings import SUN

Wanted = Literal["flow", "wind", "level", "rain", "conductivity", "power", "sun"]
Quantity = Literal[
    "flow", "wind", "level", "power", "energy", "rain", "temperature", "pressure", "humidity", "sun", "quality",
    "storage", "velocity", "direction", "machine", "evaporation", "conductivity", "run",
    "beaufort", "distance",
]  # fmt: skip
NAMES: dict[Quantity, str] = {
    "flow": N_("a flow"),
    "wind": N_("a wind speed"),
    "level": N_("a water level"),
    "power": N_("a power"),
    "energy": N_("an energy"),
    "rain": N_("rain"),
    "evaporation": N_("evaporation"),
    "conductivity": N_("a conductivity"),
    "run": N_("a wind run"),
    "distance": N_("a distance down to the water"),
    "beaufort": N_("a force on the Beaufort scale"),
    "temperature": N_("a temperature"),
    "pressure": N_("a pressure"),
    "humidity": N_("a humidity"),
    "sun": N_("sunshine"),
    "quality": N_("sediment or water quality"),
    "storage": N_("a stored volume"),
    "velocity": N_("the water's velocity"),
    "direction": N_("a direction"),
    "machine": N_("a voltage or a speed of rotation"),
}
ENERGY_UNITS = r"[kmg]?w[.· ]?h(?: ?/ ?\w+)?|(?:kilo|mega)watt[- ]?(?:hours?|heures?|stunden?)"
ENERGY = r"energy|\w*energies?|energia|aep|\w*ertrag|jahresarbeit|productible|producibilita|energi"
RAIN = (
    r"rain(?:fall)?|precip\w*|prcp|prectot\w*|pluies?|pluviometrie|lluvias?|chuvas?|\w*niederschlag\w*|regen|00045"
    r"|piogg(?:ia|e)|(?<!pos )(?:curah )?hujan"
)
CONDUCTIVITY = r"ec\w{0,3}|ce|cond\w*|spc\w*|\w*leitfahigkeit|[umμ]s ?/ ?cm"
LOAD = r"load|demand|demande|charge|consumption|consommation|carga|demanda|consumo|\w*verbrauch|last(?:gang)?"
# The first that is named counts.
_WORDS: dict[Quantity, str] = {
    "quality": (
        r"sediment\w*|solid[eoa]?s?|suspen\w+|turbi(?:d|e)\w+|conducti\w+|condutiv\w+|salin\w+|oxygene?|oxigeni?o|ph"
        r"|concentra\w+|nitrat\w+|phosph\w+|schwebstoff\w*|trubung|leitfahigkeit|00095|80154|80155"
    ),
    "energy": ENERGY,
    "power": r"power|puissances?|potencias?|\w*leistung|generation|generacion|geracao|production|erzeugung"
    r"|einspeisung|(?<!fiume )(?<!di )potenza|produzione|(?<!sumber )(?<!barat )daya",
    "rain": rf"{RAIN}|snow|neige|nieve|schnee\w*",
    "evaporation": r"evapo\w+|verdunstung|etp|pet",
    "temperature": r"\w*temperatur\w*|temp|suhu|chill|00010",
    "pressure": r"pressure|pression|presion|pressao|\w*druck|pressione|tekanan|abs pres|barom\w*",
    "humidity": r"rh|humid\w+|humedad|umidade|\w*feuchte|\w*feuchtigkeit|umidita|kelemba[bp]an",
    "sun": r"(?:ir)?radia\w+|rayonnement|\w*strahlung|ghi|sunshine|ensoleillement",
    "storage": r"storage|stored|stock|stocke|almacena\w+|embalsad[oa]|armazena\w+|\w*inhalt|volume utile?",
    "level": headings.WATER_LEVEL,
    "direction": r"direction|direccion|direcao|\w*richtung|direzione|arah",
    "run": r"wind ?run|run of wind|recorrido|parcours du vent|vent passe|windweg",
    "wind": r"wind|vent|viento|vento|angin|wind ?(?:speed|geschwindigkeit)",
    "velocity": r"velocity|vitesse|velocidade?|velocita|kecepatan|(?:flie(?:ss|ß))?geschwindigkeit",
    "machine": r"voltage|tension|tensao|spannung|drehzahl",
    "flow": headings.FLOW.removeprefix("q|"),
}
_UNITS: dict[Quantity, str] = {
    "energy": ENERGY_UNITS,
    "sun": r"(?:k?wh?|m?j) ?/ ?m\^?2",
    "power": r"[km]w|[km]va|(?:kilo|mega)?watts?|(?<=[(\[])w(?=[)\]])",
    "temperature": r"[°º] ?[cf]|deg(?:rees?|res)? ?[cf]|celsius",
    "pressure": r"[hk]pa|m(?:illi)?bars?|dbar|(?:bar|pa|mb|atm)(?=[)\]])|(?<=: )(?:bar|pa)|mm ?hg|in ?hg|psi[ag]?",
    "quality": r"(?:m?g|kg) ?/ ?(?:l|m3|s)|(?:t|tons?|tonnes?) ?/ ?(?:d|day|j|jour|dia)|[nf][tn]u|[uμm]s ?/ ?cm",
    "machine": r"rpm|tr ?/ ?min|u ?/ ?min|volts?|(?<=[(\[])v(?=[)\]])",
}
# These settle it for a file of that kind, whatever else the heading says.
_OWN: dict[Wanted, str] = {"rain": RAIN, "conductivity": CONDUCTIVITY, "power": LOAD, "sun": SUN}
# In an owner's or a project's name, “power” and “energy” name no quantity.
_OWNER = (
    r"authority|company|corporation|board|ministry|ministere|ministerio|department|societe|empresa|companhia"
    r"|project|projet|proyecto|projeto|progetto|kementerian"
)
_LENGTH = r"(?:^|(?<=[(\[])|(?<=[^\d ] ))(?:[cm]?m|ft|feet|met(?:er|re|ro)s?|m ?(?:asl|snm|ngf))(?=[)\]]|$)"
# A column may bear its river's or its site's name, such as “Power Canal”.
_PLACE = r"river|creek|brook|canal|riviere|rio|arroyo|fluss|plant|house|station|centrale|farm|parc|parque|mast|fiume"
# From a bridge or a sensor. It shrinks as the river rises.
_DISTANCE = r"distance|distancia|distanza|depth to (?:the )?water|air gap|tirant d.air|abstich"
# Alone, Beaufort is as likely a town.
_BEAUFORT = (
    r"bft|(?<=[(\[])beaufort(?=[)\]])|beaufort (?:scale|force|number)|(?:force|echelle|e?scala) (?:de )?beaufort"
)
UNCOMPENSATED = (
    r"(?:un|not |non[- ]?)compensated|non[- ]?compensee?s?|(?:no|nao|sin) compensa(?:r|d[oa]s?)|unkompensiert\w*"
    r"|nicht kompensiert|compensat(?:ed|ion) ?[:=;,] ?(?:no|none|false)"
)
# In whatever unit, these have the air's weight in them.
_WITH_AIR = rf"{UNCOMPENSATED}|(?:^baro|barom\w*|atmosph\w+)(?!\w*[ -](?:comp|corr|adj|river))|abs(?:olute)? head"
SPEED = r"\w*speed|\w*spd|ws|vitesses?|velocity|velocidade?|\w*geschwindigkeit|velocita|kecepatan"
_HEIGHTS = r"levels?|heights?|hauteurs?|niveaux?|livell[oi]"
_FILLERS = (
    r"water|air|eau|agua|ar|aire|total|active?|relative|amount|instant\w*|stream|gage|gauge|of|at|du|del?|da|do|d|l"
    r"|annual|annuel(?:le)?s?|anual"
)


def _first(text: str, table: dict[Quantity, str]) -> Quantity | None:
    return next((quantity for quantity, words in table.items() if says(text, words)), None)


def unit_quantity(text: str) -> Quantity | None:
    """What a unit that is neither a flow's nor a speed's measures."""
    return _first(re.sub(r"(?<=\w)(?=[°º])", " ", text).replace("º", "°"), _UNITS)


def named(text: str, wanted: Wanted) -> Quantity | None:
    """The quantity in a column's heading or in its rows' labels. A unit says more than a word."""
    text = headings.spaced(text)
    return _as_flow(text) if wanted == "flow" else _as_wind(text) if wanted == "wind" else _as_other(text, wanted)


def _as_other(text: str, wanted: Wanted) -> Quantity | None:
    if wanted in _OWN and says(text, _OWN[wanted]):
        return wanted
    if wanted == "level" and says(text, _DISTANCE) and not says(text, headings.WATER_LEVEL):
        return "distance"
    if wanted == "level" and (unit_quantity(text) == "pressure" or says(text, _WITH_AIR)):
        return "pressure"
    # “Hauteur d'eau (mm)” is rain too, and “Pressure level (m)” a level.
    is_depth = headings.is_level(text) and says(text, "mm" if wanted == "rain" else _LENGTH)
    if wanted in ("rain", "level") and is_depth and _first(text, _WORDS) in (None, "level", "pressure"):
        return "level" if wanted == "level" else None
    found = _as_flow(text)
    # A village's load may be a cold store's.
    if wanted == "power" and found == "storage":
        return None
    if found == "level" and wanted != "level" and not headings.is_level(text):
        return None
    return wanted if (found, wanted) in (("energy", "power"), ("energy", "sun")) else found


def _as_flow(text: str) -> Quantity | None:
    word = _first(text, _WORDS)
    if headings.is_level(text) and word in (None, "level") and not amounts.is_runoff(text):
        return "level"
    if headings.units_named(text):
        return "flow"
    if unit := unit_quantity(text):
        return unit
    if wind_headings.speed_unit(text):
        return "wind" if word == "wind" else "velocity"
    if word in ("quality", "velocity") or (word and not says(text, f"{headings.FLOW}|{_PLACE}")):
        return word
    if amounts.amount_of(text):
        return "flow"
    # IDEAM's Q_MEDIA_M is monthly.
    return "level" if says(text, _LENGTH) and not says(text, "q") else "flow" if says(text, headings.FLOW) else None


def _as_wind(text: str) -> Quantity | None:
    if wind_headings.speed_unit(text):
        return "wind"
    if unit := unit_quantity(text):
        return unit
    if headings.units_named(text):
        return "flow"
    if says(text, _BEAUFORT):
        return "beaufort"
    if says(text, SPEED):
        return "wind"
    if says(text, _PLACE):
        return None
    # With a figure, a length is the anemometer's height.
    is_length = says(text, _LENGTH) and headings.is_level(text) and not re.search(r"\d", text)
    return _first(text, _WORDS) or ("level" if is_length else "rain" if says(text, "mm") else None)


def in_title(title: str, wanted: Wanted) -> Quantity | None:
    """Stricter than for a heading: “Kafue hydro power project” and “Rain Creek” name no quantity."""
    word = _first(title, _WORDS)
    if unit := unit_quantity(title):
        return unit
    if word in ("power", "energy") and says(title, _OWNER) and not says(title, r"output|produ\w+|ge(?:ne)?ra[tcd]\w+"):
        return None
    is_series = says(title, f"{headings.PERIODIC}|{headings.MEAN}|output|produite|generada|gerada")
    # Above wind speeds, a height or a level is the anemometer's.
    if wanted != "wind" and is_series and not word and headings.is_level(title) and not says(title, "[hw]|sea|mer|mar"):
        return "level"
    return word if word == "level" or is_series or is_bare(title) else None


def names_flow_alone(text: str) -> bool:
    return _first(text, _WORDS) == "flow" and not unit_quantity(text) and not says(text, f"{_HEIGHTS}|[cm]m")


def is_bare(text: str) -> bool:
    """Whether it names a quantity, a statistic or a unit, and nothing else."""
    words = (*_WORDS.values(), *_UNITS.values(), SPEED, _FILLERS, _LENGTH, headings.NEUTRAL, headings.EXTREME)
    is_unit = " " not in text and bool(headings.unit_of(text) or wind_headings.speed_unit(text))
    return is_unit or (len(re.findall("[a-z]", plain(text))) > 2 and headings.says_only(text, *words, _HEIGHTS))
