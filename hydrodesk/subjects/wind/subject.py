"""The wind, and the turbines ranked in it."""

from typing import Annotated

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import InputSection
from hydrodesk.project.manifest import Example, FileKind, Subject, Tab, load
from hydrodesk.subjects.wind.inputs.wind import Wind
from hydrodesk.subjects.wind.records import WeatherWind, WindData


class WindFields(ProjectBase):
    wind: Annotated[Wind, InputSection(N_("Wind"), searched=False)] = Wind()
    wind_data: Annotated[WindData, Field(discriminator="kind")] | None = None

    @property
    def weather_wind(self) -> WeatherWind | None:
        """That of the weather file, while the project has no wind of its own."""
        return None if self.wind_data or self.wind.mean_m_s else getattr(self.value("weather"), "wind", None)

    @property
    def wind_record(self) -> WindData | None:
        """The one in use."""
        return self.weather_wind.data if self.weather_wind else self.wind_data


_UNITS = {"unit": "wind.readers.power_curve:SPEED_UNITS"}
_FILE_KINDS = [
    FileKind(
        "wind",
        N_("Import wind"),
        "wind.importing:import_wind",
        key="wind_data",
        holds="wind",
        menu=N_("Import win&d…"),
        suffixes=(".epw", ".srw", ".tab", ".lib"),
        flag="--wind",
        help=N_("a wind record"),
        or_input="wind.mean_m_s",
        choices=_UNITS,
        study="wind",
        clear=lambda project: load("wind.resource:with_wind")(project, None),
    ),
    FileKind(
        "curve",
        N_("Import a power curve"),
        "wind.importing:import_curve",
        key="wind.own",
        menu=N_("Import a power c&urve…"),
        suffixes=(".wtg", ".pow"),
        flag="--curve",
        help=N_("a power curve, for the only turbine compared"),
        choices=_UNITS,
        study="wind",
        general_flags={"power_column": "column", "speed_unit": "unit"},
        loss=N_("--curve replaces the project's own turbines. Save under another name."),
    ),
]


SUBJECT = Subject(
    fields=WindFields,
    labels={"wind_data": N_("Wind")},
    defaults="wind.defaults:DEFAULTS",
    options="wind.defaults:OPTIONS",
    studies="wind.studies:STUDIES",
    report="wind.report:REPORT",
    checks="wind.validation:CHECKS",
    file_kinds=_FILE_KINDS,
    examples={
        "minna": Example(
            N_("Minna, Nigeria"), N_("Three small wind turbines, on monthly means."), "wind", is_from_paper=True
        )
    },
    tabs=[Tab("wind", N_("Wind turbines"), "wind.pages.tab:WindTab", "wind")],
    guides=["wind"],
    methods=["methods-wind"],
    self_test={N_("Reading a spreadsheet"): "wind.self_test:read_spreadsheet"},
)
