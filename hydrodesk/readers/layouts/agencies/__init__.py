"""What agencies and loggers leave unsaid in their files, one module each. The general reader does the rest.

A module's `hints` say in plain words what a table's codes mean. It may also have `rewritten`, which gives a file the
header or the column that it lacks, or `converted`, which makes a plain table of one that is none. Each returns None
for any other file.
"""

from hydrodesk.readers.layouts.agencies import (
    ana,
    canada,
    cedex,
    davis,
    diver,
    dwd,
    dws,
    enedis,
    epw,
    era5,
    ghcn,
    grdc,
    gsod,
    hubeau,
    hzb,
    inmet,
    isd,
    meteofrance,
    meteostat,
    ndbc,
    nem12,
    nrg,
    sam,
    shelly,
    smhi,
    solcast,
    solinst,
    tmy3,
    usgs,
    visual_crossing,
    wfp,
    windographer,
    wiski,
)
from hydrodesk.readers.layouts.hints import UNUSED, Hints, Lines
from hydrodesk.readers.tables.cells import Sample
from hydrodesk.readers.tables.table import Table

__all__ = ["UNUSED", "Hints", "converted", "recognise", "with_header"]

# The first that knows a file has it.
_LAYOUTS = (
    usgs, grdc, canada, ana, hzb, dws, hubeau, cedex, smhi, wiski, diver, solinst, wfp,
    sam, epw, tmy3, gsod, ghcn, isd, ndbc, inmet, dwd, meteofrance, meteostat, era5, nrg, windographer,
    enedis, nem12, shelly,
    davis, solcast, visual_crossing,
)  # fmt: skip


def converted(text: str, sample: Sample) -> Lines | None:
    return next(filter(None, (each.converted(text, sample) for each in _LAYOUTS if hasattr(each, "converted"))), None)


def with_header(text: str, sample: Sample, separator: str) -> str:
    """The text as the general reader can take it. Its lines keep their numbers."""
    found = (layout.rewritten(text, sample, separator) for layout in _LAYOUTS if hasattr(layout, "rewritten"))
    return next(filter(None, found), text)


def recognise(table: Table) -> Hints:
    """The hints for this table, whose columns get their descriptions."""
    hints = next(filter(None, (layout.hints(table) for layout in _LAYOUTS)), Hints())
    for index, name in enumerate(table.names):
        if about := hints.about.get(name.lower()):
            table.about[index] = about
    return hints
