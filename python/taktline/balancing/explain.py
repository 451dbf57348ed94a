"""Why a line has no balance, in words that an engineer can act on.

The line is cut down to a few times and restrictions that still contradict each other: parts are
dropped for as long as the engine can prove quickly that the rest has no balance either.
"""

import time
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from taktline import _core
from taktline.balancing import precedence
from taktline.balancing.auto import ask_core
from taktline.balancing.blocks import Rules, group_tasks, merge, rules_of
from taktline.balancing.problem import Problem
from taktline.balancing.stations import show_ranges
from taktline.errors import counted, listed
from taktline.exact import from_millionths, show
from taktline.run import Run

_MOST_SECONDS = 2.0
_NODES_A_TRY = 3000
_MOST_PHRASES = 12


class _Part(NamedTuple):
    kind: str  # "time", or a field of Rules
    task: int
    group: str = ""


def explain(problem: Problem, run: Run) -> str:
    """The problem must be proved infeasible."""
    if problem.cycle is not None and max(problem.times) > problem.cycle:
        return _too_long(problem)
    rules = rules_of(problem.line)
    search = _ConflictSearch(problem, rules, run)
    times = [_Part("time", task) for task, time in enumerate(problem.times) if time]
    if problem.cycle is not None and (not rules or search.conflicts(times)):
        return _too_few_stations(problem)
    parts = times if problem.cycle is not None else []
    for task, rule in rules.items():
        parts += [_Part(kind, task) for kind in ("zone", "allowed") if getattr(rule, kind)]
        parts += [_Part("together", task, group) for group in rule.together]
        parts += [_Part("apart", task, group) for group in rule.apart]
    return search.describe(search.shrink(parts))


def _shown(problem: Problem, ticks: int) -> str:
    return show(problem.grid.number(ticks), problem.line.unit)


def _cycle(problem: Problem) -> str:
    return show(from_millionths(problem.cycle_millionths or 0), problem.line.unit)


def _too_long(problem: Problem) -> str:
    long = [
        f"{task.id} ({_shown(problem, time)})"
        for task, time in zip(problem.line.tasks, problem.times, strict=True)
        if time > (problem.cycle or 0)
    ]
    subject = f"task {long[0]} is" if len(long) == 1 else f"tasks {listed(long)} are"
    return (
        f"{subject} longer than the cycle time of {_cycle(problem)}; "
        f"the shortest cycle that could work is {_shown(problem, max(problem.times))}"
    )


def _too_few_stations(problem: Problem) -> str:
    most, total = problem.most or 0, sum(problem.times)
    stations = f"{counted(most, 'station')} of {_cycle(problem)}"
    tasks = f"tasks {listed((task.id for task in problem.line.tasks), 6)}"
    if total > most * (problem.cycle or 0):
        return f"{tasks} take {_shown(problem, total)}, more than {stations} can hold"
    return (
        f"{tasks} take {_shown(problem, total)}, and no split of them that keeps "
        f"the precedence fits {stations}; add a station or lengthen the cycle"
    )


