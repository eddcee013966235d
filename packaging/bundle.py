"""What the Windows and the Linux build share."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Iterable
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
DIST = ROOT / "dist"
LOCK = ROOT / "requirements.lock"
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


def libraries() -> list[str]:
    """The names of what HydroDesk needs to run, and of all that those need by the lock's “via” notes."""
    own = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    names = {re.split(r"[^\w-]", requirement)[0].lower() for requirement in own}
    needed_by = re.findall(r"^([\w-]+)==.*# via (.+)", LOCK.read_text(encoding="utf-8"), re.MULTILINE)
    while more := {name for name, users in needed_by if names & set(users.split(", "))} - names:
        names |= more
    return sorted(names)


def run(*command: str | Path, folder: Path | None = None) -> str:
    """Any pip keeps to the lock, as in run.py."""
    locked = os.environ | dict.fromkeys(("PIP_CONSTRAINT", "PIP_BUILD_CONSTRAINT"), LOCK.as_uri())
    return subprocess.run(command, cwd=folder, env=locked, check=True, stdout=subprocess.PIPE, text=True).stdout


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
