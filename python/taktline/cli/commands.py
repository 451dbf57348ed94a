"""The commands."""

from typing import Annotated

from typer import Argument, Exit, Option, Typer

import taktline as tl
from taktline.cli.groups import with_groups
from taktline.cli.options import Limits, Pace, Tables, Tasks, text_option
from taktline.cli.output import Output, progress_display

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
Method = Annotated[str, Option(metavar="NAME", help="The method.")]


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
    rebalance: Annotated[
        bool, Option("--rebalance", help="Move the fewest tasks from their current stations.")
    ] = False,
    smooth: Smooth = None,
    tasks: Tasks,
    tables: Tables,
    method: Method = "auto",
    limits: Limits,
    out: Output,
) -> None:
    """Assign tasks to stations.

    With --cycle-time: the fewest stations. With --stations M: the shortest cycle. With --stations
    LO..HI: the least stations x cycle. With both options: whether the line fits.
    """
    out.prepare(tl.BalanceResult, file, tasks.precedence)
    line, mix = tasks.read(file, tables), tasks.demands()
    result = tl.balance(
        line,
        pace.cycle(line.unit, sum((mix or {}).values())),
        stations=stations,
        mix=mix,
        rebalance=rebalance,
        smooth=smooth,
        method=method,
        on_progress=progress_display(),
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
    method: Method = "auto",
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
def check(
    *,
    file: LineFile,
    answer: Annotated[
        str | None,
        Argument(metavar="[ANSWER]", help="A saved or edited result; else the current column."),
    ] = None,
    pace: Pace,
    stations: Annotated[int | None, text_option("M", "The most stations allowed.")] = None,
    tasks: Tasks,
    tables: Tables,
    out: Output,
) -> None:
    """Judge a given balance: every violation, and its figures."""
    out.prepare(tl.BalanceResult, file, answer, tasks.precedence)
    line, mix = tasks.read(file, tables), tasks.demands()
    cycle_time = pace.cycle(line.unit, sum((mix or {}).values()))
    out.finish(tl.check(line, answer, cycle_time=cycle_time, stations=stations, mix=mix))
