"""What a workbook holds of a balance, besides the listings of its summary."""

from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import show
from taktline.common.errors import listed
from taktline.options.table import HOLDS, SHAPE
from taktline.report.balancing.figures import demands
from taktline.report.common.summary import Listing

# Programs may find the first release's columns by position, so these go to their right.
_LATER_COLUMNS = ("Name", "Value-added", "Machines")


def as_released(listing: Listing, result: BalanceResult) -> Listing:
    if listing.title != "Stations" or result._question.binding(SHAPE, HOLDS):
        return listing
    order = sorted(range(len(listing.header)), key=lambda at: listing.header[at] in _LATER_COLUMNS)
    header = [listing.header[at] for at in order]
    return listing._replace(header=header, rows=[[row[at] for at in order] for row in listing.rows])


def what_to_edit(result: BalanceResult) -> str:
    columns = ["station"]
    if result.parallel > 1:
        columns.append("operators")
    if result.layout == "u":
        columns.append("leg")
    if result.crew > 1:
        columns += ["operator", "start"]
    blank = " (clear a station's starts to have them found)" if result.crew > 1 else ""
    return f"the column {listed(columns, last='or')} on the sheet Tasks{blank}"


def balance_check_options(result: BalanceResult) -> str:
    """The options that `check` needs to read the line the same way, each after a space."""
    options = [f' --limit "{name}={show(most)}"' for name, most in result.limits.items()]
    if result.mix:
        options.append(f' --mix "{",".join(demands(result))}"')
    return "".join(options)
