"""Results go to standard output; notices go to standard error."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping

from hydrodesk.cli.stdout import write
from hydrodesk.i18n import tr
from hydrodesk.notices import SEVERITY_NAMES
from hydrodesk.results import Result, Table, most_serious_first
from hydrodesk.results.flow_units import shown_result
from hydrodesk.studies.study import by_key


def report(result: Result, values: Mapping[str, object], *, as_json: bool) -> None:
    """`values` join the result's figures in JSON."""
    for notice in most_serious_first(result.notices):
        print(f"{tr(SEVERITY_NAMES[notice.severity])}: {notice.message}", file=sys.stderr)
    if as_json:
        write(json.dumps(by_key(result, values), indent=2, allow_nan=False) + "\n")
        return
    result = shown_result(result)
    width = max((len(figure.label) for figure in result.figures), default=0)
    lines = [
        f"{figure.label:{width}}  {' '.join(figure.shown())}{figure.note and f' ({figure.note})'}"
        for figure in result.figures
    ]
    _write_lines([*lines, *(line for table in result.tables for line in _lines_of(table))])


def print_table(table: Table) -> None:
    _write_lines(_lines_of(table))


def _write_lines(lines: Iterable[str]) -> None:
    write("".join(f"{line.rstrip()}\n" for line in lines))


def _lines_of(table: Table) -> Iterator[str]:
    lines = [[column.title for column in table.columns], [column.unit for column in table.columns]]
    lines += [[column.text(cell) for column, cell in zip(table.columns, row, strict=True)] for row in table.rows]
    widths = [max(map(len, texts)) for texts in zip(*lines, strict=True)]
    yield f"\n{table.title}"
    for line in filter(any, lines):
        cells = zip(line, widths, table.columns, strict=True)
        yield "  ".join(text.rjust(width) if column.digits else text.ljust(width) for text, width, column in cells)
