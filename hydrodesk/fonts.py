"""The font that HydroDesk ships, so that screens and reports are laid out alike on every computer."""

from functools import cache

from PySide6.QtGui import QFont, QFontDatabase

from hydrodesk.paths import RESOURCES

FAMILY = "Source Sans 3"
# By weight, and whether it is italic.
FILES = {
    (400, False): RESOURCES / "fonts" / "SourceSans3-Regular.ttf",
    (400, True): RESOURCES / "fonts" / "SourceSans3-It.ttf",
    (600, False): RESOURCES / "fonts" / "SourceSans3-Semibold.ttf",
    (700, False): RESOURCES / "fonts" / "SourceSans3-Bold.ttf",
}


@cache
def load() -> list[str]:
    """Give Qt the files, once its application exists. The names of those it cannot read come back."""
    return [path.name for path in FILES.values() if QFontDatabase.addApplicationFont(str(path)) < 0]


def shipped_font() -> QFont:
    """Qt takes any character that it lacks from the system's fonts."""
    load()
    font = QFont(FAMILY)
    # Full hinting, which a system may ask for, would change the widths of the letters.
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font
