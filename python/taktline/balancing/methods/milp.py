"""The two 0-1 models of the papers, with the restrictions added to both."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from taktline import _core
from taktline.balancing.constraints.base import by_label
from taktline.balancing.constraints.limits import CappedSums, by_name
from taktline.balancing.diagnosis.violations import find_violations, placement_of
from taktline.balancing.methods.auto import value_of
from taktline.balancing.methods.chains import by_rule
from taktline.balancing.model import precedence
from taktline.balancing.model.blocks import Blocks, Rules
from taktline.balancing.model.problem import Problem
from taktline.common.errors import InputError, option
from taktline.common.highs.program import Model
from taktline.common.highs.solve import solve_model
from taktline.common.limits import Run
from taktline.common.methods import Found, choose


class Limit(NamedTuple):
    """A cap on the sum of these tasks' amounts in a station."""

    amounts: dict[int, int]
    most: int


@dataclass(frozen=True)
class Instance:
    """The data of the integer model, by block."""

    times: Sequence[int]
    before: precedence.Graph
    rules: dict[int, Rules]
    stations: int
    cycle: int | None  # None if it is the objective
    by_station: bool  # True for Marval, Centeno and Salazar's model, False for the aggregated one
    limits: Sequence[Limit] = ()
    machine_types: int | None = None


