"""Keeping designs under a name, and taking one up again."""

from dataclasses import dataclass
from operator import attrgetter

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.subjects.costing.saved_alternatives import DESIGN_KEYS, MAX_ALTERNATIVES, Alternative
from hydrodesk.subjects.plant.automatic import loss_allowed_of, with_design_entered
from hydrodesk.subjects.plant.bounds import head_of

DESIGN_INPUTS = [key for key in INPUTS if key.startswith(DESIGN_KEYS)]


@dataclass(frozen=True)
class Candidate:
    """The current design has no name of its own until it is kept."""

    name: str | None
    project: Project
    is_current: bool

    @property
    def title(self) -> str:
        if self.name is None:
            return tr("Current design")
        return tr("{name} (current)").format(name=self.name) if self.is_current else self.name


def _design_by_section(holder: Project | Alternative) -> dict[str, dict[str, object]]:
    values: dict[str, dict[str, object]] = {}
    for key in DESIGN_INPUTS:
        section, name = key.split(".")
        values.setdefault(section, {})[name] = attrgetter(key)(holder)
    return values


def _as_alternative(project: Project) -> Alternative:
    """The automatic values are fixed, or a named design would change with the river."""
    loss_pct = loss_allowed_of(project)
    project = with_design_entered(project).with_value("site.gross_head_m", head_of(project))
    project = project.with_value("losses.penstock_pct", loss_pct)
    entered = tuple(key for key in project.entered if key in DESIGN_INPUTS)
    return Alternative.model_validate({**_design_by_section(project), "entered": entered})


def with_alternative(project: Project, name: str) -> Project:
    """The project with its current design kept under this name."""
    kept = project.alternatives | {name: _as_alternative(project)}
    if len(kept) > MAX_ALTERNATIVES:
        cause = tr("A project keeps up to {limit} alternatives.")
        raise InputError(cause.format(limit=MAX_ALTERNATIVES), cure=tr("Remove one first."))
    return project.model_copy(update={"alternatives": kept})


def without_alternative(project: Project, name: str) -> Project:
    kept = {other: each for other, each in project.alternatives.items() if other != name}
    return project.model_copy(update={"alternatives": kept})


def using(project: Project, alternative: Alternative) -> Project:
    """The project with this design as its current one."""
    design = _design_by_section(alternative)
    sections = {name: getattr(project, name).model_copy(update=values) for name, values in design.items()}
    entered = sorted({key for key in project.entered if key not in DESIGN_INPUTS} | set(alternative.entered))
    as_entered = {key: amount for key, amount in project.as_entered.items() if key not in DESIGN_INPUTS}
    return project.model_copy(update={**sections, "entered": tuple(entered), "as_entered": as_entered, "adopted": {}})


def candidates(project: Project) -> list[Candidate]:
    """The kept designs, after the current one unless it is among them."""
    current = _design_by_section(_as_alternative(project))
    kept = [
        Candidate(name, using(project, each), _design_by_section(each) == current)
        for name, each in project.alternatives.items()
    ]
    return kept if any(each.is_current for each in kept) else [Candidate(None, project, True), *kept]
