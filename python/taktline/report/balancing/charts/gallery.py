"""Which charts a balance, a sweep or a comparison gets, as a picture and on a page."""

import math
from collections.abc import Sequence
from functools import partial

from taktline.balancing.compare import Comparison
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.report.balancing.charts.gantt import draw_gantt, gantt_height
from taktline.report.balancing.charts.plan_view import draw_plan, plan_height
from taktline.report.balancing.charts.precedence import plot_precedence, precedence_height
from taktline.report.balancing.charts.trade_offs import (
    COMPARISON_HEIGHT,
    plot_comparison,
    plot_sweep,
)
from taktline.report.balancing.charts.yamazumi import MODEL_FILLS, draw_model_loads, draw_yamazumi
from taktline.report.balancing.summary import staffing
from taktline.report.balancing.sweeps import curve_title
from taktline.report.balancing.work import duties_of
from taktline.report.common.canvas import Chart

_BARS_A_CHART = 36
_ROWS_A_GANTT = 36
_STATIONS_A_PLAN = 16
_MOST_PARTS = 4
_MOST_IN_A_GRAPH = 400
_MOST_COLUMNS_IN_A_GRAPH = 60


def _parts(sizes: Sequence[int], most: int) -> list[slice]:
    """A long line is cut into even parts, and a very long one is shown whole, without labels."""
    total = sum(sizes)
    count = math.ceil(total / most)
    if count > _MOST_PARTS:
        return [slice(0, len(sizes))]
    starts, done = [0], 0
    for at, size in enumerate(sizes):
        if at and done >= len(starts) * total / count:
            starts.append(at)
        done += size
    return [slice(*ends) for ends in zip(starts, [*starts[1:], len(sizes)], strict=True)]


def _titled(title: str, part: slice) -> str:
    return f"{title}, continued" if part.start else title


def _yamazumis(result: BalanceResult, title: str, highest: float = 0) -> list[Chart]:
    title, highest = f"{title}: {staffing(result)}", max(highest, result.longest_load or 0)
    return [
        Chart(_titled(title, part), 5, partial(draw_yamazumi, result, part, highest))
        for part in _parts([len(crew) for crew in duties_of(result)], _BARS_A_CHART)
    ]


def _of_layout(result: BalanceResult) -> list[Chart]:
    if result._question.plain:
        return []
    crews = duties_of(result)
    charts = [
        Chart(
            _titled("Plan view", part),
            plan_height(result, crews[part]),
            partial(draw_plan, result, part),
        )
        for part in _parts([1] * len(crews), _STATIONS_A_PLAN)
    ]
    for part in _parts(list(map(len, crews)), _ROWS_A_GANTT) if result.crew > 1 else ():
        draw = partial(draw_gantt, result, part)
        charts.append(Chart(_titled("Gantt chart", part), gantt_height(crews[part]), draw))
    return charts


def balance_page_charts(result: BalanceResult, before: BalanceResult | None) -> list[Chart]:
    if before:
        charts = _yamazumis(result, "Yamazumi chart, after", before.longest_load or 0)
        charts += _yamazumis(before, "Yamazumi chart, before", result.longest_load or 0)
    else:
        charts = _yamazumis(result, "Yamazumi chart")
    charts += _of_layout(result)
    stations = len(result.stations)
    if 1 < len(result.mix) <= len(MODEL_FILLS) and stations <= _BARS_A_CHART:
        charts.append(Chart("Load by model", 3, partial(draw_model_loads, result)))
    if len(result.line.tasks) <= _MOST_IN_A_GRAPH and stations <= _MOST_COLUMNS_IN_A_GRAPH:
        graph = partial(plot_precedence, result)
        charts.append(Chart("Precedence by station", precedence_height(result), graph))
    return charts


def balance_picture_charts(result: BalanceResult) -> list[Chart]:
    return _yamazumis(result, "Yamazumi chart") + _of_layout(result)


def trade_off_charts(result: SweepResult | Comparison) -> list[Chart]:
    if not result.valid:
        return []
    if isinstance(result, SweepResult):
        return [Chart(curve_title(result), 4.5, partial(plot_sweep, result))]
    return [Chart("Operators by layout", COMPARISON_HEIGHT, partial(plot_comparison, result))]
