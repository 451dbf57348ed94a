"""The batch command. Its docstring is its help."""

import json
import re
import sys
from dataclasses import asdict

import taktline as tl
from taktline.cli.command import Argument, command, reworded
from taktline.cli.parameters import parameters
from taktline.cli.terminal import show
from taktline.common.errors import counted, quoted
from taktline.io.typed import Typed
from taktline.options.option import Group, Option
from taktline.options.table import Question, Reading
from taktline.report.common.summary import Listing, Summary, Value
from taktline.report.common.text import as_text

_RUNS = Group("runs")
_MOST_SEEDS = 100_000


def _seeds(texts: list[str]) -> list[int]:
    seeds: list[int] = []
    for part in ",".join(texts).split(","):
        match = re.fullmatch(r"\s*(\d{1,20})(?:(?:\.\.|-)(\d{1,20}))?\s*", part)
        if not match or not 0 <= int(match[2] or match[1]) - int(match[1]) < _MOST_SEEDS:
            raise tl.InputError(f"seeds must be like 0,1,2 or 0..9, not {quoted(part)}")
        seeds += range(int(match[1]), int(match[2] or match[1]) + 1)
    return seeds


def _summary(rows: list["tl.BatchRow"], output: str | None) -> Summary:
    cells: list[list[Value]] = [
        [
            row.file,
            row.method,
            row.seed,
            row.status,
            *("" if n is None else n for n in (row.value, row.lower_bound, row.runtime)),
            row.message,
        ]
        for row in rows
    ]
    header = ["File", "Method", "Seed", "Status", "Value", "Bound", "Seconds", "Message"]
    proved, failed = (sum(row.status == status for row in rows) for status in ("optimal", "error"))
    saved = f" The table is in {output}." if output else ""
    assuming = sum(bool(row.assumptions) for row in rows)
    assumed = f" {assuming} rest{'s' * (assuming == 1)} on an assumption." if assuming else ""
    verdict = f"{counted(len(rows), 'run')}: {proved} proved optimal, {failed} failed."
    verdict += assumed + saved
    return Summary("Batch", verdict, [], [Listing("Runs", header, cells)])


@command(
    Argument("file", "Lines or mixes; * and ? match several.", "+"),
    output=reworded("output", "FILE.csv", "Saves each run; a second start resumes.", kind="text"),
    method=Option(
        _RUNS,
        "texts",
        "NAME,NAME",
        "auto by default.",
        default=["auto"],
        flags=("--method", "--methods"),
    ),
    seed=Option(
        _RUNS, "texts", "0,1|0..9", "0 by default.", default=["0"], flags=("--seed", "--seeds")
    ),
    workers=Option(_RUNS, "count", "N", "Runs at a time; the usable cores by default."),
    scheduler=Option(_RUNS, "text", "ADDRESS", "Run on this Dask cluster."),
    time_limit=reworded("time_limit", "SECONDS", "Wall time of each run; 10 by default."),
    threads=reworded("threads", "N", "Of each run; 1 by default."),
)
def batch(typed: Typed, files: list[str]) -> int:
    """Solve files x methods x seeds into one table.

    taktline batch *.alb --method auto,beam-aco --seed 0..4 -o runs.csv
    taktline batch cars/*.txt --max-run 4 -o runs.csv

    The options are those of balance for a line, and those of sequence for a mix, whose --objective
    is excess, overload or level.
    """
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    names = [*Question.options(), *Reading.options()]
    names += ["output", "workers", "scheduler", "time_limit", "threads", "iterations"]
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:
        task = bar.add_task("Runs", total=None)
        rows = tl.batch(
            files,
            methods=[name.strip() for name in ",".join(typed.get("method")).split(",")],
            seeds=_seeds(typed.get("seed")),
            on_progress=lambda done, total: bar.update(task, completed=done, total=total),
            **typed.keywords(names, typed.get("unit")),
            **parameters(typed),
        )
    if typed.get("json"):
        show(json.dumps({"format": "taktline.batch/1", "runs": [asdict(row) for row in rows]}))
    else:
        show(as_text(_summary(rows, typed.get("output")), None))
    return 1 if any(row.status == "error" for row in rows) else 0
