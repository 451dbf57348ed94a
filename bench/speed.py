"""Latency, size, threads and vectors. Each large case runs in a fresh process, for its memory.

python -m bench.speed DATA
"""

import argparse
import compileall
import math
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import taktline as tl
from bench.generate import equipped_line, random_line, random_mix
from bench.run import print_table
from bench.sets import SETS
from taktline.batches.executors import Job, run_jobs


def _timed(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def _peak_megabytes() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak >> (20 if sys.platform == "darwin" else 10)


def _in_fresh_process(call: Callable[[], dict[str, Any]]) -> list[str]:
    """The figures in the message that the call gives."""
    job = Job(tl.BatchRow("", "auto", 0, "", ""), call)
    message = run_jobs([job], None, 1, None, None)[0].message
    if message.startswith("the run failed"):
        raise SystemExit(message)
    return message.split()


def latency(data: Path) -> None:
    paths = [case.path for case in SETS["otto-20"](data)]
    calls = [
        min(_timed(partial(tl.balance, line)) for _ in range(3))
        for line in map(tl.read_line, paths)
    ]
    command = [sys.executable, "-m", "taktline", "balance"]
    compileall.compile_dir(Path(tl.__file__).parent, quiet=1)  # as an install does

    def whole(*arguments: object) -> float:
        words = [*command, *map(str, arguments)]
        return _timed(partial(subprocess.run, words, capture_output=True, check=True))

    commands, tables = [whole(path) for path in paths[::7]], []
    with tempfile.TemporaryDirectory() as folder:
        for line in map(tl.read_line, paths[::7]):
            tl.write(tl.Line(line.tasks), file := Path(folder, "line.csv"))
            tables.append(whole(file, "--cycle-time", line.cycle_time))
    washer = tl.read_line(Path(__file__).parent.parent / "examples" / "washer-dryer.csv")
    proofs = [tl.balance(washer, 83.22, seed=seed).runtime for seed in range(15)]
    long = random_line(400)
    sweeps = [tl.sweep(long, (1, 1000), time_limit=0).runtime for _ in range(5)]
    rows = {
        "20 tasks, tl.balance": calls,
        "20 tasks, command on .alb": commands,
        "20 tasks, command on CSV": tables,
        "washer-dryer line, proved": proofs,
        "400 tasks, a sweep of 1,000 counts with no time": sweeps,
    }
    table = [
        [name, f"{1000 * statistics.median(t):.2f}", f"{1000 * max(t):.2f}"]
        for name, t in rows.items()
    ]
    print_table(["Case", "Median ms", "Longest ms"], table)


def _large(make: Callable[[], tl.Line | tl.Mix], limit: float) -> dict[str, Any]:
    item = make()
    with tempfile.TemporaryDirectory() as folder:
        tl.write(item, path := Path(folder, "a.csv"))
        reading = _timed(partial(tl.read_line if isinstance(item, tl.Line) else tl.read_mix, path))
    result = (
        tl.balance(item, time_limit=limit)
        if isinstance(item, tl.Line)
        else tl.sequence(item, time_limit=limit)
    )
    figures = f"{result.runtime:.3f} {result.value} {result.lower_bound} {_peak_megabytes()}"
    return {"message": f"{reading:.3f} {figures}"}


def size() -> None:
    cases: list[tuple[str, Callable[[], tl.Line | tl.Mix], float]] = [
        *((f"{tasks:,} tasks", partial(random_line, tasks), 0.5) for tasks in (100, 1000, 10_000)),
        ("10,000 tasks", partial(random_line, 10_000), 10),
        ("1,000 tasks, a tenth restricted", partial(random_line, 1000, restricted=0.1), 10),
        ("2,000 units, 200 models, 150 stations", partial(random_mix, 2000, 200, 150), 10),
        ("100,000 units, 20 models, 20 stations", partial(random_mix, 100_000, 20, 20), 5),
    ]
    table = [
        [name, limit, *_in_fresh_process(partial(_large, make, limit))]
        for name, make, limit in cases
    ]
    print_table(["Case", "Limit s", "Reading s", "Solving s", "Value", "Bound", "Peak MB"], table)


def reading() -> None:
    lines = {"times and arcs": random_line(20_000), "every column": equipped_line(20_000)}
    table = []
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", tl.Notice)
        for name, line in lines.items():
            tl.write(line, path := Path(folder, "a.csv"))
            read = partial(tl.read_line, path, amounts=list(line.tasks[0].amounts))
            times = [_timed(read) for _ in range(5)]
            table.append([name, f"{statistics.median(times):.2f}", f"{max(times):.2f}"])
    print_table(["20,000 tasks from CSV", "Median s", "Longest s"], table)


def _staffed(options: dict[str, Any], limit: float) -> dict[str, Any]:
    # Only parallel operators can take a task that is longer than the cycle.
    line = equipped_line(1000, longest=2000 if "parallel" in options else 700)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tl.Notice)
        result = tl.balance(line, mix={"A": 2, "B": 1}, time_limit=limit, **options)
    figures = f"{result.status} {result.runtime:.3f} {result.value} {result.lower_bound}"
    return {"message": f"{figures} {_peak_megabytes()}"}


