"""The files that other programs keep a turbine in: .wtg and .pow."""

import math
import re
from itertools import takewhile
from xml.etree.ElementTree import Element, ParseError, fromstring

from hydrodesk.i18n import tr
from hydrodesk.models.air import STANDARD_DENSITY
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.text import is_wtg
from hydrodesk.readers.tables.values import number

_LONGEST_WTG = 5_000_000
_POW_POINTS = 30


def curve_text(source: Source, answers: Answers) -> str:
    """The source's text, with a turbine file's curve as a plain table."""
    text = source.text(answers)
    table = _wtg_table(text, answers) if is_wtg(text) else _pow_table(text, answers.value("member") or source.name)
    answers.text = table or text
    return answers.text


def _wtg_table(text: str, answers: Answers) -> str:
    """WAsP's XML, with a table of powers in W for each air density or mode. It gives the curve in standard air."""
    if len(text) > _LONGEST_WTG or "<!ENTITY" in text:
        raise _damaged()
    try:
        turbine = fromstring(text.strip())
    except ParseError as error:
        raise _damaged() from error
    table = _chosen_table(turbine.findall(".//{*}PerformanceTable"), answers)
    points = [(_figure(each, "WindSpeed"), _figure(each, "PowerOutput")) for each in table.iterfind(".//{*}DataPoint")]
    if not points or not all(math.isfinite(speed + power) for speed, power in points):
        raise _damaged()
    cut_out = _figure(table.find(".//{*}StartStopStrategy"), "HighSpeedCutOut")
    # The studies look a curve up at v (ρ / 1.225)^(1/3), so in the table's own air they find the table again.
    if (factor := (_density(table) / STANDARD_DENSITY) ** (1 / 3)) != 1:
        answers.assume("density")
    rows = [f"{speed * factor:.4f}\t{power:.4f}" for speed, power in points if not (speed > cut_out > 0 and power)]
    diameter = _figure(turbine, "RotorDiameter")
    return "\n".join([f"# Rotor diameter {diameter:g} m" if diameter > 0 else "", "Speed (m/s)\tPower (W)", *rows])


def _chosen_table(tables: list[Element], answers: Answers) -> Element:
    """The one nearest to standard air. Several that are as near are modes, such as quieter ones."""
    if not tables:
        raise _damaged()
    if len(tables) == 1:
        return tables[0]
    names = {}
    for index, table in enumerate(tables, 1):
        comment = " ".join(table.findtext("{*}Comments", "").split())
        names[str(index)] = f"{index}: {exact(_density(table))} kg/m³ {comment}"[:70].strip()
    apart = [abs(_density(table) - STANDARD_DENSITY) for table in tables]
    found = str(apart.index(min(apart)) + 1) if apart.count(min(apart)) == 1 else None
    question = tr("The file has several power curves, such as one for each mode. Which one is to be read?")
    return tables[int(answers.settle("column", names, found, question)) - 1]


def _density(table: Element) -> float:
    density = _figure(table, "AirDensity") if table.get("AirDensity") else STANDARD_DENSITY
    if not 0.5 < density < 2:
        raise _damaged()
    return density


def _figure(element: Element | None, name: str) -> float:
    return math.nan if element is None else number(element.get(name, "").replace(",", "."), ".")


def _pow_table(text: str, name: str) -> str | None:
    """The WindPower program's file, which has one figure a line and no speeds. None for any other kind of file.

    After the name come the rotor's diameter, an unused figure, the cut-out and the cut-in, then kW at 1, 2, … 30 m/s.
    """
    lines = [line.strip() for line in text[:10_000].split("\n")[1:] if line.strip()]
    is_named = name.lower().endswith(".pow")
    if is_named and _has_other_header(lines):
        raise InputError(tr("This kind of .pow file is not known. Save the turbine as .wtg, or paste its curve."))
    figures = list(takewhile(math.isfinite, (number(line.strip('"').replace(",", "."), ".") for line in lines)))
    # Without the name or the quotes, it could be any column of figures.
    if len(figures) < 5 or not (is_named or (lines[0].startswith('"') and figures[3] < 8 < figures[2])):
        return None
    diameter, _, cut_out, cut_in, *powers = figures
    if len(powers) < _POW_POINTS or not 0 <= cut_in < 8:
        raise _damaged()
    rows = [f"{speed}\t{0 if speed > cut_out > cut_in else kw:.6f}" for speed, kw in enumerate(powers[:_POW_POINTS], 1)]
    return "\n".join([f"# Rotor diameter {diameter:g} m", "Speed (m/s)\tPower (kW)", *rows])


def _has_other_header(lines: list[str]) -> bool:
    """Other programs put sizes and factors, two a line, above speeds and powers. They would pass for points."""
    firsts = [
        float(match[1]) for line in lines[:2] if (match := re.fullmatch(r"([0-9]++\.?\d*)[\s,]+\d++\.?\d*", line))
    ]
    return len(firsts) == 2 and firsts[0] > firsts[1] and not re.fullmatch(r"\d+,\d+", lines[1])


def _damaged() -> InputError:
    return InputError(tr("This turbine file is damaged or cut short. Export or download it again."))
