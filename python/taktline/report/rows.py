"""A line, a mix or a result as the one table that a CSV file holds, and a reader takes back."""

from taktline.balancing.compare import Comparison
from taktline.balancing.model.line import Line
from taktline.balancing.sweep import SweepResult
from taktline.common.errors import notice
from taktline.planning.result import PlanResult
from taktline.report.balancing.comparisons import comparison_listing
from taktline.report.balancing.rows import balance_rows, line_rows, listing_rows
from taktline.report.balancing.sweeps import sweep_listing
from taktline.report.common.summary import Rows
from taktline.report.results import Result
from taktline.report.sequencing.rows import sequencing_rows
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult


def as_rows(item: Line | Mix | Result) -> Rows:
    if isinstance(item, Line):
        return line_rows(item)
    if isinstance(item, SweepResult):
        return listing_rows(sweep_listing(item))
    if isinstance(item, Comparison):
        return listing_rows(comparison_listing(item))
    if isinstance(item, Mix | SequenceResult):
        return sequencing_rows(item)
    if isinstance(item, PlanResult):
        notice("a CSV file holds a plan's balance alone; .xlsx, .html and .json have the sequence")
        return balance_rows(item.balance)
    return balance_rows(item)