def layouts() -> None:
    """The short limit shows how soon there is a valid answer, and the long one the memory."""
    rules = {"machine_types": 2, "limits": {"area": 14}, "peak_time": 1250}
    cases: dict[str, dict[str, Any]] = {
        "straight": {},
        "parallel": {"parallel": 3},
        "U": {"layout": "u"},
        "U, parallel": {"layout": "u", "parallel": 3},
        "crews": {"crew": 3},
        "two sides": {"layout": "two-sided"},
    }
    table = [
        [name, limit, *_in_fresh_process(partial(_staffed, {**options, **rules}, limit))]
        for name, options in cases.items()
        for limit in (0.25, 10)
    ]
    header = ["1,000 tasks with every rule", "Limit s", "Status", "Solving s", "Value", "Bound"]
    print_table([*header, "Peak MB"], table)


def threads_and_vectors(data: Path) -> None:
    mix = tl.read_mix(data / "sequencing" / "tight-400-110.mix")

    def moves(path: str, threads: int) -> float:
        os.environ["TAKTLINE_VECTORS"] = path
        result = tl.sequence(mix, time_limit=1.5, threads=threads)
        return float(result.details["moves"]) / result.runtime / 1e3

    def nodes(name: str, stations: int | None, count: int, threads: int) -> float:
        limits: dict[str, Any] = {"iterations": count, "threads": threads, "time_limit": math.inf}
        result = tl.balance(tl.read_line(data / name), stations=stations, **limits)
        if result.status == "optimal":
            raise SystemExit("the line was proved before its nodes were used up; take a harder one")
        return count / result.runtime / 1e3

    fewest = partial(nodes, "otto/instance_n=1000_489.alb", None, 15_000)
    shortest = partial(nodes, "scholl/ARC111.IN2", 22, 200_000)
    pairs = {
        "tight-400-110.mix, moves: baseline, AVX2": (
            partial(moves, "baseline", 1),
            partial(moves, "avx2", 1),
        ),
        "tight-400-110.mix, moves: one thread, two": (
            partial(moves, "avx2", 1),
            partial(moves, "avx2", 2),
        ),
        "1000_489.alb, nodes: one thread, two": (partial(fewest, 1), partial(fewest, 2)),
        "Arc111 on 22, nodes: one thread, two": (partial(shortest, 1), partial(shortest, 2)),
    }
    table = []
    for name, (first, second) in pairs.items():
        rates = [(first(), second()) for _ in range(3)]
        medians = [statistics.median(column) for column in zip(*rates, strict=True)]
        table.append(
            [
                name,
                *(f"{rate:,.1f}" for rate in medians),
                f"{statistics.median(b / a for a, b in rates):.2f}",
            ]
        )
    print_table(["Case", "Thousands a second", "Thousands a second", "Ratio"], table)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", choices=["latency", "size", "reading", "layouts", "threads"])
    given = parser.parse_args()
    parts: dict[str, Callable[[], None]] = {
        "latency": partial(latency, given.data),
        "size": size,
        "layouts": layouts,
        "reading": reading,  # after those, since a fresh process starts from its parent's peak
        "threads": partial(threads_and_vectors, given.data),
    }
    for name in [given.only] if given.only else parts:
        parts[name]()


if __name__ == "__main__":
    # Under its own name, so that the workers can find its functions.
    from bench import speed

    speed.main()
