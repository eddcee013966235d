"""The side panel that leads through a lesson."""

from dataclasses import dataclass, field

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QFrame, QLineEdit, QSizePolicy

from hydrodesk.i18n import tr
from hydrodesk.lessons.lesson import Lesson, Step
from hydrodesk.notices import InputError
from hydrodesk.ui.document import Document
from hydrodesk.ui.teaching.reader import Reader, set_markdown
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, icon_button, label, panel, row, set_state, stretched
from hydrodesk.ui.widgets.dialogs import run_once


@dataclass
class Progress:
    """`solved` has the answer given at each step."""

    lesson: Lesson
    step: int = 0
    solved: dict[int, str] = field(default_factory=dict)


class LessonPanel(QFrame):
    place_wanted = Signal(str)
    turned = Signal()
    closed = Signal()

    def __init__(self, document: Document, progress: Progress, *, is_strip: bool) -> None:
        """A strip is packed tight, to share the inputs' column in a window too narrow for a panel at its side."""
        super().__init__()
        self.setObjectName("lesson-strip" if is_strip else "lesson")
        self._document, self.progress, self.is_strip = document, progress, is_strip
        self.reader, self.count = Reader(), label("", "muted")
        self.question, self.verdict = label(bold=True, wrap=True), label(wrap=True)
        self.entry, self.unit = QLineEdit(), label("", "muted")
        self.entry.setAccessibleName(tr("Your answer"))
        self.check = button(tr("Check"), self._check)
        self.back, self.next = button(tr("Back"), lambda: self._go(-1)), button("", lambda: self._go(1), role="primary")
        self.print_button = icon_button("report", tr("Print the lesson"), "muted")
        self.close_button = icon_button("close", tr("Close the lesson"), "muted")
        answering = row(self.entry, self.unit, self.check, gap=4)
        margin, gap = (6, 2) if is_strip else (10, 6)
        self._asking = panel(column(self.question, answering, self.verdict, margin=margin, gap=gap), "footer")
        turning = row(self.back, STRETCH, self.count, STRETCH, self.next, margin=margin)
        if is_strip:
            turning.insertWidget(0, self.close_button)
            turning.insertWidget(1, self.print_button)
            self.reader.document().setDocumentMargin(8)
            self.reader.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            self.setLayout(stretched(column(self.reader, self._asking, turning, gap=0), 1))
        else:
            head = row(label(progress.lesson.title, bold=True, wrap=True), self.print_button, self.close_button, gap=0)
            head.setStretch(0, 1)
            head.setContentsMargins(12, 8, 4, 0)
            self.setLayout(column(head, self.reader, self._asking, turning, gap=0))
            self.setFixedWidth(theme.px(290))

        self._soon = QTimer(self, singleShot=True, interval=300)
        self._soon.timeout.connect(self._show_unit)
        document.changed.connect(self._soon.start)
        self.entry.returnPressed.connect(self._check)
        self.reader.followed.connect(lambda link: self.place_wanted.emit(link.removeprefix("go:")))
        self.print_button.clicked.connect(self._print)
        self.close_button.clicked.connect(self.closed)
        self._show_step()

    @property
    def step(self) -> Step:
        return self.progress.lesson.steps[self.progress.step]

    def _go(self, by: int) -> None:
        if self.progress.step + by == len(self.progress.lesson.steps):
            self.closed.emit()
            return
        self.progress.step += by
        self._show_step()
        for place in self.step.places[:1]:
            self.place_wanted.emit(place)
        self.turned.emit()

    def _show_step(self) -> None:
        step, index, last = self.step, self.progress.step, len(self.progress.lesson.steps) - 1
        answer = self.progress.solved.get(index)
        heading = f"### {step.title}" if index or self.is_strip else ""
        parts = [heading, step.text, *(["---", step.explanation] if answer else [])]
        self.reader.show_text("\n\n".join(parts))
        self.count.setText(f"{index} / {last}" * bool(index))
        self.back.setEnabled(index > 0)
        self.next.setText(tr("Finish") if index == last else tr("Next"))
        self._asking.setVisible(step.answer is not None)
        self.question.setText(step.question)
        self.entry.setText(answer or "")
        self._say(tr("Right.") if answer else "", "success")
        self._show_unit()

    def _show_unit(self) -> None:
        self.unit.setText(self.step.answer.unit(self._document.project) if self.step.answer else "")

    def _say(self, text: str, role: str) -> None:
        self.verdict.setText(text)
        self.verdict.setVisible(bool(text))
        set_state(self.verdict, "role", role)

    def _check(self) -> None:
        assert self.step.answer
        self._show_unit()
        try:
            is_right = self.step.answer.is_right(self._document.project, self.entry.text())
        except InputError as error:
            self._say(str(error), "warning")
            return
        if not is_right:
            self._say(tr("That is not what the window shows. Look again, and mind the unit."), "error")
            return
        self.progress.solved[self.progress.step] = self.entry.text()
        self._show_step()
        bar = self.reader.verticalScrollBar()
        QTimer.singleShot(0, self, lambda: bar.setValue(bar.maximum()))
        self.next.setFocus()

    def _print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        printer, document = QPrinter(), QTextDocument()
        printer.setDocName(self.progress.lesson.title)
        font = document.defaultFont()
        font.setPointSize(10)
        document.setDefaultFont(font)
        set_markdown(document, self.progress.lesson.handout())
        if run_once(QPrintDialog(printer, self)):
            document.print_(printer)
