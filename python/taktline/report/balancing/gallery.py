"""Which charts a balance or a sweep gets, as a picture and on a page."""

import math
from functools import partial

from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.errors import counted
from taktline.report.balancing.charts import (
    MODEL_COLOURS,
    draw_model_loads,
    draw_yamazumi,
    plot_sweep,
)
from taktline.report.balancing.precedence_chart import plot_precedence, precedence_height
from taktline.report.common.canvas import Chart

_STATIONS_A_CHART = 36
_MOST_PARTS = 4
_MOST_IN_A_GRAPH = 400
_MOST_COLUMNS_IN_A_GRAPH = 60


def _yamazumis(result: BalanceResult, title: str, highest: float = 0) -> list[Chart]:
    """A long line is cut into parts, and a very long one is shown whole, without labels."""
    count = len(result.stations)
    parts = math.ceil(count / _STATIONS_A_CHART)
    size = count if parts > _MOST_PARTS else math.ceil(count / parts)
    title = f"{title}: {counted(count, 'station')}"
    highest = max(highest, result.longest_load or 0)
    return [
        Chart(
            f"{title}, continued" if at else title,
            5,
            partial(draw_yamazumi, result, slice(at, at + size), highest),
        )
        for at in range(0, count, size)
    ]


def balance_page_charts(result: BalanceResult, before: BalanceResult | None) -> list[Chart]:
    if before:
        charts = _yamazumis(result, "Yamazumi chart, after", before.longest_load or 0)
        charts += _yamazumis(before, "Yamazumi chart, before", result.longest_load or 0)
    else:
        charts = _yamazumis(result, "Yamazumi chart")
    stations = len(result.stations)
    if 1 < len(result.mix) <= len(MODEL_COLOURS) and stations <= _STATIONS_A_CHART:
        charts.append(Chart("Load by model", 3, partial(draw_model_loads, result)))
    if len(result.line.tasks) <= _MOST_IN_A_GRAPH and stations <= _MOST_COLUMNS_IN_A_GRAPH:
        graph = partial(plot_precedence, result)
        charts.append(Chart("Precedence by station", precedence_height(result), graph))
    return charts


def balance_picture_charts(result: BalanceResult) -> list[Chart]:
    return _yamazumis(result, "Yamazumi chart")


def sweep_charts(result: SweepResult) -> list[Chart]:
    if not result.valid:
        return []
    return [Chart("Cycle time against stations", 4.5, partial(plot_sweep, result))]
