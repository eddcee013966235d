"""What the user may say about a file, the questions that it raises, and the account of how it was read."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from hydrodesk.i18n import N_, plain, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, parse_typed
from hydrodesk.project.origin import Assumption

Option = Literal[
    "readings_column", "readings_unit", "level_column", "level_unit", "rain_column", "rain_unit", "step_s",
    "member", "sheet", "encoding", "separator", "date_order", "year", "column", "unit", "height", "decimal",
    "speed_column", "speed_unit", "power_column", "power_unit", "head_column", "flow_column", "cost_column", "currency",
    "price_year", "cost_unit", "repeats", "station", "series", "calendar", "catchment_km2",
]  # fmt: skip
OPTION_NAMES: dict[Option, str] = {
    "member": N_("File in the archive"),
    "sheet": N_("Sheet"),
    "encoding": N_("Alphabet"),
    "separator": N_("Between columns"),
    "date_order": N_("Dates"),
    "year": N_("Year"),
    "column": N_("Column"),
    "unit": N_("Unit"),
    "height": N_("Height above ground (m)"),
    "decimal": N_("Decimal mark"),
    "speed_column": N_("Speed column"),
    "speed_unit": N_("Speed unit"),
    "power_column": N_("Power column"),
    "power_unit": N_("Power unit"),
    "head_column": N_("Head column"),
    "flow_column": N_("Flow column"),
    "cost_column": N_("Cost column"),
    "readings_column": N_("Column of readings"),
    "readings_unit": N_("Unit of readings"),
    "level_column": N_("Level column"),
    "level_unit": N_("Level unit"),
    "rain_column": N_("Rain column"),
    "rain_unit": N_("Rain unit"),
    "step_s": N_("Time step (s)"),
    "currency": N_("Currency"),
    "price_year": N_("Price year"),
    "cost_unit": N_("Costs are in"),
    "repeats": N_("Repeated dates"),
    "station": N_("Station"),
    "series": N_("Series"),
    "calendar": N_("Calendar"),
    "catchment_km2": N_("Catchment area (km²)"),
}


@dataclass(frozen=True)
class ReadOptions:
    """None leaves it to the file."""

    member: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    date_order: str | None = None
    year: str | None = None
    column: str | None = None
    unit: str | None = None
    height: str | None = None
    decimal: str | None = None
    speed_column: str | None = None
    speed_unit: str | None = None
    power_column: str | None = None
    power_unit: str | None = None
    head_column: str | None = None
    flow_column: str | None = None
    cost_column: str | None = None
    currency: str | None = None
    price_year: str | None = None
    cost_unit: str | None = None
    repeats: str | None = None
    station: str | None = None
    series: str | None = None
    calendar: str | None = None
    catchment_km2: str | None = None
    readings_column: str | None = None
    readings_unit: str | None = None
    level_column: str | None = None
    level_unit: str | None = None
    rain_column: str | None = None
    rain_unit: str | None = None
    step_s: str | None = None


class Question(InputError):
    """The file does not settle `option`. The user must pick one of `choices`, or without any, give a number."""

    def __init__(self, message: str, option: Option, choices: tuple[str, ...]) -> None:
        super().__init__(message)
        self.option = option
        self.choices = choices


@dataclass(frozen=True)
class Part:
    """One thing that was understood, or asked. `choices` map each value to its text."""

    choices: Mapping[str, str]
    value: str | None
    is_typed: bool = False


class Answers:
    """A reader puts each of its decisions through here, so that the user sees it and may overrule it."""

    def __init__(self, given: ReadOptions) -> None:
        self.given = given
        self.parts: dict[Option, Part] = {}
        self.assumed: list[Assumption] = []
        # For the dialog: the text that was read, the line where its data start, and the heights that pick a column.
        self.text, self.first_line = "", 1
        self.heights_of_columns: tuple[float, ...] = ()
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
