"""The commands that solve one file. The docstring of each is its help."""

from typing import Annotated

import taktline as tl
from taktline.balancing.solve import METHODS as BALANCING
from taktline.cli.options import Limits, Method, Pace, Stretch, Tables, Tasks
from taktline.cli.output import Output
from taktline.cli.parser import Argument, Option
from taktline.cli.terminal import progress_display
from taktline.common.errors import listed
from taktline.sequencing.solve import METHODS as SEQUENCING

LineFile = Annotated[
    str, Argument("FILE", "A task table, .alb, .IN2 or .json; - for standard input.")
]
Stations = Annotated[
    str | None,
    Option("M|LO..HI", "At most M stations, or the best count from LO to HI.", "balance"),
]
Rebalance = Annotated[
    bool, Option("", "Move the fewest tasks from their current stations.", "balance")
]
Smooth = Annotated[bool | None, Option("", "Even out the loads; on for auto.", "balance")]
BalancingMethod = Annotated[
    str, Option("NAME", f"{listed(BALANCING, last='or')}; auto by default.", "method")
]
SequencingMethod = Annotated[
    str, Option("NAME", f"{listed(SEQUENCING, last='or')}; auto by default.", "method")
]


def balance(
    *,
    file: LineFile,
    pace: Pace,
    stations: Stations = None,
    rebalance: Rebalance = False,
    smooth: Smooth = None,
    out: Output,
    tasks: Tasks,
    tables: Tables,
    limits: Limits,
    method: BalancingMethod = "auto",
    parameters: Method,
    direction: Annotated[
        str | None, Option("forward|backward|both", "Of --method rule.", "method")
    ] = None,
) -> int:
    """Assign tasks to stations.

    taktline balance line.csv --cycle-time 60               the fewest stations
    taktline balance line.csv --stations 8                  the shortest cycle
    taktline balance line.csv --stations 8..12              the least stations x cycle
    taktline balance line.csv --cycle-time 60 --stations 8  whether the line fits
    """
    out.prepare(file, tasks.precedence, has_model=method.lower() == "milp")
    line = tasks.read(file, tables)
    result = tl.balance(
        line,
        **tasks.question(line, pace),
        stations=stations,
        rebalance=rebalance,
        smooth=smooth,
        method=method,
        on_progress=progress_display(),
        **parameters.arguments(direction=direction, export=out.exports()),
        **limits.arguments(),
    )
    return out.finish(result)


def sweep(
    *,
    file: LineFile,
    stations: Annotated[str, Option("LO..HI", "The station counts to try.", "balance")],
    smooth: Smooth = None,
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
    result = tl.sweep(
        tasks.read(file, tables),
        stations,
        mix=tasks.demands(),
        smooth=smooth,
        method=method,
        on_progress=progress_display(),
        **limits.arguments(),
    )
    return out.finish(result)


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


def plan(
    *,
    file: LineFile,
    pace: Pace,
    stations: Stations = None,
    rebalance: Rebalance = False,
    smooth: Smooth = None,
    stretch: Stretch,
    out: Output,
    tasks: Tasks,
    tables: Tables,
    limits: Limits,
    method: BalancingMethod = "auto",
) -> int:
    """Balance a mixed-model line, and then sequence it.

    taktline plan line.csv --mix A=12,B=8 --cycle-time 62 --station-length 70

    It needs --mix and --station-length. The method is that of the balance.
    """
    if tasks.mix is None or stretch.station_length is None:
        raise tl.InputError("a plan needs --mix and --station-length")
    out.prepare(file, tasks.precedence)
    line = tasks.read(file, tables)
    result = tl.plan(
        line,
        **tasks.question(line, pace),
        stations=stations,
        station_length=stretch.lengths(line.unit),
        return_to_start=stretch.return_to_start,
        rebalance=rebalance,
        smooth=smooth,
        method=method,
        on_progress=progress_display(),
        **limits.arguments(),
    )
    return out.finish(result)
