"""The figure that answers a question, from the project as it stands."""

import math
import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Self

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import decimal_mark, exact, parse_typed, read_number
from hydrodesk.project.declare import Choice, Name, Number
from hydrodesk.project.document import INPUTS, Project, label
from hydrodesk.project.subjects import merged
from hydrodesk.results import Figure
from hydrodesk.studies.inputs import effective, options
from hydrodesk.studies.listing import STUDIES

# The figures are shown to three digits.
_TOLERANCE = 0.011
_COUNTED = merged("counted")


@dataclass(frozen=True)
class Answer:
    """`needs` are the inputs that the step has asked for."""

    study: str
    key: str
    needs: Mapping[str, str]

    @classmethod
    def of(cls, text: str) -> Self:
        """From a text such as `energy.capacity_kw when plant.units=2, site.gross_head_m=60`."""
        figure, _, conditions = " ".join(text.split()).partition(" when ")
        study, _, key = figure.partition(".")
        needs = dict(re.findall(r"([^\s,=]+) ?= ?([^,]+)", conditions))
        if study not in STUDIES or not needs.keys() <= {*INPUTS, *_COUNTED}:
            raise _unknown(text.strip())
        return cls(study, key, needs)

    def figure(self, project: Project) -> Figure:
        """Raises an InputError that says what must be done first."""
        for key, wanted in self.needs.items():
            if key in _COUNTED:
                if str(len(project.value(key))) != wanted:
                    raise InputError(tr(_COUNTED[key]).format(count=wanted), key)
            elif (shown := _unmet(project, key, wanted)) is not None:
                raise InputError(tr("First set “{input}” to {value}.").format(input=label(key), value=shown), key)
        if not (study := STUDIES[self.study]).is_current(project):
            raise InputError(cure=tr("Run the search first, with the inputs as they are now."))
        figures = study.lesson_figures(project) if study.lesson_figures else study.describe(project)[0].figures
        if (figure := next((each for each in figures if each.key == self.key), None)) is None:
            raise _unknown(f"{self.study}.{self.key}")
        return figure

    def is_among(self, project: Project, labels: Collection[str]) -> bool:
        """Whether one of these labels is its figure's, whatever is still to be set. A search's has its own page."""
        with suppress(InputError):
            return not STUDIES[self.study].search and replace(self, needs={}).figure(project).label in labels
        return True

    def unit(self, project: Project) -> str:
        with suppress(InputError):
            # Some cards put a verdict after their unit.
            return self.figure(project).shown()[1].partition(" · ")[0]
        return ""

    def is_right(self, project: Project, typed: str) -> bool:
        """In the unit that the window shows it in."""
        shown = self.figure(project).shown()[0]
        if (value := read_number(shown, decimal_mark())) is None:
            return typed.strip().casefold() == shown.casefold()
        return math.isclose(parse_typed(typed), value, rel_tol=_TOLERANCE)


def _unmet(project: Project, key: str, wanted: str) -> str | None:
    """The wanted value as the user would enter it, unless the input has it."""
    spec, value = INPUTS[key], effective(project, key)
    if isinstance(spec, Number):
        try:
            return None if value is not None and math.isclose(value, float(wanted)) else exact(float(wanted))
        except ValueError as error:
            raise _unknown(f"{key}={wanted}") from error
    if str(value).lower() == wanted.lower():
        return None
    names = {str(each): tr(name) for each, name in spec.options.items()} if isinstance(spec, Choice) else {}
    return (options(project, key) if isinstance(spec, Name) else names).get(wanted, wanted)


def _unknown(text: str) -> InputError:
    cause = tr("The lesson asks for “{text}”, which HydroDesk does not know.")
    return InputError(cause.format(text=text), cure=tr("Correct its file."))
