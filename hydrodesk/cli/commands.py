"""What each command does."""

import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import reduce
from pathlib import Path

from hydrodesk.cli.arguments import parse
from hydrodesk.cli.assignments import assign, inputs_table
from hydrodesk.cli.files import read, with_files
from hydrodesk.cli.output import print_table, report
from hydrodesk.cli.studies import STUDIES
from hydrodesk.i18n import set_language, titled, tr, usual_decimal_mark
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import set_decimal_mark
from hydrodesk.project.declare import Name
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.report.saving import check_target, save_report
from hydrodesk.studies.options import chosen
from hydrodesk.studies.results import NO_VALUE, Column, Result, Table
from hydrodesk.ui.system_check import say_without_qt, what_is_missing
from hydrodesk.validation.table import all_checks, summary, tables


def main(argv: Sequence[str] | None = None) -> int:
    """Bad input exits 2 with one message."""
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may lack a sign such as α.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    variables = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    set_language(next(filter(None, variables), "").split(":"))
    try:
        args = parse(sys.argv[1:] if argv is None else argv)
        match args.command:
            case None:
                return _self_test() if args.self_test else _open_window(args.project)
            case "inputs":
                print_table(inputs_table())
            case "inspect":
                _inspect(args)
            case "validate":
                return _validate(args)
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
    files = {"flows": " (--flows FILE)", "wind_data": " (--wind FILE, --set wind.mean_m_s=…)"}
    return files.get(error.key, f" (--set {error.key}=…)") if error.key else ""


def _open_window(path: Path | None) -> int:
    try:
        if problem := what_is_missing():
            raise InputError(problem)
        # Qt loads only now, so that the other commands run where it cannot.
        from hydrodesk.ui.app import run
    except (InputError, ImportError) as error:
        broken = tr("HydroDesk cannot start: {reason}. Install it again. On Windows it needs version 10 or later.")
        message = str(error) if isinstance(error, InputError) else broken.format(reason=error)
        say_without_qt(message)
        raise InputError(message) from error
    return run(path)


def _self_test() -> int:
    if problem := what_is_missing(screen=False):
        raise InputError(problem)
    from hydrodesk.ui.self_test import run

    return run(has_screen=what_is_missing() is None)


def _validate(args: Namespace) -> int:
    set_decimal_mark(usual_decimal_mark())
    checks = all_checks()
    listed = [
        {**asdict(check), "name": titled(source, check.name), "ok": check.ok}
        for source, group in checks.items()
        for check in group
    ]
    report(Result(tables=tables(checks), notices=[info(summary(checks))]), {"checks": listed}, as_json=args.json)
    return 0 if all(check["ok"] for check in listed) else 1


def _inspect(args: Namespace) -> None:
    imported = read(args.kind, args.file, args, Project())
    set_decimal_mark(usual_decimal_mark())
    titles = {"column": tr("Column"), "unit": tr("Unit"), "first": tr("First day"), "last": tr("Last day")}
    cells = [str(imported.facts[key] or NO_VALUE) for key in titles]
    table = Table(args.file.name, [Column(title, digits=None) for title in titles.values()], [cells])
    report(replace(imported.preview, tables=[table, *imported.preview.tables]), imported.facts, as_json=args.json)


def _project(args: Namespace) -> tuple[Project, list[Notice]]:
    if args.project and args.example:
        raise InputError(tr("Give a project or --example, not both."))
    project = open_project(args.project) if args.project else open_example(args.example) if args.example else Project()
    # The money comes first, so that an amount given beside a new currency is in that currency.
    order = ("money.rates", "money.escalation_pct", "money.price_year", "money.currency")
    first = [assignment for key in order for assignment in args.set if assignment.strip().startswith(key)]
    project, notices = with_files(reduce(assign, first, project), args)
    seeds = [f"{args.study}.seed={args.seed}"] if args.seed and f"{args.study}.seed" in INPUTS else []
    project = reduce(assign, [*(each for each in args.set if each not in first), *seeds], project)
    for key in (
        key for key in project.entered if isinstance(INPUTS[key], Name) and any(key in each for each in args.set)
    ):
        project = project.with_value(key, chosen(project, key))
    return project, notices


def _run(args: Namespace) -> None:
    if args.report:
        check_target(args.report)
        if args.report.suffix.lower() == ".pdf" and (problem := what_is_missing(screen=False)):
            raise InputError(problem)
    project, notices = _project(args)
    # Only now, so that a script's numbers read the same in any language.
    set_decimal_mark(usual_decimal_mark())
    project, result, values = STUDIES[args.study](project)
    unused = tr("{key} has no effect with this project's {other}.")
    notices += [
        warning(unused.format(key=key, other=when[0]), key)
        for key in (assignment.partition("=")[0].strip() for assignment in args.set)
        if (when := INPUTS[key].when) and not project.applies(key)
    ]
    values |= {"currency": project.money.currency, "price_year": project.money.price_year}
    if args.save:
        save_project(project, args.save)
    if args.report:
        save_report(project, args.report)
    report(replace(result, notices=[*notices, *result.notices]), values, as_json=args.json)
