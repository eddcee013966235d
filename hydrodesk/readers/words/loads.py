"""What the heading of an electricity meter's or an inverter's column says that it holds."""

import re
from collections.abc import Sequence
from typing import Literal

from hydrodesk.i18n import plain
from hydrodesk.readers.words.headings import NEUTRAL, is_extreme, says, says_only, whole

Role = Literal[
    "load", "plant_load", "import", "power", "unknown",
    "generation", "export", "share", "battery", "extreme", "unserved", "apparent", "electrical", "money", "number",
]  # fmt: skip
# Those that may be the load, the surest first. A `plant_load` is named with a source, as in “Generator load”.
LOADS: tuple[Role, ...] = ("load", "plant_load", "import", "power", "unknown")

_POWER_UNIT = r"[km]?w|(?:kilo|mega)?watts?"
_ENERGY_UNIT = r"[km]?w[.· -]?h(?:rs?)?|(?:kilo|mega)?watt[- ]?(?:hours?|heures?|stunden?)"
_POWER = (
    r"p|power|output|puissance|potencia|potenza|daya|\w*leistung|energy|\w*energie|energia|energi|electricity"
    r"|electricite|strom"
)
_LOAD = (
    r"loads?|demand[ae]?|charges?|cargas?|carico|beban|last(?:gang|profil)?|consum\w*|consomm\w+|conso|cons|usage"
    r"|used?|\w*verbrauch\w*|\w*bedarf|fabbisogno|konsumsi|pemakaian|verbruik|appelee"
)
_GRID = r"grid|mains|utility|reseau|red|rede|rete|netz|jaringan"
_IMPORT = (
    r"import\w*|purchased?|bought|delivered|soutir\w+|achet\w+|achat|compra\w*|prelev\w+|preliev[oi]|\w*bezug|bezogene?"
    r"|offtake|afname"
    rf"|impor|[ap]\+|1\.8\.\d|(?:from|du|de la|da|dalla|vom|aus dem) (?:the )?(?:{_GRID})"
)
_EXPORT = (
    r"export\w*|ekspor|feed[- ]?in|fed|in[jy]ec\w+|injet\w+|immess[ao]|immissione|\w*einspeis\w*|eingespeiste?"
    r"|returned|ret|vertid[ao]|excedente?s?|surplus|[ap]-(?![a-z\d])|2\.8\.\d"
    rf"|(?:to|into|vers le|au|a la|ins) (?:the )?(?:{_GRID})"
)
PRODUCED = (
    r"generat(?:ion|ed)|produc\w+|produ(?:it|z)\w*|prodott[ao]|yield|genera(?:cion|d[ao]|zione)|gera(?:cao|d[ao])"
    r"|\w*erzeug\w+|\w*ertrag|produk\w+|pembangkit\w*"
)
_SOURCE = (
    rf"{PRODUCED}|p?pv\d*|fv|solar\w*|solaire|surya|photovolta\w+|fotovolta\w+|mppt\d*|wind|eolien\w*|eolic[ao]|hydro"
    r"|turbine|gen|gensets?|generators?|generateur|generador|gerador|generatore|groupe|diesel|renewable"
)
_OWN_USE = r"self[- ]?(?:consum\w+|use)|auto-?cons\w+|eigenverbrauch|direkt\w*|direct(?:ly|e|a|o)?"
_BATTERY = r"batt?er\w+|batt?|akku\w*|soc|state of charge|(?:etat|estado|stato) d[ei] (?:charge|carga|carica)|charging"
DISCHARGE = r"discharg\w+|decharge|descarga|scarica|entlad\w+"
_UNSERVED = r"unmet|unserved|excess|dump|ballast|shortage|curtail\w*|loss(?:es)?|pertes?|perdidas?|delest\w+|shed\w*"
_APPARENT = r"[km]?vah?|app?arente?|aprt|schein\w+"
_REACTIVE = r"[km]?varh?|re?act(?:iv[aeo]?)?|reat+iva|reaktif|blind\w+|inducti\w+|capaciti\w+|indutiv\w+"
_ELECTRICAL = (
    r"volt\w*|tension|tensao|tensione|\w*spannung|tegangan|current|courant|intensi\w+|corr?i?ente|arus|amp(?:s|eres?)?"
    r"|freq\w*|frecuencia|hz|pf|factor|facteur|fator|fattore|cos ?(?:phi|φ)?|thd\w*|(?<=[(\[])(?:k?v|m?a|ah)(?=[)\]])"
    r"|[uvi] ?l?[123]|[uvi]rms"
)
_MONEY = (
    r"costs?|price|tariff?s?|tarifa|amount|bill\w*|revenue|credit|balance|couts?|prix|montant|coste?o?|precio|custo"
    r"|preco|importe|\w*kosten|\w*preis|prezzo|biaya|usd|eur|f?cfa|xof|xaf|co2"
)
_NUMBER = (
    r"serial|serie|mprn|mpan|nmi|prm|pdl|cups|pod|id|identifi\w+|account|numero|number|nummer|zahlpunkt|sn"
    r"|(?:meter|compteur|medidor|contador) (?:no|n|nr)|duration|duree|interval length|pas|step"
)
TOTAL = r"total[ei]?|tot|sum|somme|suma|soma|gesamt\w*|summe|jumlah|overall"
# A register: it counts on from the meter's first day, or from midnight or the first of the month.
REGISTER = (
    r"\w*[ck]umul\w*|cum|totali[sz]\w+|running|to date|[ym]td|index|register|counter|compteur|contador|contatore"
    r"|zahler\w*|lifetime|today|daily|this month|monthly|jour|journaliere?|aujourd.hui|hoy|hoje|diari[oa]|oggi|heute"
    r"|tages\w+|hari ini"
)
_PHASE = r"(?:l|ph|phase|fase|fasa|line|p) ?[123abcrstyuvw]|[123abcrsty]"
_TARIFF = (
    r"(?:t|tariff?|tarifa|rate|f) ?\d|day|night|dag|nacht|nuit|(?:off|on)?[- ]?peak|shoulder|h[pc]|[hn]t"
    r"|heures (?:pleines|creuses)|punta|llano|valle"
)
_TO_THE_USERS = r"to (?:the )?(?:consumers?|loads?|home|house)"
_END = r"end(?:ing|e|time|date)?|fin|final|fim|fine|hasta|ate|bis|until|to|akhir|he"
_ENDING = (
    r"(?:interval|period|hour)[- ]ending|end of (?:the |each )?(?:interval|period|hour)"
    r"|fin d(?:e l.|.|u |e la |e |el )(?:intervall?[eo]|period[eo]|pas)|(?:intervall|perioden)ende"
)


