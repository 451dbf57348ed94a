"""The precedence graph of a balance, with a column for each station."""

from itertools import pairwise

from taktline.balancing.model.result import BalanceResult
from taktline.common.errors import require_extra
from taktline.planning.result import PlanResult
from taktline.report.balancing.charts.marks import key_of, patch_style, station_axis
from taktline.report.balancing.palette import Palette
from taktline.report.balancing.parts import require_balance
from taktline.report.balancing.work import Step, duties_of, steps_in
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
_BROKEN: Style = {"color": RED, "linewidth": 1.4, "linestyle": "--", "zorder": 2}
_LEGS: Style = {"color": GREY, "linewidth": 0.8, "linestyle": ":"}


def _spots(result: BalanceResult) -> dict[Spot, Step]:
    """On a U, the way back lies under the way out."""
    columns = [steps_in(crew) for crew in duties_of(result)]
    legs = [[[s for s in steps if s.returning == back] for steps in columns] for back in (0, 1)]
    firsts = (0, max(map(len, legs[0])))
    return {
        (x, y): step
        for leg, first in zip(legs, firsts, strict=True)
        for x, steps in enumerate(leg)
        for y, step in enumerate(steps, first)
    }


def _rows(spots: dict[Spot, Step]) -> int:
    return 1 + max((y for _, y in spots), default=0)


def precedence_height(result: BalanceResult) -> float:
    return min(7.0, 1.1 + 0.42 * _rows(_spots(result)))


def _along(spot: Spot, step: Step) -> tuple[bool, int]:
    """A sort key that puts tasks in the order in which a unit meets them."""
    return step.returning, -spot[0] if step.returning else spot[0]


def _bow(start: Spot, end: Spot, taken: set[Spot], column: float, row: float) -> float:
    """How much an arrow bends, relative to its length, so as to miss the tasks in its way."""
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
    boxes, count = _spots(balance), len(balance.stations)
    palette = Palette(balance, categories=False)  # the critical path matters more here
    spots, rows = {box.task.id: spot for spot, box in boxes.items()}, _rows(boxes)
    width, height = size_in_points(ax)
    column, row = width / count, height / rows
    size = min(10, row * 0.45, column / 3.4)
    ax.bar(range(0, count, 2), rows, 1, -0.5, color=PALE, zorder=0)

    arrow = require_extra("matplotlib.patches").FancyArrowPatch
    critical, taken, lines = set(pairwise(balance.critical_path)), set(boxes), {}
    for end, box in boxes.items():
        for other in box.task.predecessors:
            if (start := spots.get(other)) is None:
                continue
            style = _CRITICAL if (other, box.task.id) in critical else _PLAIN
            if _along(end, box) < _along(start, boxes[start]):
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
        frame = {"boxstyle": "round,pad=0.22", **patch_style(palette.look(box))}
        text = short(box.task.id, max(3, letters_in(0.77 * column, size, box.task.id)))
        weight = "bold" if palette.is_bold(box) else "normal"
        label(ax, x, y, text, size, bbox=frame, zorder=3, weight=weight)
    if back := [y for (_, y), box in boxes.items() if box.returning]:
        ax.axhline(min(back) - 0.5, **_LEGS)
        lines["Above: the way out. Below: the way back"] = _LEGS
    ax.set(xlim=(-0.55, count - 0.45), ylim=(rows - 0.5, -0.5), yticks=[])
    ax.spines["left"].set_visible(False)
    station_axis(ax, balance.stations, range(count))
    legend(ax, key_of(palette), lines)
    return ax
