"""Name in plain words what a Linux system lacks for Qt, which would otherwise abort with a riddle.

Run as a module, it checks only what Qt needs without a screen, as the tests do.
"""

import ctypes
import os
import shutil
import subprocess
import sys

from hydrodesk.i18n import tr

_ERROR_ICON = 0x10
# Each library with its Debian and Ubuntu package.
_ALWAYS = {
    "libGL.so.1": "libgl1",
    "libEGL.so.1": "libegl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def what_is_missing(*, screen: bool = True) -> str | None:
    """A message with the cure, or None if the window can open."""
    if sys.platform != "linux":
        return None
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    wayland = bool(os.environ.get("WAYLAND_DISPLAY"))
    on_x11 = screen and (platform.startswith("xcb") or not (platform or wayland))
    needed = _ALWAYS | (_X11 if on_x11 else {})
    if packages := [package for library, package in needed.items() if not _loads(library)]:
        message = tr(
            "HydroDesk needs system libraries that this computer lacks. On Debian or Ubuntu, install them with:\n"
            "    sudo apt install {packages}"
        )
        return message.format(packages=" ".join(packages))
    if on_x11 and not os.environ.get("DISPLAY"):
        return tr("There is no screen to open the window on. Start it from a desktop, or use “hydrodesk run”.")
    return None


def say_without_qt(message: str) -> None:
    """Someone who has double-clicked sees no terminal."""
    if sys.platform == "win32":
        if sys.stderr is None:
            ctypes.windll.user32.MessageBoxW(None, message, "HydroDesk", _ERROR_ICON)
    elif hasattr(sys, "frozen") and not sys.stderr.isatty() and (notifier := shutil.which("notify-send")):
        subprocess.run([notifier, "HydroDesk", message], check=False)


if __name__ == "__main__":
    sys.exit(what_is_missing(screen=False))