def in_words(heading: str) -> str:
    """“PowerKW”, “k W” and “Import/Export” as words. A rate such as €/kWh stays whole."""
    text = plain(re.sub(r"(?<=[a-z]{3})(?=[A-Z]|kW)", " ", heading))
    text = re.sub(r"(?<![a-z\d])([km]) w(?=h?(?![a-z]))", r"\1w", text)
    # A mini-grid is neither a minimum nor the grid.
    text = re.sub(r"(?:mini|micro|off)[- ]?(?:grid|reseaux?|rede?)\b", "village", text)
    return re.sub(r"(?<=[a-z]{4})/|(?<=wh)/(?=\d+ ?m)", " ", text)


def unit_in(text: str) -> str | None:
    """The one unit of power or of energy that it states."""
    text = in_words(text)
    for words, ending in ((_ENERGY_UNIT, "Wh"), (_POWER_UNIT, "W")):
        if found := {{"k": "k", "m": "M"}.get(each[0], "") + ending for each in re.findall(whole(words), text)}:
            return found.pop() if len(found) == 1 and "%" not in text else None
    return "kW" if says(text, "kwh ?/ ?h") else None


def role_of(heading: str) -> Role:
    text, unit = in_words(heading), unit_in(heading)
    if other := _other_quantity(text, unit):
        return other
    # The energy of the peak hours is a part of the load.
    if is_extreme(text) and (not (unit or "").endswith("h") or says(text, r"max\w*|min\w*")):
        return "extreme"
    is_load, is_source = says(text, _LOAD), says(text, _SOURCE)
    is_battery = says(text, f"{_BATTERY}|{DISCHARGE}")
    if says(text, _UNSERVED):
        return "unserved"
    if says(text, _TO_THE_USERS):
        return "import" if says(text, _GRID) else "share" if is_source or is_battery else "load"
    if is_battery:
        return "battery"
    if says(text, _OWN_USE) or (is_load and is_source and says(text, "from|by|aus|depuis|desde")):
        return "share"
    if says(text, _EXPORT) and not says(text, _IMPORT):
        return "export"
    if is_source:
        return "plant_load" if is_load else "generation"
    if says(text, _IMPORT) or says(text, _GRID):
        return "import"
    return "load" if is_load else "power" if unit or says(text, _POWER) else "unknown"


