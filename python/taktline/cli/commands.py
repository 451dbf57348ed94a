"""The commands."""

from typing import Annotated

from typer import Argument, Exit, Option, Typer

import taktline as tl
from taktline.cli.batch import batch
from taktline.cli.groups import with_groups
from taktline.cli.options import Limits, Method, Pace, Stretch, Tables, Tasks, text_option
from taktline.cli.output import Output, progress_display
from taktline.io.reading import holds_mix, is_saved_result
from taktline.io.source import open_source

app = Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)

LineFile = Annotated[
    str, Argument(metavar="FILE", help="A task table, .alb or .IN2; - for standard input.")
]
Stations = Annotated[
    str | None, text_option("M|LO..HI", "At most M stations, or the best count from LO to HI.")
]
Smooth = Annotated[
    bool | None,
    Option("--smooth/--no-smooth", help="Even out the loads; on for auto.", show_default=False),
]
MethodName = Annotated[str, Option(metavar="NAME", help="The method of balancing.")]
Rebalance = Annotated[
    bool, Option("--rebalance", help="Move the fewest tasks from their current stations.")
]


def _version(wanted: bool) -> None:
    if wanted:
        print(f"taktline {tl.__version__}")
        raise Exit


@app.callback()
def _taktline(
    version: Annotated[
        bool, Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Balance assembly lines and sequence mixed models."""


@app.command()
@with_groups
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
    direction: Annotated[
        str | None, text_option("forward|backward|both", "Of --method rule.")
    ] = None,
    limits: Limits,
    out: Output,
) -> None:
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
    out.finish(result)


@app.command()
@with_groups
def sweep(
    *,
    file: LineFile,
    stations: Annotated[str, text_option("LO..HI", "The station counts to try.")],
    smooth: Smooth = None,
    tasks: Tasks,
    tables: Tables,
    method: MethodName = "auto",
    limits: Limits,
    out: Output,
) -> None:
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
    out.finish(result)


@app.command()
@with_groups
def sequence(
    *,
    file: Annotated[
        str, Argument(metavar="FILE", help="A mix table or .mix; - for standard input.")
    ],
    pace: Pace,
    stretch: Stretch,
    tables: Tables,
    method: Method,
    improve: Annotated[
        str | None, text_option("none|final|pool|pool-10", "Of hh1 and hh2.")
    ] = None,
    limits: Limits,
    out: Output,
) -> None:
    """Order the units of a mixed-model line for the least overload."""
    out.prepare(tl.SequenceResult, file)
    result = tl.sequence(
        stretch.read(file, tables, pace),
        return_to_start=stretch.return_to_start,
        on_progress=progress_display(),
        **method.arguments(improve=improve, export=out.take_exports(method.method)),
        **limits.arguments(),
    )
    out.finish(result)


@app.command()
@with_groups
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
) -> None:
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
    out.finish(result)


@app.command()
@with_groups
def check(
    *,
    file: Annotated[str, Argument(metavar="FILE", help="A line or a mix.")],
    answer: Annotated[
        str | None,
        Argument(metavar="[ANSWER]", help="A saved or edited result; else the current column."),
    ] = None,
    pace: Pace,
    stations: Annotated[int | None, text_option("M", "The most stations allowed.")] = None,
    stretch: Stretch,
    tasks: Tasks,
    tables: Tables,
    out: Output,
) -> None:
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
    out.finish(result)


app.command()(with_groups(batch))
