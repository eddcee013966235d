"""A plain formula as it would be printed, in the little HTML that Qt's labels know."""

import html
import re

_SYMBOL = re.compile(r"(?<![&\w])(MW|[A-Za-z])([a-z]?)\b")
POWER = re.compile(r"\^([-−]?\d+(?:[.,]\d+)?|[a-zαβ]\b)")
_GLOSSED = re.compile(r"(?:^|(?<=; ))[A-Za-z]{1,3}(?=\s?:)")


def _symbols(text: str) -> str:
    return _SYMBOL.sub(lambda found: f"<i>{found[1]}</i>" + (f"<sub>{found[2]}</sub>" if found[2] else ""), text)


def typeset(formula: str, *, has_symbols: bool = True) -> str:
    """Powers are raised. Symbols lean, and a small letter after the first is an index: Qd, MWu."""
    text = html.escape(formula, quote=False)
    text = _symbols(text) if has_symbols else text
    text = POWER.sub(lambda found: f"<sup>{found[1].replace('-', '−')}</sup>", text)
    return text.replace("\n", "<br>")


def typeset_glossary(glossary: str) -> str:
    """Its symbols look as they do in the formula."""
    return _GLOSSED.sub(lambda found: _symbols(found[0]), html.escape(glossary, quote=False))
