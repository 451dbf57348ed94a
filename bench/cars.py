"""Spacing rules on CSPLib's car sequences, beside CP-SAT, and the largest days.

python -m bench.cars DATA
"""

import argparse
import random
import resource
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import taktline as tl
from bench.run import print_table
from bench.sets import table_rows
from taktline.batches.executors import Job, run_jobs

# By how their files' names begin.
GROUPS = {"100-": "100 units", "200-": "200 units, by utilisation", "pb_": "Gagné, 200 to 400"}


class Answer(NamedTuple):
    excess: float  # infinite without a sequence
    bound: float
    seconds: float


def excess_of(mix: tl.Mix, models: list[str]) -> int:
    """Counted here, apart from both solvers."""
    if sorted(models) != sorted(
        m for m, n in zip(mix.models, mix.demands, strict=True) for _ in range(n)
    ):
        sys.exit("a sequence does not meet the demand")
    return sum(
        max(0, sum(m in mix.options[rule.name] for m in models[at : at + rule.window]) - rule.most)
        for rule in mix.rules
        for at in range(len(models) - rule.window + 1)
    )


def ours(mix: tl.Mix, limit: float, threads: int) -> Answer:
    start = time.perf_counter()
    result = tl.sequence(mix, time_limit=limit, threads=threads)
    seconds = time.perf_counter() - start
    return Answer(excess_of(mix, list(result.sequence)), result.lower_bound or 0, seconds)


def cpsat(mix: tl.Mix, limit: float, threads: int) -> Answer:
    """A model at each position, its options, and a slack on each window, hinted with the level
    schedule. It times the solve alone."""
    from ortools.sat.python import cp_model

    model, units = cp_model.CpModel(), sum(mix.demands)
    at = [{name: model.new_bool_var("") for name in mix.models} for _ in range(units)]
    hint = tl.sequence(tl.Mix(mix.demands, models=mix.models), threads=1).sequence
    for position, hinted in zip(at, hint, strict=True):
        model.add_exactly_one(position.values())
        for name, var in position.items():
            model.add_hint(var, name == hinted)
    for name, demand in zip(mix.models, mix.demands, strict=True):
        model.add(sum(position[name] for position in at) == demand)
    slacks = []
    for rule in mix.rules:
        having, has = mix.options[rule.name], [model.new_bool_var("") for _ in at]
        marks = [name in having for name in hint]
        for mark, position, hinted_mark in zip(has, at, marks, strict=True):
            model.add_hint(mark, hinted_mark)
            model.add(mark == sum(position[name] for name in having))
        model.add(sum(has) == sum(mix.demands[mix.models.index(name)] for name in having))
        for first in range(units - rule.window + 1):
            slacks.append(model.new_int_var(0, rule.window - rule.most, ""))
            model.add(sum(has[first : first + rule.window]) <= rule.most + slacks[-1])
            model.add_hint(slacks[-1], max(0, sum(marks[first : first + rule.window]) - rule.most))
    model.minimize(sum(slacks))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = limit, threads
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(float("inf"), 0, solver.wall_time)
    models = [next(name for name, var in position.items() if solver.value(var)) for position in at]
    return Answer(excess_of(mix, models), solver.best_objective_bound, solver.wall_time)


def _totals(answers: list[Answer], uppers: list[int]) -> list[object]:
    times = [1000 * answer.seconds for answer in answers]
    return [
        sum(answer.excess for answer in answers),
        sum(answer.excess <= upper for answer, upper in zip(answers, uppers, strict=True)),
        sum(answer.excess <= answer.bound for answer in answers),
        f"{statistics.median(times):.1f}",
        f"{max(times):.1f}",
    ]


