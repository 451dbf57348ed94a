"""Charts of a balance and of a sweep."""

import textwrap
from collections.abc import Sequence
from typing import Any

from taktline.balancing.line import Task, time_for
from taktline.balancing.result import BalanceResult, Station
from taktline.balancing.sweep import SweepResult
from taktline.errors import InputError, quoted, require_extra
from taktline.exact import show
from taktline.report.canvas import (
    AMBER,
    BLUE,
    GREEN,
    GREY,
    INK,
    LIGHT_BLUE,
    PALE,
    RED,
    Axes,
    axes_for,
    label,
    legend,
    short,
    size_in_points,
)
from taktline.report.summary import with_unit
from taktline.report.text import printable


def _require_balance(result: object) -> None:
    if not isinstance(result, BalanceResult) or not result.stations:
        raise InputError(f"this chart needs a result with a balance, not {quoted(result)}")


def known_tasks(result: BalanceResult, station: Station) -> list[Task]:
    return [result.line.task(id) for id in station.tasks if id in result.line._index]


def mean_time(result: BalanceResult, task: Task) -> float:
    if not result.mix:
        return task.time
    work = sum(time_for(task, model) * demand for model, demand in result.mix.items())
    return work / sum(result.mix.values())


def _station_ticks(ax: Axes, stations: Sequence[Station], column_points: float) -> None:
    every = 1 + int(17 // column_points)
    ax.set_xticks(range(0, len(stations), every), [str(s.number) for s in stations[::every]])
    ax.set_xlabel("Station")


def _task_text(task: Task, letters: int, lines: int, named: bool) -> str:
    """Its id, and as much of its name as the box holds."""
    if not named or not task.name:
        return short(task.id, letters)
    *full, rest = textwrap.wrap(printable(f"{task.id} {task.name}"), letters) or [""]
    kept = full[: max(0, min(lines, 4) - 1)]
    return "\n".join([*kept, short(" ".join([*full[len(kept) :], rest]), letters)])


def plot_yamazumi(result: BalanceResult, ax: Axes | None = None) -> Axes:
    """Each station's tasks, stacked under the cycle line. Returns the axes."""
    _require_balance(result)
    return draw_yamazumi(result, result.stations, ax)


def draw_yamazumi(result: BalanceResult, stations: Sequence[Station], ax: Axes | None) -> Axes:
    ax = axes_for(ax, 11, 5)
    cycle = result.cycle_time or 0
    top = 1.09 * max(cycle, result.longest_load or 0) or 1
    width, height = size_in_points(ax)
    column = width / len(stations)
    moved, critical = {move.task for move in result.moves or ()}, set(result.critical_path)
    boxes, colours = [], []
    for x, station in enumerate(stations):
        bottom = 0.0
        for task in known_tasks(result, station):
            time = mean_time(result, task)
            boxes.append(
                [
                    (x - 0.43, bottom),
                    (x + 0.43, bottom),
                    (x + 0.43, bottom + time),
                    (x - 0.43, bottom + time),
                ]
            )
            colours.append(
                GREEN if task.id in moved else AMBER if task.id in critical else LIGHT_BLUE
            )
            size = min(9 if column > 100 else 8 if column > 45 else 7, time / top * height * 1.05)
            if size >= 5 and column > 14:
                lines = int(time / top * height / (1.3 * size))
                text = _task_text(task, int(column / (0.56 * size)), lines, named=column > 55)
                label(ax, x, bottom + time / 2, text, size)
            bottom += time
        if column > 18:
            over = station.load > cycle
            halo = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}
            text = f"{station.load:.4g}" if column > 30 else f"{station.load:.3g}"
            text = f"{station.load:.0f}" if "e+" in text else text
            label(
                ax,
                x,
                bottom + top / 100,
                text,
                8 if column > 30 else 7,
                va="bottom",
                color=RED if over else INK,
                bbox=halo,
            )
    edges = {"edgecolors": "white", "linewidths": 0.7 if column > 4 else 0}
    ax.add_collection(
        require_extra("matplotlib.collections").PolyCollection(boxes, facecolors=colours, **edges)
    )
    style: dict[str, Any] = {"color": RED, "linewidth": 1.2, "linestyle": "--"}
    ax.axhline(cycle, **style)
    ax.set(xlim=(-0.6, len(stations) - 0.4), ylim=(0, top))
    ax.set_ylabel(with_unit("Mean load" if len(result.mix) > 1 else "Load", result.line.unit))
    _station_ticks(ax, stations, column)
    fills = {
        "Task": LIGHT_BLUE,
        "On the critical path": AMBER,
        **({"Moved": GREEN} if moved else {}),
    }
    legend(ax, fills, {f"Cycle time {show(cycle, result.line.unit)}": style})
    return ax


