"""A form built from the inputs' declarations, in groups that fold away."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from hydrodesk.i18n import titled, tr
from hydrodesk.notices import Notice, Severity
from hydrodesk.project.declare import Frozen
from hydrodesk.project.document import label as input_label
from hydrodesk.studies.background import without_waiting
from hydrodesk.ui.document import Document
from hydrodesk.ui.theme import set_icon, theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, icon_button, label, panel, row
from hydrodesk.ui.widgets.input_rows import InputRow, TableRow, input_row

# How soon a view looks again for a result that a worker had not finished.
ASK_AGAIN_MS = 150


@dataclass(frozen=True)
class Group:
    """`items` are the keys of inputs, and any widgets to stand among them."""

    title: str
    items: Sequence[str | QWidget]
    folded: bool = True


class _GroupBox(QWidget):
    def __init__(self, group: Group) -> None:
        super().__init__()
        self.header = button(group.title, role="group")
        self.header.setCheckable(True)
        self.grid = QGridLayout()
        self.grid.setSpacing(4)
        self.grid.setContentsMargins(4, 0, 0, 4)
        number, unit = (self.fontMetrics().horizontalAdvance("0" * digits) for digits in (12, 9))
        for index, width in enumerate((0, number, unit, theme.px(22))):
            self.grid.setColumnMinimumWidth(index, width)
        self.grid.setColumnStretch(0, 1)
        self._body = panel(self.grid)
        self.setLayout(column(self.header, self._body, gap=0))
        self.header.toggled.connect(self._unfold)
        self.header.setChecked(not group.folded)
        self._unfold(not group.folded)

    def _unfold(self, unfolded: bool) -> None:
        self._body.setVisible(unfolded)
        set_icon(self.header, "down" if unfolded else "right", "muted")


class Form(QScrollArea):
    problems_changed = Signal()

    def __init__(self, document: Document, groups: Sequence[Group]) -> None:
        super().__init__(widgetResizable=True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.viewport().setObjectName("page")
        self.rows: dict[str, InputRow] = {}
        self._boxes: dict[str, _GroupBox] = {}
        self.setWidget(self._lay_out(document, groups))
        self._again = QTimer(self, singleShot=True, interval=ASK_AGAIN_MS)
        self._again.timeout.connect(self._refresh)
        document.changed.connect(self._refresh)
        document.replacing.connect(self._forget_typing)

    def _lay_out(self, document: Document, groups: Sequence[Group]) -> QWidget:
        boxes = [self._build(group, document) for group in groups]
        key = icon_button("assumed", "", "warning")
        key.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        key.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        legend = row(key, label(tr("Assumed until you enter or confirm it"), "muted", wrap=True), gap=2)
        layout = column(*boxes, STRETCH, gap=0)
        if any(each.spec.assumption for each in self.rows.values()):
            layout.addLayout(legend)
        layout.setContentsMargins(10, 6, 0, 6)
        return panel(layout)

    def _add(self, each: InputRow) -> InputRow:
        self.rows[each.key] = each
        each.problem_changed.connect(self.problems_changed)
        return each

    def _build(self, group: Group, document: Document) -> _GroupBox:
        box = _GroupBox(group)
        for item in group.items:
            if isinstance(item, QWidget):
                box.grid.addWidget(item, box.grid.rowCount(), 0, 1, 4)
                continue
            self._boxes[item] = box
            self._add(input_row(item, document)).place(box.grid)
        return box

    def problems(self, *, now: bool = False) -> list[Notice]:
        """A notice for each field whose text is not in use. `now` does not wait for typing to pause."""
        for each in self.rows.values() if now else ():
            each.complain()
        problems = ((key, each.problem) for key, each in self.rows.items())
        return [Notice(Severity.ERROR, titled(input_label(key), text), key=key) for key, text in problems if text]

    def reveal(self, key: str) -> None:
        """Unfold an input's group, scroll to it and give it the keyboard."""
        editor = self.rows[key].editor
        if key in self._boxes:
            self._boxes[key].header.setChecked(True)
        editor.setFocus(Qt.FocusReason.TabFocusReason)
        # The group has its full height only after the next layout.
        QTimer.singleShot(30, self, lambda: self.ensureWidgetVisible(editor, 0, 90))

    def fold_group_of(self, key: str, *, folded: bool) -> None:
        self._boxes[key].header.setChecked(not folded)

    @property
    def unfolded(self) -> list[bool]:
        return [box.header.isChecked() for box in self.findChildren(_GroupBox)]

    def unfold(self, states: Sequence[bool]) -> None:
        for box, is_open in zip(self.findChildren(_GroupBox), states, strict=True):
            box.header.setChecked(is_open)

    def edit_table(self, key: str, drafts: Sequence[Frozen] = ()) -> None:
        table = self.rows[key]
        assert isinstance(table, TableRow)
        table.edit(drafts)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        # Some rows work out a whole study to show their automatic value.
        if not self.isVisible():
            return
        with without_waiting() as missed:
            self._show_rows()
        if missed:
            self._again.start()

    def _show_rows(self) -> None:
        for each in self.rows.values():
            each.refresh()
        for box in set(self._boxes.values()):
            box.setHidden(all(self.rows[key].editor.isHidden() for key in self.rows if self._boxes[key] is box))

    def _forget_typing(self) -> None:
        for each in self.rows.values():
            each.forget_typing()
