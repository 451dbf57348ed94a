"""The operators of each station, the cycle that they can keep, and so the value of a balance."""

import heapq
from collections.abc import Sequence
from fractions import Fraction

from taktline.balancing.constraints.locks import LEGS
from taktline.balancing.model.placement import Assignment, Placed, Placement
from taktline.balancing.model.problem import Exact, Problem
from taktline.common.decimals import MILLION, Number, fraction


def members(problem: Problem, station: Placed) -> list[int]:
    """The numbers of the station's tasks. An id that the line does not have is left out."""
    index = problem.line._index
    return [index[id] for id in station.tasks if id in index]


def load_of(problem: Problem, station: Placed) -> int:
    index, times = problem.line._index, problem.times
    return sum([times[index[id]] for id in station.tasks if id in index])


def in_ticks(problem: Problem, time: Number | Fraction) -> Exact:
    exact = time if isinstance(time, int | Fraction) else fraction(time)
    top, bottom = exact.numerator * MILLION * problem.grid.parts, exact.denominator
    whole, rest = divmod(top, bottom * problem.grid.step)
    return Fraction(top, bottom * problem.grid.step) if rest else whole


def from_ticks(problem: Problem, ticks: int) -> Fraction:
    return Fraction(ticks * problem.grid.step, problem.grid.parts * MILLION)


def placed(problem: Problem, answer: Assignment) -> Placement:
    """A search's answer by task, as staffed stations."""
    line, (station_of, legs, posts, starts) = problem.line, answer
    stations: list[list[int]] = [[] for _ in range(max(max(station_of) + 1, problem.fewest or 0))]
    for task in line._order:
        stations[station_of[task]].append(task)
    placement, plain = [], problem.question.plain
    id_of = [task.id for task in line.tasks].__getitem__
    for number, tasks in enumerate(stations, 1):
        if legs:
            tasks.sort(key=legs.__getitem__)
        if starts:
            tasks.sort(key=lambda task: (starts[task], starts[task] + problem.times[task]))
        ids = [*map(id_of, tasks)]
        station = Placed(ids, number, None, 1)
        if not plain:
            pairs = list(zip(ids, tasks, strict=True))
            station = station._replace(
                operators=None,
                operator_of={id: posts[task] + 1 for id, task in pairs if posts},
                start_of={id: from_ticks(problem, starts[task]) for id, task in pairs if starts},
                leg_of={id: LEGS[legs[task]] for id, task in pairs if legs},
            )
        placement.append(station)
    return placement if plain else staffed(problem, placement)


def staffed(problem: Problem, placement: Placement) -> Placement:
    """Gives each station whose number of operators is left open the fewest that fit."""
    question = problem.question
    if not question.several:
        counts = [1] * len(placement)
    elif question.crew > 1:
        counts = [max(len(set(s.operator_of.values())), s.operators or 0) for s in placement]
    else:
        counts = _parallel_operators(problem, placement)
    return [s._replace(operators=count) for s, count in zip(placement, counts, strict=True)]


def operators_for_rules(problem: Problem, tasks: Sequence[int]) -> int:
    """The fewest parallel operators with whom these tasks keep every constraint."""
    rules = {task: problem.rules[task] for task in tasks if task in problem.rules}
    needs = (c.operators_needed(list(c.among(rules).values())) for c in problem.constraints)
    return max(needs, default=1)


def operators_for_load(load: int, cycle: Exact) -> int:
    return -(-load * cycle.denominator // cycle.numerator) if load else 0


def _parallel_operators(problem: Problem, placement: Placement) -> list[int]:
    most = problem.question.parallel
    loads = [load_of(problem, station) for station in placement]
    counts = [
        station.operators
        if station.operators is not None
        else min(
            most, operators_for_rules(problem, members(problem, station)) * bool(station.tasks)
        )
        for station in placement
    ]
    free = {index for index, station in enumerate(placement) if station.operators is None}
    cycle = problem.exact_cycle
    if cycle is None:
        cycle = _shortest_cycle(loads, counts, free, most, (problem.operators or _all(problem)))
    for index in free:
        counts[index] = max(counts[index], min(most, operators_for_load(loads[index], cycle)))
    return counts


def _all(problem: Problem) -> int:
    """The operators to share out when only the stations are capped, or 0 without that cap."""
    return (problem.most or 0) * problem.question.parallel


def _shortest_cycle(
    loads: Sequence[int], counts: Sequence[int], free: set[int], most: int, operators: int
) -> Exact:
    """Each spare operator joins the bottleneck, since no other place would shorten the cycle."""
    heap = [(-Fraction(loads[i], count), count, i) for i, count in enumerate(counts) if count]
    heapq.heapify(heap)
    for _ in range(operators - sum(counts) if heap else 0):
        _, count, index = heap[0]
        if count >= most or index not in free:
            break
        heapq.heapreplace(heap, (-Fraction(loads[index], count + 1), count + 1, index))
    return -heap[0][0] if heap else 0


def time_needed(problem: Problem, station: Placed) -> Exact:
    """The shortest cycle that this station keeps up with, as it is staffed and scheduled."""
    if problem.question.crew > 1:
        index, starts = problem.line._index, station.start_of
        ends = (in_ticks(problem, starts[id]) + problem.times[index[id]] for id in starts)
        return max(ends, default=0)
    load, operators = load_of(problem, station), station.operators or 1
    return load if operators == 1 else Fraction(load, operators)


def operators_of(placement: Placement) -> int:
    return sum([station.operators or 0 for station in placement])


def value_of(problem: Problem, placement: Placement) -> Exact:
    """The objective, as a count or in ticks. A line that only has to fit counts its operators."""
    if problem.exact_cycle is not None:
        return len(placement) if problem.objective == "stations" else operators_of(placement)
    cycle = max([time_needed(problem, station) for station in placement])
    return cycle if problem.fewest is None else cycle * len(placement)


def value_of_answer(problem: Problem, answer: Assignment) -> Exact:
    return value_of(problem, placed(problem, answer))
