"""Where the shipped resources and the user's own settings live."""

import csv
import os
from collections.abc import Iterable
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parent
# A wheel carries these inside the package; a checkout keeps them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent
RESOURCES, MANUAL = _ROOT / "resources", _ROOT / "docs"


def user_folder() -> Path:
    """The folder for settings, the log and recovery copies. HYDRODESK_HOME moves it."""
    return Path(os.environ.get("HYDRODESK_HOME") or platformdirs.user_data_dir("HydroDesk", appauthor=False))


def shipped_table(name: str) -> Iterable[dict[str, str]]:
    """The rows of a file in resources/data, without its comments."""
    lines = (RESOURCES / "data" / name).read_text(encoding="utf-8").splitlines()
    return csv.DictReader(line for line in lines if not line.startswith("#"))
