"""What someone else needs to repeat the study: the inputs, the data's origin, the methods, the version and seeds."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from hydrodesk import __version__
from hydrodesk.i18n import plain, tr
from hydrodesk.project.declare import Rows
from hydrodesk.project.document import INPUTS, Project, label, section_of
from hydrodesk.report.chapters import Annex, Contribution
from hydrodesk.report.content import Part, Section, Topic
from hydrodesk.results import Cell, Column, Result, Table
from hydrodesk.studies.input_text import input_cell, input_status, is_filled, rows_table
from hydrodesk.studies.inputs import effective


def appendix(project: Project, parts: Sequence[Part], contributions: Sequence[Contribution]) -> list[Section]:
    used = _keys(project, parts)
    annexes = [each.annex(project, used) for each in contributions]
    keys = _keys(project, [*parts, *annexes])

    def gathered(name: str) -> list[Any]:
        return [each for annex in annexes for each in getattr(annex, name)]

    # An input that was left empty took no part.
    listed = [key for key in keys if is_filled(project, key)]
    statuses = Counter(input_status(project, key) for key in listed)
    count = tr("Inputs entered by the author: {entered}. Inputs assumed: {assumed}.")
    count = count.format(entered=statuses["Entered"], assumed=statuses["Assumed"])
    legend = tr(
        "“Entered” is the author's own value. “Assumed” is HydroDesk's default, which the author has not confirmed. "
        "“Worked out” follows from other inputs, and “Default” is a setting left as it was."
    )
    methods = list(dict.fromkeys(method for part in parts for method in part.methods))
    closing = tr(
        "Made with HydroDesk {version}. The same project file and seeds give the same figures. They are estimates for "
        "deciding whether a site deserves a full study: until it is quoted, the real cost can be half or double."
    )
    seeds: list[list[Cell]] = [[title, seed] for part in parts for title, seed in part.seeds]
    sources = [
        Table(tr("Seeds"), [Column(tr("Study"), digits=None), Column(tr("Seed"))], seeds),
        *gathered("method_tables"),
    ]
    inputs = [_inputs(project, listed), *_entered_tables(project, keys), *gathered("input_tables")]
    origins = [text.strip() for text in gathered("origins")] or [tr("The study uses no record of flows or wind.")]
    return [
        Section(tr("Assumptions and inputs"), Result(tables=inputs), [count, legend]),
        Section(tr("Data"), Result(tables=gathered("data_tables")), origins),
        Section(
            tr("Methods and sources"),
            Result(tables=[each for each in sources if each.rows]),
            [*methods, *gathered("methods"), closing.format(version=__version__)],
        ),
    ]


def _keys(project: Project, parts: Sequence[Part | Annex]) -> list[str]:
    used = tuple(key for part in parts for key in part.input_keys)
    return [key for key in INPUTS if key.startswith(used) and project.applies(key)]


def _entered_tables(project: Project, keys: Sequence[str]) -> list[Table]:
    specs = {key: spec for key in keys if isinstance(spec := INPUTS[key], Rows) and not spec.row_text}
    return [
        rows_table(spec, rows, currency=project.money.currency)
        for key, spec in specs.items()
        if (rows := effective(project, key))
    ]


def _inputs(project: Project, keys: Sequence[str]) -> Table:
    rows: list[list[Cell]] = [
        [tr(section_of(key).title), label(key), *input_cell(project, key), tr(input_status(project, key))]
        for key in keys
    ]
    columns = [
        Column(tr("Group"), digits=None),
        Column(tr("Input"), digits=None),
        Column(tr("Value"), digits=9, zeros=False),
    ]
    return Table(
        tr("Every input"), [*columns, Column(tr("Unit"), digits=None), Column(tr("Status"), digits=None)], rows
    )


def glossary(sections: Sequence[Section], contributions: Sequence[Contribution]) -> Section:
    words = "\n".join(text for section in sections for text in section.texts())
    topics = [Topic(tr(term), tr(meaning)) for each in contributions for term, meaning in each.terms.items()]
    used = [each for each in topics if re.search(rf"\b{re.escape(each.name)}\b", words, re.IGNORECASE)]
    return Section(tr("Glossary"), topics=sorted(used, key=lambda each: plain(each.name)))
