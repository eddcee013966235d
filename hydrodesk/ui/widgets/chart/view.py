"""A chart on its card: title, legend, plot, and a menu to copy or save it."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QFrame, QMenu, QSizePolicy, QStackedLayout

from hydrodesk.i18n import tr
from hydrodesk.results import Chart
from hydrodesk.results.flow_units import shown_chart
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import column, label, menu_button, row, stretched
from hydrodesk.ui.widgets.chart import export
from hydrodesk.ui.widgets.chart.legend import Legend
from hydrodesk.ui.widgets.chart.plot import Plot
from hydrodesk.ui.widgets.dialogs import save_export
from hydrodesk.ui.widgets.pictures import png_of


class ChartView(QFrame):
    def __init__(self, min_height: int = 190) -> None:
        super().__init__()
        self.setObjectName("card")
        self._min_height, self._asked_height = theme.px(min_height), 0
        self.setMinimumSize(theme.px(200), self._min_height)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.title, self.legend, self.plot = label(bold=True, wrap=True), Legend(), Plot()
        self.empty = label("", "muted", wrap=True)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedLayout()

        self.menu = menu = QMenu(self)
        image, clipboard = partial(export.as_image, self.plot, self.legend), QApplication.clipboard()
        menu.addAction(tr("Copy picture"), lambda: clipboard.setImage(image()))
        menu.addAction(tr("Copy data"), lambda: clipboard.setText(export.as_table(self.chart).delimited("\t")))
        menu.addAction(tr("Save as PNG…"), lambda: self._save(".png", png_of(image())))
        menu.addAction(tr("Save as SVG…"), lambda: self._save(".svg", export.as_svg(self.plot, self.legend)))
        menu.addAction(tr("Save as CSV…"), lambda: self._save(".csv", export.as_table(self.chart).csv_file()))
        menu.addSeparator()
        menu.addAction(tr("Reset zoom"), self.plot.reset_zoom)
        self._more = menu_button(menu, tr("Copy or save. Drag on the chart to zoom, double-click to reset."))
        self.plot.addActions(menu.actions())
        self.plot.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

        head = stretched(row(self.title, self._more), 1)
        head.setContentsMargins(6, 0, 0, 0)
        self.setLayout(stretched(column(head, self.legend, self._stack, margin=4, gap=0), 0, 0, 1))
        # Only now: a stack without a parent would flash its first widget as a window.
        self._stack.addWidget(self.plot)
        self._stack.addWidget(self.empty)
        theme.changed.connect(self._redraw)

    @property
    def chart(self) -> Chart:
        return self.plot.chart

    def show_chart(self, chart: Chart) -> None:
        chart = shown_chart(chart)
        self.title.setText(chart.title)
        self.setAccessibleName(chart.title)
        self.legend.show_chart(chart)
        self.plot.show_chart(chart)
        self._make_room()
        self.empty.setText(chart.empty)
        self._stack.setCurrentWidget(self.plot if chart.series else self.empty)
        self._more.setEnabled(bool(chart.series))

    def ask_for_height(self, height: int) -> None:
        """More than it needs, for a chart that a lesson is about. 0 takes that back."""
        self._asked_height = height
        self._make_room()

    def _make_room(self) -> None:
        """Each name down the side needs its line, and a long legend must not squeeze the plot."""
        line = self.fontMetrics().height()
        plain = max(self._min_height, theme.px(90) + len(self.chart.y.names) * line)
        self.setMinimumHeight(max(plain + max(self.legend.minimumHeight() - 2 * line, 0), self._asked_height))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def sizeHint(self) -> QSize:
        # pyqtgraph asks for 600 by 480, which would make every page scroll.
        return self.minimumSize()

    def hasHeightForWidth(self) -> bool:
        return False

    def _redraw(self) -> None:
        self.show_chart(self.chart)

    def _save(self, suffix: str, data: bytes) -> None:
        save_export(self, self.chart.title, suffix, data)
