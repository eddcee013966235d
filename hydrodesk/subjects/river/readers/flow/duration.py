"""A flow-duration curve in a file: flows beside the share of the time that they are exceeded."""

import re

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables.across import upright
from hydrodesk.readers.tables.cells import Sample, kind_of, rows_of, separator_of
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.values import number
from hydrodesk.readers.words import headings
from hydrodesk.readers.words.headings import is_share, says

# More points are thinned to these, which a table can still show.
MAX_POINTS = 1000
_LONGEST_TYPED = 50_000
_LABEL = re.compile(r"[QP][ _]?(\d{1,3}(?:[.,]\d+)?) ?%?|(\d{1,3}(?:[.,]\d+)?) ?%|DC(?:[CE]|1?\d)")
# The days on which French yearbooks' characteristic flows are exceeded. DC6 is that of six months.
_CHARACTERISTIC = {"DCC": 10, "DCE": 355}
_DAYS = r"days?|jours?|dias?|\w*tage?n?|giorni|hari"
_DURATION = r"\w*duration|fdc|duree|classes|duracion|duracao|permanencia|\w*dauer\w*|debit classe|durat[ae]|durasi"
_NOT_EXCEEDED = r"non?[- ]?(?:exce|depass)\w+|(?:not|nao) exce\w+|unterschr\w+"
_EXCEEDED = r"exce\w+|depass\w+|(?:uber|ueber)schr\w+"


def with_plain_shares(source: Source, answers: Answers) -> Source:
    """A curve that runs across, or has labels such as Q95 or 95 %, as two columns of numbers. Others as they are."""
    if len(text := source.text(answers)) > _LONGEST_TYPED or not (is_share(text) or _LABEL.search(text)):
        return source
    sample = Sample(text)
    separator = separator_of(sample, Answers(answers.given), may_be_one_column=False)
    rows = rows_of(sample.head, separator)
    if sum("date" in map(kind_of, row.cells) for row in rows) > 2:
        return source
    labelled = [row for row in rows if any(map(_LABEL.fullmatch, row.cells))]
    is_labelled = len(labelled) > 2 or (
        len(rows) < 7 and any(sum(bool(_LABEL.fullmatch(cell)) for cell in row.cells) > 4 for row in labelled)
    )
    lines = text.split("\n")
    # Nothing is exceeded 347 % of the time.
    are_days = any(re.fullmatch(r"Q[ _]?(?!100)[1-3]\d\d", cell) for row in labelled for cell in row.cells)
    for row in labelled if is_labelled else []:
        cells = [_percent(match, are_days) if (match := _LABEL.fullmatch(cell)) else cell for cell in row.cells]
        lines[row.line - 1] = separator.join(f'"{cell}"' if separator in cell else cell for cell in cells)
    if is_labelled or any(is_share(" ".join(row.cells[:3])) and len(row.cells) > 5 for row in rows):
        plain = upright("\n".join(lines), answers)
        # The last line says what the labels said, and moves no other.
        return Source(source.name, f"{plain}\n# flow duration".encode()) if plain != text else source
    return source


def _percent(label: re.Match[str], are_days: bool) -> str:
    if label[0].startswith("DC"):
        return f"{_CHARACTERISTIC[label[0]] / 3.65 if label[0] in _CHARACTERISTIC else int(label[0][2:]) / 0.12:.4f}"
    return f"{float(label[1].replace(',', '.')) / 3.65:.4f}" if are_days and label[1] else label[1] or label[2]


def share_column(record: Record, text: str) -> int | None:
    """The column of shares of time, in a table without dates."""
    table = record.table
    shares = [index for index in table.number_columns if is_share(table.said(index)) and not record.is_remark(index)]
    shares = [index for index in shares if not headings.units_named(table.said(index))]
    shares = [index for index in shares if len(set(table.sample(index))) > 1]
    # A heading such as “Time (%)” or “Days” passes for a date's.
    timed = [index for part, index in record.time_columns.items() if part in ("date", "day")]
    if len(timed) < len(record.time_columns) or not set(timed) <= set(table.number_columns):
        return None
    if len(table.number_columns) < 2 or any(np.nanmax(_sampled(record, index), initial=0) > 366 for index in timed):
        return None
    if shares:
        return min(shares, key=lambda index: ("%" not in table.said(index), says(table.said(index), _NOT_EXCEEDED)))
    is_titled = says(f"{text[:2000]} {text[-20:]}", _DURATION)
    for index in table.number_columns:
        values, said = _sampled(record, index), table.said(index)
        is_rising = len(values) > 2 and bool(np.all(np.diff(values) > 0) or (is_titled and np.all(np.diff(values) < 0)))
        is_free = not (headings.is_flow(said) or record.is_remark(index)) and (is_titled or not table.is_named[index])
        # Without a title, 1, 2, 3 only number the rows.
        is_scale = is_titled or (np.any(np.diff(values) != 1) and _falls(record, index))
        if is_rising and is_free and is_scale and 50 <= values.max() <= (366 if says(said, _DAYS) else 100):
            return index
    return None


def _sampled(record: Record, index: int) -> Floats:
    return np.array([number(cell.replace(",", "."), ".") for cell in record.table.sample(index)])


def _falls(record: Record, shares: int) -> bool:
    others = [index for index in record.table.number_columns if index != shares]
    return len(others) == 1 and bool(np.all(np.diff(_sampled(record, others[0])) <= 0))


def exceedances(shares: Floats, flows: Floats, heading: str, answers: Answers) -> tuple[Floats, Floats]:
    """The shares in percent of the time exceeded, rising, and their flows."""
    if says(heading, _DAYS) and "%" not in heading and shares.max() <= 366:
        shares = 100 * shares / max(shares.max(), 365)
    elif shares.max() <= 1:
        shares = 100 * shares
    if shares.min() < 0 or shares.max() > 100:
        cause = tr("The time exceeded must lie from 0 to 100 %.")
        raise InputError(cause, cure=tr("Check the flow-duration curve's columns."))
    is_rising = flows[shares.argmax()] > flows[shares.argmin()]
    if is_rising and (says(heading, _NOT_EXCEEDED) or not says(heading, _EXCEEDED)):
        answers.assume("not_exceeded")
        shares = 100 - shares
    order = np.lexsort((-flows, shares))
    shares, flows = shares[order].round(9), flows[order]
    if len(shares) > 101:
        # A whole record that was sorted, whose shares may be rounded to the same figure.
        shares, first, counts = np.unique(shares, return_index=True, return_counts=True)
        flows = np.add.reduceat(flows, first) / counts
        kept = np.unique(np.linspace(0, len(shares) - 1, MAX_POINTS).round().astype(np.int64))
        shares, flows = shares[kept], flows[kept].round(9)
    return shares, flows
