"""All the checks, by source."""

from collections import Counter
from collections.abc import Mapping, Sequence

from hydrodesk.i18n import titled, tr
from hydrodesk.numerals import rounded
from hydrodesk.project.subjects import loaded
from hydrodesk.results import Cell, Column, Table
from hydrodesk.validation.check import Check

Checks = Mapping[str, Sequence[Check]]


def all_checks() -> Checks:
    return {tr(source): list(checks()) for sources in loaded("checks") for source, checks in sources.items()}


def summary(checks: Checks) -> str:
    verdicts = Counter(check.verdict for group in checks.values() for check in group)
    counts = (titled(tr(name), str(verdicts[name])) for name in ("Agrees", "Known difference", "Worked back", "FAILS"))
    return f"{titled(tr('Published figures'), str(verdicts.total()))}. {'. '.join(counts)}."


def _row(check: Check) -> list[Cell]:
    should_be = tr("It should be about {value}.").format(value=rounded(check.corrected or 0, 3))
    reason = check.reason if check.corrected is None else f"{check.reason} {should_be}"
    # To the tolerance's own precision, so that the last digits of a platform do not show.
    digits = max(4, len(f"{abs(check.computed) / check.tolerance:.0f}") + 1)
    figures = rounded(check.published, 7), rounded(check.computed, digits), rounded(check.tolerance, 2)
    return [check.name, *figures, check.unit, tr(check.verdict), reason]


def tables(checks: Checks) -> list[Table]:
    columns = [
        Column(tr("Figure"), digits=None),
        *map(Column, (tr("Published"), "HydroDesk", tr("Tolerance"))),
        *(Column(title, digits=None) for title in (tr("Unit"), tr("Result"), tr("Reason"))),
    ]
    return [Table(source, columns, list(map(_row, group))) for source, group in checks.items()]


def as_markdown(checks: Checks) -> str:
    """The manual's page. A reason is written out once, and then by its number."""
    introduction = tr(
        "A known difference is one of over 1 %, for the reason given. "
        "Where an example's data or a paper's own equation "
        "was worked back from a figure, agreement proves nothing. No model is tuned to a published figure."
    )
    lines = [f"# {tr('Validation')}", "", summary(checks), introduction]
    for table in tables(checks):
        reasons = list(dict.fromkeys(row[-1] for row in table.rows if row[-1]))
        lines += [
            "",
            f"## {table.title}",
            "",
            _line([each.title for each in table.columns[:-1]]),
            "|---|--:|--:|--:|---|---|",
        ]
        for *cells, verdict, reason in table.rows:
            lines.append(_line([*cells, f"{verdict} ({reasons.index(reason) + 1})" if reason else verdict]))
        lines += [""] * bool(reasons) + [f"{number}. {reason}" for number, reason in enumerate(reasons, 1)]
    return "\n".join(lines) + "\n"


def _line(cells: Sequence[Cell]) -> str:
    return f"| {' | '.join(map(str, cells))} |"
