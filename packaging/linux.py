"""Build the .deb and the archive that needs no root into dist/, on the oldest Debian or Ubuntu that they are for.

python3.13 packaging/linux.py
"""

import re
import shutil
import sys
import sysconfig
import tarfile
from collections.abc import Iterable
from pathlib import Path

from bundle import (
    DIST,
    HERE,
    ICON,
    ROOT,
    UNUSED_SCIPY,
    VERSION,
    drop_other_languages,
    finish,
    libraries,
    remove,
    run,
    start,
)
from licences import write_licences

_TOOLS = ("pyinstaller", "pyinstaller-hooks-contrib")
# A desktop may lack these, and there is no internet to fetch them. All other libraries are the system's own.
_CARRIED = (
    *("libxcb-cursor0", "libxcb-icccm4", "libxcb-image0", "libxcb-keysyms1", "libxcb-render-util0", "libxcb-util1"),
    *("libxcb-xkb1", "libxkbcommon0", "libxkbcommon-x11-0"),
)
_EXCLUDED = ("tkinter", "ssl", "sqlite3", "readline", "curses", "_hashlib", "_uuid", "setuptools", "PySide6.QtNetwork")
_QT_PLUGINS = r"xcb$|offscreen|gif|ico$|jpeg|svg|cups|compose|ibus|xdgdesktopportal"
_QT_LIBRARIES = r"libicu|Qt6(?:Core|Gui|Widgets|Svg|PrintSupport|OpenGL|OpenGLWidgets|Test|DBus|XcbQpa)\."
_CONTROL = """Package: hydrodesk
Version: {version}
Architecture: {architecture}
Maintainer: The HydroDesk contributors
Installed-Size: {size}
Depends: {depends}, fontconfig, xkb-data
Recommends: libcups2, shared-mime-info, desktop-file-utils, hicolor-icon-theme
Section: science
Priority: optional
Description: pre-feasibility studies for small hydro and wind
 Works out a site's energy, investment and return from its flows or its wind,
 and writes a report. It carries its own Python, and never uses the network.
"""


