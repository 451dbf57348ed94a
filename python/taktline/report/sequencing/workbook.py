"""What a workbook holds of a sequence, besides the listings of its summary."""

from typing import Any

from taktline.common.decimals import show
from taktline.report.common.book import Book
from taktline.report.common.book_charts import listing_chart, titled
from taktline.report.common.canvas import RED
from taktline.report.common.summary import with_unit
from taktline.report.sequencing.rows import sequencing_rows
from taktline.report.sequencing.summary import station_listing
from taktline.sequencing.result import SequenceResult


def add_sequence_sheets(book: Book, result: SequenceResult) -> None:
    book.table("Sequence", sequencing_rows(result))


def sequence_check_options(result: SequenceResult) -> str:
    """Those that `check` cannot tell from the sheets, each after a space."""
    options = f" --cycle-time {show(result.mix.cycle_time)}"
    return options + (" --return-to-start" if result.return_to_start else "")


def sequence_chart(book: Book, result: SequenceResult) -> Any:
    """For the front sheet, or None."""
    listing = station_listing(result)
    chart = listing_chart(book, "column", listing, 2, fill={"color": RED})
    return titled(chart, listing.title, "Station", with_unit("Overload", result.mix.unit))
