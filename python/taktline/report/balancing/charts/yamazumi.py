"""The loads of a balance: each operator's tasks in a stack, and each model's load."""

from collections.abc import Sequence

from taktline.balancing.model.result import BalanceResult
from taktline.common.titles import model_titles
from taktline.planning.result import PlanResult
from taktline.report.balancing.charts.marks import (
    CYCLE_LINE,
    SMALLEST_FONT,
    backing,
    cycle_key,
    draw_boxes,
    key_of,
    leg_key,
    rounded,
    station_axis,
)
from taktline.report.balancing.palette import Palette
from taktline.report.balancing.parts import require_balance
from taktline.report.balancing.work import (
    BACK,
    Duty,
    Step,
    duties_of,
    load_title,
    operator_mark,
    operator_title,
)
from taktline.report.common.canvas import (
    BLUE,
    GREY,
    INK,
    RED,
    Axes,
    Style,
    axes_for,
    fitted,
    label,
    legend,
    letters_in,
    short,
    size_in_points,
)

MODEL_FILLS: tuple[Style, ...] = tuple(
    {"facecolor": colour, "hatch": hatch, "edgecolor": "white", "linewidth": 0}
    for colour, hatch in zip(
        (BLUE, "#e69f00", "#009e73", "#cc79a7", "#56b4e9", GREY),
        ("", "///", "...", "xxx", "---", "\\\\\\"),
        strict=True,
    )
)
_BAR = 0.86  # of a column
_CREW_GAP = 0.4  # between stations that have a bar for each operator
_MOST_LINES = 5  # in a box

Bar = tuple[float, Duty]  # with its place along the axis


def _box_text(step: Step, time: str, width: float, height: float, size: float) -> str:
    """The task's id, and as much of its name and time as a box of these points holds."""
    id, mark = step.task.id, BACK * step.returning
    if width < 50:
        return mark + short(id, letters_in(width + 4, size, id) - len(mark))
    title, height = f"{mark}{id} {step.task.name}".strip(), min(height, _MOST_LINES * 1.3 * size)
    lines = fitted(f"{title} ({time})", width, height, size)
    return "\n".join(fitted(title, width, height, size) if lines[-1].endswith("…") else lines)


def _draw_stacks(
    ax: Axes, bars: Sequence[Bar], palette: Palette, column: float, top: float
) -> None:
    height = size_in_points(ax)[1]
    font = 9 if column > 100 else 8 if column > 45 else 7
    boxes = []
    for x, duty in bars:
        low = 0.0
        for step in duty.steps:
            high, look = low + step.time / duty.turns, palette.look(step)
            boxes.append(((x - _BAR / 2, x + _BAR / 2, low, high), look))
            points = (high - low) / top * height
            if (size := min(font, 1.05 * points)) >= SMALLEST_FONT and column > 14:
                bold = palette.is_bold(step)
                width = (0.9 if bold and column > 50 else 0.98) * column
                text = _box_text(step, rounded(step.time, top, 4), width, points, size)
                weight = "bold" if bold else "normal"
                label(ax, x, (low + high) / 2, text, size, weight=weight, **backing(look))
            low = high
    draw_boxes(ax, boxes, 0.7 if column > 4 else 0)


def _label_loads(ax: Axes, bars: Sequence[Bar], cycle: float, column: float, top: float) -> None:
    size, digits = (8, 4) if column > 30 else (7, 3 if top >= 1 else 2)
    point = top / size_in_points(ax)[1]
    for x, duty in bars:
        load, over = duty.load, duty.load > cycle
        # The number goes above the cycle line if the line would strike it through.
        base = cycle if 0 < cycle - load < (size + 3) * point else load
        style = {"color": RED if over else INK, "weight": "bold" if over else "normal"}
        label(ax, x, base + 2 * point, rounded(load, top, digits), size, va="bottom", **style)


def _bars(crews: Sequence[Sequence[Duty]], gap: float) -> tuple[list[Bar], list[float]]:
    """The bars with their places, and the middle of each station."""
    bars: list[Bar] = []
    middles, x = [], 0.0
    for crew in crews:
        bars += [(x + at, duty) for at, duty in enumerate(crew)]
        middles.append(x + (len(crew) - 1) / 2)
        x += len(crew) + gap
    return bars, middles


def _operator_axis(ax: Axes, result: BalanceResult, bars: Sequence[Bar], column: float) -> None:
    """Labels the operators, between the bars and the labels of the stations."""
    name = operator_title if column > 42 else operator_mark
    ax.xaxis.remove_overlapping_locs = False
    marks = [name(result, duty.operator) for _, duty in bars]
    ax.set_xticks([x for x, _ in bars], marks, minor=True, fontsize=7.5)
    ax.tick_params(axis="x", which="minor", length=0)
    ax.tick_params(axis="x", which="major", length=0, pad=16)
    for text in ax.get_xticklabels():
        text.set_weight("bold")
    if name is operator_mark:
        ax.set_xlabel(f"{'Side' if result.layout == 'two-sided' else 'Operator'}, and station")


def draw_yamazumi(result: BalanceResult, part: slice, highest: float, ax: Axes | None) -> Axes:
    """Draws some of the stations, with room for a load of `highest` so charts share a scale."""
    ax = axes_for(ax, 5)
    cycle, palette = result.cycle_time or 0, Palette(result)
    bars, middles = _bars(duties_of(result)[part], _CREW_GAP if result.crew > 1 else 0)
    top = 1.07 * max(cycle, highest) or 1
    column = size_in_points(ax)[0] / (bars[-1][0] + 1)
    _draw_stacks(ax, bars, palette, column, top)
    if column > 16:
        _label_loads(ax, bars, cycle, column, top)
    station_axis(ax, result.stations[part], middles, turns=result.parallel > 1)
    if result.crew > 1 and column > 7:
        _operator_axis(ax, result, bars, column)
    ax.set(xlim=(-0.55, bars[-1][0] + 0.55), ylim=(0, top), ylabel=load_title(result))
    ax.axhline(cycle, **CYCLE_LINE)
    legend(ax, key_of(palette), leg_key(result) | cycle_key(result))
    return ax


def plot_yamazumi(result: BalanceResult | PlanResult, ax: Axes | None = None) -> Axes:
    """Each operator's tasks, stacked under the cycle line. Returns the axes."""
    balance = require_balance(result)
    return draw_yamazumi(balance, slice(None), balance.longest_load or 0, ax)


def draw_model_loads(result: BalanceResult, ax: Axes) -> None:
    """The mean hides that one model may take far longer than the cycle at a station."""
    ax = axes_for(ax, 3)
    stations, width, fills = result.stations, _BAR / len(result.mix), {}
    for index, (model, style) in enumerate(zip(result.mix, MODEL_FILLS, strict=False)):
        lefts = [x - _BAR / 2 + index * width for x in range(len(stations))]
        loads = [station.model_loads[model] / max(1, station.operators) for station in stations]
        ax.bar(lefts, loads, width, align="edge", **style)
        fills[f"Model {short(model_titles(result.mix)[model], 14)}"] = style
    station_axis(ax, stations, range(len(stations)), turns=result._question.several)
    ax.set(xlim=(-0.55, len(stations) - 0.45), ylabel=load_title(result, mean=False))
    ax.axhline(result.cycle_time or 0, **CYCLE_LINE)
    legend(ax, fills, cycle_key(result))
