"""How an input is declared, once. Forms, validation, the file, `--set` and the catalogue all read this."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, ValidationError
from pydantic_core import CoreSchema, core_schema

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.project.bulk import stop_at_first_fault
from hydrodesk.units import parse_quantity, shown_unit, shown_value, split_unit


class Frozen(BaseModel):
    """An edit makes a new value, so undo is a pair of values and a worker never sees half an edit."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        schema = handler(source)
        if not cls.__pydantic_complete__:
            stop_at_first_fault(handler.resolve_ref_schema(schema))
        return schema


Model = TypeVar("Model", bound=Frozen)


@dataclass(frozen=True)
class InputSection:
    """Put one in the `Annotated` of each group of inputs. `searched` is as for an input, for all of them."""

    title: str
    searched: bool = True


@dataclass(frozen=True, eq=False)
class Input:
    """Put one in a field's `Annotated`. Texts are in English, marked for translation.

    `when` is another input's key and the test that its value must pass for this one to count.
    It also counts where `or_when` passes.
    While this one is entered, that other is `selects`, if there is such a value, and each input that it `implies`
    has the value given there. Neither overrules what the user has entered. Of two, the later declared wins.
    `follows` is given the project, and gives this input's value, or None, while it is neither entered nor implied.
    `assumption` is False for settings, whose default says nothing about the site.
    `searched` is False if no search for a design depends on it, so that changing it leaves their results current.
    `per_design` marks one that, left empty, is worked out anew for each design that a search tries.
    `per_turbine` marks one whose stand-in differs by turbine: confirming the chosen one's would change the others.
    `conflict` is given its section, and says what is wrong with this input beside the others there, if anything.
    """

    label: str
    help: str
    _: KW_ONLY
    when: tuple[str, Callable[[Any], bool]] | None = None
    or_when: tuple[str, Callable[[Any], bool]] | None = None
    selects: str | None = None
    implies: tuple[tuple[str, Any], ...] = ()
    follows: Callable[[Any], Any] | None = None
    assumption: bool = True
    searched: bool = True
    per_design: bool = False
    per_turbine: bool = False
    conflict: Callable[[Any], InputError | None] | None = None

    def implications(self, value: Any) -> tuple[tuple[str, Any], ...]:
        """What this value says of other inputs. A count of 0 or an empty table says nothing."""
        selected = ((self.when[0], self.selects),) if self.when and self.selects and value is not None else ()
        return selected + (self.implies if value else ())

    def check(self, value: Any) -> None:
        """Raise an InputError for a value that the field's type alone lets through."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        def validated(value: Any) -> Any:
            if value is not None:
                self.check(value)
            return value

        return core_schema.no_info_after_validator_function(validated, handler(source))


@dataclass(frozen=True, eq=False)
class Text(Input):
    """One that `is_long` may have several lines."""

    is_long: bool = False

    def parse(self, text: str) -> str:
        return text


@dataclass(frozen=True, eq=False)
class Name(Input):
    """A choice among things that the project holds, such as its regions. Its subject's `Options` list them."""


@dataclass(frozen=True, eq=False)
class Currency(Input):
    def check(self, value: str) -> None:
        if not re.fullmatch("[A-Z]{3}", value):
            raise InputError(cure=tr("Enter the currency's three-letter code, such as EUR, USD or XOF."))

    def parse(self, text: str) -> str:
        self.check(code := text.strip().upper())
        return code


@dataclass(frozen=True, eq=False)
class Flag(Input):
    pass


@dataclass(frozen=True, eq=False)
class Number(Input):
    """A unit with `{currency}` in it marks an amount in the project's currency."""

    low: float
    high: float
    unit: str = ""
    whole: bool = False

    def check(self, value: float) -> None:
        if self.whole and value != int(value):
            raise InputError(cure=tr("Enter a whole number, {range}.").format(range=self.range_text()))
        if not self.low <= value <= self.high:
            raise InputError(cure=tr("Enter a value {range}.").format(range=self.range_text()))

    @property
    def is_amount(self) -> bool:
        return "{currency}" in self.unit

    def range_text(self) -> str:
        text = tr("from {low} to {high} {unit}")
        low, high = (exact(shown_value(end, self.unit)) for end in (self.low, self.high))
        return text.format(low=low, high=high, unit="" if self.is_amount else tr(shown_unit(self.unit))).strip()

    def parse(self, text: str, bare_unit: str | None = None) -> float:
        """The text may end in a unit. One that does not is in `bare_unit`, if that is given."""
        value = parse_quantity(text, self.unit, bare_unit)
        self.check(value)
        return int(value) if self.whole else value


@dataclass(frozen=True, eq=False)
class Numbers(Input):
    """One or more of a kind, typed in one line."""

    low: float
    high: float
    unit: str

    def check(self, value: Sequence[float]) -> None:
        if not value:
            raise InputError(cure=tr("Enter a value."))
        for end in (min(value), max(value)):
            Number(self.label, self.help, self.low, self.high, self.unit).check(end)

    def parse(self, text: str) -> tuple[float, ...]:
        """Spaces or semicolons part them. A unit after the last stands for all that have none."""
        parts = [part.rstrip(",") for part in re.split(r"[\s;]+", re.sub(r"\s+(?=[^\W\d])", "", text)) if part]
        last = split_unit(parts[-1])[1] if parts else ""
        values = tuple(parse_quantity(part if split_unit(part)[1] else part + last, self.unit) for part in parts)
        self.check(values)
        return values

    def text(self, values: Sequence[float]) -> str:
        return "; ".join(map(exact, values))


@dataclass(frozen=True, eq=False)
class Choice(Input):
    """`empty` names the choice of none, where that is not an automatic one."""

    options: Mapping[Any, str]
    empty: str = ""


@dataclass(frozen=True, eq=False)
class Rows(Input):
    """A small table. `row` declares its columns, and `rule` checks it as a whole. `row_names` fix its rows.

    With `row_text`, a list of inputs spells each row out, in place of a table.
    """

    row: type[Frozen]
    rule: Callable[[Sequence[Any]], None] | None = None
    row_names: tuple[str, ...] = ()
    row_text: Callable[[Any], str] | None = None

    def check(self, value: Sequence[Frozen]) -> None:
        if self.rule:
            self.rule(value)


def declared(model: type[Frozen]) -> dict[str, Input]:
    """A model's inputs by field name."""
    fields = model.model_fields.items()
    return {name: spec for name, field in fields for spec in field.metadata if isinstance(spec, Input)}


def amounts_in(spec: Input) -> list[str]:
    """The columns of a table that are in the project's money."""
    columns = declared(spec.row) if isinstance(spec, Rows) else {}
    return [name for name, column in columns.items() if isinstance(column, Number) and column.is_amount]


def rows_of(model: type[Frozen]) -> Rows:
    """The model's one table."""
    return next(spec for spec in declared(model).values() if isinstance(spec, Rows))


def first_problem(error: ValidationError) -> str:
    """Our own message where a declaration raised one, else pydantic's."""
    problem = error.errors()[0]
    cause = problem.get("ctx", {}).get("error")
    return str(cause) if isinstance(cause, InputError) else problem["msg"]


def checked(model: type[Model], where: str, **values: object) -> Model:
    """The model with these values, or an InputError that says where, and which of them is wrong."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        spec = declared(model).get(str(next(iter(error.errors()[0]["loc"]), "")))
        place = ", ".join(filter(None, [where, tr(spec.label) if spec else ""]))
        problem = first_problem(error)
        raise InputError(titled(place, problem) if place else problem) from error
