"""From a column's unit to m³/s, where that takes the length of each month or the catchment's area."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.notices import InputError
from hydrodesk.numerals import parse_typed
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.tables import bikram_sambat
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.readers.words.amounts import AMOUNT_UNITS, area_in
from hydrodesk.readers.words.headings import FLOW_UNITS
from hydrodesk.subjects.river.inputs import AREA_RANGE_KM2
from hydrodesk.subjects.river.readers.flow.columns import stated_unit

UNITS = {unit: unit.replace("m3", "m³").replace("km2", "km²") for unit in (*FLOW_UNITS, *AMOUNT_UNITS)}
_DAY_S = 86_400


class Unit:
    """`name` is the unit in which the values are read, and `stated` the file's own."""

    def __init__(self, record: Record, column: int, answers: Answers) -> None:
        self._answers, stated = answers, stated_unit(record, column)
        if stated and "/" not in stated and stated not in UNITS:
            stated = f"{stated}/{_step(record.timing([column]))}"
        self.stated = stated if stated in UNITS else None
        self.name = answers.unit("unit", UNITS, self.stated, record.table.names[column])
        amount = AMOUNT_UNITS.get(self.name)
        self.catchment_km2 = self._area(record) if amount and amount.is_per_km2 else None

    def _area(self, record: Record) -> float:
        try:
            found: float | None = parse_typed(area_in(record.introduction()) or "")
        except InputError:
            found = self._answers.known_catchment_km2
        depth = tr("{unit} is a depth of runoff. To turn it into a flow, give the catchment's area in km².")
        specific = tr("{unit} is a flow for each km². To turn it into a flow, give the catchment's area in km².")
        question = (depth if self.name.startswith("mm") else specific).format(unit=UNITS[self.name])
        return self._answers.number("catchment_km2", AREA_RANGE_KM2, found, question)

    def in_m3s(self, values: Floats, timing: Timing) -> Floats:
        if self.name in FLOW_UNITS:
            return values * FLOW_UNITS[self.name]
        amount = AMOUNT_UNITS[self.name]
        volumes = values * amount.m3 * (self.catchment_km2 or 1)
        if amount.period != "month":
            return volumes / (_DAY_S if amount.period == "day" else 1)
        if timing.kind not in ("months", "season"):
            message = tr("{unit} is a month's volume, but the rows are not months. Choose another unit, or date them.")
            raise self._answers.question("unit", message.format(unit=UNITS[self.name]))
        self._answers.assume("volumes")
        return volumes / (_DAY_S * self._days_in_month(timing))

    def _days_in_month(self, timing: Timing) -> Floats:
        if timing.kind == "season":
            return np.asarray(DAYS_IN_MONTH[np.nan_to_num(timing.days, nan=1).astype(np.int64) - 1])
        starts = month_starts(timing.days, self._answers)
        return np.diff(starts)[np.searchsorted(starts[1:-1], timing.days, side="right")].astype(np.float64)


def month_starts(days: Floats, answers: Answers) -> Floats:
    """The first day of each month that these days span, in the file's calendar, and of the month after."""
    first, last = np.nanmin(days, initial=np.inf), np.nanmax(days, initial=-np.inf)
    if first > last:
        return np.array([0.0, 31])
    if answers.value("calendar") == bikram_sambat.NAME:
        starts = bikram_sambat.month_starts().astype(np.float64)
        after_first, after_last = np.searchsorted(starts, [first, last], side="right")
        return starts[after_first - 1 : after_last + 1]
    months = np.array([first, last], dtype=np.int64).astype("datetime64[D]").astype("datetime64[M]")
    return np.arange(months[0], months[1] + 2).astype("datetime64[D]").astype(np.int64).astype(np.float64)


def _step(timing: Timing) -> str:
    """The period that each row's amount is for, if it is a day or a month."""
    if timing.kind != "days":
        return "" if timing.kind == "undated" else "month"
    steps = np.diff(np.unique((timing.days + timing.minutes / 1440)[np.isfinite(timing.days)]))
    return "day" if len(steps) and abs(np.median(steps) - 1) < 0.01 else ""
