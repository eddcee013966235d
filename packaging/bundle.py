"""What the Windows and the Linux build share."""

import hashlib
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
DIST = ROOT / "dist"
PINS = HERE / "requirements.txt"
ICON = ROOT / "resources" / "icons" / "hydrodesk.svg"
VERSION = re.findall(r'__version__ = "(.+)"', (ROOT / "hydrodesk" / "__init__.py").read_text(encoding="utf-8"))[0]
LANGUAGES = [path.stem for path in (ROOT / "resources" / "translations").glob("*.po")]
# HydroDesk and pyqtgraph import these.
QT_MODULES = ("Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets", "Test")
UNUSED_SCIPY = (
    "cluster",
    "datasets",
    "differentiate",
    "fftpack",
    "integrate",
    "interpolate",
    "io",
    "misc",
    "ndimage",
    "odr",
    "signal",
    "stats",
)
_NOTICE = """HydroDesk {version} is built on the software below. Each one's licence is in the folder of its name.

Qt for Python (PySide6, shiboken6), Qt, DEAP and moocore are used under the GNU LGPL, whose texts are beside this file.
They are separate files in this installation, and you may replace them with other versions. Their source code is
published by their makers under the names and versions below. Qt's source also lists the third-party code within it.

"""


def run(*command: str | Path, folder: Path | None = None) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def start(platform: str, tools: dict[str, str]) -> Path:
    """An empty folder to build in. `tools` are the commands needed, with their Debian packages."""
    if sys.version_info[:2] != (3, 13):
        sys.exit("Run this with Python 3.13, which is the version in the installers.")
    if missing := [package for tool, package in tools.items() if not shutil.which(tool)]:
        sys.exit(f"Install the build's tools first: sudo apt install {' '.join(missing)}")
    shutil.rmtree(work := ROOT / "build" / platform, ignore_errors=True)
    work.mkdir(parents=True)
    DIST.mkdir(exist_ok=True)
    return work


def remove(paths: Iterable[Path]) -> None:
    for path in list(paths):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def drop_other_languages(translations: Path) -> None:
    remove(path for path in translations.iterdir() if path.name not in [f"qtbase_{code}.qm" for code in LANGUAGES])


def write_licences(target: Path, site: Path, others: dict[str, Path]) -> None:
    """Those of the pinned libraries in `site`, and of `others`, by name."""
    others = others | {"NREL turbine-models": ROOT / "resources" / "data" / "wind-turbines.LICENSE"}
    files, lines = {name: [path] for name, path in others.items()}, list(others)
    for name, version in re.findall(r"^([\w-]+)==(.+)", PINS.read_text(encoding="utf-8"), re.MULTILINE):
        folder = site / f"{name.lower().replace('-', '_')}-{version}.dist-info"
        files[name] = [
            path
            for path in folder.rglob("*")
            if path.is_file() and re.search("licen|copy", str(path.relative_to(folder)), re.IGNORECASE)
        ]
        lines.append(f"{name} {version}")
    for name, paths in files.items():
        (target / name).mkdir(parents=True)
        texts = (path.read_text(encoding="utf-8", errors="replace") for path in sorted(paths))
        (target / name / "LICENSE.txt").write_text("\n\n".join(texts), encoding="utf-8")
    for name in ("LGPL-2.1", "LGPL-3", "GPL-3"):
        shutil.copy(Path("/usr/share/common-licenses", name), target / f"{name}.txt")
    (target / "README.txt").write_text(_NOTICE.format(version=VERSION) + "\n".join(lines) + "\n", encoding="utf-8")


def finish() -> None:
    """Put the install guide and everything's checksum beside the installers, so that `dist` can go on a stick."""
    for guide, name in (("install.md", "README.txt"), ("fr/install.md", "LISEZMOI.txt")):
        text = re.sub(r"\[([^\]]*)\]\([^)]*\)", r"\1", (ROOT / "docs" / guide).read_text(encoding="utf-8"))
        (DIST / name).write_text(text.replace("**", "").replace("`", ""), encoding="utf-8-sig", newline="\r\n")
    files = sorted(path for path in DIST.iterdir() if path.name != "SHA256SUMS")
    sums = (f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in files)
    (DIST / "SHA256SUMS").write_text("".join(sums))
    for path in files:
        print(f"{path.stat().st_size / 1e6:6.1f} MB  {path.name}")
