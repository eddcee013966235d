"""The files that a command is given, and the flags that answer their questions."""

from argparse import Namespace
from collections.abc import Collection
from pathlib import Path

from hydrodesk.cli.parser import flag_of
from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice
from hydrodesk.project.document import Project
from hydrodesk.project.manifest import FileKind, load
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.readers.answers import OPTION_NAMES, Answers, Option, Question, ReadOptions
from hydrodesk.readers.tables.quantities import POWER_UNITS
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import Imported, read_file

_GENERAL: dict[Option, Option] = {"readings_unit": "unit"}
_GENERAL |= dict.fromkeys(("readings_column", "rain_column", "level_column"), "column")


def read(kind: FileKind, path: Path, args: Namespace, project: Project, *, is_main: bool = True) -> Imported:
    """`--column` is for the main file. Each `--unit` goes to the quantity that it can be the unit of."""

    def unit_among(units: Collection[str]) -> str | None:
        return next((unit for unit in args.unit if unit in units), None)

    given: dict[str, str | None] = {option: getattr(args, option) for option in OPTION_NAMES}
    given["unit"] = unit_among(load(kind.choices["unit"]) if "unit" in kind.choices else ())
    given["power_unit"] = args.power_unit or unit_among(POWER_UNITS)
    if is_main:
        given |= {own: given[own] or given[general] for own, general in kind.general_flags.items()}
    else:
        given["column"] = None
    answers = Answers(ReadOptions(**given))
    try:
        return read_file(kind.name, Source.open(path), answers, project)
    except Question as question:
        # The general flags answer for a file of readings only what it leaves open, as they may be meant for another.
        if (general := _GENERAL.get(question.option)) and given[general] and not given[question.option]:
            return read(
                kind, path, Namespace(**vars(args) | {question.option: given[general]}), project, is_main=is_main
            )
        raise InputError(f"{path.name}: {question} {_how_to_answer(question)}") from question
    except InputError as error:
        error.key = FILE_KINDS[answers.other_kind].key if answers.other_kind else error.key
        raise


def _how_to_answer(question: Question) -> str:
    flag = "--unit" if question.option == "power_unit" else flag_of(question.option)
    if not question.choices:
        return tr("Give {flag}.").format(flag=flag)
    return tr("Give {flag} with one of: {choices}.").format(flag=flag, choices=question.listed)


def files_given(args: Namespace) -> list[tuple[FileKind, Path]]:
    return [(kind, path) for kind in FILE_KINDS.values() if (path := getattr(args, f"{kind.name}_file", None))]


def with_files(project: Project, args: Namespace) -> tuple[Project, list[Notice]]:
    """The project with the data of each file in it, and the notices that it does not keep."""
    files = files_given(args)
    if not files and (flags := [flag_of(option) for option in OPTION_NAMES if getattr(args, option)]):
        message = tr("{flag} describes a file. Give the file with one of: {flags}.")
        listed = ", ".join(kind.flag for kind in FILE_KINDS.values() if kind.flag)
        raise InputError(message.format(flag=flags[0], flags=listed))
    candidates = [kind for kind, _ in files if not kind.has_own_flags or len(files) == 1]
    main = min(candidates, key=lambda kind: kind.study != args.study, default=None)
    notices: list[Notice] = []
    for kind, path in files:
        project = kind.make_room(project)
        imported = read(kind, path, args, project, is_main=kind is main)
        project = imported.enter(project)
        # Such work has no origin that would keep them.
        notices += imported.preview.notices if kind.loss else []
    return project, notices
