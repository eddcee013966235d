"""What any project can do, whatever its subjects. Inputs are reached by keys such as `site.gross_head_m`."""

from functools import cache
from operator import attrgetter
from typing import Any, Self

from pydantic import ConfigDict, ValidationError

from hydrodesk.i18n import titled
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Frozen, Input, InputSection, declared, first_problem


class ProjectBase(Frozen):
    """A subject's fields inherit from this. Only the whole project is ever built."""

    model_config = ConfigDict(defer_build=True)
    # A slot, since pydantic neither copies, compares nor saves one.
    __slots__ = ("_answers",)

    # The keys that the user has set. The rest are still assumptions.
    entered: tuple[str, ...] = ()

    @classmethod
    @cache
    def sections(cls) -> dict[str, InputSection]:
        fields = cls.model_fields.items()
        return {name: spec for name, field in fields for spec in field.metadata if isinstance(spec, InputSection)}

    @classmethod
    @cache
    def inputs(cls) -> dict[str, Input]:
        models: dict[str, Any] = {section: cls.model_fields[section].annotation for section in cls.sections()}
        return {f"{section}.{name}": spec for section in models for name, spec in declared(models[section]).items()}

    @property
    def answers(self) -> dict[object, Any]:
        """What has been worked out from this very project: see `studies.remembered`."""
        try:
            answers: dict[object, Any] = object.__getattribute__(self, "_answers")
        except AttributeError:
            object.__setattr__(self, "_answers", answers := {})
        return answers

    def value(self, key: str) -> Any:
        """An input, or without a dot in the key, a record."""
        return attrgetter(key)(self)

    def is_assumed(self, key: str) -> bool:
        return self.inputs()[key].assumption and key not in self.entered and key not in self._implied()

    def applies(self, key: str) -> bool:
        """Whether this input counts, given the others: a tunnel's lining does not without a tunnel."""
        if (spec := self.inputs().get(key)) is None or spec.when is None:
            return True
        tests = filter(None, (spec.when, spec.or_when))
        return any(self.applies(other) and passes(self.value(other)) for other, passes in tests)

    def with_value(self, key: str, value: Any) -> Self:
        """A copy with this input entered. None puts it back to its default."""
        return self._with_value(key, value)._settled(self, key)

    def with_record(self, key: str, record: object) -> Self:
        """A copy with this record, or without it for None."""
        return self.model_copy(update={key: record})._settled(self)

    @classmethod
    @cache
    def _linked(cls) -> dict[str, Input]:
        return {key: spec for key, spec in cls.inputs().items() if spec.selects or spec.implies or spec.follows}

    def _implied(self) -> dict[str, Any]:
        """The values that the records and the entered inputs give to other inputs, whatever order they came in."""
        linked = self._linked().items()
        implied = {key: value for key, spec in linked if spec.follows and (value := spec.follows(self)) is not None}
        for key, spec in linked:
            if key in self.entered:
                implied.update(spec.implications(self.value(key)))
        return implied

    def _settled(self, before: Self, edited: str = "") -> Self:
        """With each input that the user has left open as the others now imply it."""
        project, then, now = self, before._implied(), self._implied()
        for key in (then.keys() | now.keys()).difference(self.entered):
            if key == edited:
                project = project._with_value(key, now.get(key), is_entered=False)
            elif then.get(key) != now.get(key):
                # A file may hold a choice that nothing implies and that it does not list as entered. It is kept.
                is_open = self.value(key) in (None, before._with_value(key, then.get(key)).value(key))
                project = project._with_value(key, now.get(key) if is_open else self.value(key), is_entered=not is_open)
        return project

    def _with_value(self, key: str, value: Any, *, is_entered: bool = True) -> Self:
        section_name, name = key.split(".")
        section: Frozen = getattr(self, section_name)
        values = {field: kept for field, kept in section if field != name}
        entered = set(self.entered) - {key}
        if value is not None:
            values[name] = value
            entered |= {key} if is_entered else set()
        try:
            section = section.model_validate(values)
        except ValidationError as error:
            problem, (*_, column) = first_problem(error), error.errors()[0]["loc"] or ("",)
            # In a table, it must say which column.
            in_table = isinstance(column, str) and column not in ("", name)
            raise InputError(titled(str(column), problem) if in_table else problem, key) from error
        return self.model_copy(update={section_name: section, "entered": tuple(sorted(entered))})
