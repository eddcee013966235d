"""The checks that every record's values go through. What is known to be wrong is left out or asked about."""

import math
from collections.abc import Mapping

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.numerals import exact, rounded, significant
from hydrodesk.project.corrections import Correction, Fault
from hydrodesk.readers.answers import Answers, Doubt
from hydrodesk.readers.records import outliers
from hydrodesk.readers.records.changes import Change, changes_in
from hydrodesk.readers.records.natures import Nature
from hydrodesk.readers.tables.columns import Rows
from hydrodesk.readers.tables.timing import Timing

ANSWERS = {"leave_out": N_("Leave them out"), "keep": N_("They are right: keep them")}
# So far from all other values, a spike needs no question.
_SURE_SPIKE = 200
_LISTED_SPANS = 3


def screened(values: Floats, timing: Timing, lines: Ints, nature: Nature, answers: Answers, unit: str = "") -> Floats:
    """A value for each row, NaN where it does not count. `unit` is the one that the file is read in."""
    rows = np.flatnonzero(np.isfinite(values) & np.isfinite(timing.days))
    if timing.kind == "season" or len(rows) < 2:
        return values
    is_dated = timing.kind != "undated"
    days = timing.days[rows] + timing.minutes[rows] / 1440
    days = days if days.any() else rows / nature.rows_a_day
    order = np.argsort(days, kind="stable")
    series = _Series(days[order], values[rows[order]], None if is_dated else lines[rows[order]], nature, answers)
    series.check_codes()
    series.check_zeros()
    series.check_spikes()
    if series.check_changes(unit):
        # Beside a stretch that was a thousand times too large, no spike stood out.
        series.check_spikes()
    values = values.copy()
    values[rows[order]] = series.values
    return values


class _Series:
    """In order of time. Rows without dates are known by their `lines`."""

    def __init__(self, days: Floats, values: Floats, lines: Ints | None, nature: Nature, answers: Answers) -> None:
        self._days, self.values, self._lines, self._nature, self._answers = days, values, lines, nature, answers

    @property
    def _known(self) -> Ints:
        return np.flatnonzero(np.isfinite(self.values))

    def check_codes(self) -> None:
        if (found := outliers.converted_codes(self.values, self._nature)).any():
            self._settle("codes", self._known, found, "leave_out", size=float(self.values[found][0]))

    def check_zeros(self) -> None:
        known = self._known
        found, is_sure = outliers.false_zeros(self._days[known], self.values[known], self._nature)
        if found.any():
            self._settle("zeros", known, found, "leave_out" if is_sure else None)

    def check_spikes(self) -> None:
        known = self._known
        found, ratio = outliers.spikes(self.values[known], self._nature)
        if found.any() and self._answers.value("spikes") != "keep":
            self._settle("spikes", known, found, "leave_out" if ratio > _SURE_SPIKE else None, size=ratio)

    def check_changes(self, unit: str) -> bool:
        known = self._known
        if not (changes := changes_in(self._days[known], self.values[known], self._nature)):
            return False
        found = np.zeros(len(known), dtype=bool)
        for change in changes:
            found[change.start : change.end] = True
        first, factors = changes[0], _conversions(changes, self._nature, unit)
        more = {name: _conversion_text(name, factor) for name, factor in factors.items()}
        if all(change.offset and math.isfinite(change.error) for change in changes):
            more["shift"] = tr("Move them to the zero of the rest")
        more["keep_only"] = tr("Keep only them")
        fault: Fault = "datum" if first.offset else "unit"
        size = first.offset or (next(iter(factors.values())) if len(factors) == 1 else first.factor)
        answer = self._settle(fault, known, found, None, size, more, factors)
        if answer == "keep_only":
            self.values[known[~found]] = np.nan
        elif answer in factors:
            self.values[known[found]] /= factors[answer]
        elif answer == "shift":
            for change in changes:
                self.values[known[change.start : change.end]] -= change.offset
        return True

    def _settle(
        self,
        fault: Fault,
        known: Ints,
        found: Rows,
        usual: str | None,
        size: float = 0,
        more: Mapping[str, str] | None = None,
        factors: Mapping[str, float] | None = None,
    ) -> str:
        """Asks, unless there is an answer or a `usual` one. It leaves the values out if told to."""
        spans = outliers.runs(found)
        longest = np.sort(np.argsort(spans[:, 0] - spans[:, 1], kind="stable")[:_LISTED_SPANS])
        correction = Correction(
            fault=fault,
            spans=tuple((self._name(known[start]), self._name(known[end - 1])) for start, end in spans[longest]),
            more_spans=len(spans) - len(longest),
            count=int(found.sum()),
            size=significant(size, 6),
        )
        answer = "leave_out"
        if fault != "codes":
            is_dated = self._lines is None
            times = self._days if self._lines is None else self._lines.astype(np.float64)
            names = tr(self._nature.name), self._nature.unit
            self._answers.doubt = Doubt(times[known], self.values[known], found, is_dated, *names)
            choices = {"leave_out": tr(ANSWERS["leave_out"]), **(more or {}), "keep": tr(ANSWERS["keep"])}
            question = f"{correction.finding()} {tr('What is to be done with them?')}"
            answer = self._answers.settle("changes" if fault in ("unit", "datum") else fault, choices, usual, question)
            self._answers.doubt = None
        factor = (factors or {}).get(answer)
        outcome = {"outcome": "converted", "size": significant(factor, 6)} if factor else {"outcome": answer}
        self._answers.corrections.append(correction.model_copy(update=outcome))
        if answer == "leave_out":
            self.values[known[found]] = np.nan
        return answer

    def _name(self, row: int) -> str:
        return str(np.datetime64(math.floor(self._days[row]), "D") if self._lines is None else self._lines[row])


def _conversions(changes: list[Change], nature: Nature, unit: str) -> dict[str, float]:
    """The other units, and the slips of a decimal mark, that would explain all the changes. The nearest comes first."""
    factors = {f"x{exact(10.0**power)}": 10.0**power for power in range(-6, 7) if power}
    if unit in nature.units:
        units = {name: nature.units[unit] / size for name, size in nature.units.items() if name != unit}
        factors = units | {
            name: each for name, each in factors.items() if not np.isclose(each, [*units.values()]).any()
        }

    def misfit(factor: float) -> float:
        return max(abs(math.log(factor / each.factor)) / (3 * each.error + 0.15) for each in changes)

    fitting = (each for each in factors.items() if misfit(each[1]) < 1 and not any(c.offset for c in changes))
    return dict(sorted(fitting, key=lambda each: misfit(each[1])))


def _conversion_text(name: str, factor: float) -> str:
    if not name.startswith("x"):
        return tr("They are in {unit}: convert them").format(unit=name)
    text = tr("Divide them by {factor}") if factor > 1 else tr("Multiply them by {factor}")
    return text.format(factor=rounded(max(factor, 1 / factor), 7))
