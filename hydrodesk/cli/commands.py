"""What each command does."""

import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from hydrodesk.cli.arguments import parse
from hydrodesk.cli.assignments import assign, inputs_table
from hydrodesk.cli.output import print_table, report
from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, warning
from hydrodesk.project.cost_inputs import CURRENCY
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.flows import DailyFlows
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.readers.flow import read_flows
from hydrodesk.readers.options import Question, ReadOptions
from hydrodesk.readers.table import read_dated_table
from hydrodesk.readers.text import decode, read_bytes
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.energy import describe_energy, energy_of
from hydrodesk.studies.plant import design_summary
from hydrodesk.studies.published import published_table
from hydrodesk.studies.results import Column, Result, Table
from hydrodesk.studies.river import river_from, river_of
from hydrodesk.studies.river_notices import flow_notices
from hydrodesk.studies.river_result import river_figures
from hydrodesk.studies.sizing import SizingSearch, Snapshot, marked_designs
from hydrodesk.studies.sizing_result import describe_sizing
from hydrodesk.ui.system_check import what_is_missing

Values = dict[str, object]


def main(argv: Sequence[str] | None = None) -> int:
    """Bad input exits 2 with one message."""
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may lack a sign such as α.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        args = parse(sys.argv[1:] if argv is None else argv)
        match args.command:
            case None:
                return _open_window(args.project)
            case "inputs":
                print_table(inputs_table())
            case "inspect":
                _inspect(args)
            case "run":
                _run(args)
    except InputError as error:
        print(f"hydrodesk: {error}{_flag_hint(error)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _flag_hint(error: InputError) -> str:
    if isinstance(error, Question):
        flag = "--" + error.option.replace("_", "-")
        return " " + tr("Give {flag} with one of: {choices}.").format(flag=flag, choices=", ".join(error.choices))
    if error.key == "flows":
        return " (--flows FILE)"
    return f" (--set {error.key}=…)" if error.key else ""


def _open_window(path: Path | None) -> int:
    if problem := what_is_missing():
        raise InputError(problem)
    # Qt loads only now, so that the other commands run where it cannot.
    from hydrodesk.ui.app import run

    return run(path)


def _read_record(path: Path, args: Namespace) -> DailyFlows:
    options = ReadOptions(args.column, args.unit, args.date_order, args.decimal)
    return DailyFlows.from_reading(read_flows(read_dated_table(decode(read_bytes(path))), options), path.name)


def _inspect(args: Namespace) -> None:
    flows = _read_record(args.file, args)
    river = river_from(flows)
    values: Values = {
        "count": len(river.flows_m3s),
        "first": flows.first_day.isoformat(),
        "last": flows.last_day.isoformat(),
        "mean": river.mean_m3s,
        "unit": flows.origin.unit,
        "height_m": None,
        "column": flows.origin.column,
        "missing_days": river.missing_days,
    }
    columns = [Column(title, digits=None) for title in (tr("Column"), tr("Unit"), tr("First day"), tr("Last day"))]
    cells = [str(values[key]) for key in ("column", "unit", "first", "last")]
    table = Table(flows.origin.file, [*columns, Column(tr("Days with a flow"))], [[*cells, len(river.flows_m3s)]])
    report(Result(river_figures(river), tables=[table], notices=flow_notices(flows, river)), values, as_json=args.json)


def _project(args: Namespace) -> Project:
    if args.project and args.example:
        raise InputError(tr("Give a project or --example, not both."))
    if not args.flows and any((args.column, args.unit, args.date_order, args.decimal)):
        raise InputError(tr("--column, --unit, --date-order and --decimal describe a file. Give it with --flows."))
    project = open_project(args.project) if args.project else open_example(args.example) if args.example else Project()
    if args.flows:
        project = project.with_flows(_read_record(args.flows, args))
    for assignment in [*args.set, *([f"sizing.seed={args.seed}"] if args.seed else [])]:
        project = assign(project, assignment)
    return project


def _run(args: Namespace) -> None:
    project = _project(args)
    project, result, values = {"energy": _energy, "sizing": _sizing}[args.study](project)
    unused = tr("{key} has no effect with this project's {other}.")
    notices = [
        warning(unused.format(key=key, other=when[0]), key)
        for key in (assignment.partition("=")[0].strip() for assignment in args.set)
        if (when := INPUTS[key].when) and not project.applies(key)
    ]
    values |= {"currency": CURRENCY, "price_year": project.money.price_year}
    if args.save:
        save_project(project, args.save)
    report(replace(result, notices=[*notices, *result.notices]), values, as_json=args.json)


def _energy(project: Project) -> tuple[Project, Result, Values]:
    result, energy = describe_energy(project), energy_of(project)
    keys = ("plant.turbine", "plant.units", "plant.design_flow_m3s", "site.residual_flow_m3s")
    values: Values = {key.split(".")[1]: effective(project, key) for key in keys}
    monthly = energy.monthly_mwh
    values["monthly_energy_mwh"] = None if monthly is None else [mwh if mwh >= 0 else None for mwh in monthly.tolist()]
    values |= {"yearly_energy_mwh": energy.yearly_mwh, "driest_year": energy.driest_year}
    figures = [*result.figures, *river_figures(river_of(project))]
    design = Table("", [Column(tr("Current design"), digits=None)], [[design_summary(project)]])
    return project, replace(result, figures=figures, tables=[design]), values


def _sizing(project: Project) -> tuple[Project, Result, Values]:
    search = SizingSearch(project)
    history: list[Snapshot] = []
    for snapshot in search.steps():
        if sys.stderr.isatty():
            progress = tr("Generation {number} of {planned}").format(number=len(history), planned=search.generations)
            print(progress, end="\r" if len(history) < search.generations else "\n", file=sys.stderr)
        history.append(snapshot)
    outcome = search.finish(history)
    project = project.with_results(sizing=outcome)
    result = describe_sizing(outcome, project)
    tables = [*result.tables, *([published_table(project.published, project)] if project.published else [])]
    values: Values = {
        "front": [design.model_dump() for design in outcome.front],
        "marked": marked_designs(outcome.front),
        "hypervolume": outcome.replay.hypervolumes,
        "seed": project.sizing.seed,
    }
    return project, replace(result, tables=tables), values
