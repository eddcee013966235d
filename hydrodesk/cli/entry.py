"""Where the program begins: it opens the window or carries out a command."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from hydrodesk.cli.arguments import parse
from hydrodesk.cli.stdout import OutputError, write
from hydrodesk.i18n import set_language, tr
from hydrodesk.notices import InputError
from hydrodesk.ui.system_check import say_without_qt, what_is_missing


def main(argv: Sequence[str] | None = None) -> int:
    """Bad input exits 2 with one message, and a failed write with 1."""
    # Before NumPy loads. The matrices here are small, and more threads would only take the window's core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may lack a sign such as α.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    variables = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    set_language(next(filter(None, variables), "").split(":"))
    try:
        args = parse(sys.argv[1:] if argv is None else argv)
        if args.command is None:
            return _self_test() if args.self_test else _open_window(args.project)
        # The studies load only now, to keep the window's start quick.
        from hydrodesk.cli.commands import carry_out

        return carry_out(args)
    except InputError as error:
        print(f"hydrodesk: {error}{_flag_hint(error)}", file=sys.stderr)
        return 2
    except OutputError as error:
        if not str(error):
            return 0
        print(f"hydrodesk: {error}", file=sys.stderr)
        return 1


def _flag_hint(error: InputError) -> str:
    if not error.key:
        return ""
    # Loaded by now, since only a study's error has a key.
    from hydrodesk.project.subjects import FILE_KINDS

    for kind in FILE_KINDS.values():
        if error.key in (kind.key, kind.or_input) and "." not in kind.key:
            return f" ({kind.flag} FILE, --set {kind.or_input}=…)" if kind.or_input else f" ({kind.flag} FILE)"
    return f" (--set {error.key}=…)"


def _open_window(path: Path | None) -> int:
    try:
        if problem := what_is_missing():
            raise InputError(problem)
        # Loading leaves little garbage, and the window then collects by its own timer.
        gc.disable()
        # PySide reads the source of every module that is loaded after it, so these come first.
        import_module("hydrodesk.studies.listing" if path else "hydrodesk.project.document")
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

    return run(write, has_screen=what_is_missing() is None)
