"""The precedence graph of a balance, with a column for each station."""

from itertools import pairwise

from taktline.balancing.model.result import BalanceResult
from taktline.common.errors import require_extra
from taktline.planning.solve import PlanResult
from taktline.report.balancing.charts import station_axis
from taktline.report.balancing.parts import require_balance
from taktline.report.balancing.stacks import FILLS, kinds_in, stacks_of
from taktline.report.common.canvas import (
    BROWN,
    GREY,
    PALE,
    RED,
    Axes,
    Style,
    axes_for,
    label,
    legend,
    letters_in,
    short,
    size_in_points,
)

Spot = tuple[int, int]  # a column and a row

_PLAIN: Style = {"color": GREY, "linewidth": 0.6, "zorder": 1}
_CRITICAL: Style = {"color": BROWN, "linewidth": 1.4, "zorder": 2}
_BROKEN: Style = {"color": RED, "linewidth": 1.4, "zorder": 2}


def precedence_height(result: BalanceResult) -> float:
    rows = max(len(station.tasks) for station in result.stations)
    return min(7.0, 1.1 + 0.42 * rows)


def _bow(start: Spot, end: Spot, taken: set[Spot], column: float, row: float) -> float:
    """How far an arc bends, for its length. A straight one may run through other tasks."""
    (x0, y0), (x1, y1) = start, end
    steps = abs(x1 - x0) or abs(y1 - y0)
    between = ((x0 + (x1 - x0) * k / steps, y0 + (y1 - y0) * k / steps) for k in range(1, steps))
    if taken.isdisjoint(between):
        return 0
    length = abs(complex((x1 - x0) * column, (y1 - y0) * row))
    return min(0.8 * (min(column, 2 * row) if x0 == x1 else min(column, row)) / length, 0.7)


def plot_precedence(result: BalanceResult | PlanResult, ax: Axes | None = None) -> Axes:
    """The precedence graph, with a column for each station. Returns the axes."""
    balance = require_balance(result)
    ax = axes_for(ax, precedence_height(balance))
    stacks = stacks_of(balance)
    boxes = {(x, y): box for x, stack in enumerate(stacks) for y, box in enumerate(stack)}
    spots = {box.task.id: spot for spot, box in boxes.items()}
    rows = max(1, *map(len, stacks))
    width, height = size_in_points(ax)
    column, row = width / len(stacks), height / rows
    size = min(10, row * 0.45, column / 3.4)
    ax.bar(range(0, len(stacks), 2), rows, 1, -0.5, color=PALE, zorder=0)

    arrow = require_extra("matplotlib.patches").FancyArrowPatch
    critical, taken, lines = set(pairwise(balance.critical_path)), set(boxes), {}
    for end, box in boxes.items():
        for other in box.task.predecessors:
            if (start := spots.get(other)) is None:
                continue
            style = _CRITICAL if (other, box.task.id) in critical else _PLAIN
            if end[0] < start[0]:
                style = lines["Precedence broken"] = _BROKEN
            bow = _bow(start, end, taken, column, row)
            shape = {
                "arrowstyle": "-|>",
                "mutation_scale": size,
                "connectionstyle": f"arc3,rad={bow}",
                "shrinkA": size * 0.7,
                "shrinkB": size * (0.7 if start[0] == end[0] and not bow else 1.1),
            }
            ax.add_artist(arrow(start, end, in_layout=False, **shape, **style))
    for (x, y), box in boxes.items():
        frame = {"boxstyle": "round,pad=0.22", "facecolor": FILLS[box.kind], "edgecolor": "none"}
        text = short(box.task.id, max(3, letters_in(0.77 * column, size, box.task.id)))
        label(ax, x, y, text, size, bbox=frame, zorder=3)
    ax.set(ylim=(rows - 0.5, -0.5), yticks=[])
    ax.spines["left"].set_visible(False)
    station_axis(ax, balance.stations)
    legend(ax, {kind: FILLS[kind] for kind in kinds_in(balance)}, lines)
    return ax
