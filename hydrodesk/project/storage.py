"""The `.hydrodesk` file: versioned JSON, written atomically. docs/project-file.md describes it."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Literal

from pydantic import ValidationError

from hydrodesk import __version__
from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice
from hydrodesk.project.bulk import check_bulk
from hydrodesk.project.declare import Frozen, first_problem
from hydrodesk.project.disk import is_vacant, read_bytes, write_atomically
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.migrations import from_version_1, to_version_3
from hydrodesk.project.subjects import loaded

SUFFIX = ".hydrodesk"
FORMAT_VERSION = 3


class _File(Frozen):
    format: Literal["hydrodesk"]
    version: int
    saved_by: str = ""
    project: Project


def save_project(project: Project, path: Path) -> None:
    file = _File(format="hydrodesk", version=FORMAT_VERSION, saved_by=__version__, project=project)
    write_atomically(path, file.model_dump_json(indent=1).encode())


def open_project(path: Path) -> Project:
    """The file is only read, so one that is refused stays as it was."""
    return _read(path)[0]


def opened(path: Path) -> tuple[Project, list[Notice]]:
    """With what to say of one in an older format. Saving writes today's, so nothing is said the next time."""
    project, version, notices = _read(path)
    if version < FORMAT_VERSION:
        notices += [notice for corrections in loaded("corrections") for notice in corrections(project, version)]
    return project, notices


def _read(path: Path) -> tuple[Project, int, list[Notice]]:
    """The project in today's format, the version that the file is in, and what its migration has to say."""
    data = read_bytes(path).removeprefix(b"\xef\xbb\xbf")
    try:
        check_bulk(data)
        content = json.loads(data)
    except (ValueError, RecursionError) as error:
        if b'"hydrodesk"' in data[:200] or path.suffix == SUFFIX:
            raise _damaged(path, tr("it is cut short or garbled")) from error
        content = None
    if not isinstance(content, dict) or content.get("format") != "hydrodesk":
        cause = tr("“{name}” is not a HydroDesk project.")
        raise InputError(cause.format(name=path.name), cure=tr("Choose a file that ends in .hydrodesk."))
    version = content.get("version")
    if not isinstance(version, int) or version < 1:
        raise _damaged(path, tr("it has no format version"))
    if version > FORMAT_VERSION:
        message = tr("“{name}” was saved by a newer HydroDesk. Update HydroDesk to open it. The file is unchanged.")
        raise InputError(message.format(name=path.name))
    notices = []
    if version < 3:
        try:
            notices = to_version_3(content["project"])
        except (LookupError, AttributeError, TypeError, ArithmeticError) as error:
            raise _damaged(path, tr("it is cut short or garbled")) from error
        data = json.dumps(content).encode()
    try:
        project = _File.model_validate_json(data, strict=True).project
    except ValidationError as error:
        where = ".".join(map(str, error.errors()[0]["loc"][1:]))
        raise _damaged(path, f"{where}: {first_problem(error).rstrip('.')}") from error
    named = {*project.entered, *project.as_entered}.union(*(each.entered for each in project.alternatives.values()))
    if unknown := named - INPUTS.keys():
        raise _damaged(path, tr("there is no input {key}").format(key=min(unknown)))
    return (from_version_1(project) if version == 1 else project), version, notices


def _damaged(path: Path, reason: str) -> InputError:
    message = tr("“{name}” is damaged ({reason}). Open another copy of it. The file is unchanged.")
    return InputError(message.format(name=path.name, reason=reason))


def check_replaceable(path: Path) -> None:
    """Where nobody is asked, saving must not cost another kind of file."""
    with suppress(InputError):
        if is_vacant(path) or (path.is_file() and open_project(path)):
            return
    cause = tr("Saving would replace “{name}”, which is no project that HydroDesk can read.")
    raise InputError(cause.format(name=path.name), cure=tr("Give another name."))
