import hashlib
import importlib
import json
import re
import shutil
import tomllib

import pytest

from hydrodesk.paths import MANUAL, RESOURCES
from hydrodesk.ui import licences as shown
from hydrodesk.ui.self_test import _Trial
from tests.lock import locked

ROOT = RESOURCES.parent
QT_TERMS = "LGPL-3.0-only OR GPL-2.0-only OR GPL-3.0-only"


@pytest.fixture
def build(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return importlib.import_module("licences")


class Bundle:
    """Laid out as on Windows, with made-up wheels."""

    def __init__(self, folder, build):
        self.lib, self.licences, self._build, self.pins = folder / "lib", folder / "licences", build, []
        self.resources = self.lib / "hydrodesk" / "resources"
        for name in ("data", "licences"):
            shutil.copytree(RESOURCES / name, self.resources / name)
        shutil.copy(ROOT / "LICENSE", self.resources.parent)

    def add(self, name, text=""):
        (self.lib / name).parent.mkdir(parents=True, exist_ok=True)
        (self.lib / name).write_text(text, encoding="utf-8")

    def install(self, name, version="1.0", terms="MIT", files=None):
        """In `files`, @ stands for the wheel's .dist-info folder."""
        files = {"@/licenses/LICENSE": f"© the authors of {name}"} if files is None else files
        files = files | {f"{name}/__init__.py": "", "@/METADATA": f"Name: {name}\nVersion: {version}\nLicense: {terms}"}
        files["@/RECORD"] = "\n".join(f"{file},," for file in files)
        for file, text in files.items():
            self.add(*(each.replace("@/", f"{name.lower()}-{version}.dist-info/") for each in (file, text)))
        self.pins.append(name)

    def write(self, **others):
        self._build.write_licences(self.lib, self.lib, self.pins, others)
        return {path.stem: path.read_text(encoding="utf-8") for path in self.licences.iterdir()}


@pytest.fixture
def bundle(tmp_path, build):
    return Bundle(tmp_path, build)


def with_crate(terms):
    crate = {"name": "fast", "version": "2.1", "purl": "pkg:cargo/fast@2.1", "licenses": [{"expression": terms}]}
    return {"@/LICENSE": "MIT", "@/sboms/rust.json": json.dumps({"components": [crate]})}


def test_the_project_is_under_the_bsd_licence():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    text = (ROOT / "LICENSE").read_text(encoding="utf-8")
    assert project["license"] == "BSD-3-Clause" and "LICENSE" in project["license-files"]
    assert "The HydroDesk contributors" in text and re.findall(r"^\d\.", text, re.MULTILINE) == ["1.", "2.", "3."]


@pytest.mark.parametrize(
    ("name", "md5"),
    [
        ("GPL-3.0", "1ebbd3e34237af26da5dc08a4e440464"),
        ("LGPL-3.0", "3000208d539ec061b899bce1d9ce9404"),
        ("LGPL-2.1", "4fbd65380cdd255951079008b364516c"),
    ],
)
def test_the_gnu_texts_are_unchanged(name, md5):
    """The checksums are those of Debian's copies."""
    text = (RESOURCES / "licences" / f"{name}.txt").read_text(encoding="utf-8")
    assert hashlib.md5(text.encode()).hexdigest() == md5


def test_all_data_and_fonts_have_terms_that_the_manual_lists(build):
    assert build.without_terms(RESOURCES) == []
    for page in MANUAL.rglob("licences.md"):
        text = page.read_text(encoding="utf-8")
        assert [path.name for path in RESOURCES.rglob("*.LICENSE") if f"`{path.stem}`" not in text] == [], page


def test_the_notices_are_for_the_pinned_versions(bundle):
    pins = locked("3.13")
    for name in ("PySide6_Essentials", "shiboken6", "deap", "moocore", "pyinstaller"):
        bundle.install(name, pins[name.lower().replace("_", "-")], "LGPL")
    for name in ("numpy", "scipy"):
        bundle.install(name, pins[name])
    texts, qt = bundle.write(), pins["pyside6-essentials"]
    assert f"qt-everywhere-src-{qt}.tar.xz" in texts["SOURCES"]
    for part in ("HarfBuzz", "Freetype", "LibPNG", "Independent JPEG Group", "PCRE2", "XSVG", "Wintab"):
        assert part in texts[f"Qt-{qt}-third-party"]


def test_the_installers_carry_what_hydrodesk_needs_and_no_tool(build):
    names = set(importlib.import_module("bundle").libraries())
    assert {"pyside6-essentials", "shiboken6", "pycparser", "tzdata"} <= names <= set(locked("3.13"))
    assert not names & {"pytest", "mypy", "pyinstaller", "hatchling", "setuptools", "packaging"}


@pytest.mark.parametrize(
    "files", [{"@/licenses/LicenseRef-Qt-Commercial.txt": "Licensees holding"}, {}], ids=["windows", "linux"]
)
def test_qt_gets_the_lgpl_instead_of_its_commercial_notice(bundle, files):
    bundle.install("shiboken6", "6.9.3", QT_TERMS, files)
    texts = bundle.write()
    assert texts["LGPL-3.0"].strip() in texts["shiboken6-6.9.3"] and "GNU GENERAL PUBLIC" in texts["GPL-3.0"]
    assert not any("Licensees holding" in text for text in texts.values())


def test_the_notices_of_code_inside_a_wheel_are_kept(bundle):
    inside = {"maths/fft/COPYING": "© fft", "@/licenses/vendor/terms.txt": "© vendor", "maths/license.py": "import"}
    bundle.install("maths", files=with_crate("(MIT OR Apache-2.0) AND Unicode-3.0") | inside)
    texts = bundle.write(Python=ROOT / "LICENSE")
    assert all(part in texts["maths-1.0"] for part in ("© fft", "© vendor", "fast 2.1"))
    assert "import" not in texts["maths-1.0"]
    assert {"HydroDesk", "README", "Python", "wind-turbines", "MIT", "Unicode-3.0"} <= set(texts)


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda bundle: bundle.install("bare", files={}), "bare 1.0: its wheel holds no licence"),
        (lambda bundle: bundle.install("blank", files={"@/LICENSE": "\n"}), "blank 1.0: its wheel holds no licence"),
        (
            lambda bundle: bundle.install("paid", terms="Other", files={"@/LicenseRef-Qt-Commercial.txt": "Pay"}),
            "paid 1.0: its wheel holds no licence",
        ),
        (lambda bundle: bundle.pins.append("absent"), "absent: it is pinned, but not installed"),
        (lambda bundle: bundle.add("stray/__init__.pyc"), "stray: it comes from nothing"),
        (lambda bundle: bundle.add("libreadline.so.8"), "libreadline.so.8: it comes from nothing"),
        (lambda bundle: bundle.install("deap", "1.4", "LGPL"), "deap 1.4: .*SOURCES.txt"),
        (lambda bundle: bundle.install("scipy", "9.0"), "SciPy-9.0-third-party.txt"),
        (lambda bundle: bundle.add("good.libs/libquadmath-0.so"), "libquadmath-0.so: find"),
        (lambda bundle: bundle.add("good/Qt6Charts.dll"), "Qt6Charts.dll: find"),
        (lambda bundle: bundle.install("rusty", files=with_crate("MIT AND LGPL-3.0")), "rusty 1.0: it holds fast 2.1"),
        (lambda bundle: bundle.add("hydrodesk/resources/data/prices.csv"), "prices.csv: say its terms"),
        (lambda bundle: bundle.add("hydrodesk/resources/fonts/Fancy.ttf"), "Fancy.ttf: say its terms"),
    ],
)
def test_the_build_stops_at_anything_without_a_notice(bundle, spoil, fault):
    bundle.install("good")
    spoil(bundle)
    with pytest.raises(SystemExit, match=fault) as stop:
        bundle.write()
    assert len(str(stop.value).splitlines()) == 2 and not bundle.licences.exists()


def test_an_installation_shows_its_own_texts_and_the_self_test_misses_a_lost_one(bundle, monkeypatch, tmp_path):
    bundle.install("good")
    written = bundle.write()
    monkeypatch.setattr(shown, "RESOURCES", bundle.resources)
    assert shown.licence_files() == {title: bundle.licences / f"{title}.txt" for title in written if title != "README"}
    _Trial(tmp_path).licences()
    (bundle.licences / "good-1.0.txt").unlink()
    with pytest.raises(RuntimeError, match=r"good-1\.0"):
        _Trial(tmp_path).licences()
    shutil.rmtree(bundle.licences)
    with pytest.raises(RuntimeError, match="LGPL"):
        _Trial(tmp_path).licences()
