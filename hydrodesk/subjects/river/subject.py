"""The river at the site, with a gauge or without."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from hydrodesk.i18n import N_
from hydrodesk.project.manifest import FileKind, Subject
from hydrodesk.subjects.river.fields import RiverFields

if TYPE_CHECKING:
    from hydrodesk.project.document import Project


_UNITS = {"unit": "river.readers.flow.units:UNITS"}


def _unless_from(*sources: str, choice: str | None) -> "Callable[[Project], dict[str, object]]":
    return lambda project: {} if project.flow_source in sources else {"site.flow_source": choice}


_FILE_KINDS = [
    FileKind(
        "readings",
        N_("Import readings"),
        "river.ungauged.importing:import_readings",
        key="readings",
        holds="flow",
        flag="--readings",
        help=N_("dated flows at the site; daily --flows are then a neighbour's"),
        choices=_UNITS,
        has_own_flags=True,
        enter_value="river.scripted:with_typed_readings",
        clear=lambda project: project.with_readings(()),
        make_room=lambda project: project.with_readings(()),
        loss=N_("--readings replaces the project's field book. Save under another name."),
    ),
    FileKind(
        "rain",
        N_("Import rain"),
        "river.ungauged.importing:import_rain",
        key="rain",
        holds="rain",
        flag="--rain",
        help=N_("rain on the site's catchment, by the hour, day or month"),
        has_own_flags=True,
        enter_value="river.scripted:with_rain_series",
        overruled_by=_unless_from("rain", "balance", choice="rain"),
        clear=lambda project: project.with_rain(None),
    ),
    FileKind(
        "levels",
        N_("Import water levels"),
        "river.ungauged.importing:import_levels",
        key="levels",
        holds="level",
        suffixes=(".lev", ".xle"),
        offer=N_("Use as water levels"),
        flag="--levels",
        help=N_("water levels at the site"),
        has_own_flags=True,
        enter_value="river.scripted:with_level_series",
        overruled_by=_unless_from("rating", choice="rating"),
        clear=lambda project: project.with_levels(None),
    ),
    FileKind("salt", N_("Import a wave of salt"), "river.ungauged.importing:import_salt", choices=_UNITS),
    FileKind(
        "flow",
        N_("Import flows"),
        "river.importing:import_flows",
        key="flows",
        holds="flow",
        menu=N_("&Import flows…"),
        flag="--flows",
        help=N_("a flow record"),
        choices=_UNITS,
        enter_value="river.scripted:with_flow_series",
        overruled_by=_unless_from("record", "gauge", choice=None),
    ),
]


SUBJECT = Subject(
    fields=RiverFields,
    labels={
        "flows": N_("Flows"),
        "readings": N_("Readings"),
        "rain": N_("Rain record"),
        "levels": N_("Water levels"),
        "flow_source": N_("Flows from"),
    },
    # A record in mm needs its catchment's area, and the method says whose that is.
    entered_first=("site.flow_source", "site.catchment_km2", "site.gauge_catchment_km2"),
    defaults="river.defaults:DEFAULTS",
    report="river.report:REPORT",
    file_kinds=_FILE_KINDS,
    beginnings={"flows": N_("Start with the river")},
    counted={"readings": N_("First do as the step says. Readings that the field book should hold: {count}.")},
    guides=["ungauged"],
    methods=["methods-ungauged"],
    self_test={N_("Field book"): "river.pages.self_test:show_field_book"},
)
