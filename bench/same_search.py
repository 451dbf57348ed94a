"""Whether two builds search alike: the same answers and iterations, and the ratio of CPU times.

python -m bench.same_search DATA OTHER_PYTHON [--every N] [--iterations N] [--seeds N]
    [--sets NAME ...]

Each solve has one thread, a seed and a cap on iterations, so it repeats exactly. The searches share
out their work by counted steps, so a change in any step count soon shows in the iterations used.
For searches that differ, the table counts the cases in which this build has a better or a worse
value, and a better or a worse bound.
"""

import argparse
import functools
import itertools
import json
import math
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import taktline as tl
from bench.same_search_sets import JOBS, ROOT
from taktline import _core

# The searches of the core whose answers are compared.
SEARCHES = (
    *("fewest_stations", "least_capacity", "fewest_moves"),
    *("staff", "shortest_staffed_cycle", "least_staffed_capacity", "restaff"),
)
Report = dict[str, Any]


class Recorder:
    """Notes what the core's searches return, and the budget that each is given."""

    def __init__(self, core: Any) -> None:
        self.found: list[Any] = []
        self.budgets: list[Any] = []
        for name in SEARCHES:
            setattr(core, name, self._noting(getattr(core, name), self.found))
        core.Budget = self._noting(core.Budget, self.budgets)

    @staticmethod
    def _noting(call: Any, results: list[Any]) -> Any:
        def noted(*arguments: Any) -> Any:
            results.append(call(*arguments))
            return results[-1]

        return noted

    @staticmethod
    def _balance(solution: Any) -> Any:
        if isinstance(solution, _core.Solution):
            return solution.balance
        staffing = solution.staffing
        return staffing.stations, staffing.legs, staffing.posts, staffing.starts

    def take(self, iterations: int) -> tuple[list[Any], int]:
        """The searches' balances and bounds since the last call, and the iterations left over."""
        budget = self.budgets[-1]
        budget.allow(1, math.inf)
        left = sum(budget.take_iteration() for _ in range(iterations))
        found = [(self._balance(solution), solution.bound) for solution in self.found]
        self.found.clear()
        self.budgets.clear()
        return found, left


def standing(result: Any) -> tuple[list[float], list[float]]:
    """The value and the bound, each followed by that of the moves if the line was rebalanced."""
    moves = getattr(result, "moves", None)
    values = [result.value, None if moves is None else len(moves)]
    bounds = [result.lower_bound, getattr(result, "moves_lower_bound", None)]
    return [math.inf if x is None else float(x) for x in values], [float(x or 0) for x in bounds]


def serve(data: str, iterations: int) -> None:
    """Solves each job that standard input names, with whichever taktline this Python has."""
    recorder = Recorder(_core)
    jobs_of = functools.cache(lambda name: JOBS[name](Path(data)))
    limits = {"threads": 1, "iterations": iterations, "time_limit": math.inf}
    for text in sys.stdin:
        name, index, seed = json.loads(text)
        job = jobs_of(name)[index]
        item = job.read()
        mix = isinstance(item, tl.Mix)
        solve: Any = tl.sequence if mix else tl.balance
        start = time.process_time()
        result = solve(item, **job.question, **limits, seed=seed)
        seconds = time.process_time() - start
        value, bound = standing(result)
        report = {
            "search": [value, bound, *recorder.take(iterations)],
            "answer": result.sequence if mix else [station.tasks for station in result.stations],
            "value": value,
            "bound": bound,
            "seconds": seconds,
        }
        print(json.dumps(report), flush=True)


def start(python: str, code: str, environment: dict[str, str]) -> "subprocess.Popen[str]":
    pipe = subprocess.PIPE
    return subprocess.Popen(
        [python, "-c", code], stdin=pipe, stdout=pipe, text=True, cwd=ROOT, env=environment
    )


def ask(worker: "subprocess.Popen[str]", name: str, index: int, seed: int) -> Report:
    assert worker.stdin and worker.stdout
    print(json.dumps([name, index, seed]), file=worker.stdin, flush=True)
    report: Report = json.loads(worker.stdout.readline())
    return report


def summary(pairs: list[tuple[Report, Report]]) -> list[object]:
    """One row of the table, from the reports of this build and the other."""
    same = [sum(a[key] == b[key] for a, b in pairs) for key in ("search", "answer")]
    lower, higher = (
        {key: sum(pair[k][key] < pair[1 - k][key] for pair in pairs) for key in ("value", "bound")}
        for k in range(2)
    )
    changes = [f"{lower['value']} / {higher['value']}", f"{higher['bound']} / {lower['bound']}"]
    here, there = (sum(pair[k]["seconds"] for pair in pairs) for k in range(2))
    return [len(pairs), *same, *changes, f"{here:.2f}", f"{there:.2f}", f"{here / there:.3f}"]


def main() -> None:
    # Another build imports this file too, and may lack what bench.run needs.
    from bench.run import print_table

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("other", help="the Python of the other build")
    parser.add_argument("--sets", nargs="+", choices=JOBS, default=list(JOBS))
    parser.add_argument("--every", type=int, default=1, help="take every Nth case of a set")
    parser.add_argument("--iterations", type=int, default=20_000)
    parser.add_argument("--seeds", type=int, default=1, help="solve each case with so many seeds")
    options = parser.parse_args()
    data = options.data.resolve()
    code = f"from bench.same_search import serve; serve({str(data)!r}, {options.iterations})"
    apart = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    rows = []
    with (
        start(sys.executable, code, dict(os.environ)) as this,
        start(options.other, code, apart) as other,
    ):
        for name in options.sets:
            pairs = []
            jobs = list(enumerate(JOBS[name](data)))[:: options.every]
            for (index, job), seed in itertools.product(jobs, range(1, options.seeds + 1)):
                ours, theirs = ask(this, name, index, seed), ask(other, name, index, seed)
                pairs.append((ours, theirs))
                if ours["search"] != theirs["search"]:
                    found = f"{ours['search'][:2]} against {theirs['search'][:2]}"
                    print(
                        f"The searches differ: {job.name}, {job.question}: {found}", file=sys.stderr
                    )
            rows.append([name, *summary(pairs)])
    header = ["Set", "Cases", "Same search", "Same answer", "Value better / worse"]
    print_table([*header, "Bound better / worse", "CPU s", "Other's CPU s", "Ratio"], rows)


if __name__ == "__main__":
    main()
