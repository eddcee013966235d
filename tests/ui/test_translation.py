"""Every text in the window comes from the catalogue, shown with a made-up language."""

import re

import numpy as np
import polib
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QTabBar, QWidget

import hydrodesk
from hydrodesk import i18n
from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.lessons.shipped import shipped_lessons
from hydrodesk.subjects.costing.alternatives import with_alternative
from hydrodesk.subjects.equipment.inputs.real_plants import published_plants
from hydrodesk.subjects.money.inputs.rates import currencies
from hydrodesk.subjects.plant.built_plants_result import built_plants
from hydrodesk.subjects.wind.inputs.turbines import catalogue
from hydrodesk.ui.widgets.chart import ChartView
from hydrodesk.ui.widgets.table import TableView
from tests.builders import hourly_wind, wind_csv, with_file
from tests.catalogue import messages
from tests.ui.user import click, open_page, open_tab, settle, type_into

# Names, units and keys, and the buttons that Qt makes and translates itself.
UNTRANSLATED = {
    "HydroDesk",
    "kWh",
    "kg",
    "MWh",
    "kW",
    "MW",
    "km",
    "kV",
    "mm",
    "MPa",
    "Scroll",
    "Left",
    "Right",
    "Language",
    "Langue",
    "English",
    "Fran",
    "ais",
    # The markup of a typeset formula.
    "sup",
    "br",
}


def install_marked_language(folder):
    catalogue = polib.POFile()
    catalogue.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
    for text, plural in messages().items():
        forms = dict.fromkeys((0, 1), f"«{plural}»") if plural else {}
        catalogue.append(polib.POEntry(msgid=text, msgstr=f"«{text}»", msgid_plural=plural, msgstr_plural=forms))
    (folder / "translations").mkdir()
    catalogue.save(str(folder / "translations" / "fr.po"))
    i18n.set_language(["fr_BJ"])


def texts_in(window):
    for widget in window.findChildren(QWidget):
        yield re.sub("</?p>", "", widget.toolTip())
        yield from (action.text() for action in widget.actions() if isinstance(action, QAction))
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text()
        elif isinstance(widget, QComboBox):
            yield from map(widget.itemText, range(widget.count()))
        elif isinstance(widget, QTabBar):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, ChartView):
            chart = widget.chart
            yield from (chart.x.heading, chart.y.heading, *chart.x.names, *(each.name for each in chart.series))
        elif isinstance(widget, TableView):
            yield from (column.heading for column in widget.table.columns)
            yield from (cell for row in widget.table.rows for cell in row if isinstance(cell, str))


def open_every_page(window):
    for page in range(window.tabs.currentWidget().pages.count()):
        open_page(window, page)


def test_every_text_in_the_window_is_translatable(new_window, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(i18n, "RESOURCES", tmp_path)
    install_marked_language(tmp_path)
    window = new_window()
    click(window.start_page.examples["yeripao"])
    open_every_page(window)
    open_tab(window, window.tabs.tab("sizing"))
    type_into(window, "works.penstock_m", "50")
    type_into(window, "sizing.generations", "2")
    click(window.tabs.tab("sizing").controls.start)
    qtbot.waitUntil(lambda: not window.tabs.tab("sizing").runner.is_running, timeout=60_000)
    settle()
    type_into(window, "plant.units", "x")
    open_every_page(window)
    open_tab(window, window.tabs.tab("costing"))
    type_into(window, "optimum.generations", "2")
    click(window.tabs.tab("costing").controls.start)
    qtbot.waitUntil(lambda: not window.tabs.tab("costing").runner.is_running, timeout=60_000)
    window.document.edit(with_alternative(window.document.project, "1"), "")
    open_every_page(window)

    open_tab(window, window.tabs.tab("equipment"))
    type_into(window, "calibration.generations", "2")
    click(window.tabs.tab("equipment").controls.start)
    qtbot.waitUntil(lambda: not window.tabs.tab("equipment").runner.is_running, timeout=60_000)
    open_every_page(window)

    window.document.edit(
        with_file(window.document.project, "wind", wind_csv(hourly_wind(), {"dir": np.arange(8760) % 360})), ""
    )
    open_tab(window, window.tabs.tab("wind"))
    open_every_page(window)

    load = {"demand.isolated": True, "demand.tier3_homes": 50, "minigrid.diesel_kw": 5.0}
    window.document.edit(hydrodesk.change(window.document.project, load), "")
    open_tab(window, window.tabs.tab("minigrid"))
    open_every_page(window)

    texts = set(texts_in(window))
    outside = {text: re.findall("[A-Za-z]{2,}", re.sub("«.*»", "", text, flags=re.DOTALL)) for text in texts}
    formula = re.findall("[A-Za-z]{2,}", window.tabs.tab("costing").costs.formula.text())
    names = " ".join(plant.name for plant in published_plants())
    names += " ".join(["", *(f"{plant.name} {plant.country}" for plant in built_plants())])
    names += " ".join(["", *(turbine.name for turbine in catalogue())])
    names += " ".join(["", *(read_lesson(path).title for path in shipped_lessons())])
    untranslated = {*UNTRANSLATED, *currencies([]), *formula, *re.findall("[A-Za-z]{2,}", names)}
    assert len(texts) > 250
    assert [text for text, words in outside.items() if not set(words) <= untranslated] == []
