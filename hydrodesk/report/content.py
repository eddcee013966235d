"""What a report holds. The PDF and the workbook show this, and compute nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from hydrodesk.models.finance import CashFlows, Terms, cash_flows
from hydrodesk.notices import Notice
from hydrodesk.project.document import Project
from hydrodesk.results import Figure, Result, Table
from hydrodesk.subjects.money.appraiser import Appraiser

_HEADLINE = 5


class Topic(NamedTuple):
    """A paragraph with its name in the margin."""

    name: str
    text: str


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


class SeasonSold(NamedTuple):
    name: str
    share: float
    tariff: float


@dataclass(frozen=True)
class CashCase:
    """All that a cash flow follows from, for a sheet of live formulas."""

    title: str
    money: str
    terms: Terms
    investment: float
    energy_kwh: float
    tariff: float
    p90_kwh: float | None = None
    capacity_kw: float = 0.0
    seasons: Sequence[SeasonSold] = ()
    target_dscr: float = 1.3

    @classmethod
    def of(
        cls, title: str, project: Project, appraiser: Appraiser, investment: float, sold_mwh: float, p90_mwh: float
    ) -> Self:
        shares = zip(appraiser.seasons, appraiser.shares[0].tolist(), strict=True)
        return cls(
            title,
            project.money_unit,
            appraiser.terms,
            investment,
            1000 * sold_mwh,
            appraiser.tariff,
            1000 * p90_mwh,
            float(appraiser.capacity_kw[0]),
            [SeasonSold(season.name, share, season.tariff) for season, share in shares],
            project.finance.target_dscr,
        )

    @property
    def lean_kwh(self) -> float:
        return self.energy_kwh if self.p90_kwh is None else self.p90_kwh

    @property
    def mean_tariff(self) -> float:
        return self.tariff + sum(season.share * (season.tariff - self.tariff) for season in self.seasons)

    def flows(self, *, lean: bool = False) -> CashFlows:
        energy = self.lean_kwh if lean else self.energy_kwh
        return cash_flows(self.terms, self.investment, energy, self.mean_tariff, self.capacity_kw)


@dataclass(frozen=True)
class Part:
    """What one study adds to the report: sections, and what they rest on.

    `decision` stands on the first page for a plant that has no Summary, and `warnings` always do.
    `input_keys` are the keys of its inputs. One that ends in a dot stands for its whole section.
    """

    decision: Section | None = None
    sections: Sequence[Section] = ()
    warnings: Sequence[Notice] = ()
    cash: CashCase | None = None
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
    cash: Sequence[CashCase]
