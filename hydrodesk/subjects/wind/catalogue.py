"""The turbines on offer, ranked where there is a wind, and the user's own."""

from dataclasses import dataclass

from hydrodesk.i18n import plain, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.wind.inputs.turbines import STATUS_NAMES, OwnTurbine, WindTurbine
from hydrodesk.subjects.wind.ranking import Option, all_turbines, comparison_of, is_compared


@dataclass(frozen=True)
class Entry:
    """Without a wind, or for a turbine that is not compared, there is no rank and no option."""

    turbine: WindTurbine
    rank: int | None = None
    option: Option | None = None


def entries(project: Project, search: str = "") -> list[Entry]:
    """Those compared. A search looks through all, for every word of it in the name, the status or the size."""
    try:
        found = [Entry(each.turbine, rank, each) for rank, each in enumerate(comparison_of(project).ranking, 1)]
    except InputError:
        found = [Entry(each) for each in all_turbines(project) if is_compared(project, each)]
    if not search.strip():
        return found
    found += [Entry(each) for each in all_turbines(project) if not is_compared(project, each)]

    def words(turbine: WindTurbine) -> str:
        return plain(f"{turbine.name} {tr(STATUS_NAMES[turbine.status])} {rounded(turbine.rated_kw)}kW {turbine.id}")

    return [each for each in found if all(word in words(each.turbine) for word in plain(search).split())]


def with_own_turbine(project: Project, old: OwnTurbine | None, new: OwnTurbine | None) -> Project:
    """Add, change or remove one. A new one is chosen, and a changed one keeps its price under a new name."""
    wind = project.wind
    own = [each for each in (*(new if each == old else each for each in wind.own), None if old else new) if each]
    project = project.with_value("wind.own", tuple(own))
    if old is None or wind.turbine == old.name:
        project = project.with_value("wind.turbine", new.name if new else None)
    if old and any(priced := [old.turbine().is_named(each.turbine) for each in wind.prices]):
        renamed = (
            each.model_copy(update={"turbine": new.name}) if is_its and new else each
            for each, is_its in zip(wind.prices, priced, strict=True)
            if new or not is_its
        )
        project = project.with_value("wind.prices", tuple(renamed))
    return project
