"""What each command does."""

import sys
from argparse import Namespace
from dataclasses import asdict, replace
from functools import reduce

from hydrodesk.cli.assignments import assign, inputs_table
from hydrodesk.cli.files import files_given, read, with_files
from hydrodesk.cli.output import print_table, report
from hydrodesk.i18n import titled, tr, usual_decimal_mark
from hydrodesk.notices import InputError, Notice, info
from hydrodesk.numerals import set_decimal_mark
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import check_replaceable, open_project, opened, save_project
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.report.saving import check_target, save_report
from hydrodesk.results import NO_VALUE, Column, Result, Table
from hydrodesk.studies.inputs import FIRST_KEYS, key_named, with_names_spelt, without_effect
from hydrodesk.studies.listing import STUDIES
from hydrodesk.ui.system_check import what_is_missing
from hydrodesk.units import flows_shown_in
from hydrodesk.validation.table import all_checks, summary, tables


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
    imported = read(FILE_KINDS[args.kind], args.file, args, Project())
    set_decimal_mark(usual_decimal_mark())
    titles = {"column": tr("Column"), "unit": tr("Unit"), "first": tr("First day"), "last": tr("Last day")}
    cells = [str(imported.facts[key] or NO_VALUE) for key in titles]
    table = Table(args.file.name, [Column(title, digits=None) for title in titles.values()], [cells])
    report(replace(imported.preview, tables=[table, *imported.preview.tables]), imported.facts, as_json=args.json)


def _project(args: Namespace) -> tuple[Project, list[Notice]]:
    if args.project and args.example:
        raise InputError(cure=tr("Give a project or --example, not both."))
    project, said = (
        opened(args.project) if args.project else (open_example(args.example) if args.example else Project(), [])
    )
    keys = {assignment: key_named(assignment.partition("=")[0].strip()) for assignment in args.set}
    first = [assignment for key in FIRST_KEYS for assignment in args.set if keys[assignment] == key]
    project, notices = with_files(reduce(assign, first, project), args)
    seed_key = f"{STUDIES[args.study].section or args.study}.seed"
    seeds = [f"{seed_key}={args.seed}"] if args.seed and seed_key in INPUTS else []
    project = reduce(assign, [*(each for each in args.set if each not in first), *seeds], project)
    return with_names_spelt(project, keys.values()), said + notices


def _check_save(args: Namespace) -> None:
    """Saving must lose neither another file nor the work that a flag's file replaces."""
    if not args.save:
        return
    check_replaceable(args.save)
    is_source = args.project and args.project.exists() and args.save.exists() and args.save.samefile(args.project)
    old = open_project(args.save) if is_source else Project()
    for kind, _ in files_given(args):
        if kind.loss and old.value(kind.key):
            raise InputError(tr(kind.loss))


def _run(args: Namespace) -> None:
    _check_save(args)
    if args.report:
        check_target(args.report)
        if args.report.suffix.lower() == ".pdf" and (problem := what_is_missing(screen=False)):
            raise InputError(problem)
    project, notices = _project(args)
    # Only now, so that a script's numbers read the same in any language and for any project.
    set_decimal_mark(usual_decimal_mark())
    with flows_shown_in(project.site.flow_unit):
        _study(args, project, notices)


def _study(args: Namespace, project: Project, notices: list[Notice]) -> None:
    project, result, values = STUDIES[args.study](project, _show_generation if sys.stderr.isatty() else None)
    typed = [assignment.partition("=")[0].strip() for assignment in args.set]
    given = [key for key in typed if key in project.entered] + [kind.key for kind, _ in files_given(args)]
    notices += without_effect(project, given)
    # Checked again, since a search takes time, and both flags may name one file.
    if args.save:
        check_replaceable(args.save)
        save_project(project, args.save)
    if args.report:
        check_target(args.report)
        save_report(project, args.report)
    report(replace(result, notices=[*notices, *result.notices]), values, as_json=args.json)


def _show_generation(number: int, planned: int) -> None:
    progress = tr("Generation {number} of {planned}").format(number=number, planned=planned)
    print(progress, end="\r" if number < planned else "\n", file=sys.stderr)
