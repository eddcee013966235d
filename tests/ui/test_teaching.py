import re

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox

from hydrodesk.paths import MANUAL, RESOURCES
from hydrodesk.project.subjects import TABS
from hydrodesk.ui.self_test import _STEPS
from hydrodesk.ui.tabs import TAB_NAMES
from hydrodesk.ui.teaching.manual import PAGES
from hydrodesk.ui.teaching.reader import anchor_of
from tests.ui.user import (
    CTRL,
    button,
    click,
    dialogs,
    file_name,
    open_page,
    open_tab,
    press,
    settle,
    type_into,
)


def speak(window, language):
    window.menus.languages[language].trigger()
    settle()


def follow(reader, link):
    """Click the link's own words."""
    cursor = QTextCursor(reader.document())
    while cursor.charFormat().anchorHref() != link:
        assert cursor.movePosition(QTextCursor.MoveOperation.NextCharacter)
    reader.setTextCursor(cursor)
    reader.ensureCursorVisible()
    click(reader.viewport(), reader.cursorRect(cursor).center() - QPoint(2, 0))


def answer(panel, text):
    click(panel.entry)
    panel.entry.selectAll()
    QTest.keyClicks(panel.entry, text.replace("\N{NO-BREAK SPACE}", ""))
    QTest.keyClick(panel.entry, Qt.Key.Key_Return)
    settle()
    return panel.verdict.text()


def test_a_trainers_own_lesson_is_checked_against_the_live_result(window, tmp_path):
    (path := tmp_path / "mine.md").write_text(
        "# Mine\n<!-- example: neumuehle -->\n## Head\n[Here](go:nowhere/1)\n\n> Capacity?\n"
        "<!-- answer: energy.capacity_kw when site.gross_head_m=4.88 -->\n<b>Well done"
    )
    with dialogs(file_name(path)):
        window.menus.own_lesson.trigger()
    settle()
    panel = window.teacher.panel
    with dialogs(button("OK", "leads nowhere")):
        click(panel.next)
    type_into(window, "site.gross_head_m", "6")
    assert answer(panel, "101") == "First set “Gross head” to 4.88."
    type_into(window, "site.gross_head_m", "4.88")
    assert "not what the window shows" in answer(panel, "110")
    assert (answer(panel, "101,4"), panel.unit.text()) == ("Right.", "kW")
    assert "<b>Well done" in panel.reader.toPlainText()
    assert "answer:" not in panel.progress.lesson.handout() and "go:" not in panel.progress.lesson.handout()


def test_earlier_optimum_runs_stay_for_comparison(window, qtbot):
    click(window.start_page.examples["neumuehle-simplified"])
    type_into(window, "optimum.generations", "5")
    for key, value in (("optimum.mutation_pct", "40"), ("optimum.mutation_pct", "0"), ("finance.tariff", "0.2")):
        type_into(window, key, value)
        click(window.tabs.tab("costing").controls.start)
        qtbot.waitUntil(lambda: not window.tabs.tab("costing").runner.is_running, timeout=60_000)
        settle()
        names = [series.name for series in window.tabs.tab("costing").optimum.convergence.chart.series]
        assert ("Mutation rate 40" in names) == (value == "0")


def test_an_example_cannot_be_overwritten(yeripao):
    path = RESOURCES / "examples" / "mine.hydrodesk"
    with dialogs(file_name(path), button("OK", "own examples")):
        press(yeripao, Qt.Key.Key_S, CTRL)
    assert not path.exists()


def test_language_and_size_change_without_losing_work_or_place(yeripao):
    type_into(yeripao, "site.gross_head_m", "60.5")
    open_tab(yeripao, yeripao.tabs.tab("costing"))
    open_page(yeripao, 1)
    height = yeripao.tabs.tab("costing").design.fontMetrics().height()
    speak(yeripao, "fr")
    press(yeripao, Qt.Key.Key_F9)
    settle()
    assert (yeripao.tabs.currentWidget(), yeripao.tabs.tab("costing").pages.currentIndex()) == (
        yeripao.tabs.tab("costing"),
        1,
    )
    assert (
        "VAN" in yeripao.tabs.tab("costing").headline.texts() and "60,5 m" in yeripao.tabs.tab("costing").design.text()
    )
    qts_own = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    assert qts_own.buttons()[0].text().replace("&", "") == "Annuler"
    assert yeripao.tabs.tab("costing").design.fontMetrics().height() > 1.3 * height
    press(yeripao, Qt.Key.Key_F9)
    press(yeripao, Qt.Key.Key_Z, CTRL)
    assert (yeripao.tabs.tab("costing").design.fontMetrics().height(), yeripao.document.project.site.gross_head_m) == (
        height,
        125.8,
    )


