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
from hydrodesk.cli.studies import STUDIES, Values
from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, warning
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.flows import DailyFlows
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.readers.flow import read_flows
from hydrodesk.readers.options import Question, ReadOptions
from hydrodesk.readers.table import read_dated_table
from hydrodesk.readers.text import decode, read_bytes
from hydrodesk.studies.results import Column, Result, Table
from hydrodesk.studies.river import river_from
from hydrodesk.studies.river_notices import flow_notices
from hydrodesk.studies.river_result import river_figures
from hydrodesk.ui.system_check import what_is_missing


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
    seeds = [f"{args.study}.seed={args.seed}"] if args.seed and f"{args.study}.seed" in INPUTS else []
    # The money comes first, so that an amount given beside a new currency is in that currency.
    order = ("money.rates", "money.escalation_pct", "money.price_year", "money.currency")
    first = [assignment for key in order for assignment in args.set if assignment.strip().startswith(key)]
    for assignment in [*first, *(each for each in args.set if each not in first), *seeds]:
        project = assign(project, assignment)
    return project


def _run(args: Namespace) -> None:
    project = _project(args)
    project, result, values = STUDIES[args.study](project)
    unused = tr("{key} has no effect with this project's {other}.")
    notices = [
        warning(unused.format(key=key, other=when[0]), key)
        for key in (assignment.partition("=")[0].strip() for assignment in args.set)
        if (when := INPUTS[key].when) and not project.applies(key)
    ]
    values |= {"currency": project.money.currency, "price_year": project.money.price_year}
    if args.save:
        save_project(project, args.save)
    report(replace(result, notices=[*notices, *result.notices]), values, as_json=args.json)