def _windows(instance: Instance) -> list[Iterable[int]]:
    """The stations that each task may take. The aggregated model narrows them to the earliest and
    the latest that the work before and after the task leaves."""
    times, cycle = instance.times, instance.cycle

    def stations_for(graph: precedence.Graph, task: int) -> int:
        if instance.by_station or not cycle:
            return 1
        work = sum(times[other] for other in precedence.reachable(graph, task, set()))
        return max(1, -(-work // cycle))

    after = precedence.reversed_graph(instance.before)
    windows: list[Iterable[int]] = []
    for task in range(len(times)):
        first, last = (
            stations_for(instance.before, task),
            instance.stations + 1 - stations_for(after, task),
        )
        allowed = instance.rules.get(task, Rules()).allowed or ((first, last),)
        windows.append([k for a, b in allowed for k in range(max(a, first), min(b, last) + 1)])
    return windows


def assignment_model(instance: Instance) -> Model:
    """x_i_k: task i is in station k. z: the number of stations, or the cycle time."""

    def decode(values: Sequence[float]) -> list[int]:
        return [max(columns, key=lambda k: values[columns[k]]) - 1 for columns in x]

    model = Model(decode)
    z = model.variable(
        "z", 0, sum(instance.times) if instance.cycle is None else instance.stations, 1
    )
    x = [
        {k: model.variable(f"x_{task + 1}_{k}") for k in window}
        for task, window in enumerate(_windows(instance))
    ]
    stations = range(1, instance.stations + 1)
    for columns in x:
        model.row(((column, 1) for column in columns.values()), 1, 1)
    for k in stations:
        load = [
            (columns[k], time)
            for columns, time in zip(x, instance.times, strict=True)
            if k in columns
        ]
        model.row([*load, (z, -(instance.cycle is None))], high=instance.cycle or 0)
    for later, others in enumerate(instance.before):
        for earlier in others:
            sides = ((x[earlier], 1), (x[later], -1))
            if not instance.by_station:
                model.row(
                    ((c, sign * k) for columns, sign in sides for k, c in columns.items()), high=0
                )
                continue
            for start in stations:
                model.row(
                    (
                        (c, sign)
                        for columns, sign in sides
                        for k, c in columns.items()
                        if k >= start
                    ),
                    high=0,
                )
    if instance.cycle is not None:
        followed = {other for others in instance.before for other in others}
        for task, columns in enumerate(x):
            if instance.by_station:
                for k, column in columns.items():
                    model.row([(column, k), (z, -1)], high=0)
            elif task not in followed:
                model.row([*((column, k) for k, column in columns.items()), (z, -1)], high=0)
    _add_restrictions(model, x, instance)
    return model


def _add_restrictions(model: Model, x: list[dict[int, int]], instance: Instance) -> None:
    rules = instance.rules
    zones = by_label({task: [rule.zone] for task, rule in rules.items() if rule.zone})
    machines = by_label({task: rule.machine for task, rule in rules.items()})
    groups = by_label({task: rule.apart for task, rule in rules.items()})
    limits = [*(Limit(dict.fromkeys(tasks, 1), 1) for tasks in groups.values()), *instance.limits]
    for k in range(1, instance.stations + 1):
        for amounts, most in limits:
            model.row(((x[t][k], amount) for t, amount in amounts.items() if k in x[t]), high=most)
        _add_kinds(model, x, k, "zone", zones.values(), 1)
        if instance.machine_types is not None:
            _add_kinds(model, x, k, "machine", machines.values(), instance.machine_types)


def _add_kinds(
    model: Model,
    x: list[dict[int, int]],
    k: int,
    name: str,
    kinds: Collection[list[int]],
    most: int,
) -> None:
    """Station k holds tasks of at most so many of the kinds."""
    chosen = [model.variable(f"{name}_{index + 1}_{k}") for index in range(len(kinds))]
    if chosen:
        model.row(((column, 1) for column in chosen), high=most)
    for column, tasks in zip(chosen, kinds, strict=True):
        for task in (task for task in tasks if k in x[task]):
            model.row([(x[task][k], 1), (column, -1)], high=0)


def _limits(blocks: Blocks) -> Iterator[Limit]:
    """The caps that can bind, each counted in the largest step that its amounts share."""
    for constraint in blocks.constraints:
        if isinstance(constraint, CappedSums):
            for name, amounts in by_name(constraint.among(blocks.rules)).items():
                if sum(amounts.values()) > (most := constraint.cap(name)):
                    step = math.gcd(*amounts.values())
                    yield Limit({task: a // step for task, a in amounts.items()}, most // step)


def _priority_start(problem: Problem, blocks: Blocks, run: Run) -> Sequence[int]:
    """The positional-weight rule, whose station count sizes the model."""
    if problem.cycle is None or any(rules.allowed for rules in blocks.rules.values()):
        return ()
    return by_rule(problem, blocks, run, rule=4).answer


def without_gaps(balance: Sequence[int], rules: dict[int, Rules]) -> list[int]:
    """Closes up the stations that the model left empty, except where `allowed` needs the gap."""
    pins = defaultdict(list)
    for block, rule in rules.items():
        if rule.allowed:
            pins[balance[block]].append(rule.allowed)
    place, free = {}, 0
    for station in sorted(set(balance)):
        while not all(any(a <= free + 1 <= b for a, b in ranges) for ranges in pins[station]):
            free += 1
        place[station], free = free, free + 1
    return [place[station] for station in balance]


def milp(
    problem: Problem, blocks: Blocks, run: Run, *, model: str = "aggregated", export: object = None
) -> Found:
    by_station = choose(model, {"aggregated": False, "marval": True}, "the model")
    if problem.fewest is not None:
        raise InputError(f"the method milp cannot take a range in {option('stations')}; use auto")

    def value(balance: Sequence[int]) -> int | None:
        wrong = find_violations(problem, placement_of(problem, blocks.by_task(balance)))
        return None if wrong else value_of(problem, blocks.times, balance)

    start = _priority_start(problem, blocks, run)
    last_pin = max(
        (rules.allowed[-1][1] for rules in blocks.rules.values() if rules.allowed), default=0
    )
    stations = max(start) + 1 if start else last_pin + len(blocks.times)
    stations = min(stations, problem.most or stations)
    limits = list(_limits(blocks))
    instance = Instance(
        blocks.times,
        blocks.before,
        blocks.rules,
        stations,
        problem.cycle,
        by_station,
        limits,
        problem.question.machine_types,
    )
    rows = len(blocks.arcs) * (stations if by_station else 2) + 5 * len(blocks.times)
    rows += sum(len(limit.amounts) for limit in limits)
    total = sum(blocks.times)
    cycle = problem.cycle or max(*blocks.times, -(-total // stations))
    found = solve_model(
        partial(assignment_model, instance),
        Found(start if start and value(start) is not None else (), 0),
        value,
        run,
        entries=rows * stations,
        largest=max([cycle, *(limit.most for limit in limits)]),
        export=export,
        enough=stations if problem.objective == "feasibility" else 0,
    )
    # The bound from the times alone, in case HiGHS had no time for one or its bounds are unsafe.
    plain = cycle if problem.cycle is None else max(1, -(-total // max(1, cycle)))
    answer = without_gaps(found.answer, blocks.rules) if found.answer else ()
    if problem.cycle is not None and plain > (problem.most or plain):
        plain = _core.INFEASIBLE
    return Found(answer, max(found.bound, plain))
