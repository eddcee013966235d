import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from hydrodesk.subjects.costing.pages.tab import ALTERNATIVES
from hydrodesk.subjects.plant.automatic import units_of
from tests.ui.user import CTRL, button, click, click_row, dialogs, file_name, open_page, open_tab, press, type_into


def test_the_report_is_previewed_signed_and_saved(yeripao, tmp_path):
    (logo := QImage(2000, 500, QImage.Format.Format_RGB32)).fill(Qt.GlobalColor.red)
    logo.save(str(tmp_path / "logo.png"))
    (tmp_path / "broken.png").write_text("no picture")

    def sign_and_save(dialog):
        assert len(dialog.preview.pages) > 5
        click(author := dialog.form.rows["report.author"].editor)
        QTest.keyClicks(author, "<b>Me")
        for each in (dialog.choose_logo, dialog.pdf, dialog.workbook, dialog.choose_logo):
            click(each)
        button("Close")(dialog)

    files = [file_name(tmp_path / name) for name in ("logo.png", "site.pdf", "site.xlsx", "broken.png")]
    with dialogs(sign_and_save, *files, button("OK", "not a picture")):
        press(yeripao, Qt.Key.Key_P, CTRL)
    first = PdfReader(tmp_path / "site.pdf").pages[0]
    assert (
        "<b>Me" in first.extract_text() and "/XObject" in first["/Resources"] and yeripao.document.project.report.logo
    )
    assert (tmp_path / "site.xlsx").read_bytes().startswith(b"PK")


@pytest.mark.parametrize("typed", ["flows.xlsx", "flows"])
def test_the_window_asks_before_it_replaces_a_file(yeripao, tmp_path, typed):
    (path := tmp_path / "flows.xlsx").write_text("the user's")
    seen = []

    def save_twice(dialog):
        for _ in range(2):
            click(dialog.workbook)
            seen.append(path.read_bytes()[:2])
        button("Close")(dialog)

    name = file_name(tmp_path / typed)
    with dialogs(save_twice, name, button("Cancel", "flows.xlsx"), name, button("Replace", "flows.xlsx")):
        press(yeripao, Qt.Key.Key_P, CTRL)
    assert seen == [b"th", b"PK"]


def test_a_logo_that_was_cut_in_the_project_is_left_out_and_can_be_removed(yeripao):
    project = yeripao.document.project
    cut = project.report.model_copy(update={"logo": "iVBORw0KGgoAA"})
    yeripao.document.replace(project.model_copy(update={"report": cut}))

    def remove(dialog):
        assert dialog.preview.pages and dialog.logo_problem.isVisible()
        click(dialog.remove_logo)
        button("Close")(dialog)

    with dialogs(remove):
        press(yeripao, Qt.Key.Key_P, CTRL)
    assert not yeripao.document.project.report.logo


def named(name):
    def answer(dialog):
        dialog.findChild(QLineEdit).setText(name)
        button("OK")(dialog)

    return answer


def test_designs_are_kept_compared_and_taken_back(yeripao):
    open_tab(yeripao, yeripao.tabs.tab("costing"))
    open_page(yeripao, ALTERNATIVES)
    page, units = yeripao.tabs.tab("costing").alternatives, units_of(yeripao.document.project)
    with dialogs(named("=1+1")):
        click(yeripao.tabs.tab("costing").keep_first)
    open_tab(yeripao, yeripao.tabs.tab("sizing"))
    type_into(yeripao, "plant.units", "3")
    open_tab(yeripao, yeripao.tabs.tab("costing"))
    model = page.table.view.model()
    assert [model.index(row, 0).data() for row in range(2)] == ["Current design", "=1+1"]
    click_row(page.table, 1)
    with dialogs(button("Replace", "not kept")):
        click(page.use)
    assert yeripao.document.project.plant.units == units
    press(yeripao, Qt.Key.Key_Z, CTRL)
    assert yeripao.document.project.plant.units == 3
