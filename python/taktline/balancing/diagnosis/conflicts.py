"""Finds a few times and restrictions that contradict each other.

Leaving out times and restrictions only adds balances. So if a part of a line has no balance, the
whole has none, and parts are dropped for as long as the engine proves that quickly.
"""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from taktline import _core
from taktline.balancing.methods.auto import NO_LIMIT
from taktline.balancing.model import precedence
from taktline.balancing.model.blocks import Blocks, Rules, group_tasks, join, merge
from taktline.balancing.model.problem import Problem
from taktline.common.limits import Run

_NODES_A_TRY = 3000
_MOST_SECONDS = 2.0
_LEAST_SECONDS = 0.02  # even at the time limit, since a reason is part of the answer


class Part(NamedTuple):
    kind: Literal["time", "zone", "allowed", "together", "apart"]
    task: int
    group: str = ""


@dataclass(frozen=True)
class Excerpt:
    """Some times and restrictions of a line, with the precedence between their tasks."""

    parts: list[Part]
    before: precedence.Subgraph
    most: int | None  # the limit on the stations, if it counts

    def keep(self, parts: list[Part]) -> "Excerpt":
        tasks = {part.task for part in parts}
        return Excerpt(parts, precedence.among(self.before, tasks), self.most)

    def of_tasks(self, tasks: Iterable[int]) -> "Excerpt":
        kept = set(tasks)
        return self.keep([part for part in self.parts if part.task in kept])

    def times(self, problem: Problem) -> dict[int, int]:
        return {task: problem.times[task] for kind, task, _ in self.parts if kind == "time"}

    def rules(self, problem: Problem) -> dict[int, Rules]:
        rules: dict[int, Rules] = {}
        for kind, task, group in self.parts:
            rule = rules.get(task, Rules())
            if kind == "zone":
                rules[task] = rule._replace(zone=problem.rules[task].zone)
            elif kind == "allowed":
                rules[task] = rule._replace(allowed=problem.rules[task].allowed)
            elif kind == "together":
                rules[task] = rule._replace(together=(*rule.together, group))
            elif kind == "apart":
                rules[task] = rule._replace(apart=(*rule.apart, group))
        return rules


def whole_line(problem: Problem) -> Excerpt:
    """Where the cycle time is free, the times contradict nothing and are left out."""
    parts = []
    if problem.cycle is not None:
        parts += [Part("time", task) for task, time in enumerate(problem.times) if time]
    for task, rule in problem.rules.items():
        parts += [Part("zone", task)] if rule.zone else []
        parts += [Part("allowed", task)] if rule.allowed else []
        parts += [Part("together", task, group) for group in rule.together]
        parts += [Part("apart", task, group) for group in rule.apart]
    line = problem.line
    return Excerpt(parts, {task: line._before[task] for task in line._order}, problem.most)


def _ask(
    blocks: Blocks, cycle: int, most: int | None, nodes: int, seconds: float
) -> _core.Solution:
    """Any balance settles the question, so the engine need not look for the best."""
    most = most or NO_LIMIT
    options, budget = _core.SearchOptions(1, 0), _core.Budget(seconds, nodes, None)
    return _core.fewest_stations(blocks.core, cycle, most, most, options, budget)


def pins_clash(problem: Problem, blocks: Blocks, run: Run) -> bool:
    """Whether some stations cannot take the tasks that are pinned to them.

    The search of a long line would have to try every way to fill the stations before those.
    """
    if not any(rules.allowed for rules in blocks.rules.values()):
        return False
    greedy = _ask(blocks, problem.cycle or sum(blocks.times), None, nodes=0, seconds=0)
    if greedy.balance or greedy.bound == _core.INFEASIBLE:
        return not greedy.balance
    return ConflictSearch(problem, run, share=0.1).local() is not None


class ConflictSearch:
    def __init__(self, problem: Problem, run: Run, share: float = 1) -> None:
        """It may take this share of the run's time that is left."""
        self.problem, self.run = problem, run
        self.whole = whole_line(problem)
        self.groups = group_tasks(problem.line._before, problem.rules)
        seconds = max(_LEAST_SECONDS, min(_MOST_SECONDS, share * run.seconds_left))
        self.deadline = time.perf_counter() + seconds

    def seconds_left(self) -> float:
        return 0 if self.run.interrupted else max(0, self.deadline - time.perf_counter())

    def conflicts(self, excerpt: Excerpt) -> bool:
        """Whether it is proved that these parts alone leave no balance."""
        if not excerpt.parts or not self.seconds_left():
            return False
        number = {task: index for index, task in enumerate(excerpt.before)}
        times, rules = excerpt.times(self.problem), excerpt.rules(self.problem)
        blocks = merge(
            [[number[other] for other in others] for others in excerpt.before.values()],
            [times.get(task, 0) for task in number],
            {number[task]: rule for task, rule in rules.items()},
        )
        if blocks is None:
            return True
        cycle = self.problem.cycle or 0
        found = _ask(blocks, cycle, excerpt.most, _NODES_A_TRY, self.seconds_left())
        return found.bound == _core.INFEASIBLE

    def local(self) -> Excerpt | None:
        """A contradiction among the tasks that must share a station, or among those that are
        pinned to one stretch of the line. It holds on any number of stations."""
        problem, whole = self.problem, replace(self.whole, most=None)
        spans: dict[int, tuple[int, int]] = {}
        for tasks in self.groups:
            if not (rules := [problem.rules[task] for task in tasks if task in problem.rules]):
                continue
            joint, load = join(rules), sum(problem.times[task] for task in tasks)
            if joint is None or (problem.cycle is not None and load > problem.cycle):
                return whole.of_tasks(tasks)
            if joint.allowed:
                spans.update(dict.fromkeys(tasks, (joint.allowed[0][0], joint.allowed[-1][1])))
        return next(filter(self.conflicts, self._stretches(whole.of_tasks(spans), spans)), None)

    def _stretches(self, pinned: Excerpt, spans: dict[int, tuple[int, int]]) -> Iterator[Excerpt]:
        for first, last in sorted(set(spans.values()), key=lambda span: (span[1] - span[0], span)):
            inside = [task for task, (a, b) in spans.items() if first <= a and b <= last]
            if not self.seconds_left():
                return
            if len(inside) > 1:
                yield pinned.of_tasks(inside)
        yield pinned

    def shrink(self, excerpt: Excerpt) -> Excerpt:
        """`excerpt` must have no balance. The result has none either."""
        if excerpt.most and self.conflicts(unlimited := replace(excerpt, most=None)):
            excerpt = unlimited
        elif excerpt.most and len(excerpt.before) > 100:
            # Then the limit on the stations is the likely cause, and few parts will drop out.
            self.deadline -= 0.75 * self.seconds_left()
        # A contradiction that needs no times at all is the plainest.
        if self.conflicts(rest := excerpt.keep([p for p in excerpt.parts if p.kind != "time"])):
            excerpt = rest
        size = len(excerpt.parts)
        while size > 1 and self.seconds_left():
            size, start = (size + 1) // 2, 0
            while start < len(excerpt.parts) and self.seconds_left():
                rest = excerpt.keep(excerpt.parts[:start] + excerpt.parts[start + size :])
                if self.conflicts(rest):
                    excerpt = rest
                else:
                    start += size
        return excerpt
