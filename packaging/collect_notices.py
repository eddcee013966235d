"""Print the third-party notices that a library's source has and its wheel lacks, for resources/licences.

python3 packaging/collect_notices.py FOLDER...

Each folder is an unpacked source: one of NumPy or SciPy, or one or more of Qt's modules, the oldest first.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from licences import LICENCE_FILE, read, section

_QT_MODULES = ("qtcore", "qtgui", "qtwidgets", "qtdbus", "qttestlib", "qtsvg", "qtprintsupport", "qtopengl")
_QT_NOT_SHIPPED = re.compile(r"^cmake/|android|gradle|wasm|wayland|cocoa")
_NOT_SHIPPED = re.compile(r"^(doc|tools|vendored-meson|\.spin)/|/(doc|debian|\.github|_build_utils)/")


def _lines(value: str | list[str]) -> list[str]:
    return [value] if isinstance(value, str) else value


def qt_notices(source: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(source.rglob("qt_attribution.json")):
        found = json.loads(read(path), strict=False)
        for part in found if isinstance(found, list) else [found]:
            if part["QDocModule"] not in _QT_MODULES or _QT_NOT_SHIPPED.search(path.relative_to(source).as_posix()):
                continue
            texts = [path.parent / name for name in _lines(part.get("LicenseFiles", part.get("LicenseFile", [])))]
            owners = [read(path.parent / name) for name in _lines(part.get("CopyrightFile", []))]
            yield (
                f"{part['Name']} ({part['LicenseId']})",
                "\n\n".join(
                    [
                        "\n".join([*_lines(part.get("Copyright", [])), *owners]),
                        *map(read, texts or [source / "LICENSES" / f"{part['LicenseId']}.txt"]),
                    ]
                ),
            )


def file_notices(source: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(source.rglob("*")):
        name = path.relative_to(source).as_posix()
        if path.is_file() and LICENCE_FILE.search(path.name) and not _NOT_SHIPPED.search(name):
            yield name, read(path)


def main() -> None:
    notices: dict[str, str] = {}
    for source in map(Path, sys.argv[1:]):
        notices |= dict(qt_notices(source)) or dict(file_notices(source))
    print("".join(section(title, text) for title, text in notices.items()), end="")


if __name__ == "__main__":
    main()
