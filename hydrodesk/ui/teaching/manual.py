"""The manual's window."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QWidget

from hydrodesk.i18n import language, plain, tr
from hydrodesk.paths import MANUAL
from hydrodesk.project.subjects import AS_LISTED
from hydrodesk.ui.teaching.reader import Reader
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import column, panel, row, set_state
from hydrodesk.ui.widgets.dialogs import busy

PAGES = (
    *("first-project", "window", *(page for subject in AS_LISTED for page in subject.guides)),
    *(
        "report",
        "files",
        "lessons",
        "install",
        "licences",
        *(page for subject in AS_LISTED for page in subject.methods),
    ),
    *("validation", "accuracy", "command-line", "python", "inputs", "json", "project-file", "architecture"),
)


def page_text(name: str, *, original: bool = False) -> str:
    """In the window's language, or else in English."""
    paths = (MANUAL / language() / f"{name}.md", MANUAL / f"{name}.md")
    return next(path for path in paths[original:] if path.is_file()).read_text(encoding="utf-8")


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("HydroDesk manual"))
        self._texts = {name: page_text(name) for name in PAGES}
        self._is_validated = False
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.contents, self.reader = QListWidget(), Reader()
        self.contents.setWordWrap(True)
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.addItems([text.partition("\n")[0].lstrip("# ") for text in self._texts.values()])
        self.reader.setSearchPaths([str(MANUAL), str(MANUAL / language())])
        side = panel(column(self.search, self.contents, margin=8), "sidebar")
        side.setFixedWidth(theme.px(240))
        self.setLayout(row(side, self.reader, gap=0))
        self.resize((QSize(1000, 720) * theme.zoom).boundedTo(self.screen().availableSize() * 0.88))
        self.move(self.screen().availableGeometry().center() - self.rect().center())

        self.contents.currentRowChanged.connect(self._show_page)
        self.contents.clicked.connect(lambda index: self._show_page(index.row()))
        self.reader.followed.connect(self.go_to)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)

    def go_to(self, link: str) -> None:
        """`link` is a page's name or file, with any anchor."""
        file, _, anchor = link.partition("#")
        if (name := Path(file).stem) in PAGES:
            self.search.clear()
            self.contents.setCurrentRow(PAGES.index(name))
            if (MANUAL / language() / f"{name}.md").is_file():
                # A translation may point to its fuller original, one folder up.
                self.reader.show_text(page_text(name, original=file.startswith("../")))
        self.reader.scrollToAnchor(anchor)
        self.reader.setFocus()

    def _show_page(self, index: int) -> None:
        if PAGES[index] == "validation" and not self._is_validated:
            # It brings the studies with it, so it loads only now.
            from hydrodesk.validation.table import all_checks, as_markdown

            # Worked out on this computer, not read from the page.
            with busy():
                self._texts["validation"], self._is_validated = as_markdown(all_checks()), True
        self.reader.show_text(self._texts[PAGES[index]])
        self._find_next()

    def _filter(self, words: str) -> None:
        found = [bool(_pattern(words).search(_comparable(text))) for text in self._texts.values()]
        for index, has_words in enumerate(found):
            self.contents.setRowHidden(index, not has_words)
        set_state(self.search, "invalid", not any(found))
        if any(found) and not found[self.contents.currentRow()]:
            self.contents.setCurrentRow(found.index(True))
        self.reader.moveCursor(QTextCursor.MoveOperation.Start)
        self._find_next()

    def _find_next(self) -> None:
        pattern, text, cursor = (
            _pattern(self.search.text()),
            _comparable(self.reader.toPlainText()),
            self.reader.textCursor(),
        )
        if self.search.text() and (match := pattern.search(text, cursor.selectionEnd()) or pattern.search(text)):
            cursor.setPosition(match.start())
            cursor.setPosition(match.end(), QTextCursor.MoveMode.KeepAnchor)
            self.reader.setTextCursor(cursor)


def _comparable(text: str) -> str:
    """Letter for letter, without case, accents or typographic apostrophes."""
    return text.translate({ord(letter): plain(letter)[:1] or " " for letter in set(text)} | {ord("’"): "'"})


def _pattern(words: str) -> re.Pattern[str]:
    return re.compile(r"(?<!\w)" + r"\s+".join(map(re.escape, _comparable(words).split())))
