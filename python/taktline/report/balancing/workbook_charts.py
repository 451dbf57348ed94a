"""The native charts of a balance and of a sweep in a workbook."""

from typing import Any

from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.decimals import show
from taktline.report.balancing.stacks import FILLS, PLAIN, Box, kinds_in, stacks_of
from taktline.report.balancing.summary import sweep_listing
from taktline.report.common.book import Book
from taktline.report.common.book_charts import HEIGHT, WIDTH, listing_chart, series, titled
from taktline.report.common.canvas import BLUE, RED, letters_in, short
from taktline.report.common.summary import with_unit

_DATA = "Chart data"
_PLOT_WIDTH, _PLOT_HEIGHT = 0.68 * WIDTH, 0.56 * HEIGHT  # points, about
_FONT = 8
_MOST_LAYERS = 60  # beyond this many tasks in a station, the chart shows loads alone
_EDGE = {"color": "white"}


def _label(box: Box | None, column: float, top: float) -> dict[str, object]:
    """The task's id, and what fits of its name. A box that is too small gets none."""
    if box is None or box.time < top * _FONT / _PLOT_HEIGHT or column < 2 * _FONT:
        return {"delete": True}
    text = f"{box.task.id} {box.task.name}".strip() if column > 50 else box.task.id
    # A zero-width space keeps an id such as A!B1 from being taken for a reference.
    return {"value": short(text, letters_in(column, _FONT, text)).replace("!", "!\u200b")}


def _add_layers(chart: Any, stacks: list[list[Box]], first_column: int, top: float) -> None:
    """A series for the first task of each station, one for the second, and so on."""
    column = 0.85 * _PLOT_WIDTH / len(stacks)
    for layer in range(max(map(len, stacks))):
        boxes = [stack[layer] if layer < len(stack) else None for stack in stacks]
        labels = [_label(box, column, top) for box in boxes]
        points = [
            {"fill": {"color": FILLS[box.kind]}, "border": _EDGE}
            if box and box.kind != PLAIN
            else None
            for box in boxes
        ]
        chart.add_series(
            {
                **series(_DATA, len(stacks), first_column + layer),
                "fill": {"color": FILLS[PLAIN]},
                "border": _EDGE,
                "points": points,
                "data_labels": {"value": True, "custom": labels, "font": {"size": _FONT}},
            }
        )


def _cycle_line(book: Book, result: BalanceResult) -> Any:
    style = {"color": RED, "dash_type": "dash", "width": 1.5}
    line, count = book.chart(type="line"), len(result.stations)
    name = f"Cycle time {show(result.cycle_time or 0, result.line.unit)}"
    if count > 1:
        # A line ends in the middle of the outer bars, and its trend carries it to their edges.
        trend = {"type": "linear", "forward": 0.5, "backward": 0.5, "name": name, "line": style}
        look: dict[str, object] = {"line": {"none": True}, "trendline": trend}
    else:
        look = {"line": style, "marker": {"type": "long_dash", "size": 40, "fill": {"color": RED}}}
    line.add_series({**series(_DATA, count, 1), "name": name, **look})
    return line


def yamazumi_chart(book: Book, result: BalanceResult) -> Any:
    stacks, kinds = stacks_of(result), kinds_in(result)
    if max(map(len, stacks)) > _MOST_LAYERS:
        stacks = [[] for _ in stacks]
    layers = max(map(len, stacks))
    # Each kind of box gets an empty series, to stand in the legend. The first has the loads, if
    # there are no layers.
    rows: list[list[object]] = [["Bar", "Line", *kinds, *(f"Layer {k + 1}" for k in range(layers))]]
    for station, stack in zip(result.stations, stacks, strict=True):
        keys = ["" if layers else station.load, *[""] * (len(kinds) - 1)]
        times = [*(box.time for box in stack), *[""] * (layers - len(stack))]
        rows.append([station.number, result.cycle_time, *keys, *times])
    book.table(_DATA, rows)

    chart = book.chart(type="column", subtype="stacked")
    for column, kind in enumerate(kinds, 2):
        style = {"name": kind, "fill": {"color": FILLS[kind]}, "gap": 15}
        chart.add_series({**series(_DATA, len(stacks), column), **style})
    _add_layers(
        chart, stacks, 2 + len(kinds), max(result.cycle_time or 0, result.longest_load or 0)
    )
    chart.combine(_cycle_line(book, result))
    unnamed = range(len(kinds), len(kinds) + layers + (len(stacks) > 1))
    chart.set_legend({"position": "bottom", "delete_series": list(unnamed)})
    load = with_unit("Mean load" if len(result.mix) > 1 else "Load", result.line.unit)
    return titled(chart, "Yamazumi chart, under the cycle time", "Station", load)


def sweep_chart(book: Book, result: SweepResult) -> Any:
    listing, blue = sweep_listing(result), {"color": BLUE}
    marker = {"type": "circle", "size": 6, "fill": blue, "border": blue}
    chart = listing_chart(book, "line", listing, 1, line=blue, marker=marker)
    return titled(chart, "Cycle time against stations", "Stations", listing.header[1])
