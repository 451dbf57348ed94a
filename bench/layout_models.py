"""CP-SAT models of lines with parallel operators, machine types, limits, a U, crews or two sides.

Each is sized and hinted by Taktline's first answer, before any search. Neither that nor reading the
file is timed. CP-SAT is asked for the objective alone, and for none of the ties.
"""

import itertools
import math
import time
from fractions import Fraction
from typing import Any, NamedTuple

import taktline as tl
from bench.layout_sets import LayoutCase
from taktline.balancing.model import precedence


class Outcome(NamedTuple):
    value: int
    bound: int
    operators: int
    stations: int
    seconds: float


def _whole(numbers: list[float]) -> list[int]:
    exact = [Fraction(str(number)) for number in numbers]
    parts = math.lcm(*(number.denominator for number in exact))
    return [int(number * parts) for number in exact]


class _Model:
    """A Boolean for each task and each place that its predecessors and successors leave it. The
    places are the stations, and on a U the stations on the way out and then on the way back."""

    def __init__(self, model: Any, line: tl.Line, case: LayoutCase, first: tl.BalanceResult):
        self.model, self.line, self.first = model, line, first
        *self.times, self.cycle = _whole([*(task.time for task in line.tasks), case.cycle_time])
        self.team = max(first.parallel, first.crew)
        # The fewest operators may need more stations than the first answer has.
        self.count = int(first.value or 0)
        self.limits = [
            _whole([*(task.amounts.get(column, 0) for task in line.tasks), most])
            for column, most in first.limits.items()
        ]
        # staffed[s][k]: station s has its operator k, or on two sides its side k.
        self.staffed = [
            [model.new_bool_var("") for _ in range(self.team)] for _ in range(self.count)
        ]
        self.used = [model.new_bool_var("") for _ in range(self.count)]
        self.members: list[list[tuple[int, Any]]] = [[] for _ in range(self.count)]
        self.places: list[Any] = []
        self._assign()
        self._staff()
        if first.machine_types:
            self._cap_machine_types(first.machine_types)
        if first.crew > 1:
            self._schedule()

    def _stations_for(self, graph: precedence.Graph) -> list[int]:
        """For each task, the stations that it and all that it reaches fill at least."""
        sums = [[*self.times, self.team * self.cycle], *self.limits]
        reached = (precedence.reachable(graph, task, set()) for task in range(len(graph)))
        return [
            max(1, *(-(-sum(row[task] for task in tasks) // row[-1]) for row in sums))
            for tasks in reached
        ]

    def _assign(self) -> None:
        model, line, count = self.model, self.line, self.count
        u = self.first.layout == "u"
        heads = self._stations_for(line._before)
        tails = self._stations_for(precedence.reversed_graph(line._before))
        hinted = {
            id: 2 * count - station.number if id in station.returning else station.number - 1
            for station in self.first.stations
            for id in station.tasks
        }
        for task, (head, tail) in enumerate(zip(heads, tails, strict=True)):
            places = [*range(head - 1, count), *range(count, 2 * count + 1 - tail)]
            if not u:
                places = [*range(head - 1, count + 1 - tail)]
            chosen = {place: model.new_bool_var("") for place in places}
            self.places.append(model.new_int_var(places[0], places[-1], ""))
            model.add_exactly_one(chosen.values())
            model.add(self.places[task] == sum(place * x for place, x in chosen.items()))
            model.add_hint(self.places[task], hinted[line.tasks[task].id])
            for place, x in chosen.items():
                station = min(place, 2 * count - 1 - place)
                self.members[station].append((task, x))
                model.add_implication(x, self.used[station if u else station + tail - 1])
                model.add_hint(x, place == hinted[line.tasks[task].id])
        for task, others in enumerate(line._before):
            for other in others:
                model.add(self.places[other] <= self.places[task])

    def _staff(self) -> None:
        model, sides = self.model, self.first.layout == "two-sided"
        hinted = [
            {slot.operator for slot in s.schedule} if sides else range(1, s.operators + 1)
            for s in self.first.stations
        ]
        for station, (members, posts) in enumerate(zip(self.members, self.staffed, strict=True)):
            model.add(sum(self.times[task] * x for task, x in members) <= self.cycle * sum(posts))
            for row in self.limits:
                model.add(sum(row[task] * x for task, x in members) <= row[-1] * self.used[station])
            model.add_max_equality(self.used[station], posts)
            model.add_hint(self.used[station], station < len(hinted))
            for post, staffed in enumerate(posts, 1):
                model.add_hint(staffed, station < len(hinted) and post in hinted[station])
            for earlier, later in () if sides else itertools.pairwise(posts):
                model.add_implication(later, earlier)
        for earlier, later in itertools.pairwise(self.used):
            model.add_implication(later, earlier)
        model.add(self.operators >= -(-sum(self.times) // self.cycle))
        for row in [[*self.times, self.team * self.cycle], *self.limits]:
            model.add(sum(self.used) >= -(-sum(row[:-1]) // row[-1]))

    @property
    def operators(self) -> Any:
        return sum(itertools.chain(*self.staffed))

    def _cap_machine_types(self, most: int) -> None:
        model, tasks = self.model, self.line.tasks
        types = sorted({machine for task in tasks for machine in task.machine})
        hinted = [station.machines for station in self.first.stations]
        for station, members in enumerate(self.members):
            there = {machine: model.new_bool_var("") for machine in types}
            model.add(sum(there.values()) <= most * self.used[station])
            for machine, present in there.items():
                model.add_hint(present, station < len(hinted) and machine in hinted[station])
            for task, x in members:
                for machine in tasks[task].machine:
                    model.add_implication(x, there[machine])

    def _schedule(self) -> None:
        """All stations lie on one time axis, a cycle each. An absent operator blocks that cycle."""
        model, cycle, times = self.model, self.cycle, self.times
        slots = {slot.task: (s.number, slot) for s in self.first.stations for slot in s.schedule}
        scale = cycle / (self.first.cycle_time or 1)
        starts = []
        for task, place, length in zip(self.line.tasks, self.places, times, strict=True):
            number, slot = slots[task.id]
            starts.append(model.new_int_var(0, self.count * cycle - length, ""))
            model.add_linear_constraint(starts[-1] - cycle * place, 0, cycle - length)
            model.add_hint(starts[-1], (number - 1) * cycle + round(slot.start * scale))
        for later, others in enumerate(self.line._before):
            for other in others:
                model.add(starts[other] + times[other] <= starts[later])
        absent = [
            [
                model.new_optional_fixed_size_interval_var(station * cycle, cycle, ~posts[post], "")
                for station, posts in enumerate(self.staffed)
            ]
            for post in range(self.team)
        ]
        # Operators who are alike need no assignment: intervals take no more than overlap at once.
        busy = [
            model.new_fixed_size_interval_var(start, length, "")
            for start, length in zip(starts, times, strict=True)
        ]
        intervals = [*busy, *itertools.chain(*absent)]
        model.add_cumulative(intervals, [1] * len(intervals), self.team)
        if self.first.layout == "two-sided":
            on_left = [slots[task.id][1].operator == 1 for task in self.line.tasks]
            self._take_sides(starts, absent, on_left)

    def _take_sides(self, starts: list[Any], absent: list[list[Any]], hinted: list[bool]) -> None:
        model, tasks = self.model, self.line.tasks
        left = [model.new_bool_var("") for _ in tasks]
        for task, chosen, hint in zip(tasks, left, hinted, strict=True):
            model.add_hint(chosen, hint)
            if task.side in ("L", "R"):
                model.add(chosen == (task.side == "L"))
        for post, (side, present) in enumerate([("L", left), ("R", [~x for x in left])]):
            busy = [
                model.new_optional_fixed_size_interval_var(start, length, there, "")
                for start, length, there in zip(starts, self.times, present, strict=True)
            ]
            model.add_no_overlap([*busy, *absent[post]])
            for members, posts in zip(self.members, self.staffed, strict=True):
                held = sum(self.times[task] * x for task, x in members if tasks[task].side == side)
                model.add(held <= self.cycle * posts[post])


def cpsat(case: LayoutCase, time_limit: float, threads: int, seed: int) -> Outcome:
    from ortools.sat.python import cp_model

    line = case.read()
    first = tl.balance(line, case.cycle_time, iterations=0, threads=1, smooth=False, **case.options)
    if first.value is None:
        raise ValueError(f"{case.name}: there is no first answer to size the model by")
    start = time.perf_counter()
    built = _Model(cp_model.CpModel(), line, case, first)
    objective = built.operators if first.objective == "operators" else sum(built.used)
    built.model.add(objective <= int(first.value))
    built.model.minimize(objective)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = time_limit
    status = solver.solve(built.model)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        value, operators, stations = map(
            solver.value, (objective, built.operators, sum(built.used))
        )
    elif status == cp_model.UNKNOWN:
        value, operators, stations = int(first.value), first.operators, len(first.stations)
    else:
        raise ValueError(f"{case.name}: the model is {solver.status_name(status)}")
    bound = max(case.lower, math.ceil(solver.best_objective_bound - 1e-6))
    return Outcome(value, bound, operators, stations, time.perf_counter() - start)
