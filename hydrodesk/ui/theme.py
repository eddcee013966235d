"""Light and dark themes, and icons that follow them."""

import re
from dataclasses import asdict, dataclass
from functools import cache
from string import Template

from PySide6.QtCore import QObject, QSize, Qt, Signal
from PySide6.QtGui import QAction, QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QApplication

from hydrodesk.fonts import shipped_font
from hydrodesk.paths import RESOURCES
from hydrodesk.results import SERIES_COLOURS
from hydrodesk.results import colours as paper

ICONS = RESOURCES / "icons"
_TEXT_POINTS = 10
_PROJECTOR_ZOOM = 1.4


@dataclass(frozen=True)
class Colours:
    window: str
    surface: str
    text: str
    muted: str
    disabled: str
    line: str
    outline: str
    accent: str
    accent_hover: str
    accent_text: str
    tint: str
    selection: str
    warning: str
    warning_tint: str
    error: str
    error_tint: str
    series: tuple[str, ...]


# fmt: off
LIGHT = Colours(
    window=paper.GROUND, surface="#ffffff", text=paper.TEXT, muted=paper.MUTED, disabled="#9aa4ae",
    line=paper.LINE, outline=paper.OUTLINE, accent=paper.ACCENT, accent_hover="#095c88", accent_text=paper.ACCENT,
    tint=paper.TINT, selection="#cfe5f3", warning=paper.WARNING, warning_tint=paper.WARNING_TINT,
    error=paper.ERROR, error_tint="#fdeceb",
    series=SERIES_COLOURS,
)
DARK = Colours(
    window="#161b21", surface="#20272f", text="#e4e9ee", muted="#a0acb8", disabled="#66717d",
    line="#323b45", outline="#4c5865", accent="#1878ae", accent_hover="#2088c2", accent_text="#62b8ea",
    tint="#233746", selection="#28506b", warning="#f0b44c", warning_tint="#3a3120",
    error="#ff8f87", error_tint="#43272a",
    series=("#56b4e9", "#e69f00", "#19b88c", "#f0762a", "#d98cb6", "#f0e442"),
)
# fmt: on


class Theme(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.colours = LIGHT
        self.zoom = 1.0

    def px(self, size: float) -> int:
        """A length that grows with the text."""
        return round(size * self.zoom)

    def set_projector(self, is_on: bool) -> None:
        """Widgets take up the new sizes when they are next built."""
        self.zoom = _PROJECTOR_ZOOM if is_on else 1.0
        self._apply_font()

    def _apply_font(self) -> None:
        font = shipped_font()
        font.setPointSizeF(_TEXT_POINTS * self.zoom)
        QApplication.setFont(font)

    def apply(self, name: str) -> None:
        """`name` is light, dark or system."""
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        system_is_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
        self.colours = DARK if name == "dark" or (name == "system" and system_is_dark) else LIGHT
        app.setPalette(_palette(self.colours))
        sheet = Template((RESOURCES / "style.qss").read_text(encoding="utf-8"))
        text = sheet.substitute(asdict(self.colours), icons=ICONS.as_posix())
        text = re.sub(r"\d+(?=px)", lambda size: str(self.px(int(size[0]))), text)
        # Restyling every widget takes seconds.
        if text != app.styleSheet():
            # From no sheet it is five times quicker than from another.
            app.setStyleSheet("")
            app.setStyleSheet(text)
            # Only now, since the first sheet brings back the desktop's own fonts for menus and messages.
            self._apply_font()
        for window in app.topLevelWidgets():
            for holder in window.findChildren(QObject):
                if isinstance(holder, QAbstractButton | QAction) and (request := holder.property("themed_icon")):
                    set_icon(holder, *request.split())
        self.changed.emit()


theme = Theme()


def _palette(colours: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(colours.surface), QColor(colours.window))
    for each in (role.WindowText, role.Text, role.ButtonText, role.ToolTipText):
        palette.setColor(each, QColor(colours.text))
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(colours.disabled))
    palette.setColor(role.Base, QColor(colours.surface))
    palette.setColor(role.ToolTipBase, QColor(colours.surface))
    palette.setColor(role.AlternateBase, QColor(colours.window))
    palette.setColor(role.PlaceholderText, QColor(colours.muted))
    palette.setColor(role.Highlight, QColor(colours.accent))
    palette.setColor(role.HighlightedText, QColor("#ffffff"))
    palette.setColor(role.Link, QColor(colours.accent_text))
    return palette


@cache
def _pixmap(name: str, colour: str, size: int) -> QPixmap:
    svg = (ICONS / f"{name}.svg").read_bytes().replace(b"currentColor", colour.encode())
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(svg).render(painter)
    return pixmap


def icon(name: str, colour: str = "text") -> QIcon:
    """`colour` names one of the theme's colours, or is a colour itself."""
    result = QIcon(_pixmap(name, getattr(theme.colours, colour, colour), 64))
    result.addPixmap(_pixmap(name, theme.colours.disabled, 64), QIcon.Mode.Disabled)
    return result


def set_icon(holder: QAbstractButton | QAction, name: str, colour: str = "text") -> None:
    """Give a button or an action an icon that is redrawn when the theme changes."""
    holder.setProperty("themed_icon", f"{name} {colour}")
    holder.setIcon(icon(name, colour))
    if isinstance(holder, QAbstractButton):
        holder.setIconSize(QSize(16, 16) * theme.zoom)


def app_icon() -> QIcon:
    result = QIcon()
    for size in (16, 32, 64, 256):
        result.addPixmap(_pixmap("hydrodesk", "", size))
    return result
