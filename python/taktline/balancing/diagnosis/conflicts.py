"""Finds a few times and restrictions that contradict each other.

Leaving out times and restrictions only adds balances. So if a part of a line has no balance, the
whole has none, and parts are dropped for as long as the engine proves that quickly.
"""

import itertools
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from taktline import _core
from taktline.balancing.constraints.base import Rules
from taktline.balancing.model import precedence
from taktline.balancing.model.blocks import NO_LIMIT, Blocks, group_tasks, join, merge
from taktline.balancing.model.problem import Exact, Problem
from taktline.common.limits import Run

_NODES_A_TRY = 3000
_MOST_SECONDS = 2.0
_LEAST_SECONDS = 0.02  # even at the time limit, since a reason is part of the answer


class Part(NamedTuple):
    kind: str  # "time", or the name of a constraint
    task: int
    piece: Any = None


class Caps(NamedTuple):
    """The most stations and operators that the whole line may have."""

    stations: int | None = None
    operators: int | None = None


@dataclass(frozen=True)
class Excerpt:
    """Some times and restrictions of a line, with the precedence between their tasks."""

    parts: list[Part]
    before: precedence.Subgraph
    caps: Caps  # only those that are part of the conflict

    def keep(self, parts: list[Part]) -> "Excerpt":
        tasks = {part.task for part in parts}
        return Excerpt(parts, precedence.among(self.before, tasks), self.caps)

    def of_tasks(self, tasks: Iterable[int]) -> "Excerpt":
        kept = set(tasks)
        return self.keep([part for part in self.parts if part.task in kept])

    def times(self, problem: Problem) -> dict[int, int]:
        return {task: problem.times[task] for kind, task, _ in self.parts if kind == "time"}

    def rules(self) -> dict[int, Rules]:
        fields: dict[int, dict[str, Any]] = {}
        for kind, task, piece in self.parts:
            if kind != "time":
                own = fields.setdefault(task, {})
                own[kind] = own[kind] + piece if kind in own else piece
        return {task: Rules(**fields[task]) for task in sorted(fields)}


def whole_line(problem: Problem) -> Excerpt:
    """Without a given cycle time the task times cannot conflict, so they are left out."""
    parts = []
    if problem.exact_cycle is not None:
        parts += [Part("time", task) for task, time in enumerate(problem.times) if time]
    for task, rule in problem.rules.items():
        for constraint in problem.constraints:
            if value := getattr(rule, constraint.name):
                parts += [Part(constraint.name, task, p) for p in constraint.pieces(value)]
    line = problem.line
    before = {task: line._before[task] for task in line._order}
    return Excerpt(parts, before, Caps(problem.most, problem.operators))


def _fits(blocks: Blocks, cycle: Exact, caps: Caps, nodes: int, seconds: float) -> bool | None:
    """Whether any balance exists, or None if the search ends without settling that."""
    limits = _core.SearchOptions(1, 0), _core.Budget(seconds, nodes, None)
    if blocks.question.plain:
        most, ticks = caps.stations or NO_LIMIT, min(int(cycle), _core.MAX_TIME)
        plain = _core.fewest_stations(blocks.core, ticks, most, most, *limits)
        answer, bound = plain.balance, plain.bound
    else:
        question = _core.Objective.FEASIBILITY, caps.operators or 0, caps.stations or 0
        found = _core.staff(blocks.core, blocks.core_cycle(cycle), *question, *limits)
        answer, bound = found.staffing.stations, found.bound
    return True if answer else False if bound == _core.INFEASIBLE else None


def pins_clash(problem: Problem, blocks: Blocks, run: Run) -> bool:
    """Whether some stations cannot take the tasks that are pinned or tied to them.

    The search of a long line would have to try every way to fill the stations before those.
    """
    greedy = _fits(blocks, problem.exact_cycle or sum(blocks.times), Caps(), nodes=0, seconds=0)
    if greedy is not None:
        return not greedy
    return ConflictSearch(problem, run, share=0.1).local() is not None