def test_a_running_search_is_not_lost_to_a_change_of_size(small_search):
    click(small_search.tabs.tab("sizing").controls.step)
    with dialogs(button("OK", "search is running")):
        press(small_search, Qt.Key.Key_F9)
    assert small_search.tabs.tab("sizing").runner.is_running and not small_search.menus.projector.isChecked()


def test_f1_opens_the_manual_at_the_tab(yeripao):
    open_tab(yeripao, yeripao.tabs.tab("costing"))
    press(yeripao, Qt.Key.Key_F1)
    manual = yeripao.teacher.manual
    assert manual.reader.toPlainText().startswith("Costing")
    follow(manual.reader, "methods-costs.md#money")
    assert manual.contents.currentRow() == PAGES.index("methods-costs") and manual.reader.verticalScrollBar().value()
    QTest.keyClicks(manual.search, "meteostat")
    assert manual.reader.textCursor().selectedText() == "Meteostat"
    manual.search.setText("neumuhle site of tuhtan’s")
    assert manual.reader.textCursor().selectedText() == "Neumühle site of Tuhtan's"
    yeripao.menus.validation.trigger()
    assert "FAILS: 0" in manual.reader.toPlainText()


def test_every_page_of_the_manual_opens_at_its_top(yeripao):
    press(yeripao, Qt.Key.Key_F1)
    manual = yeripao.teacher.manual
    for name in (name for name in PAGES if name != "validation"):
        manual.reader.verticalScrollBar().setValue(400)
        manual.contents.scrollToItem(item := manual.contents.item(PAGES.index(name)))
        click(manual.contents.viewport(), manual.contents.visualItemRect(item).center())
        assert manual.reader.verticalScrollBar().value() == 0, name
    manual.hide()
    yeripao.teacher.show_manual("command-line")
    QTest.qWait(50)
    assert manual.reader.verticalScrollBar().value() == 0 < manual.reader.verticalScrollBar().maximum()


def test_the_manual_lists_the_guides_in_the_order_of_the_tabs():
    places = [PAGES.index(TABS[name].guide) for name in TAB_NAMES]
    assert places == sorted(places)


def test_the_manual_lists_every_page_and_its_links_hold():
    assert {path.stem for path in MANUAL.glob("*.md")} == set(PAGES)
    for path in [*MANUAL.rglob("*.md"), MANUAL.parent / "README.md"]:
        text = re.sub(r"`[^`]*`", "", path.read_text(encoding="utf-8"))
        for file, anchor in re.findall(r"\]\((?!go:)([^)#]*)#?([^)]*)\)", text):
            target = path.parent / file if file else path
            assert target.is_file(), (path, file)
            headings = re.findall("^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor else []
            assert not anchor or anchor in map(anchor_of, headings), (path, anchor)


def test_a_french_page_leads_to_its_english_original_and_back(window):
    speak(window, "fr")
    window.teacher.show_manual("files")
    manual = window.teacher.manual
    manual.reader.followed.emit("../files.md")
    assert manual.reader.toPlainText().startswith("Data files")
    click(manual.contents.viewport(), manual.contents.visualItemRect(manual.contents.currentItem()).center())
    assert manual.reader.toPlainText().startswith("Fichiers de données")


def test_the_help_menu_runs_the_self_test(window, qtbot):
    def wait_and_close(dialog):
        qtbot.waitUntil(dialog.progress.isHidden, timeout=300_000)
        lines = dialog.output.toPlainText().splitlines()
        assert len(lines) == len(_STEPS) + 1 and lines[-1].endswith("is complete."), lines
        button("Close")(dialog)

    with dialogs(wait_and_close):
        window.menus.self_test.trigger()


def test_every_paragraph_of_the_manual_is_laid_out(window):
    window.teacher.show_manual("window")
    manual, lost = window.teacher.manual, []
    for page in (page for page in PAGES if page != "validation"):
        manual.go_to(page)
        document = manual.reader.document()
        document.documentLayout().documentSize()
        blocks = map(document.findBlockByNumber, range(document.blockCount()))
        lost += [(page, block.text()) for block in blocks if block.text().strip() and not block.layout().lineCount()]
    assert lost == []
