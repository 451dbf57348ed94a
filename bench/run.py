"""Runs methods side by side on a set, checks every answer, and prints a table.

python -m bench.run DATA --set salbp1 --methods auto,bbr --bbr PATH
"""

import argparse
import json
import os
import statistics
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from bench import peers
from bench.sets import SETS, Case
from taktline import BatchRow
from taktline.batches.executors import Job, run_jobs
from taktline.batches.run import solve_file
from taktline.cli.options import as_parameters
from taktline.io.cells.source import open_source


@dataclass(frozen=True)
class Protocol:
    time_limit: float = 10
    threads: int = 1
    seed: int = 0
    workers: int = 1
    output: str | None = None
    scheduler: str | None = None
    bbr: str | None = None


def _call(case: Case, method: str, protocol: Protocol) -> Callable[[], dict[str, Any]]:
    if method == "bbr":
        if protocol.bbr is None:
            sys.exit("the method bbr needs --bbr, the path of its executable")
        return partial(peers.bbr, os.path.abspath(protocol.bbr), case, protocol.time_limit)
    if method in ("cpsat", "didp"):
        return partial(getattr(peers, method), case, protocol.time_limit)
    name, *settings = method.split(":")
    limits = {"time_limit": protocol.time_limit, "threads": protocol.threads}
    options = {**case.question, **limits, **as_parameters(settings)}
    return partial(solve_file, open_source(case.path), name, protocol.seed, options)


def _tell(done: int, total: int) -> None:
    if sys.stderr.isatty():
        print(f"\r{done}/{total}", end="\n" * (done == total), file=sys.stderr, flush=True)


def measure(
    cases: Sequence[Case], methods: Sequence[str], protocol: Protocol
) -> dict[str, list[BatchRow]]:
    """The methods take turns on each case, so that the machine's noise falls on all alike.
    Exits if a run fails or contradicts a published bound."""
    options = json.dumps({"threads": protocol.threads, "time_limit": float(protocol.time_limit)})
    jobs = [
        Job(BatchRow(case.name, method, protocol.seed, options, ""), _call(case, method, protocol))
        for case in cases
        for method in methods
    ]
    rows = run_jobs(jobs, protocol.output, protocol.workers, protocol.scheduler, _tell)
    results = {method: rows[index :: len(methods)] for index, method in enumerate(methods)}
    wrong = [
        f"{row.file} {row.method}: {row.status} {row.lower_bound}..{row.value} {row.message}"
        for found in results.values()
        for case, row in zip(cases, found, strict=True)
        if row.status in ("error", "infeasible")
        or (row.value is not None and row.value < case.lower)
        or (row.lower_bound or 0) > case.upper
    ]
    if wrong:
        sys.exit("\n".join(["against the published bounds:", *wrong]))
    return results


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


def summarise(cases: Sequence[Case], results: dict[str, list[BatchRow]]) -> None:
    first = next(iter(results.values()))
    table = []
    for method, rows in results.items():
        answered = [
            (case, row.value)
            for case, row in zip(cases, rows, strict=True)
            if row.value is not None
        ]
        pairs = [
            (a.value, b.value)
            for a, b in zip(rows, first, strict=True)
            if a.value is not None and b.value is not None
        ]
        table.append(
            [
                method,
                f"{sum(row.status == 'optimal' for row in rows)} of {len(rows)}",
                at_best(cases, rows),
                max((value - case.upper for case, value in answered), default=""),
                sum(
                    (row.lower_bound or 0) >= case.lower
                    for case, row in zip(cases, rows, strict=True)
                ),
                sum(value for _, value in answered) if len(answered) == len(rows) else "incomplete",
                f"{sum(a < b for a, b in pairs)} / {sum(a > b for a, b in pairs)}",
                f"{sum(seconds(rows)):.2f}",
                f"{1000 * statistics.median(seconds(rows)):.1f}",
                f"{sum(seconds(rows)) / sum(seconds(first)):.1f}",
            ]
        )
    header = [
        "Method",
        "Proved",
        "At or under published",
        "Most over it",
        "Bound at or over published",
    ]
    header += [f"Sum (published {sum(case.upper for case in cases)})", "Better / worse than first"]
    print_table([*header, "Total s", "Median ms", "Time ratio"], table)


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
    parser.add_argument("--every", type=int, default=1, help="take every so-manieth instance")
    parser.add_argument(
        "--methods", default="auto", help="Taktline's (hh1:improve=pool), bbr, cpsat, didp"
    )
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--workers", type=int, default=1, help="runs at a time")
    parser.add_argument("--scheduler", help="a Dask cluster")
    parser.add_argument("--bbr", help="the executable of BBR")
    parser.add_argument("-o", "--output", help="a .csv of all runs; a second start resumes")
    parser.add_argument("--plot", help="a picture of the instances proved against time")
    arguments = vars(parser.parse_args())
    cases = SETS[arguments.pop("set")](arguments.pop("data").resolve())[:: arguments.pop("every")]
    methods, picture = arguments.pop("methods").split(","), arguments.pop("plot")
    protocol = Protocol(**arguments)
    results = measure(cases, methods, protocol)
    summarise(cases, results)
    if picture:
        plot(results, protocol.time_limit, picture)


if __name__ == "__main__":
    main()
