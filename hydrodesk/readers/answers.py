"""What the user may say about a file, the questions that it raises, and the account of how it was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Literal, cast

import numpy as np
from numpy.typing import NDArray

from hydrodesk.i18n import N_, plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, parse_typed
from hydrodesk.project.corrections import Correction
from hydrodesk.project.origin import Assumption
from hydrodesk.readers.words.quantities import Wanted

Option = Literal[
    "readings_column", "readings_unit", "level_column", "level_unit", "rain_column", "rain_unit", "step_s",
    "member", "sheet", "encoding", "separator", "date_order", "year", "column", "unit", "height", "decimal",
    "speed_column", "speed_unit", "power_column", "power_unit", "head_column", "flow_column", "cost_column", "currency",
    "price_year", "cost_unit", "repeats", "station", "series", "calendar", "catchment_km2",
    "statistic", "scale", "unreadable",
    "changes", "spikes", "zeros", "clock",
]  # fmt: skip
_LISTED_CHOICES = 12


def _option(label: str) -> str | None:
    return field(default=None, metadata={"label": label})


@dataclass(frozen=True)
class ReadOptions:
    """None leaves it to the file."""

    member: str | None = _option(N_("File in the archive"))
    sheet: str | None = _option(N_("Sheet"))
    encoding: str | None = _option(N_("Alphabet"))
    separator: str | None = _option(N_("Between columns"))
    date_order: str | None = _option(N_("Dates"))
    year: str | None = _option(N_("Year"))
    column: str | None = _option(N_("Column"))
    unit: str | None = _option(N_("Unit"))
    height: str | None = _option(N_("Height above ground (m)"))
    decimal: str | None = _option(N_("Decimal mark"))
    speed_column: str | None = _option(N_("Speed column"))
    speed_unit: str | None = _option(N_("Speed unit"))
    power_column: str | None = _option(N_("Power column"))
    power_unit: str | None = _option(N_("Power unit"))
    head_column: str | None = _option(N_("Head column"))
    flow_column: str | None = _option(N_("Flow column"))
    cost_column: str | None = _option(N_("Cost column"))
    readings_column: str | None = _option(N_("Column of readings"))
    readings_unit: str | None = _option(N_("Unit of readings"))
    level_column: str | None = _option(N_("Level column"))
    level_unit: str | None = _option(N_("Level unit"))
    rain_column: str | None = _option(N_("Rain column"))
    rain_unit: str | None = _option(N_("Rain unit"))
    step_s: str | None = _option(N_("Time step (s)"))
    currency: str | None = _option(N_("Currency"))
    price_year: str | None = _option(N_("Price year"))
    cost_unit: str | None = _option(N_("Costs are in"))
    repeats: str | None = _option(N_("Repeated dates"))
    station: str | None = _option(N_("Station"))
    series: str | None = _option(N_("Series"))
    statistic: str | None = _option(N_("The values are"))
    scale: str | None = _option(N_("Scale"))
    unreadable: str | None = _option(N_("Unreadable rows"))
    calendar: str | None = _option(N_("Calendar"))
    catchment_km2: str | None = _option(N_("Catchment area (km²)"))
    changes: str | None = _option(N_("Stretch unlike the rest"))
    spikes: str | None = _option(N_("Spikes"))
    zeros: str | None = _option(N_("Runs of zeros"))
    clock: str | None = _option(N_("Clock"))


OPTION_NAMES: dict[Option, str] = {cast(Option, each.name): each.metadata["label"] for each in fields(ReadOptions)}


class Question(InputError):
    """The file does not settle `option`. The user must pick one of `choices`, or without any, give a number."""

    def __init__(self, message: str, option: Option, choices: tuple[str, ...]) -> None:
        super().__init__(message)
        self.option = option
        self.choices = choices

    @property
    def listed(self) -> str:
        return ", ".join([*self.choices[:_LISTED_CHOICES], *["…"] * (len(self.choices) > _LISTED_CHOICES)])


@dataclass(frozen=True)
class Part:
    """One thing that was understood, or asked. `choices` map each value to its text."""

    choices: Mapping[str, str]
    value: str | None
    is_typed: bool = False


@dataclass(frozen=True, eq=False)
class Doubt:
    """The values that a question is about, among all. `times` are days since 1970, or else lines of the file."""

    times: Floats
    values: Floats
    is_doubtful: NDArray[np.bool_]
    is_dated: bool
    name: str
    unit: str


class Answers:
    """A reader puts each of its decisions through here, so that the user sees it and may overrule it."""

    def __init__(self, given: ReadOptions) -> None:
        self.given = given
        self.parts: dict[Option, Part] = {}
        self.assumed: list[Assumption] = []
        self.corrections: list[Correction] = []
        self.doubt: Doubt | None = None
        # For the dialog: the text that was read, the line where its data start, and the heights that pick a column.
        self.text, self.first_line = "", 1
        self.heights_of_columns: tuple[float, ...] = ()
        # The quantity that is sought, which may pick a sheet.
        self.wanted: Wanted | None = None
        # The sheet that was read, whose name may say what it holds.
        self.sheet_name = ""
        # The kind of file that this one has proved to be, so that the dialog offers to read it as such.
        self.other_kind = ""
        # The project's own area, for flows in mm whose file states none.
        self.known_catchment_km2: float | None = None

    def value(self, option: Option) -> str | None:
        return self.parts[option].value if option in self.parts else None

    def settle(
        self,
        option: Option,
        choices: Mapping[str, str],
        found: str | None,
        question: str = "",
        aliases: Mapping[str, str] | None = None,
    ) -> str:
        """The user's choice, else what was found. Raises the question if there is neither."""
        if (given := getattr(self.given, option)) is not None:
            known = {plain(name): value for name, value in (aliases or {}).items()}
            known |= {plain(name): name for name in choices}
            found = given if given in choices else known.get(plain(given).strip())
            question = tr("{option}: this file offers no “{given}”. Choose another.")
            question = question.format(option=tr(OPTION_NAMES[option]), given=given)
        self.parts[option] = Part(choices, found)
        if found is None:
            raise self.question(option, question)
        return found

    def number(
        self,
        option: Option,
        limits: tuple[float, float],
        found: float | None,
        question: str,
        offered: tuple[float, ...] = (),
    ) -> float:
        """Like `settle`, for a number that may be typed."""
        choices = {exact(value): exact(value) for value in offered}
        self.parts[option] = Part(choices, None, is_typed=True)
        if (given := getattr(self.given, option)) is not None:
            try:
                found = parse_typed(given)
            except InputError as error:
                raise self.question(option, str(error)) from error
        if found is None:
            raise self.question(option, question)
        if not limits[0] <= found <= limits[1]:
            message = tr("{option}: enter a value from {low} to {high}.")
            texts = {"option": tr(OPTION_NAMES[option]), "low": exact(limits[0]), "high": exact(limits[1])}
            raise self.question(option, message.format(**texts))
        self.parts[option] = Part(choices, exact(found), is_typed=True)
        return found

    def unit(self, option: Option, choices: Mapping[str, str], found: str | None, column: str) -> str:
        question = tr("It is not clear what unit “{name}” is in. Choose it, or convert the values if it is not listed.")
        return self.settle(option, choices, found, question.format(name=column))

    def question(self, option: Option, message: str) -> Question:
        return Question(message, option, tuple(self.parts[option].choices))

    def assume(self, assumption: Assumption) -> None:
        if assumption not in self.assumed:
            self.assumed.append(assumption)
