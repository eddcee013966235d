"""What each command does."""

from argparse import Namespace
from dataclasses import asdict, replace
from functools import reduce

from hydrodesk.cli.assignments import assign, inputs_table
from hydrodesk.cli.files import read, with_files
from hydrodesk.cli.output import print_table, report
from hydrodesk.cli.studies import STUDIES
from hydrodesk.i18n import titled, tr, usual_decimal_mark
from hydrodesk.notices import InputError, Notice, info, warning
from hydrodesk.numerals import set_decimal_mark
from hydrodesk.project.declare import Name
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.report.saving import check_target, save_report
from hydrodesk.studies.options import chosen
from hydrodesk.studies.results import NO_VALUE, Column, Result, Table
from hydrodesk.ui.system_check import what_is_missing
from hydrodesk.validation.table import all_checks, summary, tables

# The money comes first, so that an amount given beside a new currency is in that currency.
_SET_FIRST = ("money.rates", "money.escalation_pct", "money.price_year", "money.currency")


def carry_out(args: Namespace) -> int:
    """Gives the exit status."""
    match args.command:
        case "inputs":
            print_table(inputs_table())
        case "inspect":
            _inspect(args)
        case "validate":
            return _validate(args)
        case "run":
            _run(args)
    return 0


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
    keys = {assignment: assignment.partition("=")[0].strip() for assignment in args.set}
    first = [assignment for key in _SET_FIRST for assignment in args.set if keys[assignment] == key]
    project, notices = with_files(reduce(assign, first, project), args)
    seeds = [f"{args.study}.seed={args.seed}"] if args.seed and f"{args.study}.seed" in INPUTS else []
    project = reduce(assign, [*(each for each in args.set if each not in first), *seeds], project)
    for key in keys.values():
        # A name is kept as the project spells it.
        if isinstance(INPUTS[key], Name) and key in project.entered:
            project = project.with_value(key, chosen(project, key))
    return project, notices


def _check_save(args: Namespace) -> None:
    """Saving must lose neither another file nor the project's own turbines and plants."""
    if not (args.save and args.save.is_file() and args.save.stat().st_size):
        return
    try:
        old = open_project(args.save)
    except InputError as error:
        message = tr("--save would replace “{name}”, which is no project that HydroDesk can read. Give another name.")
        raise InputError(message.format(name=args.save.name)) from error
    is_source = args.project and args.project.exists() and args.save.samefile(args.project)
    if is_source and ((args.curve and old.wind.own) or (args.plants and old.plants.own)):
        raise InputError(
            tr("--curve and --plants replace the project's own turbines and plants. Save under another name.")
        )


def _run(args: Namespace) -> None:
    _check_save(args)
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