def sequences(data: Path, solvers: list[str], every: int, limit: float, threads: int) -> None:
    solve = {"taktline": ours, "cpsat": cpsat}
    rows = table_rows(data / "cars" / "reference.csv")[::every]
    uppers = {row["file"]: int(row["upper"]) for row in rows}
    answers: dict[str, dict[str, Answer]] = {}
    for name, upper in uppers.items():
        mix = tl.read_mix(data / "cars" / name)
        found = answers[name] = {solver: solve[solver](mix, limit, threads) for solver in solvers}
        if max(a.bound for a in found.values()) > min(upper, *(a.excess for a in found.values())):
            sys.exit(f"{name}: a bound is above a known sequence: {found}")
    header = [f"{solver} {x}" for solver in solvers for x in ("excess", "bound", "seconds")]
    table: list[list[object]] = [
        [name, uppers[name], *(f"{x:.3g}" for answer in found.values() for x in answer)]
        for name, found in answers.items()
    ]
    print_table(["File", "Upper", *header], table)
    table = []
    for start, title in GROUPS.items():
        names = [name for name in uppers if name.startswith(start)]
        known = [uppers[name] for name in names]
        for solver in solvers if names else ():
            totals = _totals([answers[name][solver] for name in names], known)
            table.append([title, len(names), sum(known), solver, *totals])
    header = ["Excess", "At or under upper", "Proved", "Median ms", "Longest ms"]
    print_table(["Set", "Files", "Upper", "Solver", *header], table)


def random_demands(units: int, models: int, rng: random.Random) -> list[int]:
    demands = [1] * models
    for model in rng.choices(range(models), [rng.random() for _ in demands], k=units - models):
        demands[model] += 1
    return demands


def random_cars(units: int, models: int, rules: int, utilisation: float, seed: int = 0) -> tl.Mix:
    """Windows of 2 to 15, and each option on as many units as fill that share of its rule."""
    rng = random.Random(seed)
    demands = random_demands(units, models, rng)
    options: dict[str, list[str]] = {}
    ratio = {}
    for name in (f"o{number}" for number in range(rules)):
        window = rng.choice([2, 3, 3, 4, 5, 5, 6, 8, 10, 15])
        ratio[name], options[name] = (most := rng.randint(1, window // 2), window), []
        room = utilisation * units * most / window
        for model in rng.sample(range(models), models):
            if demands[model] <= room:
                options[name].append(str(model + 1))
                room -= demands[model]
    return tl.Mix(demands, options=options, ratio=ratio)


def _level(units: int, models: int) -> tl.Mix:
    return tl.Mix(random_demands(units, models, random.Random(0)))


SIZES: dict[str, Callable[[], tl.Mix]] = {
    "2,000 units, 30 rules at 60%": partial(random_cars, 2000, 200, 30, 0.6),
    "2,000 units, 30 rules at 80%": partial(random_cars, 2000, 200, 30, 0.8),
    "level, 10,000 units of 100 models": partial(_level, 10_000, 100),
    "level, 100,000 units of 100 models": partial(_level, 100_000, 100),
}


def _size_case(name: str, limit: float, threads: int) -> dict[str, Any]:
    result = tl.sequence(SIZES[name](), time_limit=limit, threads=threads)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak >> (20 if sys.platform == "darwin" else 10)
    figures = f"{result.value:.8g} {result.lower_bound:.8g} {result.runtime:.2f} {megabytes}"
    return {"message": f"{result.status} {figures}"}


def sizes(limit: float, threads: int) -> None:
    """Each in a fresh process, for its memory."""
    table = []
    for name in SIZES:
        job = Job(tl.BatchRow("", "auto", 0, "", ""), partial(_size_case, name, limit, threads))
        table.append([name, *run_jobs([job], None, 1, None, None)[0].message.split()])
    print_table(["Case", "Status", "Value", "Bound", "Seconds", "Peak MB"], table)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--part", choices=["sequences", "sizes"], help="both by default")
    parser.add_argument(
        "--solvers", nargs="+", choices=["taktline", "cpsat"], default=["taktline", "cpsat"]
    )
    parser.add_argument("--every", type=int, default=1, help="take every so-manieth file")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    given = parser.parse_args()
    # A fresh process starts from its parent's peak, so these come before CP-SAT is loaded.
    if given.part != "sequences":
        sizes(given.time_limit, given.threads)
    if given.part != "sizes":
        sequences(given.data, given.solvers, given.every, given.time_limit, given.threads)


if __name__ == "__main__":
    # Under its own name, so that the workers can find its functions.
    from bench import cars

    cars.main()