class ConflictSearch:
    def __init__(self, problem: Problem, run: Run, share: float = 1) -> None:
        """The search may take `share` of the time that the run has left."""
        self.problem, self.run = problem, run
        self.whole = whole_line(problem)
        self.groups = group_tasks(problem.line._before, problem.rules, problem.question)
        seconds = max(_LEAST_SECONDS, min(_MOST_SECONDS, share * run.seconds_left))
        self.deadline = time.perf_counter() + seconds

    def seconds_left(self) -> float:
        return 0 if self.run.interrupted else max(0, self.deadline - time.perf_counter())

    def conflicts(self, excerpt: Excerpt) -> bool:
        """Whether it is proved that these parts alone leave no balance."""
        if not excerpt.parts or not self.seconds_left():
            return False
        number = {task: index for index, task in enumerate(excerpt.before)}
        times, rules = excerpt.times(self.problem), excerpt.rules()
        blocks = merge(
            [[number[other] for other in others] for others in excerpt.before.values()],
            [times.get(task, 0) for task in number],
            {number[task]: rule for task, rule in rules.items()},
            self.problem.constraints,
            self.problem.question,
        )
        if blocks is None:
            return True
        cycle = self.problem.exact_cycle or 0
        return _fits(blocks, cycle, excerpt.caps, _NODES_A_TRY, self.seconds_left()) is False

    def local(self) -> Excerpt | None:
        """A contradiction among the tasks that must share a station, or among those that are
        pinned to one stretch of the line. It holds on any number of stations."""
        problem, whole = self.problem, replace(self.whole, caps=Caps())
        spans: dict[int, tuple[int, int]] = {}
        for tasks in self.groups:
            if not (rules := [problem.rules[task] for task in tasks if task in problem.rules]):
                continue
            joint = join(rules, problem.constraints)
            if joint is None or self._too_much(tasks):
                return whole.of_tasks(tasks)
            if joint.allowed:
                spans.update(dict.fromkeys(tasks, (joint.allowed[0][0], joint.allowed[-1][1])))
        # A crew may have the time for a group, and yet no schedule.
        crews = (tasks for tasks in self.groups if problem.question.crew > 1 and len(tasks) > 1)
        groups = (whole.of_tasks(tasks) for tasks in crews if self.seconds_left())
        suspects = itertools.chain(groups, self._stretches(whole.of_tasks(spans), spans))
        return next(filter(self.conflicts, suspects), None)

    def _too_much(self, tasks: list[int]) -> bool:
        problem = self.problem
        rules = {task: problem.rules[task] for task in tasks if task in problem.rules}
        if not all(c.can_hold(v) for c in problem.constraints for v in c.among(rules).values()):
            return True
        if problem.exact_cycle is None:
            return False
        room = problem.capacity(problem.question.parallel) * problem.question.crew
        return sum(problem.times[task] for task in tasks) > room

    def _stretches(self, pinned: Excerpt, spans: dict[int, tuple[int, int]]) -> Iterator[Excerpt]:
        for first, last in sorted(set(spans.values()), key=lambda span: (span[1] - span[0], span)):
            inside = [task for task, (a, b) in spans.items() if first <= a and b <= last]
            if not self.seconds_left():
                return
            if len(inside) > 1:
                yield pinned.of_tasks(inside)
        yield pinned

    def shrink(self, excerpt: Excerpt) -> Excerpt:
        """Drops caps and parts from an excerpt without a balance, as long as it still has none."""
        for cap in Caps._fields:
            fewer = replace(excerpt, caps=excerpt.caps._replace(**{cap: None}))
            if fewer.caps != excerpt.caps and self.conflicts(fewer):
                excerpt = fewer
        if any(excerpt.caps) and len(excerpt.before) > 100:
            # Then the cap is the likely cause, and few parts will drop out.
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
