"""Notices: the most serious in view, the rest one click away, each leading to its input."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QWidget

from hydrodesk.i18n import tr, tr_n
from hydrodesk.notices import Notice, Severity
from hydrodesk.results import most_serious_first
from hydrodesk.ui.theme import icon, theme
from hydrodesk.ui.widgets.basics import button, column, label, row, selectable, set_state, stretched

# From this window height on, there is room for a second warning.
_ROOMY_PX = 680
_COLOURS = {Severity.ERROR: "error", Severity.WARNING: "warning", Severity.INFO: "accent_text"}


class _Line(QWidget):
    def __init__(self, panel: "NoticePanel") -> None:
        super().__init__()
        self._key = ""
        self.symbol, self.text = QLabel(), selectable(label(wrap=True))
        self.link = button(tr("Go to input"), lambda: panel.input_requested.emit(self._key), role="link")
        self.setLayout(stretched(row(self.symbol, self.text, self.link, gap=6), 0, 1))

    def show_notice(self, notice: Notice, *, linked: bool) -> None:
        self._key = notice.key or ""
        self.symbol.setPixmap(icon(notice.severity, _COLOURS[notice.severity]).pixmap(theme.px(16)))
        self.text.setText(notice.message)
        self.link.setVisible(linked and bool(notice.key))


class NoticePanel(QFrame):
    """A `plain` panel lists every notice and links to no input. An `unfolded` one lists them all with their links."""

    input_requested = Signal(str)

    def __init__(self, *, plain: bool = False, unfolded: bool = False) -> None:
        super().__init__()
        self.setObjectName("notices")
        self.notices: list[Notice] = []
        self._plain, self._is_unfolded = plain, plain or unfolded
        self.lines: list[_Line] = []
        self._list = column(gap=4)
        self.more = button("", self._draw, role="link")
        self.more.setCheckable(True)
        layout = stretched(row(self._list, self.more, gap=4), 1)
        layout.setContentsMargins(8, 5, 6, 5)
        layout.setAlignment(self.more, Qt.AlignmentFlag.AlignTop)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        theme.changed.connect(self._draw)
        self.hide()

    def show_notices(self, notices: Sequence[Notice]) -> None:
        if (ordered := most_serious_first(notices)) != self.notices:
            self.notices = ordered
            self._draw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._draw()

    def _draw(self) -> None:
        unfolded = self._is_unfolded or self.more.isChecked()
        serious = sum(notice.severity != Severity.INFO for notice in self.notices)
        folded = min(max(serious, 1), 2 if self.window().height() >= theme.px(_ROOMY_PX) else 1)
        shown = self.notices if unfolded else self.notices[:folded]
        while len(self.lines) < len(shown):
            self.lines.append(_Line(self))
            self._list.addWidget(self.lines[-1])
        for index, line in enumerate(self.lines):
            if index < len(shown):
                line.show_notice(shown[index], linked=not self._plain)
            line.setVisible(index < len(shown))
        self.more.setVisible(len(self.notices) > folded and not self._is_unfolded)
        self.more.setText(tr("Show fewer") if unfolded else _count_text(self.notices[folded:]))
        if self.notices:
            set_state(self, "severity", str(self.notices[0].severity))
        self.setVisible(bool(self.notices))


def _count_text(hidden: Sequence[Notice]) -> str:
    serious = sum(notice.severity != Severity.INFO for notice in hidden)
    notes = len(hidden) - serious
    parts = [
        tr_n("+{count} warning", "+{count} warnings", serious).format(count=serious) if serious else "",
        tr_n("+{count} note", "+{count} notes", notes).format(count=notes) if notes else "",
    ]
    return ", ".join(filter(None, parts))