class _ConflictSearch:
    def __init__(self, problem: Problem, rules: dict[int, Rules], run: Run) -> None:
        # Where the cycle time is free, a contradiction holds at any cycle time.
        free = problem.cycle is None
        self.problem = replace(problem, cycle_millionths=1, fewest=None) if free else problem
        self.rules = rules
        self.run = run
        self.deadline = time.perf_counter() + min(_MOST_SECONDS, run.seconds_left)

    def seconds_left(self) -> float:
        return 0 if self.run.interrupted else max(0, self.deadline - time.perf_counter())

    def kept(self, parts: list[_Part]) -> tuple[list[int], dict[int, Rules]]:
        times = [0] * len(self.problem.times)
        rules: dict[int, Rules] = {}
        for kind, task, group in parts:
            if kind == "time":
                times[task] = self.problem.times[task]
                continue
            rule = rules.get(task, Rules())
            value = (*getattr(rule, kind), group) if group else getattr(self.rules[task], kind)
            rules[task] = rule._replace(**{kind: value})  # type: ignore[arg-type]
        return times, rules

    def conflicts(self, parts: list[_Part], problem: Problem | None = None) -> bool:
        """Whether it is proved that these parts alone leave no balance."""
        if not self.seconds_left():
            return False
        blocks = merge(self.problem.line._before, *self.kept(parts))
        if blocks is None:
            return True
        problem = problem or self.problem
        # Any balance settles the question, so the engine need not look for the best.
        problem = replace(problem, most=problem.most or 2 * _core.MAX_TASKS)
        budget = _core.Budget(self.seconds_left(), _NODES_A_TRY, None)
        return (
            ask_core(problem, blocks, _core.SearchOptions(1, 0), budget).bound == _core.INFEASIBLE
        )

    def shrink(self, parts: list[_Part]) -> list[_Part]:
        unlimited = replace(self.problem, most=None)
        if self.problem.most and self.conflicts(parts, unlimited):
            self.problem = unlimited
        elif len(self.problem.times) > 100:
            # Then the limit on the stations is the likely cause, and few parts will drop out.
            self.deadline -= 0.75 * self.seconds_left()
        # A contradiction that needs no times at all is the plainest.
        if self.conflicts(rest := [part for part in parts if part.kind != "time"]):
            parts = rest
        size = len(parts)
        while size > 1 and self.seconds_left():
            size, start = (size + 1) // 2, 0
            while start < len(parts) and self.seconds_left():
                rest = parts[:start] + parts[start + size :]
                if self.conflicts(rest):
                    parts = rest
                else:
                    start += size
        return parts

    def describe(self, parts: list[_Part]) -> str:
        problem = self.problem
        times, rules = self.kept(parts)
        involved = sorted({part.task for part in parts})
        if problem.most and len(involved) > 3 * _MOST_PHRASES:
            pace = f" at a cycle time of {_cycle(problem)}" if any(times) else ""
            return (
                f"with their restrictions, tasks {self._names(involved)} need more than "
                f"{counted(problem.most, 'station')}{pace}"
            )
        phrases = list(self._restrictions(rules))
        if len(involved) <= _MOST_PHRASES:
            phrases += self._precedence(involved, rules)
        if len(phrases) > _MOST_PHRASES:
            phrases[_MOST_PHRASES:] = [counted(len(phrases) - _MOST_PHRASES, "more restriction")]
        if timed := [task for task in involved if times[task]]:
            take = "takes" if len(timed) == 1 else "take"
            phrases.append(
                f"{self._names(timed)} {take} {_shown(problem, sum(times))}, "
                f"and the cycle time is {_cycle(problem)}"
            )
        if problem.most:
            phrases.append(f"the line may have {counted(problem.most, 'station')} at most")
        return "these cannot all hold: " + "; ".join(phrases)

    def _names(self, tasks: list[int]) -> str:
        return listed(self.problem.line.tasks[task].id for task in tasks)

    def _restrictions(self, rules: dict[int, Rules]) -> Iterator[str]:
        groups = defaultdict(list)
        for task, rule in sorted(rules.items()):
            keys = [("together", group) for group in rule.together]
            keys += [("apart", group) for group in rule.apart]
            keys += [("zone", rule.zone)] if rule.zone else []
            keys += [("allowed", show_ranges(rule.allowed))] if rule.allowed else []
            for key in keys:
                groups[key].append(task)
        for (kind, label), tasks in groups.items():
            yield (
                f"{self._names(tasks)} "
                + {
                    "together": f"must share a station (together: {label})",
                    "apart": f"must be in different stations (apart: {label})",
                    "zone": f"{'is' if len(tasks) == 1 else 'are'} in zone {label}",
                    "allowed": f"may only use station{'' if label.isdigit() else 's'} {label}",
                }[kind]
            )

    def _precedence(self, involved: list[int], rules: dict[int, Rules]) -> Iterator[str]:
        before = self.problem.line._before
        block_of = {}
        for block in group_tasks(before, rules):
            block_of.update(dict.fromkeys(block, block[0]))
            grouped = [task for task in block if task in rules and rules[task].together]
            between = [task for task in block if task in involved and task not in grouped]
            if grouped and between:
                lie = "lies" if len(between) == 1 else "lie"
                yield f"{self._names(between)} {lie} between {self._names(grouped)}"
        earlier = {
            task: set(precedence.reachable(before, task, set())[1:]).intersection(involved)
            for task in involved
        }
        for task in involved:
            direct = earlier[task].difference(*(earlier[other] for other in earlier[task]))
            # Within a block the order matters only where it ties several groups together.
            groups = {group for rule in rules.values() for group in rule.together}
            direct = {
                other for other in direct if block_of[other] != block_of[task] or len(groups) > 1
            }
            if direct:
                yield f"{self._names([task])} comes after {self._names(sorted(direct))}"
