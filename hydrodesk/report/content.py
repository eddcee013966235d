"""What a report holds. The PDF and the workbook show this, and compute nothing."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hydrodesk.clock import today
from hydrodesk.i18n import day_text, tr
from hydrodesk.notices import Notice
from hydrodesk.project.document import Project
from hydrodesk.report.sheet import Sheet
from hydrodesk.results import Figure, Result, Table

_HEADLINE = 5


class Topic(NamedTuple):
    """A paragraph with its name in the margin. `key` is the same in every language."""

    name: str
    text: str
    key: str = ""


@dataclass(frozen=True)
class Section:
    """The workbook has room for `whole_tables` in place of the result's own.

    A Summary's `text` is its verdict, and the PDF shows only its headline figures.
    """

    title: str
    result: Result = field(default_factory=Result)
    text: Sequence[str] = ()
    whole_tables: Sequence[Table] | None = None
    topics: Sequence[Topic] = ()
    is_summary: bool = False
    # It tells of one plant's own costs or sales, which must not be taken for those of a project of several parts.
    is_of_money: bool = False

    @property
    def prose(self) -> list[str]:
        return [*self.text, *(topic.text for topic in self.topics)]

    @property
    def printed_figures(self) -> Sequence[Figure]:
        return self.result.figures[:_HEADLINE] if self.is_summary else self.result.figures

    def texts(self) -> Iterator[str]:
        """All its words on paper."""
        result = self.result
        yield from (self.title, *self.prose, *(topic.name for topic in self.topics))
        yield from (notice.message for notice in result.notices)
        yield from (text for each in self.printed_figures for text in (each.label, each.shown()[1], each.note))
        yield from (label.text for label in (result.drawing.labels if result.drawing else ()))
        for chart in result.charts:
            yield from (chart.title, chart.x.title, chart.y.title, *(series.name for series in chart.series))
        for table in result.tables:
            yield from (table.title, *(column.heading for column in table.columns))
            yield from (cell for row in table.rows for cell in row if isinstance(cell, str))


class LiveSheet(NamedTuple):
    """A sheet of the workbook with formulas in it, which `write` makes from `content`."""

    title: str
    write: Callable[[Sheet, Any], None]
    content: Any


@dataclass(frozen=True)
class Part:
    """What one study adds to the report: sections, and what they rest on.

    `decision` stands on the first page for a plant that has no Summary, and `warnings` always do.
    `input_keys` are the keys of its inputs. One that ends in a dot stands for its whole section.
    """

    decision: Section | None = None
    sections: Sequence[Section] = ()
    warnings: Sequence[Notice] = ()
    cash: LiveSheet | None = None
    input_keys: Sequence[str] = ()
    methods: Sequence[str] = ()
    seeds: Sequence[tuple[str, int]] = ()


@dataclass(frozen=True)
class Report:
    """The first of `decision` is page one. `appendix` is what someone else needs to repeat the study."""

    decision: Sequence[Section]
    warnings: Sequence[Notice]
    sections: Sequence[Section]
    appendix: Sequence[Section]
    cash: Sequence[LiveSheet]


def title_of(project: Project) -> str:
    return project.site.name.strip() or tr("Unnamed site")


def byline(project: Project) -> list[tuple[str, str]]:
    lines = (
        (tr("For"), project.report.client),
        (tr("By"), project.report.author),
        (tr("Date"), day_text(today())),
    )
    return [(name, text.strip()) for name, text in lines if text.strip()]