def _other_quantity(text: str, unit: str | None) -> Role | None:
    """A unit says more than a word: “Current use (kW)” and “Tariff 1 (kWh)” are loads."""
    if says(text, _REACTIVE):
        return "electrical"
    if says(text, _APPARENT):
        return "apparent"
    if re.search("[€$£]", text) or (not unit and says(text, _MONEY)):
        return "money"
    if unit:
        return None
    if says(text, _BATTERY):
        return "battery"
    return "electrical" if "%" in text or says(text, _ELECTRICAL) else "number" if says(text, _NUMBER) else None


def surest(headings: Sequence[str]) -> list[int]:
    """The places of those most likely to be the load."""
    roles = list(map(role_of, headings))
    best = next((role for role in LOADS if role in roles), None)
    return [index for index, role in enumerate(roles) if role == best]


def are_phases(headings: Sequence[str]) -> bool:
    """Three that differ in their phase and nothing else."""
    texts = {re.sub(r"(?<=[a-z]{2})(?=l?[123]\b)", " ", in_words(each)) for each in headings}
    # Bare numbers and letters are as often three villages.
    are_named = all(says(text, r"l ?[123]|ph[123abc]?|phase|fas[ae]") for text in texts)
    return len(headings) == len(texts) == 3 and are_named and len({re.sub(whole(_PHASE), "", t) for t in texts}) == 1


def without_tariff(text: str) -> str:
    """A meter counts each hour in the register of one tariff, so these add up."""
    return " ".join(re.sub(rf"(?i)(?<![^\W_])(?:{_TARIFF})(?![^\W_])", "", text).split()) or text


def are_tariffs(headings: Sequence[str]) -> bool:
    is_energy = all((unit_in(each) or "").endswith("h") for each in headings)
    return len(set(headings)) > 1 and is_energy and len(set(map(without_tariff, headings))) == 1


def is_supply(heading: str) -> bool:
    """What one source gives the users, as in “Battery to consumers”."""
    return says(in_words(heading), _TO_THE_USERS) and role_of(heading) in ("import", "share")


def subject_of(heading: str) -> str:
    """Without the words for a power, an energy or their units."""
    return re.sub(r"\W", "", re.sub(whole(f"{_ENERGY_UNIT}|{_POWER_UNIT}|{_POWER}"), "", in_words(heading)))


def is_channel(cell: str) -> bool:
    """Whether a cell says what its row of a meter holds, as “Active import (kW)” does."""
    role = role_of(cell)
    return len(cell) < 60 and (bool(unit_in(cell)) or role in ("load", "import", "export", "generation", "apparent"))


def differ_in_scale(cells: set[str]) -> bool:
    """Whether they are bare units, all of power or all of energy."""
    return any(all(says(cell, f"^(?:{words})$") for cell in cells) for words in (_POWER_UNIT, _ENERGY_UNIT))


def names_the_end(heading: str, introduction: str) -> bool:
    """Whether a row's time is the end of its interval."""
    text = in_words(heading)
    if says(text, r"start\w*|begin\w*|debut|inicio|inizio|from|von|desde"):
        return False
    return says(text, _END) or says(introduction, _ENDING)


def is_plain_load(heading: str) -> bool:
    """Whether it names the load and no kind of user."""
    rest = rf"{NEUTRAL}|ac|active?|electri\w+|site|village|system|primary|home|house|hour|de|d|of|the|inverter|onduleur"
    return says_only(in_words(heading), _ENERGY_UNIT, _POWER_UNIT, _POWER, _LOAD, rest)
