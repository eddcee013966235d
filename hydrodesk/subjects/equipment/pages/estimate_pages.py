"""The Estimate and Correlations pages."""

from PySide6.QtCore import Signal

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.subjects.equipment.correlations import Applied
from hydrodesk.subjects.equipment.correlations_result import SCOPE_NAMES, describe_correlations, details, in_scope
from hydrodesk.subjects.equipment.estimate import estimate_of
from hydrodesk.subjects.equipment.estimate_result import basis, cost_curves, similar_plants
from hydrodesk.subjects.equipment.plant_to_price import wanted_plant
from hydrodesk.subjects.equipment.use_in_costing import comparison_text
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import STRETCH, SideBySide, button, column, label, panel, row
from hydrodesk.ui.widgets.equation import EquationLabel
from hydrodesk.ui.widgets.page import ResultPage
from hydrodesk.ui.widgets.switch import Switch


class EstimatePage(ResultPage):
    """`cost_chosen` carries a cost for the Costing tab."""

    cost_chosen = Signal(float)

    def __init__(self) -> None:
        super().__init__(charts=2, tables=1, chart_height=215)
        self._cost = 0.0
        self.basis = label(wrap=True)
        self.use = button(tr("Use in Costing"), lambda: self.cost_chosen.emit(self._cost), "check", "primary")
        top = row(self.basis, self.use, gap=16)
        top.setStretch(0, 1)
        self.setLayout(column(top, row(*self.charts), *self.tables))

    def show_project(self, project: Project) -> None:
        self._cost = estimate_of(project).cost
        comparison = "" if wanted_plant(project).is_typed else comparison_text(project)
        self.basis.setText(f"{basis(project)} {comparison}".strip())
        self.show_result(Result(charts=cost_curves(project), tables=[similar_plants(project)]))
        self.tables[0].fit_height()


class CorrelationsPage(ResultPage):
    cost_chosen = Signal(float)

    def __init__(self) -> None:
        super().__init__(charts=1, tables=1, chart_height=220)
        self._project = Project()
        self._applied: list[Applied] = []
        self._selected_key = ""
        self.table, chart = self.tables[0], self.charts[0]
        self.scope = Switch([tr(name) for name in SCOPE_NAMES.values()])
        self.title, self.formula = label(bold=True), EquationLabel()
        self.basis, self.problems = label("", "muted", wrap=True), label("", "warning", wrap=True)
        self.use = button(tr("Use in Costing"), self._use, "check")
        texts = column(self.title, self.formula, self.basis, self.problems, gap=2)
        detail = row(texts, column(self.use, STRETCH), margin=8)
        detail.setStretch(0, 1)
        self.table.setMinimumHeight(theme.px(200))
        body = SideBySide(self.table, chart, (7, 3), 900)
        layout = column(row(self.scope, STRETCH), body, panel(detail, "card"))
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.table.row_selected.connect(self._show_selection)
        chart.plot.row_clicked.connect(self.table.select_row)

    def show_project(self, project: Project) -> Result:
        scope, selected = list(SCOPE_NAMES)[self.scope.index], self._selected_key
        result = describe_correlations(project, scope)
        self._project, self._applied = project, in_scope(project, scope)
        self.show_result(result)
        self.table.select_row(next((row for row, each in enumerate(self._applied) if each.key == selected), 0))
        self._show_selection()
        return result

    def _show_selection(self) -> None:
        self.charts[0].plot.highlight(row := self.table.selected_row)
        applied = None if row is None else self._applied[row]
        self._selected_key = applied.key if applied else self._selected_key
        texts = [applied.correlation.name, *details(self._project, applied)] if applied else [tr("Select one row")]
        widgets = (self.title, self.formula, self.basis, self.problems)
        for widget, text in zip(widgets, [*texts, "", "", ""], strict=False):
            widget.setText(text)
            widget.setVisible(bool(text))
        self.use.setVisible(bool(applied and applied.cost and applied.correlation.scope == "equipment"))

    def _use(self) -> None:
        if (row := self.table.selected_row) is not None:
            self.cost_chosen.emit(self._applied[row].cost)
