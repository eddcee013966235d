"""The WindPower program's turbine file, .pow, which has one figure a line and no speeds.

After the name come the rotor's diameter, an unused figure, the cut-out and the cut-in, then kW at 1, 2, … 30 m/s.
"""

import math
import re
from itertools import takewhile

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.tables.values import number

_POWERS = 30


def pow_table(text: str, name: str) -> str | None:
    """The curve as a plain table. None for any other kind of file."""
    lines = [line.strip() for line in text[:10_000].split("\n")[1:] if line.strip()]
    is_named = name.lower().endswith(".pow")
    if is_named and _has_other_header(lines):
        raise InputError(tr("This kind of .pow file is not known. Save the turbine as .wtg, or paste its curve."))
    figures = list(takewhile(math.isfinite, (number(line.strip('"').replace(",", "."), ".") for line in lines)))
    # Without the name or the quotes, it could be any column of figures.
    if len(figures) < 5 or not (is_named or (lines[0].startswith('"') and figures[3] < 8 < figures[2])):
        return None
    diameter, _, cut_out, cut_in, *powers = figures
    if len(powers) < _POWERS or not 0 <= cut_in < 8:
        raise InputError(tr("This turbine file is damaged or cut short. Export or download it again."))
    rows = [f"{speed}\t{0 if speed > cut_out > cut_in else kw:.6f}" for speed, kw in enumerate(powers[:_POWERS], 1)]
    return "\n".join([f"# Rotor diameter {diameter:g} m", "Speed (m/s)\tPower (kW)", *rows])


def _has_other_header(lines: list[str]) -> bool:
    """Other programs put sizes and factors, two a line, above speeds and powers. They would pass for points."""
    firsts = [
        float(match[1]) for line in lines[:2] if (match := re.fullmatch(r"([0-9]++\.?\d*)[\s,]+\d++\.?\d*", line))
    ]
    return len(firsts) == 2 and firsts[0] > firsts[1] and not re.fullmatch(r"\d+,\d+", lines[1])
