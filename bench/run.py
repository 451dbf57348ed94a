"""Runs methods side by side on a set, checks every answer, and prints a table.

python -m bench.run DATA --set salbp1 --methods auto,bbr --bbr PATH --repeats 5

On a line, the time of `auto` and of BBR runs from the file's name to the answer, without the start
of the program. CP-SAT and DIDP get as many threads as Taktline; BBR has only one.
"""

import argparse
import json
import math
import os
import statistics
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from bench import peers
from bench.bbr import LEAST_SECONDS, TABLES_FULL, bbr
from bench.sets import SETS, Case, folder_of_lines
from bench.timing import read_and_balance
from taktline import BatchRow
from taktline.batches.executors import Job, run_jobs
from taktline.batches.run import solve_file
from taktline.cli.parameters import PARAMETER_FLAGS, as_parameters
from taktline.common.errors import listed
from taktline.io.cells.source import open_source
from taktline.io.typed import gathered


@dataclass(frozen=True)
class Protocol:
    time_limit: float = 10
    threads: int = 1
    seed: int = 0
    repeats: int = 1
    workers: int = 1
    output: str | None = None
    scheduler: str | None = None
    bbr: str | None = None


def _call(case: Case, method: str, protocol: Protocol) -> Callable[[], dict[str, Any]]:
    if method == "bbr":
        if protocol.bbr is None:
            sys.exit("the method bbr needs --bbr, the path of its executable")
        return partial(
            bbr, os.path.abspath(protocol.bbr), case, protocol.time_limit, protocol.repeats
        )
    if method in ("cpsat", "didp"):
        return partial(getattr(peers, method), case, protocol.time_limit, protocol.threads)
    name, *settings = method.split(":")
    limits = {"time_limit": protocol.time_limit, "threads": protocol.threads}
    parameters = as_parameters(gathered(PARAMETER_FLAGS["set"], settings))
    options = {**case.question, **limits, **parameters}
    if name == "auto" and case.path.suffix != ".mix":
        options["seed"] = protocol.seed
        return partial(read_and_balance, case.path, options, protocol.repeats)
    return partial(solve_file, open_source(case.path), name, protocol.seed, options)


def _tell(done: int, total: int) -> None:
    if sys.stderr.isatty():
        print(f"\r{done}/{total}", end="\n" * (done == total), file=sys.stderr, flush=True)


def measure(
    cases: Sequence[Case], methods: Sequence[str], protocol: Protocol
) -> dict[str, list[BatchRow]]:
    """The methods take turns on each case, so that the machine's noise falls on all alike.
    Exits if a run fails or contradicts a published bound or another's answer."""
    options = json.dumps({"threads": protocol.threads, "time_limit": float(protocol.time_limit)})
    jobs = [
        Job(BatchRow(case.name, method, protocol.seed, options, ""), _call(case, method, protocol))
        for case in cases
        for method in methods
    ]
    rows = run_jobs(jobs, protocol.output, protocol.workers, protocol.scheduler, _tell)
    results = {method: rows[index :: len(methods)] for index, method in enumerate(methods)}
    best = [
        min([case.upper, *(row.value for row in runs if row.value is not None)])
        for case, *runs in zip(cases, *results.values(), strict=True)
    ]
    wrong = [
        f"{row.file} {row.method}: {row.status} {row.lower_bound}..{row.value} {row.message}"
        for found in results.values()
        for case, upper, row in zip(cases, best, found, strict=True)
        if row.status in ("error", "infeasible")
        or (row.value is not None and row.value < case.lower)
        or (row.lower_bound or 0) > upper
    ]
    if wrong:
        sys.exit("\n".join(["against the known bounds:", *wrong]))
    return results


