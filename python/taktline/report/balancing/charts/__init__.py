"""The charts of a balance, a sweep and a comparison."""

from taktline.report.balancing.charts.gantt import plot_gantt
from taktline.report.balancing.charts.plan_view import plot_layout
from taktline.report.balancing.charts.precedence import plot_precedence
from taktline.report.balancing.charts.trade_offs import plot_comparison, plot_sweep
from taktline.report.balancing.charts.yamazumi import plot_yamazumi

__all__ = [
    "plot_comparison",
    "plot_gantt",
    "plot_layout",
    "plot_precedence",
    "plot_sweep",
    "plot_yamazumi",
]
