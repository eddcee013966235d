"""The shipped font: what it covers, and that the computer's own fonts change nothing but other scripts."""

import ast
import io
import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from pypdf import PdfReader

import hydrodesk
from hydrodesk import fonts
from hydrodesk.paths import MANUAL, RESOURCES
from hydrodesk.ui import self_test
from hydrodesk.ui.widgets.chart import export

PACKAGE = Path(hydrodesk.__file__).parent
OTHER_SCRIPTS = "नदी نهر"
LAY_OUT = """
import json, sys
from pathlib import Path
from PySide6.QtGui import QTextLayout
from PySide6.QtWidgets import QApplication, QWidget
from hydrodesk.project.examples import open_example
from hydrodesk.report.saving import save_report
from hydrodesk.ui.app import prepare
from hydrodesk.ui.window import MainWindow

folder, name = Path(sys.argv[1]), sys.argv[2]
collector, window = prepare(app := QApplication()), MainWindow()
window.show()
window.start_page.examples["yeripao"].click()
for _ in range(10):
    app.processEvents()
places = [each.geometry().getRect() for each in window.findChildren(QWidget) if each.isVisible()]
save_report(open_example("minna").with_value("site.name", name), folder / "report.pdf")
layout = QTextLayout(name.replace(" ", ""), app.font())
layout.beginLayout()
layout.createLine()
layout.endLayout()
# Qt 6.9 crashes when asked which font it took where there is none.
runs = layout.glyphRuns() if any(folder.glob("*.ttf")) else []
print(json.dumps([places, sorted({run.rawFont().familyName() for run in runs})]))
window.close()
"""


def shown_characters():
    """Those of the code's strings, the translations, lessons, examples, data and manual."""
    # The readers' strings are mostly what they look for in a file. Their messages are in the catalogue.
    code = (path for path in PACKAGE.rglob("*.py") if "readers" not in path.relative_to(PACKAGE).parts)
    nodes = (node for path in code for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    for path in (*RESOURCES.rglob("*"), *MANUAL.rglob("*")):
        if path.suffix in (".po", ".md", ".csv"):
            texts.append(path.read_text(encoding="utf-8"))
        elif path.suffix in (".json", ".hydrodesk"):
            texts.append(json.dumps(json.loads(path.read_bytes()), ensure_ascii=False))
    return {each for each in set("".join(texts)) if each >= " "} - {"\N{ZERO WIDTH NO-BREAK SPACE}"}


def test_every_style_has_every_character_that_is_shown_and_digits_of_one_width():
    shown = shown_characters()
    assert shown >= set("³²−×≥€ρœ’\N{NO-BREAK SPACE}")
    # Qt's French and a user's own text bring these.
    shown |= {"\N{NARROW NO-BREAK SPACE}", *map(chr, range(0xA0, 0x17F)), *map(chr, range(ord("α"), ord("ω") + 1))}
    for path in fonts.FILES.values():
        with TTFont(path) as font:
            glyphs = font.getBestCmap()
            assert sorted(each for each in shown if ord(each) not in glyphs) == [], path.name
            assert len({font["hmtx"][glyphs[ord(digit)]][0] for digit in "0123456789"}) == 1, path.name


def write_wide_font(path):
    """Every letter is a wide block. It has Latin too, so it would show wherever it was preferred."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 700), (900, 700), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    names = {code: f"uni{code:04X}" for code in (*range(32, 127), *map(ord, OTHER_SCRIPTS))}
    order = [".notdef", *names.values()]
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(order)
    builder.setupCharacterMap(names)
    builder.setupGlyf(dict.fromkeys(order, pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys(order, (1000, 0)))
    builder.setupHorizontalHeader(ascent=900, descent=-300)
    builder.setupNameTable({"familyName": "Wide", "styleName": "Regular", "psName": "Wide"})
    builder.setupOS2()
    builder.setupPost()
    # Qt takes a font for Devanagari only if it has rules for that script.
    builder.addOpenTypeFeatures("languagesystem dev2 dflt; feature locl { sub uni0041 by uni0042; } locl;")
    builder.save(path)


def lay_out(folder, settings=""):
    """In a process that sees only the fonts in `folder`."""
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}</dir><cachedir>{folder}/cache</cachedir>{settings}</fontconfig>", encoding="utf-8"
    )
    printed = subprocess.check_output(
        [sys.executable, "-c", LAY_OUT, folder, OTHER_SCRIPTS],
        env=os.environ | {"FONTCONFIG_FILE": str(folder / "fonts.conf")},
    )
    pages = PdfReader(io.BytesIO((folder / "report.pdf").read_bytes())).pages
    embedded = {
        re.sub(".*[/+]", "", font["/BaseFont"]) for page in pages for font in page["/Resources"]["/Font"].values()
    }
    lines = [re.sub(r"[^!-~\n]", "", page.extract_text()).split() for page in pages]
    return *json.loads(printed), embedded, lines


@pytest.mark.skipif(sys.platform != "linux", reason="fontconfig chooses the fonts only on Linux")
def test_the_computers_fonts_serve_other_scripts_and_move_nothing(tmp_path):
    (bare := tmp_path / "bare").mkdir()
    (other := tmp_path / "other").mkdir()
    write_wide_font(other / "wide.ttf")
    settings = """
        <match><edit name="family" mode="prepend" binding="strong"><string>Wide</string></edit></match>
        <match target="font">
            <edit name="hintstyle"><const>hintfull</const></edit><edit name="antialias"><bool>false</bool></edit>
        </match>"""
    places, _, embedded, lines = lay_out(bare)
    other_places, families, other_embedded, other_lines = lay_out(other, settings)
    assert len(places) > 100 and places == other_places
    assert len(lines) > 1 and lines == other_lines
    assert embedded == {"SourceSans3-Regular", "SourceSans3-Bold"}
    assert families == ["Wide"] and other_embedded == {*embedded, "Wide"}


def test_a_saved_svg_needs_no_font(yeripao):
    view = yeripao.tabs.tab("sizing").river.charts[0]
    view.show_chart(replace(view.chart, title="Débit <b> & m³/s\a"))
    root = ElementTree.fromstring(export.as_svg(view.plot, view.legend))
    pairs = [pair for group in root.iter() for pair in pairwise(group) if pair[1].tag.endswith("}text")]
    assert len(pairs) == len(root.findall(".//{*}text")) > 10
    assert pairs[0][1].text == "Débit <b> & m³/s"
    for shape, text in pairs:
        assert (shape.get("fill-opacity"), text.get("fill-opacity")) == ("1", "0")
        # The shape is as wide as the font's file says, less kerning and the outer margins.
        with TTFont(fonts.FILES[int(text.get("font-weight")), False]) as font:
            ems = sum(font["hmtx"][font.getBestCmap()[ord(each)]][0] for each in text.text.strip()) / 1000
        across = [float(x) for x in re.findall(r"([-\d.]+),", shape.get("d"))]
        assert max(across) - min(across) == pytest.approx(13 * ems, abs=3)


def test_the_self_test_tells_when_another_font_is_in_use(application, tmp_path, monkeypatch):
    trial = self_test._Trial(tmp_path)
    trial.font()
    monkeypatch.setitem(fonts.FILES, (400, False), fonts.FILES[700, False])
    with pytest.raises(RuntimeError, match="SourceSans3-Bold"):
        trial.font()
