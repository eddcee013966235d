"""What currencies are called, and where they are used."""

import re
from collections.abc import Iterable
from functools import cache

from hydrodesk.i18n import language, plain
from hydrodesk.paths import shipped_table


@cache
def _rows() -> dict[str, dict[str, str]]:
    return {row["currency"]: row for row in shipped_table("currencies.csv")}


def currency_name(code: str) -> str:
    """Empty for one that only the user knows."""
    row = _rows().get(code, {})
    return row.get(f"name_{language()}") or row.get("name_en", "")


def is_withdrawn(code: str) -> bool:
    return bool(_rows().get(code, {}).get("withdrawn"))


def matching(codes: Iterable[str], search: str) -> list[str]:
    """By the start of words in the code, name or country, in any language.

    The code itself comes first. A withdrawn one must be asked for.
    """
    words = plain(search).replace("'", "’").split()

    def matches(code: str) -> bool:
        text = plain(" ".join([code, *(cell for name, cell in _rows().get(code, {}).items() if name != "withdrawn")]))
        return all(re.search(rf"(?<!\w){re.escape(word)}", text) for word in words) if words else not is_withdrawn(code)

    return sorted(filter(matches, codes), key=lambda code: ([code.lower()] != words, is_withdrawn(code)))
