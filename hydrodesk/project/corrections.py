"""What the checks found wrong in a record, and what was done about it."""

from typing import Literal

from pydantic import NonNegativeInt

from hydrodesk.i18n import N_, tr
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.declare import Frozen

Fault = Literal["codes", "zeros", "spikes", "unit", "datum"]
_OUTCOMES = {
    "leave_out": N_("They count as gaps."),
    "keep": N_("They count as they stand."),
    "keep_only": N_("Only they count."),
    "converted": N_("They were converted."),
    "shift": N_("They were moved to the zero of the rest, by the step between them."),
}


class Correction(Frozen):
    """`spans` are the first and last date, or line, of the longest stretches. `size` is a code, a factor or metres."""

    fault: Fault
    spans: tuple[tuple[str, str], ...]
    more_spans: NonNegativeInt = 0
    count: NonNegativeInt = 0
    size: float = 0.0
    outcome: Literal["leave_out", "keep", "keep_only", "converted", "shift"] = "keep"

    def finding(self) -> str:
        size = abs(self.size)
        if self.fault == "codes":
            text = tr("The values {when} are a code for a missing value, in another unit.")
        elif self.fault == "zeros":
            text = tr("The values {when} are all zero, unlike the rest. Readings may be missing there.")
        elif self.fault == "spikes":
            text = tr(
                "The values {when} are spikes that stand out {size} times more than any other: a slip, or another unit."
            )
        elif self.fault == "datum" and self.size > 0:
            text = tr("The levels {when} jump to about {size} m above the rest: the gauge's zero may change.")
        elif self.fault == "datum":
            text = tr("The levels {when} jump to about {size} m below the rest: the gauge's zero may change.")
        elif size > 1:
            text = tr("The values {when} are about {size} times larger than the rest: the unit may change.")
        else:
            text, size = (
                tr("The values {when} are about {size} times smaller than the rest: the unit may change."),
                1 / (size or 1),
            )
        return text.format(when=self._when(), size=rounded(size, 3 if self.outcome == "converted" else 2))

    def text(self) -> str:
        return f"{self.finding()} {tr(_OUTCOMES[self.outcome])}"

    def _when(self) -> str:
        texts = []
        for first, last in self.spans:
            if first.isdigit():
                text = tr("on line {first}") if first == last else tr("from line {first} to line {last}")
            else:
                text = tr("on {first}") if first == last else tr("from {first} to {last}")
            texts.append(text.format(first=first, last=last))
        more = [tr("and in {count} more places").format(count=whole(self.more_spans))] if self.more_spans else []
        return ", ".join([*texts, *more])
