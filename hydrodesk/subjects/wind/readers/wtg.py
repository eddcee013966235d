"""WAsP's turbine file, .wtg: XML with a table of powers in W for each air density or mode."""

import math
from xml.etree.ElementTree import Element, ParseError, fromstring

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.values import number

_STANDARD_KG_M3 = 1.225
_LONGEST = 5_000_000


def wtg_table(text: str, answers: Answers) -> str:
    """The curve at standard air density, as a plain table."""
    if len(text) > _LONGEST or "<!ENTITY" in text:
        raise _damaged()
    try:
        turbine = fromstring(text.strip())
    except ParseError as error:
        raise _damaged() from error
    table = _chosen(turbine.findall(".//{*}PerformanceTable"), answers)
    points = [(_figure(each, "WindSpeed"), _figure(each, "PowerOutput")) for each in table.iterfind(".//{*}DataPoint")]
    if not points or not all(math.isfinite(speed + power) for speed, power in points):
        raise _damaged()
    cut_out = _figure(table.find(".//{*}StartStopStrategy"), "HighSpeedCutOut")
    # The studies look a curve up at v (ρ / 1.225)^(1/3), so in the table's own air they find the table again.
    if (factor := (_density(table) / _STANDARD_KG_M3) ** (1 / 3)) != 1:
        answers.assume("density")
    rows = [f"{speed * factor:.4f}\t{power:.4f}" for speed, power in points if not (speed > cut_out > 0 and power)]
    diameter = _figure(turbine, "RotorDiameter")
    return "\n".join([f"# Rotor diameter {diameter:g} m" if diameter > 0 else "", "Speed (m/s)\tPower (W)", *rows])


def _chosen(tables: list[Element], answers: Answers) -> Element:
    """The one nearest to standard air. Several that are as near are modes, such as quieter ones."""
    if not tables:
        raise _damaged()
    if len(tables) == 1:
        return tables[0]
    names = {}
    for index, table in enumerate(tables, 1):
        comment = " ".join(table.findtext("{*}Comments", "").split())
        names[str(index)] = f"{index}: {exact(_density(table))} kg/m³ {comment}"[:70].strip()
    apart = [abs(_density(table) - _STANDARD_KG_M3) for table in tables]
    found = str(apart.index(min(apart)) + 1) if apart.count(min(apart)) == 1 else None
    question = tr("The file has several power curves, such as one for each mode. Which one is to be read?")
    return tables[int(answers.settle("column", names, found, question)) - 1]


def _density(table: Element) -> float:
    density = _figure(table, "AirDensity") if table.get("AirDensity") else _STANDARD_KG_M3
    if not 0.5 < density < 2:
        raise _damaged()
    return density


def _figure(element: Element | None, name: str) -> float:
    return math.nan if element is None else number(element.get(name, "").replace(",", "."), ".")


def _damaged() -> InputError:
    return InputError(tr("This turbine file is damaged or cut short. Export or download it again."))
