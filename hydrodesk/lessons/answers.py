"""The figure that answers a question, from the project as it stands."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Self, TypeVar

from pydantic import JsonValue

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import decimal_mark, exact, parse_typed, read_number
from hydrodesk.project.calibration import CalibrationResult
from hydrodesk.project.declare import Choice, Name, Number
from hydrodesk.project.document import INPUTS, Project, label
from hydrodesk.project.optimum import OptimumResult
from hydrodesk.project.sizing import SizingResult
from hydrodesk.studies.calibration import calibration_inputs
from hydrodesk.studies.calibration_result import describe_calibration
from hydrodesk.studies.costing import describe_costing
from hydrodesk.studies.energy import describe_energy
from hydrodesk.studies.estimate_result import describe_estimate
from hydrodesk.studies.optimum import optimum_inputs
from hydrodesk.studies.optimum_result import describe_optimum
from hydrodesk.studies.options import in_force, options
from hydrodesk.studies.provenance import changed_keys
from hydrodesk.studies.results import Figure
from hydrodesk.studies.risk_result import describe_risk
from hydrodesk.studies.river import river_of
from hydrodesk.studies.river_result import river_figures
from hydrodesk.studies.sizing import front_cash_flows, marked_designs, sizing_inputs
from hydrodesk.studies.wind_resource_result import describe_resource
from hydrodesk.studies.wind_result import describe_wind

Saved = TypeVar("Saved", SizingResult, OptimumResult, CalibrationResult)
# The figures are shown to three digits.
_TOLERANCE = 0.011


def _current(result: Saved | None, inputs: Mapping[str, JsonValue]) -> Saved:
    if result is None or changed_keys(result.inputs, inputs):
        raise InputError(tr("Run the search first, with the inputs as they are now."))
    return result


def _front(project: Project) -> list[Figure]:
    result = _current(project.results.sizing, sizing_inputs(project))
    units = {"units": "", "design_flow_m3s": "m³/s", "capacity_kw": "kW", "annual_energy_mwh": tr("MWh/yr")}
    return [
        Figure(f"{mark}_{name}", "", getattr(result.front[index], name), unit)
        for mark, index in marked_designs(result.front, front_cash_flows(result, project)).items()
        for name, unit in units.items()
    ]


_STUDIES: dict[str, Callable[[Project], Sequence[Figure]]] = {
    "energy": lambda project: [*river_figures(river_of(project)), *describe_energy(project).figures],
    "sizing": _front,
    "estimate": lambda project: describe_estimate(project).figures,
    "calibration": lambda project: (
        describe_calibration(_current(project.results.calibration, calibration_inputs(project)), project).figures
    ),
    "costing": lambda project: describe_costing(project).figures,
    "optimum": lambda project: (
        describe_optimum(_current(project.results.optimum, optimum_inputs(project)), project).figures
    ),
    "risk": lambda project: describe_risk(project).figures,
    "wind": lambda project: [*describe_wind(project).figures, *describe_resource(project).figures],
}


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
        if study not in _STUDIES or not needs.keys() <= INPUTS.keys():
            raise _unknown(text.strip())
        return cls(study, key, needs)

    def figure(self, project: Project) -> Figure:
        """Raises an InputError that says what must be done first."""
        for key, wanted in self.needs.items():
            if (shown := _unmet(project, key, wanted)) is not None:
                raise InputError(tr("First set “{input}” to {value}.").format(input=label(key), value=shown), key)
        if (figure := next((each for each in _STUDIES[self.study](project) if each.key == self.key), None)) is None:
            raise _unknown(f"{self.study}.{self.key}")
        return figure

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
    spec, value = INPUTS[key], in_force(project, key)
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
    return InputError(
        tr("The lesson asks for “{text}”, which HydroDesk does not know. Correct its file.").format(text=text)
    )
