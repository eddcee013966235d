"""Named designs, side by side."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import InputError, Notice, Severity, warning
from hydrodesk.project.alternatives import DESIGN_KEYS, MAX_ALTERNATIVES, Alternative
from hydrodesk.project.document import INPUTS, Project, label
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.costing import describe_costing
from hydrodesk.studies.energy import energy_of
from hydrodesk.studies.input_text import input_text
from hydrodesk.studies.results import Axis, Cell, Chart, Column, Result, Series, Table, money_scale, per_kwh

_KEYS = [key for key in INPUTS if key.startswith(DESIGN_KEYS)]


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


def _as_alternative(project: Project) -> Alternative:
    """The type and the flow are fixed, or a named design would change with the river."""
    for key in ("plant.turbine", "plant.design_flow_m3s", "site.gross_head_m"):
        project = project.with_value(key, effective(project, key))
    values: dict[str, dict[str, object]] = {}
    for key in _KEYS:
        section, name = key.split(".")
        values.setdefault(section, {})[name] = project.value(key)
    return Alternative.model_validate({**values, "entered": tuple(key for key in project.entered if key in _KEYS)})


def with_alternative(project: Project, name: str) -> Project:
    """The project with its current design kept under this name."""
    kept = project.alternatives | {name: _as_alternative(project)}
    if len(kept) > MAX_ALTERNATIVES:
        raise InputError(
            tr("A project keeps up to {limit} alternatives. Remove one first.").format(limit=MAX_ALTERNATIVES)
        )
    return project.model_copy(update={"alternatives": kept})


def without_alternative(project: Project, name: str) -> Project:
    kept = {other: each for other, each in project.alternatives.items() if other != name}
    return project.model_copy(update={"alternatives": kept})


def using(project: Project, alternative: Alternative) -> Project:
    """The project with this design as its current one."""
    sections = {}
    for section in dict.fromkeys(key.split(".")[0] for key in _KEYS):
        own = {key.split(".")[1]: attrgetter(key)(alternative) for key in _KEYS if key.startswith(f"{section}.")}
        sections[section] = getattr(project, section).model_copy(update=own)
    entered = sorted({key for key in project.entered if key not in _KEYS} | set(alternative.entered))
    return project.model_copy(update={**sections, "entered": tuple(entered)})


def candidates(project: Project) -> list[Candidate]:
    """The kept designs, after the current one unless it is among them."""
    design = attrgetter(*_KEYS)
    current = design(_as_alternative(project))
    kept = [
        Candidate(name, using(project, each), design(each) == current) for name, each in project.alternatives.items()
    ]
    return kept if any(each.is_current for each in kept) else [Candidate(None, project, True), *kept]


def describe_alternatives(project: Project) -> Result:
    """The first table's rows follow `candidates`."""
    found, money = candidates(project), project.money_unit
    common = set(describe_costing(project).notices)
    measures, notices = zip(*(_appraised(each, common) for each in found), strict=True)
    scale, unit = money_scale(money, [each[2] or 0 for each in measures])
    rows: list[list[Cell]] = [
        [each.title, capacity, sold, investment and investment / scale, npv and npv / scale, irr, lcoe]
        for each, (capacity, sold, investment, npv, irr, lcoe) in zip(found, measures, strict=True)
    ]
    columns = [
        *(Column(tr("Design"), digits=None), Column(tr("Capacity"), "kW"), Column(tr("Energy sold"), tr("MWh/yr"))),
        *(
            Column(tr("Investment"), unit),
            Column(tr("NPV"), unit),
            Column(tr("Equity IRR"), "%"),
            Column(tr("LCOE"), per_kwh(money)),
        ),
    ]
    npvs, places = np.array([row[4] for row in rows], dtype=np.float64), np.arange(len(rows) - 1.0, -1, -1)
    names = Axis("", names=tuple(each.title[:28] for each in reversed(found)))
    series = [Series(tr("NPV"), np.nan_to_num(npvs), places, "beams", rows=range(len(rows)), width=0.6)]
    chart = Chart(tr("NPV of each design"), Axis(tr("NPV"), unit), names, series)
    tables = [Table(tr("Alternatives"), columns, rows), _differences(found)]
    return Result(charts=[chart], tables=tables, notices=[notice for each in notices for notice in each])


def _appraised(candidate: Candidate, common: set[Notice]) -> tuple[list[float | None], list[Notice]]:
    """Its measures, and the warnings that the current design does not have."""
    try:
        result, capacity = describe_costing(candidate.project), energy_of(candidate.project).capacity_kw
    except InputError as error:
        return [None] * 6, [warning(titled(candidate.title, str(error)))]
    values = {figure.key: figure.value for figure in result.figures}
    own = [each for each in result.notices if each.severity != Severity.INFO and each not in common]
    measures = [capacity, *(values[key] for key in ("delivered_energy_mwh", "investment", "npv", "irr_pct", "lcoe"))]
    return measures, [warning(titled(candidate.title, each.message)) for each in own]


def _differences(found: list[Candidate]) -> Table:
    rows: list[list[Cell]] = []
    for key in _KEYS:
        texts = [input_text(each.project, key) if each.project.applies(key) else None for each in found]
        values = [each.project.value(key) for each in found if each.project.applies(key)]
        is_table = isinstance(values[0], tuple) if values else False
        if len(set(texts)) > 1 or (is_table and len(set(values)) > 1):
            rows.append([label(key), *texts])
    return Table(
        tr("What differs"),
        [Column(title, digits=None) for title in (tr("Input"), *(each.title for each in found))],
        rows,
    )
