"""A bundle's `licences` folder. It stops the build when something in the bundle has no notice."""

import json
import re
import sys
from collections.abc import Collection, Iterator, Mapping
from importlib.metadata import Distribution, distributions
from pathlib import Path

from bundle import ROOT, VERSION

RESOURCES = ROOT / "resources"
TEXTS = RESOURCES / "licences"
LICENCE_FILE = re.compile(r"(licen[cs]e|copying|copyright|notice|^authors|legal code)(?!.*\.pyc?$)", re.IGNORECASE)
# These wheels leave out notices of the code inside them, so `TEXTS` has them for each version.
_INCOMPLETE = {"PySide6_Essentials": "Qt", "numpy": "NumPy", "scipy": "SciPy"}
# The libraries inside wheels whose notices are known to be there. Some of Qt's other modules are under the GPL alone.
_CHECKED = re.compile(
    r"(lib)?(Qt6(Core|Gui|Widgets|Svg|PrintSupport|OpenGL|OpenGLWidgets|Test|DBus|XcbQpa)\."
    r"|icu\w+\.so\.73|scipy_openblas|msvcp140)"
)
# The metadata of these wheels offer the LGPL, but they hold only the commercial notice, or no text at all.
_QT_WHEELS = ("PySide6_Essentials", "shiboken6")
_QT_COMMERCIAL = "LicenseRef-Qt-Commercial.txt"
_QT = """Copyright (C) The Qt Company Ltd. and other contributors.

HydroDesk uses this library, and the Qt libraries that come with it, under the GNU Lesser General Public License,
version 3. That licence follows. It builds on GPL-3.0.txt, and SOURCES.txt says where the source code is.

"""
_README = """HydroDesk {version} is under the BSD 3-clause licence, in HydroDesk.txt. The data, the font and the
software that come with it have their own terms, in the other files here. SOURCES.txt says where to get the source code
of the libraries under the GNU licences, and how to replace them. In the window, see Help > About HydroDesk > Licences.

HydroDesk {version} est sous licence BSD à 3 clauses, dans HydroDesk.txt. Les données, la police et les logiciels qui
l’accompagnent ont leurs propres conditions, dans les autres fichiers. SOURCES.txt indique où trouver le code source des
bibliothèques sous licence GNU, et comment les remplacer. Dans la fenêtre : Aide > À propos de HydroDesk > Licences.
"""


def read(path: Path) -> str:
    data = path.read_bytes()
    try:
        return data.decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError:
        return data.decode("latin-1").replace("\r\n", "\n")


def section(title: str, text: str) -> str:
    return f"{'=' * 60}\n{title}\n{'=' * 60}\n\n{text.strip(chr(10))}\n\n"


def _declared(wheel: Distribution) -> str:
    """The licence's name. Some put the whole text in the same field."""
    fields = (wheel.metadata.get_all(name) or [] for name in ("License-Expression", "License", "Classifier"))
    return "; ".join(value.partition("\n")[0] for values in fields for value in values)


def _wheel_notice(wheel: Distribution) -> str:
    texts = {}
    if wheel.name in _QT_WHEELS and "LGPL-3.0" in _declared(wheel):
        texts["LGPL-3.0"] = _QT + read(TEXTS / "LGPL-3.0.txt")
    for file in sorted(wheel.files or []):
        path = Path(str(file.locate()))
        is_notice = LICENCE_FILE.search(file.name) or file.parts[1:2] == ("licenses",)
        if is_notice and file.name != _QT_COMMERCIAL and path.is_file():
            texts[str(file)] = read(path)
    return "".join(section(name, text) for name, text in texts.items() if text.strip())


def _crates(wheel: Distribution) -> Iterator[tuple[str, str]]:
    """The Rust libraries compiled into a wheel, with their licences, from its bill of materials."""
    for file in wheel.files or []:
        if file.parent.name == "sboms" and file.suffix == ".json":
            for part in json.loads(file.read_text(encoding="utf-8")).get("components", []):
                if part.get("purl", "").startswith("pkg:cargo/") and part.get("scope") != "excluded":
                    authors = re.sub(r" *<[^>]*>", "", part.get("author", "")) or "its authors"
                    terms = " AND ".join(each.get("expression", "?") for each in part.get("licenses", [{}]))
                    yield f"{part['name']} {part['version']}, by {authors}", terms


def _is_permitted(terms: str) -> bool:
    """Whether each part of an SPDX expression offers a licence that asks only for a notice, and whose text is here."""
    offers = (re.findall(r"[\w.+-]+", part) for part in terms.split(" AND "))
    return all(any("PL-" not in name and (TEXTS / f"{name}.txt").is_file() for name in names) for names in offers)


