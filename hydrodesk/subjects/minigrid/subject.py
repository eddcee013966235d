"""A village's own grid: its sources against its load hour by hour, its cost, and the cheapest mix."""

from typing import Annotated

from hydrodesk.i18n import N_
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import Frozen, InputSection
from hydrodesk.project.manifest import Example, FileKind, Subject, Tab
from hydrodesk.subjects.minigrid.inputs import Minigrid
from hydrodesk.subjects.minigrid.records import HourlySeries, LoadYear, Weather
from hydrodesk.subjects.minigrid.saved import MixResult


class MinigridFields(ProjectBase):
    minigrid: Annotated[Minigrid, InputSection(N_("Mini-grid"), searched=False)] = Minigrid()
    hourly_load: LoadYear | None = None
    # The sun that came along with the wind record.
    wind_weather: Weather | None = None
    weather: Weather | None = None
    series: HourlySeries | None = None


class MinigridResults(Frozen):
    mix: MixResult | None = None


_FROM_FILE = {"demand.isolated": True, "demand.source": "file"}
_FILE_KINDS = [
    FileKind(
        "load",
        N_("Import an hourly load"),
        "minigrid.importing:import_load",
        key="hourly_load",
        holds="power",
        flag="--load",
        help=N_("a load, by the hour or finer"),
        choices={"unit": "minigrid.records:LOAD_ENERGIES"},
        overruled_by=lambda project: {key: value for key, value in _FROM_FILE.items() if project.value(key) != value},
    ),
    FileKind(
        "weather",
        N_("Import a weather file"),
        "minigrid.weather_importing:import_weather",
        key="weather",
        holds="sun",
        flag="--weather",
        help=N_("the sun of each hour, day or month, with any temperature and wind"),
        choices={"unit": "minigrid.readers.sun_columns:UNITS"},
    ),
    FileKind(
        "series",
        N_("Import hourly series"),
        "minigrid.importing:import_series",
        key="series",
        flag="--series",
        or_input="demand.isolated",
        help=N_("a mini-grid's four hourly series"),
    ),
]


SUBJECT = Subject(
    fields=MinigridFields,
    results=MinigridResults,
    labels={"hourly_load": N_("Hourly load"), "weather": N_("Weather file"), "series": N_("Hourly series")},
    other_names={"minigrid.years": "finance.years", "minigrid.discount_pct": "finance.discount_pct"},
    defaults="minigrid.defaults:DEFAULTS",
    studies="minigrid.studies:STUDIES",
    report="minigrid.report:REPORT",
    file_kinds=_FILE_KINDS,
    also_takes={"wind": "minigrid.weather_importing:with_its_sun"},
    examples={
        "river-village": Example(
            N_("A river village"), N_("A mini-grid for 292 homes through a dry season. Synthetic data."), "minigrid"
        ),
        "clinic": Example(N_("A clinic"), N_("Wind, sun and a battery for 8 kWh a day. Synthetic data."), "minigrid"),
    },
    tabs=[Tab("minigrid", N_("Mini-grid"), "minigrid.pages.tab:MinigridTab", "mini-grid")],
    guides=["mini-grid"],
    methods=["methods-minigrid"],
)
