"""A result as an .xlsx workbook with native charts. `check` reads it back after edits."""

import io
from collections.abc import Sequence
from typing import Any

from taktline.balancing.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.errors import require_extra
from taktline.io.sheet import looks_like_formula
from taktline.planning import PlanResult
from taktline.report.balance_charts import known_tasks, mean_time
from taktline.report.canvas import AMBER, BLUE, LIGHT_BLUE, RED
from taktline.report.details import before_and_after
from taktline.report.rows import as_rows
from taktline.report.summary import Share, summarise, with_unit
from taktline.report.text import printable
from taktline.sequencing.result import SequenceResult

_MOST_LAYERS = 60  # beyond this many tasks in a station, the chart shows loads alone
_LONGEST_TEXT = 32_767  # in a cell


class _Book:
    def __init__(self, out: io.BytesIO) -> None:
        self.book = require_extra("xlsxwriter").Workbook(out, {"in_memory": True})
        self.bold = self.book.add_format({"bold": True, "bottom": 1})
        self.percent = self.book.add_format({"num_format": "0.00%"})
        self.text = self.book.add_format({"num_format": "@"})

    def put(self, sheet: Any, row: int, column: int, value: object, style: Any = None) -> None:
        if not isinstance(value, str):
            sheet.write(row, column, value, self.percent if isinstance(value, Share) else style)
        elif value:
            # The reader takes one apostrophe off such text.
            text = f"'{value}" if value[0] == "'" and looks_like_formula(value) else value
            text = text.encode("utf-8", "replace").decode()[:_LONGEST_TEXT]
            sheet.write_string(row, column, text, style or self.text)

    def table(self, title: str, rows: Sequence[Sequence[object]]) -> Any:
        sheet = self.book.add_worksheet(title)
        for index, row in enumerate(rows):
            for column, value in enumerate(row):
                self.put(sheet, index, column, value, None if index else self.bold)
        for column in range(len(rows[0])):
            texts = (str(row[column]) for row in rows[:300] if not isinstance(row[column], float))
            sheet.set_column(column, column, min(70, max(8, *map(len, texts)) + 3))
        sheet.freeze_panes(1, 0)
        return _for_print(sheet)


def _for_print(sheet: Any) -> Any:
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def _yamazumi(book: _Book, result: BalanceResult) -> Any:
    """A series for each layer of the stacks, over a sheet of their times."""
    stacks = [
        [(t.id, mean_time(result, t)) for t in known_tasks(result, s)] for s in result.stations
    ]
    if max(map(len, stacks)) > _MOST_LAYERS:
        stacks = [[("", station.load)] for station in result.stations]
    layers, count, name = max(1, *map(len, stacks)), len(stacks), "Chart data"
    header = ["Bar", "Line", *(f"Layer {k + 1}" for k in range(layers))]
    rows: list[list[object]] = [[*header]]
    for station, stack in zip(result.stations, stacks, strict=True):
        blanks = [""] * (layers - len(stack))
        rows.append([station.number, result.cycle_time, *(time for _, time in stack), *blanks])
    book.table(name, rows)

    chart = book.book.add_chart({"type": "column", "subtype": "stacked"})
    critical, least = set(result.critical_path), (result.cycle_time or 0) / 45
    for k in range(layers):
        tasks = [stack[k] if k < len(stack) else ("", 0) for stack in stacks]
        # A zero-width space keeps an id such as A!B1 from being taken for a reference.
        texts = [
            printable(id).replace("!", "!\u200b") if time > least else "" for id, time in tasks
        ]
        labels = [{"value": text} if text else {"delete": True} for text in texts]
        edge = {"border": {"color": "white"}}
        chart.add_series(
            {
                "categories": [name, 1, 0, count, 0],
                "values": [name, 1, 2 + k, count, 2 + k],
                "fill": {"color": LIGHT_BLUE},
                "gap": 15,
                "points": [
                    {"fill": {"color": AMBER}, **edge} if id in critical else None
                    for id, _ in tasks
                ],
                "data_labels": {"value": True, "custom": labels, "font": {"size": 8}},
                **edge,
            }
        )
    line = book.book.add_chart({"type": "line"})
    style = {"color": RED, "dash_type": "dash", "width": 1.5}
    line.add_series(
        {"categories": [name, 1, 0, count, 0], "values": [name, 1, 1, count, 1], "line": style}
    )
    chart.combine(line)
    return _titled(
        chart,
        "Yamazumi chart, under the cycle time",
        "Station",
        with_unit("Load", result.line.unit),
    )


def _titled(chart: Any, title: str, x: str, y: str) -> Any:
    chart.set_title({"name": title, "name_font": {"size": 12}})
    chart.set_x_axis({"name": x})
    chart.set_y_axis({"name": y, "min": 0, "major_gridlines": {"visible": False}})
    chart.set_legend({"none": True})
    chart.set_size({"width": 1150, "height": 540})
    return chart


def _column_chart(book: _Book, kind: str, sheet: str, rows: int, column: int) -> Any:
    chart = book.book.add_chart({"type": kind})
    series = {"categories": [sheet, 1, 0, rows, 0], "values": [sheet, 1, column, rows, column]}
    chart.add_series({**series, "line": {"color": BLUE}, "fill": {"color": BLUE}})
    return chart


def as_workbook(result: object) -> bytes:
    out = io.BytesIO()
    book, summary = _Book(out), summarise(result)
    front = _for_print(book.book.add_worksheet("Summary"))
    front.set_column(0, 0, 32)
    front.set_column(1, 1, 14)
    book.put(front, 0, 0, summary.verdict, book.book.add_format({"bold": True, "font_size": 13}))
    for row, figure in enumerate(summary.figures, 2):
        for column, value in enumerate(figure):
            book.put(front, row, column, value)

    parts = [result.balance, result.sequence] if isinstance(result, PlanResult) else [result]
    for part in parts:
        if isinstance(part, BalanceResult | SequenceResult):
            book.table("Tasks" if isinstance(part, BalanceResult) else "Sequence", as_rows(part))
    for listing in summary.listings + before_and_after(result):
        book.table(listing.title, [listing.header, *listing.rows])
    first = parts[0]
    if isinstance(first, BalanceResult):
        chart = _yamazumi(book, first)
    elif isinstance(first, SweepResult):
        chart = _column_chart(book, "line", "Sweep", len(first.points), 1)
        _titled(chart, "Cycle time against stations", "Stations", "Cycle time")
    else:
        assert isinstance(first, SequenceResult)
        chart = _column_chart(book, "column", "Overload by station", len(first.stations), 2)
        _titled(chart, "Overload by station", "Station", "Overload")
    front.insert_chart(len(summary.figures) + 3, 0, chart)
    front.fit_to_pages(1, 1)
    book.book.close()
    return out.getvalue()
