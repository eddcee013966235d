"""The air's temperature beside a record: its columns, and their values in °C."""

import re
from collections.abc import Sequence

import numpy as np

from hydrodesk.i18n import plain
from hydrodesk.models.arrays import Floats
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import preamble
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words.headings import MEAN, says, spaced

# Each unit's size in °C, and its reading at 0 °C.
_UNITS = {"C": (1, 0), "F": (5 / 9, 32), "K": (1, 273.15), "0.1C": (0.1, 0), "0.1F": (0.5 / 9, 320)}
# What the air can be at any moment, and as a record's median.
_RANGE_C = (-70, 57)
_MEDIAN_C = (-40, 50)

_TEMPERATURE = (
    r"\w*temperatur\w*|(?:air|out|amb)?temp(?:[cfk]|max|min|avg|moy)?|suhu|dry[- ]?bulb|airt[cf]|tas(?:max|min)?"
    r"|t ?(?:2m|m|mean|avg|ave|moy|med|air|amb|max|min)|t(?= ?[(\[](?:°|deg)? ?[cfk][)\]])"
)
_NOT_AIR = (
    r"dew\w*|rosee|rocio|orvalho|taupunkt\w*|wet|humide|umido|humedo|range|amplitude|soil|sol|suelo|solo|\w*boden\w*"
    r"|skin|earth|ground|grass|water|eau|agua|wasser\w*|sea|mer|module|panel|cell|logger|batt\w*|cpu|intern\w*|inside"
    r"|indoor|apparent|feels?|ressentie|chill|source|uncert\w*|std\w*|sd|anomal\w+|days|jours|dias|count"
)
_HIGH = r"\w*max\w*|massima|hi|high(?:est)?"
_LOW = r"\w*(?<!\d )(?<!\d)min\w*|lo|low(?:est)?"
_NAMED = {
    "F": r"° ?f|deg(?:rees?|res)?\.? ?f|fahrenheit",
    "C": r"° ?c|deg(?:rees?|res)?\.? ?c|celsius|centigra\w+",
    "K": r"kelvins?|deg(?:rees?)? ?k|° ?k|(?<=[(\[])k(?=[)\]])",
}
# Only a heading is short enough for a lone letter to be its unit.
_LETTER = r"(?:^|[ (\[]|temp|airt)([cfk])(?:[)\]]|$| (?:avg|max|min|mean)\b)"
_TENTHS = r"(?<![\d.,])0[.,]1 ?(?:°|deg|[cf]\b)|1/10|tenths|dixiemes|decim[aio]s|zehntel"


def is_air_temperature(heading: str) -> bool:
    return says(spaced(heading), _TEMPERATURE) and not says(spaced(heading), _NOT_AIR)


def among(headings: Sequence[str]) -> list[int]:
    """The places of the air's mean, or else of its highest and its lowest, whose mean stands for it."""
    air = [place for place, text in enumerate(headings) if is_air_temperature(text)]
    highs, lows = ([place for place in air if says(headings[place], words)] for words in (_HIGH, _LOW))
    means = sorted(set(air) - {*highs, *lows}, key=lambda place: (not says(headings[place], MEAN), place))
    return means[:1] or (highs + lows if len(highs) == len(lows) == 1 and highs != lows else [])


def air_columns(record: Record) -> list[int]:
    """None, one or two, as `among` finds them. A layout's hints count as headings."""
    columns = record.reading_columns
    return [columns[place] for place in among([record.table.said(index) for index in columns])]


def air_c(record: Record, read: dict[int, Floats], answers: Answers) -> Floats | None:
    """Each row's temperature, from the values of these columns. NaN where the air cannot be so."""
    return celsius([record.table.said(index) for index in read], list(read.values()), record.introduction(), answers)


def celsius(headings: Sequence[str], values: Sequence[Floats], introduction: str, answers: Answers) -> Floats | None:
    """None where the unit is in doubt or the values belie it. The user is told, and the project then asks."""
    known = np.concatenate([np.empty(0), *values])
    if not len(known := known[np.isfinite(known)]):
        return None
    stated = set(filter(None, map(_in_heading, headings))) or _above(introduction)
    units = [unit for unit in stated if _fits(known, unit)] if stated else _by_values(known)
    if len(units) != 1:
        answers.assume("no_temperature")
        return None
    degrees = _converted(np.array(values), units[0])
    return np.asarray(np.where((degrees >= _RANGE_C[0]) & (degrees <= _RANGE_C[1]), degrees, np.nan).mean(axis=0))


def _converted(values: Floats, unit: str) -> Floats:
    size, zero = _UNITS[unit]
    return (values - zero) * size


def _plain(text: str) -> str:
    return plain(re.sub(" ?[°º˚]", " °", text.replace("℃", "°C").replace("℉", "°F")))


def _named(text: str) -> set[str]:
    tenths = "0.1" if re.search(_TENTHS, text) else ""
    return {tenths + unit for unit, words in _NAMED.items() if says(text, words)} & _UNITS.keys()


def _in_heading(heading: str) -> str | None:
    text = _plain(heading)
    if len(named := _named(text)) == 1:
        return named.pop()
    if re.search(_TENTHS, text):
        return "0.1C"
    return letter[1].upper() if (letter := re.search(_LETTER, text)) else None


def _above(introduction: str) -> set[str]:
    lines = [line for line in _plain(introduction).splitlines() if is_air_temperature(line)]
    return _named("\n".join(lines)) or _named(_plain(preamble.declared(introduction)))


def _fits(known: Floats, unit: str) -> bool:
    """A few spikes or codes do not count."""
    low, middle, high = _converted(np.percentile(known, [2, 50, 98]), unit)
    return bool(low >= _RANGE_C[0] and high <= _RANGE_C[1] and _MEDIAN_C[0] <= middle <= _MEDIAN_C[1])


def _by_values(known: Floats) -> list[str]:
    """Values about 25 are a warm place's °C, not a glacier's °F. Those about 44 may be a desert's or a highland's."""
    units = [unit for unit in ("C", "F", "K") if _fits(known, unit)]
    if "C" in units and np.median(known) <= _UNITS["F"][1]:
        return ["C"]
    are_tenths = not {"C", "F"} & set(units) and not (known % 1).any() and _fits(known, "0.1C")
    return [*units, *["0.1C"] * are_tenths]