def _is_in_sources(name: str) -> bool:
    return bool(re.search(rf"(?<!\S){re.escape(name)}(?![\w.-])", read(TEXTS / "SOURCES.txt"), re.IGNORECASE))


def _wheel_faults(name: str, wheel: Distribution) -> Iterator[str]:
    title = f"{name} {wheel.version}"
    if not _wheel_notice(wheel):
        yield f"{title}: its wheel holds no licence text."
    if re.search("GPL|MPL", _declared(wheel)) and not _is_in_sources(title):
        yield f"{title}: resources/licences/SOURCES.txt does not say where its source is."
    if name in _INCOMPLETE and not (TEXTS / (file := f"{_INCOMPLETE[name]}-{wheel.version}-third-party.txt")).is_file():
        yield f"{title}: make resources/licences/{file} with packaging/collect_notices.py."
    for crate, terms in _crates(wheel):
        if not _is_permitted(terms):
            yield f"{title}: it holds {crate}, under terms that resources/licences does not cover: {terms}."


def _bundle_faults(modules: Path, wheels: Collection[Distribution], covered: Collection[str]) -> Iterator[str]:
    """Whatever is in the bundle and belongs to nothing that has a notice."""
    names = {file.parts[0].partition(".")[0] for wheel in wheels for file in wheel.files or []}
    names |= {*sys.stdlib_module_names, "hydrodesk", "__pycache__"}
    for path in sorted(modules.iterdir()):
        is_known = path.name.partition(".")[0] in names or path.name.startswith(("hydrodesk-", *covered))
        if not is_known and not path.is_symlink():
            yield f"{path.name}: it comes from nothing that pyproject.toml says HydroDesk needs."
    for path in sorted({*modules.glob("*.libs/*"), *modules.rglob("*Qt6*"), *modules.rglob("libicu*")}):
        if not (path.is_symlink() or _CHECKED.match(path.name) or _is_in_sources(path.name)):
            yield f"{path.name}: find this library's licence, then name it in packaging/licences.py or in SOURCES.txt."


def without_terms(resources: Path) -> list[Path]:
    """The data and fonts with no `NAME.LICENSE` beside them, where their own name starts with NAME."""
    return [
        path
        for folder in ("data", "fonts")
        for path in sorted((resources / folder).rglob("*.*"))
        if not any(path.name.startswith(terms.stem) for terms in path.parent.glob("*.LICENSE"))
    ]


def write_licences(
    modules: Path, site: Path, pins: Collection[str], others: Mapping[str, Path], covered: Collection[str] = ()
) -> None:
    """Beside `modules`, the bundle's folder of packages. `site` has the wheels that `pins` name.

    `others` are the notices of what is not a wheel, by title, and `covered` how the names of their files begin.
    """
    installed = {name: next(iter(distributions(name=name, path=[str(site)])), None) for name in pins}
    wheels = {wheel.name: wheel for wheel in installed.values() if wheel is not None}
    resources = modules / "hydrodesk" / "resources"
    faults = [
        *(f"{name}: it is pinned, but not installed." for name, wheel in installed.items() if wheel is None),
        *(fault for name, wheel in wheels.items() for fault in _wheel_faults(name, wheel)),
        *_bundle_faults(modules, wheels.values(), covered),
        *(f"{path.name}: say its terms in a .LICENSE file beside it." for path in without_terms(resources)),
        *(f"{title}: {path} is missing." for title, path in others.items() if not path.is_file()),
    ]
    if faults:
        sys.exit("\n".join(["The bundle would lack a licence notice.", *faults]))

    own = {path.stem: path for path in (*TEXTS.glob("*.txt"), *resources.rglob("*.LICENSE"))}
    texts = {title: read(path) for title, path in {"HydroDesk": ROOT / "LICENSE", **own, **others}.items()}
    for name, wheel in wheels.items():
        text = _wheel_notice(wheel)
        if crates := "\n".join(f"{crate}: {terms}" for crate, terms in _crates(wheel)):
            text += section("Rust libraries compiled in. Each licence's text is in the file of its name.", crates)
        texts[f"{name}-{wheel.version}"] = text
    (folder := modules.parent / "licences").mkdir()
    for title, text in {**texts, "README": _README.format(version=VERSION)}.items():
        (folder / f"{title}.txt").write_text(text, encoding="utf-8")
    # The window lists these, and the self-test misses any that is gone.
    (resources / "bundled-licences.txt").write_text("\n".join(sorted(texts)), encoding="utf-8")
