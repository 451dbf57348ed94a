"""The sweep command. Its docstring is its help."""

import taktline as tl
from taktline.cli.command import LINE_FILE, command, method_among, reworded
from taktline.cli.lines import solve_line
from taktline.cli.output import Output
from taktline.io.typed import Typed


@command(
    LINE_FILE,
    stations=reworded("stations", "LO..HI", "The station counts to try."),
    operators=reworded("operators", "LO..HI", "Or the head counts to try.", kind="text"),
    method=method_among(["auto", "milp"]),
)
def sweep(typed: Typed, file: str) -> int:
    """List the best cycle and output at each station or head count.

    taktline sweep line.csv --stations 8..12
    taktline sweep line.csv --operators 15..25 --parallel 3

    The time limit is for the whole sweep.
    """
    if not typed.texts.keys() & {"stations", "operators"}:
        raise tl.InputError("a sweep needs --stations LO..HI or --operators LO..HI")
    return solve_line(tl.sweep, typed, file, Output(typed, file))
