"""What the lines above a table say of its values. A passing mention, such as a design flow, says nothing."""

import re

from hydrodesk.i18n import plain
from hydrodesk.readers.tables.values import is_number, number
from hydrodesk.readers.words import headings, quantities, wind_headings
from hydrodesk.readers.words.quantities import Quantity, Wanted

# A number with a compound or short unit. A resolution, as in “in 0.1 m/s”, is itself a unit.
_QUANTITY = re.compile(
    r"(?<![\w.,(/^-])(?<!\b[ie]n )(?<!unit: )(?<!units: )(?!00060|(?:19|20)\d\d )\d[\d.,]* ?"
    r"(?:[a-z]{1,3}\^?3? ?/ ?[a-z]+|m\^?3[. ·]?s\S*|cfs|cms|cumecs?|mph|kph|kn|kts?|knots?)(?![a-z])"
)
UNIT_KEY = r"units?|unites?|unidad(?:e|es)?|einheit|unita|satuan"
# A line such as “Parameter: rainfall”.
_DECLARED = re.compile(
    rf"^\W*(?:\w+[ ,])?(?:param(?:eter|etre|etro)|variable|variavel|quantity|grandeur|grandezz?a|magnitud|element"
    rf"|(?:mess|kenn)gro(?:ss|ß)e|data ?type|content|type de donnees|{UNIT_KEY})"
    r"(?: name| of measure| de mesure| di misura)?"
    r"[\" ]*[:=;,\t][\":;,\t ]*(.*?)[\";,\s]*$",
    re.MULTILINE,
)
_MISSING = re.compile(
    r"(?:lacunes?|manqu\w+|missing|no ?data|fehl\w+|falt\w+|falhas?|mancant[ei])\D{0,40}?(-\d+(?:[.,]\d+)?"
    r"|(?:[89]{2,}|7{3,})(?:[.,][789]+)?\b)"
)


def without_quantities(text: str) -> str:
    return _QUANTITY.sub(" ", plain(text))


def _titles(text: str) -> list[str]:
    return [line for line in plain(text).splitlines() if not _QUANTITY.search(line)]


def _without_figures(text: str) -> list[str]:
    """The titles, which unlike a row of statistics do not end in figures."""
    ending = r"(?<![\d/^a-z])(?!\d{4}\W*$)\d[\d.,]*(?: ?[°%a-z]{1,3})?\W*$"
    return [line for line in _titles(text) if not re.search(ending, line)]


def is_title(line: str) -> bool:
    """A station's number may end one."""
    return bool(_without_figures(re.sub(rf"\b(?:{headings.STATION}|no|nr|n°|code)\W*\w*\d+", "", plain(line))))


def speaks_of_a_scale(text: str) -> bool:
    """“Values multiplied by 10” may be what was done, what is left to do, or a hint for another unit."""
    verb = r"multipli\w+|multiply|moltiplic\w+|divid\w+|divis(?:e|i\b|o\b)\w*|dikali\w*|scale factor|scaled"
    return re.search(rf"\b(?:{verb})\b[^\d\n]{{0,25}}(?:1[ ,]?0+|0[.,]0*1)(?![\d]|[.,]\d)", plain(text)) is not None


def speaks_of_levels(text: str) -> bool:
    titles = "\n".join(_titles(text))
    return headings.says(titles, headings.WATER_LEVEL) and not _speaks_of(titles, "flow")


def _speaks_of(titles: str, wanted: Wanted) -> bool:
    if wanted == "flow":
        return headings.says(titles, headings.FLOW.removeprefix("q|")) or bool(headings.units_named(titles))
    if wanted == "wind":
        return bool(wind_headings.speed_unit(titles)) or headings.says(titles, quantities.SPEED)
    return any(quantities.named(line, wanted) == wanted for line in titles.splitlines())


def on_unit(text: str, wanted: Wanted) -> str:
    """The lines that may give the unit of what is wanted. One with a figure, such as a gauge's zero, does not."""
    lines = [line for line in plain(text).splitlines() if not re.search(r"\d\W{0,2}(?:[cm]?m|ft|[km]?wh?)\b", line)]
    titles = [line for line in _without_figures("\n".join(lines)) if _speaks_of(line, wanted)]
    return "\n".join([declared("\n".join(lines)), *titles])


def declared(text: str) -> str:
    """What the lines such as “Parameter:” and “Unit:” say."""
    return " ".join(_DECLARED.findall(plain(text)))


def titled_quantity(text: str, wanted: Wanted) -> Quantity | None:
    """The quantity that a title names, unless one names that which is wanted."""
    if _speaks_of("\n".join(_titles(text)), wanted):
        return wanted
    if speaks_of_levels(text):
        return "level"
    found = [quantities.in_title(line, wanted) for line in _without_figures(text)]
    return wanted if wanted in found else next(filter(None, found), None)


def is_unit_note(line: str) -> bool:
    """A footnote such as “Note: flows in l/s”. Any longer one may be about a flag, or a row of totals."""
    note = re.sub(r"^\W*(?:not[ae]s?|n\.?b\.?|remarques?|hinweis)\W+", "", plain(line)).strip('#*.,;"\t ')
    words = re.fullmatch(r"(\D+) (?:in|en|em) (\S+)", note)
    if not words or headings.is_extreme(note) or not quantities.is_bare(words[1]):
        return False
    return bool(headings.unit_of(words[2]) or wind_headings.speed_unit(words[2]) or headings.says(words[2], "[cm]?m"))


def stated_codes(text: str) -> list[float]:
    """The values that are said to mark a gap."""
    return [number(code.replace(",", "."), ".") for code in _MISSING.findall(plain(text)) if is_number(code)]