def freeze(work: Path) -> tuple[Path, Path]:
    """The application's folder, and that of the libraries that it was made from."""
    run(sys.executable, "-m", "venv", environment := work / "environment")
    pip = (environment / "bin" / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    run(*pip, f"{ROOT}[bundle]")
    shutil.copy(ROOT / "hydrodesk" / "__main__.py", work / "start.py")
    run(
        *(environment / "bin" / "pyinstaller", "start.py", "--name", "hydrodesk", "--log-level", "WARN"),
        # Modules stay separate files, so that the LGPL ones can be replaced. DEAP asks for moocore's metadata.
        *("--debug", "noarchive", "--collect-data", "hydrodesk", "--copy-metadata", "moocore"),
        # The subjects load by name.
        *("--collect-submodules", "hydrodesk.subjects"),
        *(f"--exclude-module={name}" for name in (*_EXCLUDED, *(f"scipy.{name}" for name in UNUSED_SCIPY))),
        folder=work,
    )
    return work / "dist" / "hydrodesk", environment / "lib" / "python3.13" / "site-packages"


def trim(internal: Path) -> dict[str, str]:
    """Gives the Debian package of each system library that stays."""
    qt = internal / "PySide6" / "Qt"
    remove(path for path in qt.glob("plugins/*/*") if not re.search(_QT_PLUGINS, path.stem))
    remove(path for path in qt.glob("lib/*") if not re.search(_QT_LIBRARIES, path.name))
    drop_other_languages(qt / "translations")
    remove(path for path in internal.iterdir() if path.is_symlink() and not path.exists())
    run("strip", "--strip-debug", *internal.glob("libpython*"), *internal.glob("python3.13/lib-dynload/*.so"))
    packages = {}
    system = Path("/usr/lib", sysconfig.get_config_var("MULTIARCH"))
    for library in [path for path in internal.glob("lib*") if not path.is_symlink() and (system / path.name).exists()]:
        package = run("dpkg", "--search", f"*/{library.name}").partition(":")[0]
        if package in _CARRIED or package.startswith("libpython"):
            packages[library.name] = package
        else:
            library.unlink()
    if missing := set(_CARRIED) - set(packages.values()):
        sys.exit(f"Install the libraries that the bundle carries first: sudo apt install {' '.join(missing)}")
    return packages


def add_licences(internal: Path, site: Path, carried: dict[str, str]) -> None:
    others = {package: Path("/usr/share/doc", package, "copyright") for package in carried.values()}
    others["Python-3.13"] = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    covered = (*carried, "libpython3.13", "python3.13", "_sysconfigdata", "_pyi_rth_utils")
    write_licences(internal, site, [*libraries(), *_TOOLS], others, covered)


def add_desktop_files(share: Path) -> None:
    for source, folder in (
        (HERE / "hydrodesk.desktop", "applications"),
        (HERE / "hydrodesk.xml", "mime/packages"),
        (ICON, "icons/hicolor/scalable/apps"),
    ):
        (share / folder).mkdir(parents=True)
        shutil.copy(source, share / folder)


def dependencies(app: Path, work: Path, carried: Iterable[str]) -> str:
    """As Debian works them out from the binaries. Printing is optional."""
    (work / "debian").mkdir()
    (work / "debian" / "control").write_text("Source: hydrodesk\n")
    binaries = [path for path in app.rglob("*.so*") if not path.is_symlink() and "cups" not in path.name]
    folders = (f"-l{folder}" for folder in {path.parent for path in binaries})
    found = run(
        "dpkg-shlibdeps",
        "-O",
        "--ignore-missing-info",
        "--warnings=0",
        *folders,
        *(f"-x{package}" for package in carried),
        *binaries,
        folder=work,
    )
    return found.strip().removeprefix("shlibs:Depends=")


def build_deb(app: Path, work: Path, architecture: str, carried: Iterable[str]) -> None:
    tree = work / "deb"
    shutil.copytree(app, tree / "opt" / "hydrodesk", symlinks=True)
    add_desktop_files(tree / "usr" / "share")
    for link, target in (("bin/hydrodesk", "hydrodesk"), ("share/doc/hydrodesk/copyright", "licences/README.txt")):
        (tree / "usr" / link).parent.mkdir(parents=True)
        (tree / "usr" / link).symlink_to(f"/opt/hydrodesk/{target}")
    size = run("du", "-sk", tree).split()[0]
    (tree / "DEBIAN").mkdir()
    depends = dependencies(tree / "opt" / "hydrodesk", work, carried)
    control = _CONTROL.format(version=VERSION, architecture=architecture, size=size, depends=depends)
    (tree / "DEBIAN" / "control").write_text(control)
    run("chmod", "-R", "u+rwX,go+rX,go-w", tree)
    run(
        "dpkg-deb",
        "--build",
        "--root-owner-group",
        "-Zxz",
        "-z2",
        tree,
        DIST / f"hydrodesk_{VERSION}_{architecture}.deb",
    )


def main() -> None:
    work = start("linux", {"dpkg-shlibdeps": "dpkg-dev", "strip": "binutils"})
    app, site = freeze(work)
    carried = trim(app / "_internal")
    add_licences(app / "_internal", site, carried)
    architecture = run("dpkg", "--print-architecture").strip()
    build_deb(app, work, architecture, carried.values())
    add_desktop_files(app / "share")
    shutil.copy(HERE / "add-to-menu.sh", app)
    with tarfile.open(DIST / f"HydroDesk-{VERSION}-linux-{architecture}.tar.gz", "w:gz", compresslevel=6) as archive:
        archive.add(app, "HydroDesk")
    finish()


if __name__ == "__main__":
    main()
