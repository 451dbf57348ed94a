"""The strip chart: options against positions."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby

from taktline.common.errors import InputError
from taktline.planning.result import PlanResult
from taktline.report.common.canvas import (
    BLUE,
    GREY,
    INK,
    PALE,
    RED,
    Axes,
    Span,
    Style,
    axes_for,
    legend,
    rectangles,
    short,
)
from taktline.report.sequencing.axis import MOST_COLUMNS, column_width, position_axis
from taktline.report.sequencing.parts import require_sequence
from taktline.sequencing.measures import broken_windows, marks
from taktline.sequencing.result import SequenceResult

_MOST_NAMED_RULES = 45
_BROKEN: Style = {"facecolor": "#f8cfcf", "edgecolor": RED, "linewidth": 0.9}


def strip_height(result: SequenceResult) -> float:
    return min(9, 1.3 + 0.3 * len(result.mix.rules))


def _merged(windows: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """Windows that overlap, in rising order, as one stretch."""
    stretch = None
    for first, last in windows:
        if stretch and first > stretch[1]:
            yield stretch
            stretch = None
        stretch = (stretch[0] if stretch else first, last)
    if stretch:
        yield stretch


def _stretches(has: list[bool], first: int, span: int) -> Iterator[tuple[float, float]]:
    """On a long day a stretch is `span` units, and is drawn as wide as its share of options."""
    if span == 1:
        yield from ((at - 0.5, at + 0.5) for at, mark in enumerate(has, first) if mark)
        return
    for start, group in groupby(enumerate(has), lambda item: item[0] // span):
        left = first + start * span - 0.5
        yield left, left + sum(mark for _, mark in group)


def plot_options(result: SequenceResult | PlanResult, ax: Axes | None = None) -> Axes:
    """A strip for each spacing rule, with the units that it counts and its broken windows. Returns
    the axes."""
    result = require_sequence(result)
    if not (rules := result.mix.rules):
        raise InputError("this chart needs spacing rules, and the mix has none")
    ax = axes_for(ax, strip_height(result))
    day, order = result._day
    lead = min(len(day.units.after), max(rule.window for rule in rules) - 1)
    units = [*day.units.after[len(day.units.after) - lead :], *order]
    gap = 0.1 if column_width(ax, result) > 3 else 0
    span = math.ceil(len(units) / (8 * MOST_COLUMNS))
    strips: list[Span] = []
    broken: list[Span] = []
    earlier: list[Span] = []
    new: list[Span] = []
    for y, rule in enumerate(rules):
        strips.append((0.5 - lead, len(order) + 0.5, y - 0.4, y + 0.4))
        windows = ((found.first, found.last) for found in broken_windows(day, rule, order))
        broken += [(a - 0.5, b + 0.5, y - 0.4, y + 0.4) for a, b in _merged(windows)]
        for left, right in _stretches(marks(day, rule, units), 1 - lead, span):
            (earlier if left < 0.5 else new).append((left + gap, right - gap, y - 0.27, y + 0.27))
    dense = len(units) > MOST_COLUMNS
    rectangles(ax, strips, facecolor=PALE, linewidth=0)
    rectangles(ax, broken, **_BROKEN, rasterized=dense, zorder=3 if dense else 1)
    rectangles(ax, earlier, facecolor=GREY, linewidth=0)
    rectangles(ax, new, facecolor=BLUE, linewidth=0, rasterized=dense)
    fills: dict[str, str | Style] = {"Has the option": BLUE, "Broken window": _BROKEN}
    lines: dict[str, Style] = {}
    if lead:
        fills["Already on the line"] = GREY
        ax.axvline(0.5, color=INK, linewidth=0.8)
    if day.units.fixed:
        lines["Fixed unit"] = {"color": INK, "marker": "v", "markersize": 4, "linestyle": ""}
        held = [at + 1 for at in day.units.fixed]
        ax.plot(held, [-0.56] * len(held), **lines["Fixed unit"])
    every = math.ceil(len(rules) / _MOST_NAMED_RULES)
    texts = [f"{short(rule.name, 22)} ({rule.ratio})" for rule in rules[::every]]
    ax.set_yticks(range(0, len(rules), every), texts, parse_math=False)
    ax.set_ylim(len(rules) - 0.45, -0.72)
    position_axis(ax, result, 1 - lead)
    legend(ax, fills, lines)
    return ax
