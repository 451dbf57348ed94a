"""Works out what a given balance leaves open: its operators, its legs and its schedules."""

import time

from taktline import _core
from taktline.balancing.constraints.base import Rules, Setting
from taktline.balancing.constraints.locks import LEGS, OperatorLock
from taktline.balancing.constraints.sides import SIDES
from taktline.balancing.diagnosis.violations import find_violations
from taktline.balancing.model.blocks import Blocks, merge
from taktline.balancing.model.placement import Assignment, Placed, Placement
from taktline.balancing.model.problem import Problem
from taktline.balancing.model.staffing import from_ticks, in_ticks, members, staffed
from taktline.options.table import MAX_OPERATORS, Question

SCHEDULING_SECONDS = 10.0  # for all stations of a check together


def complete(problem: Problem, placement: Placement, seconds: float) -> Placement:
    """Fills in what is open, and drops what the layout has no use for. If the stations can be
    completed to a valid balance, they are, unless the search for a schedule runs out of time."""
    options = problem.question
    bare = [Placed(s.tasks, s.number, s.name, s.operators) for s in placement]
    if options.layout == "u":
        legs = find_legs(problem, placement)
        bare = [s._replace(leg_of={id: legs[id] for id in s.tasks if id in legs}) for s in bare]
    elif options.crew > 1:
        deadline = time.perf_counter() + seconds
        for done, station in enumerate(placement):
            # Most stations are settled at once, so each may take more than an even share.
            share = max(0, deadline - time.perf_counter()) * 2 / (len(placement) - done + 1)
            bare[done] = _scheduled(problem, station._replace(leg_of={}), share)
    return staffed(problem, bare)


def as_answer(problem: Problem, placement: Placement, seconds: float) -> Assignment | None:
    """These stations as a search would give them, if they can be completed to a valid balance."""
    deadline = time.perf_counter() + seconds
    if problem.question.crew == 1:
        stations = list(complete(problem, placement, 0))
    else:
        stations = []
        for station in placement:
            # Starts are worked out again, since given ones need not be whole ticks.
            left = deadline - time.perf_counter()
            stations += complete(problem, [station._replace(start_of={})], left)
            if find_violations(problem, stations[-1:], partial=True):
                return None
    if find_violations(problem, stations):
        return None
    at = {id: (index, station) for index, station in enumerate(stations) for id in station.tasks}
    places = [(task.id, *at[task.id]) for task in problem.line.tasks]
    return Assignment(
        [index for _, index, _ in places],
        [LEGS.index(s.leg_of[id]) for id, _, s in places if s.leg_of],
        [s.operator_of[id] - 1 for id, _, s in places if s.operator_of],
        [int(in_ticks(problem, s.start_of[id])) for id, _, s in places if s.start_of],
    )


def find_legs(problem: Problem, placement: Placement) -> dict[str, str]:
    """Puts a task on the way out unless a predecessor forces it back. No other choice can help,
    since a task on the way out suits every successor that one on the way back would."""
    line = problem.line
    station_of = {id: station for station in placement[::-1] for id in station.tasks}
    known = sorted((id for id in station_of if id in line._index), key=line._rank.__getitem__)
    legs: dict[str, str] = {}
    for id in known:
        station, task = station_of[id], line._index[id]
        forced = any(
            legs[other] == "back" or (station_of[other].number or 0) > (station.number or 0)
            for other in line.tasks[task].predecessors
            if other in legs
        )
        locked = problem.rules[task].leg if task in problem.rules else None
        legs[id] = station.leg_of.get(id) or locked or ("back" if forced else "out")
    return legs


def _scheduled(problem: Problem, station: Placed, seconds: float) -> Placed:
    line = problem.line
    ids = sorted(set(station.tasks) & line._index.keys(), key=line._rank.__getitem__)
    if all(id in station.operator_of for id in ids):
        # An operator without a task is not staffed, so a given count matters only if too high.
        too_many = (station.operators or 0) > problem.question.crew
        station = station._replace(operators=station.operators if too_many else None)
    if all(id in station.operator_of and id in station.start_of for id in ids):
        return station._replace(
            operator_of={id: station.operator_of[id] for id in ids},
            start_of={id: station.start_of[id] for id in ids},
        )
    answer, hopeless = _Crew(problem, station._replace(tasks=ids), seconds).schedule()
    return station._replace(
        operator_of={id: post + 1 for id, post in zip(ids, answer.posts, strict=True)},
        start_of={id: from_ticks(problem, t) for id, t in zip(ids, answer.starts, strict=True)},
        hopeless=hopeless,
    )


