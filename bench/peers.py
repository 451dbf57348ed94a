"""Other solvers on the fewest stations, each on one thread. Reading the file is not timed."""

import functools
import math
import re
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import taktline as tl
from bench.sets import Case
from taktline.balancing.model import precedence


def _read(case: Case) -> tuple[list[int], list[list[int]], int]:
    if "stations" in case.question or case.path.suffix == ".mix":
        raise ValueError("the peers only find the fewest stations")
    line = tl.read_line(case.path)
    cycle = case.question.get("cycle_time") or line.cycle_time
    return [int(task.time) for task in line.tasks], line._before, int(cycle or 0)


def _row(value: int | None, bound: int | None, seconds: float) -> dict[str, Any]:
    status = "unknown" if value is None else "optimal" if value == bound else "feasible"
    return {
        "status": status,
        "objective": "stations",
        "value": value,
        "lower_bound": bound,
        "runtime": round(seconds, 6),
    }


def _run_bbr(
    executable: str, times: list[int], before: list[list[int]], cycle: int, limit: float
) -> tuple[str, float]:
    rows = [
        "<number of tasks>",
        len(times),
        "",
        "<cycle time>",
        cycle,
        "",
        "<order strength>",
        "0,5",
        "",
        "",
    ]
    rows += ["<task times>", *(f"{task + 1} {t}" for task, t in enumerate(times)), ""]
    arcs = sorted((other + 1, task + 1) for task, others in enumerate(before) for other in others)
    rows += ["<precedence relations>", *(f"{a},{b}" for a, b in arcs), "", "<end>"]
    with tempfile.TemporaryDirectory() as folder:
        # It misreads a one-digit cycle time unless lines end in CRLF.
        Path(folder, "a.alb").write_bytes("\r\n".join(map(str, rows)).encode())
        command = [executable, "-b", "1", "-t", str(math.ceil(limit)), "a.alb"]
        start = time.perf_counter()
        output = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
        return output, time.perf_counter() - start


@functools.cache
def _bbr_start_up(executable: str) -> float:
    """The time for three tasks that its bounds do not settle, so that it sets up its tables."""
    return sorted(_run_bbr(executable, [2, 9, 2], [[], [0], [1]], 10, 10)[1] for _ in range(9))[4]


def bbr(executable: str, case: Case, limit: float) -> dict[str, Any]:
    """Wall time less its start-up, since its own clock leaves out its first phase."""
    start_up = _bbr_start_up(executable)
    output, seconds = _run_bbr(executable, *_read(case), limit)
    found = re.search(r"UB: (\d+) verified_optimality (\d)", output)
    if not found:
        raise ValueError(f"BBR gave no answer: {output[-200:]}")
    value = int(found[1])
    return _row(value, value if found[2] == "1" else None, max(0, seconds - start_up))


def cpsat(case: Case, limit: float) -> dict[str, Any]:
    """An assignment model with station windows, sized and hinted by a priority rule."""
    from ortools.sat.python import cp_model

    times, before, cycle = _read(case)
    line = tl.read_line(case.path)
    greedy = tl.balance(line, cycle, method="rule", rule=4, direction="both", threads=1)
    hint = {line._index[id]: s.number for s in greedy.stations for id in s.tasks}
    start, most, after = (
        time.perf_counter(),
        len(greedy.stations),
        precedence.reversed_graph(before),
    )

    def reach(graph: precedence.Graph, task: int) -> int:
        return -(-sum(times[other] for other in precedence.reachable(graph, task, set())) // cycle)

    model = cp_model.CpModel()
    count = model.new_int_var(-(-sum(times) // cycle), most, "")
    model.add_hint(count, most)
    x, station = [], []
    for task in range(len(times)):
        first, tail = reach(before, task), reach(after, task)
        x.append({k: model.new_bool_var("") for k in range(first, most + 2 - tail)})
        station.append(model.new_int_var(first, most + 1 - tail, ""))
        model.add_exactly_one(x[task].values())
        model.add(station[task] == sum(k * chosen for k, chosen in x[task].items()))
        model.add(station[task] + tail - 1 <= count)
        model.add_hint(station[task], hint[task])
        for k, chosen in x[task].items():
            model.add_hint(chosen, k == hint[task])
    for task, others in enumerate(before):
        for other in others:
            model.add(station[other] <= station[task])
    for k in range(1, most + 1):
        model.add(sum(t * x[task][k] for task, t in enumerate(times) if k in x[task]) <= cycle)
    model.minimize(count)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    solved = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    value = round(solver.objective_value) if solved else most
    return _row(value, math.ceil(solver.best_objective_bound - 1e-6), time.perf_counter() - start)


def didp(case: Case, limit: float) -> dict[str, Any]:
    """Task by task, with maximal loads and the three counting bounds, on its beam search CABS."""
    import didppy as dp

    times, before, cycle = _read(case)
    start, model = time.perf_counter(), dp.Model()
    kind = model.add_object_type(number=len(times))
    left = model.add_set_var(object_type=kind, target=list(range(len(times))))
    room = model.add_int_resource_var(target=0, less_is_better=False)
    needs = model.add_set_table(before, object_type=kind)
    blocked = []
    for task, t in enumerate(times):
        ready = (left & needs[task]).is_empty()
        model.add_transition(
            dp.Transition(
                name=f"place {task}",
                cost=dp.IntExpr.state_cost(),
                effects=[(left, left.remove(task)), (room, room - t)],
                preconditions=[left.contains(task), room >= t, ready],
            )
        )
        blocked.append(~left.contains(task) | (room < t) | ~ready)
    opening = dp.Transition(
        name="open",
        cost=1 + dp.IntExpr.state_cost(),
        effects=[(room, cycle)],
        preconditions=blocked,
    )
    model.add_transition(opening, forced=True)
    model.add_base_case([left.is_empty()])

    def weigh(weights: list[int], capacity: int, spare: Any) -> None:
        model.add_dual_bound(math.ceil((model.add_int_table(weights)[left] - spare) / capacity))

    thirds = [
        6
        if 3 * t > 2 * cycle
        else 4
        if 3 * t == 2 * cycle
        else 3
        if 3 * t > cycle
        else 2 * (3 * t == cycle)
        for t in times
    ]
    weigh(times, cycle, room)
    weigh(
        [(2 * t > cycle) + (2 * t >= cycle) for t in times],
        2,
        (2 * room >= cycle).if_then_else(2, 0),
    )
    weigh(thirds, 6, (3 * room >= cycle).if_then_else(6, 0))
    found = dp.CABS(model, time_limit=limit, quiet=True).search()
    bound = found.cost if found.is_optimal else found.best_bound
    return _row(found.cost, bound, time.perf_counter() - start)
