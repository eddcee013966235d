"""Many times with two values are two series, such as two rivers, or means and maxima. Their average is neither."""

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.words import headings

REPEATS = {"first": N_("Keep the first"), "last": N_("Keep the last"), "all": N_("One series: use them all")}
REPEATS |= {"sum": N_("Several users or meters: add them up")}
# Fewer are slips or corrections, which are counted in a notice.
_LEAST_REPEATS = 6
_LEAST_SHARE = 0.05


def without_other_series(
    record: Record, timing: Timing, rows: Rows, values: Floats, answers: Answers, *, may_add: bool = False
) -> Rows:
    if timing.kind in ("undated", "season"):
        return rows
    valid = np.flatnonzero(rows)
    instants = timing.days[valid] * 1440 + timing.minutes[valid]
    order = np.argsort(instants, kind="stable")
    is_again = np.diff(instants[order]) == 0
    differs = is_again & (np.diff(values[valid][order]) != 0)
    if differs.sum() < max(_LEAST_REPEATS, _LEAST_SHARE * (~is_again).sum()):
        return rows
    are_together = bool(np.all(np.diff(order)[is_again] == 1))
    most = int(np.unique(instants, return_counts=True)[1].max())
    if are_together and not timing.minutes[valid].any() and not _are_told_apart(record, most):
        # Readings through the day, whose times were not kept.
        return rows
    first, second = (record.table.lines[valid[each[differs][0]]] for each in (order[:-1], order[1:]))
    question = tr(
        "Many dates have several values, as on lines {first} and {second}. They may be other stations, "
        "or maxima beside means. Which are to be read?"
    )
    choices = {name: tr(text) for name, text in REPEATS.items() if may_add or name != "sum"}
    kept = answers.settle("repeats", choices, None, question.format(first=first, second=second))
    dropped = {"first": order[1:][is_again], "last": order[:-1][is_again]}.get(kept, order[:0])
    rows = rows.copy()
    rows[valid[dropped]] = False
    return rows


def added_up(timing: Timing, values: Floats) -> Floats:
    """Each row with the sum of all those of its time."""
    places = np.unique(timing.days * 1440 + timing.minutes, return_inverse=True)[1]
    return np.where(np.isnan(values), np.nan, np.bincount(places, np.nan_to_num(values))[places])


def _are_told_apart(record: Record, most_repeats: int) -> bool:
    """Whether some column has a name or a number for each of the repeats."""
    table = record.table
    others = [index for index in range(len(table.names)) if index not in record.time_columns.values()]
    labels = (index for index in others if not headings.is_remark(table.names[index]))
    return len(others) > 1 and any(1 < len(set(table.sample(index))) <= most_repeats for index in labels)
