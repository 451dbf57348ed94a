"""The compare command. Its docstring is its help."""

import taktline as tl
from taktline.cli.command import LINE_FILE, command, reworded
from taktline.cli.lines import solve_line
from taktline.cli.output import Output
from taktline.io.typed import Typed


@command(
    LINE_FILE,
    parallel=reworded(
        "parallel", "N", "The most operators in turn; 2, or what the longest task needs."
    ),
    crew=reworded("crew", "N", "The largest crew; 2 by default."),
)
def compare(typed: Typed, file: str) -> int:
    """Set the layouts that a line allows side by side.

    taktline compare line.csv --cycle-time 60

    The table has the operators, stations, efficiency and proof of a straight line, a U, parallel
    operators, crews and, if the tasks have sides, a two-sided line. The time limit is for all.
    """
    return solve_line(tl.compare, typed, file, Output(typed, file))