def plot_precedence(result: BalanceResult, ax: Axes | None = None) -> Axes:
    """The precedence graph, with a column for each station. Returns the axes."""
    _require_balance(result)
    stations = result.stations
    ax = axes_for(ax, 11, precedence_height(result))
    spot = {
        task.id: (x, y)
        for x, s in enumerate(stations)
        for y, task in enumerate(known_tasks(result, s))
    }
    rows = 1 + max((y for _, y in spot.values()), default=0)
    width, height = size_in_points(ax)
    column, row = width / len(stations), height / rows
    size = min(10, row * 0.45, column / 3.4)
    ax.bar(range(0, len(stations), 2), rows, 1, -0.5, color=PALE, zorder=0)

    critical = set(result.critical_path)
    steps = set(zip(result.critical_path, result.critical_path[1:], strict=False))
    patches = require_extra("matplotlib.patches")
    for task in result.line.tasks:
        for other in task.predecessors if task.id in spot else ():
            if other not in spot:
                continue
            (x0, y0), (x1, y1) = spot[other], spot[task.id]
            # An arc bows out where a straight one would run through other tasks.
            length = abs(x1 - x0) * column + abs(y1 - y0) * row
            blocked = (x0 == x1 and y1 - y0 > 1) or (y0 == y1 and x1 - x0 > 1)
            bow = (
                min(0.8 * min(column, row if y0 == y1 else column) / length, 0.7) if blocked else 0
            )
            key = (other, task.id) in steps
            ax.add_artist(
                patches.FancyArrowPatch(
                    (x0, y0),
                    (x1, y1),
                    arrowstyle="-|>",
                    mutation_scale=size,
                    connectionstyle=f"arc3,rad={bow}",
                    shrinkA=size * 0.7,
                    shrinkB=size * (0.7 if x0 == x1 and not bow else 1.1),
                    color=RED if x1 < x0 else "#b7791f" if key else GREY,
                    linewidth=1.4 if key else 0.6,
                    zorder=1 + key,
                    in_layout=False,
                )
            )
    for id, (x, y) in spot.items():
        box = {
            "boxstyle": "round,pad=0.22",
            "facecolor": AMBER if id in critical else LIGHT_BLUE,
            "edgecolor": "none",
        }
        label(
            ax,
            x,
            y,
            short(id, max(3, 0.85 * column / (0.62 * size))),
            size,
            bbox=box,
            zorder=3,
            in_layout=False,
        )
    ax.set(xlim=(-0.5, len(stations) - 0.5), ylim=(rows - 0.5, -0.5), yticks=[])
    ax.spines["left"].set_visible(False)
    _station_ticks(ax, stations, column)
    legend(ax, {"Task": LIGHT_BLUE, "On the critical path": AMBER}, {})
    return ax


def precedence_height(result: BalanceResult) -> float:
    rows = max(len(station.tasks) for station in result.stations)
    return min(7.0, 1.1 + 0.48 * rows)


def plot_sweep(result: SweepResult, ax: Axes | None = None) -> Axes:
    """The cycle time against the number of stations, with each efficiency. Returns the axes."""
    if not isinstance(result, SweepResult) or not result.valid:
        raise InputError(f"this chart needs a sweep with a balance, not {quoted(result)}")
    ax = axes_for(ax, 11, 5)
    points = [point for point in result.points if point.cycle_time is not None]
    counts = [point.stations for point in points]
    cycles = [point.cycle_time or 0 for point in points]
    ideal = [cycle * (point.efficiency or 0) for cycle, point in zip(cycles, points, strict=True)]
    styles: dict[str, dict[str, Any]] = {
        "Shortest cycle found, and its efficiency": {"color": BLUE, "marker": "o", "markersize": 5},
        "Without idle time": {"color": GREY, "linestyle": ":"},
    }
    for values, style in zip((cycles, ideal), styles.values(), strict=True):
        ax.plot(counts, values, **style)
    for point, cycle in zip(points, cycles, strict=True) if len(points) <= 30 else ():
        ax.annotate(
            f"{point.efficiency:.0%}",
            (point.stations, cycle),
            (4, 6),
            textcoords="offset points",
            fontsize=8,
        )
    ax.xaxis.set_major_locator(
        require_extra("matplotlib.ticker").MaxNLocator(20, integer=True, min_n_ticks=1)
    )
    ax.set(xlabel="Stations", ylim=(0, 1.1 * max(cycles) or 1))
    ax.set_ylabel(with_unit("Cycle time", points[0].result.line.unit))
    ax.grid(axis="y", color=PALE)
    legend(ax, {}, styles)
    return ax
