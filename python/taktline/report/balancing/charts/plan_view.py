"""The line from above: the path of the units, and the stations and operators along it.

A station is one unit wide. Heights are in inches on a chart of the default size.
"""

from collections.abc import Sequence

from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.errors import counted, require_extra
from taktline.planning.result import PlanResult
from taktline.report.balancing.charts.marks import rounded
from taktline.report.balancing.parts import require_balance
from taktline.report.balancing.work import Duty, Step, duties_of
from taktline.report.common.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    Axes,
    Span,
    Style,
    axes_for,
    fitted,
    label,
    legend,
    letters_in,
    rectangles,
    short,
    size_in_points,
)

_HALF = 0.46  # of a station's width
_MARGIN = 0.07  # of the width, at each end of the path
_BOX, _PATH = 1.05, 0.3  # heights
_LEAST_LABELLED, _DOT = 26, 8  # points of width
_SMALL = 6.5  # the font of names and machines
_MUTED = "#52606d"
_STATION: Style = {"facecolor": "#d9e8f6", "edgecolor": BLUE}
_ACROSS: Style = {"facecolor": "#fbe6ba", "edgecolor": "#b7791f"}
_EMPTY: Style = {"facecolor": "none", "edgecolor": GREY, "linestyle": ":"}
_FLOW: Style = {"color": "#c3cad1", "linewidth": 11, "solid_capstyle": "butt", "zorder": 0.5}
_OPERATOR: Style = {"marker": "o", "linestyle": "", "color": INK, "markersize": 6}


