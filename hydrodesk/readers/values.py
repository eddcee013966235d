"""A column of readings to numbers."""

import math
import re
from collections.abc import Sequence

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import read_number
from hydrodesk.readers.options import Question

DECIMALS = {"point": ".", "comma": ","}
_DRY = {"dry", "zfl", "no flow", "sec", "à sec", "a sec", "assec", "seco", "trocken"}
_BLANKS = {"", "-", "--", "---", "na", "n/a", "#n/a", "nan", "null", "none", "nd", "n.d."}


def is_number(text: str) -> bool:
    return read_number(text, ".") is not None or read_number(text, ",") is not None


def is_blank(text: str) -> bool:
    return text.lower() in _BLANKS


def is_dry(text: str) -> bool:
    """A word for no flow, or a flow too small to measure. As gaps, these would flatter the river."""
    return text.lower() in _DRY or (text.startswith("<") and is_number(text[1:]))


def missing_codes(values: set[float]) -> set[float]:
    """The values that mark a missing reading: -99, -999.9, -777 and the like, or nines that tower over the rest."""
    codes = {value for value in values if re.fullmatch(r"-(?:9{2,}|7{3,}|8{3,})\.\d*", repr(value))}
    nines = {value for value in values if re.fullmatch(r"9{3,}\.(?:0|9+)", repr(value))}
    highest = max(values - nines, default=math.inf)
    # A river may well carry 999, but hardly 9999 or 999.9 as its record flood.
    return codes | {value for value in nines if value > (2 * highest if value == 999 else highest)}


def read_values(cells: Sequence[str], decimal: str | None, usual: str | None) -> tuple[list[float | None], str]:
    """The number in each cell, or None, and the decimal mark used.

    `decimal` is the user's choice. `usual` is the mark that the layout implies, for values such as
    1.250 that read both ways.
    """
    texts = list(dict.fromkeys(cells))
    readings = {name: {text: read_number(text, mark) for text in texts} for name, mark in DECIMALS.items()}
    point, comma = readings["point"], readings["comma"]
    differing = [text for text in texts if point[text] != comma[text]]
    proofs = {
        "point": next((text for text in differing if comma[text] is None), None),
        "comma": next((text for text in differing if point[text] is None), None),
    }
    if proofs["point"] and proofs["comma"]:
        raise InputError(
            tr("The values mix a decimal point ({point}) and a comma ({comma}). Write them all one way.").format(
                **proofs
            )
        )
    proven = next((name for name, proof in proofs.items() if proof), None)
    if proven and decimal not in (None, proven):
        message = tr("The value {value} cannot be read with the decimal mark chosen. Choose the other.")
        raise Question(message.format(value=proofs[proven]), "decimal", tuple(DECIMALS))
    used = proven or decimal or usual
    if used is None and differing:
        message = tr("Values such as {value} read two ways. Is the decimal mark a point or a comma?")
        raise Question(message.format(value=differing[0]), "decimal", tuple(DECIMALS))
    used = used or "point"
    return [readings[used][cell] for cell in cells], used
