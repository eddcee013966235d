"""The equipment's cost, from real plants and correlations."""

from typing import Annotated

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import Frozen, InputSection
from hydrodesk.project.manifest import Example, FileKind, Subject, Tab
from hydrodesk.subjects.equipment.inputs.estimate import Calibration, Estimate
from hydrodesk.subjects.equipment.inputs.real_plants import Plants
from hydrodesk.subjects.equipment.saved import CalibrationResult, Fit, Run


class EquipmentFields(ProjectBase):
    estimate: Annotated[Estimate, InputSection(N_("Equipment estimate"), searched=False)] = Estimate()
    plants: Annotated[Plants, InputSection(N_("Real plants"), searched=False)] = Plants()
    calibration: Annotated[Calibration, InputSection(N_("Calibration"), searched=False)] = Calibration()
    # The fitted correlations that the user has kept, by name.
    correlations: dict[str, Fit] = Field(default_factory=dict)


class EquipmentResults(Frozen):
    calibration: CalibrationResult | None = None
    # Earlier calibrations, to lay under the latest.
    runs: tuple[Run, ...] = ()


_PLANTS = FileKind(
    "plants",
    N_("Import plants"),
    "equipment.importing:import_plants",
    key="plants.own",
    menu=N_("Import &plants…"),
    flag="--plants",
    help=N_("real plants, in place of the project's"),
    choices={"unit": "river.readers.flow.units:UNITS", "cost_unit": "equipment.readers.money:COST_UNITS"},
    make_room=lambda project: project.with_value("plants.published", False).with_value("plants.own", None),
    loss=N_("--plants replaces the project's own plants. Save under another name."),
)


SUBJECT = Subject(
    fields=EquipmentFields,
    results=EquipmentResults,
    labels={"plants": N_("Plants")},
    defaults="equipment.defaults:DEFAULTS",
    options="equipment.defaults:OPTIONS",
    studies="equipment.studies:STUDIES",
    report="equipment.report:REPORT",
    checks="equipment.validation:CHECKS",
    file_kinds=[_PLANTS],
    examples={
        "pelton-costs": Example(
            N_("Pelton equipment costs"),
            N_("A plant in Benin, priced from 57 real ones."),
            "equipment",
            is_from_paper=True,
        )
    },
    tabs=[Tab("equipment", N_("Hydro cost"), "equipment.pages.tab:EquipmentTab", "hydro-cost")],
    guides=["hydro-cost"],
    methods=["methods-equipment"],
)