def data_and_limits(description: str | None) -> tuple[Path, dict[str, Any]]:
    """The command line of a benchmark that needs only the data and the limits of a solve."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder of planted/")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    limits = vars(parser.parse_args())
    return limits.pop("data"), limits


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [header, ["---"] * len(header), *rows]
    print("", *("| " + " | ".join(map(str, line)) + " |" for line in lines), sep="\n", flush=True)


def seconds(rows: Iterable[BatchRow]) -> list[float]:
    return [row.runtime or 0 for row in rows]


def at_best(cases: Sequence[Case], rows: Sequence[BatchRow]) -> int:
    return sum(
        row.value is not None and row.value <= case.upper
        for case, row in zip(cases, rows, strict=True)
    )


def _against_published(cases: Sequence[Case], rows: Sequence[BatchRow]) -> list[object]:
    known = [(case, row) for case, row in zip(cases, rows, strict=True) if case.upper < math.inf]
    over = [row.value - case.upper for case, row in known if row.value is not None]
    bounds = sum((row.lower_bound or 0) >= case.lower for case, row in known)
    return [f"{sum(gap <= 0 for gap in over)} of {len(known)}", max(over, default=""), bounds]


def _against_first(rows: Sequence[BatchRow], first: Sequence[BatchRow]) -> list[object]:
    gaps = [
        a.value - b.value
        for a, b in zip(rows, first, strict=True)
        if a.value is not None and b.value is not None
    ]
    own, other = ([max(t, 1e-6) for t in seconds(each)] for each in (rows, first))
    return [
        f"{sum(gap < 0 for gap in gaps)} / {sum(gap > 0 for gap in gaps)}",
        f"{sum(own) / sum(other):.1f}",
        f"{statistics.geometric_mean(own) / statistics.geometric_mean(other):.1f}",
    ]


def summarise(cases: Sequence[Case], results: dict[str, list[BatchRow]]) -> None:
    first, table = next(iter(results.values())), []
    for method, rows in results.items():
        values = [row.value for row in rows if row.value is not None]
        table.append(
            [
                method,
                f"{sum(row.status == 'optimal' for row in rows)} of {len(rows)}",
                *_against_published(cases, rows),
                sum(values) if len(values) == len(rows) else f"{len(values)} answers",
                sum(row.lower_bound or 0 for row in rows),
                f"{sum(seconds(rows)):.2f}",
                f"{1000 * statistics.median(seconds(rows)):.1f}",
                *_against_first(rows, first),
            ]
        )
    published = sum(case.upper for case in cases)
    header = [
        *("Method", "Proved", "At or under published", "Most over it"),
        "Bound at or over published",
        f"Sum (published {published})" if published < math.inf else "Sum",
        *("Sum of bounds", "Total s", "Median ms", "Better / worse than first"),
        *("Time ratio, total", "Time ratio, geometric mean"),
    ]
    print_table(header, table)
    print()
    for method, rows in results.items():
        slowest = sorted(rows, key=lambda row: -(row.runtime or 0))[:5]
        print(f"{method}, slowest:", listed(f"{row.file} {row.runtime:.2f} s" for row in slowest))
        if unproved := [row.file for row in rows if row.status != "optimal"]:
            print(f"{method}, not proved: {listed(unproved)}")
    if rows := results.get("bbr", []):
        full = [row.file for row in rows if row.message == TABLES_FULL]
        print(f"bbr, {TABLES_FULL} on: {listed(full, len(full)) or 'no line'}")
        lost = sum(t <= LEAST_SECONDS for t in seconds(rows))
        print(f"bbr, within its start-up and counted as {1000 * LEAST_SECONDS} ms: {lost}")


def plot(results: dict[str, list[BatchRow]], limit: float, path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure((8, 4), layout="constrained")
    ax = figure.add_subplot(
        xscale="log",
        xlim=(1e-4, limit),
        xlabel="Seconds for each instance",
        ylabel="Instances proved optimal",
    )
    for method, rows in results.items():
        times = sorted(
            min(limit, max(1e-4, t))
            for t in seconds(row for row in rows if row.status == "optimal")
        )
        ax.step(
            [1e-4, *times, limit], [*range(len(times) + 1), len(times)], where="post", label=method
        )
    ax.axhline(len(rows), color="grey", linestyle=":", linewidth=1)
    ax.spines[["top", "right"]].set_visible(False)
    ax.legend(frameon=False, loc="lower right")
    figure.savefig(path, dpi=110, metadata={"Software": None} if path.endswith(".png") else None)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder of scholl/, otto/ and sequencing/")
    parser.add_argument("--set", choices=SETS, default="salbp1")
    parser.add_argument("--folder", type=Path, help="all its .alb files, in place of a set")
    parser.add_argument("--every", type=int, default=1, help="take every so-manieth instance")
    parser.add_argument(
        "--methods", default="auto", help="Taktline's (hh1:improve=pool), bbr, cpsat, didp"
    )
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--repeats", type=int, default=1, help="of a short run of auto or bbr")
    parser.add_argument("--workers", type=int, default=1, help="runs at a time")
    parser.add_argument("--scheduler", help="a Dask cluster")
    parser.add_argument("--bbr", help="the executable of BBR")
    parser.add_argument("-o", "--output", help="a .csv of all runs; a second start resumes")
    parser.add_argument("--plot", help="a picture of the instances proved against time")
    arguments = vars(parser.parse_args())
    data, name, folder = arguments.pop("data").resolve(), *map(arguments.pop, ("set", "folder"))
    cases = folder_of_lines(folder.resolve(), data) if folder else SETS[name](data)
    if not (cases := cases[:: arguments.pop("every")]):
        parser.error(f"{folder or name} has no lines")
    methods, picture = arguments.pop("methods").split(","), arguments.pop("plot")
    protocol = Protocol(**arguments)
    results = measure(cases, methods, protocol)
    summarise(cases, results)
    if picture:
        plot(results, protocol.time_limit, picture)


if __name__ == "__main__":
    main()
