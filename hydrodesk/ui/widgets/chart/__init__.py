"""A chart drawn from its description."""

from hydrodesk.ui.widgets.chart.view import ChartView

__all__ = ["ChartView"]
