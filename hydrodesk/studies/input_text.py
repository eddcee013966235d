"""Inputs in words, for a report or a comparison."""

from typing import Any

from hydrodesk.i18n import N_, tr, tr_n
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded, significant
from hydrodesk.project.declare import Choice, Flag, Frozen, Input, Name, Number, Rows, declared
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.results import NO_VALUE, Cell, Column, Table
from hydrodesk.studies.inputs import chosen, effective, options
from hydrodesk.units import shown_unit, shown_value


def input_cell(project: Project, key: str) -> tuple[Cell, str]:
    """The value in force, as a number or in words, and its unit."""
    spec, value = INPUTS[key], _in_force(project, key)
    unit = tr(shown_unit(spec.unit)).format(currency=project.money.currency) if isinstance(spec, Number) else ""
    if isinstance(spec, Rows) and spec.row_text:
        return "; ".join(map(spec.row_text, value)) or tr("None"), ""
    if isinstance(value, float) and project.value(key) is None:
        value = significant(value, 3 if spec.per_design else 5)
    if isinstance(spec, Number) and value is not None:
        value = shown_value(value, spec.unit)
    return _cell(spec, value), "" if value is None else unit


def input_text(project: Project, key: str) -> str:
    cell, unit = input_cell(project, key)
    if isinstance(cell, int) and isinstance(spec := INPUTS[key], Number) and spec.unit == "years":
        return tr_n("{count} year", "{count} years", cell).format(count=cell)
    text = NO_VALUE if cell is None else str(cell) if isinstance(cell, str | int) else rounded(cell, 6)
    return f"{text} {unit}".strip()


def is_filled(project: Project, key: str) -> bool:
    return _in_force(project, key) not in (None, "", ())


def input_status(project: Project, key: str) -> str:
    """In English, to be counted or translated."""
    if project.is_assumed(key):
        return N_("Assumed")
    if key in project.entered or project.value(key) not in (None, Project().value(key)):
        return N_("Entered")
    return N_("Worked out") if project.value(key) is None and is_filled(project, key) else N_("Default")


def _in_force(project: Project, key: str) -> Any:
    try:
        return options(project, key)[chosen(project, key)] if isinstance(INPUTS[key], Name) else effective(project, key)
    except InputError:
        return project.value(key)


def _cell(spec: Input, value: Any) -> Cell:
    match spec:
        case _ if value is None:
            return None
        case Choice():
            return tr(spec.options[value])
        case Flag():
            return tr("Yes") if value else tr("No")
        case Number():
            return int(value) if spec.whole else float(value)
        case Rows():
            return tr_n("{count} row", "{count} rows", len(value)).format(count=len(value)) if value else tr("None")
    return str(value)


def rows_table(spec: Rows, rows: tuple[Frozen, ...], title: str = "", currency: str = "") -> Table:
    """A table input, with every figure as it was entered."""
    specs = declared(spec.row)
    columns = [
        Column(tr(each.label), tr(each.unit).format(currency=currency), 9, zeros=False)
        if isinstance(each, Number)
        else Column(tr(each.label), digits=None)
        for each in specs.values()
    ]
    cells = [[_cell(each, getattr(row, name)) for name, each in specs.items()] for row in rows]
    if spec.row_names:
        columns = [Column("", digits=None), *columns]
        cells = [[tr(name), *row] for name, row in zip(spec.row_names, cells, strict=True)]
    return Table(title or tr(spec.label), columns, cells)
