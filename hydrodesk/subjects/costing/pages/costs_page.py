"""The Costs page: every item, the formula behind the one selected, and the way to change it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from hydrodesk.i18n import tr
from hydrodesk.models.formula_costs import Item
from hydrodesk.project.declare import Rows
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.results.typeset import typeset, typeset_glossary
from hydrodesk.subjects.costing.breakdown import Line, cost_lines
from hydrodesk.subjects.costing.breakdown_result import describe_breakdown
from hydrodesk.subjects.costing.formula_text import Explanation, explain
from hydrodesk.subjects.costing.pages.item_dialog import ItemDialog
from hydrodesk.ui.document import Document
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, button, column, label, panel, row
from hydrodesk.ui.widgets.page import ResultPage


class CostsPage(ResultPage):
    """`table_wanted` names an input whose table the user wants to edit."""

    table_wanted = Signal(str)
    input_wanted = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(charts=1, tables=1, chart_height=230)
        self._document = document
        self._lines: list[Line] = []
        self.table, chart = self.tables[0], self.charts[0]
        self.add = button(tr("Add items…"), lambda: self.table_wanted.emit("costs.added"))
        self.table.add_to_heading(self.add)
        self.table.setMinimumSize(theme.px(380), theme.px(300))

        self.title, self.formula = label(bold=True, wrap=True), label(scale=1.2, wrap=True)
        self.working, self.glossary = label(wrap=True), label("", "muted", scale=0.92, wrap=True)
        self._plain = ""
        copy = QAction(tr("Copy"), self)
        copy.triggered.connect(self._copy)
        for text in (self.formula, self.working, self.glossary):
            text.setTextFormat(Qt.TextFormat.RichText)
            # Copied as selected, a power would lose its place and read as more digits.
            text.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
            text.addAction(copy)
        self.change = button(tr("Change…"), self._change, role="primary")
        heading = row(self.title, self.change)
        heading.setStretch(0, 1)
        detail = panel(column(heading, self.formula, self.working, self.glossary, STRETCH, margin=10, gap=4), "card")
        right = column(detail, chart)
        right.setStretch(1, 1)
        body = row(self.table, right)
        body.setStretch(0, 1)
        body.setStretch(1, 1)
        layout = column(self.figures, body)
        layout.setStretch(1, 1)
        self.setLayout(layout)

        self.table.row_selected.connect(self._show_selection)
        self.table.view.activated.connect(self._change)
        chart.plot.row_clicked.connect(self.table.select_row)

    def show_project(self, project: Project) -> None:
        result, selected = describe_breakdown(project), self.table.selected_row
        self._lines = cost_lines(project)
        self.show_result(result)
        if selected is None or selected >= len(self._lines):
            selected = max(range(len(self._lines)), key=lambda line: self._lines[line].cost)
        self.table.select_row(selected)
        self._show_selection()

    def select_item(self, item: Item) -> None:
        for index, line in enumerate(self._lines):
            if line.item == item:
                self.table.select_row(index)

    def _show_selection(self) -> None:
        selected = self.table.selected_row
        self.change.setEnabled(selected is not None)
        self.charts[0].plot.highlight(selected)
        shown = Explanation(tr("Select one item")) if selected is None else explain(self._document.project, selected)
        self.title.setText(shown.title)
        working = "\n".join(filter(None, [shown.numbers, *shown.steps, shown.remark]))
        self._plain = "\n".join(filter(None, [shown.formula, working, shown.glossary]))
        for widget, text in (
            (self.formula, typeset(shown.formula)),
            (self.working, typeset(working, has_symbols=False)),
            (self.glossary, typeset_glossary(shown.glossary)),
        ):
            widget.setText(text)
            widget.setVisible(bool(text))

    def _copy(self) -> None:
        QApplication.clipboard().setText(self._plain)

    def _change(self) -> None:
        if (selected := self.table.selected_row) is None:
            return
        line = self._lines[selected]
        if line.item is None:
            (self.table_wanted if isinstance(INPUTS[line.key], Rows) else self.input_wanted).emit(line.key)
        else:
            before = self._document.project
            if changed := ItemDialog(self.window(), before, line.item).run():
                # A search may have ended while the dialog was open.
                self._document.edit(changed.model_copy(update={"results": self._document.project.results}), line.name)
