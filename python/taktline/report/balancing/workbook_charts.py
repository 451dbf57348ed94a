"""The native charts of a balance, a sweep and a comparison in a workbook."""

from typing import Any

from taktline.balancing.compare import Comparison
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.decimals import show
from taktline.report.balancing.comparisons import comparison_listing
from taktline.report.balancing.palette import Look, Palette
from taktline.report.balancing.sweeps import RATE, curve_title, sweep_listing
from taktline.report.balancing.work import BACK, Duty, duties_of, load_title, operator_mark
from taktline.report.common.book import Book
from taktline.report.common.book_charts import HEIGHT, WIDTH, listing_chart, series, titled
from taktline.report.common.canvas import BLUE, INK, RED, letters_in, short

_DATA = "Chart data"
_PLOT_WIDTH, _PLOT_HEIGHT = 0.68 * WIDTH, 0.56 * HEIGHT  # points, about
_FONT = 8
_MOST_LAYERS = 60  # beyond this many tasks in a station, the chart shows loads alone
_PATTERNS = {
    "//": "wide_upward_diagonal",
    "\\\\": "wide_downward_diagonal",
    "xx": "outlined_diamond",
    "++": "large_grid",
    "--": "light_horizontal",
    "||": "light_vertical",
    "..": "percent_10",
    "oo": "sphere",
    "**": "large_confetti",
}


def _as_text(text: str) -> str:
    """A zero-width space keeps a label such as A!B1 from being taken for a reference."""
    return text.replace("!", "!\u200b")


def _style(look: Look) -> dict[str, object]:
    border = {"color": INK, "width": 1.5} if look.framed else {"color": "white"}
    if not look.hatch:
        return {"fill": {"color": look.fill}, "border": border}
    pattern = {"pattern": _PATTERNS[look.hatch], "fg_color": "white", "bg_color": look.fill}
    return {"pattern": pattern, "border": border}


def _label(
    duty: Duty, layer: int, palette: Palette, column: float, top: float
) -> dict[str, object]:
    """The task's id, and what fits of its name. A box that is too small gets none."""
    if layer >= len(duty.steps) or column < 2 * _FONT:
        return {"delete": True}
    step = duty.steps[layer]
    if step.time / duty.turns < top * _FONT / _PLOT_HEIGHT:
        return {"delete": True}
    text = f"{step.task.id} {step.task.name}".strip() if column > 50 else step.task.id
    text = short(BACK * step.returning + text, letters_in(column, _FONT, text))
    label: dict[str, object] = {"value": _as_text(text)}
    return {**label, "font": {"bold": True, "size": _FONT}} if palette.is_bold(step) else label


def _add_layers(chart: Any, duties: list[Duty], palette: Palette, first: int, top: float) -> None:
    """A series for the first task of each bar, one for the second, and so on."""
    column, usual = 0.85 * _PLOT_WIDTH / len(duties), next(iter(palette.key().values()))
    for layer in range(max(len(duty.steps) for duty in duties)):
        looks = [palette.look(d.steps[layer]) if layer < len(d.steps) else usual for d in duties]
        labels = [_label(duty, layer, palette, column, top) for duty in duties]
        chart.add_series(
            {
                **series(_DATA, len(duties), first + layer),
                **_style(usual),
                "points": [None if look == usual else _style(look) for look in looks],
                "data_labels": {"value": True, "custom": labels, "font": {"size": _FONT}},
            }
        )


def _cycle_line(book: Book, result: BalanceResult, count: int) -> Any:
    style = {"color": RED, "dash_type": "dash", "width": 1.5}
    line = book.chart(type="line")
    name = f"Cycle time {show(result.cycle_time or 0, result.line.unit)}"
    if count > 1:
        # A line ends in the middle of the outer bars, so a trendline extends it to their edges.
        trend = {"type": "linear", "forward": 0.5, "backward": 0.5, "name": name, "line": style}
        look: dict[str, object] = {"line": {"none": True}, "trendline": trend}
    else:
        look = {"line": style, "marker": {"type": "long_dash", "size": 40, "fill": {"color": RED}}}
    line.add_series({**series(_DATA, count, 1), "name": name, **look})
    return line


def _bar_name(result: BalanceResult, duty: Duty) -> int | str:
    station = duty.station
    if duty.operator:
        return f"{station.label} · {operator_mark(result, duty.operator)}"
    if result.parallel > 1:
        return f"{station.label} ×{station.operators}"
    return station.name or station.number


def yamazumi_chart(book: Book, result: BalanceResult) -> Any:
    palette, duties = Palette(result), [duty for crew in duties_of(result) for duty in crew]
    if max(len(duty.steps) for duty in duties) > _MOST_LAYERS:
        palette = Palette(result, categories=False)
        duties = [duty._replace(steps=[]) for duty in duties]
    key = palette.key()
    layers = max(len(duty.steps) for duty in duties)
    # Each entry of the legend gets an empty series. Without layers, the first has the loads.
    headers = [name.removesuffix(" (bold)") for name in key]
    rows: list[list[object]] = [
        ["Bar", "Line", *headers, *(f"Layer {k + 1}" for k in range(layers))]
    ]
    for duty in duties:
        keys = ["" if layers else duty.load, *[""] * (len(key) - 1)]
        times = [step.time / duty.turns for step in duty.steps]
        blanks = [""] * (layers - len(times))
        rows.append([_bar_name(result, duty), result.cycle_time, *keys, *times, *blanks])
    book.table(_DATA, rows)

    chart = book.chart(type="column", subtype="stacked")
    for column, (name, look) in enumerate(key.items(), 2):
        style = {"name": _as_text(name), **_style(look), "gap": 15}
        chart.add_series({**series(_DATA, len(duties), column), **style})
    top = max(result.cycle_time or 0, result.longest_load or 0)
    _add_layers(chart, duties, palette, 2 + len(key), top)
    chart.combine(_cycle_line(book, result, len(duties)))
    unnamed = range(len(key), len(key) + layers + (len(duties) > 1))
    chart.set_legend({"position": "bottom", "delete_series": list(unnamed)})
    return titled(chart, "Yamazumi chart, under the cycle time", "Station", load_title(result))


def sweep_chart(book: Book, result: SweepResult) -> Any:
    listing, blue = sweep_listing(result), {"color": BLUE}
    column = 1 if result.by == "stations" else listing.header.index(RATE)
    marker = {"type": "circle", "size": 6, "fill": blue, "border": blue}
    chart = listing_chart(book, "line", listing, column, line=blue, marker=marker)
    return titled(chart, curve_title(result), listing.header[0], listing.header[column])


def comparison_chart(book: Book, result: Comparison) -> Any:
    chart = listing_chart(book, "column", comparison_listing(result), 1, fill={"color": BLUE})
    return titled(chart, "Operators by layout", "Layout", "Operators")
