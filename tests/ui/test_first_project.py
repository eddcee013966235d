"""The manual's walk-through, step by step. With HYDRODESK_PICTURES=1 it also renews the manual's pictures."""

import os
import re

import pytest
from pypdf import PdfReader
from PySide6.QtTest import QTest

import hydrodesk
from hydrodesk.i18n import tr
from hydrodesk.numerals import exact
from hydrodesk.paths import MANUAL
from hydrodesk.report.saving import save_report
from hydrodesk.ui.language import apply_language
from hydrodesk.ui.teaching.manual import page_text
from tests.ui.user import (
    WATERWAY,
    choose,
    click,
    click_row,
    dialogs,
    hidden_figures,
    open_page,
    open_tab,
    paste,
    type_into,
)


@pytest.mark.parametrize("language", ["en", "fr"])
def test_it_can_be_followed(new_window, language, qtbot, tmp_path):
    def picture(name):
        assert not hidden_figures(window)
        if os.environ.get("HYDRODESK_PICTURES"):
            QTest.qWait(1000)
            window.grab().save(
                str(MANUAL / "images" / f"{name}{'' if language == 'en' else '-' + language}.png"), quality=0
            )

    apply_language(language)
    window, page = new_window(), page_text("first-project")
    click(window.start_page.new_button)
    site = window.tabs.tab("site")
    click(site.form.users["grid"])
    choose(site.form.rows["site.continent"].editor, tr("Africa"))
    type_into(window, "site.gross_head_m", "80")
    with dialogs(paste(re.findall("`(.*)`", page)[0])):
        click(site.form.months)
    assert site.verdict.text() == tr("Undecided")
    type_into(window, "finance.tariff", exact(0.18))
    picture("site")
    click(site.go_on)
    summary = window.tabs.currentWidget()
    type_into(window, "site.name", page.partition("\n")[0].lstrip("# "))
    assumed = hydrodesk.run("summary", window.document.project)
    type_into(window, "site.low_flow_m3s", exact(0.3))
    steady = hydrodesk.run("summary", window.document.project)
    assert steady["capacity_kw"] > assumed["capacity_kw"] and steady["loss_probability"] < assumed["loss_probability"]
    assert summary.verdict.text() != tr("Undecided")
    picture("summary")

    open_tab(window, sizing := window.tabs.tab("sizing"))
    type_into(window, "works.penstock_m", "260")
    type_into(window, "works.line_km", "3")
    before = hydrodesk.run("costing", window.document.project)["npv"]
    click(sizing.controls.start)
    qtbot.waitUntil(lambda: not sizing.runner.is_running and sizing.optimise.use.isEnabled(), timeout=120_000)
    model = sizing.optimise.table.view.model()
    marks = [model.index(row, 0).data().lower() for row in range(model.rowCount())]
    click_row(sizing.optimise.table, [tr("Best NPV").lower() in mark for mark in marks].index(True))
    click(sizing.optimise.use)
    assert hydrodesk.run("costing", window.document.project)["npv"] > 0.98 * before
    picture("front")

    open_page(window, WATERWAY)
    save_report(window.document.project, tmp_path / "site.pdf")
    open_tab(window, summary)
    assert summary.verdict.text() in PdfReader(tmp_path / "site.pdf").pages[0].extract_text()
