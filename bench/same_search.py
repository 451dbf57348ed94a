"""Whether two builds search alike: the same answers and iterations, and the ratio of CPU times.

python -m bench.same_search DATA OTHER_PYTHON [--every N] [--iterations N] [--sets NAME ...]

Each solve has one thread, a seed and a cap on iterations, so it repeats exactly. The searches share
out their work by counted steps, so a change in any step count soon shows in the iterations used.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent
NAMES = ("salbp1", "salbp2", "otto-20", "otto-50", "otto-100", "otto-1000", "washer-dryer", "mixes")
Job = dict[str, Any]


def jobs_of(name: str, data: Path) -> list[Job]:
    from bench.sets import SETS

    if name != "washer-dryer":
        return [{"path": str(case.path), **case.question} for case in SETS[name](data)]
    questions: list[Job] = [
        {"cycle_time": 83.22},
        {"stations": 30},
        {"cycle_time": 83.22, "rebalance": True},
    ]
    path = str(ROOT / "examples" / "washer-dryer.csv")
    return [{"path": path, **question} for question in questions]


class Recorder:
    """Notes what the core's searches return, and the budget that each is given."""

    def __init__(self, core: Any) -> None:
        self.found: list[Any] = []
        self.budgets: list[Any] = []
        for name in ("fewest_stations", "least_capacity", "fewest_moves"):
            setattr(core, name, self._noting(getattr(core, name), self.found))
        core.Budget = self._noting(core.Budget, self.budgets)

    @staticmethod
    def _noting(call: Any, results: list[Any]) -> Any:
        def noted(*arguments: Any) -> Any:
            results.append(call(*arguments))
            return results[-1]

        return noted

    def take(self, iterations: int) -> tuple[list[Any], int]:
        """The searches' balances and bounds since the last call, and the iterations left over."""
        budget = self.budgets[-1]
        budget.allow(1, math.inf)
        left = sum(budget.take_iteration() for _ in range(iterations))
        found = [(solution.balance, solution.bound) for solution in self.found]
        self.found.clear()
        self.budgets.clear()
        return found, left


def serve(iterations: int) -> None:
    """Solve each job on standard input, with whichever taktline this Python has."""
    import taktline as tl
    from taktline import _core

    recorder = Recorder(_core)
    limits: Job = {"threads": 1, "seed": 1, "iterations": iterations, "time_limit": math.inf}
    for text in sys.stdin:
        job = json.loads(text)
        path = job.pop("path")
        mix = path.endswith(".mix")
        item: Any = tl.read_mix(path) if mix else tl.read_line(path)
        solve: Any = tl.sequence if mix else tl.balance
        start = time.process_time()
        result = solve(item, **job, **limits)
        seconds = time.process_time() - start
        report = {
            "search": [result.value, result.lower_bound, *recorder.take(iterations)],
            "answer": result.sequence if mix else [station.tasks for station in result.stations],
            "seconds": seconds,
        }
        print(json.dumps(report), flush=True)


def start(python: str, iterations: int, environment: dict[str, str]) -> "subprocess.Popen[str]":
    code = f"from bench.same_search import serve; serve({iterations})"
    pipe = subprocess.PIPE
    return subprocess.Popen(
        [python, "-c", code], stdin=pipe, stdout=pipe, text=True, cwd=ROOT, env=environment
    )


def ask(worker: "subprocess.Popen[str]", job: Job) -> Job:
    assert worker.stdin and worker.stdout
    print(json.dumps(job), file=worker.stdin, flush=True)
    report: Job = json.loads(worker.stdout.readline())
    return report


def main() -> None:
    from bench.run import print_table

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("other", help="the Python of the other build")
    parser.add_argument("--sets", nargs="+", choices=NAMES, default=NAMES)
    parser.add_argument("--every", type=int, default=1, help="take every Nth case of a set")
    parser.add_argument("--iterations", type=int, default=20_000)
    options = parser.parse_args()
    apart = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    rows = []
    with (
        start(sys.executable, options.iterations, dict(os.environ)) as this,
        start(options.other, options.iterations, apart) as other,
    ):
        for name in options.sets:
            jobs = jobs_of(name, options.data.resolve())
            jobs = jobs if name == "washer-dryer" else jobs[:: options.every]
            pairs = [(ask(this, job), ask(other, job)) for job in jobs]
            for job, (ours, theirs) in zip(jobs, pairs, strict=True):
                if ours["search"] != theirs["search"]:
                    print("The searches differ:", job, file=sys.stderr)
            same = [sum(a[key] == b[key] for a, b in pairs) for key in ("search", "answer")]
            here, there = (sum(pair[k]["seconds"] for pair in pairs) for k in range(2))
            times = [f"{here:.2f}", f"{there:.2f}", f"{here / there:.3f}"]
            rows.append([name, *map(str, [len(jobs), *same]), *times])
    header = ["Set", "Cases", "Same search", "Same answer", "CPU s", "Other's CPU s", "Ratio"]
    print_table(header, rows)


if __name__ == "__main__":
    main()
