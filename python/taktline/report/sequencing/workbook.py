"""What a workbook holds of a sequence, besides the listings of its summary."""

from typing import Any

from taktline.common.decimals import show
from taktline.io.formats.sequences import EARLIER_SHEET, QUESTION_SHEET, SEQUENCE_SHEET
from taktline.io.tables.doubts import shell_word
from taktline.report.common.book import Book
from taktline.report.common.book_charts import listing_chart, titled
from taktline.report.common.canvas import BLUE, RED
from taktline.report.common.summary import Rows, with_unit
from taktline.report.sequencing.listings import model_listing, rule_listing, station_listing
from taktline.report.sequencing.rows import earlier_rows, sequencing_rows
from taktline.sequencing.result import SequenceResult


def _question_rows(result: SequenceResult) -> Rows:
    rows: Rows = [["setting", "value"], ["objective", result.objective]]
    rows += [["ratio", f"{rule.name}={rule.ratio}"] for rule in result.mix.rules]
    rows += [["max run", str(result.max_run)]] if result.max_run else []
    return rows + ([["return to start", "yes"]] if result.return_to_start else [])


def add_sequence_sheets(book: Book, result: SequenceResult) -> None:
    book.table(SEQUENCE_SHEET, sequencing_rows(result))
    if result.objective != "overload" or result.mix.rules or result.max_run:
        book.table(QUESTION_SHEET, _question_rows(result))
    if result.after:
        book.table(EARLIER_SHEET, earlier_rows(result))


def sequence_check_options(result: SequenceResult) -> str:
    """Those that `check` may need to read the mix, each after a space."""
    mix = result.mix
    options = f" --cycle-time {show(mix.cycle_time)}" if mix.cycle_time else ""
    for rule in mix.rules:
        options += " --ratio " + shell_word(f"{rule.name}={rule.most}/{rule.window}")
    return options + (" --return-to-start" if result.return_to_start else "")


def sequence_chart(book: Book, result: SequenceResult) -> Any:
    """For the front sheet."""
    if result.objective == "overload":
        listing, measure = station_listing(result), with_unit("Overload", result.mix.unit)
    elif result.objective == "excess":
        listing, measure = rule_listing(result), "Excess"
    else:
        listing, measure = model_listing(result), "Furthest from its rate"
    column = listing.header.index(measure.partition(" (")[0])
    fill = {"color": BLUE if result.objective == "level" else RED}
    chart = listing_chart(book, "column", listing, column, fill=fill)
    return titled(chart, listing.title, listing.header[0], measure)
