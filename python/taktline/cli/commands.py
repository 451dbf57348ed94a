"""The commands."""

from typing import Annotated

import taktline as tl
from taktline.cli.batch import batch
from taktline.cli.options import Limits, Method, Pace, Stretch, Tables, Tasks
from taktline.cli.output import Output, progress_display
from taktline.cli.parser import Command, Flag
from taktline.io.reading import holds_mix, is_saved_result
from taktline.io.source import open_source

LineFile = Annotated[
    str, Flag("FILE", "A task table, .alb or .IN2; - for standard input.", place=True)
]
Stations = Annotated[
    str | None, Flag("M|LO..HI", "At most M stations, or the best count from LO to HI.")
]
Smooth = Annotated[
    bool | None,
    Flag("", "Even out the loads; on for auto."),
]
MethodName = Annotated[str, Flag("NAME", "The method of balancing.")]
Rebalance = Annotated[
    bool, Flag("", "Move the fewest tasks from their current stations.", "--rebalance")
]


def balance(
    *,
    file: LineFile,
    pace: Pace,
    stations: Stations = None,
    rebalance: Rebalance = False,
    smooth: Smooth = None,
    tasks: Tasks,
    tables: Tables,
    method: Method,
    direction: Annotated[str | None, Flag("forward|backward|both", "Of --method rule.")] = None,
    limits: Limits,
    out: Output,
) -> int:
    """Assign tasks to stations.

    With --cycle-time: the fewest stations. With --stations M: the shortest cycle. With --stations
    LO..HI: the least stations x cycle. With both options: whether the line fits.
    """
    out.prepare(tl.BalanceResult, file, tasks.precedence)
    line = tasks.read(file, tables)
    result = tl.balance(
        line,
        **tasks.question(line, pace),
        stations=stations,
        rebalance=rebalance,
        smooth=smooth,
        on_progress=progress_display(),
        **method.arguments(direction=direction, export=out.take_exports(method.method)),
        **limits.arguments(),
    )
    return out.finish(result)


def sweep(
    *,
    file: LineFile,
    stations: Annotated[str, Flag("LO..HI", "The station counts to try.")],
    smooth: Smooth = None,
    tasks: Tasks,
    tables: Tables,
    method: MethodName = "auto",
    limits: Limits,
    out: Output,
) -> int:
    """The best cycle, output rate and efficiency at each station count."""
    out.prepare(tl.SweepResult, file, tasks.precedence)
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
    file: Annotated[str, Flag("FILE", "A mix table or .mix; - for standard input.", place=True)],
    pace: Pace,
    stretch: Stretch,
    tables: Tables,
    method: Method,
    improve: Annotated[str | None, Flag("none|final|pool|pool-10", "Of hh1 and hh2.")] = None,
    limits: Limits,
    out: Output,
) -> int:
    """Order the units of a mixed-model line for the least overload."""
    out.prepare(tl.SequenceResult, file)
    result = tl.sequence(
        stretch.read(file, tables, pace),
        return_to_start=stretch.return_to_start,
        on_progress=progress_display(),
        **method.arguments(improve=improve, export=out.take_exports(method.method)),
        **limits.arguments(),
    )
    return out.finish(result)


def plan(
    *,
    file: LineFile,
    pace: Pace,
    stations: Stations = None,
    stretch: Stretch,
    rebalance: Rebalance = False,
    smooth: Smooth = None,
    tasks: Tasks,
    tables: Tables,
    method: MethodName = "auto",
    limits: Limits,
    out: Output,
) -> int:
    """Balance a mixed-model line for --mix, and then sequence it."""
    if tasks.mix is None or stretch.station_length is None:
        raise tl.InputError("a plan needs --mix and --station-length")
    out.prepare(tl.PlanResult, file, tasks.precedence)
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


def check(
    *,
    file: Annotated[str, Flag("FILE", "A line or a mix.", place=True)],
    answer: Annotated[
        str | None,
        Flag("ANSWER", "A saved or edited result; else the current column.", place=True),
    ] = None,
    pace: Pace,
    stations: Annotated[int | None, Flag("M", "The most stations allowed.")] = None,
    stretch: Stretch,
    tasks: Tasks,
    tables: Tables,
    out: Output,
) -> int:
    """Judge a given balance or sequence: every violation, and its figures."""
    out.take_exports("given")
    out.prepare(tl.BalanceResult, file, answer, tasks.precedence)
    opened = open_source(file, tables.encoding)
    given = opened if answer is None and is_saved_result(opened) else answer
    result: tl.BalanceResult | tl.SequenceResult
    if stretch.station_length is not None or holds_mix(opened, tables.sheet):
        if (stations, tasks.precedence, tasks.mix) != (None, None, None):
            raise tl.InputError("--stations, --precedence and --mix are for a line, not a mix")
        mix = stretch.read(opened, tables, pace)
        result = tl.check(mix, given, return_to_start=stretch.return_to_start or None)
    elif stretch.return_to_start:
        raise tl.InputError("--return-to-start is for a sequence, not a balance")
    else:
        line = tasks.read(opened, tables)
        result = tl.check(line, given, stations=stations, **tasks.question(line, pace))
    return out.finish(result)


COMMANDS: list[Command] = [balance, sequence, plan, sweep, check, batch]
