"""The sequence command. Its docstring is its help."""

import taktline as tl
from taktline.cli.command import Argument, command, method_among, reworded
from taktline.cli.mixes import read_as_asked
from taktline.cli.output import Output
from taktline.cli.parameters import parameters
from taktline.cli.terminal import progress_display
from taktline.io.typed import Typed
from taktline.options.table import SEARCHING
from taktline.sequencing.solve import METHODS


@command(
    Argument("file", "Demands or orders: a table, .mix, CSPLib or .json; - for standard input."),
    objective=reworded(
        "objective", "excess|overload|level", "By default the first that the file allows."
    ),
    method=method_among(METHODS),
)
def sequence(typed: Typed, file: str) -> int:
    """Order the units of a mixed-model line: by spacing rules, overload or an even rate.

    taktline sequence demands.csv                                   a level schedule
    taktline sequence orders.xlsx --ratio sunroof=1/3               spacing rules
    taktline sequence day.csv --cycle-time 90 --station-length 110  the least overload
    """
    out = Output(typed, file, has_model=typed.get("method").lower() == "milp")
    mix, asked = read_as_asked(typed, file, typed.get("objective"))
    search = typed.keywords(SEARCHING) | parameters(typed, out.exports)
    return out.finish(tl.sequence(mix, **asked, **search, on_progress=progress_display()))
