"""The months' names in English, French, Spanish, Portuguese, German, Italian and Indonesian."""

import re
from functools import lru_cache

from hydrodesk.i18n import plain

_NAMES = [
    "january janvier enero janeiro januari janner gennaio",
    "february fevrier febrero fevereiro februari febbraio pebruari",
    "march mars marzo marco marz maerz mrz maret",
    "aprile avril abril",
    "may mai mayo maio maggio mei",
    "june juin junio junho juni giugno",
    "july juillet julio julho juli jlt luglio",
    "august aout agosto agustus ags agt",
    "september septembre septiembre setiembre setembro settembre",
    "october octobre octubre outubro oktober ottobre",
    "november novembre noviembre novembro nopember",
    "december decembre diciembre dezembro dezember dicembre desember",
]
# Those of Bikram Sambat, in their usual spellings.
_NEPALI = [
    r"baish?akh?a?|vaisakha?",
    r"jy?esh?th?a|jeth",
    r"ash?a+[dr]h?a?",
    r"sh?ra[wv]an|sa[uw]a?n",
    r"bhad(?:ra|au)",
    r"a(?:sh?[wv]in|sh?oj)",
    r"kar?t?tik",
    r"ma(?:ngsh?ir|rga)",
    r"po?ush?",
    r"magh",
    r"(?:f|ph)al?gun",
    r"chait(?:ra)?",
]
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]


def nepali_month(text: str) -> int | None:
    return next((month for month, name in enumerate(_NEPALI, 1) if re.fullmatch(name, text.lower())), None)


@lru_cache(maxsize=4096)
def months_named(text: str) -> tuple[int, ...]:
    """The months, from 1, that this name or the start of a name may stand for: “jui” is June or July."""
    start = plain(text).strip(" .")
    if not start:
        return ()
    if nepali := nepali_month(start):
        return (nepali,)
    spellings = enumerate(map(str.split, _NAMES), 1)
    return tuple(month for month, names in spellings if any(name.startswith(start) for name in names))


def month_of(text: str) -> int | None:
    months = months_named(text)
    return months[0] if len(months) == 1 and len(text) > 2 else None


def month_run(cells: list[str]) -> list[int] | None:
    """The months that twelve cells in calendar order stand for, from any first one. Initials and numbers will do."""
    for first in range(12 if len(cells) == 12 else 0):
        months = [(first + step) % 12 + 1 for step in range(12)]
        pairs = zip(months, cells, strict=True)
        if all(n in months_named(cell) or cell.lstrip("0") in (str(n), _ROMAN[n - 1]) for n, cell in pairs):
            return months
    return None
