"""Brazil's weather service, INMET: its yearly files, the tables of its stations, and BDMEP's exports."""

import re

from hydrodesk.i18n import plain
from hydrodesk.readers.layouts.hints import UNUSED, Hints, first_line, with_lines
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table

_HEADER = re.compile(r'"?data\b.*(?:vento, velocidade|vel\. vento)', re.IGNORECASE)
_HOUR = re.compile(r"\bhora (?:\(?utc\)?|medi[cç][aã]o)", re.IGNORECASE)
# Neither the air at the station nor the mean wind.
_OTHER = re.compile(r"orvalho|cpu|bulbo umido|nivel do mar|reduzida|^(?:temp|press).*\b(?:max|min)")


def rewritten(text: str, sample: Sample, separator: str) -> str | None:
    """Hours are written 0100 UTC, and the stations' tables give m/s as the direction's unit."""
    if not (header := first_line(sample, _HEADER)):
        return None
    names = re.sub(r"(Dir\. Vento) \(m/s\)", r"\1 (°)", _HOUR.sub("Hora (UTC)", header[1]))
    return re.sub(r"(?<=\d{4}) UTC", "", with_lines(text, {header[0]: names}))


def hints(table: Table) -> Hints | None:
    if not _HEADER.match(";".join(table.names)):
        return None
    about = {name.lower(): UNUSED for name in table.names if _OTHER.search(plain(name))}
    about |= {name.lower(): "gust" for name in table.names if plain(name).startswith("raj")}
    return Hints(about, decimal_marks=".,", date_order="dmy", is_utc=True, height_m=10)
