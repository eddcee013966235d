"""The lessons that come with HydroDesk."""

import re
from pathlib import Path

from hydrodesk.i18n import ENGLISH, language
from hydrodesk.paths import RESOURCES


def shipped_lessons() -> dict[Path, str]:
    """Each one's file and title, in the user's language."""
    folders = (RESOURCES / "lessons" / code for code in (language(), ENGLISH))
    paths = sorted(next(folder for folder in folders if folder.is_dir()).glob("*.md"))
    return {path: re.findall(r"^# +(.+)", path.read_text(encoding="utf-8"), re.MULTILINE)[0] for path in paths}
