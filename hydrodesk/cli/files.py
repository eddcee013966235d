"""The files that a command is given, and the flags that answer their questions."""

from argparse import Namespace
from collections.abc import Collection
from pathlib import Path

from hydrodesk.cli.arguments import flag_of
from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import OPTION_NAMES, Answers, Kind, Option, Question, ReadOptions
from hydrodesk.readers.tables.quantities import POWER_UNITS
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.words.wind_headings import SPEED_UNITS
from hydrodesk.studies.imported import Imported
from hydrodesk.studies.imports import read_file
from hydrodesk.subjects.river.readers.flow.units import UNITS

_LISTED_CHOICES = 12
_FIELD_KINDS: tuple[Kind, ...] = ("readings", "rain", "levels")
_GENERAL: dict[Option, Option] = {"readings_unit": "unit"}
_GENERAL |= dict.fromkeys(("readings_column", "rain_column", "level_column"), "column")


def read(kind: Kind, path: Path, args: Namespace, project: Project, *, is_main: bool = True) -> Imported:
    """`--column` is for the main file. Each `--unit` goes to the quantity that it can be the unit of."""

    def unit_among(units: Collection[str]) -> str | None:
        return next((unit for unit in args.unit if unit in units), None)

    given = {option: getattr(args, option) for option in OPTION_NAMES}
    given["unit"] = unit_among(SPEED_UNITS if kind == "wind" else UNITS)
    given["power_unit"] = args.power_unit or unit_among(POWER_UNITS)
    if not is_main:
        given["column"] = None
    elif kind == "curve":
        given |= {
            "power_column": args.power_column or args.column,
            "speed_unit": args.speed_unit or unit_among(SPEED_UNITS),
        }
    answers = Answers(ReadOptions(**given))
    try:
        return read_file(kind, Source.open(path), answers, project)
    except Question as question:
        # The general flags answer for a file of readings only what it leaves open, as they may be meant for another.
        if (general := _GENERAL.get(question.option)) and given[general] and not given[question.option]:
            return read(
                kind, path, Namespace(**vars(args) | {question.option: given[general]}), project, is_main=is_main
            )
        raise InputError(f"{path.name}: {question} {_how_to_answer(question)}") from question
    except InputError as error:
        error.key = "levels" if answers.has_levels else error.key
        raise


def _how_to_answer(question: Question) -> str:
    flag = "--unit" if question.option == "power_unit" else flag_of(question.option)
    if not question.choices:
        return tr("Give {flag}.").format(flag=flag)
    listed = [*question.choices[:_LISTED_CHOICES], *(["…"] if len(question.choices) > _LISTED_CHOICES else [])]
    return tr("Give {flag} with one of: {choices}.").format(flag=flag, choices=", ".join(listed))


def with_files(project: Project, args: Namespace) -> tuple[Project, list[Notice]]:
    """The project with the data of each file in it, and the notices that it does not keep."""
    order: tuple[Kind, ...] = (
        ("wind", "curve", "flow", "plants") if args.study == "wind" else ("flow", "plants", "wind", "curve")
    )
    order += ("load", "weather", "series")
    names = {"flow": "flows", "series": "series_file"}
    paths = {kind: path for kind in order if (path := getattr(args, names.get(kind, kind)))}
    field = {kind: path for kind in _FIELD_KINDS if (path := getattr(args, kind))}
    if not paths and not field and (flags := [flag_of(option) for option in OPTION_NAMES if getattr(args, option)]):
        message = tr("{flag} describes a file. Give the file with --flows, --wind, --plants or --curve.")
        raise InputError(message.format(flag=flags[0]))
    notices: list[Notice] = []
    # First, so that a gauge's record, which makes better flows than rain, is the one in use.
    for kind, path in field.items():
        if kind == "readings":
            project = project.with_readings(())
            project = project.with_value("site.flow_source", None) if project.flow_source == "record" else project
        imported = read(kind, path, args, project, is_main=not paths and len(field) == 1)
        project = imported.enter(project)
        notices += imported.preview.notices if kind == "readings" else []
    for index, (kind, path) in enumerate(paths.items()):
        if kind == "plants":
            project = project.with_value("plants.published", False).with_value("plants.own", None)
        imported = read(kind, path, args, project, is_main=index == 0)
        project = imported.enter(project)
        notices += imported.preview.notices if kind in ("plants", "curve") else []
    return project, notices