class _Floor:
    """Collects the boxes and operators of a plan, and writes what fits in them."""

    def __init__(self, ax: Axes, result: BalanceResult, count: int, height: float) -> None:
        self.ax, self.result = ax, result
        self.margin = _MARGIN * count
        self.ends = (-0.5 - self.margin, count - 0.5 + self.margin)
        width, points = size_in_points(ax)
        self.column = 1.1 * width / (self.ends[1] - self.ends[0])
        self.inch = points / height
        self.size = 0 if self.column < _LEAST_LABELLED else 8.5 if self.column > 70 else 7
        self._boxes: dict[str, tuple[Style, list[Span]]] = {}
        self._operators: list[tuple[float, float]] = []
        ax.set(xlim=self.ends, ylim=(height, 0))
        ax.set_axis_off()

    def box(self, name: str, style: Style, x: float, top: float, bottom: float) -> None:
        self._boxes.setdefault(name, (style, []))[1].append((x - _HALF, x + _HALF, top, bottom))

    def tasks(self, x: float, top: float, bottom: float, steps: Sequence[Step]) -> None:
        """Lists the tasks by name if there is room, or else by id, and then their machines."""
        if not self.size or not steps:
            return
        width, height = 1.8 * _HALF * self.column, (bottom - top) * self.inch
        tasks, size = [step.task for step in steps], self.size
        machines = list(dict.fromkeys(kind for task in tasks for kind in task.machine))
        if machines and height > 4 * size:
            rows = [machines[0], ", ".join(machines[1:])] if width < 90 else [", ".join(machines)]
            lines = [short(row, letters_in(1.2 * width, _SMALL, row)) for row in rows if row]
            text = "\n".join(lines)
            label(self.ax, x, bottom - 0.02, text, _SMALL, va="bottom", style="italic")
            taken = 1.25 * _SMALL * len(lines)
            height, bottom = height - taken, bottom - taken / self.inch
        lines = fitted(", ".join(task.id for task in tasks), width, height, size)
        if width > 75 and len(tasks) * 1.25 * _SMALL <= height and any(t.name for t in tasks):
            size = max(_SMALL, min(8, width / 17, height / len(tasks) / 1.25))
            titles = (f"{task.id} {task.name}".strip() for task in tasks)
            lines = [short(title, letters_in(1.1 * width, size, title)) for title in titles]
        elif lines[-1].endswith("…") and len(tasks) > 1:
            lines[-1] = f"({counted(len(tasks), 'task')})"
        label(self.ax, x, (top + bottom) / 2, "\n".join(lines), size)

    def operators(self, x: float, y: float, duty: Duty) -> None:
        """Draws a dot for each operator, and under the dots the load of one."""
        if not self.size:
            return
        count, cycle = duty.turns, self.result.cycle_time or 0
        if _DOT * count < 0.85 * self.column:
            places = (x + (dot - (count - 1) / 2) * _DOT / self.column for dot in range(count))
            self._operators += [(place, y) for place in places]
        else:
            self._operators.append((x - _DOT / self.column, y))
            label(self.ax, x - 2 / self.column, y, f"×{count}", self.size, ha="left")
        style = {"color": RED, "weight": "bold"} if duty.load > cycle else {"color": _MUTED}
        text = rounded(duty.load, max(cycle, duty.load) or 1, 3)
        label(self.ax, x, y + 0.15, text, self.size, **style)

    def title(self, x: int, y: float, station: Station) -> None:
        if self.size:
            text = fitted(station.label, 0.85 * self.column, 1, self.size + 0.5)[0]
            label(self.ax, x, y, text, self.size + 0.5, weight="bold")
        elif x % (1 + int(26 // self.column)) == 0:
            label(self.ax, x, y, str(station.number), 7)

    def flow(self, x: float, y: float, word: str, heading: str) -> None:
        """An arrow on the path, with a word above it."""
        self.ax.plot(x, y, marker=heading, color=INK, markersize=6, linestyle="")
        label(self.ax, x, y - 0.11, word, 8, va="bottom")

    def finish(self) -> None:
        for style, spans in self._boxes.values():
            # Outlines would run together on a very long line.
            rectangles(self.ax, spans, **{**style, "linewidth": min(0.8, self.column / 25)})
        lines: dict[str, Style] = {"Path of the units": {**_FLOW, "linewidth": 7}}
        if self._operators:
            self.ax.plot(*zip(*self._operators, strict=True), **_OPERATOR)
            lines["Operator, and the load of each"] = _OPERATOR
        legend(self.ax, {name: style for name, (style, _) in self._boxes.items()}, lines)


def _draw_duty(floor: _Floor, x: int, top: float, duty: Duty | None, name: str) -> None:
    if duty is None or not duty.station.operators:
        floor.box("Not staffed", _EMPTY, x, top, top + _BOX)
        return
    floor.box(name, _STATION, x, top, top + _BOX)
    floor.operators(x, top + 0.11, duty)
    floor.tasks(x, top + 0.35, top + _BOX - 0.02, duty.steps)


def _draw_straight(floor: _Floor, crews: Sequence[Sequence[Duty]], first: bool, last: bool) -> None:
    """The left side lies above the path, as it does for units that go to the right."""
    sided = floor.result.layout == "two-sided"
    y = _PATH / 2 + (_BOX + 0.05 if sided else 0.15)
    floor.ax.plot(floor.ends, (y, y), **{**_FLOW, "linewidth": 14})
    floor.flow(floor.ends[0] + floor.margin / 2, y, "entry" if first else "", ">")
    floor.flow(floor.ends[1] - floor.margin / 2, y, "exit" if last else "", ">")
    above, below = y - _PATH / 2 - _BOX, y + _PATH / 2
    for x, crew in enumerate(crews):
        floor.title(x, y, crew[0].station)
        if sided and (crew[0].operator or not crew[0].steps):
            by_side = {duty.operator: duty for duty in crew}
            _draw_duty(floor, x, above, by_side.get(1), "A side's tasks")
            _draw_duty(floor, x, below, by_side.get(2), "A side's tasks")
            continue
        for at, duty in enumerate(crew):
            name = "An operator's tasks" if duty.operator else "A station's tasks"
            _draw_duty(floor, x, below + at * (_BOX + 0.05), duty, name)
    for word, top in (("Left", above), ("Right", below)) if sided else ():
        label(floor.ax, floor.ends[0] + floor.margin / 2, top + _BOX / 2, word, 9, weight="bold")


def _draw_bend(floor: _Floor, out: float, back: float, closed: bool) -> None:
    left, right = floor.ends
    if not closed:
        for y in (out, back):
            floor.ax.plot((left, right), (y, y), **_FLOW)
        return
    path = require_extra("matplotlib.path").Path
    turn, apex = right - floor.margin, right + 0.05 * floor.margin
    points = [(left, out), (turn, out), (apex, out), (apex, back), (turn, back), (left, back)]
    codes = [path.MOVETO, path.LINETO, *[path.CURVE4] * 3, path.LINETO]
    style = {"edgecolor": _FLOW["color"], "linewidth": _FLOW["linewidth"], "zorder": 0.5}
    patch = require_extra("matplotlib.patches").PathPatch
    floor.ax.add_artist(patch(path(points, codes), fill=False, **style))


def _draw_u(floor: _Floor, crews: Sequence[Sequence[Duty]], first: bool, last: bool) -> None:
    """Operators stand inside the U, so one that works on both legs has a box that spans it."""
    out, back = 0.3, 0.3 + 2 * _BOX + 2 * _PATH
    top, middle, bottom = out + 0.14, (out + back) / 2, back - 0.14
    _draw_bend(floor, out, back, last)
    start = floor.ends[0] + floor.margin / 2
    floor.flow(start, out, "entry" if first else "", ">")
    floor.flow(start, back, "exit" if first else "", "<")
    for word, y in (("Way\nout", out + 0.45), ("Way\nback", back - 0.55)):
        label(floor.ax, start, y, word, 9, weight="bold")
    for x, (duty, *_) in enumerate(crews):
        going = [step for step in duty.steps if not step.returning]
        coming = [step for step in duty.steps if step.returning]
        upper, lower = top if going else middle - 0.28, bottom if coming else middle + 0.28
        if going and coming:
            floor.box("Works across the U", _ACROSS, x, upper, lower)
        elif duty.station.operators:
            floor.box("Works on one leg", _STATION, x, upper, lower)
        else:
            floor.box("Not staffed", _EMPTY, x, upper, lower)
        floor.title(x, middle - 0.17 if floor.size else out - 0.17, duty.station)
        if duty.station.operators:
            floor.operators(x, middle, duty)
        floor.tasks(x, top, middle - 0.28, going)
        floor.tasks(x, middle + 0.28, bottom, coming)


def _depth(result: BalanceResult, crews: Sequence[Sequence[Duty]]) -> float:
    if result.layout == "u":
        return 2 * _BOX + 2 * _PATH + 0.45
    if result.layout == "two-sided":
        return 2 * _BOX + _PATH + 0.1
    return max(map(len, crews)) * (_BOX + 0.05) + _PATH + 0.15


def plan_height(result: BalanceResult, crews: Sequence[Sequence[Duty]]) -> float:
    return min(8.0, 0.7 + _depth(result, crews))


def draw_plan(result: BalanceResult, part: slice, ax: Axes | None) -> Axes:
    crews = duties_of(result)[part]
    ax = axes_for(ax, plan_height(result, crews))
    floor = _Floor(ax, result, len(crews), _depth(result, crews))
    first, last = (crews[end][0].station is result.stations[end] for end in (0, -1))
    (_draw_u if result.layout == "u" else _draw_straight)(floor, crews, first, last)
    floor.finish()
    return ax


def plot_layout(result: BalanceResult | PlanResult, ax: Axes | None = None) -> Axes:
    """The line from above: the U with the stations that work across it, the two sides, or the
    operators along a straight line. Returns the axes."""
    return draw_plan(require_balance(result), slice(None), ax)