class _Crew:
    """One station's tasks, in working order, as a line of their own."""

    def __init__(self, problem: Problem, station: Placed, seconds: float) -> None:
        self.problem, self.deadline = problem, time.perf_counter() + seconds
        tasks = members(problem, station)
        position = {task: index for index, task in enumerate(tasks)}
        self.times = [problem.times[task] for task in tasks]
        self.before = [
            [position[o] for o in problem.line._before[t] if o in position] for t in tasks
        ]
        rules = [problem.rules.get(task, Rules()) for task in tasks]
        self.peaks = [rule.peaks for rule in rules]
        self.given = [
            station.operator_of.get(id) or _bound_operator(rule)
            for id, rule in zip(station.tasks, rules, strict=True)
        ]
        posts = set(filter(None, self.given))
        self.question = Question(crew=min(max([problem.question.crew, *posts]), MAX_OPERATORS))
        self.operators = max(
            len(posts), min(station.operators or MAX_OPERATORS, problem.question.crew)
        )

    def schedule(self) -> tuple[Assignment, bool | None]:
        """A schedule that fits with the fewest operators, and None. Failing that, the shortest
        found, and whether it is proved that none fits. The peak time is ignored only if no schedule
        is found that keeps it."""
        cycle, serial = self.problem.cycle, self._in_working_order()
        ends = [start + time for start, time in zip(serial.starts, self.times, strict=True)]
        if cycle is not None and all(self.given) and max(ends) <= cycle:
            return serial, None
        proved = False
        for blocks in filter(None, (self._line(with_peaks=True), self._line(with_peaks=False))):
            if cycle is not None:
                pace, fewest = blocks.core_cycle(cycle), _core.Objective.OPERATORS
                found = _core.staff(blocks.core, pace, fewest, self.operators, 1, *self._limits())
                if found.staffing.stations:
                    return blocks.from_core(found.staffing), None
                proved = found.bound == _core.INFEASIBLE
            found = _core.shortest_staffed_cycle(blocks.core, self.operators, 1, *self._limits())
            if found.staffing.stations:
                return blocks.from_core(found.staffing), proved
        return serial, proved

    def _limits(self) -> tuple[_core.SearchOptions, _core.Budget]:
        seconds = max(0, self.deadline - time.perf_counter()) / 2
        return _core.SearchOptions(1, 0), _core.Budget(seconds, _core.UNLIMITED, None)

    def _line(self, with_peaks: bool) -> Blocks | None:
        if with_peaks and not any(self.peaks):
            return None
        problem = self.problem
        rules = {
            task: Rules(operator=operator, peaks=self.peaks[task] if with_peaks else ())
            for task, operator in enumerate(self.given)
        }
        constraints = [
            OperatorLock(Setting(problem.line, problem.question, problem.full_times)),
            *(each for each in problem.constraints if each.name == "peaks"),
        ]
        return merge(self.before, self.times, rules, constraints, self.question)

    def _in_working_order(self) -> Assignment:
        """The schedule in which each task starts as early as the working order allows."""
        anyone = next(filter(None, self.given), 1)
        posts = [(operator or anyone) - 1 for operator in self.given]
        free = dict.fromkeys(posts, 0)
        starts: list[int] = []
        for task, post in enumerate(posts):
            ends = [starts[other] + self.times[other] for other in self.before[task]]
            starts.append(max([free[post], *ends]))
            free[post] = starts[task] + self.times[task]
        return Assignment([0] * len(posts), (), posts, starts)


def _bound_operator(rule: Rules) -> int | None:
    return rule.operator or (SIDES.index(rule.side) + 1 if rule.side else None)
