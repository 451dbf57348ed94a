"""What the native charts of a workbook share."""

from typing import Any

from taktline.report.common.book import Book
from taktline.report.common.summary import Listing

WIDTH, HEIGHT = 1150, 620  # pixels


def series(sheet: str, rows: int, column: int) -> dict[str, Any]:
    return {"categories": [sheet, 1, 0, rows, 0], "values": [sheet, 1, column, rows, column]}


def titled(chart: Any, title: str, x: str, y: str) -> Any:
    chart.set_title({"name": title, "name_font": {"size": 12}})
    chart.set_x_axis({"name": x})
    chart.set_y_axis({"name": y, "min": 0, "major_gridlines": {"visible": False}})
    chart.set_size({"width": WIDTH, "height": HEIGHT})
    return chart


def listing_chart(book: Book, kind: str, listing: Listing, column: int, **style: object) -> Any:
    chart = book.chart(type=kind)
    labels = {
        "value": len(listing.rows) <= 30,
        "position": "above" if kind == "line" else "outside_end",
    }
    data = series(listing.title, len(listing.rows), column)
    chart.add_series({**data, "data_labels": labels, **style})
    chart.set_legend({"none": True})
    return chart
