"""Moved to `charts`."""

from taktline.report.balancing.charts import plot_precedence

__all__ = ["plot_precedence"]
