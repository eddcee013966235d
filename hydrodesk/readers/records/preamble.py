"""What the lines above a table say of its values. A passing mention, such as a design flow, says nothing."""

import re

from hydrodesk.i18n import plain
from hydrodesk.readers.tables.values import is_number, number
from hydrodesk.readers.words import headings

# A number with a compound or short unit. A resolution, as in “in 0.1 m/s”, is itself a unit.
_QUANTITY = re.compile(
    r"(?<![\w.,(/^-])(?<!\b[ie]n )(?<!unit: )(?<!units: )(?!00060|(?:19|20)\d\d )\d[\d.,]* ?"
    r"(?:[a-z]{1,3}\^?3? ?/ ?[a-z]+|m\^?3[. ·]?s\S*|cfs|cms|cumecs?|mph|kph|kn|kts?|knots?)(?![a-z])"
)
_LEVELS = r"water levels?|stage|hauteurs? (?:d.eau|limni\w+)|niveaux? d.eau|cotes|niveles|cotas|wasserstande?"
_EXTREMES = r"(?:max|min)im(?:a|um|aux|ale?s?|[ao]s?)|peaks?|gusts?|rafales?|rachas?|rajadas?|boen"
_MISSING = re.compile(
    r"(?:lacunes?|manqu\w+|missing|no ?data|fehl\w+|falt\w+|falhas?)\D{0,40}?(-\d+(?:[.,]\d+)?"
    r"|[89]{2,}(?:[.,][89]+)?\b)"
)


def without_quantities(text: str) -> str:
    return _QUANTITY.sub(" ", plain(text))


def _titles(text: str) -> list[str]:
    return [line for line in plain(text).splitlines() if not _QUANTITY.search(line)]


def speaks_of_levels(text: str) -> bool:
    titles = "\n".join(_titles(text))
    says_flow = headings.says(titles, headings.FLOW.removeprefix("q|")) or headings.units_named(titles)
    return headings.says(titles, _LEVELS) and not says_flow


def speaks_of_extremes(text: str) -> bool:
    """In a title, which unlike a row of statistics does not end in figures."""
    titles = [line for line in _titles(text) if not re.search(r"(?<!\d)(?!\d{4}\W*$)\d[\d.,]*\W*$", line)]
    return any(headings.says(line, _EXTREMES) for line in titles) and not headings.says(text, headings.MEAN)


def stated_codes(text: str) -> list[float]:
    """The values that are said to mark a gap."""
    return [number(code.replace(",", "."), ".") for code in _MISSING.findall(plain(text)) if is_number(code)]
