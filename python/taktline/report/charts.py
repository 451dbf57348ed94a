"""Which charts a result gets. The first of them are its picture; a page has them all."""

from dataclasses import replace
from functools import partial

from taktline.balancing.check import check_balance
from taktline.balancing.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.errors import collected_notices, counted
from taktline.planning import PlanResult
from taktline.report.balance_charts import (
    draw_yamazumi,
    plot_precedence,
    plot_sweep,
    precedence_height,
)
from taktline.report.canvas import Chart, short
from taktline.report.sequence_charts import heat_map_height, plot_overload, plot_positions
from taktline.sequencing.result import SequenceResult

_WIDTH = 11
_STATIONS_A_CHART = 36
_MOST_IN_A_GRAPH = 400
_MOST_POSITION_CHARTS = 20


def before_of(result: BalanceResult) -> BalanceResult | None:
    """Today's balance at the result's cycle time, if the line has one."""
    if result.method == "given" or all(task.current is None for task in result.line.tasks):
        return None
    with collected_notices():
        return check_balance(result.line, None, result.cycle_time or None, None, result.mix or None)


def _yamazumis(result: BalanceResult, title: str) -> list[Chart]:
    """A long line is cut into parts, and a very long one is shown whole, without labels."""
    stations = result.stations
    parts = -(-len(stations) // _STATIONS_A_CHART)
    size = len(stations) if parts > 4 else -(-len(stations) // parts)
    title = f"{title}: {counted(len(stations), 'station')}"
    return [
        Chart(
            f"{title}, continued" if at else title,
            _WIDTH,
            5.4,
            partial(draw_yamazumi, result, stations[at : at + size]),
        )
        for at in range(0, len(stations), size)
    ]


def _of_balance(result: BalanceResult, everything: bool) -> list[Chart]:
    before = before_of(result) if everything else None
    charts = _yamazumis(result, "Yamazumi chart, after" if before else "Yamazumi chart")
    if before:
        charts += _yamazumis(replace(before, moves=result.moves), "Yamazumi chart, before")
    if everything and len(result.line.tasks) <= _MOST_IN_A_GRAPH:
        charts.append(
            Chart(
                "Precedence by station",
                _WIDTH,
                precedence_height(result),
                partial(plot_precedence, result),
            )
        )
    return charts


def _of_sequence(result: SequenceResult, everything: bool) -> list[Chart]:
    charts = [Chart("Overload", _WIDTH, heat_map_height(result), partial(plot_overload, result))]
    worst = sorted(result.stations, key=lambda station: -station.overload)
    shown = worst[: _MOST_POSITION_CHARTS if everything else 1]
    for name in (station.name for station in result.stations if station in shown):
        title = f"Worker positions at station {short(name, 40)}"
        charts.append(Chart(title, _WIDTH, 2.3, partial(plot_positions, result, name)))
    return charts


def charts_of(result: object, everything: bool) -> list[Chart]:
    if isinstance(result, PlanResult):
        return charts_of(result.balance, everything) + charts_of(result.sequence, everything)
    if isinstance(result, BalanceResult) and result.stations:
        return _of_balance(result, everything)
    if isinstance(result, SequenceResult) and result.sequence:
        return _of_sequence(result, everything)
    if isinstance(result, SweepResult) and result.valid:
        return [Chart("Cycle time against stations", _WIDTH, 5, partial(plot_sweep, result))]
    return []
