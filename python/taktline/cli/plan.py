"""The plan command. Its docstring is its help."""

import taktline as tl
from taktline.balancing.solve import METHODS
from taktline.cli.command import LINE_FILE, command, method_among
from taktline.cli.lines import solve_line
from taktline.cli.output import Output
from taktline.io.typed import Typed


@command(LINE_FILE, method=method_among(METHODS))
def plan(typed: Typed, file: str) -> int:
    """Balance a mixed-model line and sequence it, for the least overload.

    taktline plan line.csv --mix A=12,B=8 --cycle-time 62 --station-length 70

    It needs a mix and --station-length. Among the balances on the fewest stations, or on
    --stations M, it looks for the one whose best sequence leaves the least overload. With
    --rebalance or another --method, which is that of the balance, the first balance stays.
    """
    if "station_length" not in typed.texts:
        raise tl.InputError("a plan needs --mix and --station-length")
    return solve_line(tl.plan, typed, file, Output(typed, file))
