"""The sequence command. Its docstring is its help."""

from typing import Annotated

import taktline as tl
from taktline.cli.mix_options import Stretch
from taktline.cli.options import Limits, Method, Pace, Tables
from taktline.cli.output import Output
from taktline.cli.parser import Argument, Option
from taktline.cli.terminal import progress_display
from taktline.common.errors import listed
from taktline.sequencing.solve import METHODS

SequencingMethod = Annotated[
    str, Option("NAME", f"{listed(METHODS, last='or')}; auto by default.", "method")
]


def sequence(
    *,
    file: Annotated[str, Argument("FILE", "A mix table, .mix or .json; - for standard input.")],
    pace: Pace,
    stretch: Stretch,
    out: Output,
    tables: Tables,
    limits: Limits,
    method: SequencingMethod = "auto",
    parameters: Method,
    improve: Annotated[
        str | None, Option("none|final|pool|pool-10", "Of --method hh1 and hh2.", "method")
    ] = None,
) -> int:
    """Order the units of a mixed-model line for the least overload.

    taktline sequence day.csv --cycle-time 90 --station-length 110
    """
    out.prepare(file, has_model=method.lower() == "milp")
    result = tl.sequence(
        stretch.read(file, tables, pace),
        return_to_start=stretch.return_to_start,
        method=method,
        on_progress=progress_display(),
        **parameters.arguments(improve=improve, export=out.exports()),
        **limits.arguments(),
    )
    return out.finish(result)
