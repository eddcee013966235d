"""The project: one site, with every subject's inputs, records and results."""

from typing import Annotated, Self

from pydantic import ConfigDict

from hydrodesk.i18n import N_, tr
from hydrodesk.project.declare import InputSection
from hydrodesk.project.joined import Fields, Results
from hydrodesk.project.report_inputs import ReportInputs
from hydrodesk.project.subjects import merged


class Project(Fields):
    model_config = ConfigDict(defer_build=False)

    report: Annotated[ReportInputs, InputSection(N_("Report"), searched=False)] = ReportInputs()
    results: Results = Results()

    def with_results(self, **results: object) -> Self:
        return self.model_copy(update={"results": self.results.model_copy(update=results)})


SECTIONS, INPUTS = Project.sections(), Project.inputs()
PER_TURBINE = tuple(key for key, spec in INPUTS.items() if spec.per_turbine)
_LABELS = {"methods": N_("HydroDesk's methods"), **merged("labels")}


def label(key: str) -> str:
    """The name of an input, or of one of the project's records."""
    return tr(INPUTS[key].label if key in INPUTS else _LABELS.get(key, key))


def section_of(key: str) -> InputSection:
    return SECTIONS[key.partition(".")[0]]
