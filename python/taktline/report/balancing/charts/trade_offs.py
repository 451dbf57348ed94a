"""Several balances side by side: the curve of a sweep, and the layouts of a comparison."""

from taktline.balancing.compare import Comparison
from taktline.balancing.sweep import SweepResult
from taktline.common.errors import InputError, counted, quoted
from taktline.report.balancing.comparisons import PROOFS, layout_name
from taktline.report.balancing.sweeps import RATE, count_of
from taktline.report.common.canvas import (
    BLUE,
    GREY,
    INK,
    PALE,
    Axes,
    Style,
    axes_for,
    legend,
    whole_ticks,
)
from taktline.report.common.summary import with_unit

COMPARISON_HEIGHT = 3.2
_MOST_LABELLED_POINTS = 30


def plot_sweep(result: SweepResult, ax: Axes | None = None) -> Axes:
    """The cycle time against the stations, or the units an hour against the operators, with each
    efficiency. Returns the axes."""
    if not isinstance(result, SweepResult) or not result.valid:
        raise InputError(f"this chart needs a sweep with a balance, not {quoted(result)}")
    ax = axes_for(ax, 5)
    points = [point for point in result.points if point.cycle_time is not None]
    counts = [count_of(point) for point in points]
    shares = [point.efficiency or 0 for point in points]
    if result.by == "stations":
        values = [point.cycle_time or 0 for point in points]
        ideals = [value * share for value, share in zip(values, shares, strict=True)]
        title, best = with_unit("Cycle time", result.line.unit), "Shortest cycle"
        offset, style = (2, 6), {}
    else:
        values = [point.units_per_hour or 0 for point in points]
        ideals = [value / (share or 1) for value, share in zip(values, shares, strict=True)]
        title, best = RATE if result.line.unit else f"{RATE} (times as seconds)", "Most units"
        offset, style = (2, -5), {"va": "top"}
    found: Style = {"color": BLUE, "marker": "o", "markersize": 5}
    ideal: Style = {"color": GREY, "linestyle": ":"}
    ax.plot(counts, values, **found)
    ax.plot(counts, ideals, **ideal)
    if len(points) <= _MOST_LABELLED_POINTS:
        for count, value, share in zip(counts, values, shares, strict=True):
            text = f"{share:.1%}" if len(points) <= 15 else f"{share:.0%}"
            ax.annotate(
                text, (count, value), offset, textcoords="offset points", fontsize=8, **style
            )
    whole_ticks(ax)
    top = 1.1 * max(*values, *ideals) or 1
    ax.set(xlabel=result.by.capitalize(), ylabel=title, ylim=(0, top))
    ax.grid(axis="y", color=PALE)
    legend(ax, {}, {f"{best} found, and the efficiency": found, "Without idle time": ideal})
    return ax


def plot_comparison(result: Comparison, ax: Axes | None = None) -> Axes:
    """The operators that each layout needs, beside the least that it could. Returns the axes."""
    if not isinstance(result, Comparison) or not result.valid:
        raise InputError(f"this chart needs a comparison with a balance, not {quoted(result)}")
    ax = axes_for(ax, COMPARISON_HEIGHT)
    bound: Style = {"marker": "|", "linestyle": "", "color": INK, "markersize": 14}
    balances = list(result.results.values())
    counts = [balance.operators or 0 for balance in balances]
    ax.barh(range(len(counts)), counts, 0.62, color="#bcd6ee")
    for y, (balance, count) in enumerate(zip(balances, counts, strict=True)):
        text = PROOFS[balance.status]
        if balance.valid:
            stations = counted(len(balance.stations), "station")
            text = f"{count:,} on {stations}, {balance.efficiency or 0:.1%}, {text}"
            ax.plot(balance.lower_bound or 0, y, **bound)
        ax.annotate(text, (count, y), (7, 0), textcoords="offset points", fontsize=9, va="center")
    ax.set_yticks(range(len(counts)), [layout_name(*item) for item in result.results.items()])
    whole_ticks(ax)
    ax.set(xlabel="Operators", xlim=(0, 1.5 * max(counts) or 1), ylim=(len(counts) - 0.5, -0.5))
    legend(
        ax, {"Operators, with the stations and the efficiency": "#bcd6ee"}, {"Lower bound": bound}
    )
    return ax
