"""Named designs, side by side."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, Severity, warning
from hydrodesk.project.document import Project, label
from hydrodesk.results import Axis, Cell, Chart, Column, Result, Series, Table, money_scale, per_kwh
from hydrodesk.studies.input_text import input_text
from hydrodesk.subjects.costing.alternatives import DESIGN_INPUTS, Candidate, candidates
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.money.cash_result import sold_label
from hydrodesk.subjects.money.labels import lcoe_label
from hydrodesk.subjects.plant.energy import energy_of


def describe_alternatives(project: Project) -> Result:
    """The first table's rows follow `candidates`."""
    found, money = candidates(project), project.money_unit
    common = {notice.cause for notice in describe_costing(project).notices}
    measures, notices = zip(*(_appraised(each, common) for each in found), strict=True)
    scale, unit = money_scale(money, [each[2] or 0 for each in measures])
    rows: list[list[Cell]] = [
        [each.title, capacity, sold, investment and investment / scale, npv and npv / scale, irr, lcoe]
        for each, (capacity, sold, investment, npv, irr, lcoe) in zip(found, measures, strict=True)
    ]
    columns = [Column(tr("Design"), digits=None), Column(tr("Capacity"), "kW")]
    columns.append(Column(sold_label(project), tr("MWh/yr")))
    columns += [Column(tr("Investment"), unit), Column(tr("NPV"), unit), Column(tr("Equity IRR"), "%")]
    columns.append(Column(lcoe_label(project.finance.grant_pct), per_kwh(money)))
    npvs, places = np.array([row[4] for row in rows], dtype=np.float64), np.arange(len(rows) - 1.0, -1, -1)
    names = Axis("", names=tuple(each.title[:28] for each in reversed(found)))
    series = [Series(tr("NPV"), np.nan_to_num(npvs), places, "beams", rows=range(len(rows)), width=0.6)]
    chart = Chart(tr("NPV of each design"), Axis(tr("NPV"), unit), names, series)
    tables = [Table(tr("Alternatives"), columns, rows), _differences(found)]
    return Result(charts=[chart], tables=tables, notices=[notice for each in notices for notice in each])


def _appraised(candidate: Candidate, common: set[str]) -> tuple[list[float | None], list[Notice]]:
    """Its measures, and the warnings that the current design does not have."""
    try:
        result, capacity = describe_costing(candidate.project), energy_of(candidate.project).capacity_kw
    except InputError as error:
        return [None] * 6, [warning(error.cause, cure=error.cure).under(candidate.title)]
    values = {figure.key: figure.value for figure in result.figures}
    own = [each for each in result.notices if each.severity != Severity.INFO and each.cause not in common]
    measures = [capacity, *(values[key] for key in ("delivered_energy_mwh", "investment", "npv", "irr_pct", "lcoe"))]
    return measures, [warning(each.cause, cure=each.cure).under(candidate.title) for each in own]


def _differences(found: list[Candidate]) -> Table:
    rows: list[list[Cell]] = []
    for key in DESIGN_INPUTS:
        texts = [input_text(each.project, key) if each.project.applies(key) else None for each in found]
        values = [each.project.value(key) for each in found if each.project.applies(key)]
        is_table = bool(values) and isinstance(values[0], tuple)
        if len(set(texts)) > 1 or (is_table and len(set(values)) > 1):
            rows.append([label(key), *texts])
    columns = [Column(title, digits=None) for title in (tr("Input"), *(each.title for each in found))]
    return Table(tr("What differs"), columns, rows)
