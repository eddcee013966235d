"""Solinst's Levelogger: its XML (.xle), and its CSV, which names each channel and its unit above the table."""

import re
from collections.abc import Iterator
from typing import cast
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.readers.layouts.hints import Hints, Lines, introduces, lines_of
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.tables.text import is_xle

_UNIT = r"(?:units?|unit[eé]s?|unidad|einheit)"
_TITLE = "# Solinst"


def converted(text: str, sample: Sample) -> Lines | None:
    return _lines(text) if is_xle(text) else None


def _lines(text: str) -> Lines:
    channels: dict[str, str] = {}
    has_rows = False
    yield 0, _TITLE
    for number, element in _elements(text):
        if element.tag == "Instrument_type":
            yield number, f"# Instrument: {_words(element, '.')}"
        elif channel := re.fullmatch(r"Ch(\d+)_data_header", element.tag):
            channels[f"ch{channel[1]}"] = f"{_words(element, 'Identification')} [{_words(element, 'Unit')}]"
        elif element.tag == "Log":
            if not has_rows:
                yield 0, "\t".join(["Date", "Time", *channels.values()])
            has_rows = True
            yield number, "\t".join(_words(element, name) for name in ("Date", "Time", *channels))
            element.clear()
    if not has_rows:
        raise _damaged()


def _elements(text: str) -> Iterator[tuple[int, Element]]:
    """Each with the line where it ends. Line by line, so that a long record is never whole in memory."""
    if "<!ENTITY" in text:
        raise _damaged()
    parser: XMLPullParser[Element] = XMLPullParser()
    try:
        for number, line in lines_of(text):
            parser.feed(line.lstrip() + "\n")
            yield from ((number, cast(Element, event[-1])) for event in parser.read_events())
        parser.close()
    except ParseError as error:
        raise _damaged() from error


def _words(element: Element, name: str) -> str:
    return " ".join(element.findtext(name, "").split())


def _damaged() -> InputError:
    return InputError(tr("This logger's file is damaged, empty or cut short."), cure=tr("Export it again."))


def hints(table: Table) -> Hints | None:
    above = "\n".join(line.strip(',;"\t ')[:200] for line in table.preamble[:200])
    about = {}
    for name in (name for name, more in zip(table.names[:20], table.about, strict=False) if not more):
        pattern = rf"(?:^|[=:] *){re.escape(name)}[\n ]{_UNIT}[:=,;\t\n ]+(\S.*)"
        if match := re.search(pattern, above, re.IGNORECASE | re.MULTILINE):
            about[name.lower()] = f"[{match[1]}]"
    return Hints(about, decimal_marks=".,") if about or introduces(table, _TITLE) else None
