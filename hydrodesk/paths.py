"""Where the shipped resources and the user's own settings live."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parent
# A wheel carries these inside the package; a checkout keeps them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent
RESOURCES, MANUAL = _ROOT / "resources", _ROOT / "docs"


def user_folder() -> Path:
    """The folder for settings, the log and recovery copies. HYDRODESK_HOME moves it."""
    return Path(os.environ.get("HYDRODESK_HOME") or platformdirs.user_data_dir("HydroDesk", appauthor=False))
