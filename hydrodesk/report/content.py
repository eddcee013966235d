"""What a report holds. The PDF and the workbook show this, and compute nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from hydrodesk.models.finance import Terms
from hydrodesk.notices import Notice
from hydrodesk.results import Result, Table


@dataclass(frozen=True)
class Section:
    """The workbook has room for `whole_tables` in place of the result's own."""

    title: str
    result: Result = field(default_factory=Result)
    text: Sequence[str] = ()
    whole_tables: Sequence[Table] | None = None


@dataclass(frozen=True)
class CashCase:
    """All that a cash flow follows from, for a sheet of live formulas."""

    title: str
    money: str
    terms: Terms
    investment: float
    energy_kwh: float
    tariff: float


@dataclass(frozen=True)
class Part:
    """What one study adds to the report: a block of the first page, sections, and what they rest on.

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
    """`appendix` is what someone else needs to repeat the study."""

    decision: Sequence[Section]
    warnings: Sequence[Notice]
    sections: Sequence[Section]
    appendix: Sequence[Section]
    cash: Sequence[CashCase]
