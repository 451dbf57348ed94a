"""A result as an .xlsx workbook with a native chart. `check` reads it back after edits."""

from taktline.balancing.compare import Comparison
from taktline.balancing.sweep import SweepResult
from taktline.report.balancing.before import before_and_after, before_of
from taktline.report.balancing.parts import balance_in
from taktline.report.balancing.workbook import as_released, balance_check_options, what_to_edit
from taktline.report.balancing.workbook_charts import comparison_chart, sweep_chart, yamazumi_chart
from taktline.report.common.book import Book
from taktline.report.results import Result, origin
from taktline.report.rows import as_rows
from taktline.report.sequencing.parts import sequence_in
from taktline.report.sequencing.workbook import (
    add_sequence_sheets,
    sequence_chart,
    sequence_check_options,
)
from taktline.report.summaries import summarise


def _how_to_edit(result: Result) -> list[str]:
    """With the options that `check` cannot tell from the sheets."""
    if balance := balance_in(result):
        edit, source, options = what_to_edit(balance), "LINE", balance_check_options(balance)
    elif sequence := sequence_in(result):
        edit, source = "the sheet Sequence", "MIX"
        options = sequence_check_options(sequence)
    else:
        return []
    return [
        f"To try a change, edit {edit}. The other sheets do not follow.",
        f"Then run: taktline check {source} THIS.xlsx{options} -o NEW.xlsx",
    ]


def as_workbook(result: Result) -> bytes:
    book, summary = Book(), summarise(result)
    balance, sequence = balance_in(result), sequence_in(result)
    front = book.sheet("Summary")
    listings = summary.listings
    if balance:
        book.table("Tasks", as_rows(balance))
        listings = [as_released(listing, balance) for listing in listings]
        if before := before_of(balance):
            listings = [*listings, before_and_after(before, balance)]
    if sequence:
        add_sequence_sheets(book, sequence)
    for listing in listings:
        book.table(listing.title, [listing.header, *listing.rows])

    front.hide_gridlines(2)
    front.fit_to_pages(1, 1)
    front.set_column(0, 0, 32)
    front.set_column(1, 1, 30)
    if result.assumptions:
        book.headline(front, [summary.verdict, *summary.conditions])
    else:
        book.put(front, 0, 0, summary.verdict, bold=True, font_size=13)
    for row, (name, value) in enumerate(summary.all_figures, 2):
        book.put(front, row, 0, name)
        book.put(front, row, 1, value, align="left", bold=True)
    notes = [origin(result), *_how_to_edit(result)]
    notes += [f"{listing.title}: {listing.note}" for listing in listings if listing.note]
    column = 2 if summary.all_figures else 0
    for row, note in enumerate(notes, 2):
        book.put(front, row, column, note, font_color="#52606d", font_size=9)
    for row, note in enumerate(summary.notes, 3 + len(notes)):
        book.put(front, row, column, note)

    below = 3 + max(len(summary.all_figures), len(notes) + 1 + len(summary.notes))
    if balance:
        front.insert_chart(below, 0, yamazumi_chart(book, balance))
    elif sequence and (chart := sequence_chart(book, sequence)):
        front.insert_chart(below, 0, chart)
    elif isinstance(result, SweepResult):
        front.insert_chart(below, 0, sweep_chart(book, result))
    elif isinstance(result, Comparison):
        front.insert_chart(below, 0, comparison_chart(book, result))
    return book.close()
