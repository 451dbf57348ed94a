"""The loads of a balance, and the curve of a sweep."""

import math
import textwrap
from collections.abc import Sequence

from taktline.balancing.model.result import BalanceResult, Station
from taktline.balancing.sweep import SweepResult
from taktline.common.decimals import show
from taktline.common.errors import InputError, quoted, require_extra
from taktline.planning.solve import PlanResult
from taktline.report.balancing.parts import require_balance
from taktline.report.balancing.stacks import FILLS, Box, kinds_in, stacks_of
from taktline.report.common.canvas import (
    BLUE,
    GREY,
    INK,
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
    whole_ticks,
)
from taktline.report.common.summary import with_unit
from taktline.report.common.text import printable

MODEL_COLOURS = (BLUE, "#e69f00", "#009e73", "#cc79a7", "#56b4e9", GREY)
_CYCLE_LINE: Style = {"color": RED, "linewidth": 1.2, "linestyle": "--"}
_BAR = 0.86  # of a station's column
_SMALLEST_FONT = 5
_MOST_LINES = 5  # in a box
_MOST_LABELLED_POINTS = 30


def station_axis(ax: Axes, stations: Sequence[Station]) -> None:
    column = size_in_points(ax)[0] / len(stations)
    every = 1 + int((5 + 6 * len(str(stations[-1].number))) // column)
    ax.set_xticks(range(0, len(stations), every), [str(s.number) for s in stations[::every]])
    ax.set(xlabel="Station", xlim=(-0.55, len(stations) - 0.45))


def _cycle_line(ax: Axes, result: BalanceResult, fills: dict[str, str]) -> None:
    cycle = result.cycle_time or 0
    ax.axhline(cycle, **_CYCLE_LINE)
    legend(ax, fills, {f"Cycle time {show(cycle, result.line.unit)}": _CYCLE_LINE})


def _rounded(time: float, top: float, digits: int) -> str:
    """With as many decimals as give these digits to a time at the top of the chart."""
    return show(round(time, max(0, digits - 1 - math.floor(math.log10(top)))))


def _box_text(box: Box, time: str, width: float, height: float, size: float) -> str:
    """The task's id, and as much of its name and time as a box of these points holds."""
    if width < 50:
        return short(box.task.id, letters_in(width + 4, size, box.task.id))
    title = printable(f"{box.task.id} {box.task.name}")
    letters = letters_in(width, size, title)
    room = max(1, min(_MOST_LINES, int(height / (1.25 * size))))
    if len(lines := textwrap.wrap(f"{title.strip()} ({time})", letters)) > room:
        lines = textwrap.wrap(title, letters)
        lines[room - 1 :] = [short(" ".join(lines[room - 1 :]), letters)]
    return "\n".join(lines).rstrip()


def _draw_stacks(ax: Axes, stacks: list[list[Box]], top: float) -> None:
    width, height = size_in_points(ax)
    column = width / len(stacks)
    font = 9 if column > 100 else 8 if column > 45 else 7
    corners, colours = [], []
    for x, stack in enumerate(stacks):
        left, right, low = x - _BAR / 2, x + _BAR / 2, 0.0
        for box in stack:
            high, points = low + box.time, box.time / top * height
            corners.append([(left, low), (right, low), (right, high), (left, high)])
            colours.append(FILLS[box.kind])
            if (size := min(font, 1.05 * points)) >= _SMALLEST_FONT and column > 14:
                text = _box_text(box, _rounded(box.time, top, 4), 0.98 * column, points, size)
                label(ax, x, (low + high) / 2, text, size)
            low = high
    boxes = require_extra("matplotlib.collections").PolyCollection
    edge = 0.7 if column > 4 else 0
    ax.add_collection(boxes(corners, facecolors=colours, edgecolors="white", linewidths=edge))


def _label_loads(ax: Axes, stations: Sequence[Station], cycle: float, top: float) -> None:
    width, height = size_in_points(ax)
    if (column := width / len(stations)) <= 18:
        return
    size, digits = (8, 4) if column > 30 else (7, 3)
    point = top / height
    for x, load in enumerate(station.load for station in stations):
        # Above the cycle line, where that would strike the number through.
        base = cycle if 0 < cycle - load < (size + 3) * point else load
        text, colour = _rounded(load, top, digits), RED if load > cycle else INK
        label(ax, x, base + 2 * point, text, size, va="bottom", color=colour)


def draw_yamazumi(result: BalanceResult, part: slice, highest: float, ax: Axes | None) -> Axes:
    """A part of the stations, with room for a load of `highest` so that charts share a scale."""
    ax = axes_for(ax, 5)
    stations, cycle = result.stations[part], result.cycle_time or 0
    top = 1.07 * max(cycle, highest) or 1
    _draw_stacks(ax, stacks_of(result)[part], top)
    _label_loads(ax, stations, cycle, top)
    ax.set_ylim(0, top)
    ax.set_ylabel(with_unit("Mean load" if len(result.mix) > 1 else "Load", result.line.unit))
    station_axis(ax, stations)
    _cycle_line(ax, result, {kind: FILLS[kind] for kind in kinds_in(result)})
    return ax


def plot_yamazumi(result: BalanceResult | PlanResult, ax: Axes | None = None) -> Axes:
    """Each station's tasks, stacked under the cycle line. Returns the axes."""
    balance = require_balance(result)
    return draw_yamazumi(balance, slice(None), balance.longest_load or 0, ax)


def draw_model_loads(result: BalanceResult, ax: Axes) -> None:
    """The mean hides that one model may take far longer than the cycle at a station."""
    ax = axes_for(ax, 3)
    width, fills = _BAR / len(result.mix), {}
    for index, (model, colour) in enumerate(zip(result.mix, MODEL_COLOURS, strict=False)):
        lefts = [x - _BAR / 2 + index * width for x in range(len(result.stations))]
        loads = [station.model_loads[model] for station in result.stations]
        ax.bar(lefts, loads, width, align="edge", color=colour)
        fills[f"Model {short(model, 14)}"] = colour
    ax.set_ylabel(with_unit("Load", result.line.unit))
    station_axis(ax, result.stations)
    _cycle_line(ax, result, fills)


def plot_sweep(result: SweepResult, ax: Axes | None = None) -> Axes:
    """The cycle time against the number of stations, with each efficiency. Returns the axes."""
    if not isinstance(result, SweepResult) or not result.valid:
        raise InputError(f"this chart needs a sweep with a balance, not {quoted(result)}")
    ax = axes_for(ax, 5)
    points = [point for point in result.points if point.cycle_time is not None]
    counts = [point.stations for point in points]
    cycles = [point.cycle_time or 0 for point in points]
    shares = [point.efficiency or 0 for point in points]
    found: Style = {"color": BLUE, "marker": "o", "markersize": 5}
    ideal: Style = {"color": GREY, "linestyle": ":"}
    ax.plot(counts, cycles, **found)
    ax.plot(counts, [cycle * share for cycle, share in zip(cycles, shares, strict=True)], **ideal)
    if len(points) <= _MOST_LABELLED_POINTS:
        for count, cycle, share in zip(counts, cycles, shares, strict=True):
            text = f"{share:.1%}" if len(points) <= 15 else f"{share:.0%}"
            ax.annotate(text, (count, cycle), (2, 6), textcoords="offset points", fontsize=8)
    whole_ticks(ax)
    ax.set(xlabel="Stations", ylim=(0, 1.1 * max(cycles) or 1))
    ax.set_ylabel(with_unit("Cycle time", result.line.unit))
    ax.grid(axis="y", color=PALE)
    legend(ax, {}, {"Shortest cycle found, and its efficiency": found, "Without idle time": ideal})
    return ax
