"""The sweep command. Its docstring is its help."""

from typing import Annotated

import taktline as tl
from taktline.cli.line_options import LineFile, Smooth, Staffing, Tasks
from taktline.cli.options import Limits, Tables
from taktline.cli.output import Output
from taktline.cli.parser import Option
from taktline.cli.terminal import progress_display


def sweep(
    *,
    file: LineFile,
    stations: Annotated[str, Option("LO..HI", "The station counts to try.", "question")],
    smooth: Smooth = None,
    staffing: Staffing,
    out: Output,
    tasks: Tasks,
    tables: Tables,
    limits: Limits,
    method: Annotated[str, Option("NAME", "auto or milp; auto by default.", "method")] = "auto",
) -> int:
    """List the best cycle, output and efficiency at each station count.

    taktline sweep line.csv --stations 8..12

    The time limit is for the whole sweep.
    """
    out.prepare(file, tasks.precedence)
    line = tasks.read(file, tables, staffing)
    result = tl.sweep(
        line,
        stations,
        **staffing.arguments(line.unit),
        mix=tasks.demands(),
        smooth=smooth,
        method=method,
        on_progress=progress_display(),
        **limits.arguments(),
    )
    return out.finish(result)
