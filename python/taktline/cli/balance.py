"""The balance command. Its docstring is its help."""

import taktline as tl
from taktline.balancing.solve import METHODS
from taktline.cli.command import LINE_FILE, command, method_among
from taktline.cli.lines import solve_line
from taktline.cli.output import Output
from taktline.cli.parameters import parameters
from taktline.io.typed import Typed


@command(LINE_FILE, method=method_among(METHODS))
def balance(typed: Typed, file: str) -> int:
    """Assign tasks to stations.

    taktline balance line.csv --cycle-time 60               the fewest stations
    taktline balance line.csv --stations 8                  the shortest cycle
    taktline balance line.csv --stations 8..12              the least stations x cycle
    taktline balance line.csv --cycle-time 60 --stations 8  whether the line fits

    With several operators a station (--parallel, --crew or --layout two-sided):

    taktline balance line.csv --parallel 3 --cycle-time 30  the fewest operators
    taktline balance line.csv --parallel 3 --operators 20   the shortest cycle
    """
    for name in ("steps", "tie_break"):
        if name in typed.texts and typed.get("method").lower() != "rule":
            raise tl.InputError(f"{typed.options[name].flag} needs --method rule")
    out = Output(typed, file, has_model=typed.get("method").lower() == "milp")
    return solve_line(tl.balance, typed, file, out, **parameters(typed, out.exports))
