import pytest

from hydrodesk.ui import about
from tests.ui.user import button, click, dialogs, settle


def read(dialog, title):
    contents = dialog.contents
    item = next(item for item in map(contents.item, range(contents.count())) if item.text() == title)
    contents.scrollToItem(item)
    click(contents.viewport(), contents.visualItemRect(item).center())
    assert dialog.text.isVisible()
    return dialog.text.toPlainText()


@pytest.mark.parametrize(
    ("language", "words", "close"), [("en", "BSD 3-clause licence", "Close"), ("fr", "BSD à 3 clauses", "Fermer")]
)
def test_about_leads_to_the_licences(window, language, words, close):
    def look(dialog):
        assert dialog.overview.isVisible() and words in dialog.overview.toPlainText()
        assert dialog.overview.verticalScrollBar().value() == 0
        assert "The HydroDesk contributors" in read(dialog, "HydroDesk")
        assert "GNU LESSER GENERAL PUBLIC LICENSE" in read(dialog, "LGPL-3.0")
        assert "qt-everywhere-src" in read(dialog, "SOURCES")
        assert "Alliance for Sustainable Energy" in read(dialog, "wind-turbines")
        button(close)(dialog)

    window.menus.languages[language].trigger()
    settle()
    with dialogs(button("Licences…", words), look):
        window.menus.about.trigger()
    with dialogs(button("OK")):
        window.menus.about.trigger()


def test_a_lost_text_is_named(window, monkeypatch, tmp_path):
    def look(dialog):
        assert "gone.txt cannot be read. Install HydroDesk again." in read(dialog, "gone")
        button("Close")(dialog)

    monkeypatch.setattr(about, "licence_files", lambda: {"gone": tmp_path / "gone.txt"})
    with dialogs(button("Licences…"), look):
        window.menus.about.trigger()
